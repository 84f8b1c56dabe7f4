//! What a reduction does, in terms of the symbols of its production.

use std::ops::Range;

#[derive(Clone, Debug, Default)]
pub struct Recipe {
    /// Those of the `#[inline]` rules from left to right, and then the alternative's own. They run even if their
    /// results are not needed.
    pub calls: Vec<Call>,
    /// This is built only if some other recipe needs it.
    pub value: Value,
}

#[derive(Clone, Debug)]
pub struct Call {
    pub action: usize,
    pub arguments: Vec<Value>,
    /// The symbols that its alternative covers.
    pub symbols: Range<usize>,
}

/// An expression with no effects. Numbers are places among the production's symbols, or among its calls.
#[derive(Clone, Debug, Default)]
pub enum Value {
    #[default]
    Unit,
    Literal(String),
    Symbol(usize),
    /// A field of a symbol's tuple.
    Field(usize, usize),
    Result(usize),
    Span(Range<usize>),
    /// The text at a span.
    Text(Box<Value>),
    Tuple(Vec<Value>),
    Some(Box<Value>),
    None,
    EmptyList,
    Singleton(Box<Value>),
    /// The list that is the first symbol, with one more item.
    Append(Box<Value>),
    /// Passed through an action that only changes how its type is spelt, so that rustc reports a mismatch there.
    Coerce(usize, Box<Value>),
}

impl Value {
    /// Calls `visitor` with this value and all those within it.
    pub fn visit(&self, visitor: &mut impl FnMut(&Self)) {
        visitor(self);
        match self {
            Self::Text(inner)
            | Self::Some(inner)
            | Self::Singleton(inner)
            | Self::Append(inner)
            | Self::Coerce(_, inner) => {
                inner.visit(visitor);
            }
            Self::Tuple(fields) => fields.iter().for_each(|field| field.visit(visitor)),
            _ => {}
        }
    }

    /// The same value, in a production where some symbols and calls come before its own.
    pub fn after(&self, symbols: usize, calls: usize) -> Self {
        let moved = |inner: &Self| Box::new(inner.after(symbols, calls));
        match self {
            Self::Symbol(place) => Self::Symbol(place + symbols),
            Self::Field(place, field) => Self::Field(place + symbols, *field),
            Self::Result(place) => Self::Result(place + calls),
            Self::Span(range) => Self::Span(range.start + symbols..range.end + symbols),
            Self::Text(span) => Self::Text(moved(span)),
            Self::Tuple(fields) => Self::Tuple(fields.iter().map(|field| field.after(symbols, calls)).collect()),
            Self::Some(inner) => Self::Some(moved(inner)),
            Self::Singleton(item) => Self::Singleton(moved(item)),
            Self::Coerce(action, inner) => Self::Coerce(*action, moved(inner)),
            Self::Unit | Self::Literal(_) | Self::None | Self::EmptyList | Self::Append(_) => self.clone(),
        }
    }

    /// The symbol whose value this takes, apart from those that the values within it take.
    pub fn symbol(&self) -> Option<usize> {
        match *self {
            Self::Symbol(place) | Self::Field(place, _) => Some(place),
            Self::Append(_) => Some(0),
            _ => None,
        }
    }
}

impl Call {
    pub fn after(&self, symbols: usize, calls: usize) -> Self {
        Self {
            action: self.action,
            arguments: self.arguments.iter().map(|argument| argument.after(symbols, calls)).collect(),
            symbols: self.symbols.start + symbols..self.symbols.end + symbols,
        }
    }
}
