//! Takes the sugar out: instances, `#[inline]`, groups and repetitions become plain productions.
//!
//! | module | job |
//! |---|---|
//! | `items` | turns an alternative into a [`Plan`]: a tree of rows and choices, with the inlined rules spliced in |
//! | `paths` | lists the ways through a plan, and cuts a plan that has too many into pieces |
//! | `rules` | makes a production of each path, with a [`Recipe`] for the values that the user's actions expect |
//! | `storage` | finds the values that have to be kept while parsing |
//! | `typing` | for the editor, finds only the types of the actions |

mod actions;
mod items;
mod lowered;
mod paths;
mod plan;
mod recipe;
mod rules;
mod state;
mod storage;
mod types;
mod typing;

use gramlet_analysis::Algorithm;

pub use lowered::{Action, Lowered, Piece, Reduction};
pub use plan::Plan;
pub use recipe::{Call, Recipe, Value};
pub use storage::Storage;
pub use types::Type;
pub use typing::{TypedAction, TypedRule, type_rules};

use crate::check::Checked;
use crate::diagnostic::Diagnostics;
use state::Lowering;

/// `also_inline` names rules to treat as `#[inline]`, by their indexes in [`Checked::rules`].
pub fn lower<'a>(
    checked: &'a Checked<'a>,
    algorithm: Algorithm,
    also_inline: &[usize],
    found: &mut Diagnostics,
) -> Lowered<'a> {
    let mut lowering = Lowering::new(checked, algorithm, also_inline);
    lowering.out.is_complete = found.keep(lowering.all_rules()).is_some();
    lowering.out
}
