//! Whether more text could help, which is what `UnexpectedEnd` promises.
//!
//! `a /* b` is lexed as `a`, `/`, `*` and `b`, and fails at the `*`. But the scan that began at `/` was still alive when
//! the text ended, and a `*/` would have made all of it a comment.

use alloc::vec;
use alloc::vec::Vec;

use gramlet_tables::{Candidate, Lexeme, Lexer};

use super::automaton::{Automaton, Point};
use super::fault::Unfinished;

/// A scan that was cut short by the end of the text.
#[derive(Clone, Copy)]
pub struct OpenScan {
    pub start: Point,
    pub mode: usize,
    /// The state at the end of the text.
    pub state: usize,
    /// Whether nothing was skipped before it.
    pub touches: bool,
    /// Whether it lies beyond the token that was given.
    pub is_ahead: bool,
}

/// What the parser could make of the text that an open scan began at.
pub struct Wanted<'a> {
    pub allows_skips: bool,
    /// The terminal that it would take a match of some terminal for, if any.
    pub taken_as: &'a dyn Fn(usize) -> Option<usize>,
}

impl OpenScan {
    /// What it would be if it became a lexeme, unless the parser has no use for that.
    pub fn as_lexeme(self, lexeme: &'static Lexeme, wanted: &Wanted<'_>) -> Option<Unfinished> {
        let terminal = match lexeme.terminal {
            Some(terminal) => Some((wanted.taken_as)(terminal.into())?),
            None if wanted.allows_skips => None,
            None => return None,
        };
        Some(Unfinished { start: self.start.at, terminal, label: lexeme.label })
    }
}

/// Finds the lexemes that an open scan could grow into. Many scans can end in one state, so it keeps its last search.
#[derive(Default)]
pub(super) struct Completer {
    state: usize,
    lexemes: Vec<usize>,
}

impl Completer {
    pub fn complete(&mut self, automaton: Automaton, scan: OpenScan, wanted: &Wanted<'_>) -> Option<Unfinished> {
        if self.state != scan.state {
            *self = Self { state: scan.state, lexemes: automaton.completions(scan.state) };
        }
        self.lexemes.iter().find_map(|&lexeme| scan.as_lexeme(automaton.lexeme(lexeme), wanted))
    }
}

impl Automaton {
    /// What a scan that is stuck in a state was most likely meant to match.
    pub fn nearest_lexeme(self, state: usize) -> Option<&'static Lexeme> {
        Some(self.lexeme(*self.completions(state).first()?))
    }

    /// The lexemes that match after one or more further characters, those that need the fewest first.
    fn completions(self, state: usize) -> Vec<usize> {
        let lexer = self.0;
        let ended = self.at_end(state);
        // A breadth-first search. A state may be visited twice: once with a repeat, as `note_matches` tells, and once without.
        let mut seen = vec![false; 2 * lexer.states()];
        let mut queue = vec![(state, 0)];
        let mut lexemes = Vec::new();
        let mut done = 0;
        while let Some(&(from, read)) = queue.get(done) {
            done += 1;
            for class in 0..lexer.moves.width {
                let next = self.after_class(from, class);
                let known = lexemes.len();
                let mut is_repeat = false;
                for state in [next, self.at_end(next)] {
                    is_repeat |= self.note_matches(state, read + 1, ended, &mut lexemes);
                }
                match seen.get_mut(2 * next + usize::from(is_repeat)) {
                    Some(is_seen @ false) => {
                        *is_seen = true;
                        queue.push((next, read + 1));
                    }
                    _ => lexemes.truncate(known),
                }
            }
        }
        lexemes
    }

    /// Adds the lexemes that match in a state, which so many more characters have led to.
    ///
    /// A match may end before those characters, and have only looked at them. If the state `ended`, at the end of the text,
    /// has the same match, then it is a *repeat*, and is not added. This says whether there was a repeat.
    #[inline(never)]
    fn note_matches(self, state: usize, read: usize, ended: usize, lexemes: &mut Vec<usize>) -> bool {
        let mut is_repeat = false;
        for found in self.0.candidates(state) {
            let at_end = found.back.checked_sub(read).map(|back| Candidate { back, ..found });
            if at_end.is_some_and(|at_end| self.0.candidates(ended).any(|it| it == at_end)) {
                is_repeat = true;
            } else if lexemes.iter().all(|&known| known != found.lexeme) {
                lexemes.push(found.lexeme);
            }
        }
        is_repeat
    }
}

/// Whether the parser has a use for any token of the modes that are open.
pub fn takes_some_token(lexer: &Lexer, is_open: impl Fn(u16) -> bool, takes: impl Fn(usize) -> bool) -> bool {
    let is_taken = |mode: u16, terminal: u16| is_open(mode) && takes(terminal.into());
    lexer.lexemes.iter().any(|lexeme| lexeme.terminal.is_some_and(|terminal| is_taken(lexeme.mode, terminal)))
        || lexer.keywords.words.iter().any(|keyword| is_taken(keyword.mode, keyword.terminal))
}
