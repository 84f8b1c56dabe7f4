//! What each hint is written with.

use alloc::string::String;

use gramlet_core::lexer::Lexer;
use gramlet_core::report::Facts;

/// Gives its words, if it has something to say of an error.
pub(super) type Hint = fn(&Facts<'_>, &mut dyn Lexer) -> Option<String>;

/// Whether some terminal of a grammar matches a pattern. A constant function can take no closure.
macro_rules! has_terminal {
    ($tables:expr, $pattern:pat) => {{
        let mut rest = $tables.terminals;
        while let [first, others @ ..] = rest
            && !matches!(first, $pattern)
        {
            rest = others;
        }
        !rest.is_empty()
    }};
}
pub(super) use has_terminal;
