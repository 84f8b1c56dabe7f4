//! Skips the tokens that an `error` stands for.
//!
//! The lexer must come out of them as it went in, or the text after them would be misread. So whatever they open is closed.

use gramlet_core::parse::{Cursor, Machine};
use gramlet_core::text::Span;
use gramlet_core::token::Token;
use gramlet_tables::{END, INVALID};

pub(super) struct Skipped {
    pub fork: Cursor,
    pub span: Span,
    /// Whether a bracket that is never closed has hidden all the line breaks up to the end of the text.
    pub ends_in_bracket: bool,
}

/// Passes over tokens until the fork can take one, and widens a span over them. `levels` have begun within the span.
pub(super) fn skip(machine: &mut Machine<'_>, mut fork: Cursor, mut span: Span, mut levels: i32) -> Option<Skipped> {
    let (tables, from) = (machine.tables(), span.start);
    loop {
        let next = fork.peek(machine);
        let token = next.token;
        if fork.can_take(machine, token.terminal) {
            let mut closed = fork.clone();
            closed.position.nesting = machine.lexer.frames().before(fork.position.nesting, from);
            let ends_in_bracket = closed != fork && token.span.is_empty() && tables.is_layout(token.terminal);
            change_levels(machine, &mut closed, -levels);
            // With those closed, the same text may be another token.
            let terminal = if closed == fork { token.terminal } else { closed.peek(machine).token.terminal };
            if fork.can_take(machine, terminal) {
                return Some(Skipped { fork: closed, span, ends_in_bracket });
            }
        }

        // An `error` never takes the end of a block that began before it.
        levels += tables.terminal(token.terminal).levels();
        if token.terminal == END || levels < 0 {
            return None;
        }
        fork.pass(next);
        if token.terminal != INVALID || !token.span.is_empty() {
            machine.lexer.enter(&mut fork.position, token);
        }
        if tables.counts_in_spans(token.terminal) {
            span = if span.is_empty() { token.span } else { Span { end: token.span.end, ..span } };
        }
    }
}

/// Opens some levels in the lexer alone, or for a negative count closes them.
pub(super) fn change_levels(machine: &mut Machine<'_>, fork: &mut Cursor, count: i32) {
    for _ in 0..count.abs() {
        if let Some(terminal) = machine.tables().terminals.iter().position(|it| it.levels() == count.signum()) {
            machine.lexer.enter(&mut fork.position, Token::empty(terminal, fork.end));
        }
    }
}
