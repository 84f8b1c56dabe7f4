//! The lexer's automaton in the forms that it is run in: as the runtime's tables, and byte by byte for the quick scan.

use gramlet_tables::{Assertions, Cells, Keywords};

use super::build::Lexer;
use super::dfa::{Dfa, DfaState};
use super::keywords;
use super::lexicon::{Lexeme, Lexicon};
use super::threads::Match;
use crate::vectors::{CollectVec, Order};
use crate::{graph, matrix};

/// What a state does with one byte of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ByteMove {
    Dead,
    To(usize),
    /// The byte begins a character that must be decoded to tell.
    Decode,
}

impl Dfa {
    /// A state's moves, for a scanner that reads bytes.
    pub fn byte_moves(&self, state: usize) -> Vec<ByteMove> {
        let to = |target: usize| if target == Self::DEAD { ByteMove::Dead } else { ByteMove::To(target) };
        let wide = match self.wide_move(state) {
            // The character's other bytes are taken by the target's own loop.
            Some(target) if self.wide_move(target) == Some(target) => to(target),
            _ => ByteMove::Decode,
        };
        let narrow = (0..self.narrow_units()).map(|unit| to(self.states[state].moves[self.classes.of(unit)]));
        narrow.chain(std::iter::repeat(wide)).take(256).collect_vec()
    }

    fn narrow_units(&self) -> u32 {
        if self.classes.is_bytes() { 0x100 } else { 0x80 }
    }

    /// Where a state goes on every character beyond ASCII, if that is one place.
    fn wide_move(&self, state: usize) -> Option<usize> {
        let mut targets = self.wide_pieces().map(|&(_, class)| self.states[state].moves[class]);
        targets.next().filter(|&first| targets.all(|target| target == first))
    }

    fn wide_pieces(&self) -> impl Iterator<Item = &(u32, usize)> {
        self.classes.pieces.iter().skip_while(|&&(start, _)| start < self.narrow_units())
    }
}

impl Dfa {
    /// `None` if no match depends on the text around it.
    fn assertions(&self, kept: usize) -> Option<Assertions> {
        let looks_ahead = self.states.iter().enumerate().any(|(number, state)| state.at_end != number);
        (looks_ahead || !self.starts.is_empty()).then(|| Assertions {
            starts: self.starts.first().map(|first| {
                matrix::pack(self.starts.len(), first.len(), |mode, row| {
                    for (cell, &start) in row.iter_mut().zip(&self.starts[mode]) {
                        *cell = start as u16;
                    }
                })
            }),
            backs: self.states.iter().map(|state| state.matches.first().map_or(0, |winner| winner.back)).collect(),
            loser_backs: self.states.iter().map(|state| state.losers(kept).map(|it| it.back)).collect(),
            at_end: self.states.iter().map(|state| state.at_end).collect(),
        })
    }

    /// Whether a scan can run on for any distance after its last match, as one does after the `/` of an unclosed `/*`.
    /// That takes a cycle of states which match nothing, and a way to it from a state that does.
    pub fn can_overshoot(&self) -> bool {
        let matches = |state: usize| !self.states[state].matches.is_empty();
        let count = self.states.len();
        let roots = (0..count).filter(|&state| matches(state));
        let is_after_match = graph::reachable(count, roots, |state| self.states[state].moves.iter().copied());
        let mut edges = vec![Vec::new(); count];
        for state in 0..count {
            if state != Self::DEAD && is_after_match[state] && !matches(state) {
                edges[state].clone_from(&self.states[state].moves);
            }
        }
        !graph::cyclic_components(&edges).is_empty()
    }

    /// The lexemes that can hold any number of spaces among letters, as a string can.
    pub fn prose(&self) -> Vec<Lexeme> {
        let [space, letter] = [' ', 'x'].map(|it| self.classes.of(it.into()));
        let is_body =
            |&state: &usize| self.states[state].moves[space] == state && self.states[state].moves[letter] != Self::DEAD;
        let bodies = (0..self.states.len()).filter(is_body);
        let reached = graph::reachable(self.states.len(), bodies, |state| self.states[state].moves.iter().copied());
        self.states.iter().zip(reached).filter(|it| it.1).filter_map(|(state, _)| state.winner()).collect_vec()
    }
}

impl DfaState {
    /// Those after the winner, of the first `kept` matches.
    fn losers(&self, kept: usize) -> impl Iterator<Item = &Match> {
        self.matches.iter().take(kept).skip(1)
    }
}

impl Lexer {
    /// A keyword's text, as it is looked up.
    pub fn key(&self, lexicon: &Lexicon, keyword: Lexeme) -> String {
        keywords::key(lexicon, keyword)
    }

    /// `describe` says what a match of a lexeme means. The caller fills in which modes are open-ended.
    pub fn pack(
        &self,
        lexicon: &Lexicon,
        describe: impl Fn(Lexeme) -> gramlet_tables::Lexeme,
        keywords: Keywords,
    ) -> gramlet_tables::Lexer {
        let dfa = &self.dfa;
        let kept = if lexicon.has_context() { usize::MAX } else { 1 };
        let mut winners =
            dfa.states.iter().flat_map(|it| it.matches.iter().take(kept)).map(|it| it.lexeme).collect_vec();
        winners.order();
        winners.dedup();
        let number = |winner: Lexeme| winners.partition_point(|&lexeme| lexeme <= winner);
        let mut pieces = dfa.wide_pieces().collect_vec();
        pieces.dedup_by_key(|(_, class)| *class);
        let wide = pieces.into_iter().map(|&(first, class)| gramlet_tables::Lexer::piece(first, class));
        gramlet_tables::Lexer {
            narrow: (0..dfa.narrow_units()).map(|unit| dfa.classes.of(unit)).collect::<Cells>(),
            wide: wide.collect_vec().leak(),
            moves: matrix::pack(dfa.states.len(), dfa.classes.count, |state, row| {
                for (cell, &next) in row.iter_mut().zip(&dfa.states[state].moves) {
                    *cell = next as u16;
                }
            }),
            matches: dfa.states.iter().map(|state| state.winner().map_or(0, number)).collect(),
            losers: dfa.states.iter().map(|it| it.losers(kept).map(|it| number(it.lexeme) - 1)).collect(),
            lexemes: winners.iter().copied().map(describe).collect_vec().leak(),
            assertions: dfa.assertions(kept),
            keywords,
            open_ended: &[],
        }
    }
}
