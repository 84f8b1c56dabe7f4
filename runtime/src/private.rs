//! What generated code uses. Any release may change it.

pub use alloc::vec::Vec;
pub use core::convert::identity;
pub use core::iter::IntoIterator;
pub use core::marker::{PhantomData, Sized};
pub use core::ops::Range;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, u8, usize};
pub use core::result::Result::{self, Err, Ok};

pub use gramlet_macros::{grammar, reference};
pub use gramlet_tables::*;

pub use crate::driver::Spans;
pub use crate::error::{BoxedError, Error, Recovered};
pub use crate::lexer::{
    ByteSet, Class, Code, Extend, Quick, QuickScan, Wants, byte, first, keyword, spaces, step_back,
};
pub use crate::parse::{Actions, Part, append, misclassified, part, pop, push, singleton};
pub use crate::parse::{Lender, Lends, NoTokens, Parked, Refuses, Same, Uses, any, check_lendable};
pub use crate::parse::{
    converted, parse, parse_part, parse_tokens, parsed, recover, recover_part, recover_tokens, recovered,
};
pub use crate::syntax::{Syntax, errors_in_panic_mode, syntax};
pub use crate::text::Span;

/// Stands for whatever a rejected grammar would have given. Such a program never builds.
pub const fn rejected() -> ! {
    panic!("the grammar has errors")
}
