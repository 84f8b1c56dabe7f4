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
mod hidden;
mod left_corner;
mod method;
mod operands;
mod pack;
mod predict;
mod recursion;
mod retry;

pub use form::{Branch, Form, Goal, GoalInfo, Step};
pub use method::Method;
pub use predict::{Conflict, Table};
pub use recursion::left_recursive;

use crate::grammar::Grammar;
use crate::refusal::Refusal;
use recursion::Recursion;

pub fn build(grammar: &Grammar, method: Method) -> Result<Table, Refusal> {
    let recursion = Recursion::new(grammar);
    let cycles = recursion.lasting_cycles(grammar, method);
    if !cycles.is_empty() {
        return Err(Refusal::LeftRecursion(cycles));
    }
    let mut form = left_corner::transform(grammar, &recursion, method)?;
    if method == Method::Backtrack {
        let hidden = hidden::hidden_productions(grammar, &recursion);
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
