//! Bottom-up tables. Every method starts from one LR(0) automaton, and differs in how it finds lookahead and in
//! whether it splits states.
//!
//! ```text
//! items -> automaton -> (lookahead -> annotate -> split) -> lookahead -> table -> pack
//! ```

mod annotate;
mod automaton;
mod endless;
mod items;
mod lookahead;
mod method;
mod pack;
mod shortcuts;
mod split;
mod table;

pub use automaton::{Automaton, Core, State, StateInfo};
pub use items::{Item, ItemInfo, Items};
pub use lookahead::Lookaheads;
pub(crate) use lookahead::only_end;
pub use method::Method;
pub use table::{Action, Conflict, Contest, Table, contests};

use crate::bits::Bits;
use crate::grammar::Grammar;
use crate::refusal::Refusal;
use crate::sets::Sets;

pub fn build(grammar: &Grammar, method: Method) -> Result<Table, Refusal> {
    let sets = Sets::new(grammar);
    let mut automaton = Automaton::new(grammar, &sets)?;
    let lookaheads = match method {
        Method::Lr0 => {
            let mut all = Bits::new(grammar.terminals.len());
            for terminal in lookahead::lr0_terminals(grammar) {
                all.insert(terminal.0);
            }
            Lookaheads::by_rule(grammar, &automaton, |_| &all)
        }
        Method::Slr => Lookaheads::by_rule(grammar, &automaton, |rule| &sets.follow[rule]),
        Method::Lalr => Lookaheads::lalr(grammar, &automaton),
        Method::Lr1 => {
            let merged = Lookaheads::lalr(grammar, &automaton);
            let annotations = annotate::annotate(grammar, &automaton, &merged);
            let states = split::split(grammar, &automaton, &annotations)?;
            if states.len() == automaton.states.len() {
                merged
            } else {
                automaton.states = states;
                Lookaheads::lalr(grammar, &automaton)
            }
        }
        Method::Canonical => {
            automaton.states = split::split(grammar, &automaton, &split::Canonical)?;
            Lookaheads::lalr(grammar, &automaton)
        }
    };
    Ok(Table::new(grammar, method, automaton, lookaheads))
}
