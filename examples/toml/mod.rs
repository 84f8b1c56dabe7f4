//! TOML 1.0. The grammar is in `syntax`, and the checks that no grammar can make are in `builder`, `datetime` and `scalar`.

mod builder;
mod datetime;
mod document;
mod flaw;
mod print;
mod scalar;
mod syntax;

use gramlet::Error;

use builder::Builder;
pub use datetime::{Date, Datetime, Time};
pub use document::{ArrayId, Document, Table, TableId, Value};
use syntax::Toml;

/// The document, or every error in the order of the text.
pub fn parse(text: &str) -> Result<Document<'_>, Vec<Error>> {
    // `parse` is faster than `recover`, and most files are valid.
    let mut builder = Builder::new(text);
    if Toml::parse(text, &mut builder).is_ok() {
        return builder.finish(Vec::new());
    }
    let mut builder = Builder::new(text);
    let syntax_errors = Toml::recover(text, &mut builder).errors;
    builder.finish(syntax_errors)
}
