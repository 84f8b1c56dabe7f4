//! What generated code uses. Any release may change it.

pub use alloc::vec::Vec;
pub use core::iter::IntoIterator;
pub use core::marker::{PhantomData, Sized};
pub use core::ops::Range;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, u8, usize};
pub use core::result::Result::{self, Err, Ok};

pub use gramlet_macros::{grammar, reference};

pub use crate::actions::{Actions, Part};
pub use crate::checks::{Lender, Lends, NoTokens, Refuses, Same, Uses, any, check_lendable};
pub use crate::engine::{Engine, Ll, Lr};
pub use crate::error::BoxedError;
pub use crate::lexer::{ByteSet, Extend, Keyword, Keywords, LexemeInfo, Lexer, Quick, QuickScan, byte, first, spaces};
pub use crate::listener::Spans;
pub use crate::parked::Parked;
pub use crate::parse::{parse, parse_tokens, parsed, recover, recover_tokens, recovered};
pub use crate::syntax::{Outline, RuleInfo, Sample, errors_in_panic_mode, syntax};
pub use crate::tables::{Cells, Label, Matrix, Productions, Tables};
pub use crate::terminal::{Bracket, TerminalInfo};
pub use crate::tokens::Class;
pub use crate::values::{append, misclassified, part, pop, push, singleton};
pub use crate::{Error, Recovered, Span, Syntax};

/// Stands for whatever a rejected grammar would have given. Such a program never builds.
pub const fn rejected() -> ! {
    panic!("the grammar has errors")
}
