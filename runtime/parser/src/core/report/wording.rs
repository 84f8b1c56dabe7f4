//! The kind, the place and the words of the error that a parse has halted at.

use alloc::format;
use alloc::string::{String, ToString};

use gramlet_tables::INVALID;

use super::expected::ExpectedSet;
use super::list::list;
use super::rejection::rejection;
use crate::core::engine::Halt;
use crate::core::lexer::{Automaton, Fault, Lexer, Point, Rejection, Unfinished};
use crate::core::parse::{Parse, Task};
use crate::error::{ErrorKind, Report, Terminal};
use crate::text::{Quoted, Span, Unit, is_line_break, units};

/// Gives a guess at the cause of an error, to follow "expected this, found that".
pub type Hint<'a> = &'a dyn Fn(&mut dyn Lexer, &Rejection, &ExpectedSet) -> Option<String>;

/// The error that a halt means, if it means one.
pub fn report(parse: &Parse<'_>, halt: Halt, lexer: &mut dyn Lexer, hint: Hint<'_>) -> Option<Report> {
    let Task { tables, text, .. } = parse.task;
    match halt {
        Halt::Accepted | Halt::Stopped | Halt::Split => None,
        Halt::Refused => parse.engine.report(tables, text, parse.cursor.stack.entries(), parse.symbols()),
        Halt::TooDeep => Some(too_deep(parse.task, parse.halted_on)),
        Halt::Rejected => Some(syntax_error(parse, lexer, hint)),
    }
}

fn too_deep(task: Task<'_>, span: Span) -> Report {
    let message = format!("this is nested too deeply (the limit is {})", task.tables.max_depth);
    Report::new(ErrorKind::TooDeep, task.text, span, message)
}

fn syntax_error(parse: &Parse<'_>, lexer: &mut dyn Lexer, hint: Hint<'_>) -> Report {
    let task = parse.task;
    let rejection = rejection(parse, lexer);
    if let Some(Fault::TooDeep) = rejection.fault {
        return too_deep(task, rejection.token.span);
    }
    let expected = ExpectedSet::of(parse);
    let (kind, span, message) = classify(task, &rejection);
    let message = message.unwrap_or_else(|| {
        let message = unexpected(task, &rejection, &expected);
        match hint(lexer, &rejection, &expected) {
            Some(hint) => format!("{message} ({hint})"),
            None => message,
        }
    });
    let mut report = Report::new(kind, task.text, span, message);
    report.expected = expected.to_terminals(task.tables);
    report
}

/// The kind and the place of the error, and its words unless they are the usual "expected this, found that".
fn classify(task: Task<'_>, rejection: &Rejection) -> (ErrorKind, Span, Option<String>) {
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
        let begun = || format!("the text ends in the middle of {}", name(task, terminal, label, rest));
        return (UnexpectedEnd, rest, (!is_whole).then(begun));
    }

    let at_end = if could_go_on { UnexpectedEnd } else { UnexpectedToken };
    match fault {
        Some(Fault::Broken(stuck)) => (InvalidToken, span, Some(broken(task, span, *stuck))),
        Some(Fault::Refused { message, .. }) => {
            (if is_refused { UnexpectedEnd } else { InvalidToken }, span, Some(message.clone()))
        }
        Some(Fault::Malformed { message, span }) => (InvalidToken, *span, Some(message.clone())),
        Some(Fault::Unclosed { message, opener }) => (at_end, *opener, Some(message.clone())),
        Some(Fault::Misplaced) => (UnexpectedToken, span, None),
        _ if token.terminal == INVALID => (InvalidToken, span, None),
        _ if is_end => (at_end, span, None),
        _ => (UnexpectedToken, span, None),
    }
}

fn unexpected(task: Task<'_>, Rejection { token, .. }: &Rejection, expected: &ExpectedSet) -> String {
    let info = &task.tables.terminals[token.terminal];
    let text = task.text.part(token.span);
    // The end of input has no text to show, and a line break none that helps.
    let is_blank = if info.label.is_some() { text.trim_ascii().is_empty() } else { text.is_empty() };
    let found = if is_blank && token.terminal != INVALID { Terminal(info).to_string() } else { describe(text) };
    match list(task.tables, expected) {
        nothing if nothing.is_empty() => format!("unexpected {found}"),
        expected => format!("expected {expected}, found {found}"),
    }
}

/// For a token that cannot go on with what stands where the automaton is stuck.
fn broken(task: Task<'_>, token: Span, Point { state, at }: Point) -> String {
    let bytes = task.text.bytes();
    let what = if is_line_break(bytes[at]) {
        "the line ends".into()
    } else {
        // A bad escape is shown with its backslash.
        let start = at - usize::from(bytes[..at].ends_with(b"\\"));
        let end = at + units(&bytes[at..]).next().map_or(0, Unit::len);
        format!("found {}", describe(&bytes[start..end]))
    };
    let meant = Automaton(task.tables.lexer()).nearest_lexeme(state);
    let terminal = meant.and_then(|lexeme| lexeme.terminal).map(usize::from);
    format!("{what} in the middle of {}", name(task, terminal, meant.and_then(|lexeme| lexeme.label), token))
}

/// What the lexer was reading: a token, a skip with a label, or else the text itself.
fn name(task: Task<'_>, terminal: Option<usize>, label: Option<&str>, span: Span) -> String {
    match (terminal, label) {
        (Some(terminal), _) => Terminal(&task.tables.terminals[terminal]).to_string(),
        (None, Some(label)) => label.into(),
        (None, None) => Quoted::clipped(task.text.part(span)).to_string(),
    }
}

/// A lone character beyond printable ASCII may be invisible, or look like another, so its code point is given.
fn describe(found: &[u8]) -> String {
    let mut units = units(found);
    match (units.next(), units.next()) {
        (Some(Unit::Char(lone)), None) if !matches!(lone, ' '..='~' | '\n' | '\r' | '\t') => {
            format!("{} (U+{:04X})", Quoted::clipped(found), lone as u32)
        }
        _ => Quoted::clipped(found).to_string(),
    }
}
