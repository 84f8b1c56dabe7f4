//! The subset construction.
//!
//! A state is named by only those nodes that take a character or match, so the first turn of a loop and its later
//! turns are one state. That leaves little for minimisation to do, and it is not done.

use std::collections::{HashMap, HashSet, VecDeque};

use regex_syntax::hir::Hir;

use super::classes::Classes;
use super::lexicon::{Lexeme, Lexicon, Spelling};
use super::nfa::{Nfa, Node};
use crate::limits;

/// How many nodes and cells the construction may visit. Few states can still be costly if each holds many nodes.
const WORK: usize = 12_000_000;

#[derive(Debug)]
pub struct DfaState {
    /// For each class, the next state.
    pub moves: Vec<usize>,
    /// The lexemes that match here, the winner first.
    pub matches: Vec<Lexeme>,
}

/// State 0 is dead, and state `1 + mode` starts a mode.
#[derive(Debug)]
pub struct Dfa {
    pub classes: Classes,
    pub states: Vec<DfaState>,
    modes: usize,
}

impl Dfa {
    pub const DEAD: usize = gramlet_tables::Lexer::DEAD;

    pub fn start(mode: usize) -> usize {
        gramlet_tables::Lexer::start(mode)
    }

    /// The states that a text passes through from a state, one after each of its characters or bytes.
    pub fn walk(&self, mut state: usize, text: &str) -> Vec<usize> {
        let units: Vec<u32> = if self.classes.is_bytes() {
            text.bytes().map(u32::from).collect()
        } else {
            text.chars().map(u32::from).collect()
        };
        let step = |unit: u32| {
            state = self.states[state].moves[self.classes.of(unit)];
            state
        };
        units.into_iter().map(step).collect()
    }

    /// Fails with the lexeme that is most to blame if the automaton grows too large.
    pub(super) fn new(lexicon: &Lexicon, patterns: &[(Lexeme, Hir)]) -> Result<Self, Lexeme> {
        let nfa = Nfa::new(lexicon, patterns)?;
        let (classes, members) = Classes::new(&nfa.sets, lexicon.bytes);
        let mut subsets = Subsets {
            nfa: &nfa,
            all: vec![Vec::new()],
            numbers: HashMap::new(),
            visits: vec![0; nfa.nodes.len()],
            work: 0,
        };
        for starts in &nfa.starts {
            let subset = subsets.closure(starts.clone());
            subsets.all.push(subset);
        }
        let mut states = Vec::new();
        while let Some(subset) = subsets.all.get(states.len()) {
            let mut next = vec![Vec::new(); classes.count];
            let mut matches = Vec::new();
            for &node in subset {
                match nfa.nodes[node] {
                    Node::Take { set, next: to } => members[set].iter().for_each(|&class| next[class].push(to)),
                    Node::Match => matches.push(nfa.owners[node]),
                    Node::Split(_) => {}
                }
            }
            matches.sort_by_key(|&it| (matches!(lexicon.lexemes[it].spelling, Spelling::Pattern(_)), it));
            let mut known = HashMap::new();
            let moves = next.into_iter().map(|nodes| {
                subsets.work += 1 + nodes.len();
                if nodes.is_empty() {
                    Self::DEAD
                } else {
                    *known.entry(nodes).or_insert_with_key(|it| subsets.state(it))
                }
            });
            states.push(DfaState { moves: moves.collect(), matches });
            if subsets.all.len() > limits::LEXER_STATES
                || subsets.work > WORK
                || classes.count > limits::CHARACTER_CLASSES
            {
                return Err(subsets.busiest());
            }
        }
        Ok(Self { classes, states, modes: lexicon.modes })
    }

    /// Each live state with a shortest text that leads to it, the shortest first.
    pub(super) fn shortest_texts(&self) -> Vec<(usize, String)> {
        let representatives = self.classes.representatives();
        let mut seen: Vec<bool> = (0..self.states.len()).map(|state| state <= self.modes).collect();
        let mut queue: VecDeque<(usize, String)> = (0..self.modes).map(|it| (Self::start(it), String::new())).collect();
        let mut texts = Vec::new();
        while let Some((state, text)) = queue.pop_front() {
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
    all: Vec<Vec<usize>>,
    numbers: HashMap<Vec<usize>, usize>,
    /// For each node, the value of `work` when the last closure that visited it began.
    visits: Vec<usize>,
    work: usize,
}

impl Subsets<'_> {
    fn closure(&mut self, mut pending: Vec<usize>) -> Vec<usize> {
        self.work += 1;
        let stamp = self.work;
        let mut subset = Vec::new();
        while let Some(node) = pending.pop() {
            self.work += 4;
            if std::mem::replace(&mut self.visits[node], stamp) != stamp {
                match &self.nfa.nodes[node] {
                    Node::Split(branches) => pending.extend_from_slice(branches),
                    Node::Take { .. } | Node::Match => subset.push(node),
                }
            }
        }
        subset.sort_unstable();
        subset
    }

    fn state(&mut self, nodes: &[usize]) -> usize {
        let subset = self.closure(nodes.to_vec());
        *self.numbers.entry(subset).or_insert_with_key(|subset| {
            self.all.push(subset.clone());
            self.all.len() - 1
        })
    }

    /// The lexeme that would have the most states on its own.
    fn busiest(&self) -> Lexeme {
        let owners: &[Lexeme] = &self.nfa.owners;
        let parts: HashSet<&[usize]> =
            self.all.iter().flat_map(|subset| subset.chunk_by(|&a, &b| owners[a] == owners[b])).collect();
        let mut blamed: Vec<Lexeme> = parts.into_iter().map(|part| owners[part[0]]).collect();
        blamed.sort_unstable();
        blamed.chunk_by(Lexeme::eq).max_by_key(|run| run.len()).map_or(Lexeme(0), |run| run[0])
    }
}
