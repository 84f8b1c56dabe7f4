//! Errors and warnings, as plain values.

use gramlet_tables::spelling::distance;
use proc_macro2::{Literal, Span, TokenStream};
use quote::{ToTokens, quote_spanned};

/// However long a name is, one that differs by more edits is not offered for it.
const MOST_EDITS: usize = 4;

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

    pub fn helps(mut self, helps: Vec<String>) -> Self {
        self.helps.extend(helps);
        self
    }

    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.helps.push(help.into());
        self
    }

    /// Offers the candidate that is nearest to a misspelt name, if one is near.
    pub fn suggest<'a>(self, wrong: &str, candidates: impl IntoIterator<Item = &'a str>) -> Self {
        let most = (wrong.chars().count() + 1) / 3;
        match candidates.into_iter().filter_map(|it| Some((distance(wrong, it, most.min(MOST_EDITS))?, it))).min() {
            Some((_, near)) => self.help(format!("did you mean `{near}`?")),
            None => self,
        }
    }

    pub fn also(mut self, place: impl Into<Place>, words: impl Into<String>) -> Self {
        self.others.push((place.into(), words.into()));
        self
    }

    /// The code that makes rustc show it. Stable Rust takes only a string, so the notes are laid out here as rustc's own are.
    pub fn raise(self) -> TokenStream {
        let mut remarks = String::new();
        for (kind, texts) in [("note", &self.notes), ("help", &self.helps)] {
            for text in texts {
                remarks += &format!("  = {kind}: {}\n", text.replace('\n', "\n          "));
            }
        }
        let message = if remarks.is_empty() { self.message } else { format!("{}\n\n{remarks}\n", self.message) };
        let mut code = compile_error(self.place, &message);
        for (place, words) in self.others {
            code.extend(compile_error(place, &words));
        }
        code
    }
}

/// rustc underlines the call from its first token to its last, so those get the two ends of the place.
fn compile_error(Place { first, last }: Place, message: &str) -> TokenStream {
    let mut message = Literal::string(message);
    message.set_span(last);
    let arguments = quote_spanned!(last=> { #message });
    quote_spanned!(first=> compile_error! #arguments)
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
