//! Panic mode, after Röhrich ("Methods for the automatic construction of error correcting parsers").
//!
//! Input is skipped up to a token that fits somewhere along the escape route, which is to say one that can follow or
//! begin an open construct. The stack is unwound to that point by inserting the route's tokens, so that every listener
//! still hears a whole parse.

use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;

use gramlet_core::engine::Overlay;
use gramlet_core::lexer::Lexer;
use gramlet_core::parse::{Cursor, Machine, Parse};
use gramlet_core::question::Ask;
use gramlet_core::token::Token;
use gramlet_tables::{END, INVALID};

use super::director::Instruction;
use super::escape::Escape;
use crate::race::{RESUMED, race};

/// How far along the route a token other than the end of input is looked for.
const NEAR_POINTS: usize = 48;
/// How many tokens are parsed to choose among the points at which a token fits.
const LOOKAHEAD: usize = 200;
/// After this many steps, a token that fits is taken without a look at those after it.
const CHOOSY_STEPS: usize = 500_000;

/// The script after which parsing can go on, if there is one.
pub(super) fn plan(parse: &Parse<'_>, lexer: &mut dyn Lexer) -> Option<VecDeque<Instruction>> {
    let (mut machine, mut fork) = parse.fork(lexer);
    let (probe, stack) = parse.probe();
    // Point `n` is the stack after the first `n` terminals of the route.
    let mut points = vec![stack.clone()];
    let mut route = Vec::new();
    let mut escape = Escape::new(probe, stack);
    for (terminal, point) in escape.by_ref().take(NEAR_POINTS) {
        route.push(terminal);
        points.push(point);
    }

    // For each terminal that has been met, the points at which it fits.
    let mut anchors: Vec<Option<Vec<usize>>> = vec![None; machine.tables().terminals.len()];
    let mut skipped = 0;
    loop {
        let next = fork.peek(&mut machine);
        let terminal = next.token.terminal;
        if terminal == END {
            for (terminal, _) in escape.by_ref() {
                route.push(terminal);
            }
            if !escape.has_arrived() {
                return None;
            }
            break;
        }
        // Of the points that get equally far, the first needs the fewest insertions.
        let mut best = None;
        for &point in anchors[terminal].get_or_insert_with(|| fitting(&machine, &points, terminal)).iter().rev() {
            let taken = reach(&mut machine, &fork, &route[..point], &points[point]);
            if taken >= best.map_or(RESUMED, |(most, _)| most) {
                best = Some((taken, point));
            }
        }
        if let Some((_, point)) = best {
            route.truncate(point);
            break;
        }
        fork.pass(next);
        skipped += 1;
    }

    let mut script = VecDeque::new();
    script.push_back(Instruction::Delete { count: skipped });
    for terminal in route {
        script.push_back(Instruction::Insert { token: Token::empty(terminal, fork.end), is_guess: true });
    }
    Some(script)
}

/// The points at which a terminal may fit.
fn fitting(machine: &Machine<'_>, points: &[Overlay], terminal: usize) -> Vec<usize> {
    // Where tokens depend on the parser, the text may be another token at each point.
    let may_differ = machine.tables().context.is_some();
    let fits = |&point: &usize| may_differ || terminal != INVALID && machine.probe.at(&points[point]).takes(terminal);
    (0..points.len()).filter(fits).collect()
}

/// How many tokens can be taken from the point that a part of the route leads to.
fn reach(machine: &mut Machine<'_>, from: &Cursor, route: &[usize], point: &Overlay) -> usize {
    let mut fork = Cursor { stack: point.clone(), ..*from };
    for &terminal in route {
        machine.lexer.enter(&mut fork.position, Token::empty(terminal, from.end));
    }
    let tokens = if machine.steps() <= CHOOSY_STEPS { LOOKAHEAD } else { 1 };
    match race(machine, &mut fork, tokens) {
        reach if reach.is_clean() => LOOKAHEAD,
        reach if reach.meets_invalid && reach.taken > 0 => reach.taken.max(RESUMED),
        reach => reach.taken,
    }
}
