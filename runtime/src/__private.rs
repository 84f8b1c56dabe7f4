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
pub use gramlet_core::lexer::{ByteSet, Layer, Plain, Quick, QuickScan, byte, first, spaces, step_back};
pub use gramlet_core::parse::Part;
pub use gramlet_core::report::Hinter;
pub use gramlet_core::spans::Spans;
pub use gramlet_core::text::Span;
pub use gramlet_features::assertions::Asserting;
pub use gramlet_features::backtrack::Backtracking;
pub use gramlet_features::context::Contextual;
pub use gramlet_features::extend::{Extend, Extended, Extensions};
pub use gramlet_features::keywords::{Reserved, keyword};
pub use gramlet_features::layout::Indented;
pub use gramlet_features::long::Parked;
pub use gramlet_features::memo::Memoised;
pub use gramlet_features::modes::Modes;
pub use gramlet_features::outside::{Class, Wants, converted, parse_tokens};
pub use gramlet_features::prefix::parse_part;
pub use gramlet_features::splits::Splitting;
pub use gramlet_features::top_down::TopDown;
pub use gramlet_macros::{grammar, reference};
pub use gramlet_mending::catch::Catcher;
pub use gramlet_mending::entry::{Recovered, recover, recover_part, recover_tokens, recovered};
pub use gramlet_mending::hints::Hints;
pub use gramlet_tables::*;
pub use gramlet_tools::{Syntax, errors_in_panic_mode, interpreted, syntax};

pub use crate::checks::{Lender, Lends, NoTokens, Refuses, Same, Uses, any, check_lendable};

/// Stands for whatever a rejected grammar would have given. Such a program never builds.
pub const fn rejected() -> ! {
    panic!("the grammar has errors")
}
