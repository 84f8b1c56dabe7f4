//! How a value is made from a row of items. The items are the symbols of a production, or the parts of a plan's row.

use std::ops::Range;

use gramlet_analysis::vectors::CollectVec;

#[derive(Clone, Debug, Default)]
pub struct Recipe {
    /// The actions to run: those of the `#[inline]` rules from left to right, and then the alternative's own. They run
    /// even if their results are not needed.
    pub calls: Vec<Call>,
    /// This is built only if some other recipe needs it.
    pub value: Value,
}

#[derive(Clone, Debug)]
pub struct Call {
    pub action: usize,
    pub arguments: Vec<Value>,
    /// The items that its alternative covers. If it fails, the error has their span.
    pub items: Range<usize>,
}

/// An expression with no effects.
#[derive(Clone, Debug, Default)]
pub enum Value {
    #[default]
    Unit,
    Literal(String),
    /// The value of the item with this index.
    Item(usize),
    /// The result of the call with this index.
    Result(usize),
    Span(Range<usize>),
    /// The text that some items cover.
    Text(Range<usize>),
    Tuple(Vec<Value>),
    Some(Box<Value>),
    None,
    EmptyList,
    Singleton(Box<Value>),
    /// The list that is the first item, with one more element.
    Append(Box<Value>),
    /// Passed through an action that only changes how its type is spelt, so that rustc reports a mismatch there.
    Coerce(usize, Box<Value>),
}

/// Where the items of a plan's row have ended up in a production.
pub struct Layout {
    pub values: Vec<Value>,
    /// Item `n` covers the symbols `bounds[n]..bounds[n + 1]`.
    pub bounds: Vec<usize>,
    /// How many of the production's calls come before the row's own.
    pub calls: usize,
}

impl Layout {
    fn symbols(&self, items: &Range<usize>) -> Range<usize> {
        self.bounds[items.start]..self.bounds[items.end]
    }

    /// The same call, in terms of the production.
    pub fn call(&self, call: &Call) -> Call {
        let arguments = call.arguments.iter().map(|argument| self.value(argument)).collect_vec();
        Call { action: call.action, arguments, items: self.symbols(&call.items) }
    }

    /// The same value, in terms of the production.
    pub fn value(&self, value: &Value) -> Value {
        let boxed = |inner: &Value| Box::new(self.value(inner));
        match value {
            Value::Item(index) => self.values[*index].clone(),
            Value::Result(index) => Value::Result(self.calls + index),
            Value::Span(items) => Value::Span(self.symbols(items)),
            Value::Text(items) => Value::Text(self.symbols(items)),
            Value::Tuple(fields) => Value::Tuple(fields.iter().map(|field| self.value(field)).collect_vec()),
            Value::Some(inner) => Value::Some(boxed(inner)),
            Value::Singleton(element) => Value::Singleton(boxed(element)),
            Value::Append(element) => Value::Append(boxed(element)),
            Value::Coerce(action, inner) => Value::Coerce(*action, boxed(inner)),
            Value::Unit | Value::Literal(_) | Value::None | Value::EmptyList => value.clone(),
        }
    }
}

impl Recipe {
    pub fn of(value: Value) -> Self {
        Self { calls: Vec::new(), value }
    }

    /// Calls `visitor` with each value that is worked out: the arguments of the calls, and the result if it is wanted.
    pub fn visit(&self, is_wanted: bool, visitor: &mut impl FnMut(&Value)) {
        let arguments = self.calls.iter().flat_map(|call| &call.arguments);
        for value in arguments.chain(is_wanted.then_some(&self.value)) {
            value.visit(visitor);
        }
    }

    /// Marks the items, of `count` in all, whose values are taken.
    pub fn taken(&self, is_wanted: bool, count: usize) -> Vec<bool> {
        let mut taken = vec![false; count];
        self.visit(is_wanted, &mut |value| match *value {
            Value::Item(index) => taken[index] = true,
            Value::Append(_) => taken[0] = true,
            _ => {}
        });
        taken
    }
}

impl Value {
    fn visit(&self, visitor: &mut impl FnMut(&Self)) {
        visitor(self);
        match self {
            Self::Some(inner) | Self::Singleton(inner) | Self::Append(inner) | Self::Coerce(_, inner) => {
                inner.visit(visitor);
            }
            Self::Tuple(fields) => {
                for field in fields {
                    field.visit(visitor);
                }
            }
            _ => {}
        }
    }
}
