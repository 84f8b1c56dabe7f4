//! The reasons for which a sound grammar gets no table.

use crate::grammar::{Production, Rule};

/// Why an algorithm could build no table at all.
#[derive(Debug)]
pub enum Refusal {
    /// The automaton passed [`STATES`](crate::limits::STATES).
    TooManyStates,
    /// Rewriting this rule took the grammar past [`REWRITTEN_STEPS`](crate::limits::REWRITTEN_STEPS).
    TooLarge(Rule),
    /// Left recursion that the method does not remove.
    LeftRecursion(Vec<Cycle>),
    /// Under ordered choice, the first production of each pair is a prefix of the second.
    Hidden(Vec<(Production, Production)>),
}

/// Left recursion. Each production can begin with the next one's rule, and the last with the first's.
#[derive(Debug)]
pub struct Cycle {
    pub productions: Vec<Production>,
    /// Whether the first production begins with that rule only after symbols that can be empty. No method removes that.
    pub hidden: bool,
}
