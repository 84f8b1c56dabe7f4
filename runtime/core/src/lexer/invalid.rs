//! How far text that is no token reaches: over as much as seems to be one mistake.
//!
//! | text | the invalid token | why |
//! |---|---|---|
//! | `nul,` | `nul` | all that was scanned |
//! | `nix,` | `nix` | and the rest of a word that the scan stopped in |
//! | `"a\qb",` | `"a\qb"` | a string with a bad escape goes on to its quote |

use gramlet_tables::Lexer;

use super::automaton::{Automaton, Point};
use super::fault::Fault;
use crate::text::{Unit, continues_word, is_line_break, units};

/// The end of the invalid token that begins at `start`, where the automaton came as far as `stuck`, and its fault.
pub(super) fn extent(automaton: Automaton, bytes: &[u8], start: Point, stuck: Point) -> (usize, Option<Fault>) {
    if stuck.at == bytes.len() {
        return (stuck.at, Some(Fault::Unfinished));
    }
    match last_body(automaton, bytes, start, stuck.at) {
        Some(body) => (end_of_body(automaton, bytes, body, stuck.at), Some(Fault::Broken(stuck))),
        None => (end_of_word(bytes, start.at, stuck.at), None),
    }
}

/// The end of one character at least, of all that was scanned, and of a word that the scan stopped in.
fn end_of_word(bytes: &[u8], start: usize, scanned: usize) -> usize {
    let mut end = start;
    let mut is_word = false;
    for unit in units(bytes.get(start..).unwrap_or_default()) {
        if end >= scanned.max(start + 1) && !(is_word && continues_word(unit)) {
            break;
        }
        // A word begins with a letter, and may go on with digits.
        is_word = continues_word(unit) && (is_word || matches!(unit, Unit::Char(it) if it.is_alphabetic()));
        end += unit.len_utf8();
    }
    end
}

/// The last state on the way to `end` that loops on a space, as the body of a string does.
fn last_body(automaton: Automaton, bytes: &[u8], mut point: Point, end: usize) -> Option<usize> {
    let mut body = None;
    while point.at < end {
        point = automaton.step(bytes, point);
        let after = automaton.after(point.state, b' ');
        if after != Lexer::DEAD && automaton.after(after, b' ') == after {
            body = Some(after);
        }
    }
    body
}

/// Goes on to the token's end, as if each character that it cannot hold were part of its body. If the token cannot hold
/// a line break, or never ends, this stops at the end of the line.
fn end_of_body(automaton: Automaton, bytes: &[u8], body: usize, at: usize) -> usize {
    let spans_lines = automaton.after(body, b'\n') != Lexer::DEAD;
    let mut end_of_line = None;
    let mut point = Point { state: body, at };
    while let Some(&byte) = bytes.get(point.at) {
        if is_line_break(byte) && !spans_lines {
            return point.at;
        } else if is_line_break(byte) {
            end_of_line.get_or_insert(point.at);
        }
        point = automaton.step(bytes, point);
        if let Some((_, end)) = automaton.found(bytes, point) {
            return end.max(at);
        } else if point.state == Lexer::DEAD {
            point.state = body;
        }
    }
    end_of_line.unwrap_or(point.at)
}
