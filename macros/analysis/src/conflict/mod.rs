//! Explains a table's conflicts in the grammar's own terms: what causes them, a text that shows each cause, and what
//! cures it.
//!
//! | word | meaning | in `e → e "+" e \| e "*" e \| "n"` |
//! |---|---|---|
//! | conflict | a cell of the table with two actions | four: two states, each on `"+"` and on `"*"` |
//! | clash | two choices and a token, in whichever cells they meet | end `e "+" e`, or take `"*"` |
//! | proof | two derivations of one text that part at a clash | of `n + n * n` |
//! | cause | the clashes that one fix cures | one: the operators have no precedence |
//!
//! `diagnosis` takes the steps in order: `clash` finds the clashes, `ambiguity` looks for proofs, `group` gathers them
//! by cause, and then each cause gets its `evidence` and its `fix`.
//!
//! Every search has a budget of steps, never of time, so a grammar gets the same explanation on every run.

mod ambiguity;
mod clash;
mod configuration;
mod context;
mod convention;
mod diagnosis;
mod evidence;
mod fix;
mod further;
mod grammar_index;
mod group;
mod keywords;
mod levels;
mod loss;
mod ordered;
mod overlap;
mod path;
mod preference;
mod prefix;
mod proof;
mod recognise;
mod sentences;
mod shortest;
mod splits;
mod subject;
mod tree;
mod unify;

pub use clash::{Cell, Choice, Kind};
pub use diagnosis::{CAUSES, Cause, Diagnosis, diagnose};
pub use evidence::{Evidence, Example, example_at, shortest_text};
pub use fix::{Fix, accepting, accepts};
pub use keywords::KeywordNames;
pub use levels::{Declarations, Line, Mark, Name, Position};
pub use loss::Removal;
pub use overlap::Overlap;
pub use splits::refuse_ambiguous_splits;
pub use subject::{Regenerate, Subject};
pub use tree::{Phrase, Tree, parting};
