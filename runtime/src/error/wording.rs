//! Puts a syntax error into words that suit the users of a language, who have never seen its grammar.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Write;

use super::excerpt::line_of;
use super::quoted::{Unit, units};
use super::{ErrorKind, Quoted, Report};
use crate::Span;
use crate::input::is_line_break;
use crate::prospect::Prospect;
use crate::run::Run;
use crate::tables::{Label, Tables};
use crate::terminal::{Bracket, END, INVALID, TerminalInfo};
use crate::tokens::{Fault, Upcoming};

/// A message lists at most this many expected things.
const LISTED: usize = 12;

/// The error for the next token, which the run cannot take.
pub(crate) fn rejection(run: &Run<'_>, prospect: &Prospect, upcoming: &mut dyn Upcoming) -> Report {
    let (terminal, span): (usize, Span) = upcoming.peek(0);
    let scene: Scene<'_> = Scene { run, prospect, terminal, span, next: upcoming.peek(1).0 };
    let (kind, span, message): (ErrorKind, Span, String) = match (terminal, upcoming.fault(span.start)) {
        (INVALID, Some(Fault::TooDeep)) => return Report::too_deep(run.text, span, run.tables.max_depth),
        (INVALID, Some(fault)) => scene.fault(fault),
        (INVALID, None) => (ErrorKind::InvalidToken, span, scene.unexpected()),
        (END, _) => (ErrorKind::UnexpectedEnd, Span::empty_at(run.previous.1.end), scene.unexpected()),
        _ => (ErrorKind::UnexpectedToken, span, scene.unexpected()),
    };
    Report { expected: prospect.to_terminals(run.tables), ..Report::new(kind, run.text, span, message) }
}

struct Scene<'a> {
    run: &'a Run<'a>,
    prospect: &'a Prospect,
    terminal: usize,
    span: Span,
    /// The terminal after the one that was found.
    next: usize,
}

impl Scene<'_> {
    fn info(&self, terminal: usize) -> &'static TerminalInfo {
        &self.run.tables.terminals[terminal]
    }

    fn found(&self) -> &[u8] {
        self.run.text.part(self.span)
    }

    fn unexpected(&self) -> String {
        // The end of input has no text to show, and a line break none that helps.
        let label: Option<&str> = self.info(self.terminal).label.filter(|_| self.found().trim_ascii().is_empty());
        let found: String = label.map_or_else(|| describe(self.found()), String::from);
        let (listed, mut message): (Vec<String>, String) =
            (expectations(self.run.tables, self.prospect), String::new());
        for (place, words) in listed.iter().enumerate() {
            let lead: &str = if place == 0 {
                "expected "
            } else if place + 1 < listed.len() {
                ", "
            } else {
                " or "
            };
            _ = write!(message, "{lead}{words}");
        }
        _ = write!(message, "{} {found}", if listed.is_empty() { "unexpected" } else { ", found" });
        if let Some(hint) =
            self.in_another_mode().or_else(|| self.reserved()).or_else(|| self.misspelt()).or_else(|| self.unclosed())
        {
            _ = write!(message, " ({hint})");
        }
        message
    }

    fn fault(&self, fault: &Fault) -> (ErrorKind, Span, String) {
        let (kind, message): (ErrorKind, String) = match *fault {
            Fault::Unfinished { state } => {
                (ErrorKind::UnexpectedEnd, format!("the text ends in the middle of {}", self.begun(state)))
            }
            Fault::Broken { state, at } => {
                let rest: &[u8] = &self.run.text.bytes()[at..];
                let length: usize = units(rest).next().and_then(Result::ok).map_or(1, char::len_utf8);
                let escape: usize = usize::from(self.run.text.bytes()[..at].ends_with(b"\\"));
                let what: String = if is_line_break(rest[0]) {
                    "the line ends".into()
                } else {
                    format!("found {}", describe(&self.run.text.bytes()[at - escape..at + length]))
                };
                (ErrorKind::InvalidToken, format!("{what} in the middle of {}", self.begun(state)))
            }
            Fault::Refused { ref message, unfinished: true } => (ErrorKind::UnexpectedEnd, message.clone()),
            Fault::Refused { ref message, unfinished: false } => (ErrorKind::InvalidToken, message.clone()),
            Fault::Unclosed(opener) => {
                let message: String = format!("this {} is never closed", Quoted(self.run.text.part(opener)));
                return (ErrorKind::UnexpectedEnd, opener, message);
            }
            Fault::NothingToLeave | Fault::TooDeep => {
                (ErrorKind::InvalidToken, format!("this {} has nothing to close", Quoted(self.found())))
            }
        };
        (kind, self.span, message)
    }

    /// What the lexer was reading in a state of its automaton.
    fn begun(&self, state: usize) -> String {
        let lexeme = self.run.tables.lexer.as_ref().and_then(|lexer| lexer.nearest_match(state));
        match lexeme.map(|lexeme| (lexeme.terminal, lexeme.label)) {
            Some((Some(terminal), _)) => self.run.tables.terminal(terminal as usize).to_string(),
            Some((None, Some(label))) => label.into(),
            _ => Quoted(self.found()).to_string(),
        }
    }

    /// Without this, the message would expect the very text that it has found.
    fn in_another_mode(&self) -> Option<String> {
        let is_namesake = |&terminal: &usize| self.info(terminal).literal.map(str::as_bytes) == Some(self.found());
        self.prospect.terminals.iter().any(is_namesake).then(|| "the grammar has that token in another mode".into())
    }

    /// Where much could have stood, the keyword is more likely stray, unless a name would suit the token after it.
    fn reserved(&self) -> Option<String> {
        let (name, expected): (usize, &[usize]) = (self.info(self.terminal).shadows as usize, &self.prospect.terminals);
        let suits = || self.next == END || !self.run.tables.engine.is_fed() || self.run.would_take([name, self.next]);
        (name != END && expected.contains(&name) && (expected.len() <= 2 || suits()))
            .then(|| format!("{} is a keyword here, and so is reserved", Quoted(self.found())))
    }

    /// A misspelt keyword is often taken for a name, and noticed only at the token after it.
    fn misspelt(&self) -> Option<String> {
        let is_name = |terminal: usize| self.info(terminal).literal.is_none();
        let (word, most): (&[u8], usize) = (self.found(), self.found().len().div_ceil(5).min(2));
        if is_name(self.terminal)
            && word.len() > 1
            && word[0].is_ascii_alphabetic()
            && let Some(keyword) = self.nearest(word, most, &|terminal| self.prospect.terminals.contains(&terminal))
        {
            return Some(format!("did you mean `{keyword}`?"));
        }
        let (name, span): (usize, Span) = self.run.previous;
        let word: &[u8] = Some(self.run.text.part(span)).filter(|word| is_name(name) && word.len() >= 4)?;
        let keyword: &str = self.nearest(word, 1, &|terminal| self.info(terminal).shadows as usize == name)?;
        Some(format!("did you mean `{keyword}` for {}?", Quoted(word)))
    }

    /// The keyword among some terminals that is the fewest edits from a word, and no more than `most`.
    fn nearest(&self, word: &[u8], most: usize, is_among: &dyn Fn(usize) -> bool) -> Option<&'static str> {
        let (mut best, mut least): (Option<&'static str>, usize) = (None, most + 1);
        for (terminal, info) in self.run.tables.terminals.iter().enumerate() {
            let Some(keyword) = info.keyword().filter(|it| is_among(terminal) && it.as_bytes() != word) else {
                continue;
            };
            let edits: usize = distance(word, keyword.as_bytes(), most);
            if edits < least.min(keyword.len()) {
                (best, least) = (Some(keyword), edits);
            }
        }
        best
    }

    fn unclosed(&self) -> Option<String> {
        let opener = self.run.brackets.innermost()?;
        let Bracket::Opens(family) = self.info(opener.terminal as usize).bracket else { return None };
        let closer: usize =
            *self.prospect.terminals.iter().find(|&&it| self.info(it).bracket == Bracket::Closes(family))?;
        let is_missing: bool = self.terminal == END
            || matches!(self.info(self.terminal).bracket, Bracket::Closes(_))
            || self.run.would_take([closer, self.terminal]) && !self.is_closed_on_its_line(family, closer);
        let literal: Quoted<'_> = Quoted(self.info(opener.terminal as usize).literal?.as_bytes());
        // Recovery may have inserted the opener itself.
        let is_written: bool = self.run.text.part((opener.start..opener.start + literal.0.len()).into()) == literal.0;
        (is_missing && is_written)
            .then(|| format!("the {literal} on line {} is still open", line_of(self.run.text, opener.start).0))
    }

    /// A rough look at the rest of the line, for a closer that nothing there opens.
    fn is_closed_on_its_line(&self, family: u8, closer: usize) -> bool {
        let (rest, closer) =
            (self.run.text.bytes().iter().skip(self.span.start), self.info(closer).literal.unwrap_or_default());
        let mut open: isize = 1;
        rest.take_while(|&&byte| !is_line_break(byte)).any(|byte| {
            open += isize::from(*byte == family) - isize::from(closer.as_bytes().last() == Some(byte));
            open == 0
        })
    }
}

/// Labelled rules stand for all the tokens that begin them. What would end a construct comes last.
fn expectations(tables: &Tables, prospect: &Prospect) -> Vec<String> {
    let mut rest: Vec<usize> = prospect.terminals.clone();
    let mut listed: Vec<String> = Vec::new();
    let applies = |label: &&Label| {
        (label.places.len() == 0 || label.places.iter().any(|place| prospect.places.contains(&place)))
            && label.first.iter().all(|terminal| prospect.terminals.contains(&terminal))
    };
    let mut add = |words: String| listed.extend((!listed.contains(&words)).then_some(words));
    for label in tables.labels.iter().filter(applies) {
        let before: usize = rest.len();
        rest.retain(|&terminal| label.first.iter().all(|first| first != terminal));
        if rest.len() < before {
            add(label.text.into());
        }
    }
    let mut enders: usize = 0;
    for last in [false, true] {
        for &terminal in &rest {
            let info: &TerminalInfo = &tables.terminals[terminal];
            let separates: bool = rest.len() > LISTED && matches!(info.literal, Some("," | ";"));
            if last == (terminal == END || separates || matches!(info.bracket, Bracket::Closes(_))) {
                enders += usize::from(last);
                add(tables.terminal(terminal).to_string());
            }
        }
    }
    if listed.len() > LISTED {
        let cut: core::ops::Range<usize> = LISTED - 4..listed.len() - enders.min(3);
        listed[cut.start] = format!("one of {} other tokens", cut.len());
        listed.drain(cut.start + 1..cut.end);
    }
    listed
}

/// A lone character beyond printable ASCII may be invisible, or look like another, so its code point is given.
fn describe(found: &[u8]) -> String {
    let mut units = units(found);
    let lone: Option<Unit> = units.next().filter(|_| units.next().is_none());
    match lone {
        Some(Ok(letter)) if !matches!(letter, ' '..='~' | '\n' | '\r' | '\t') => {
            format!("{} (U+{:04X})", Quoted(found), letter as u32)
        }
        _ => Quoted(found).to_string(),
    }
}

/// How many insertions, deletions, replacements and swaps turn one word into the other, letter case aside. It is exact
/// up to `most`.
fn distance(one: &[u8], other: &[u8], most: usize) -> usize {
    let shared: usize = one.iter().zip(other).take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count();
    match (&one[shared..], &other[shared..]) {
        ([], rest) | (rest, []) => rest.len(),
        _ if most == 0 => 1,
        (one, other) => {
            let swapped: bool = matches!((one, other), ([a, b, ..], [c, d, ..]) if a == d && b == c);
            let edits = [(0, 1), (1, 0), (1, 1)].into_iter().chain(swapped.then_some((2, 2)));
            edits.fold(most + 1, |best, (a, b)| best.min(1 + distance(&one[a..], &other[b..], most - 1)))
        }
    }
}
