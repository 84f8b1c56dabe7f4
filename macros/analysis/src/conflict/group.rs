//! Gathers the clashes that have one cause, so that ten operators without precedence are one error and not a hundred.
//!
//! Clashes belong together if they are about the end of one alternative. Ambiguous ones also do if one token's
//! declaration would settle both. What has been proved ambiguous is never grouped with what has not, since the cures
//! differ. The exception is a rule that lets keywords be names: all the clashes that it brings are one group.

use std::collections::HashMap;

use super::clash::{Choice, Clash, Identity, Kind};
use super::grammar_index::GrammarIndex;
use super::keywords::{self, KeywordNames};
use crate::grammar::{Grammar, Production, Rule, Symbol, Terminal};
use crate::graph;
use crate::vectors::{CollectVec, Order, sorted_set};

/// A proof only estimates the length of its text. For this many of a group, the text is written out and measured.
const SHORTLIST: usize = 8;

pub struct Group<'a> {
    pub members: Vec<&'a Clash>,
    /// The member that is easiest to understand.
    pub representative: &'a Clash,
}

#[derive(PartialEq, Eq, Hash)]
enum Bond {
    Choice { choice: Identity, kind: Kind, proved: bool, artefact: bool },
    Names { rule: Rule, artefact: bool },
    Token { token: Terminal, operator: bool },
}

/// The groups, in the order of their first clashes.
pub fn by_cause<'a>(grammar: &Grammar, searched: &GrammarIndex<'_>, clashes: &'a [Clash]) -> Vec<Group<'a>> {
    let mut firsts = HashMap::new();
    let mut edges = vec![Vec::new(); clashes.len()];
    for (number, clash) in clashes.iter().enumerate() {
        let Clash { kind, token, artefact, between_operators: operator, .. } = *clash;
        let proved = clash.proof.is_some();
        let by_choice = Bond::Choice { choice: clash.signature.choices[0], kind, proved, artefact };
        let by_token = (proved && clash.is_over_token()).then_some(Bond::Token { token, operator });
        let by_names = clash.keyword.map(|it| Bond::Names { rule: grammar.productions[it].rule, artefact });
        let bonds = if by_names.is_some() { [by_names, None] } else { [by_token, Some(by_choice)] };
        for bond in bonds.into_iter().flatten() {
            let first = *firsts.entry(bond).or_insert(number);
            edges[number].push(first);
            edges[first].push(number);
        }
    }
    let mut components = graph::components(&edges);
    for members in &mut components {
        members.order();
    }
    components.order();
    let group = |members: Vec<usize>| -> Option<Group<'a>> {
        let members = members.into_iter().map(|member| &clashes[member]).collect_vec();
        let mut plainest = members.clone();
        plainest.order_by_key(|clash| {
            obscurity(grammar, searched.keywords, clash, clash.proof.as_ref().map(|proof| proof.length))
        });
        let measured = |clash: &Clash| Some(clash.proof.as_ref()?.trees(searched)?[0].text().len());
        let shortlist = plainest.into_iter().take(SHORTLIST);
        Some(Group {
            representative: shortlist
                .min_by_key(|clash| obscurity(grammar, searched.keywords, clash, measured(clash)))?,
            members,
        })
    };
    components.into_iter().filter_map(group).collect_vec()
}

/// How poor an example a clash makes. The earlier fields weigh more.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Obscurity {
    /// An operator that clashes with itself, as in `1 + 1 + 1`, is the plainest case.
    not_with_itself: bool,
    /// Of its ambiguous text.
    length: usize,
    on_end: bool,
    /// A reader would take the keyword for the cause, though another token shows the same clash.
    on_keyword: bool,
}

fn obscurity(grammar: &Grammar, keywords: &[bool], clash: &Clash, length: Option<usize>) -> Obscurity {
    let with_itself = match clash.choices {
        [Choice::Reduce(ended), Choice::Shift(continued, 1)] => ended == continued,
        [Choice::Leave(_), Choice::Enter(continued)] => {
            matches!(grammar.productions[continued].symbols[..], [_, Symbol::Terminal(_), Symbol::Rule(_)])
        }
        _ => false,
    };
    Obscurity {
        not_with_itself: !with_itself,
        length: length.unwrap_or(usize::MAX),
        on_keyword: keywords[clash.token.0],
        on_end: clash.token == Terminal::END,
    }
}

impl Group<'_> {
    pub fn keyword_names(&self, grammar: &Grammar) -> Option<KeywordNames> {
        let rule = grammar.productions[self.representative.keyword?].rule;
        let keywords = self.members.iter().filter_map(|clash| keywords::sole_token(grammar, clash.keyword?));
        Some(KeywordNames { rule, keywords: sorted_set(keywords) })
    }

    pub fn tokens(&self) -> Vec<Terminal> {
        sorted_set(self.members.iter().map(|clash| clash.token))
    }

    pub fn productions(&self) -> Vec<Production> {
        sorted_set(self.members.iter().flat_map(|clash| clash.choices).filter_map(Choice::production))
    }
}
