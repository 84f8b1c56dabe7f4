//! The likeliest edits after which parsing goes on, after CPCT+ (Diekmann and Tratt, "Don't Panic!").
//!
//! Candidates are tried from the lightest up, and one that fails has children, each with one more edit. It leaves the
//! paper in three ways. Edits have different [weights](super::edit), the budget is in steps and not in time, and the
//! [`Ranking`] looks beyond the lightest that succeed.
//!
//! Only the edits at the error itself are made. Any that lie further on mend other mistakes, which get their own errors.

use alloc::collections::{BTreeSet, BinaryHeap};
use alloc::vec::Vec;
use core::cmp::Reverse;

use gramlet_core::lexer::{Lexer, Next};
use gramlet_core::parse::{Cursor, Machine, Parse};
use gramlet_core::text::{Span, is_line_break};
use gramlet_features::layout;
use gramlet_tables::{Bracket, END, FIRST_OWN, INVALID, Shape};

use super::candidate::Candidate;
use super::edit::{
    ANOTHER_MISTAKE, Change, EDIT, HABIT, Plan, REPLACEMENT, WHOLE_LINE, deletion_weight, insertion_weight,
};
use super::pairing;
use super::ranking::{Placing, Ranking};
use crate::race::RESUMED;

const MOST_EDITS: usize = 6;
/// What making a candidate costs, in steps of the engine.
const CANDIDATE_STEPS: usize = 8;
/// How many bytes beside a token are searched for the edge of its line.
const MARGIN: usize = 80;

/// Work that is put off until nothing lighter is left. Most searches end before most candidates need children.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Waiting {
    /// No candidate that comes of it weighs less.
    weight: usize,
    job: Job,
    candidate: Candidate,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Job {
    /// Offer one more edit.
    Branch,
    /// Offer one more edit after each of the next few tokens.
    BranchLater {
        tokens: usize,
    },
    Race,
}

pub(super) struct Search<'a> {
    pub parse: &'a Parse<'a>,
    pub machine: Machine<'a>,
    /// The candidate with no edits.
    pub root: Candidate,
    /// Whether a plan may suppose a second mistake a few tokens on.
    pub allows_more_mistakes: bool,
    waiting: BinaryHeap<Reverse<Waiting>>,
    /// For each opener that has been asked about, by the position before it: whether its closer is there.
    paired: Vec<(usize, bool)>,
}

impl<'a> Search<'a> {
    pub fn new(parse: &'a Parse<'a>, lexer: &'a mut dyn Lexer) -> Self {
        let (machine, fork) = parse.fork(lexer);
        let root = Candidate::new(fork);
        Self { parse, machine, root, allows_more_mistakes: true, waiting: BinaryHeap::new(), paired: Vec::new() }
    }

    /// The token at which the parse stands.
    pub fn first_token(&mut self) -> Next {
        self.root.fork.peek(&mut self.machine)
    }

    pub fn offer(&mut self, candidate: Candidate) {
        self.machine.probe.base.spend(CANDIDATE_STEPS + candidate.changes.len());
        self.put_off(candidate.weight, Job::Race, candidate);
    }

    #[inline(never)]
    fn put_off(&mut self, weight: usize, job: Job, candidate: Candidate) {
        self.waiting.push(Reverse(Waiting { weight, job, candidate }));
    }

    /// The best plan that grows from the candidates offered. One that fails later on must first take `least` tokens.
    pub fn best(&mut self, least: usize, budget: usize) -> Option<Plan> {
        let mut ranking = Ranking::new(self.parse, least);
        // Two candidates that lead to one fork have one future, so only the lighter is raced.
        let mut seen = BTreeSet::new();
        while let Some(Reverse(Waiting { weight, job, candidate })) = self.waiting.pop() {
            match job {
                _ if weight > ranking.heaviest || self.machine.steps() > budget => break,
                Job::Branch => self.branch(&candidate),
                // Edits may be a few tokens apart, but only while nothing simpler is known.
                Job::BranchLater { .. } if ranking.has_leader() || !self.allows_more_mistakes => {}
                Job::BranchLater { tokens } => self.branch_later(candidate, tokens),
                Job::Race if !seen.insert(candidate.fork.clone()) => {}
                Job::Race if candidate.edits_nothing() => self.branch(&candidate),
                Job::Race => match ranking.race(&mut self.machine, &candidate) {
                    Placing::Wins => break,
                    Placing::Fails { taken } if candidate.edits < MOST_EDITS => {
                        if taken > 0 {
                            let job = Job::BranchLater { tokens: taken.min(RESUMED) };
                            self.put_off(weight + EDIT, job, candidate.clone());
                        }
                        self.put_off(weight + EDIT - HABIT, Job::Branch, candidate);
                    }
                    Placing::Fails { .. } | Placing::IsDone => {}
                },
            }
        }
        self.waiting.clear();
        ranking.winner()
    }

    fn branch_later(&mut self, mut candidate: Candidate, tokens: usize) {
        candidate.empties_line = false;
        for _ in 0..tokens {
            // The race has shown that it takes these.
            let next = candidate.fork.peek(&mut self.machine);
            _ = candidate.fork.take(&mut self.machine, next);
            candidate.resumed_with.get_or_insert(next.token.terminal);
            candidate.taken += 1;
            let is_cut_off = candidate.fork.peek(&mut self.machine).token.span.start == self.bytes().len();
            self.branch(&candidate.clone().heavier(if is_cut_off { 0 } else { ANOTHER_MISTAKE }));
        }
    }

    /// Offers the deletion of the next token, and each insertion before it.
    fn branch(&mut self, from: &Candidate) {
        let next = from.fork.peek(&mut self.machine);
        let tables = self.machine.tables();
        match next.token.terminal {
            END => {}
            INVALID if from.cuts() => {}
            INVALID => self.delete_invalid(from, next),
            _ => self.delete(from, next),
        }
        // An insertion can make sense of text that is no token only by changing how that is read, or by ending the parse.
        let could_help = tables.lexes_in_context() || self.machine.lexer.may_end_early();
        if next.token.terminal == INVALID && !could_help {
            return;
        }
        for terminal in FIRST_OWN..tables.terminals.len() {
            let mut weight = insertion_weight(tables.terminal(terminal));
            if from.taken > 0 && from.last_inserted == Some(terminal) {
                weight -= HABIT;
            }
            if let Some(candidate) = from.inserting(&mut self.machine, terminal, weight) {
                self.offer(candidate);
            }
        }
    }

    fn delete(&mut self, from: &Candidate, next: Next) {
        let info = self.machine.tables().terminal(next.token.terminal);
        let begins_line = self.begins_line(from, next.token.span);
        let mut weight = deletion_weight(info);
        if from.empties_line && !begins_line && self.ends_line(next.token.span) {
            weight += WHOLE_LINE;
        }
        let follows_insertion = from.taken == 0 && matches!(from.changes[..], [Change::Insert { .. }]);
        if follows_insertion && !matches!(info.shape, Shape::Sign | Shape::Layout) {
            weight -= REPLACEMENT;
        }

        let mut candidate = from.deleting(next, weight);
        candidate.empties_line |= begins_line && info.shape != Shape::Layout;
        if let Bracket::Opens(family) = info.bracket {
            candidate.orphans_closer |= self.is_paired(&from.fork, family);
        }
        self.offer(candidate);
    }

    /// Text that is no token must go, so the whole run of it at the error is one edit, which costs nothing.
    fn delete_invalid(&mut self, from: &Candidate, first: Next) {
        // Later on it is another mistake, and a long run of it would be read again for every candidate.
        let is_at_error = from.edits == 0;
        let steps = self.machine.steps();
        let mut fork = from.fork.clone();
        let mut next = first;
        let mut count = 0;
        loop {
            fork.pass(next);
            count += 1;
            next = fork.peek(&mut self.machine);
            if !is_at_error || next.token.terminal != INVALID || self.machine.lexer.fault().is_some() {
                break;
            }
        }
        if is_at_error {
            self.machine.probe.base.steps.set(steps);
        }
        let span = Span { start: first.token.span.start, end: fork.end };
        let weight = if is_at_error { 0 } else { EDIT };
        self.offer(from.with(Change::Delete { terminal: INVALID, span, count }, weight, fork));
    }

    pub fn bytes(&self) -> &'a [u8] {
        self.parse.task.text.bytes()
    }

    /// Whether the token that is next for a candidate is the first of its line.
    fn begins_line(&self, from: &Candidate, token: Span) -> bool {
        // Where line breaks are tokens, the break has been taken already.
        let follows_break = self.machine.tables().indentation.is_some() && !layout::has_token(from.fork.position);
        let skipped = self.parse.task.text.part(Span { start: from.fork.end, end: token.start });
        follows_break && !from.empties_line || skipped.iter().rev().take(MARGIN).any(|&it| is_line_break(it))
    }

    fn ends_line(&self, token: Span) -> bool {
        let mut rest = self.bytes().iter().skip(token.end).take(MARGIN);
        rest.find(|byte| !matches!(byte, b' ' | b'\t')).is_none_or(|&byte| is_line_break(byte))
    }

    fn is_paired(&mut self, fork: &Cursor, family: u8) -> bool {
        if let Some(&(_, is_paired)) = self.paired.iter().find(|known| known.0 == fork.position.at) {
            return is_paired;
        }
        let is_paired = pairing::has_closer(self.parse, &mut self.machine, fork.clone(), family);
        self.paired.push((fork.position.at, is_paired));
        is_paired
    }
}
