//! Errors and warnings, as plain values.

use proc_macro2::Span;
use quote::ToTokens;

/// A stretch of the user's source. Stable Rust cannot join spans, so both ends are kept.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub first: Span,
    pub last: Span,
}

impl Place {
    pub fn of(tokens: &impl ToTokens) -> Self {
        let tokens = tokens.to_token_stream();
        let mut spans = tokens.into_iter().map(|token| token.span());
        let first = spans.next().unwrap_or_else(Span::call_site);
        Self { first, last: spans.last().unwrap_or(first) }
    }

    pub fn to(self, end: impl Into<Self>) -> Self {
        Self { last: end.into().last, ..self }
    }
}

impl From<Span> for Place {
    fn from(span: Span) -> Self {
        Self { first: span, last: span }
    }
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub place: Place,
    pub message: String,
    pub notes: Vec<String>,
    pub helps: Vec<String>,
    /// Further places. On stable Rust each is shown as a short error of its own.
    pub others: Vec<(Place, String)>,
}

impl Diagnostic {
    pub fn new(place: impl Into<Place>, message: impl Into<String>) -> Self {
        Self { place: place.into(), message: message.into(), notes: Vec::new(), helps: Vec::new(), others: Vec::new() }
    }

    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.helps.push(help.into());
        self
    }

    /// Offers the candidate that is nearest to a misspelt name, if one is near.
    pub fn suggest<'a>(self, wrong: &str, candidates: impl IntoIterator<Item = &'a str>) -> Self {
        let scored = candidates.into_iter().map(|it| (distance(&wrong.to_lowercase(), &it.to_lowercase()), it));
        match scored.filter(|&(score, _)| score <= (wrong.len() + 1) / 3).min() {
            Some((_, near)) => self.help(format!("did you mean `{near}`?")),
            None => self,
        }
    }

    pub fn also(mut self, place: impl Into<Place>, words: impl Into<String>) -> Self {
        self.others.push((place.into(), words.into()));
        self
    }
}

impl From<syn::Error> for Diagnostic {
    fn from(error: syn::Error) -> Self {
        Self::new(error.span(), error.to_string())
    }
}

#[derive(Debug)]
pub struct Warning {
    pub span: Span,
    pub message: String,
}

#[derive(Debug, Default)]
pub struct Diagnostics {
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Warning>,
}

impl Diagnostics {
    pub fn add(&mut self, error: Diagnostic) {
        self.errors.push(error);
    }

    /// Keeps a result's error, and goes on.
    pub fn keep<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|error| self.add(error)).ok()
    }
}

/// The insertions, deletions, replacements and swaps that turn one name into another.
fn distance(one: &str, other: &str) -> usize {
    let one = one.as_bytes();
    let other = other.as_bytes();
    let mut rows: Vec<Vec<usize>> = (0..=one.len()).map(|row| (row..=row + other.len()).collect()).collect();
    for row in 1..=one.len() {
        for column in 1..=other.len() {
            let replaced = rows[row - 1][column - 1] + usize::from(one[row - 1] != other[column - 1]);
            rows[row][column] = replaced.min(rows[row - 1][column] + 1).min(rows[row][column - 1] + 1);
            if row > 1 && column > 1 && (one[row - 2], one[row - 1]) == (other[column - 1], other[column - 2]) {
                rows[row][column] = rows[row][column].min(rows[row - 2][column - 2] + 1);
            }
        }
    }
    rows[one.len()][other.len()]
}
