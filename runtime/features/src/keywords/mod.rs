//! Keywords that the pattern for names matches too.
//!
//! Each would add a row of states to the automaton, so they stay out of it. A match of that pattern, their *host*, is
//! looked up in a hash table instead.

use core::marker::PhantomData;

use gramlet_core::lexer::{Fault, Layer, Match, OpenScan, Position, Scanner, Unfinished, Wanted};
use gramlet_core::question::Ask;
use gramlet_core::text::Span;
use gramlet_tables::{Lexer, Tables};

pub struct Reserved<L>(PhantomData<L>);

impl<L: Layer> Layer for Reserved<L> {
    type Inner = L;

    fn lexeme<Top: Layer>(
        scanner: &mut Scanner<'_>,
        position: &mut Position,
        touches: bool,
        parser: &dyn Ask,
    ) -> Result<Match, Option<Fault>> {
        let (lexer, start, mode) = (scanner.tables.lexer(), position.at, position.nesting.mode.into());
        let mut found = L::lexeme::<Top>(scanner, position, touches, parser)?;
        if lexer.lexemes[found.lexeme].host {
            let word = Span { start, end: found.end };
            found.terminal = found.terminal.map(|name| find(lexer, scanner.text.bytes(), word, mode, name));
        }
        Ok(found)
    }

    #[inline]
    fn complete(scanner: &mut Scanner<'_>, scan: OpenScan, wanted: &Wanted<'_>) -> Option<Unfinished> {
        L::complete(scanner, scan, wanted).or_else(|| grow_into_keyword(scanner, scan, wanted))
    }
}

/// The terminal of the keyword that stands at a span, or else `name`. This is inlined into the quick scan.
#[inline(always)]
pub fn keyword(tables: &Tables, bytes: &[u8], word: Span, mode: usize, name: usize) -> usize {
    tables.lexer().keywords.find(bytes, word.range(), mode, name)
}

/// The same for everyone else.
#[inline(never)]
pub fn find(lexer: &Lexer, bytes: &[u8], word: Span, mode: usize, name: usize) -> usize {
    lexer.keywords.find(bytes, word.range(), mode, name)
}

/// A name at the end of the text may be the beginning of a keyword, as `i` is of `in`.
fn grow_into_keyword(scanner: &Scanner<'_>, scan: OpenScan, wanted: &Wanted<'_>) -> Option<Unfinished> {
    let keywords = &scanner.tables.lexer().keywords;
    let begun = &scanner.text.bytes()[scan.start.at..];
    for keyword in keywords.words.iter().filter(|keyword| usize::from(keyword.mode) == scan.mode) {
        if let Some((head, [_, ..])) = keyword.text.as_bytes().split_at_checked(begun.len())
            && keywords.is_same(head, begun)
            && let Some(terminal) = (wanted.taken_as)(keyword.terminal.into())
        {
            return Some(Unfinished { start: scan.start.at, terminal: Some(terminal), label: None });
        }
    }
    None
}
