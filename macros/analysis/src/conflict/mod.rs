//! Explains a table's conflicts in the grammar's own terms: what causes them, a text that shows each cause, and what
//! cures it.
//!
//! ```text
//! table -> clash -> unify -> proof -> group -> evidence (prefix, context), overlap, fix (levels, ordered)
//! ```
//!
//! Every search has a budget of steps, never of time, so a grammar gets the same explanation on every run.

mod atlas;
mod clash;
mod context;
mod convention;
mod evidence;
mod fix;
mod group;
mod levels;
mod ordered;
mod overlap;
mod pair;
mod path;
mod prefix;
mod proof;
mod shortest;
mod tree;
mod unify;

pub use clash::{Cell, Choice, Kind};
pub use evidence::{Evidence, Example};
pub use fix::{Fix, accepting, accepts};
pub use levels::{Declarations, Line, Name, Position};
pub use overlap::Overlap;
pub use tree::{Phrase, Tree, parting};

use crate::grammar::{Grammar, Production, Rule, Terminal};
use crate::{Algorithm, Table};
use atlas::Atlas;
use evidence::Witness;
use fix::Workshop;
use group::Group;

/// How many causes are explained in full.
pub const CAUSES: usize = 10;

/// A grammar that has conflicts, and what only its author knows about it.
pub struct Subject<'a> {
    pub grammar: &'a Grammar,
    pub algorithm: Algorithm,
    /// A text for each terminal. It tells which operators bind tighter by convention.
    pub samples: &'a [String],
    pub variant: &'a Variant<'a>,
}

/// Gives the grammar as it would be under an algorithm, with `#[inline]` on some more rules. The terminals and the
/// numbers of the alternatives stay the same.
pub type Variant<'a> = dyn Fn(Algorithm, &[Rule]) -> Option<Grammar> + 'a;

#[derive(Debug)]
pub struct Diagnosis {
    /// The first [`CAUSES`] causes, in the order of the grammar.
    pub causes: Vec<Cause>,
    /// How many more there are.
    pub further: usize,
    /// How many of the table's conflicts, under any cause, have been traced to an ambiguous text.
    pub ambiguous: usize,
}

/// Conflicts that stand or fall together, explained by one of them.
#[derive(Debug)]
pub struct Cause {
    pub kind: Kind,
    pub cell: Cell,
    pub token: Terminal,
    /// Where one choice takes the token and the other does not, the one that takes it is the second.
    pub choices: [Choice; 2],
    pub evidence: Evidence,
    /// For a top-down conflict.
    pub overlap: Option<Overlap>,
    /// Any one of these will do. The best is the first.
    pub fixes: Vec<Fix>,
    /// How many conflicts it stands for, and their tokens and productions.
    pub conflicts: usize,
    pub tokens: Vec<Terminal>,
    pub productions: Vec<Production>,
}

pub fn diagnose(subject: &Subject<'_>, table: &Table) -> Diagnosis {
    let written = Atlas::new(subject.grammar);
    let rewritten = if let Table::Ll(ll) = table { Some(Atlas::new(&ll.rewritten)) } else { None };
    let searched = rewritten.as_ref().unwrap_or(&written);

    let mut clashes = clash::find(&written, table);
    let workshop = Workshop::new(subject, &written, table);
    workshop.mark_artefacts(&mut clashes);
    let witness = Witness::new(subject.grammar, searched, table);
    proof::prove(searched, &witness, &mut clashes);

    let groups = group::by_cause(subject.grammar, searched, &clashes);

    let explain = |group: &Group<'_>| -> Cause {
        let clash = group.representative;
        let evidence = witness.evidence(clash);
        Cause {
            kind: clash.kind,
            cell: clash.cell,
            token: clash.token,
            choices: clash.choices,
            overlap: if let Table::Ll(ll) = table { Some(Overlap::new(&written, ll, clash)) } else { None },
            fixes: workshop.fixes(group, &clashes, &evidence),
            evidence,
            conflicts: clash::count(group.members.iter().copied()),
            tokens: group.tokens(),
            productions: group.productions(),
        }
    };
    Diagnosis {
        causes: groups.iter().take(CAUSES).map(explain).collect(),
        further: groups.len().saturating_sub(CAUSES),
        ambiguous: clash::count(clashes.iter().filter(|clash| clash.proof.is_some())),
    }
}

fn sorted_set<T: Ord>(members: impl Iterator<Item = T>) -> Vec<T> {
    members.collect::<std::collections::BTreeSet<T>>().into_iter().collect()
}
