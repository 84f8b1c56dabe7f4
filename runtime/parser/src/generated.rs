//! What generated code uses. Any release may change it.

pub use ::core::convert::identity;
pub use ::core::iter::IntoIterator;
pub use ::core::marker::{PhantomData, Sized};
pub use ::core::ops::Range;
pub use ::core::option::Option::{self, None, Some};
pub use ::core::primitive::{bool, str, u8, u16, u32, usize};
pub use ::core::result::Result::{self, Err, Ok};
pub use alloc::vec::Vec;
pub use gramlet_tables::*;

pub use crate::core::engine::BottomUp;
pub use crate::core::lexer::{ByteSet, Layer, Plain, Quick, QuickScan, byte, first, keyword, spaces, step_back};
pub use crate::core::parse::Part;
pub use crate::core::spans::Spans;
pub use crate::entry::{Actions, Compiled, Grammar, Parked, append, misclassified, part, pop, push, singleton};
pub use crate::entry::{Lender, Lends, NoTokens, Refuses, Same, Uses, any, check_lendable};
pub use crate::entry::{parse, parse_part, parse_tokens, parsed, recover, recover_part, recover_tokens, recovered};
pub use crate::error::{BoxedError, Error, Recovered};
pub use crate::features::backtrack::Backtracking;
pub use crate::features::context::Contextual;
pub use crate::features::extend::{Extend, Extended, Extensions};
pub use crate::features::layout::Indented;
pub use crate::features::modes::Modes;
pub use crate::features::outside::{Class, Wants, converted};
pub use crate::features::splits::Splitting;
pub use crate::features::top_down::TopDown;
pub use crate::text::Span;
pub use crate::tools::{Syntax, errors_in_panic_mode, interpreted, syntax};

/// Stands for whatever a rejected grammar would have given. Such a program never builds.
pub const fn rejected() -> ! {
    panic!("the grammar has errors")
}
