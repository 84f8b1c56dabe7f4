//! Which states of the automaton become code, and what each does on a byte and at the end of a token.

use std::collections::BTreeMap;

use gramlet_analysis::lexer::{ByteMove, Dfa, Lexer};
use gramlet_analysis::vectors::CollectVec;

use crate::vocabulary::Vocabulary;

/// How many states with moves become code, and how far from a start they may be. Each costs time in every build.
const MOST_STATES: usize = 300;
const DEEPEST: usize = 32;

/// A state's bytes, grouped by what they do.
pub type Moves = BTreeMap<ByteMove, Vec<u8>>;

/// What has been matched.
#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    Skip {
        lexeme: usize,
    },
    Token(usize),
    /// A name, or a keyword.
    Word {
        name: usize,
        mode: usize,
    },
}

pub struct States<'a> {
    pub vocabulary: &'a Vocabulary<'a>,
    pub lexer: &'a Lexer,
    /// Of the states that become code: those nearest to a start.
    pub moves: BTreeMap<usize, Moves>,
}

impl<'a> States<'a> {
    pub fn new(vocabulary: &'a Vocabulary<'a>, lexer: &'a Lexer) -> Self {
        let mut states = Self { vocabulary, lexer, moves: BTreeMap::new() };
        let mut level = (0..vocabulary.lexicon.modes).map(Dfa::start).collect_vec();
        for depth in 0..DEEPEST {
            for state in std::mem::take(&mut level) {
                if (depth == 0 || states.moves.len() < MOST_STATES && !states.is_final(state))
                    && !states.moves.contains_key(&state)
                {
                    let moves = states.group(state);
                    level.extend(targets(&moves));
                    states.moves.insert(state, moves);
                }
            }
        }
        states
    }

    fn group(&self, state: usize) -> Moves {
        let mut moves = Moves::new();
        let bytes = self.lexer.dfa.byte_moves(state).into_iter().zip(0..=255);
        for (to, byte) in bytes {
            moves.entry(to).or_default().push(byte);
        }
        moves
    }

    /// The moves that begin a token in a mode, whatever comes before it.
    pub fn firsts(&self, mode: usize) -> Moves {
        let mut moves = self.moves[&Dfa::start(mode)].clone();
        for anchored in self.lexer.dfa.starts_of(mode)[1..].iter().map(|&start| self.group(start)) {
            for (to, bytes) in &mut moves {
                bytes.retain(|byte| anchored.get(to).is_some_and(|it| it.contains(byte)));
            }
        }
        moves.retain(|_, bytes| !bytes.is_empty());
        moves
    }

    /// Whether a state has no moves. Its code is so short that it stands wherever it is needed.
    pub fn is_final(&self, state: usize) -> bool {
        self.lexer.dfa.states[state].moves.iter().all(|&next| next == Dfa::DEAD)
    }

    /// Whether a state does nothing but loop, and on just these bytes, characters to be decoded aside.
    pub fn only_repeats(&self, state: usize, bytes: &[u8]) -> bool {
        self.moves.get(&state).and_then(|it| it.get(&ByteMove::To(state))).is_some_and(|looping| looping == bytes)
            && self.lexer.dfa.states[state].moves.iter().all(|&next| next == state || next == Dfa::DEAD)
    }

    /// Whether a state has another match if the text ends there.
    pub fn asks_for_end(&self, state: usize) -> bool {
        let states = &self.lexer.dfa.states;
        states[state].matches.first() != states[states[state].at_end].matches.first()
    }

    pub fn has_match(&self, state: usize) -> bool {
        self.lexer.dfa.states[state].winner().is_some()
    }

    /// How many characters a state's match has only looked at.
    pub fn back(&self, state: usize) -> usize {
        self.lexer.dfa.states[state].matches.first().map_or(0, |it| it.back)
    }

    /// What has been matched in a state, unless that is nothing, or needs the table scanner.
    pub fn ending(&self, state: usize) -> Option<Ending> {
        let lexeme = self.lexer.dfa.states[state].winner()?;
        let source = &self.vocabulary.sources[lexeme];
        let options = source.declaration.map(|declaration| &declaration.options);
        let mode = self.vocabulary.lexicon.lexemes[lexeme].mode;
        match source.terminal {
            _ if options.is_some_and(|it| it.extend.is_some()) => None,
            None if options.is_some_and(|it| it.push.is_some() || it.pop) => None,
            None => Some(Ending::Skip { lexeme: lexeme.0 }),
            Some(terminal) if self.lexer.hosts[lexeme] => Some(Ending::Word { name: terminal.0, mode }),
            Some(terminal) => Some(Ending::Token(terminal.0)),
        }
    }
}

pub fn targets(moves: &Moves) -> impl Iterator<Item = usize> {
    moves.keys().filter_map(|&to| if let ByteMove::To(next) = to { Some(next) } else { None })
}
