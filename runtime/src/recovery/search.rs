//! The likeliest edits after which parsing goes on, after CPCT+ (Diekmann and Tratt, "Don't Panic!").
//!
//! Candidates are tried from the lightest up. Each is raced over the tokens that follow. The first to reach the horizon
//! wins, or else the one that gets farthest. If the lightest that gets anywhere fails later on, the mistake may have
//! been larger than it looked, so somewhat heavier ones get to race too.
//!
//! Only the edits at the error itself are made. Any that lie further on mend other mistakes, which get their own errors.

use alloc::collections::{BTreeSet, BinaryHeap};
use alloc::vec::Vec;
use core::cmp::Reverse;

use gramlet_tables::{Bracket, END, FIRST_OWN, INVALID, Shape};

use super::edit::{
    ANOTHER_MISTAKE, Change, EDIT, HABIT, Plan, REPLACEMENT, WHOLE_LINE, deletion_weight, insertion_weight,
};
use super::pairing;
use crate::driver::{Explorer, Fork, Next, Parse, Reach};
use crate::lexer::{Lexer, Token};
use crate::text::{Span, is_line_break};

/// Parsing has resumed once it has taken this many tokens.
pub(super) const RESUMED: usize = 3;
/// How many tokens a race covers.
const HORIZON: usize = 2_000;
const MOST_EDITS: usize = 6;
/// By how much a candidate may outweigh the first that resumes.
const SLACK: usize = 2 * EDIT;
/// What making a candidate costs, in steps of the engine.
const CANDIDATE_STEPS: usize = 8;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Candidate {
    weight: usize,
    /// The edits at the error.
    changes: Vec<Change>,
    pub fork: Fork,
    /// The number of all edits, and of the tokens that were taken between them.
    edits: usize,
    taken: usize,
    /// The first of those tokens.
    resumed_with: Option<usize>,
    last_inserted: Option<usize>,
    /// How many openers it inserts. Each makes room for a closer, so taking one more token proves nothing.
    openers: usize,
    /// Whether every token of the current line has been deleted so far.
    empties_line: bool,
    /// Whether it deletes an opener whose closer is there.
    orphans_closer: bool,
}

impl Candidate {
    /// The same with one more edit, which leads to a fork.
    pub fn with(&self, change: Change, weight: usize, fork: Fork) -> Self {
        let mut changes = self.changes.clone();
        changes.extend(self.resumed_with.is_none().then_some(change));
        let last_inserted =
            if let Change::Insert { terminal, .. } = change { Some(terminal) } else { self.last_inserted };
        Self { weight: self.weight + weight, changes, fork, edits: self.edits + 1, last_inserted, ..*self }
    }

    pub fn heavier(self, by: usize) -> Self {
        Self { weight: self.weight + by, ..self }
    }

    /// Whether it changes where a string ends. All that it then reads may be the inside of one.
    fn cuts(&self) -> bool {
        matches!(self.changes.first(), Some(Change::Cut { .. }))
    }

    /// A token that is only cut short is no repair yet.
    fn edits_nothing(&self) -> bool {
        matches!(self.changes[..], [] | [Change::Cut { kept: Some(_), .. }])
    }
}

/// Work that is put off until nothing lighter is left. Most searches end before most candidates need children.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Task {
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
    pub explorer: Explorer<'a>,
    /// The candidate with no edits.
    pub root: Candidate,
    /// Whether a plan may suppose a second mistake a few tokens on.
    pub allows_more_mistakes: bool,
    waiting: BinaryHeap<Reverse<Task>>,
    /// For each opener that has been asked about, by the position before it: whether its closer is there.
    paired: Vec<(usize, bool)>,
}

impl<'a> Search<'a> {
    pub fn new(parse: &'a Parse<'a>, lexer: &'a mut dyn Lexer) -> Self {
        let (explorer, fork) = parse.fork(lexer);
        let root = Candidate {
            weight: 0,
            changes: Vec::new(),
            fork,
            edits: 0,
            taken: 0,
            resumed_with: None,
            last_inserted: None,
            openers: 0,
            empties_line: false,
            orphans_closer: false,
        };
        Self { parse, explorer, root, allows_more_mistakes: true, waiting: BinaryHeap::new(), paired: Vec::new() }
    }

    pub fn offer(&mut self, candidate: Candidate) {
        self.explorer.probe.steps += CANDIDATE_STEPS + candidate.changes.len();
        self.waiting.push(Reverse(Task { weight: candidate.weight, job: Job::Race, candidate }));
    }

    /// The best plan that grows from the candidates offered. One that fails later on must first take `least` tokens.
    pub fn best(&mut self, least: usize, budget: usize) -> Option<Plan> {
        let mut seen = BTreeSet::new();
        let mut best: Option<Plan> = None;
        let mut heaviest = usize::MAX;
        // Where mistakes crowd too closely for parsing ever to resume, it is enough to take a token for each edit.
        let mut steady = None;
        let mut ending: Option<(usize, Plan)> = None;
        while let Some(Reverse(Task { weight, job, candidate })) = self.waiting.pop() {
            match job {
                _ if weight > heaviest || self.explorer.probe.steps > budget => break,
                Job::Branch => self.branch(&candidate),
                // Edits may be a few tokens apart, but only while nothing simpler is known.
                Job::BranchLater { tokens } if best.is_none() && self.allows_more_mistakes => {
                    self.branch_later(candidate.clone(), tokens)
                }
                _ => {}
            }
            if job != Job::Race || !seen.insert(candidate.fork.clone()) {
                continue;
            }
            if candidate.edits_nothing() {
                self.branch(&candidate);
                continue;
            }
            let mut raced = candidate.fork.clone();
            let reach = self.explorer.race(&mut raced, HORIZON);
            // An edit that only ends a part early is no better than one that reads on.
            if self.parse.is_part && reach.is_clean() {
                if best.as_ref().is_some_and(|best| best.reach > raced.position.at) {
                    continue;
                } else if reach.taken < RESUMED {
                    if ending.as_ref().is_none_or(|&(taken, _)| reach.taken > taken) {
                        ending = Some((reach.taken, self.plan(&candidate, Reach::CLEAN)));
                    }
                    heaviest = heaviest.min(candidate.weight + EDIT);
                    continue;
                }
            }
            // Text that is no token under any reading is another mistake, and says nothing against this repair.
            let is_other_garbage = reach.meets_garbage && reach.at > self.root.fork.position.at;
            if reach.is_clean() || is_other_garbage && !candidate.cuts() {
                best = Some(self.plan(&candidate, Reach::CLEAN));
                break;
            }
            // A string that runs on over many lines gets far, and proves nothing.
            let least = if self.swallows_lines(&candidate) { usize::MAX } else { least + candidate.openers };
            let resumes = reach.taken >= least
                || reach.meets_invalid && reach.taken > 0 && !candidate.cuts() && least != usize::MAX;
            if resumes && !candidate.orphans_closer && best.as_ref().is_none_or(|best| reach.at > best.reach) {
                best = Some(self.plan(&candidate, reach.at));
                heaviest = heaviest.min(candidate.weight + SLACK);
            }
            if steady.is_none()
                && !candidate.orphans_closer
                && candidate.taken + reach.taken >= least.max(candidate.edits)
            {
                steady = Some(self.plan(&candidate, 0));
            }
            if candidate.edits < MOST_EDITS {
                let later = Job::BranchLater { tokens: reach.taken.min(RESUMED) };
                let later =
                    (reach.taken > 0).then(|| Task { weight: weight + EDIT, job: later, candidate: candidate.clone() });
                self.waiting.extend(later.map(Reverse));
                self.waiting.push(Reverse(Task { weight: weight + EDIT - HABIT, job: Job::Branch, candidate }));
            }
        }
        self.waiting.clear();
        best.or(ending.map(|(_, plan)| plan)).or(steady)
    }

    /// Whether a candidate inserts the opener of a mode other than `main`, and that line does not leave the mode.
    fn swallows_lines(&mut self, candidate: &Candidate) -> bool {
        let enters = |change: &Change| match *change {
            Change::Insert { terminal, .. } => self.parse.tables.terminals[terminal].change.push.filter(|&it| it != 0),
            _ => None,
        };
        let Some(mode) = candidate.changes.iter().find_map(enters) else { return false };
        let mut fork = candidate.fork.clone();
        for _ in 0..HORIZON {
            if !self.explorer.lexer.is_within(fork.position, mode) {
                return false;
            }
            let next = self.explorer.peek(&fork);
            let passed = self.parse.text.part(Span { start: fork.end, end: next.token.span.end });
            if passed.iter().any(|&it| is_line_break(it)) || self.explorer.take(&mut fork, next).is_err() {
                break;
            }
        }
        true
    }

    /// A candidate's plan, however far it gets.
    pub fn plan(&mut self, candidate: &Candidate, reach: usize) -> Plan {
        let next = candidate.resumed_with.unwrap_or_else(|| self.explorer.peek(&candidate.fork).token.terminal);
        Plan { changes: candidate.changes.clone(), next, reach }
    }

    fn branch_later(&mut self, mut candidate: Candidate, tokens: usize) {
        candidate.empties_line = false;
        for _ in 0..tokens {
            let next = self.explorer.peek(&candidate.fork);
            _ = self.explorer.take(&mut candidate.fork, next);
            candidate.resumed_with.get_or_insert(next.token.terminal);
            candidate.taken += 1;
            let is_cut_off = self.explorer.peek(&candidate.fork).token.span.start == self.parse.text.bytes().len();
            self.branch(&candidate.clone().heavier(if is_cut_off { 0 } else { ANOTHER_MISTAKE }));
        }
    }

    fn branch(&mut self, from: &Candidate) {
        let next = self.explorer.peek(&from.fork);
        let tables = self.parse.tables;
        match next.token.terminal {
            END => {}
            INVALID if from.cuts() => {}
            INVALID => self.delete_invalid(from, next),
            _ => self.delete(from, next),
        }
        // Only a change of mode or of context can make sense of text that is no token, unless a part ends before it.
        if next.token.terminal != INVALID || tables.lexes_in_context() || self.parse.is_part {
            for terminal in FIRST_OWN..tables.terminals.len() {
                let is_habit = from.taken > 0 && from.last_inserted == Some(terminal);
                let weight = insertion_weight(&tables.terminals[terminal]) - if is_habit { HABIT } else { 0 };
                if let Some(candidate) = self.insertion(from, terminal, weight) {
                    self.offer(candidate);
                }
            }
        }
    }

    pub fn insertion(&mut self, from: &Candidate, terminal: usize, weight: usize) -> Option<Candidate> {
        let fork = self.explorer.insert(&from.fork, terminal)?;
        let mut candidate = from.with(Change::Insert { terminal, at: from.fork.end }, weight, fork);
        candidate.openers += usize::from(matches!(self.parse.tables.terminals[terminal].bracket, Bracket::Opens(_)));
        Some(candidate)
    }

    pub fn deletion(from: &Candidate, next: Next, weight: usize) -> Candidate {
        let mut fork = from.fork.clone();
        fork.pass(next);
        from.with(Change::Delete { terminal: next.token.terminal, span: next.token.span, count: 1 }, weight, fork)
    }

    fn delete(&mut self, from: &Candidate, next: Next) {
        let Token { terminal, span } = next.token;
        let info = &self.parse.tables.terminals[terminal];
        let text = self.parse.text;
        let begins_line =
            self.parse.tables.indentation.is_some() && !from.fork.position.line.has_token && !from.empties_line
                || text
                    .part(Span { start: from.fork.end, end: span.start })
                    .iter()
                    .rev()
                    .take(80)
                    .any(|&it| is_line_break(it));
        let mut after = text.bytes().iter().skip(span.end).take(80).skip_while(|byte| matches!(byte, b' ' | b'\t'));
        let is_whole_line = from.empties_line && !begins_line && after.next().is_none_or(|&byte| is_line_break(byte));
        let replaces = !matches!(info.shape, Shape::Sign | Shape::Layout)
            && from.taken == 0
            && matches!(from.changes[..], [Change::Insert { .. }]);
        let weight =
            deletion_weight(info) + usize::from(is_whole_line) * WHOLE_LINE - usize::from(replaces) * REPLACEMENT;
        let mut candidate = Self::deletion(from, next, weight);
        candidate.empties_line |= begins_line && info.shape != Shape::Layout;
        if let Bracket::Opens(family) = info.bracket {
            candidate.orphans_closer |= self.is_paired(&from.fork, family);
        }
        self.offer(candidate);
    }

    /// Text that is no token must go, so the whole run of it at the error weighs nothing.
    fn delete_invalid(&mut self, from: &Candidate, first: Next) {
        let mut fork = from.fork.clone();
        let mut count = 0;
        let mut next = first;
        // Later on it is another mistake, and a long run of it would be read again for every candidate.
        let is_at_error = from.edits == 0;
        while count == 0 || is_at_error && next.token.terminal == INVALID && self.explorer.lexer.fault().is_none() {
            fork.pass(next);
            count += 1;
            let steps = self.explorer.probe.steps;
            next = self.explorer.peek(&fork);
            self.explorer.probe.steps = if is_at_error { steps } else { self.explorer.probe.steps };
        }
        let change =
            Change::Delete { terminal: INVALID, span: Span { start: first.token.span.start, end: fork.end }, count };
        let weight = if is_at_error { 0 } else { EDIT };
        self.offer(from.with(change, weight, fork));
    }

    fn is_paired(&mut self, fork: &Fork, family: u8) -> bool {
        if let Some(&(_, is_paired)) = self.paired.iter().find(|known| known.0 == fork.position.at) {
            return is_paired;
        }
        let is_paired = pairing::has_closer(&mut self.explorer, fork, family, self.parse.open_count(family));
        self.paired.push((fork.position.at, is_paired));
        is_paired
    }
}
