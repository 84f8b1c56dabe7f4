//! A TOML document, whose keys and strings borrow from the text unless they have escapes.
//!
//! The document owns every table and array, and a value names one by its number. So a later header can add to a table
//! at any depth, and nothing is dropped by recursion, however many dots a key has.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::{Index, IndexMut};

use super::datetime::Datetime;

/// Up to this many keys, comparing each is quicker than hashing one.
const FEW_KEYS: usize = 32;

#[derive(Debug)]
pub enum Value<'a> {
    String(Cow<'a, str>),
    Integer(i64),
    Float(f64),
    Boolean(bool),
    Datetime(Datetime),
    Array(ArrayId),
    Table(TableId),
}

#[derive(Clone, Copy, Debug)]
pub struct TableId(usize);

#[derive(Clone, Copy, Debug)]
pub struct ArrayId(usize);

/// Index it by a [`TableId`] or an [`ArrayId`].
#[derive(Debug)]
pub struct Document<'a> {
    tables: Vec<Table<'a>>,
    arrays: Vec<Vec<Value<'a>>>,
}

#[derive(Debug)]
pub struct Table<'a> {
    pub(super) origin: Origin,
    entries: Vec<(Cow<'a, str>, Value<'a>)>,
    /// Where each key is in `entries`, once there are more than a few.
    positions: Option<Box<Positions<'a>>>,
}

type Positions<'a> = HashMap<Cow<'a, str>, usize>;

/// How a table came to be, which decides what may add to it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Origin {
    /// `a` in `[a.b]`. It is not yet defined.
    Implied,
    /// `[a]`
    Header,
    /// `[[a]]`
    ArrayHeader,
    /// `a` in `a.b = 1`
    Dotted,
    /// `a = {}`
    Inline,
}

impl<'a> Document<'a> {
    pub const ROOT: TableId = TableId(0);

    pub(super) fn new() -> Self {
        let mut document = Self { tables: Vec::new(), arrays: Vec::new() };
        document.add_table(Origin::Header);
        document
    }

    pub(super) fn add_table(&mut self, origin: Origin) -> TableId {
        self.tables.push(Table { origin, entries: Vec::new(), positions: None });
        TableId(self.tables.len() - 1)
    }

    pub(super) fn add_array(&mut self, items: Vec<Value<'a>>) -> ArrayId {
        self.arrays.push(items);
        ArrayId(self.arrays.len() - 1)
    }
}

impl<'a> Table<'a> {
    /// In the order in which they were first named.
    pub fn entries(&self) -> &[(Cow<'a, str>, Value<'a>)] {
        &self.entries
    }

    #[inline]
    pub fn get(&self, key: &str) -> Option<&Value<'a>> {
        match &self.positions {
            Some(positions) => positions.get(key).map(|&position| &self.entries[position].1),
            None => self.entries.iter().find(|entry| entry.0 == key).map(|entry| &entry.1),
        }
    }

    /// Adds a key that the table does not have.
    #[inline]
    pub(super) fn push(&mut self, key: Cow<'a, str>, value: Value<'a>) {
        self.entries.push((key, value));
        if self.entries.len() > FEW_KEYS {
            let positions = self.positions.get_or_insert_default();
            for position in positions.len()..self.entries.len() {
                positions.insert(self.entries[position].0.clone(), position);
            }
        }
    }
}

impl<'a> Index<TableId> for Document<'a> {
    type Output = Table<'a>;

    fn index(&self, id: TableId) -> &Self::Output {
        &self.tables[id.0]
    }
}

impl IndexMut<TableId> for Document<'_> {
    fn index_mut(&mut self, id: TableId) -> &mut Self::Output {
        &mut self.tables[id.0]
    }
}

impl<'a> Index<ArrayId> for Document<'a> {
    type Output = Vec<Value<'a>>;

    fn index(&self, id: ArrayId) -> &Self::Output {
        &self.arrays[id.0]
    }
}

impl IndexMut<ArrayId> for Document<'_> {
    fn index_mut(&mut self, id: ArrayId) -> &mut Self::Output {
        &mut self.arrays[id.0]
    }
}
