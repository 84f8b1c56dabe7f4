//! Top-down tables.
//!
//! The grammar first becomes a [`Form`], in which each right-hand side ends in a marker that reduces its production.
//! Markers travel with their symbols through every rewriting, so the parser reports the tree as it was written.
//!
//! ```text
//! recursion -> left_corner -> factor -> operands -> predict -> pack
//! ```

mod contexts;
mod factor;
mod form;
mod left_corner;
mod operands;
mod pack;
mod predict;
mod recursion;
mod retry;

pub use form::{Branch, Form, Goal, GoalInfo, Step};
pub use pack::Packed;
pub use predict::{Conflict, Table};
pub use recursion::{Cycle, left_recursive};

use crate::Refusal;
use crate::grammar::{Grammar, Production, RuleKind, Symbol};
use recursion::Recursion;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// LL(1), on the grammar as it is written.
    Plain,
    /// LL(1), after removing left recursion, factoring prefixes and applying precedence.
    Rewrite,
    /// Ordered choice, after removing left recursion and applying precedence.
    Backtrack,
}

pub fn build(grammar: &Grammar, method: Method) -> Result<Table, Refusal> {
    let recursion = Recursion::new(grammar);
    let cycles = recursion.lasting_cycles(grammar, method);
    if !cycles.is_empty() {
        return Err(Refusal::LeftRecursion(cycles));
    }
    let mut form = left_corner::transform(grammar, &recursion, method)?;
    if method == Method::Backtrack {
        let hidden = hidden_productions(grammar, &recursion);
        if !hidden.is_empty() {
            return Err(Refusal::Hidden(hidden));
        }
    } else {
        factor::factor(grammar, &mut form, method);
    }
    if method != Method::Plain {
        operands::specialise(grammar, &mut form)?;
    }
    form.drop_unreachable();
    form.check_size()?;
    Ok(Table::new(grammar, form, method))
}

/// The pairs in which the first production always wins under ordered choice, being a prefix of the second.
fn hidden_productions(grammar: &Grammar, recursion: &Recursion) -> Vec<(Production, Production)> {
    let symbols = |production: Production| -> &[Symbol] { &grammar.productions[production].symbols };
    let mut hidden = Vec::new();
    for rule in grammar.rules.iter().filter(|rule| rule.kind != RuleKind::List) {
        for (position, &later) in rule.productions.iter().enumerate() {
            // An empty production is the base of a left-recursive one, not its rival.
            let loops = recursion.corner(grammar, later).is_some();
            let hides = |&&earlier: &&Production| {
                symbols(later).starts_with(symbols(earlier)) && !(loops && symbols(earlier).is_empty())
            };
            hidden.extend(rule.productions[..position].iter().find(hides).map(|&earlier| (earlier, later)));
        }
    }
    hidden
}
