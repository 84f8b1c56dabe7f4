//! Cuts a text into lexemes by the tables: modes, `#[extend]`, keywords, and text that is no token.

use alloc::format;
use alloc::vec::Vec;

use super::longest::{Matcher, Point};
use super::{DEAD, Extend, LexError, LexemeInfo, Lexer};
use crate::Span;
use crate::input::{Text, first_char, is_line_break};
use crate::tables::Tables;
use crate::terminal::{END, INVALID};
use crate::tokens::{Fault, Source, Token};

pub(crate) struct Scanner<'a> {
    lexer: &'static Lexer,
    text: Text<'a>,
    max_depth: usize,
    pub(super) at: usize,
    pub(super) matcher: Matcher,
    /// The modes that have been entered, each with the lexeme that did so.
    pub(super) modes: Vec<(usize, Span)>,
    /// By the start of their tokens, in rising order.
    faults: Vec<(usize, Fault)>,
}

impl<'a> Scanner<'a> {
    #[inline]
    pub fn new(tables: &'static Tables, text: Text<'a>) -> Self {
        Self {
            lexer: tables.lexer.as_ref().expect("only a grammar with a lexer reads text"),
            text,
            max_depth: tables.max_depth,
            at: text.start(),
            matcher: Matcher::default(),
            modes: Vec::new(),
            faults: Vec::new(),
        }
    }

    /// A scanner for a piece of text that stands in a mode.
    pub fn in_mode(tables: &'static Tables, text: Text<'a>, mode: usize) -> Self {
        Self { at: 0, modes: alloc::vec![(mode, Span::default())], ..Self::new(tables, text) }
    }

    #[inline(always)]
    pub fn mode(&self) -> usize {
        self.modes.last().map_or(0, |&(mode, _)| mode)
    }

    /// The next lexeme's terminal, or `None` for a skip, and its span.
    pub fn lexeme(&mut self) -> (Option<usize>, Span) {
        let start: usize = self.at;
        let terminal: Option<usize> = self.scan(start).unwrap_or_else(|fault| {
            self.faults.push((start, fault));
            Some(INVALID)
        });
        (terminal, Span { start, end: self.at })
    }

    /// Moves past the lexeme, whether or not it is at fault.
    fn scan(&mut self, start: usize) -> Result<Option<usize>, Fault> {
        let (bytes, mode): (&[u8], usize) = (self.text.bytes(), self.mode());
        if start == bytes.len() {
            return self.close().map(|()| Some(END));
        }
        let found: Point = match self.matcher.longest(self.lexer, bytes, Point { state: 1 + mode, at: start }) {
            Ok(found) => found,
            Err(stuck) => return self.pass_invalid(start, stuck).map(|()| Some(INVALID)),
        };
        let lexeme: &LexemeInfo = &self.lexer.lexemes[self.lexer.matches.get(found.state) - 1];
        self.at = found.at;
        if let Some(extend) = lexeme.extend {
            self.extend(extend, start)?;
        }
        let span: Span = Span { start, end: self.at };
        if lexeme.pop {
            self.modes.pop().ok_or(Fault::NothingToLeave)?;
        }
        if let Some(entered) = lexeme.push {
            if self.modes.len() >= self.max_depth {
                return Err(Fault::TooDeep);
            }
            self.modes.push((entered as usize, span));
        }
        let keyword = |name: usize| if lexeme.host { self.lexer.keywords.find(bytes, span, mode, name) } else { name };
        Ok(lexeme.terminal.map(|terminal| keyword(terminal as usize)))
    }

    /// The end of the text closes a mode that a line break would, or that nothing could. Any other is unclosed.
    fn close(&mut self) -> Result<(), Fault> {
        let closes = |lexeme: &LexemeInfo| lexeme.pop && lexeme.push.is_none();
        for (mode, opener) in core::mem::take(&mut self.modes).into_iter().rev() {
            let line_break = self.lexer.matched(self.lexer.moves.get(1 + mode, self.lexer.class(b"\n").0));
            let mut lexemes = self.lexer.lexemes.iter().filter(|lexeme| lexeme.mode as usize == mode);
            if !line_break.is_some_and(closes) && lexemes.any(closes) {
                return Err(Fault::Unclosed(opener));
            }
        }
        Ok(())
    }

    fn extend(&mut self, extend: Extend, start: usize) -> Result<(), Fault> {
        let (bytes, end): (&[u8], usize) = (self.text.bytes(), self.at);
        let (more, possible): (Result<usize, LexError>, &dyn Fn(usize) -> bool) = match (extend, self.text) {
            (Extend::Str(extend), Text::Str(text)) => {
                (extend(&text[start..end], &text[end..]), &move |more| text[end..].is_char_boundary(more))
            }
            (Extend::Bytes(extend), _) => {
                (extend(&bytes[start..end], &bytes[end..]), &|more| more <= bytes.len() - end)
            }
            (Extend::Str(_), Text::Bytes(_)) => unreachable!("a grammar of bytes extends bytes"),
        };
        let LexError { message, unfinished } = match more {
            Ok(more) if possible(more) => {
                self.at += more;
                return Ok(());
            }
            Ok(more) => LexError::invalid(format!("this token cannot be extended by {more} bytes")),
            Err(error) => error,
        };
        if unfinished {
            self.at = bytes.len();
        }
        Err(Fault::Refused { message, unfinished })
    }

    /// Moves past as much as seems to be one mistake: a broken string, a whole word, or else one character.
    fn pass_invalid(&mut self, start: usize, stuck: Point) -> Result<(), Fault> {
        let bytes: &[u8] = self.text.bytes();
        self.at = stuck.at;
        if stuck.at == bytes.len() {
            return Err(Fault::Unfinished { state: stuck.state });
        }
        if let Some(body) = self.last_body(start, stuck.at) {
            self.pass_rest_of_body(body);
            return Err(Fault::Broken { state: stuck.state, at: stuck.at });
        }
        if self.at == start {
            self.at += first_char(&bytes[start..]).map_or(1, char::len_utf8);
        }
        if bytes[self.at - 1].is_ascii_alphabetic() {
            self.at += bytes[self.at..].iter().take_while(|byte| byte.is_ascii_alphanumeric()).count();
        }
        Ok(())
    }

    /// The last state on the way from `start` to `end` that loops on a space, as the body of a string does.
    fn last_body(&self, start: usize, end: usize) -> Option<usize> {
        let space: usize = self.lexer.class(b" ").0;
        let (mut point, mut body): (Point, Option<usize>) = (Point { state: 1 + self.mode(), at: start }, None);
        while point.at < end {
            point = self.step(point);
            let after: usize = self.lexer.moves.get(point.state, space);
            if after != DEAD && self.lexer.moves.get(after, space) == after {
                body = Some(after);
            }
        }
        body
    }

    /// Goes on to the token's end or the line's, as if each character that it cannot hold were part of its body.
    fn pass_rest_of_body(&mut self, body: usize) {
        let mut state: usize = DEAD;
        while self.lexer.matched(state).is_none()
            && self.text.bytes().get(self.at).is_some_and(|&it| !is_line_break(it))
        {
            Point { state, at: self.at } =
                self.step(Point { state: if state == DEAD { body } else { state }, at: self.at });
        }
    }

    fn step(&self, from: Point) -> Point {
        let (class, length): (usize, usize) = self.lexer.class(&self.text.bytes()[from.at..]);
        Point { state: self.lexer.moves.get(from.state, class), at: from.at + length }
    }
}

impl Source for Scanner<'_> {
    type Payload = ();

    fn next(&mut self) -> Token<()> {
        loop {
            if let (Some(terminal), span) = self.lexeme() {
                return Token { terminal, span, payload: Some(()) };
            }
        }
    }

    fn fault(&self, start: usize) -> Option<&Fault> {
        self.faults.binary_search_by_key(&start, |&(at, _)| at).ok().map(|place| &self.faults[place].1)
    }
}
