//! The passes, in order.
//!
//! Each goes on past the mistakes that it finds, so that one build reports them all, and so that a rejected grammar still
//! has its type, its functions and its actions.

use proc_macro2::TokenStream;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::{build, check, emit, lower, syntax};

pub fn expand(input: TokenStream) -> (TokenStream, Vec<Diagnostic>) {
    let mut found = Diagnostics::default();
    let Some(written) = syntax::read(input, &mut found) else { return (TokenStream::new(), found.errors) };
    // What could not be read may have declared anything, so the later passes would only echo that mistake.
    let unread = std::mem::take(&mut found.errors);
    let checked = check::resolve(&written, &mut found);
    let lowered = lower::lower(&checked, written.header.algorithm, &[], &mut found);
    if !unread.is_empty() {
        return (emit::parser(&lowered, None, &[]), unread);
    }
    let built = build::build(&lowered, &mut found);
    if let Some(built) = &built {
        check::unused(&checked, built.table.usage(), &mut found);
    }
    (emit::parser(&lowered, built.as_ref(), &found.warnings), found.errors)
}
