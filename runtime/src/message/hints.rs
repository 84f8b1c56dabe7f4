//! A guess at the cause of an error. A hint is given only if following it would get past the error.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use gramlet_tables::spelling::distance;
use gramlet_tables::{Bracket, END, TerminalInfo};

use super::slips::Slips;
use crate::driver::{ExpectedSet, Mark, Parse, Rejection, near_keywords};
use crate::lexer::{Fault, after_indentation};
use crate::text::{Quoted, is_line_break, line_of, units};

/// How many open brackets are closed, at most, to see whether that gets past the error.
const CLOSED: usize = 4;

pub(super) struct Scene<'a> {
    pub parse: &'a Parse<'a>,
    pub expected: &'a ExpectedSet,
    pub rejection: &'a Rejection,
    pub slips: &'a Slips,
}

impl Scene<'_> {
    pub fn hint(&self) -> Option<String> {
        self.apart()
            .or_else(|| self.in_another_mode())
            .or_else(|| self.reserved())
            .or_else(|| self.misspelt())
            .or_else(|| self.misspelt_earlier())
            .or_else(|| self.unclosed())
            .or_else(|| self.slips.hint.clone())
    }

    fn info(&self, terminal: usize) -> &'static TerminalInfo {
        &self.parse.tables.terminals[terminal]
    }

    pub fn found(&self) -> &[u8] {
        self.parse.text.part(self.rejection.token.span)
    }

    fn apart(&self) -> Option<String> {
        let is_skip = matches!(self.rejection.fault, Some(Fault::NeedlessSkip));
        let hint = if is_skip { "no space may stand here" } else { "no space may stand before it" };
        self.rejection.lacks_touch.then(|| hint.into())
    }

    /// Without this, the message would expect the very text that it has found.
    fn in_another_mode(&self) -> Option<String> {
        let found = core::str::from_utf8(self.found()).ok()?;
        let is_same =
            |literal: &str| literal == found || self.parse.tables.ignore_case && distance(literal, found, 0).is_some();
        let is_namesake = |&terminal: &usize| self.info(terminal).literal.is_some_and(is_same);
        self.expected.terminals.iter().any(is_namesake).then(|| "the grammar has that token in another mode".into())
    }

    /// Where much could have stood, the keyword is more likely stray, unless a name would suit the token after it.
    fn reserved(&self) -> Option<String> {
        let Rejection { token, next, .. } = *self.rejection;
        let name = usize::from(self.info(token.terminal).shadows);
        let suits = || self.expected.terminals.len() <= 2 || next == END || self.parse.accepts(&[name, next]);
        (name != END && self.expected.contains(name) && suits() && !self.slips.is_no_name)
            .then(|| format!("{} is a keyword here, and so is reserved", Quoted::clipped(self.found())))
    }

    fn misspelt(&self) -> Option<String> {
        let is_word =
            self.info(self.rejection.token.terminal).literal.is_none() && units(self.found()).nth(1).is_some();
        let near = near_keywords(self.parse.tables, self.found()).filter(|it| is_word && self.expected.contains(it.0));
        let (keyword, _) = near.min_by_key(|&(_, edits)| edits)?;
        Some(format!("did you mean {}?", Quoted::whole(self.info(keyword).literal?)))
    }

    /// A misspelt keyword is often taken for a name, and noticed only some tokens later.
    fn misspelt_earlier(&self) -> Option<String> {
        let misspelling = self.parse.misspelling()?;
        let word = Some(self.parse.text.part(misspelling.word)).filter(|word| units(word).nth(1).is_some())?;
        let keyword = Quoted::whole(self.info(misspelling.keyword).literal?);
        Some(format!("did you mean {keyword} for {}?", Quoted::clipped(word)))
    }

    fn unclosed(&self) -> Option<String> {
        let open = self.parse.open_brackets();
        let found = self.rejection.token.terminal;
        let mut closers = Vec::new();
        let mut gets_past = false;
        for opener in open.iter().take(CLOSED) {
            let Bracket::Opens(family) = self.info(opener.terminal.into()).bracket else { break };
            let mut family =
                self.parse.tables.alphabet().filter(|&it| self.info(it).bracket == Bracket::Closes(family));
            closers.push(family.find(|&closer| self.accepts_after(&closers, closer))?);
            // At the end of the text, a closer is progress even if more is missing after it.
            gets_past =
                self.rejection.is_end || self.accepts_after(&closers, found) || self.ends_line(&closers, opener);
            if gets_past {
                break;
            }
        }
        let opener = open.first().filter(|_| gets_past)?;
        let info = self.info(opener.terminal.into());
        let is_closer = matches!(self.info(found).bracket, Bracket::Closes(_));
        if !is_closer && self.is_closed_on_its_line(info, self.info(closers[0])) {
            return None;
        }
        let line = line_of(self.parse.text, opener.offset()?).number;
        Some(format!("the {} on line {line} is still open", Quoted::whole(info.literal?)))
    }

    /// Whether a line that could end after some closers does end, and the next is no deeper than their opener's.
    fn ends_line(&self, closers: &[usize], opener: &Mark) -> bool {
        let (Some(terminals), Some(opener)) = (self.parse.tables.indentation, opener.offset()) else { return false };
        let bytes = self.parse.text.bytes();
        let start_of = |at: usize| bytes[..at].iter().rposition(|&it| is_line_break(it)).map_or(0, |it| it + 1);
        let depth = |start: usize| after_indentation(bytes, start) - start;
        let line = start_of(self.rejection.token.span.start);
        line > self.parse.previous.end
            && depth(line) <= depth(start_of(opener))
            && self.accepts_after(closers, terminals.newline)
    }

    fn accepts_after(&self, terminals: &[usize], last: usize) -> bool {
        self.parse.accepts(&[terminals, &[last]].concat())
    }

    /// A rough look at the rest of the line, for a closer that nothing there opens.
    fn is_closed_on_its_line(&self, opener: &TerminalInfo, closer: &TerminalInfo) -> bool {
        let rest = self.parse.text.bytes().iter().skip(self.rejection.token.span.start);
        let closer = closer.literal.and_then(|literal| literal.bytes().last());
        let mut depth = 1;
        rest.take_while(|&&byte| !is_line_break(byte)).any(|&byte| {
            depth += isize::from(opener.bracket == Bracket::Opens(byte)) - isize::from(closer == Some(byte));
            depth == 0
        })
    }
}
