//! All of Python 3.13: indentation, soft keywords, patterns and f-strings, in one grammar with no lexer of its own.

mod checks;
pub mod corpus;
mod encoding;
mod literals;
mod print;
mod syntax;
pub mod tree;

use gramlet::Error;

pub use checks::Invalid;
pub use encoding::decode;
pub use print::print;
pub use syntax::Python;

use crate::common::arena::Arena;

/// The tree of a text, or all of its errors.
pub fn parse<'a>(text: &'a str, arena: &'a Arena) -> Result<tree::Block<'a>, Vec<Error>> {
    // Nearly every text is valid, and `parse` is the quicker way to find that out.
    Python::parse(text, arena, text).map_err(|_| {
        let errors = Python::recover(text, arena, text).errors.into_iter();
        let place = |error: &Error<Invalid>| error.action_error().map_or(error.span(), Invalid::span);
        errors.map(|error| Error::at(text, place(&error), error.message().into())).collect()
    })
}
