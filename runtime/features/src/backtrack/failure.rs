//! What can be said of a text that ordered choice has rejected. Its error is at the farthest token that it came to.
//!
//! It leaves no stack to ask. So each question is answered by recognising the tokens before the error again, with
//! something else after them.

use alloc::vec;
use alloc::vec::Vec;

use gramlet_core::engine::{Halt, Retreat, Sink};
use gramlet_core::lexer::{Care, Gaps, Lexer};
use gramlet_core::question::{Answer, Ask, TakesAll};
use gramlet_core::report::ExpectedSet;
use gramlet_core::text::{Text, empty_at};
use gramlet_core::token::Incoming;
use gramlet_tables::{ERROR, INVALID, Tables};

use super::packrat::{Event, Packrat};

/// Each token that may be unfinished costs a parse of all those before it, so only the first few are examined.
const EXAMINED: usize = 6;

/// Whether some parse from an address takes all of these terminals.
pub fn is_viable(tables: &Tables, start: usize, terminals: &[u16]) -> bool {
    let followed = [terminals, &[ERROR as u16]].concat();
    let mut packrat = Packrat::new(tables, &followed);
    packrat.recognise(start, &mut |_, _, _| {}) != Halt::Rejected || packrat.farthest == terminals.len()
}

/// All that is tried after some terminals, when nothing matches there.
pub(super) fn expected_after(tables: &Tables, start: usize, prefix: &[u16]) -> ExpectedSet {
    let followed_by = |terminal: usize| [prefix, &[terminal as u16]].concat();
    let mut expected = ExpectedSet::default();
    let mut is_tried = vec![false; tables.terminals.len()];
    Packrat::new(tables, &followed_by(ERROR)).recognise(start, &mut |event, position, _| match event {
        Event::Mismatch { terminal } if position == prefix.len() => is_tried[terminal] = true,
        Event::Call { goal } if position == prefix.len() => expected.visit(goal),
        _ => {}
    });
    // `nonassoc` works through the cells, which trying every branch passes by.
    let is_allowed = |it: usize| !tables.terminal(it).nonassoc || is_viable(tables, start, &followed_by(it));
    expected.terminals = tables.alphabet().filter(|&terminal| is_tried[terminal] && is_allowed(terminal)).collect();
    expected
}

/// The tokens of the branches that are open when the first attempt fails after the last of them.
pub(super) fn unreduced(tables: &Tables, start: usize, tokens: &[Incoming]) -> Vec<Incoming> {
    let terminals: Vec<u16> = tokens.iter().map(|it| it.token.terminal as u16).chain([INVALID as u16]).collect();
    // Each token's index, and how many goals were open when it matched.
    let mut open: Vec<(usize, usize)> = Vec::new();
    let mut has_failed = false;
    Packrat::new(tables, &terminals).recognise(start, &mut |event, position, frames| match event {
        _ if has_failed => {}
        Event::Mismatch { .. } | Event::Finish { end: None, .. } if position == tokens.len() => has_failed = true,
        Event::Match { .. } => open.push((position, frames.len())),
        Event::Reduce | Event::Try { .. } | Event::Finish { is_remembered: false, .. } => {
            while open.pop_if(|(_, depth)| *depth >= frames.len()).is_some() {}
        }
        _ => {}
    });
    open.into_iter().map(|(index, _)| tokens[index]).collect()
}

/// Reads the tokens before the error once more, to find how a parse would stand after them.
pub(super) fn read_again(
    tables: &Tables,
    start: usize,
    terminals: &[u16],
    text: Text<'_>,
    lexer: &mut dyn Lexer,
) -> Retreat {
    let last = empty_at(text.start());
    let mut retreat = Retreat { position: lexer.start(), taken: terminals.len(), last, unfinished: None };
    let mut examined = 0;
    for index in 0..terminals.len() {
        let token = lexer.read(&mut retreat.position, &TakesAll, Care::Thorough(Gaps::NONE));
        let is_worth_a_look =
            retreat.unfinished.is_none() && examined < EXAMINED && token.span.end < text.bytes().len();
        if is_worth_a_look && lexer.unfinished(&TakesAll).is_some() {
            examined += 1;
            retreat.unfinished = lexer.unfinished(&Expecting(expected_after(tables, start, &terminals[..index])));
        }
        lexer.enter(&mut retreat.position, token);
        retreat.last = token.span;
    }
    retreat
}

/// A parser of which only the expected set is known.
struct Expecting(ExpectedSet);

impl Ask for Expecting {
    fn ask(&self, terminals: &[usize]) -> Answer {
        debug_assert_eq!(terminals.len(), 1);
        if self.0.contains(terminals[0]) { Answer::Takes } else { Answer::Rejects }
    }
}
