//! The kind, the place and the words of the error that a parse has halted at.

use alloc::string::String;

use gramlet_tables::INVALID;

use super::expected::ExpectedSet;
use super::hinter::{Facts, Hinter};
use super::list::write_list;
use super::rejection::rejection;
use crate::engine::Halt;
use crate::error::{ErrorKind, Report, Terminal};
use crate::lexer::{Automaton, Fault, Lexer, Point, Rejection, Unfinished};
use crate::parse::{Parse, Task};
use crate::text::{Quoted, Span, Unit, append, is_line_break, units, write};

/// The error that a halt means, if it means one.
pub fn report(parse: &Parse<'_>, halt: Halt, lexer: &mut dyn Lexer, hinter: &dyn Hinter) -> Option<Report> {
    let Task { tables, text, .. } = parse.task;
    match halt {
        Halt::Accepted | Halt::Stopped | Halt::Split => None,
        Halt::Refused => parse.engine.report(tables, text, &parse.cursor.stack, parse.symbols()),
        Halt::TooDeep => Some(too_deep(&parse.task, parse.halted_on)),
        Halt::Rejected => Some(syntax_error(parse, lexer, hinter)),
    }
}

#[inline(never)]
fn too_deep(task: &Task<'_>, span: Span) -> Report {
    let mut message = String::new();
    write(&mut message, format_args!("this is nested too deeply (the limit is {})", task.tables.max_depth));
    Report::new(ErrorKind::TooDeep, span, message)
}

fn syntax_error(parse: &Parse<'_>, lexer: &mut dyn Lexer, hinter: &dyn Hinter) -> Report {
    let task = &parse.task;
    let rejection = rejection(parse, lexer);
    if let Some(Fault::TooDeep) = rejection.fault {
        return too_deep(task, rejection.token.span);
    }
    let expected = ExpectedSet::of(parse);
    let mut message = String::new();
    let (kind, span, has_words) = classify(&mut message, task, &rejection);
    if !has_words {
        write_unexpected(&mut message, task, &rejection, &expected);
        if let Some(hint) = hinter.hint(&Facts { parse, rejection: &rejection, expected: &expected }, lexer) {
            write(&mut message, format_args!(" ({hint})"));
        }
    }
    let mut report = Report::new(kind, span, message);
    report.expected = expected.to_terminals(task.tables);
    report
}

/// The kind and the place of the error, and whether it has words of its own, which are then written. Most errors get the
/// usual "expected this, found that".
#[inline(never)]
fn classify(out: &mut String, task: &Task<'_>, rejection: &Rejection) -> (ErrorKind, Span, bool) {
    use ErrorKind::{InvalidToken, UnexpectedEnd, UnexpectedToken};
    let Rejection { token, ref fault, unfinished, is_end, could_go_on, span, .. } = *rejection;

    // If more text could help, that comes before all else. But code that has refused this very token as unfinished has
    // better words for it.
    let is_refused = matches!(fault, Some(Fault::Refused { could_go_on: true, .. }));
    if let Some(Unfinished { start, terminal, label }) = unfinished
        && !(is_refused && start == token.span.start)
    {
        let rest = Span { start, end: task.text.bytes().len() };
        // A whole token that could still grow into another, as `i` into `in`, is told as the token that it is.
        let is_whole = token.terminal != INVALID && token.span == rest;
        if !is_whole {
            append(out, "the text ends");
            write_within(out, task, terminal, label, rest);
        }
        return (UnexpectedEnd, rest, !is_whole);
    }

    let at_end = if could_go_on { UnexpectedEnd } else { UnexpectedToken };
    let (kind, span, message) = match fault {
        Some(Fault::Refused { message, .. }) => (if is_refused { UnexpectedEnd } else { InvalidToken }, span, message),
        Some(Fault::Malformed { message, span }) => (InvalidToken, *span, message),
        Some(Fault::Unclosed { message, opener }) => (at_end, *opener, message),
        Some(Fault::Broken(stuck)) => {
            write_broken(out, task, span, *stuck);
            return (InvalidToken, span, true);
        }
        Some(Fault::Misplaced) => return (UnexpectedToken, span, false),
        _ if token.terminal == INVALID => return (InvalidToken, span, false),
        _ => return (if is_end { at_end } else { UnexpectedToken }, span, false),
    };
    append(out, message);
    (kind, span, true)
}

#[inline(never)]
fn write_unexpected(out: &mut String, task: &Task<'_>, Rejection { token, .. }: &Rejection, expected: &ExpectedSet) {
    if expected.terminals.is_empty() {
        append(out, "unexpected ");
    } else {
        append(out, "expected ");
        write_list(out, task.tables, expected);
        append(out, ", found ");
    }
    let info = task.tables.terminal(token.terminal);
    let text = task.text.part(token.span);
    // The end of input has no text to show, and a line break none that helps.
    let is_blank = if info.label.is_some() { text.iter().all(u8::is_ascii_whitespace) } else { text.is_empty() };
    if is_blank && token.terminal != INVALID {
        write(out, format_args!("{}", Terminal(info)));
    } else {
        write_found(out, text);
    }
}

/// For a token that cannot go on with what stands where the automaton is stuck.
fn write_broken(out: &mut String, task: &Task<'_>, token: Span, Point { state, at }: Point) {
    let (before, rest) = task.text.split_at(at);
    if rest.first().is_some_and(|&byte| is_line_break(byte)) {
        append(out, "the line ends");
    } else {
        // A bad escape is shown with its backslash.
        let start = at - usize::from(before.last() == Some(&b'\\'));
        append(out, "found ");
        write_found(out, task.text.part(Span { start, end: at + units(rest).next().map_or(0, Unit::len_utf8) }));
    }
    let meant = Automaton(task.tables.lexer()).nearest_lexeme(state);
    let terminal = meant.and_then(|lexeme| lexeme.terminal).map(usize::from);
    write_within(out, task, terminal, meant.and_then(|lexeme| lexeme.label), token);
}

/// What the lexer was in the middle of: a token, a skip with a label, or else the text itself.
#[inline(never)]
fn write_within(out: &mut String, task: &Task<'_>, terminal: Option<usize>, label: Option<&str>, span: Span) {
    append(out, " in the middle of ");
    match (terminal, label) {
        (Some(terminal), _) => write(out, format_args!("{}", Terminal(task.tables.terminal(terminal)))),
        (None, Some(label)) => append(out, label),
        (None, None) => write(out, format_args!("{}", Quoted::clipped(task.text.part(span)))),
    }
}

/// A lone character beyond printable ASCII may be invisible, or look like another, so its code point is given.
#[inline(never)]
fn write_found(out: &mut String, found: &[u8]) {
    write(out, format_args!("{}", Quoted::clipped(found)));
    let mut units = units(found);
    if let (Some(Unit::Char(lone)), None) = (units.next(), units.next())
        && !matches!(lone, ' '..='~' | '\n' | '\r' | '\t')
    {
        write(out, format_args!(" (U+{:04X})", lone as u32));
    }
}
