//! The threads that a state of the deterministic automaton is made of, and how they move.
//!
//! A thread is a node that takes a character, or a branch that has *ended*. One that ends in look-ahead stays *pending*
//! while the automaton reads on, and counts how far back it ended:
//!
//! ```text
//! [0-9]+\.(?!\.)     after "1."    pending, 0 back, if the next character is no "."
//!                    after "1.x"   a match, 1 back
//! ```
//!
//! A match waits for every pending thread that is no longer than it. So matches are announced in the order of their
//! lengths, and the runtime's rule stays simple: the last state that has a match has the longest.
//!
//! The threads of a lazy branch are kept in the order of preference, and a match cuts off those after it, as in Pike's
//! virtual machine. The threads of any other branch are sorted.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::condition::{Condition, Conditions, Event};
use super::lexicon::Lexeme;
use super::nfa::{Nfa, Node};
use super::regex::Context;
use crate::vectors::{CollectVec, Order};

/// The number of a node, or beyond those the number of an [`Ended`].
pub type Thread = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Match {
    pub lexeme: Lexeme,
    /// How many of the characters that have been read come after it.
    pub back: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Ended {
    branch: usize,
    back: usize,
    condition: Condition,
    /// An empty match is none, but in a lazy branch it cuts off other threads all the same.
    is_empty: bool,
}

pub struct Threads<'a> {
    nfa: &'a Nfa,
    conditions: Conditions,
    /// For each class, the context that one of its characters makes.
    pub contexts: Vec<Context>,
    ended: Vec<Ended>,
    numbers: HashMap<Ended, Thread>,
    /// For a thread that has ended, what it becomes after a character of each class.
    successors: HashMap<Thread, Rc<[Option<Thread>]>>,
    /// For each node, the value of `visited` when the last closure that visited it began.
    visits: Vec<usize>,
    visited: usize,
}

impl<'a> Threads<'a> {
    /// `members` are the classes of each of the automaton's sets.
    pub fn new(nfa: &'a Nfa, mut conditions: Conditions, members: Vec<Vec<usize>>, classes: usize) -> Self {
        let mut contexts = vec![Context::default(); classes];
        for &(before, set) in &nfa.contexts {
            for &class in set.iter().flat_map(|&set| &members[set]) {
                contexts[class] = contexts[class].with(before);
            }
        }
        conditions.members = members;
        let (ended, numbers, successors) = Default::default();
        Self { nfa, conditions, contexts, ended, numbers, successors, visits: vec![0; nfa.nodes.len()], visited: 0 }
    }

    /// A measure of the time that has been spent.
    pub fn work(&self) -> usize {
        self.visited + 4 * self.conditions.work
    }

    pub fn branch(&self, thread: Thread) -> usize {
        self.ended(thread).map_or_else(|| self.nfa.owners[thread], |ended| ended.branch)
    }

    fn ended(&self, thread: Thread) -> Option<Ended> {
        match self.nfa.nodes.get(thread) {
            None => Some(self.ended[thread - self.nfa.nodes.len()]),
            Some(&Node::Match(condition)) => {
                Some(Ended { branch: self.nfa.owners[thread], back: 0, condition, is_empty: false })
            }
            Some(_) => None,
        }
    }

    /// What is left of a thread after an event. `None` if its condition has failed.
    fn given(&mut self, ended: Ended, event: Event) -> Option<Thread> {
        match (Ended { condition: self.conditions.given(ended.condition, event), ..ended }) {
            Ended { condition: Condition::FALSE, .. } => None,
            Ended { condition: Condition::TRUE, back: 0, is_empty: false, branch } => {
                Some(self.nfa.branches[branch].end)
            }
            ended => Some(*self.numbers.entry(ended).or_insert_with(|| {
                self.ended.push(ended);
                self.nfa.nodes.len() + self.ended.len() - 1
            })),
        }
    }

    /// The threads that some others lead to without taking a character. `is_start` if none has been taken yet.
    pub fn closure(&mut self, seeds: &[Thread], context: Context, is_start: bool) -> Vec<Thread> {
        let event = Event::Context(context);
        self.visited += 1;
        let stamp = self.visited;
        let mut stack = seeds.to_vec();
        stack.reverse();
        let mut threads = Vec::new();
        while let Some(thread) = stack.pop() {
            self.visited += 4;
            if thread >= self.visits.len() {
                threads.push(thread);
            } else if std::mem::replace(&mut self.visits[thread], stamp) != stamp {
                match self.nfa.nodes[thread] {
                    Node::Take { .. } => threads.push(thread),
                    Node::Split(ref branches) => stack.extend_from_slice(branches),
                    Node::Anchor { condition, next } => {
                        stack.extend((self.conditions.given(condition, event) == Condition::TRUE).then_some(next));
                    }
                    Node::Match(condition) => {
                        let ended = Ended { branch: self.nfa.owners[thread], back: 0, condition, is_empty: is_start };
                        threads.extend(self.given(ended, event));
                    }
                }
            }
        }
        if self.nfa.is_plain {
            threads.order();
            return threads;
        }
        self.prune(&threads)
    }

    /// Leaves out the threads that can no longer make a difference, and puts the rest in their standard order.
    fn prune(&mut self, threads: &[Thread]) -> Vec<Thread> {
        self.visited += 4 * threads.len();
        let holds = |thread: Thread| self.ended(thread).filter(|ended| ended.condition == Condition::TRUE);
        let mut kept = Vec::new();
        for group in threads.chunk_by(|&a, &b| self.branch(a) == self.branch(b)) {
            if self.nfa.branches[self.branch(group[0])].is_lazy {
                let cut = group.iter().position(|&thread| holds(thread).is_some()).unwrap_or(group.len());
                let mut seen = HashSet::new();
                kept.extend(group[..cut].iter().filter(|&&thread| thread < self.visits.len() || seen.insert(thread)));
                kept.extend(group.get(cut).filter(|&&thread| holds(thread).is_some_and(|ended| !ended.is_empty)));
            } else {
                let longest = group.iter().filter_map(|&thread| holds(thread)).map(|ended| ended.back).min();
                let matters = |ended: Ended| match longest {
                    _ if ended.is_empty => false,
                    Some(back) => ended.back < back || ended.back == back && ended.condition == Condition::TRUE,
                    None => true,
                };
                let mut group =
                    group.iter().copied().filter(|&thread| self.ended(thread).is_none_or(matters)).collect_vec();
                group.order();
                group.dedup();
                kept.extend(group);
            }
        }
        kept
    }

    /// The matches that a state announces, and for each class the seeds of the state that follows.
    pub fn step(&mut self, threads: &[Thread]) -> (Vec<Match>, Vec<Vec<Thread>>) {
        let shortest_pending = self.shortest_pending(threads);
        let mut matches = Vec::new();
        let mut next = vec![Vec::new(); self.contexts.len()];
        for &thread in threads {
            if let Some(&Node::Take { set, next: to }) = self.nfa.nodes.get(thread) {
                for &class in &self.conditions.members[set] {
                    next[class].push(to);
                }
            } else if let Some(ended) = self.ended(thread) {
                if Some(ended.back) > shortest_pending {
                    matches.push(Match { lexeme: self.nfa.branches[ended.branch].lexeme, back: ended.back });
                } else {
                    for (seeds, &to) in next.iter_mut().zip(&*self.successors(thread, ended)) {
                        seeds.extend(to);
                    }
                }
            }
        }
        (matches, next)
    }

    /// How far back the shortest pending thread ended.
    fn shortest_pending(&self, threads: &[Thread]) -> Option<usize> {
        if self.nfa.is_plain {
            return None;
        }
        let ended = threads.iter().filter_map(|&thread| self.ended(thread));
        ended.filter(|ended| ended.condition != Condition::TRUE).map(|ended| ended.back).max()
    }

    fn successors(&mut self, thread: Thread, ended: Ended) -> Rc<[Option<Thread>]> {
        if let Some(known) = self.successors.get(&thread) {
            return known.clone();
        }
        let classes = 0..self.contexts.len();
        let after = |class: usize| {
            let condition = self.conditions.given(ended.condition, Event::Character(class));
            self.given(Ended { back: ended.back + 1, condition, ..ended }, Event::Context(self.contexts[class]))
        };
        let successors: Rc<[Option<Thread>]> = classes.map(after).collect();
        self.successors.insert(thread, successors.clone());
        successors
    }

    /// The threads that match if the text ends here. `None` if the end of the text settles nothing.
    pub fn at_end(&mut self, threads: &[Thread]) -> Option<Vec<Thread>> {
        self.shortest_pending(threads)?;
        let left = threads.iter().filter_map(|&thread| self.given(self.ended(thread)?, Event::End)).collect_vec();
        Some(self.prune(&left))
    }
}
