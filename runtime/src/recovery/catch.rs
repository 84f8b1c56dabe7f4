//! `error` alternatives, as in yacc: unwind to where `error` may stand, and skip to a token that may follow it.

use alloc::vec::Vec;

use gramlet_tables::{END, ERROR, INVALID};

use super::search::RESUMED;
use crate::driver::{Explorer, Fork, Parse, Step};
use crate::engine::{self, Halt, Overlay, Sink};
use crate::lexer::{Lexer, Position, Token};
use crate::text::Span;

/// How many tokens are parsed to choose between two places to resume at.
const LOOKAHEAD: usize = 200;

/// A plan to turn broken text into one `error` token.
pub(super) struct Catch {
    /// `None` if `error` may stand where the parse does.
    unwound: Option<Overlay>,
    /// How many finished symbols are given up.
    pub dropped: usize,
    /// The text of those symbols and of the tokens that are skipped, and the position after it.
    span: Span,
    position: Position,
    /// If the alternative ends in `error`, the positions of the first tokens after it. Such an alternative waits for no
    /// token of its own, and may resume in the middle of the mistake.
    pub doubtful: Vec<usize>,
}

impl Catch {
    /// `None` if no alternative can take the text.
    pub fn plan(parse: &Parse<'_>, lexer: &mut dyn Lexer) -> Option<Self> {
        let (mut explorer, fork) = parse.fork(lexer);
        // If several readings are open, all are given up, back to where they parted.
        let parted = Overlay::of(explorer.probe.base);
        let (unwound, dropped) = if parse.can_take(ERROR) {
            (None, 0)
        } else if explorer.probe.can_take(&parted, ERROR) {
            (Some(parted), 0)
        } else {
            engine::unwind(&parse.tables.engine, explorer.probe.base).map(|(stack, dropped)| (Some(stack), dropped))?
        };
        let mut caught = Fork { stack: unwound.clone().unwrap_or(fork.stack), ..fork };
        let mut ending = Ending::default();
        explorer.probe.feed(&mut caught.stack, ERROR, &mut ending).ok()?;
        let given_up = unwound
            .as_ref()
            .map(|_| parse.span_of_last(dropped))
            .filter(|it| !it.is_empty())
            .unwrap_or(Span::empty_at(fork.end));

        // If the end of a block is given up and its start is not, the parser is back inside that block.
        let blocks = unwound.as_ref().map_or(0, |_| parse.blocks_of_last(dropped));
        change_blocks(&mut explorer, &mut caught, blocks.min(0).abs());

        // The modes that the dropped symbols entered are left. Their closers may be missing, so that the text after the
        // error is already outside them, or may be still to come. Whichever reading gets farther is taken.
        let mut outside = caught.clone();
        explorer.lexer.close_from(&mut outside.position, given_up.start);
        let inside = (outside != caught).then_some(caught);
        let mut best: Option<(usize, Fork, Span)> = None;
        for reading in [Some(outside), inside.clone()].into_iter().flatten() {
            let Some(skipped) = skip(&mut explorer, reading, given_up, blocks.max(0)) else { continue };
            let races = inside.is_some() && !skipped.ends_in_bracket;
            let reach = if races { explorer.race(&mut skipped.fork.clone(), LOOKAHEAD).at } else { 0 };
            if best.as_ref().is_none_or(|best| reach > best.0) {
                best = Some((reach, skipped.fork, skipped.span));
            }
        }
        let (_, mut resumed, span) = best?;
        let position = resumed.position;
        let mut doubtful = Vec::new();
        let mut stack = resumed.stack.clone();
        let first = explorer.peek(&resumed).token.terminal;
        _ = explorer.probe.feed(&mut stack, first, &mut ending);
        while ending.is_bare && doubtful.len() <= RESUMED {
            doubtful.push(resumed.position.at);
            let next = explorer.peek(&resumed);
            if explorer.take(&mut resumed, next).is_err() {
                break;
            }
        }
        Some(Self { unwound, dropped, span, position, doubtful })
    }

    pub fn apply(&self, parse: &mut Parse<'_>) {
        self.unwound.iter().for_each(|stack| parse.unwind(stack, self.dropped));
        parse.jump(self.position, self.span.end);
        parse.script.push_back(Step::Insert { token: Token { terminal: ERROR, span: self.span }, is_guess: false });
    }
}

struct Skipped {
    fork: Fork,
    span: Span,
    /// Whether a bracket that is never closed has hidden all the line breaks up to the end of the text.
    ends_in_bracket: bool,
}

/// Passes over tokens until the fork can take one, and widens a span over them. `blocks` have begun within the span.
fn skip(explorer: &mut Explorer<'_>, mut fork: Fork, mut span: Span, mut blocks: isize) -> Option<Skipped> {
    let from = span.start;
    loop {
        let next = explorer.peek(&fork);
        if explorer.probe.can_take(&fork.stack, next.token.terminal) {
            let mut closed = fork.clone();
            explorer.lexer.close_from(&mut closed.position, from);
            let ends_in_bracket =
                closed != fork && next.token.span.is_empty() && explorer.tables.is_layout(next.token.terminal);
            change_blocks(explorer, &mut closed, -blocks);
            let terminal = if closed == fork { next.token.terminal } else { explorer.peek(&closed).token.terminal };
            if explorer.probe.can_take(&fork.stack, terminal) {
                return Some(Skipped { fork: closed, span, ends_in_bracket });
            }
        }
        // An `error` never takes the end of a block that began before it.
        blocks += explorer.tables.terminals[next.token.terminal].layout.blocks();
        if next.token.terminal == END || blocks < 0 {
            return None;
        }
        fork.pass(next);
        if next.token.terminal != INVALID || !next.token.span.is_empty() {
            explorer.lexer.enter(&mut fork.position, next.token);
        }
        if !explorer.tables.is_layout(next.token.terminal) {
            span = if span.is_empty() { next.token.span } else { Span { end: next.token.span.end, ..span } };
        }
    }
}

/// Opens some blocks in the lexer alone, or for a negative count closes them.
fn change_blocks(explorer: &mut Explorer<'_>, fork: &mut Fork, count: isize) {
    let Some(terminals) = explorer.tables.indentation else { return };
    let terminal = if count > 0 { terminals.indent() } else { terminals.dedent() };
    for _ in 0..count.abs() {
        explorer.lexer.enter(&mut fork.position, Token { terminal, span: Span::empty_at(fork.end) });
    }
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
