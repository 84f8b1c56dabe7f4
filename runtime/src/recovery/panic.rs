//! Panic mode, after Röhrich ("Methods for the automatic construction of error correcting parsers").
//!
//! Input is skipped up to a token that fits somewhere along the escape route, which is to say one that can follow or
//! begin an open construct. The stack is unwound to that point by inserting the route's tokens, so that every listener
//! still hears a whole parse.

use alloc::vec;
use alloc::vec::Vec;

use gramlet_tables::{END, INVALID};

use super::escape::Escape;
use super::search::RESUMED;
use crate::driver::{Explorer, Fork, Parse, Step};
use crate::engine::Overlay;
use crate::lexer::{Lexer, Token};
use crate::text::Span;

/// How far along the route a token other than the end of input is looked for.
const NEAR_POINTS: usize = 48;
/// How many tokens are parsed to choose among the points at which a token fits.
const LOOKAHEAD: usize = 200;
/// After this many steps, a token that fits is taken without a look at those after it.
const CHOOSY_STEPS: usize = 500_000;

/// The steps after which parsing can go on, if there are any.
pub(super) fn plan(parse: &Parse<'_>, lexer: &mut dyn Lexer) -> Option<Vec<Step>> {
    let (mut explorer, mut fork) = parse.fork(lexer);
    let mut escape = Escape::new(parse.tables, &explorer.probe, fork.stack.clone());
    let (mut route, mut points): (Vec<usize>, Vec<Overlay>) = escape.by_ref().take(NEAR_POINTS).unzip();
    points.insert(0, fork.stack.clone());

    // For each terminal that has been met, the points at which it fits.
    let mut anchors: Vec<Option<Vec<usize>>> = vec![None; parse.tables.terminals.len()];
    let mut count = 0;
    loop {
        let next = explorer.peek(&fork);
        let terminal = next.token.terminal;
        if terminal == END {
            route.extend(escape.by_ref().map(|(terminal, _)| terminal));
            escape.has_arrived().then_some(())?;
            break;
        }
        let fits = anchors[terminal].get_or_insert_with(|| {
            // Where tokens depend on the parser, the text may be another token at each point.
            let may_differ = parse.tables.context.is_some();
            let mut fits = |point: usize| terminal != INVALID && explorer.probe.can_take(&points[point], terminal);
            (0..points.len()).filter(|&point| may_differ || fits(point)).collect()
        });
        let raced =
            fits.iter().rev().map(|&point| (reach(&mut explorer, &fork, &route[..point], &points[point]), point));
        if let Some((RESUMED.., point)) = raced.max_by_key(|&(reach, _)| reach) {
            route.truncate(point);
            break;
        }
        fork.pass(next);
        count += 1;
    }
    let insert = |terminal| Step::Insert { token: Token { terminal, span: Span::empty_at(fork.end) }, is_guess: true };
    Some([Step::Delete { count }].into_iter().chain(route.into_iter().map(insert)).collect())
}

/// How many tokens can be taken from the point that a part of the route leads to.
fn reach(explorer: &mut Explorer<'_>, from: &Fork, route: &[usize], point: &Overlay) -> usize {
    let mut fork = Fork { stack: point.clone(), ..*from };
    for &terminal in route.iter().filter(|_| explorer.tables.nests()) {
        explorer.lexer.enter(&mut fork.position, Token { terminal, span: Span::empty_at(from.end) });
    }
    let is_choosy = explorer.probe.steps <= CHOOSY_STEPS;
    match explorer.race(&mut fork, if is_choosy { LOOKAHEAD } else { 1 }) {
        reach if reach.is_clean() => LOOKAHEAD,
        reach if reach.meets_invalid && reach.taken > 0 => reach.taken.max(RESUMED),
        reach => reach.taken,
    }
}
