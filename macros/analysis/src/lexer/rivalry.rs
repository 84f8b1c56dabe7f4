//! Which lexemes could take each other's place, if some were left out.

use super::dfa::Dfa;
use super::lexicon::Lexeme;
use crate::vectors::{CollectVec, Order};

/// What has matched on the ways to a state.
#[derive(Clone, Copy, PartialEq)]
enum Passed {
    Nothing,
    Only(Lexeme),
    Several,
}

impl Passed {
    fn and(self, other: Self) -> Self {
        match (self, other) {
            (Self::Nothing, it) | (it, Self::Nothing) => it,
            _ if self == other => self,
            _ => Self::Several,
        }
    }
}

impl Dfa {
    /// The lexemes that win some text of which another matches all or a beginning.
    pub fn contested(&self) -> Vec<Lexeme> {
        let own = |state: usize| {
            self.states[state].matches.iter().fold(Passed::Nothing, |all, it| all.and(Passed::Only(it.lexeme)))
        };
        let mut passed = (0..self.states.len()).map(own).collect_vec();
        let mut pending = (0..self.states.len()).collect_vec();
        while let Some(state) = pending.pop() {
            for &next in self.states[state].moves.iter().chain([&self.states[state].at_end]) {
                let joined = passed[next].and(passed[state]);
                if next != Self::DEAD && std::mem::replace(&mut passed[next], joined) != joined {
                    pending.push(next);
                }
            }
        }
        let contested = self.states.iter().zip(passed).filter(|(_, passed)| *passed == Passed::Several);
        contested.filter_map(|(state, _)| state.winner()).collect_vec()
    }

    /// The different lists of lexemes that match one text, each with its winner first. With look-ahead, the later ones may
    /// match less of it.
    pub fn ties(&self) -> Vec<Vec<Lexeme>> {
        let mut ties =
            self.states.iter().map(|state| state.matches.iter().map(|it| it.lexeme).collect_vec()).collect_vec();
        ties.order();
        ties.dedup();
        ties
    }
}
