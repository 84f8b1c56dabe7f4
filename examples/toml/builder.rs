//! Builds a document from the grammar's actions, and sees that nothing in it is defined twice.
//!
//! | what the name is already | `[name]` | `[name.b]` | `[[name]]` | `name.b = 1` |
//! |---|---|---|---|---|
//! | implied by a longer header | defines it | enters it | error | defines it |
//! | defined by its header | error | enters it | error | error |
//! | defined by dotted keys | error | enters it | error | enters it |
//! | an array of tables | error | enters the last | adds one | error |
//! | a value, even `{}` or `[]` | error | error | error | error |
//!
//! An action that fails would stop all later ones. So these note a [`Flaw`] and go on, and one run finds them all.

use gramlet::Error;

use super::document::{ArrayId, Document, Origin, TableId, Value};
use super::flaw::Flaw;
use super::scalar;

/// How many flaws of each sort are kept. Finding the line of one takes a pass over the text.
const MOST_FLAWS: usize = 100;

/// The tokens of a key, as written. A key with no dot allocates nothing.
pub struct Key<'a> {
    parents: Vec<&'a str>,
    last: &'a str,
}

impl<'a> Key<'a> {
    pub fn new(last: &'a str) -> Self {
        Self { parents: Vec::new(), last }
    }

    pub fn dot(mut self, last: &'a str) -> Self {
        self.parents.push(self.last);
        Self { last, ..self }
    }
}

pub struct Builder<'a> {
    text: &'a str,
    document: Document<'a>,
    /// The table of the last header.
    current: TableId,
    bad_values: Vec<Flaw<'a>>,
    bad_keys: Vec<Flaw<'a>>,
}

impl<'a> Builder<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, document: Document::new(), current: Document::ROOT, bad_values: Vec::new(), bad_keys: Vec::new() }
    }

    /// The document, or else its flaws among the syntax errors.
    pub fn finish(self, mut errors: Vec<Error>) -> Result<Document<'a>, Vec<Error>> {
        // After a syntax error, it is only a guess which table a key belongs to.
        let trusted = errors.first().map_or(usize::MAX, |error| error.span().start);
        for (flaws, limit) in [(self.bad_values, usize::MAX), (self.bad_keys, trusted)] {
            for flaw in flaws {
                let span = flaw.span(self.text).filter(|span| span.start < limit);
                errors.extend(span.map(|span| Error::at(self.text, span, flaw.message.into())));
            }
        }
        errors.sort_by_key(|error| error.span().start);
        if errors.is_empty() { Ok(self.document) } else { Err(errors) }
    }

    /// The value, or a stand-in for one that is impossible.
    #[inline]
    pub fn check(&mut self, value: Result<Value<'a>, Flaw<'a>>) -> Value<'a> {
        value.unwrap_or_else(|flaw| {
            note(&mut self.bad_values, flaw);
            Value::Integer(0)
        })
    }

    pub fn array(&mut self, items: Vec<Value<'a>>) -> Value<'a> {
        Value::Array(self.document.add_array(items))
    }

    pub fn inline_table(&mut self, keyvals: Vec<(Key<'a>, Value<'a>)>) -> Value<'a> {
        let table = self.document.add_table(Origin::Inline);
        for (key, value) in keyvals {
            self.assign(table, key, value).unwrap_or_else(|flaw| note(&mut self.bad_keys, flaw));
        }
        Value::Table(table)
    }

    /// `key = value`
    pub fn keyval(&mut self, key: Key<'a>, value: Value<'a>) {
        self.assign(self.current, key, value).unwrap_or_else(|flaw| note(&mut self.bad_keys, flaw));
    }

    /// `[key]`
    pub fn std_table(&mut self, key: Key<'a>) {
        self.current = self.define_table(key).unwrap_or_else(|flaw| self.bad_header(flaw));
    }

    /// `[[key]]`
    pub fn array_table(&mut self, key: Key<'a>) {
        self.current = self.append_table(key).unwrap_or_else(|flaw| self.bad_header(flaw));
    }

    /// The keys under a bad header go in a table apart, where they can clash only with each other.
    fn bad_header(&mut self, flaw: Flaw<'a>) -> TableId {
        note(&mut self.bad_keys, flaw);
        self.document.add_table(Origin::Header)
    }

    #[inline]
    fn assign(&mut self, mut table: TableId, key: Key<'a>, value: Value<'a>) -> Result<(), Flaw<'a>> {
        for token in key.parents {
            table = self.child(table, token, Origin::Dotted, |origin| origin == Origin::Dotted)?;
        }
        let name = scalar::key(key.last)?;
        if let Some(old) = self.document[table].get(&name) {
            return Err(self.clash(key.last, old));
        }
        self.document[table].push(name, value);
        Ok(())
    }

    fn define_table(&mut self, key: Key<'a>) -> Result<TableId, Flaw<'a>> {
        let parent = self.header_parent(&key)?;
        self.child(parent, key.last, Origin::Header, |_| false)
    }

    fn append_table(&mut self, key: Key<'a>) -> Result<TableId, Flaw<'a>> {
        let parent = self.header_parent(&key)?;
        let name = scalar::key(key.last)?;
        let array = match self.document[parent].get(&name) {
            Some(&Value::Array(array)) if self.open_table(array).is_some() => array,
            Some(old) => return Err(self.clash(key.last, old)),
            None => {
                let array = self.document.add_array(Vec::new());
                self.document[parent].push(name, Value::Array(array));
                array
            }
        };
        let table = self.document.add_table(Origin::ArrayHeader);
        self.document[array].push(Value::Table(table));
        Ok(table)
    }

    /// The table that holds the last name of a header.
    fn header_parent(&mut self, key: &Key<'a>) -> Result<TableId, Flaw<'a>> {
        let may_enter = |origin| origin != Origin::Inline;
        key.parents.iter().try_fold(Document::ROOT, |table, token| self.child(table, token, Origin::Implied, may_enter))
    }

    /// The table that a name in `parent` leads to. One that is missing or only implied gets `origin`, and one that is
    /// defined must pass `may_enter`.
    fn child(
        &mut self,
        parent: TableId,
        token: &'a str,
        origin: Origin,
        may_enter: impl Fn(Origin) -> bool,
    ) -> Result<TableId, Flaw<'a>> {
        let name = scalar::key(token)?;
        let Some(old) = self.document[parent].get(&name) else {
            let table = self.document.add_table(origin);
            self.document[parent].push(name, Value::Table(table));
            return Ok(table);
        };
        let table = match *old {
            Value::Table(table) => Some(table),
            Value::Array(array) => self.open_table(array),
            _ => None,
        };
        match table.map(|table| (table, self.document[table].origin)) {
            Some((table, Origin::Implied)) => {
                self.document[table].origin = origin;
                Ok(table)
            }
            Some((table, origin)) if may_enter(origin) => Ok(table),
            _ => Err(self.clash(token, old)),
        }
    }

    /// The last table of an array, if `[[headers]]` made it.
    fn open_table(&self, array: ArrayId) -> Option<TableId> {
        match self.document[array].last() {
            Some(&Value::Table(table)) if self.document[table].origin == Origin::ArrayHeader => Some(table),
            _ => None,
        }
    }

    #[cold]
    fn clash(&self, token: &'a str, old: &Value<'a>) -> Flaw<'a> {
        let what = match *old {
            Value::String(_) => "a string",
            Value::Integer(_) => "an integer",
            Value::Float(_) => "a float",
            Value::Boolean(_) => "a boolean",
            Value::Datetime(_) => "a date or time",
            Value::Array(array) if self.open_table(array).is_some() => "an array of tables",
            Value::Array(_) => "an array",
            Value::Table(table) => match self.document[table].origin {
                Origin::Implied | Origin::Header | Origin::ArrayHeader => "a table, by a header",
                Origin::Dotted => "a table, by a dotted key",
                Origin::Inline => "an inline table",
            },
        };
        Flaw::new(token, &format!("is already defined as {what}"))
    }
}

#[cold]
fn note<'a>(flaws: &mut Vec<Flaw<'a>>, flaw: Flaw<'a>) {
    if flaws.len() < MOST_FLAWS {
        flaws.push(flaw);
    } else if flaws.len() == MOST_FLAWS {
        flaws.push(Flaw { message: "too many errors; no more of this sort are shown".to_owned(), ..flaw });
    }
}
