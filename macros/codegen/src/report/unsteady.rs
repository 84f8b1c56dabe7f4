//! Refuses contextual tokens where they would depend on the algorithm.

use gramlet_analysis::{Algorithm, Table, lr, steady};

use super::regenerate::regenerate;
use super::words;
use crate::diagnostic::Diagnostic;
use crate::lower::Lowered;

pub fn unsteady(lowered: &Lowered<'_>, table: &Table) -> Option<Diagnostic> {
    let Lowered { checked, grammar, algorithm, .. } = lowered;
    let usage = table.usage();
    let is_strong = matches!(algorithm, Algorithm::Lr(lr::Method::Lr1 | lr::Method::Canonical));
    if is_strong || !checked.has_context() || usage.greedy.is_empty() && usage.precedences.is_empty() {
        return None;
    }
    // A top-down grammar keeps its `?` and choices as rules, which may themselves bring a conflict about.
    let only_from_lowering = || {
        let strong = gramlet_analysis::build(&regenerate(lowered, Algorithm::LR1, &[])?, Algorithm::LR1).ok()?;
        usage.greedy.difference(&strong.usage().greedy).next().copied()
    };
    let terminal = steady::needless_contest(grammar, table).or_else(only_from_lowering)?;
    let token = &checked.tokens[terminal];
    let ranked = token.precedence.map(|precedence| (checked.ranked[precedence.source].1.span(), "precedence"));
    let (span, what) =
        token.greedy.map(|(_, span)| (span, "`greedy`")).or(ranked).unwrap_or((token.span, "precedence"));
    let message = format!(
        "{what} settles a conflict on {} that `{}` has and `lr1` has not",
        words::token(grammar, terminal),
        algorithm.name()
    );
    let error = Diagnostic::new(span, message).note(
        "contextual tokens go by what the parser can take, so the tokens of a text would depend on the algorithm",
    );
    Some(error.help("remove `#[algorithm(..)]`, to get `lr1`"))
}
