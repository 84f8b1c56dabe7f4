//! "The `[` on line 3 is still open": closing some brackets would get past the error.

use alloc::string::String;

use gramlet_core::lexer::Lexer;
use gramlet_core::question::Ask;
use gramlet_core::report::Facts;
use gramlet_core::text::is_line_break;
use gramlet_core::token::Incoming;
use gramlet_features::layout::after_indentation;
use gramlet_tables::{Bracket, Tables, TerminalInfo};

use super::hint::{Hint, has_terminal};
use crate::brackets::{open_brackets, still_open};

/// How many open brackets are closed, at most.
const MOST_CLOSED: usize = 4;

pub(super) const fn of(tables: &Tables) -> Option<Hint> {
    match has_terminal!(tables, TerminalInfo { bracket: Bracket::Opens(_), .. }) {
        true if tables.indentation.is_some() => Some(hint::<true>),
        true => Some(hint::<false>),
        false => None,
    }
}

fn hint<const HAS_LINES: bool>(facts: &Facts<'_>, _: &mut dyn Lexer) -> Option<String> {
    let open = open_brackets(facts.parse);
    let found = facts.rejection.token.terminal;
    let (probe, mut stack) = facts.parse.probe();
    let mut first_closer = None;
    for &opener in open.iter().rev().take(MOST_CLOSED) {
        let Bracket::Opens(family) = facts.info(opener.token.terminal).bracket else { break };
        let mut family = facts.tables().alphabet().filter(|&it| facts.info(it).bracket == Bracket::Closes(family));
        let closer = family.find(|&closer| probe.at(&stack).takes(closer))?;
        let first_closer = *first_closer.get_or_insert(closer);
        _ = probe.feed(&mut stack, closer, &mut ());
        let closed = probe.at(&stack);

        // At the end of the text, a closer is progress even if more is missing after it.
        if facts.rejection.is_end || closed.takes(found) || HAS_LINES && ends_line(facts, &closed, opener) {
            let innermost = *open.last()?;
            let is_closer = matches!(facts.info(found).bracket, Bracket::Closes(_));
            if !is_closer && is_closed_on_its_line(facts, innermost.token.terminal, first_closer) {
                return None;
            }
            return still_open(facts.parse, innermost);
        }
    }
    None
}

/// Whether the error is on a new line that is no deeper than an opener's, and the last line could have ended once
/// the brackets are `closed`. The open bracket has then hidden that line break.
fn ends_line(facts: &Facts<'_>, closed: &dyn Ask, opener: Incoming) -> bool {
    let bytes = facts.parse.task.text.bytes();
    let start_of = |at: usize| bytes[..at].iter().rposition(|&it| is_line_break(it)).map_or(0, |it| it + 1);
    let depth = |start: usize| after_indentation(bytes, start) - start;
    let line = start_of(facts.rejection.token.span.start);
    !opener.is_made_up
        && line > facts.rejection.last_end
        && depth(line) <= depth(start_of(opener.token.span.start))
        && closed.takes(facts.tables().indentation().newline)
}

/// A rough look at the rest of the line, for a closer that nothing there opens.
fn is_closed_on_its_line(facts: &Facts<'_>, opener: usize, closer: usize) -> bool {
    let closer = facts.info(closer).literal.and_then(|literal| literal.bytes().last());
    let mut depth = 1;
    for &byte in facts.parse.task.text.bytes().iter().skip(facts.rejection.token.span.start) {
        depth += isize::from(facts.info(opener).bracket == Bracket::Opens(byte));
        depth -= isize::from(closer == Some(byte));
        if depth == 0 || is_line_break(byte) {
            return !is_line_break(byte);
        }
    }
    false
}
