//! The kind, the place and the words of the error that a parse has halted at.

use alloc::format;
use alloc::string::{String, ToString};

use gramlet_tables::{INVALID, Layout};

use super::hints::Scene;
use super::{ambiguity, expectations, slips};
use crate::driver::{Parse, Rejection};
use crate::engine::Halt;
use crate::error::{ErrorKind, Report, Terminal};
use crate::lexer::{Fault, Lexer, Unfinished, after_indentation};
use crate::text::{Quoted, Span, Unit, is_line_break, units};

/// The error that a halt means, if it means one.
pub(crate) fn report(parse: &Parse<'_>, halt: Halt, lexer: &mut dyn Lexer) -> Option<Report> {
    match halt {
        Halt::Accepted | Halt::Stopped | Halt::Split => None,
        Halt::Ambiguous => Some(ambiguity::report(parse)),
        Halt::TooDeep => Some(too_deep(parse, parse.previous)),
        Halt::Rejected => {
            let rejection = &parse.rejection(lexer);
            if let Some(Fault::TooDeep) = rejection.fault {
                return Some(too_deep(parse, rejection.token.span));
            }
            let expected = &parse.expected();
            let slips = &slips::find(parse, expected, lexer);
            let (kind, span, message) = Scene { parse, expected, rejection, slips }.error();
            let mut report = Report::new(kind, parse.text, span, message);
            report.expected = expected.to_terminals(parse.tables);
            Some(report)
        }
    }
}

fn too_deep(parse: &Parse<'_>, span: Span) -> Report {
    let message = format!("this is nested too deeply (the limit is {})", parse.tables.max_depth);
    Report::new(ErrorKind::TooDeep, parse.text, span, message)
}

impl Scene<'_> {
    fn error(&self) -> (ErrorKind, Span, String) {
        use ErrorKind::{InvalidToken, UnexpectedEnd, UnexpectedToken};
        let Rejection { token, ref fault, unfinished, is_end, could_go_on, .. } = *self.rejection;
        let text = self.parse.text;
        let at_end = if could_go_on { UnexpectedEnd } else { UnexpectedToken };
        match (unfinished, fault) {
            (Some(Unfinished { start, terminal, label }), _) if !self.is_refused_at(start) => {
                let span = Span { start, end: text.bytes().len() };
                // A whole token that could still grow into another, as `i` into `in`, is told as the token that it is.
                let is_whole = token.terminal != INVALID && token.span == span;
                let begun = || format!("the text ends in the middle of {}", self.name(terminal, label, span));
                (UnexpectedEnd, span, if is_whole { self.unexpected() } else { begun() })
            }
            (_, Some(Fault::Broken { lexeme, at })) => (InvalidToken, token.span, self.broken(*lexeme, *at)),
            (_, Some(Fault::Refused { message, could_go_on })) => {
                (if *could_go_on { UnexpectedEnd } else { InvalidToken }, token.span, message.clone())
            }
            (_, &Some(Fault::Unclosed(opener))) if opener.is_empty() => {
                (at_end, opener, "what recovery has opened here is never closed".into())
            }
            (_, &Some(Fault::Unclosed(opener))) => {
                (at_end, opener, format!("this {} is never closed", Quoted::clipped(text.part(opener))))
            }
            (_, Some(Fault::NeedlessSkip)) => (UnexpectedToken, token.span, self.unexpected()),
            (_, Some(Fault::NothingToLeave)) => {
                (InvalidToken, token.span, format!("this {} has nothing to close", Quoted::clipped(self.found())))
            }
            (_, Some(Fault::Indentation { is_mixed })) => {
                let problem = match is_mixed {
                    true => "this line's indentation mixes tabs and spaces differently from the lines before it",
                    false => "this line's indentation matches no enclosing block",
                };
                (InvalidToken, self.indentation(), problem.into())
            }
            _ if token.terminal == INVALID => (InvalidToken, token.span, self.unexpected()),
            _ if is_end => (at_end, Span::empty_at(self.end_of_last_token()), self.unexpected()),
            _ => {
                let span = match self.parse.tables.terminals[token.terminal].layout {
                    Layout::Indent => self.indentation(),
                    Layout::Dedent => Span::empty_at(self.indentation().end),
                    _ => token.span,
                };
                (UnexpectedToken, span, self.unexpected())
            }
        }
    }

    /// Of the line that the rejected token begins.
    fn indentation(&self) -> Span {
        let start = self.rejection.token.span.start;
        Span { start, end: after_indentation(self.parse.text.bytes(), start) }
    }

    /// Or of the line before it, if that token is one of layout.
    fn end_of_last_token(&self) -> usize {
        let end = self.parse.previous.end;
        let is_layout = self.parse.tables.indentation.is_some() && !self.parse.position().line.has_token;
        if is_layout { self.parse.text.bytes()[..end].trim_ascii_end().len() } else { end }
    }

    /// Whether an `#[extend]` function says that the token at an offset is unfinished. Its own words are then the best.
    fn is_refused_at(&self, start: usize) -> bool {
        matches!(self.rejection.fault, Some(Fault::Refused { could_go_on: true, .. }))
            && start == self.rejection.token.span.start
    }

    fn unexpected(&self) -> String {
        // The end of input has no text to show, and a line break none that helps.
        let info = &self.parse.tables.terminals[self.rejection.token.terminal];
        let found = match info.label {
            Some(label) if self.found().trim_ascii().is_empty() => label.into(),
            None if self.found().is_empty() && self.rejection.token.terminal != INVALID => Terminal(info).to_string(),
            _ => describe(self.found()),
        };
        let message = match expectations::list(self.parse.tables, self.expected) {
            nothing if nothing.is_empty() => format!("unexpected {found}"),
            expected => format!("expected {expected}, found {found}"),
        };
        match self.hint() {
            Some(hint) => format!("{message} ({hint})"),
            None => message,
        }
    }

    /// A token that cannot go on with what stands at an offset.
    fn broken(&self, lexeme: Option<usize>, at: usize) -> String {
        let bytes = self.parse.text.bytes();
        let what = if is_line_break(bytes[at]) {
            "the line ends".into()
        } else {
            let start = at - usize::from(bytes[..at].ends_with(b"\\"));
            format!("found {}", describe(&bytes[start..at + units(&bytes[at..]).next().map_or(0, Unit::len)]))
        };
        let lexeme = self.parse.tables.lexer.as_ref().zip(lexeme).map(|(lexer, lexeme)| &lexer.lexemes[lexeme]);
        let terminal = lexeme.and_then(|lexeme| lexeme.terminal).map(usize::from);
        let name = self.name(terminal, lexeme.and_then(|lexeme| lexeme.label), self.rejection.token.span);
        format!("{what} in the middle of {name}")
    }

    /// What the lexer was reading: a token, a skip with a label, or else the text itself.
    fn name(&self, terminal: Option<usize>, label: Option<&str>, span: Span) -> String {
        match (terminal, label) {
            (Some(terminal), _) => Terminal(&self.parse.tables.terminals[terminal]).to_string(),
            (None, Some(label)) => label.into(),
            (None, None) => Quoted::clipped(self.parse.text.part(span)).to_string(),
        }
    }
}

/// A lone character beyond printable ASCII may be invisible, or look like another, so its code point is given.
fn describe(found: &[u8]) -> String {
    let mut units = units(found);
    match units.next().filter(|_| units.next().is_none()) {
        Some(Unit::Char(lone)) if !matches!(lone, ' '..='~' | '\n' | '\r' | '\t') => {
            format!("{} (U+{:04X})", Quoted::clipped(found), lone as u32)
        }
        _ => Quoted::clipped(found).to_string(),
    }
}
