//! `#[extend]`: a function of the user's says how much of the text after a match belongs to it too.
//!
//! That is how a token can be more than a regular expression can say, as a nested comment is. The quick scan leaves
//! every such lexeme to the tables.

mod lex_error;

use alloc::format;
use core::marker::PhantomData;

use gramlet_core::lexer::{Fault, Layer, Match, Position, Scanner};
use gramlet_core::question::Ask;
use gramlet_core::text::{Span, Text};

pub use lex_error::LexError;

#[derive(Clone, Copy)]
pub enum Extend {
    Str(fn(&str, &str) -> Result<usize, LexError>),
    Bytes(fn(&[u8], &[u8]) -> Result<usize, LexError>),
}

/// A grammar's functions, which are code and so cannot stand in its tables.
pub trait Extensions: 'static {
    /// As [`Lexeme::extend`](gramlet_tables::Lexeme::extend) numbers them.
    const FUNCTIONS: &'static [Extend];
}

pub struct Extended<L, X>(PhantomData<(L, X)>);

impl<L: Layer, X: Extensions> Layer for Extended<L, X> {
    type Inner = L;

    fn lexeme<Top: Layer>(
        scanner: &mut Scanner<'_>,
        position: &mut Position,
        touches: bool,
        parser: &dyn Ask,
    ) -> Result<Match, Option<Fault>> {
        let start = position.at;
        let found = L::lexeme::<Top>(scanner, position, touches, parser)?;
        let lexeme = &scanner.tables.lexer().lexemes[found.lexeme];
        let Some(function) = lexeme.extend else { return Ok(found) };
        match X::FUNCTIONS[usize::from(function)].call(scanner.text, Span { start, end: found.end }) {
            Ok(end) => {
                position.at = end;
                Ok(Match { end, ..found })
            }
            // That it is misplaced is the error that comes first.
            Err(_) if found.is_misplaced => Ok(found),
            Err(LexError { message, unfinished }) => {
                if unfinished {
                    position.at = scanner.text.bytes().len();
                }
                let is_wanted = |it: u16| Top::taken_as(scanner.tables, |it| parser.admits(it), it.into(), true);
                let could_go_on = unfinished && lexeme.terminal.is_none_or(|it| is_wanted(it).is_some());
                Err(Some(Fault::Refused { message, is_skip: lexeme.terminal.is_none(), could_go_on }))
            }
        }
    }
}

impl Extend {
    /// Where the lexeme ends, whose match is at a span.
    fn call(self, text: Text<'_>, Span { start, end }: Span) -> Result<usize, LexError> {
        let more = match (self, text) {
            (Self::Str(function), Text::Str(text)) => function(&text[start..end], &text[end..])?,
            (Self::Bytes(function), _) => function(&text.bytes()[start..end], &text.bytes()[end..])?,
            (Self::Str(_), Text::Bytes(_)) => unreachable!("a grammar of bytes extends bytes"),
        };
        if !text.is_boundary(end.saturating_add(more)) {
            return Err(LexError::invalid(format!("this token cannot be extended by {more} bytes")));
        }
        Ok(end + more)
    }
}
