//! The way in to building a table.

use crate::algorithm::Algorithm;
use crate::grammar::Grammar;
use crate::refusal::Refusal;
use crate::table::Table;
use crate::{ll, lookahead, lr};

/// Builds the table of a grammar in which [`soundness::check`](crate::soundness::check) finds no fault.
pub fn build(grammar: &Grammar, algorithm: Algorithm) -> Result<Table, Refusal> {
    let mut table = match algorithm {
        Algorithm::Ll(method) => Table::Ll(ll::build(grammar, method)?),
        Algorithm::Lr(method) => Table::Lr(lr::build(grammar, method)?),
    };
    lookahead::resolve(grammar, &mut table);
    Ok(table)
}
