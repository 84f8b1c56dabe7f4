//! What generated code uses. Any release may change it.

pub use alloc::vec::Vec;
pub use core::convert::identity;
pub use core::iter::IntoIterator;
pub use core::marker::{PhantomData, Sized};
pub use core::ops::Range;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, u8, u16, u32, usize};
pub use core::result::Result::{self, Err, Ok};
pub use gramlet_core::actions::{Actions, append, misclassified, part, pop, push, singleton};
pub use gramlet_core::engine::BottomUp;
pub use gramlet_core::entry::{parse, parsed};
pub use gramlet_core::error::{BoxedError, Error};
pub use gramlet_core::grammar::{Compiled, Grammar};
pub use gramlet_core::lexer::{ByteSet, Layer, Plain, Quick, QuickScan, byte, first, keyword, spaces, step_back};
pub use gramlet_core::parse::Part;
pub use gramlet_core::report::Hinter;
pub use gramlet_core::spans::Spans;
pub use gramlet_core::text::Span;
pub use gramlet_tables::*;

pub use crate::entry::{Lender, Lends, NoTokens, Parked, Recovered, Refuses, Same, Uses, any, check_lendable};
pub use crate::entry::{parse_part, parse_tokens, recover, recover_part, recover_tokens, recovered};
pub use crate::features::assertions::Asserting;
pub use crate::features::backtrack::Backtracking;
pub use crate::features::context::Contextual;
pub use crate::features::extend::{Extend, Extended, Extensions};
pub use crate::features::keywords::Reserved;
pub use crate::features::layout::Indented;
pub use crate::features::memo::Memoised;
pub use crate::features::modes::Modes;
pub use crate::features::outside::{Class, Wants, converted};
pub use crate::features::splits::Splitting;
pub use crate::features::top_down::TopDown;
pub use crate::mending::catch::Catcher;
pub use crate::mending::hints::Hints;
pub use crate::tools::{Syntax, errors_in_panic_mode, interpreted, syntax};

/// Stands for whatever a rejected grammar would have given. Such a program never builds.
pub const fn rejected() -> ! {
    panic!("the grammar has errors")
}
