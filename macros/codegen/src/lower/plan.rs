//! An alternative as a tree of rows and choices over plain symbols.
//!
//! ```text
//! a:"x"? b => f(a)        row, calling f(item 0)
//!                         ├ choice
//!                         │ ├ row "x", giving Some(item 0)
//!                         │ └ empty row, giving None
//!                         └ b
//! ```
//!
//! A path through the plan takes one branch of each choice that it meets. This one has two: `"x" b` and `b`.

use gramlet_analysis::grammar::Symbol;
use gramlet_analysis::precedence::Precedence;

use super::recipe::{Call, Layout, Recipe, Value};

/// The precedence that a path has so far.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Level {
    /// It has passed no token and no `#[prec]`.
    Unset,
    /// That of the last token, which may have none, or of a `#[prec]` that ended after it.
    Set(Option<Precedence>),
}

impl Level {
    pub fn precedence(self) -> Option<Precedence> {
        match self {
            Self::Set(precedence) => precedence,
            Self::Unset => None,
        }
    }
}

pub enum Plan {
    /// Its `value` is `Item(0)`, unless that is known without the text.
    Symbol { symbol: Symbol, value: Value, level: Level },
    /// `forced` is what `#[prec]` says. `spliced` is the number of the alternative that it is, if that has been inlined.
    Row { items: Vec<Plan>, recipe: Recipe, forced: Option<Precedence>, spliced: Option<usize> },
    /// `name` is how the grammar spells it.
    Choice { branches: Vec<Plan>, name: String },
}

impl Plan {
    /// Matches nothing, and has this value.
    pub(super) fn empty(value: Value) -> Self {
        Self::Row { items: Vec::new(), recipe: Recipe::of(value), forced: None, spliced: None }
    }

    pub(super) fn choice(mut branches: Vec<Self>, name: String) -> Self {
        if branches.len() == 1 { branches.remove(0) } else { Self::Choice { branches, name } }
    }

    /// Matches the same, and wraps the value.
    pub(super) fn map(self, wrap: impl FnOnce(Box<Value>) -> Value) -> Self {
        Self::Row { items: vec![self], recipe: Recipe::of(wrap(Box::new(Value::Item(0)))), forced: None, spliced: None }
    }

    /// The same, as an alternative that is inlined.
    pub(super) fn spliced(self, alternative: usize) -> Self {
        Self::Row { items: vec![self], recipe: Recipe::of(Value::Item(0)), forced: None, spliced: Some(alternative) }
    }

    /// The number of symbols on its longest path.
    pub(super) fn length(&self) -> usize {
        match self {
            Self::Symbol { .. } => 1,
            Self::Row { items, .. } => items.iter().map(Self::length).sum(),
            Self::Choice { branches, .. } => branches.iter().map(Self::length).max().unwrap_or(0),
        }
    }

    /// Whether it holds an action, apart from that of its outermost row.
    pub(super) fn has_inlined_calls(&self) -> bool {
        let has_calls = |part: &Self| {
            matches!(part, Self::Row { recipe, .. } if !recipe.calls.is_empty()) || part.has_inlined_calls()
        };
        match self {
            Self::Symbol { .. } => false,
            Self::Row { items: parts, .. } | Self::Choice { branches: parts, .. } => parts.iter().any(has_calls),
        }
    }

    /// Whether some path through it ends with a precedence.
    pub(super) fn is_ranked(&self) -> bool {
        match self {
            Self::Symbol { level, .. } => level.precedence().is_some(),
            Self::Row { forced: Some(_), .. } => true,
            Self::Row { items, .. } => {
                let last_to_set = items.iter().rposition(Self::always_sets_level).unwrap_or(0);
                items[last_to_set..].iter().any(Self::is_ranked)
            }
            Self::Choice { branches, .. } => branches.iter().any(Self::is_ranked),
        }
    }

    fn always_sets_level(&self) -> bool {
        match self {
            Self::Symbol { level, .. } => *level != Level::Unset,
            Self::Row { items, forced, .. } => forced.is_some() || items.iter().any(Self::always_sets_level),
            Self::Choice { branches, .. } => branches.iter().all(Self::always_sets_level),
        }
    }

    /// The recipe of the path that takes these branches, in terms of that path's symbols.
    pub(super) fn recipe(&self, branches: &[usize]) -> Recipe {
        let mut walk = Walk { branches: branches.iter(), symbols: 0, calls: Vec::new() };
        let value = walk.value(self);
        Recipe { calls: walk.calls, value }
    }
}

/// Follows one path from left to right.
struct Walk<'p> {
    /// Those of the choices that are still ahead.
    branches: std::slice::Iter<'p, usize>,
    /// How many have been passed.
    symbols: usize,
    calls: Vec<Call>,
}

impl Walk<'_> {
    fn value(&mut self, plan: &Plan) -> Value {
        match plan {
            Plan::Symbol { value, .. } => {
                self.symbols += 1;
                if let Value::Item(_) = value { Value::Item(self.symbols - 1) } else { value.clone() }
            }
            Plan::Choice { branches, .. } => {
                let taken = *self.branches.next().expect("a path has a branch for each choice that it meets");
                self.value(&branches[taken])
            }
            Plan::Row { items, recipe, .. } => {
                let mut values = Vec::new();
                let mut bounds = vec![self.symbols];
                for item in items {
                    values.push(self.value(item));
                    bounds.push(self.symbols);
                }
                let layout = Layout { values, bounds, calls: self.calls.len() };
                self.calls.extend(recipe.calls.iter().map(|call| layout.call(call)));
                layout.value(&recipe.value)
            }
        }
    }
}
