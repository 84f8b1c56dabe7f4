//! The cheapest insertions and deletions after which parsing goes on, after CPCT+ (Diekmann and Tratt, "Don't Panic!").
//!
//! Candidates are tried by their number of edits, and then by how likely those edits are. Each is raced over the tokens
//! that follow. The first to reach the horizon wins, or else the one that gets farthest. If all of the cheapest fail
//! later on, the mistake may have been larger than it looked, so those with one more edit get to race too.
//!
//! Only the edits at the error itself are made. Any that lie further on mend other mistakes, which get their own errors.

use alloc::collections::{BTreeSet, BinaryHeap};
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::RESUMED;
use crate::engine::{Fork, Halt, Probe};
use crate::run::Run;
use crate::terminal::{Bracket, END, FIRST_OWN, INVALID, TerminalInfo};
use crate::tokens::Upcoming;
use crate::{Edit, Repair, Span};

/// How many tokens a race covers.
const HORIZON: usize = 2_000;
const MOST_EDITS: usize = 6;
/// The weight of supposing a second mistake, a few tokens after the first.
const ANOTHER_MISTAKE: usize = 6;
/// What making a candidate costs, in steps of the engine.
const CANDIDATE_STEPS: usize = 8;

/// An edit before the token at a place in the queue, or of that token.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Change {
    Insert { place: usize, terminal: usize },
    Delete { place: usize },
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    /// The number of edits. Text that is no token must go anyway, and is not counted.
    cost: usize,
    /// How unlikely the edits are.
    weight: usize,
    changes: Vec<Change>,
    /// The place of the next token.
    place: usize,
    fork: Fork,
}

/// Edits the queue, and returns what it did and how many steps that took.
pub(super) fn repair(run: &Run<'_>, upcoming: &mut dyn Upcoming, budget: usize) -> (Option<Repair>, usize) {
    let root: Candidate = Candidate { cost: 0, weight: 0, changes: Vec::new(), place: 0, fork: Fork::of(&run.stack) };
    let mut search: Search<'_> = Search {
        terminals: run.tables.terminals,
        probe: Probe::new(&run.tables.engine, &run.stack),
        upcoming,
        waiting: BinaryHeap::from([Reverse(root)]),
    };
    let changes: Option<Vec<Change>> = search.best(budget);
    let spent: usize = search.probe.steps;
    (changes.map(|changes| apply(run, upcoming, at_the_error(&changes))), spent)
}

struct Search<'a> {
    terminals: &'static [TerminalInfo],
    probe: Probe<'a>,
    upcoming: &'a mut dyn Upcoming,
    waiting: BinaryHeap<Reverse<Candidate>>,
}

impl Search<'_> {
    fn best(&mut self, budget: usize) -> Option<Vec<Change>> {
        let mut seen: BTreeSet<(usize, Fork)> = BTreeSet::new();
        let (mut best, mut farthest, mut dearest): (Option<Vec<Change>>, usize, usize) = (None, 0, MOST_EDITS);
        // Where mistakes crowd too closely for parsing ever to resume, it is enough to take a token for each edit.
        let mut steady: Option<Vec<Change>> = None;
        while let Some(Reverse(mut candidate)) = self.waiting.pop() {
            if candidate.cost > dearest || self.probe.steps > budget {
                break;
            }
            if !seen.insert((candidate.place, candidate.fork.clone())) {
                continue;
            }
            let Some(reach) = self.race(&candidate) else { return Some(candidate.changes) };
            if reach >= candidate.place + RESUMED && reach > farthest {
                (best, farthest, dearest) = (Some(candidate.changes.clone()), reach, dearest.min(candidate.cost + 1));
            }
            let deleted: usize = candidate.changes.iter().filter(|it| matches!(it, Change::Delete { .. })).count();
            if steady.is_none() && reach - deleted >= RESUMED.max(candidate.cost) {
                steady = Some(candidate.changes.clone());
            }
            // Edits may be a few tokens apart, but only while nothing simpler is known.
            let mut apart: usize = ANOTHER_MISTAKE;
            while candidate.cost < dearest {
                self.branch(&candidate);
                if best.is_some() || candidate.place == reach {
                    break;
                }
                _ = self.probe.feed(&mut candidate.fork, self.upcoming.peek(candidate.place).0, &mut ());
                candidate.place += 1;
                candidate.weight += core::mem::take(&mut apart);
            }
        }
        best.or(steady)
    }

    /// The place of the first token that is rejected, if any is. Later text that is no token is another mistake.
    fn race(&mut self, candidate: &Candidate) -> Option<usize> {
        let mut fork: Fork = candidate.fork.clone();
        for place in candidate.place..candidate.place + HORIZON {
            match self.upcoming.peek(place).0 {
                INVALID if place > 0 => break,
                terminal => match self.probe.feed(&mut fork, terminal, &mut ()) {
                    Ok(()) => {}
                    Err(Halt::Rejected) => return Some(place),
                    Err(_) => break,
                },
            }
        }
        None
    }

    /// Queues every candidate that has one more edit.
    fn branch(&mut self, from: &Candidate) {
        let (place, next): (usize, usize) = (from.place, self.upcoming.peek(from.place).0);
        if next == INVALID {
            let end: usize = (place..).find(|&it| self.upcoming.peek(it).0 != INVALID).unwrap_or(place);
            let changes: Vec<Change> = (place..end).map(|place| Change::Delete { place }).collect();
            return self.waiting.push(Reverse(Candidate { changes, place: end, ..from.clone() }));
        }
        if next != END {
            self.offer(from, Change::Delete { place }, deletion_weight(&self.terminals[next]), from.fork.clone());
        }
        for terminal in FIRST_OWN..self.terminals.len() {
            if let Some(fork) = self.probe.after(&from.fork, terminal) {
                // Who forgets a token once is likely to forget it again.
                let repeats: bool =
                    matches!(from.changes.last(), Some(&Change::Insert { terminal: last, .. }) if last == terminal);
                let weight: usize = insertion_weight(&self.terminals[terminal]) - usize::from(repeats);
                self.offer(from, Change::Insert { place, terminal }, weight, fork);
            }
        }
    }

    fn offer(&mut self, from: &Candidate, change: Change, weight: usize, fork: Fork) {
        self.probe.steps += CANDIDATE_STEPS + from.changes.len();
        self.waiting.push(Reverse(Candidate {
            cost: from.cost + 1,
            weight: from.weight + weight,
            changes: [&from.changes[..], &[change]].concat(),
            place: from.place + usize::from(matches!(change, Change::Delete { .. })),
            fork,
        }));
    }
}

// People forget and double punctuation far more often than words, and a repair should keep all the words that it can.

fn insertion_weight(info: &TerminalInfo) -> usize {
    match info.literal {
        _ if !info.insertable => 12,
        Some("," | ";") => 1,
        Some(_) if matches!(info.bracket, Bracket::Closes(_)) => 1,
        Some(_) if info.keyword().is_none() => 2,
        Some(_) => 5,
        None => 4,
    }
}

fn deletion_weight(info: &TerminalInfo) -> usize {
    if info.literal.is_some() && info.keyword().is_none() { 3 } else { 6 }
}

/// The changes that come before any token is taken.
fn at_the_error(changes: &[Change]) -> &[Change] {
    let mut next: usize = 0;
    let adjoins = |change: &&Change| match **change {
        Change::Insert { place, .. } => place == next,
        Change::Delete { place } => core::mem::replace(&mut next, place + 1) == place,
    };
    &changes[..changes.iter().take_while(adjoins).count()]
}

fn apply(run: &Run<'_>, upcoming: &mut dyn Upcoming, changes: &[Change]) -> Repair {
    let mut edits: Vec<Edit> = Vec::new();
    // From the back, so that the places of the others stay right.
    for &change in changes.iter().rev() {
        match change {
            Change::Insert { place, terminal } => {
                let at: Span =
                    Span::empty_at(if place == 0 { run.previous.1.end } else { upcoming.peek(place - 1).1.end });
                upcoming.insert(place, terminal, at);
                edits.push(Edit::insertion(run.tables.terminal(terminal), at));
            }
            Change::Delete { place } => {
                let span: Span = upcoming.peek(place).1;
                upcoming.remove(place);
                edits.extend((!span.is_empty()).then(|| Edit::deletion(run.text, span)));
            }
        }
    }
    edits.reverse();
    Repair(edits)
}
