//! A parser generator in one macro.
//!
//! [`grammar!`] builds a lexer and parse tables at compile time, and gives you a typed parse function. A conflict is a
//! compile error that shows an example and a fix.
//!
//! ```
//! gramlet::grammar! {
//!     pub grammar Calc;
//!
//!     skip r"\s+";
//!     #[label("a number")]
//!     token NUM: i64 = r"[0-9]+" => |text| text.parse()?;
//!
//!     left "+" "-";
//!     left "*";
//!
//!     pub rule expr -> i64 {
//!         l:expr "+" r:expr => l + r,
//!         l:expr "-" r:expr => l - r,
//!         l:expr "*" r:expr => l * r,
//!         "(" expr ")",
//!         NUM,
//!     }
//! }
//!
//! assert_eq!(Calc::parse("1 + 2 * 3"), Ok(7));
//! assert_eq!(Calc::parse("1 + *").unwrap_err().message(), "expected `(` or a number, found `*`");
//! ```
//!
//! | to | read |
//! |---|---|
//! | write a first grammar | the [tutorial](manual::tutorial) |
//! | look up a declaration, an attribute, or what is generated | [`grammar!`] |
//! | find the exact rules, recipes for tokens, or the cure for a conflict | the rest of the [manual] |

#![no_std]

extern crate alloc;

#[doc(hidden)]
pub mod __private;
mod checks;
// Its examples run from the tests, which read the same files.
#[cfg(all(doc, not(doctest)))]
pub mod manual;

#[doc(inline)]
pub use gramlet_core::error::{Edit, Error, ErrorKind, Repair, Terminal};
#[doc(inline)]
pub use gramlet_core::text::{Input, Span};
#[doc(inline)]
pub use gramlet_features::extend::LexError;
#[doc(inline)]
pub use gramlet_mending::entry::Recovered;
#[doc(inline)]
pub use gramlet_tools::{Node, NodeKind, Syntax, Trace, Tree};

/// Declares a grammar, and generates its parser.
///
/// ```
/// gramlet::grammar! {
///     grammar Settings;
///
///     skip r"\s+";
///     token WORD = r"\w+";
///
///     pub rule settings -> Vec<(&str, &str)> { sep_trailing<(WORD "=" WORD), ";"> }
/// }
///
/// assert_eq!(Settings::parse("a = 1; b = 2;"), Ok(vec![("a", "1"), ("b", "2")]));
/// ```
#[cfg_attr(all(doc, not(doctest)), doc = gramlet_macros::manual_page!("summary.md"))]
#[macro_export]
macro_rules! grammar {
    ($($declarations:tt)*) => {
        $crate::__private::grammar! { [$crate] $($declarations)* }
    };
}
