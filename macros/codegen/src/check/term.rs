//! An item whose names have been resolved.

use gramlet_analysis::grammar::Terminal;

use super::Checked;
use crate::diagnostic::Place;

#[derive(Clone, Debug)]
pub struct Term {
    pub kind: Kind,
    /// The arguments, the operand, the items of a row, or the rows of a choice.
    pub parts: Vec<Term>,
    pub place: Place,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Token(Terminal),
    /// By its place in [`Checked::rules`].
    Rule(usize),
    /// The place and name of one of the rule's parameters.
    Parameter(usize, String),
    Row,
    Choice,
    Optional,
    Star,
    Plus,
    Separated(Separated),
    /// A mistake that has been reported.
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq)]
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

impl Term {
    /// Calls `visitor` with this term and all those within it.
    pub fn visit<'t>(&'t self, visitor: &mut impl FnMut(&'t Self)) {
        visitor(self);
        self.parts.iter().for_each(|part| part.visit(visitor));
    }

    pub fn size(&self) -> usize {
        1 + self.parts.iter().map(Self::size).sum::<usize>()
    }

    pub fn contains(&self, wanted: &impl Fn(&Kind) -> bool) -> bool {
        wanted(&self.kind) || self.parts.iter().any(|part| part.contains(wanted))
    }

    pub fn substitute(&self, arguments: &[Self]) -> Self {
        match self.kind {
            Kind::Parameter(place, _) => arguments[place].clone(),
            _ => self.with(self.kind.clone(), self.parts.iter().map(|part| part.substitute(arguments)).collect()),
        }
    }

    /// Another term at the same place.
    pub fn with(&self, kind: Kind, parts: Vec<Self>) -> Self {
        Self { kind, parts, place: self.place }
    }
}

impl Checked<'_> {
    /// A term as the grammar would spell it. Terms that are spelt alike are the same.
    pub fn spell(&self, term: &Term) -> String {
        let list =
            |separator: &str| term.parts.iter().map(|part| self.spell(part)).collect::<Vec<String>>().join(separator);
        match &term.kind {
            Kind::Token(terminal) => self.tokens[*terminal].name.clone(),
            Kind::Rule(rule) if term.parts.is_empty() => self.rules[*rule].name.clone(),
            Kind::Rule(rule) => format!("{}<{}>", self.rules[*rule].name, list(", ")),
            Kind::Separated(form) => format!("{}<{}>", form.name(), list(", ")),
            Kind::Parameter(_, name) => name.clone(),
            Kind::Row => format!("({})", list(" ")),
            Kind::Choice => {
                let rows: Vec<String> = term.parts.iter().map(|row| self.spell_row(&row.parts)).collect();
                format!("({})", rows.join(" | "))
            }
            Kind::Optional => list("") + "?",
            Kind::Star => list("") + "*",
            Kind::Plus => list("") + "+",
            Kind::Unknown => "_".to_owned(),
        }
    }

    pub fn spell_row(&self, terms: &[Term]) -> String {
        terms.iter().map(|term| self.spell(term)).collect::<Vec<String>>().join(" ")
    }
}
