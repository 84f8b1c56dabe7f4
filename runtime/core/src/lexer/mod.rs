//! Tokens, one at a time, from any position.
//!
//! A lexer keeps no place of its own. Its caller holds a [`Position`], and may read from it as often as it likes. That
//! is how an edit is tried, and the text after it read afresh. A lexer never sees a parser's stack: it can only
//! [ask](super::question::Ask).
//!
//! There are two ways to a token. The macro writes the common paths of the automaton as code, the [`QuickScan`]. Where
//! that gives up, the [`Scanner`] walks the tables, and handles everything. Whatever else a grammar wants of its tokens
//! is a [`Layer`] around the two. Start reading at [`Plain`], which is all that there is for JSON.

mod automaton;
mod bytes;
mod fault;
mod gaps;
mod interface;
mod invalid;
mod layer;
mod layered;
mod longest;
mod plain;
mod position;
mod quick;
mod scanner;
mod unfinished;

pub use automaton::{Automaton, Point};
pub use bytes::{ByteSet, byte, first, spaces, step_back};
pub use fault::{Fault, Rejection, Unfinished};
pub use gaps::{Gap, GapKind, Gaps};
pub use interface::{Care, InlineLexer, Lexer, Request};
pub use layer::{Layer, LexemeFn};
pub use layered::Layered;
pub use longest::{Judge, Scan};
pub use plain::Plain;
pub use position::{Frames, Kind, Nesting, Next, Position};
pub use quick::{Called, Found, Inlined, Quick, QuickScan, ScanFn, Shortcut};
pub use scanner::{Match, Scanner};
pub use unfinished::{OpenScan, Wanted, takes_some_token};
