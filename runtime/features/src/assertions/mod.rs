//! Patterns that look at the text around them: anchors such as `^`, and look-ahead such as `(?!..)`, `\b` and `$`.
//!
//! Both are built into the automaton's states, which leaves this layer two jobs. It picks the start state by the character
//! before the token. And it knows that more text can *shorten* a match. Say that `FLOAT` is `[0-9]+\.(?!\.)`, and the text
//! is `1.`. That is a `FLOAT`, but with one more `.` it would begin with an `INTEGER`. So if the parser wants an `INTEGER`
//! there, the text is only unfinished.

use alloc::vec;
use core::marker::PhantomData;

use gramlet_core::lexer::{Automaton, Layer, OpenScan, Point, Position, Scanner, Unfinished, Wanted};
use gramlet_tables::Preceding;

pub struct Asserting<L>(PhantomData<L>);

impl<L: Layer> Layer for Asserting<L> {
    type Inner = L;

    #[inline]
    fn start(scanner: &Scanner<'_>, position: Position) -> Point {
        let preceding = || preceding(scanner, position.at);
        Point { state: scanner.tables.lexer().start_after(position.nesting.mode.into(), preceding), at: position.at }
    }

    #[inline]
    fn complete(scanner: &mut Scanner<'_>, scan: OpenScan, wanted: &Wanted<'_>) -> Option<Unfinished> {
        L::complete(scanner, scan, wanted).or_else(|| shorter_match(scanner, scan, wanted))
    }
}

fn preceding(scanner: &Scanner<'_>, at: usize) -> Preceding {
    let (automaton, bytes) = (scanner.automaton(), scanner.text.bytes());
    match bytes[..at] {
        _ if at <= scanner.text.start() => Preceding::Nothing,
        [.., b'\n'] => Preceding::LineBreak,
        // The middle of a `\r\n` is not the start of a line.
        [.., b'\r'] if bytes.get(at) != Some(&b'\n') => Preceding::LineBreak,
        _ => Preceding::Class(automaton.class(bytes, automaton.before(bytes, at, 1)).0),
    }
}

/// The match that is left if more text makes a look-ahead fail which holds at the end of this one.
fn shorter_match(scanner: &Scanner<'_>, scan: OpenScan, wanted: &Wanted<'_>) -> Option<Unfinished> {
    let (automaton, bytes) = (scanner.automaton(), scanner.text.bytes());
    let ended = automaton.at_end(scan.state);
    if ended == scan.state || !automaton.matches(ended) || !may_fail(automaton, scan.state) {
        return None;
    }
    let mut last_match = None;
    let mut point = scan.start;
    while point.at < bytes.len() {
        point = automaton.step(bytes, point);
        if automaton.matches(point.state) {
            last_match = Some(point.state);
        }
    }
    automaton.0.candidates(last_match?).find_map(|it| scan.as_lexeme(automaton.lexeme(it.lexeme), wanted))
}

/// Whether some text leads from a state to no further match.
fn may_fail(automaton: Automaton, state: usize) -> bool {
    let mut seen = vec![false; automaton.0.states()];
    let mut stack = vec![state];
    while let Some(from) = stack.pop() {
        for class in 0..automaton.0.moves.width {
            let next = automaton.after_class(from, class);
            if !automaton.matches(automaton.at_end(next)) {
                return true;
            }
            if !automaton.matches(next) && !seen[next] {
                seen[next] = true;
                stack.push(next);
            }
        }
    }
    false
}
