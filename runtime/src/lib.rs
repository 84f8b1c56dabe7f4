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
//! The manual is in the `docs` folder of the repository.

#![no_std]

/// What generated code uses. Any release may change it.
#[doc(hidden)]
pub mod __private {
    pub use gramlet_extras::generated::*;
    pub use gramlet_macros::{grammar, reference};
}

#[doc(inline)]
pub use gramlet_core::error::{Edit, Error, ErrorKind, Repair, Terminal};
#[doc(inline)]
pub use gramlet_core::text::{Input, Span};
#[doc(inline)]
pub use gramlet_extras::{LexError, Node, NodeKind, Recovered, Syntax, Trace, Tree};

/// Declares a grammar, and generates its parser.
///
/// The header comes first, and the other declarations follow in any order.
///
/// | declaration | meaning |
/// |---|---|
/// | `pub grammar Name;` | the header: `Name` is the unit struct that holds the parser |
/// | `skip r"\s+";` | text that is dropped between tokens |
/// | `token ID = r"[a-z]+";` | a token whose value is its text |
/// | `token NUM: i64 = r"[0-9]+" => \|text\| text.parse()?;` | a token with a converted value |
/// | `left "+" "-";`, `right`, `nonassoc` | a level of precedence, tighter than those above it |
/// | `greedy "else";` | this token continues a construct wherever it could also follow its end |
/// | `pub rule name -> Type { a:item "literal" => action, .. }` | a rule; `pub` makes it an entry point |
///
/// | generated | gives |
/// |---|---|
/// | `Name::parse(text)`, `Name::parse_rule(text)` | the value, or the first [`Error`] |
/// | `Name::recover(text)`, `Name::recover_rule(text)` | a [`Recovered`], with every error |
/// | `Name::SYNTAX` | a [`Syntax`]: trees, completion, traces and random sentences |
/// | `Name::EXPLANATION` | with `#[explain]`: the sets, item sets and table |
///
/// ```
/// gramlet::grammar! {
///     #[algorithm(ll1)]
///     grammar Settings;
///
///     skip r"\s+";
///     token WORD = r"\w+";
///
///     pub rule settings -> Vec<(&'input str, &'input str)> { sep_trailing<(WORD "=" WORD), ";"> }
/// }
///
/// assert_eq!(Settings::parse("a = 1; b = 2;"), Ok(vec![("a", "1"), ("b", "2")]));
/// ```
#[macro_export]
macro_rules! grammar {
    ($($declarations:tt)*) => {
        $crate::__private::grammar! { [$crate] $($declarations)* }
    };
}
