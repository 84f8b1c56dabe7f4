//! Takes a table's conflicts through every step, from clashes to causes with their evidence and fixes.

use super::ambiguity;
use super::clash::{self, Cell, Choice, Clash, Kind};
use super::evidence::{Evidence, ExampleFinder};
use super::fix::{Fix, FixFinder};
use super::grammar_index::GrammarIndex;
use super::group::{self, Group};
use super::keywords::{self, KeywordNames};
use super::loss::{LossFinder, Removal};
use super::overlap::Overlap;
use super::subject::Subject;
use crate::grammar::{Production, Terminal};
use crate::table::Table;
use crate::vectors::CollectVec;

/// How many causes are explained in full.
pub const CAUSES: usize = 10;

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
    /// If the cause is that keywords are names too.
    pub names: Option<KeywordNames>,
    /// What it would cost to remove an alternative that is to blame, where a text that needs it has been found.
    pub removals: Vec<Removal>,
    /// How many conflicts it stands for, and their tokens and productions.
    pub conflicts: usize,
    pub tokens: Vec<Terminal>,
    pub productions: Vec<Production>,
}

pub fn diagnose(subject: &Subject<'_>, table: &Table) -> Diagnosis {
    let written = GrammarIndex::new(subject.grammar, subject.keywords);
    let rewritten =
        if let Table::Ll(ll) = table { Some(GrammarIndex::new(&ll.rewritten, subject.keywords)) } else { None };
    let searched = rewritten.as_ref().unwrap_or(&written);

    let mut clashes = clash::find(&written, table);
    keywords::blame(&written, table, &mut clashes);
    let losses = LossFinder::new(&written, table);
    let fixer = FixFinder::new(subject, &written, &losses, table);
    fixer.mark_artefacts(&mut clashes);
    let examples = ExampleFinder::new(subject.grammar, searched, table);
    ambiguity::prove(searched, &examples, &mut clashes, ambiguity::Effort::Thorough);

    let groups = group::by_cause(subject.grammar, searched, &clashes);

    let explain = |group: &Group<'_>| -> Cause {
        let clash = group.representative;
        let evidence = examples.evidence(clash);
        Cause {
            kind: clash.kind,
            cell: clash.cell,
            token: clash.token,
            choices: clash.choices,
            overlap: if let Table::Ll(ll) = table { Some(Overlap::new(&written, ll, clash)) } else { None },
            fixes: fixer.fixes(group, &clashes, &evidence),
            names: group.keyword_names(subject.grammar),
            removals: removable(clash).into_iter().filter_map(|it| losses.removal(&evidence, it)).collect_vec(),
            evidence,
            conflicts: clash::count(group.members.iter().copied()),
            tokens: group.tokens(),
            productions: group.productions(),
        }
    };
    Diagnosis {
        causes: groups.iter().take(CAUSES).map(explain).collect_vec(),
        further: groups.len().saturating_sub(CAUSES),
        ambiguous: clash::count(clashes.iter().filter(|clash| clash.proof.is_some())),
    }
}

/// The productions that a user might remove to be rid of a clash.
fn removable(clash: &Clash) -> Vec<Production> {
    match clash.keyword {
        Some(name) => vec![name],
        None if clash.is_over_token() || clash.proof.is_none() => Vec::new(),
        None => clash.choices.iter().filter_map(|choice| choice.production()).collect_vec(),
    }
}
