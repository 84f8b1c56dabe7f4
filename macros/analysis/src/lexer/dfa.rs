//! The subset construction.
//!
//! A state is named by only those nodes that take a character or match, so the first turn of a loop and its later
//! turns are one state. That leaves little for minimisation to do, and it is not done.

use std::collections::{HashMap, HashSet, VecDeque};

use gramlet_tables::Preceding;

use super::classes::Classes;
use super::lexicon::{Lexeme, Lexicon, Spelling};
use super::nfa::Nfa;
use super::pattern::Pattern;
use super::regex::{Before, Context};
use super::threads::{Match, Thread, Threads};
use crate::limits;
use crate::vectors::{CollectVec, Order};

/// How many nodes and cells the construction may visit. Few states can still be costly if each holds many nodes.
const WORK: usize = 12_000_000;

#[derive(Debug)]
pub struct DfaState {
    /// For each class, the next state.
    pub moves: Vec<usize>,
    /// What matches here, the winner first. It is longer than what any earlier state has matched.
    pub matches: Vec<Match>,
    /// The state whose matches count if the text ends here. It is this one, unless a look-ahead is pending.
    pub at_end: usize,
}

impl DfaState {
    pub fn winner(&self) -> Option<Lexeme> {
        self.matches.first().map(|first| first.lexeme)
    }
}

/// State 0 is dead, and state `1 + mode` starts a mode.
#[derive(Debug)]
pub struct Dfa {
    pub classes: Classes,
    pub states: Vec<DfaState>,
    /// For each mode, its start state after each of [`Preceding`]. Empty if that never matters.
    pub starts: Vec<Vec<usize>>,
    /// The last start state. No move leads to one.
    last_start: usize,
}

impl Dfa {
    pub const DEAD: usize = gramlet_tables::Lexer::DEAD;

    pub fn start(mode: usize) -> usize {
        gramlet_tables::Lexer::start(mode)
    }

    /// The different states in which a token of a mode can begin.
    pub fn starts_of(&self, mode: usize) -> Vec<usize> {
        let mut starts = vec![Self::start(mode)];
        starts.extend(self.starts.get(mode).into_iter().flatten());
        starts.order();
        starts.dedup();
        starts
    }

    /// The lexemes that match all of a text in a mode, the winner first. The text stands alone.
    pub fn matches_of(&self, mode: usize, text: &str) -> Vec<Lexeme> {
        let start = self.starts.get(mode).map_or(Self::start(mode), |it| it[Preceding::Nothing.column()]);
        let end = self.walk(start, text).last().map_or(Self::DEAD, |&last| self.states[last].at_end);
        self.states[end].matches.iter().filter(|it| it.back == 0).map(|it| it.lexeme).collect_vec()
    }

    /// The states that a text passes through from a state, one after each of its characters or bytes.
    pub fn walk(&self, mut state: usize, text: &str) -> Vec<usize> {
        let units: Vec<u32> = if self.classes.is_bytes() {
            text.bytes().map(u32::from).collect_vec()
        } else {
            text.chars().map(u32::from).collect_vec()
        };
        let step = |unit: u32| {
            state = self.states[state].moves[self.classes.of(unit)];
            state
        };
        units.into_iter().map(step).collect_vec()
    }

    /// Fails with the lexeme that is most to blame if the automaton grows too large.
    pub(super) fn new(lexicon: &Lexicon, patterns: &[(Lexeme, Pattern)]) -> Result<Self, Lexeme> {
        let (nfa, conditions) = Nfa::new(lexicon, patterns)?;
        let (classes, members) = Classes::new(&nfa.sets, lexicon.bytes);
        let threads = Threads::new(&nfa, conditions, members, classes.count);
        let mut subsets = Subsets { nfa: &nfa, threads, all: vec![Vec::new()], numbers: HashMap::new() };
        let starts = subsets.starts();
        let last_start = subsets.all.len() - 1;
        subsets.numbers.insert(Vec::new(), Self::DEAD);
        let mut states = Vec::new();
        let mut cells = 0;
        while let Some(subset) = subsets.all.get(states.len()) {
            let (mut matches, next) = subsets.threads.step(subset);
            matches.order_by_key(|it| {
                (it.back, matches!(lexicon.lexemes[it.lexeme].spelling, Spelling::Pattern(_)), it.lexeme)
            });
            matches.dedup();
            let at_end = subsets.threads.at_end(subset).map_or(states.len(), |subset| subsets.number(subset));
            let mut known = HashMap::new();
            let moves = next.into_iter().enumerate().map(|(class, seeds)| {
                cells += 1 + seeds.len();
                if seeds.is_empty() {
                    return Self::DEAD;
                }
                *known.entry((seeds, subsets.threads.contexts[class])).or_insert_with_key(|(seeds, context)| {
                    let subset = subsets.threads.closure(seeds, *context, false);
                    subsets.number(subset)
                })
            });
            states.push(DfaState { moves: moves.collect_vec(), matches, at_end });
            if subsets.all.len() > limits::LEXER_STATES
                || cells + subsets.threads.work() > WORK
                || classes.count > limits::CHARACTER_CLASSES
            {
                return Err(subsets.busiest());
            }
        }
        Ok(Self { classes, states, starts, last_start })
    }

    /// Each live state with a shortest text that leads to it, the shortest first.
    pub(super) fn shortest_texts(&self) -> Vec<(usize, String)> {
        let representatives = self.classes.representatives();
        let mut seen = (0..self.states.len()).map(|state| state <= self.last_start).collect_vec();
        let mut queue: VecDeque<(usize, String)> = (1..=self.last_start).map(|it| (it, String::new())).collect();
        let mut texts = Vec::new();
        while let Some((state, text)) = queue.pop_front() {
            let at_end = self.states[state].at_end;
            if !std::mem::replace(&mut seen[at_end], true) {
                queue.push_front((at_end, text.clone()));
            }
            for &(class, letter) in &representatives {
                let next = self.states[state].moves[class];
                if !std::mem::replace(&mut seen[next], true) {
                    queue.push_back((next, format!("{text}{letter}")));
                }
            }
            texts.push((state, text));
        }
        texts
    }
}

struct Subsets<'a> {
    nfa: &'a Nfa,
    threads: Threads<'a>,
    all: Vec<Vec<Thread>>,
    numbers: HashMap<Vec<Thread>, usize>,
}

impl Subsets<'_> {
    fn number(&mut self, subset: Vec<Thread>) -> usize {
        *self.numbers.entry(subset).or_insert_with_key(|subset| {
            self.all.push(subset.clone());
            self.all.len() - 1
        })
    }

    /// Adds the usual start state of each mode, and then those that an assertion makes different. Gives [`Dfa::starts`].
    fn starts(&mut self) -> Vec<Vec<usize>> {
        for seeds in &self.nfa.starts {
            self.all.push(self.threads.closure(seeds, Context::default(), true));
        }
        if self.nfa.contexts.is_empty() {
            return Vec::new();
        }
        let line_start = Context::default().with(Before::LineStart);
        let mut contexts = vec![line_start; Preceding::Class(self.threads.contexts.len()).column()];
        contexts[Preceding::Nothing.column()] = line_start.with(Before::TextStart);
        contexts[Preceding::Class(0).column()..].copy_from_slice(&self.threads.contexts);
        let mut starts = Vec::new();
        for (mode, seeds) in self.nfa.starts.iter().enumerate() {
            self.numbers.insert(self.all[Dfa::start(mode)].clone(), Dfa::start(mode));
            let mut known = HashMap::new();
            let start = |&context: &Context| {
                *known.entry(context).or_insert_with(|| {
                    let subset = self.threads.closure(seeds, context, true);
                    self.number(subset)
                })
            };
            starts.push(contexts.iter().map(start).collect_vec());
            self.numbers.clear();
        }
        if self.all.len() > Dfa::start(self.nfa.starts.len()) { starts } else { Vec::new() }
    }

    /// The lexeme that would have the most states on its own.
    fn busiest(&self) -> Lexeme {
        let owner = |thread: Thread| self.nfa.branches[self.threads.branch(thread)].lexeme;
        let parts: HashSet<&[Thread]> =
            self.all.iter().flat_map(|subset| subset.chunk_by(|&a, &b| owner(a) == owner(b))).collect();
        let mut blamed = parts.into_iter().map(|part| owner(part[0])).collect_vec();
        blamed.order();
        blamed.chunk_by(Lexeme::eq).max_by_key(|run| run.len()).map_or(Lexeme(0), |run| run[0])
    }
}
