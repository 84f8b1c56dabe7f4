//! The fast loop of `parse`: the driver, with all that only an error would need left out.
//!
//! It feeds each token without asking whether the engine can take it, and keeps its state in locals. So when it fails
//! it knows only that it has. The driver then reads the text again, to find out what to say.

use alloc::boxed::Box;

use gramlet_tables::END;

use super::actions::{Actions, splitter};
use super::ahead::Ahead;
use super::values::pop;
use crate::driver::{Delivery, Listener, Shifted};
use crate::engine::{self, Borrowed, Halt, Room};
use crate::lexer::{Compiled, Lexer, Position, QuickScan, Scanner, Source, Takes, Token};
use crate::text::Span;

#[inline(always)]
pub(super) fn run<A: Actions, Q: QuickScan>(
    text: &[u8],
    entry: usize,
    source: &mut Compiled<'_, Q>,
    listener: &mut impl Listener<()>,
) -> Halt {
    let tables = A::TABLES;
    let mut room = Room::new();
    let mut stack = Borrowed::new(&mut room, engine::start(&tables.engine, entry), tables.max_depth);
    let mut position = source.scanner.start();
    let mut bytes = text;
    let splits = tables.engine.splits().is_some();
    // Most texts meet no split, and need not make or drop it.
    let mut ahead: Option<Box<Ahead>> = None;
    loop {
        let entries = if tables.context.is_some() { stack.entries() } else { &[] };
        let token = match source.quick(tables, bytes, &mut position, admits::<A>(entries), None) {
            Some(token) if source.enter(tables, &mut position, token) => token,
            Some(_) => return Halt::Rejected,
            None if splits && ahead.as_ref().is_some_and(|ahead| !ahead.tokens.is_empty()) => {
                let tokens = &mut ahead.get_or_insert_with(Ahead::new::<A>).tokens;
                let token = pop(tokens);
                bytes = if tokens.is_empty() && source.scanner.allows_quick(position) { text } else { &[] };
                token
            }
            None if position.at == text.len()
                && tables.indentation.is_none()
                && !(tables.has_modes && position.nesting.is_in_mode()) =>
            {
                Token { terminal: END, span: Span::empty_at(position.at) }
            }
            None => {
                let (token, after) = by_tables(&mut source.scanner, position, &mut admits::<A>(stack.entries()));
                position.at = after.at;
                if tables.nests() {
                    position = after;
                }
                bytes = if source.scanner.allows_quick(position) { text } else { &[] };
                token
            }
        };
        let delivery = &mut Delivery { listener, shifted: Shifted::read(token, Some(())) };
        let choose = |_| ahead.as_mut()?.readings.choices.pop().map(usize::from);
        match engine::feed(&tables.engine, &mut stack, token.terminal, delivery, choose) {
            Ok(()) => {}
            Err(Halt::Split) if splits => {
                let ahead = ahead.get_or_insert_with(Ahead::new::<A>);
                match ahead.decide::<A>(&mut source.scanner, text, stack.entries(), token, position) {
                    // With no bytes, the quick scan finds nothing, and so the tokens come from `ahead`.
                    Ok(after) => (position, bytes) = (after, &[]),
                    Err(halt) => return halt,
                }
            }
            Err(halt) => return halt,
        }
    }
}

/// The lexer's question. It holds the entries and not the stack, which can then stay in registers.
#[inline(always)]
fn admits<A: Actions>(entries: &[u16]) -> impl FnMut(usize) -> bool {
    move |terminal| A::TABLES.context.is_none() || engine::admits(A::TABLES, splitter::<A>(), entries, terminal)
}

#[cold]
fn by_tables(scanner: &mut Scanner<'_>, mut position: Position, takes: Takes<'_>) -> (Token, Position) {
    scanner.settle(position);
    let token = scanner.read(&mut position, takes, None);
    Lexer::enter(scanner, &mut position, token);
    (token, position)
}
