//! What the `parse` of a `#[prefix]` rule calls. It gives the offset at which the part ends.

use alloc::format;

use gramlet_core::actions::{Actions, Typed};
use gramlet_core::engine::Halt;
use gramlet_core::entry::diagnose;
use gramlet_core::error::{Error, ErrorKind, Report};
use gramlet_core::grammar::Compiled;
use gramlet_core::lexer::{Inlined, Layered, Lexer, QuickScan, ScanFn, Scanner};
use gramlet_core::parse::Parse;
use gramlet_core::text::{Input, Text, empty_at};

use super::layer::Prefix;

/// Only a parse that asks before each token can find the end of a part, so this one needs the driver.
pub fn parse_part<G: Compiled + QuickScan, A: Actions<Grammar = G, Payload = ()>>(
    actions: &mut A,
    input: &(impl Input + ?Sized),
    entry: usize,
    offset: usize,
) -> Result<usize, Error<A::Error>> {
    let task = G::GRAMMAR.task(input.as_text(), entry);
    let lexer = &mut lexer_at::<G, _>(task.text, offset, None)?;
    let mut listener = Typed::new(actions, (), lexer.origin());
    let mut parse = Parse::new(task, lexer);
    match parse.run_fast::<G::Engine>(G::TABLES, (lexer, Inlined::<G>::NEW), &mut (), &mut listener) {
        Halt::Accepted => Ok(parse.cursor.position.at),
        _ => Err(diagnose(G::GRAMMAR, task, lexer, listener.failure)),
    }
}

/// A lexer that begins at an offset which the user has given.
pub fn lexer_at<G: Compiled, E>(
    text: Text<'_>,
    offset: usize,
    quick: Option<ScanFn>,
) -> Result<Layered<'_, Prefix<G::Layers>>, Error<E>> {
    if !text.is_boundary(offset) {
        return Err(G::GRAMMAR.error(text, bad_offset(text, offset), None));
    }
    let mut scanner = Scanner::new(G::GRAMMAR.tables, text, quick);
    scanner.origin = offset.max(text.start());
    Ok(Layered::new(scanner))
}

#[cold]
fn bad_offset(text: Text<'_>, offset: usize) -> Report {
    let length = text.bytes().len();
    let problem = if offset > length { "beyond the end of the text" } else { "in the middle of a character" };
    let near = (0..=offset.min(length)).rfind(|&at| text.is_boundary(at)).unwrap_or(0);
    Report::new(ErrorKind::InvalidToken, empty_at(near), format!("the offset {offset} is {problem}"))
}
