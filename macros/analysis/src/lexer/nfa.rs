//! Thompson's construction, over sets of characters or of bytes.
//!
//! A look-ahead is no path of the automaton. It stands only at the end of a branch, so it is a condition on that end.

use std::collections::HashMap;

use super::classes::Ranges;
use super::condition::{Condition, Conditions, Formula};
use super::lexicon::{Lexeme, Lexicon};
use super::pattern::Pattern;
use super::regex::{Before, Count, Kind, Regex};
use super::translate;
use crate::limits;

/// How many operands the conditions of all look-aheads may have.
const CONDITION_WORK: usize = 500_000;

pub enum Node {
    /// Takes a character of this set, an index into [`Nfa::sets`].
    Take { set: usize, next: usize },
    /// Goes on to all of these nodes, and takes nothing. The preferred one is the last.
    Split(Vec<usize>),
    /// Goes on if a condition on the context holds.
    Anchor { condition: Condition, next: usize },
    /// The branch matches, if the text that follows meets a condition.
    Match(Condition),
}

/// What is matched on its own: a pattern, or one top-level branch of a pattern that has a lazy repetition.
pub struct Branch {
    pub lexeme: Lexeme,
    /// Whether it has just one match, the preferred one, as in the `regex` crate.
    pub is_lazy: bool,
    /// Its node that matches with no condition.
    pub end: usize,
}

pub struct Nfa {
    pub nodes: Vec<Node>,
    pub branches: Vec<Branch>,
    /// The branch that each node belongs to.
    pub owners: Vec<usize>,
    /// For each mode, the first nodes of its branches.
    pub starts: Vec<Vec<usize>>,
    pub sets: Vec<Ranges>,
    /// The contexts that some assertion asks about, each with the set of the characters that make it, if any do.
    pub contexts: Vec<(Before, Option<usize>)>,
    /// Whether no pattern has an assertion or a lazy repetition.
    pub is_plain: bool,
}

struct Builder {
    nfa: Nfa,
    conditions: Conditions,
    numbers: HashMap<Ranges, usize>,
}

impl Nfa {
    /// Fails with the lexeme that is most to blame if it grows too large.
    pub fn new(lexicon: &Lexicon, patterns: &[(Lexeme, Pattern)]) -> Result<(Self, Conditions), Lexeme> {
        let (nodes, branches, owners, sets, contexts) = Default::default();
        let starts = vec![Vec::new(); lexicon.modes];
        let nfa = Self { nodes, branches, owners, starts, sets, contexts, is_plain: true };
        let mut builder = Builder { nfa, conditions: Conditions::new(), numbers: HashMap::new() };
        for &(lexeme, ref pattern) in patterns {
            for branch in &pattern.branches {
                let end = builder.nfa.nodes.len();
                let start = builder.add(Node::Match(Condition::TRUE)).and_then(|end| builder.compile(branch, end));
                let nfa = &mut builder.nfa;
                nfa.owners.resize(nfa.nodes.len(), nfa.branches.len());
                nfa.branches.push(Branch { lexeme, is_lazy: branch.facts.is_lazy, end });
                nfa.is_plain &= !branch.facts.is_lazy && !branch.facts.has_assertion();
                let start = start.ok_or_else(|| nfa.largest().unwrap_or(lexeme))?;
                nfa.starts[lexicon.lexemes[lexeme].mode].push(start);
            }
        }
        Ok((builder.nfa, builder.conditions))
    }

    /// The lexeme that has the most nodes, if there are too many.
    fn largest(&self) -> Option<Lexeme> {
        let run = self.owners.chunk_by(usize::eq).max_by_key(|run| run.len())?;
        (self.nodes.len() > limits::PATTERN_NODES).then_some(self.branches[run[0]].lexeme)
    }
}

/// Each method gives `None` once a limit has been passed. The limit on a pattern's depth bounds the recursion.
impl Builder {
    fn add(&mut self, node: Node) -> Option<usize> {
        self.nfa.nodes.push(node);
        (self.nfa.nodes.len() <= limits::PATTERN_NODES).then_some(self.nfa.nodes.len() - 1)
    }

    fn set(&mut self, ranges: &Ranges) -> usize {
        *self.numbers.entry(ranges.clone()).or_insert_with(|| {
            self.nfa.sets.push(ranges.clone());
            self.nfa.sets.len() - 1
        })
    }

    /// The node that matches `regex` and goes on to `next`.
    fn compile(&mut self, regex: &Regex, next: usize) -> Option<usize> {
        let is_empty = regex.facts.longest == 0;
        match &regex.kind {
            Kind::Set(ranges) => {
                let set = self.set(ranges);
                self.add(Node::Take { set, next })
            }
            Kind::Row(items) if !is_empty => items.iter().rev().try_fold(next, |next, item| self.compile(item, next)),
            Kind::Choice(branches) if !is_empty => {
                let starts: Option<Vec<usize>> = branches.iter().rev().map(|it| self.compile(it, next)).collect();
                self.add(Node::Split(starts?))
            }
            Kind::Repeat(body, count) if !is_empty => self.repetition(body, *count, next),
            _ => {
                let node = match self.nfa.nodes[next] {
                    Node::Match(later) => Node::Match(self.condition(regex, later)?),
                    _ => Node::Anchor { condition: self.condition(regex, Condition::TRUE)?, next },
                };
                self.add(node)
            }
        }
    }

    fn repetition(&mut self, body: &Regex, count: Count, next: usize) -> Option<usize> {
        let choice = |again: usize| Node::Split(if count.is_lazy { vec![again, next] } else { vec![next, again] });
        let mut start = next;
        if let Some(max) = count.max {
            for _ in count.min..max {
                let again = self.compile(body, start)?;
                start = self.add(choice(again))?;
            }
        } else {
            let split = self.add(Node::Split(Vec::new()))?;
            let again = self.compile(body, split)?;
            self.nfa.nodes[split] = choice(again);
            start = match count.min {
                // As `(x+)?`, so that an empty turn of `x` leaves the loop at its own place in the order of preference.
                0 if body.facts.may_be_empty => self.add(choice(again))?,
                0 => split,
                _ => again,
            };
        }
        // A loop's own body serves as the last required copy.
        let required = count.min.saturating_sub(count.max.is_none().into());
        (0..required).try_fold(start, |start, _| self.compile(body, start))
    }

    /// The condition that the text goes on with a match of `regex`, after which `later` holds.
    fn condition(&mut self, regex: &Regex, later: Condition) -> Option<Condition> {
        let formula = match &regex.kind {
            Kind::Set(ranges) => Formula::Next(self.set(ranges), later),
            Kind::Row(items) => {
                Formula::All(vec![items.iter().rev().try_fold(later, |later, item| self.condition(item, later))?])
            }
            Kind::Choice(branches) => {
                Formula::Any(branches.iter().map(|branch| self.condition(branch, later)).collect::<Option<_>>()?)
            }
            Kind::Repeat(body, count) => {
                let mut rest = later;
                for turn in (0..count.max?).rev() {
                    let again = self.condition(body, rest)?;
                    rest = if turn < count.min { again } else { self.formula(Formula::Any(vec![again, later]))? };
                }
                Formula::All(vec![rest])
            }
            Kind::Ahead(body) => Formula::All(vec![self.condition(body, Condition::TRUE)?, later]),
            Kind::NotAhead(body) => {
                let holds = self.condition(body, Condition::TRUE)?;
                Formula::All(vec![self.formula(Formula::Not(holds))?, later])
            }
            &Kind::After(before) => {
                if self.nfa.contexts.iter().all(|&(known, _)| known != before) {
                    let set = translate::characters(before).map(|ranges| self.set(&ranges));
                    self.nfa.contexts.push((before, set));
                }
                Formula::All(vec![self.formula(Formula::After(before))?, later])
            }
        };
        self.formula(formula)
    }

    fn formula(&mut self, formula: Formula) -> Option<Condition> {
        let condition = self.conditions.add(formula);
        let is_small =
            self.conditions.work <= CONDITION_WORK && self.conditions.depth(condition) <= limits::PATTERN_DEPTH;
        is_small.then_some(condition)
    }
}
