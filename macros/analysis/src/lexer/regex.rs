//! A regular expression over characters or bytes, with look-ahead.
//!
//! A named part is shared by all that use it, so an expression can be exponentially larger than its source. What the
//! checks need to know is therefore worked out as each node is made, and never by a walk.

use std::rc::Rc;

use super::classes::Ranges;
use super::fault::Assertion;

pub enum Kind {
    /// One character of a set.
    Set(Ranges),
    Row(Vec<Rc<Regex>>),
    /// The branches, the preferred one first.
    Choice(Vec<Rc<Regex>>),
    Repeat(Rc<Regex>, Count),
    /// Takes nothing, and holds if the text goes on with a match of the body.
    Ahead(Rc<Regex>),
    /// Takes nothing, and holds unless the text goes on with a match of the body.
    NotAhead(Rc<Regex>),
    /// Takes nothing, and holds if this comes just before.
    After(Before),
}

#[derive(Clone, Copy)]
pub struct Count {
    pub min: u32,
    pub max: Option<u32>,
    pub is_lazy: bool,
}

/// What an assertion can ask of the text before it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Before {
    TextStart,
    LineStart,
    CarriageReturn,
    AsciiWord,
    UnicodeWord,
}

/// Those of [`Before`] that hold at some offset.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Context(u8);

impl Context {
    pub fn with(self, before: Before) -> Self {
        Self(self.0 | 1 << before as u8)
    }

    pub fn has(self, before: Before) -> bool {
        self == self.with(before)
    }
}

pub struct Regex {
    pub kind: Kind,
    pub facts: Facts,
}

#[derive(Clone, Copy)]
pub struct Facts {
    pub depth: usize,
    /// The most characters that a match takes, or [`Facts::UNBOUNDED`].
    pub longest: usize,
    /// The same, with those that it only looks at.
    pub reach: usize,
    /// `false` if every way through it has an empty set.
    pub is_possible: bool,
    /// Whether some way through it takes no character.
    pub may_be_empty: bool,
    /// Whether some such way has no look-ahead either.
    pub is_nullable: bool,
    pub is_lazy: bool,
    /// One of its look-aheads, if it has any.
    pub look_ahead: Option<Assertion>,
    /// A look-ahead after which it can still take a character.
    pub early_look_ahead: Option<Assertion>,
    pub has_anchor: bool,
    /// Whether it has an anchor after a character, or within a look-ahead.
    pub has_late_anchor: bool,
}

impl Facts {
    pub const UNBOUNDED: usize = usize::MAX;

    const EMPTY: Self = Self {
        depth: 0,
        longest: 0,
        reach: 0,
        is_possible: true,
        may_be_empty: true,
        is_nullable: true,
        is_lazy: false,
        look_ahead: None,
        early_look_ahead: None,
        has_anchor: false,
        has_late_anchor: false,
    };
    const CHARACTER: Self = Self { longest: 1, reach: 1, may_be_empty: false, is_nullable: false, ..Self::EMPTY };
    const NEVER: Self = Self { is_possible: false, may_be_empty: false, is_nullable: false, ..Self::EMPTY };

    pub fn has_assertion(&self) -> bool {
        self.has_anchor || self.look_ahead.is_some()
    }

    fn or(self, other: Self) -> Self {
        Self {
            depth: self.depth.max(other.depth),
            longest: self.longest.max(other.longest),
            reach: self.reach.max(other.reach),
            is_possible: self.is_possible || other.is_possible,
            may_be_empty: self.may_be_empty || other.may_be_empty,
            is_nullable: self.is_nullable || other.is_nullable,
            is_lazy: self.is_lazy || other.is_lazy,
            look_ahead: self.look_ahead.or(other.look_ahead),
            early_look_ahead: self.early_look_ahead.or(other.early_look_ahead),
            has_anchor: self.has_anchor || other.has_anchor,
            has_late_anchor: self.has_late_anchor || other.has_late_anchor,
        }
    }

    fn then(self, next: Self) -> Self {
        let either = self.or(next);
        Self {
            longest: self.longest.saturating_add(next.longest),
            reach: self.reach.max(self.longest.saturating_add(next.reach)),
            is_possible: self.is_possible && next.is_possible,
            may_be_empty: self.may_be_empty && next.may_be_empty,
            is_nullable: self.is_nullable && next.is_nullable,
            early_look_ahead: either.early_look_ahead.or(self.look_ahead.filter(|_| next.longest > 0)),
            has_late_anchor: either.has_late_anchor || self.longest > 0 && next.has_anchor,
            ..either
        }
    }

    fn repeated(self, count: Count) -> Self {
        let earlier_turns = count.max.map_or(Self::UNBOUNDED, |max| max.saturating_sub(1) as usize);
        let earlier = Self { longest: self.longest.saturating_mul(earlier_turns), ..self };
        let all = if earlier_turns == 0 { self } else { earlier.then(self) };
        let all = if count.min == 0 { all.or(Self::EMPTY) } else { all };
        Self { is_lazy: all.is_lazy || count.is_lazy, ..all }
    }

    /// Those of a look-ahead that has this body.
    fn looked_at(self) -> Self {
        Self {
            depth: self.depth,
            reach: self.reach,
            is_nullable: false,
            is_lazy: self.is_lazy,
            look_ahead: Some(Assertion::Group),
            has_late_anchor: self.has_anchor || self.has_late_anchor,
            ..Self::EMPTY
        }
    }
}

impl Regex {
    pub fn new(kind: Kind) -> Rc<Self> {
        let mut facts = match &kind {
            Kind::Set(ranges) => Facts { is_possible: !ranges.is_empty(), ..Facts::CHARACTER },
            Kind::Row(items) => items.iter().fold(Facts::EMPTY, |facts, item| facts.then(item.facts)),
            Kind::Choice(branches) => branches.iter().fold(Facts::NEVER, |facts, branch| facts.or(branch.facts)),
            Kind::Repeat(body, count) => body.facts.repeated(*count),
            Kind::Ahead(body) | Kind::NotAhead(body) => body.facts.looked_at(),
            Kind::After(before) => {
                Facts { has_anchor: matches!(before, Before::TextStart | Before::LineStart), ..Facts::EMPTY }
            }
        };
        facts.depth += 1;
        Rc::new(Self { kind, facts })
    }

    /// An assertion such as `\b`, spelt out in simpler ones.
    pub fn assertion(assertion: Assertion, meaning: Rc<Self>) -> Rc<Self> {
        let facts = Facts { look_ahead: Some(assertion), ..meaning.facts.looked_at() };
        Rc::new(Self { kind: Kind::Ahead(meaning), facts })
    }
}
