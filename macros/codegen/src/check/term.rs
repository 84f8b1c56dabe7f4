//! An item whose names have been resolved.

use std::hash::{Hash, Hasher};

use gramlet_analysis::grammar::Terminal;
use gramlet_analysis::vectors::CollectVec;

use crate::diagnostic::Place;

/// Two terms are equal if they have the same structure, wherever they were written.
#[derive(Clone, Debug)]
pub struct Term {
    pub kind: Kind,
    /// The arguments, the operand, the items of a row, or the rows of a choice.
    pub parts: Vec<Term>,
    pub place: Place,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Token(Terminal),
    /// By its index among the grammar's rules.
    Rule(usize),
    /// The index and name of one of the rule's parameters.
    Parameter(usize, String),
    Row,
    Choice,
    Optional,
    Star,
    Plus,
    Separated(Separated),
    /// `text<item>`.
    Text,
    /// A mistake that has been reported.
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Separated {
    Any,
    AtLeastOne,
    Trailing,
}

impl Separated {
    pub const ALL: [Self; 3] = [Self::Any, Self::AtLeastOne, Self::Trailing];

    pub fn name(self) -> &'static str {
        match self {
            Self::Any => "sep",
            Self::AtLeastOne => "sep1",
            Self::Trailing => "sep_trailing",
        }
    }
}

impl PartialEq for Term {
    fn eq(&self, other: &Self) -> bool {
        self.kind == other.kind && self.parts == other.parts
    }
}

impl Eq for Term {}

impl Hash for Term {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.kind.hash(state);
        self.parts.hash(state);
    }
}

impl Term {
    /// Calls `visitor` with this term and all those within it.
    pub fn visit<'t>(&'t self, visitor: &mut impl FnMut(&'t Self)) {
        visitor(self);
        for part in &self.parts {
            part.visit(visitor);
        }
    }

    pub fn size(&self) -> usize {
        1 + self.parts.iter().map(Self::size).sum::<usize>()
    }

    /// Whether it is `()`.
    pub fn is_nothing(&self) -> bool {
        self.kind == Kind::Row && self.parts.is_empty()
    }

    /// Whether it holds a mistake, so that its type is not known.
    pub fn has_unknown(&self) -> bool {
        self.kind == Kind::Unknown || self.parts.iter().any(Self::has_unknown)
    }

    pub fn substitute(&self, arguments: &[Self]) -> Self {
        match self.kind {
            Kind::Parameter(index, _) => arguments[index].clone(),
            _ => self.with(self.kind.clone(), self.parts.iter().map(|part| part.substitute(arguments)).collect_vec()),
        }
    }

    /// Another term at the same place.
    pub fn with(&self, kind: Kind, parts: Vec<Self>) -> Self {
        Self { kind, parts, place: self.place }
    }
}
