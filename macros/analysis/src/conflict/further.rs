//! Finds the `#[lookahead]` or `#[prefer]` that would settle a group of conflicts.
//!
//! Neither attribute changes the automaton. So a cure is checked by taking the build's last step again, on the same table.

use std::cell::{OnceCell, RefCell};

use super::clash::Choice;
use super::grammar_index::GrammarIndex;
use super::group::Group;
use super::preference;
use super::tree::Tree;
use crate::grammar::{Grammar, Licence, Production, Reach, Rule, RuleKind, Symbol};
use crate::lookahead::{self, MOST_TOKENS, Prover};
use crate::table::Table;
use crate::vectors::{CollectVec, sorted_set};

/// The budget of all the proofs for one grammar's advice.
const STEPS: usize = 150_000;
/// How many of a conflict's productions are tried as the place for an attribute.
const CANDIDATES: usize = 4;

pub struct Further<'a> {
    index: &'a GrammarIndex<'a>,
    table: &'a Table,
    parties: OnceCell<Vec<Vec<Production>>>,
    prover: OnceCell<RefCell<Prover<'a>>>,
}

impl<'a> Further<'a> {
    pub fn new(index: &'a GrammarIndex<'a>, table: &'a Table) -> Self {
        Self { index, table, parties: OnceCell::new(), prover: OnceCell::new() }
    }

    /// The rules to put `#[lookahead]` on, and how far it must reach.
    pub fn lookahead(&self, group: &Group<'_>) -> Option<(Vec<Rule>, Reach)> {
        let grammar = self.index.grammar;
        let conflicts = conflicts(group);
        let mut prover = self.prover.get_or_init(|| RefCell::new(Prover::new(grammar, self.table, STEPS))).borrow_mut();
        let reach = match conflicts.iter().try_fold(2, |most, &it| Some(prover.tokens(it, MOST_TOKENS)?.max(most))) {
            Some(tokens) => Reach::Tokens(tokens),
            None if matches!(self.table, Table::Ll(_)) || group.members.iter().any(|it| it.proof.is_some()) => {
                return None;
            }
            None => Reach::Unbounded,
        };
        let mut rules = Vec::new();
        let mut left = conflicts.iter().map(|&it| &self.parties()[it][..]).collect_vec();
        while let Some(parties) = left.first() {
            // The rule that covers least leaves most of the grammar checked.
            let owners =
                parties.iter().take(CANDIDATES).filter_map(|&it| written_user(grammar, grammar.productions[it].rule));
            let covers = owners.map(|rule| (rule, cover_of_rule(grammar, rule, reach)));
            let (rule, cover) = covers.min_by_key(|(_, cover)| cover.iter().filter(|&&it| it).count())?;
            left.retain(|parties| !parties.iter().any(|&it| cover[it]));
            rules.push(rule);
        }
        Some((rules, reach))
    }

    /// For each reading that `#[prefer]` can pick: the outermost alternative that will do, and that reading.
    pub fn preferences(&self, group: &Group<'_>, readings: &[Tree; 2]) -> Vec<(usize, usize)> {
        let grammar = self.index.grammar;
        let Table::Lr(_) = self.table else { return Vec::new() };
        // Of two equal alternatives of one rule, the one that is not preferred would never be used.
        if let [Choice::Reduce(one), Choice::Reduce(other)] = group.representative.choices
            && let [one, other] = [&grammar.productions[one], &grammar.productions[other]]
            && (one.rule, &one.symbols) == (other.rule, &other.symbols)
        {
            return Vec::new();
        }
        let conflicts = conflicts(group);
        let proofs = OnceCell::new();
        let works = |alternative: usize, side: usize| {
            let licence =
                Licence { alternatives: alternative..alternative + 1, reach: Reach::Unbounded, is_preference: true };
            let uses = |tree: &Tree| {
                tree.phrases().iter().map(|it| licence.count_in(&grammar.productions[it.production])).sum::<usize>()
            };
            if uses(&readings[side]) <= uses(&readings[1 - side]) {
                return false;
            }
            let cover = licence.cover(grammar);
            let mut changed = grammar.clone();
            changed.licences.push(licence);
            let proofs: &Vec<[Tree; 2]> = proofs.get_or_init(|| {
                group.members.iter().filter_map(|it| it.proof.as_ref()?.trees(self.index)).collect_vec()
            });
            conflicts.iter().all(|&conflict| self.parties()[conflict].iter().any(|&it| cover[it]))
                && proofs.iter().all(|trees| preference::settles(&changed, trees))
        };
        let pick = |side: usize| {
            let productions = readings[side].phrases().into_iter().rev().map(|it| &grammar.productions[it.production]);
            let written = productions.filter(|it| grammar.rules[it.rule].kind == RuleKind::Written);
            let mut alternatives = written.flat_map(|it| [it.number].into_iter().chain(it.spliced.iter().copied()));
            alternatives.find(|&alternative| works(alternative, side)).map(|alternative| (alternative, side))
        };
        [0, 1].into_iter().filter_map(pick).collect_vec()
    }

    fn parties(&self) -> &[Vec<Production>] {
        self.parties.get_or_init(|| lookahead::conflict_parties(self.table))
    }
}

fn conflicts(group: &Group<'_>) -> Vec<usize> {
    sorted_set(group.members.iter().flat_map(|clash| clash.conflicts.iter().copied()))
}

/// The productions that `#[lookahead]` on a rule would cover.
fn cover_of_rule(grammar: &Grammar, rule: Rule, reach: Reach) -> Vec<bool> {
    let numbers = grammar.rules[rule].productions.iter().map(|&it| grammar.productions[it].number);
    let alternatives = numbers.clone().min().unwrap_or(0)..numbers.max().map_or(0, |last| last + 1);
    Licence { alternatives, reach, is_preference: false }.cover(grammar)
}

/// A rule, if the user wrote it, or else the nearest such rule that uses it.
fn written_user(grammar: &Grammar, rule: Rule) -> Option<Rule> {
    let mut rules = vec![rule];
    let mut done = 0;
    while let Some(&rule) = rules.get(done) {
        if grammar.rules[rule].kind == RuleKind::Written {
            return Some(rule);
        }
        for user in grammar.productions.iter().filter(|it| it.symbols.contains(&Symbol::Rule(rule))) {
            rules.extend(Some(user.rule).filter(|user| !rules.contains(user)));
        }
        done += 1;
    }
    None
}
