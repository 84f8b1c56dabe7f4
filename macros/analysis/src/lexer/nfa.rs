//! Thompson's construction, over sets of characters or of bytes.

use std::collections::HashMap;

use regex_syntax::hir::{Class, Hir, HirKind, Repetition};
use regex_syntax::utf8::Utf8Sequences;

use super::classes::Ranges;
use super::lexicon::{Lexeme, Lexicon};
use crate::limits;

pub enum Node {
    /// Takes a character of this set, an index into [`Nfa::sets`].
    Take {
        set: usize,
        next: usize,
    },
    /// Goes on to all of these nodes, and takes nothing.
    Split(Vec<usize>),
    Match,
}

pub struct Nfa {
    pub nodes: Vec<Node>,
    /// The lexeme that each node belongs to.
    pub owners: Vec<Lexeme>,
    /// For each mode, the first nodes of its lexemes.
    pub starts: Vec<Vec<usize>>,
    pub sets: Vec<Ranges>,
    numbers: HashMap<Ranges, usize>,
    bytes: bool,
}

impl Nfa {
    /// Fails with the lexeme that has the most nodes if there are too many.
    pub fn new(lexicon: &Lexicon, patterns: &[(Lexeme, Hir)]) -> Result<Self, Lexeme> {
        let mut nfa = Self {
            nodes: Vec::new(),
            owners: Vec::new(),
            starts: vec![Vec::new(); lexicon.modes],
            sets: Vec::new(),
            numbers: HashMap::new(),
            bytes: lexicon.bytes,
        };
        for (lexeme, hir) in patterns {
            let start = nfa.add(Node::Match).and_then(|end| nfa.compile(hir, end));
            nfa.owners.resize(nfa.nodes.len(), *lexeme);
            let Some(start) = start else {
                return Err(nfa.owners.chunk_by(Lexeme::eq).max_by_key(|run| run.len()).map_or(*lexeme, |run| run[0]));
            };
            nfa.starts[lexicon.lexemes[*lexeme].mode].push(start);
        }
        Ok(nfa)
    }

    fn add(&mut self, node: Node) -> Option<usize> {
        self.nodes.push(node);
        (self.nodes.len() <= limits::PATTERN_NODES).then_some(self.nodes.len() - 1)
    }

    fn set(&mut self, ranges: Ranges) -> usize {
        *self.numbers.entry(ranges).or_insert_with_key(|ranges| {
            self.sets.push(ranges.clone());
            self.sets.len() - 1
        })
    }

    /// A chain of nodes that takes one character from each range.
    fn chain(&mut self, ranges: impl DoubleEndedIterator<Item = (u32, u32)>, next: usize) -> Option<usize> {
        ranges.rev().try_fold(next, |next, range| {
            let set = self.set(vec![range]);
            self.add(Node::Take { set, next })
        })
    }

    /// The node that matches `hir` and goes on to `next`.
    fn compile(&mut self, hir: &Hir, next: usize) -> Option<usize> {
        let single = |unit: u32| (unit, unit);
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => self.add(Node::Split(vec![next])),
            HirKind::Literal(text) if self.bytes => self.chain(text.0.iter().map(|&it| single(it.into())), next),
            HirKind::Literal(text) => {
                self.chain(String::from_utf8_lossy(&text.0).chars().map(|it| single(it.into())), next)
            }
            HirKind::Class(class) => self.class(class, next),
            HirKind::Capture(capture) => self.compile(&capture.sub, next),
            HirKind::Concat(parts) => parts.iter().rev().try_fold(next, |next, part| self.compile(part, next)),
            HirKind::Alternation(branches) => {
                let starts: Option<Vec<usize>> = branches.iter().map(|branch| self.compile(branch, next)).collect();
                self.add(Node::Split(starts?))
            }
            HirKind::Repetition(repetition) => self.repetition(repetition, next),
        }
    }

    fn class(&mut self, class: &Class, next: usize) -> Option<usize> {
        let ranges = match class {
            Class::Bytes(class) => class.iter().map(|range| (range.start().into(), range.end().into())).collect(),
            Class::Unicode(class) if self.bytes => {
                let encodings = class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end()));
                let starts: Option<Vec<usize>> = encodings
                    .map(|bytes| self.chain(bytes.as_slice().iter().map(|it| (it.start.into(), it.end.into())), next))
                    .collect();
                return self.add(Node::Split(starts?));
            }
            Class::Unicode(class) => class.iter().map(|range| (range.start().into(), range.end().into())).collect(),
        };
        let set = self.set(ranges);
        self.add(Node::Take { set, next })
    }

    fn repetition(&mut self, repetition: &Repetition, next: usize) -> Option<usize> {
        let mut start = next;
        let mut required = repetition.min;
        if let Some(max) = repetition.max {
            for _ in repetition.min..max {
                let body = self.compile(&repetition.sub, start)?;
                start = self.add(Node::Split(vec![body, next]))?;
            }
        } else {
            let split = self.add(Node::Split(Vec::new()))?;
            let body = self.compile(&repetition.sub, split)?;
            self.nodes[split] = Node::Split(vec![body, next]);
            // The loop's own body serves as the last required copy.
            (start, required) = if required == 0 { (split, 0) } else { (body, required - 1) };
        }
        (0..required).try_fold(start, |start, _| self.compile(&repetition.sub, start))
    }
}
