//! FOLLOW says what may come after a goal somewhere. This says what may come after it wherever it is called.

use std::collections::HashMap;

use super::form::Goal;
use crate::bits::Bits;
use crate::grammar::{Grammar, Terminal};
use crate::graph;
use crate::sets::Sets;
use crate::vectors::CollectVec;

/// A call, with FIRST of the rest of its branch, and whether all that is nullable.
struct Call {
    callee: usize,
    first: Bits,
    nullable: bool,
}

pub struct Contexts {
    /// By caller.
    calls: Vec<Vec<Call>>,
    entries: Vec<usize>,
    /// For each terminal that has been asked about, the goals that it cannot follow in some context.
    lacking: HashMap<Terminal, Vec<bool>>,
}

impl Contexts {
    /// `plain` is a form as a grammar.
    pub fn new(plain: &Grammar, sets: &Sets) -> Self {
        let mut calls = plain.rules.iter().map(|_| Vec::new()).collect_vec();
        for production in &plain.productions {
            for (position, symbol) in production.symbols.iter().enumerate() {
                let Some(callee) = symbol.rule() else { continue };
                let (first, nullable) = sets.first_of(&production.symbols[position + 1..]);
                calls[production.rule].push(Call { callee: callee.0, first, nullable });
            }
        }
        Self { calls, entries: plain.entries.iter().map(|entry| entry.0).collect_vec(), lacking: HashMap::new() }
    }

    /// `token` is not the end of input.
    pub fn always_follows(&mut self, goal: Goal, token: Terminal) -> bool {
        let lacking = self.lacking.entry(token).or_insert_with(|| {
            let without = |caller: usize| self.calls[caller].iter().filter(|call| !call.first.contains(token.0));
            let closed = (0..self.calls.len()).flat_map(without).filter(|call| !call.nullable).map(|call| call.callee);
            let roots = closed.chain(self.entries.iter().copied());
            graph::reachable(self.calls.len(), roots, |caller| without(caller).map(|call| call.callee))
        });
        !lacking[goal]
    }
}
