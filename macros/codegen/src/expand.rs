//! The passes, in order.
//!
//! Each goes on past the mistakes that it finds, so that one build reports them all, and so that a rejected grammar still
//! has its type, its functions and its actions.

use gramlet_analysis::grammar::Grammar;
use gramlet_analysis::lookahead;
use proc_macro2::TokenStream;

use crate::build::Ambiguity;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::{build, check, emit, encode, lower, syntax};

/// The output, and the errors that the caller is left to raise.
pub fn expand(input: TokenStream) -> (TokenStream, Vec<Diagnostic>) {
    let mut errors = Vec::new();
    let output = expand_raising(input, |error| {
        errors.push(error);
        TokenStream::new()
    });
    (output, errors)
}

/// The output, with the tokens that `raise` gives for each error within it.
pub fn expand_raising(input: TokenStream, raise: impl FnMut(Diagnostic) -> TokenStream) -> TokenStream {
    if let Some(calls) = syntax::split_on_condition(&input) {
        return calls;
    }
    let raised = |errors: Vec<Diagnostic>| errors.into_iter().map(raise).collect::<TokenStream>();
    let mut found = Diagnostics::default();
    let Some(written) = syntax::read(input, &mut found) else { return raised(found.errors) };
    // What could not be read may have declared anything, so the later passes would only echo that mistake.
    let unread = std::mem::take(&mut found.errors);
    let checked = check::resolve(&written, &mut found);
    let lowered = lower::lower(&checked, written.header.algorithm, &[], &mut found);
    if !unread.is_empty() {
        return emit::parser(&lowered, None, &[], &raised(unread));
    }
    let built = build::build(&lowered, Ambiguity::Refused, &mut found);
    if let Some(built) = &built {
        let used_licences = lookahead::used_licences(&lowered.grammar, &built.table);
        check::unused(&checked, built.table.usage(), &used_licences, &mut found);
    }
    emit::parser(&lowered, built.as_ref(), &found.warnings, &raised(found.errors))
}

/// What an editor gets in place of [`expand_raising`]. It builds no tables, and so raises no error that needs them.
pub fn expand_for_editor(input: TokenStream, raise: impl FnMut(Diagnostic) -> TokenStream) -> TokenStream {
    if let Some(calls) = syntax::split_on_condition(&input) {
        return calls;
    }
    let raised = |errors: Vec<Diagnostic>| errors.into_iter().map(raise).collect::<TokenStream>();
    let mut found = Diagnostics::default();
    let Some(written) = syntax::read_unfinished(input, &mut found) else { return raised(found.errors) };
    let unread = std::mem::take(&mut found.errors);
    let checked = check::resolve(&written, &mut found);
    let (lowered, rules) = lower::type_rules(&checked);
    emit::for_editor(&lowered, &rules, &raised(if unread.is_empty() { found.errors } else { unread }))
}

/// The productions that the tables would be built from. `None` if there is a mistake before that.
pub fn plain_grammar(input: TokenStream) -> Option<Grammar> {
    let mut found = Diagnostics::default();
    let written = syntax::read(input, &mut found)?;
    let checked = check::resolve(&written, &mut found);
    let lowered = lower::lower(&checked, written.header.algorithm, &[], &mut found);
    found.errors.is_empty().then_some(lowered.grammar)
}

/// The tables that [`expand`] would print, as values that the runtime can run. `None` if the grammar has an error.
pub fn tables(input: TokenStream, ambiguity: Ambiguity) -> Option<encode::Encoded> {
    let found = &mut Diagnostics::default();
    let written = syntax::read(input, found)?;
    let checked = check::resolve(&written, found);
    let lowered = lower::lower(&checked, written.header.algorithm, &[], found);
    Some(encode::encode(&lowered, &build::build(&lowered, ambiguity, found)?))
}
