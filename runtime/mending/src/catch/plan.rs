//! A plan to turn broken text into one `error` token.

use alloc::vec::Vec;

use gramlet_core::engine::{Halt, Overlay, Sink};
use gramlet_core::lexer::{Lexer, Position};
use gramlet_core::parse::{Cursor, Machine, Parse};
use gramlet_core::question::Ask;
use gramlet_core::text::{Span, empty_at};
use gramlet_core::token::Token;
use gramlet_tables::{ERROR, Tables};

use super::skip::{Skipped, change_levels, skip};
use super::unwind::Unwound;
use crate::race::{RESUMED, race};

/// How many tokens are parsed to choose between two places to resume at.
const LOOKAHEAD: usize = 200;

pub struct Catch {
    /// `None` if `error` may stand where the parse does.
    unwound: Option<Unwound>,
    /// Its span is that of the symbols that are given up and of the tokens that are skipped.
    pub token: Token,
    /// After those tokens.
    position: Position,
    /// If the alternative ends in `error`, the positions of the first tokens after it. Such an alternative waits for no
    /// token of its own, and may resume in the middle of the mistake.
    pub doubtful: Vec<usize>,
}

impl Catch {
    pub(super) fn plan(
        parse: &Parse<'_>,
        lexer: &mut dyn Lexer,
        unwind: fn(&Tables, &[u16]) -> Option<Unwound>,
    ) -> Option<Self> {
        let (mut machine, mut caught) = parse.fork(lexer);
        let (tables, entries) = (machine.tables(), machine.probe.base.entries);
        // Any tokens that the engine holds are given up first, which leaves the real stack.
        let real = Overlay::of(entries);
        let unwound = if parse.takes(ERROR) {
            None
        } else if machine.probe.at(&real).takes(ERROR) {
            Some(Unwound { stack: real, dropped: 0 })
        } else {
            Some(unwind(tables, entries)?)
        };

        // The text that is given up, and how many more levels it opens than it closes.
        let mut given_up = empty_at(caught.end);
        let mut levels = 0;
        if let Some(Unwound { stack, dropped }) = &unwound {
            let (symbols, held) = (parse.symbols(), parse.engine.held());
            caught.stack = stack.clone();
            given_up = Some(symbols.span_with(tables, *dropped, held)).filter(|it| !it.is_empty()).unwrap_or(given_up);
            levels = symbols.levels_before(0) - symbols.levels_before(*dropped);
            levels += held.iter().map(|it| tables.terminal(it.token.terminal).levels()).sum::<i32>();
        }
        let mut ending = Ending::default();
        machine.probe.feed(&mut caught.stack, ERROR, &mut ending).ok()?;
        // If the end of a block is given up and its start is not, the parser is back inside that block.
        change_levels(&mut machine, &mut caught, -levels.min(0));

        let Skipped { fork, span, .. } = resume(&mut machine, caught, given_up, levels.max(0))?;
        let position = fork.position;
        let first = fork.peek(&mut machine).token.terminal;
        _ = machine.probe.feed(&mut fork.stack.clone(), first, &mut ending);
        let doubtful = if ending.is_bare { first_positions(&mut machine, fork) } else { Vec::new() };
        Some(Self { unwound, token: Token { terminal: ERROR, span }, position, doubtful })
    }

    /// How many finished symbols are given up.
    pub fn dropped(&self) -> usize {
        self.unwound.as_ref().map_or(0, |unwound| unwound.dropped)
    }

    pub(super) fn apply(&self, parse: &mut Parse<'_>) {
        if let Some(unwound) = &self.unwound {
            parse.engine.give_up();
            parse.cursor.stack.truncate(unwound.stack.shared);
            parse.cursor.stack.extend(&unwound.stack.own);
            if let Some(symbols) = &mut parse.symbols {
                symbols.discard(unwound.dropped);
            }
        }
        parse.cursor.position = self.position;
        parse.cursor.end = self.token.span.end;
    }
}

/// Finds the place to go on at, for a fork that has taken the `error`.
///
/// The modes and brackets that the dropped symbols opened must be closed. Their closers may be missing, so that the text
/// after the error is already outside them, or may be still to come. Whichever reading gets farther is taken.
fn resume(machine: &mut Machine<'_>, inside: Cursor, given_up: Span, levels: i32) -> Option<Skipped> {
    let mut outside = inside.clone();
    outside.position.nesting = machine.lexer.frames().before(inside.position.nesting, given_up.start);
    if outside == inside {
        return skip(machine, outside, given_up, levels);
    }
    let mut best: Option<(usize, Skipped)> = None;
    for reading in [outside, inside] {
        let Some(skipped) = skip(machine, reading, given_up, levels) else { continue };
        let reach = if skipped.ends_in_bracket { 0 } else { race(machine, &mut skipped.fork.clone(), LOOKAHEAD).at };
        if best.as_ref().is_none_or(|&(farthest, _)| reach > farthest) {
            best = Some((reach, skipped));
        }
    }
    best.map(|(_, skipped)| skipped)
}

/// The positions that a fork passes through before it can be said to have resumed.
fn first_positions(machine: &mut Machine<'_>, mut fork: Cursor) -> Vec<usize> {
    let mut positions = Vec::new();
    while positions.len() <= RESUMED {
        positions.push(fork.position.at);
        let next = fork.peek(machine);
        if fork.take(machine, next).is_err() {
            break;
        }
    }
    positions
}

/// Hears whether a production ends between `error` and the token after it.
#[derive(Default)]
struct Ending {
    shifts: usize,
    is_bare: bool,
}

impl Sink for Ending {
    fn shift(&mut self) -> Result<(), Halt> {
        self.shifts += 1;
        Ok(())
    }

    fn reduce(&mut self, _production: usize) -> Result<(), Halt> {
        self.is_bare |= self.shifts == 1;
        Ok(())
    }
}
