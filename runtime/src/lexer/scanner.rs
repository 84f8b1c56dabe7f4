//! Cuts a text into tokens by the tables: skips, modes, `#[extend]`, keywords, and text that is no token.

use alloc::boxed::Box;
use alloc::format;
use alloc::vec::Vec;

use gramlet_tables::{END, INVALID, Indentation, Lexeme, Tables};

use super::automaton::Automaton;
use super::code::{Code, Extend};
use super::contextual::{Choice, Site};
use super::filter::Filter;
use super::invalid;
use super::layout::{Page, Placed, Verdict, after_indentation};
use super::longest::{Match, Matcher};
use super::nesting::{Frames, Nesting, Open, Refusal};
use super::quick::{self, Parts};
use super::source::{Fault, Gap, Lexer, Line, Position, Stage, Takes, Token, Unfinished};
use super::unfinished::{self, Completer, OpenScan};
use crate::error::LexError;
use crate::text::{Span, Text};

pub(crate) struct Scanner<'a> {
    tables: &'static Tables,
    lexer: &'static gramlet_tables::Lexer,
    code: Code,
    text: Text<'a>,
    /// Whether the text is only the beginning of one.
    is_prefix: bool,
    /// Where the part begins, if only a part of the text is read.
    offset: Option<usize>,
    frames: Frames,
    /// Made at the first `read`. A small text that the quick scan gets through never needs it.
    memory: Option<Box<Memory>>,
}

#[derive(Default)]
struct Memory {
    matcher: Matcher,
    completer: Completer,
    /// What the last `read` found, beside its token.
    fault: Option<Fault>,
    open_scans: Vec<OpenScan>,
    /// Whether those lie beyond the token, which is one of layout.
    is_ahead: bool,
    /// Whether an `#[extend]` function has just said that the text ends in the middle of its skip.
    ends_in_skip: bool,
    /// The lexeme of the last skip.
    skipped: Option<usize>,
    /// The modes that the text was last found to end in.
    last_modes: Nesting,
}

impl<'a> Scanner<'a> {
    #[inline]
    pub fn new(tables: &'static Tables, code: Code, text: Text<'a>) -> Self {
        Self {
            tables,
            lexer: tables.lexer.as_ref().expect("only a grammar with a lexer reads text"),
            code,
            text,
            is_prefix: false,
            offset: None,
            frames: Frames::default(),
            memory: None,
        }
    }

    /// `tables` are its own. A caller who has them as a constant gains by passing them.
    #[inline(always)]
    pub(super) fn parts<'p>(&'p mut self, tables: &'p Tables) -> Parts<'p> {
        Parts { tables, code: &self.code, frames: &mut self.frames }
    }

    fn memory(&mut self) -> &mut Memory {
        self.memory.get_or_insert_default()
    }

    /// Where the text ends, this gives an invalid token in place of `END`.
    pub fn for_prefix(self) -> Self {
        Self { is_prefix: true, ..self }
    }

    /// Reads a part of the text, from an offset that is on a boundary.
    pub fn for_part(self, offset: usize) -> Self {
        Self { offset: Some(offset), ..self }
    }

    /// The terminal of the lexeme at an offset in a mode, or `None` for a skip, and where it ends. The parser is taken
    /// to want just one terminal.
    pub fn lexeme_at(mut self, at: usize, mode: usize, wanted: Option<usize>) -> (Option<usize>, usize) {
        let mut position = Position { at, ..Position::default() };
        let change = gramlet_tables::ModeChange { pop: false, push: Some(mode as u16) };
        self.frames.apply(&mut position.nesting, change, Span::default());
        (self.lexeme(&mut position, &mut |terminal| Some(terminal) == wanted, true), position.at)
    }

    /// Moves over any skips and one token of the automaton's. The token before it ends at `first`.
    fn token(
        &mut self,
        position: &mut Position,
        first: usize,
        takes: Takes<'_>,
        mut gaps: Option<&mut Vec<Gap>>,
    ) -> Token {
        loop {
            let start = position.at;
            let terminal = self.lexeme(position, takes, start == first);
            let span = Span { start, end: position.at };
            match terminal {
                Some(terminal) => return Token { terminal, span },
                None => Gap::note(gaps.as_deref_mut(), self.memory().skipped, span),
            }
        }
    }

    /// Forgets what has been read from the start of a line on. More text could still make a skip of its first token.
    fn forget_line(&mut self, start: usize, gaps: Option<&mut Vec<Gap>>) {
        Gap::forget_from(gaps, start);
        self.memory().is_ahead = true;
    }

    /// Moves over one lexeme, whether or not it is at fault, and gives its terminal. `None` for a skip.
    fn lexeme(&mut self, position: &mut Position, takes: Takes<'_>, touches: bool) -> Option<usize> {
        self.try_lexeme(position, takes, touches).unwrap_or_else(|fault| {
            self.memory().fault = fault;
            Some(INVALID)
        })
    }

    fn try_lexeme(
        &mut self,
        position: &mut Position,
        takes: Takes<'_>,
        touches: bool,
    ) -> Result<Option<usize>, Option<Fault>> {
        let bytes = self.text.bytes();
        let mode = usize::from(position.nesting.mode);
        if position.at == bytes.len() {
            self.close(position)?;
            return Ok(Some(END));
        }
        let start = Automaton(self.lexer).start(self.text, position.at, mode);
        let site = Site { tables: self.tables, lexer: self.lexer, bytes, start, mode, touches };
        let choose = self.code.choose.unwrap_or(longest_of_all);
        let Choice(found, last) = choose(&mut self.memory().matcher, site, takes);
        if last.at == bytes.len() {
            self.memory().open_scans.push(OpenScan { start, mode, state: last.state, touches });
        }
        let Some(Match { lexeme: number, terminal, end, is_left_out }) = found else {
            let fault;
            (position.at, fault) = invalid::extent(Automaton(self.lexer), bytes, start, last);
            return Err(fault);
        };
        let lexeme = &self.lexer.lexemes[number];
        position.at = end;
        let function = lexeme.extend.map(|function| self.code.extensions[usize::from(function)]);
        let extended = function.map_or(Ok(()), |function| self.extend(function, lexeme, start.at, position, takes));
        if is_left_out {
            position.at = if extended.is_ok() { position.at } else { end };
            let is_skipped = |&it: &usize| self.tables.is_layout(it) && !position.nesting.counts_lines();
            return terminal.filter(|it| !is_skipped(it)).map(Some).ok_or(Some(Fault::NeedlessSkip));
        }
        if let (None, Err(Fault::Refused { could_go_on: true, .. })) = (terminal, &extended) {
            self.memory().ends_in_skip = true;
        }
        extended?;
        let span = Span { start: start.at, end: position.at };
        Frames::check(position.nesting, lexeme.change, self.tables.max_depth).map_err(|refusal| match refusal {
            Refusal::NothingToLeave => Fault::NothingToLeave,
            Refusal::TooDeep => Fault::TooDeep,
        })?;
        match terminal {
            Some(terminal) => Ok(Some(terminal)),
            None => {
                self.frames.apply(&mut position.nesting, lexeme.change, span);
                self.memory().skipped = Some(number);
                // A skip that reaches the end is finished, and so is no reason to think that the text is not.
                self.memory().open_scans.pop_if(|open| open.start.at == span.start && span.end == bytes.len());
                Ok(None)
            }
        }
    }

    /// Leaves every mode at the end of the text. That is a fault if one of them needed a closer.
    fn close(&mut self, position: &mut Position) -> Result<(), Fault> {
        if self.is_prefix {
            return Err(Fault::EndOfPrefix);
        }
        self.memory().last_modes = position.nesting;
        let mut open = self.frames.modes(position.nesting);
        position.nesting = self.frames.outside(position.nesting, Open::Mode);
        open.find(|&(mode, _)| !self.lexer.open_ended[mode]).map_or(Ok(()), |(_, opener)| Err(Fault::Unclosed(opener)))
    }

    fn extend(
        &self,
        function: Extend,
        lexeme: &Lexeme,
        start: usize,
        position: &mut Position,
        takes: Takes<'_>,
    ) -> Result<(), Fault> {
        let bytes = self.text.bytes();
        let end = position.at;
        let answer = match (function, self.text) {
            (Extend::Str(function), Text::Str(text)) => function(&text[start..end], &text[end..]),
            (Extend::Bytes(function), _) => function(&bytes[start..end], &bytes[end..]),
            (Extend::Str(_), Text::Bytes(_)) => unreachable!("a grammar of bytes extends bytes"),
        };
        let LexError { message, unfinished } = match answer {
            Ok(more) if self.text.is_boundary(end.saturating_add(more)) => {
                position.at += more;
                return Ok(());
            }
            Ok(more) => LexError::invalid(format!("this token cannot be extended by {more} bytes")),
            Err(error) => error,
        };
        if unfinished {
            position.at = bytes.len();
        }
        let twin = |terminal| self.tables.context.as_ref()?.twin(terminal);
        let is_wanted = |terminal: usize| takes(terminal) || twin(terminal).is_some_and(takes);
        let could_go_on = unfinished && lexeme.terminal.map(usize::from).is_none_or(is_wanted);
        Err(Fault::Refused { message, could_go_on })
    }
}

/// The longest match, where no token depends on the parser.
fn longest_of_all(matcher: &mut Matcher, site: Site<'_>, _: Takes<'_>) -> Choice {
    let Site { lexer, bytes, start, mode, .. } = site;
    let scan = matcher.longest(Automaton(lexer), bytes, start, &mut ());
    let found = scan.best.and_then(|best| {
        let (lexeme, end) = Automaton(lexer).found(bytes, best)?;
        let terminal = match lexer.lexemes[lexeme].terminal.map(usize::from) {
            Some(name) if lexer.lexemes[lexeme].host => Some(lexer.keywords.find(bytes, start.at..end, mode, name)),
            terminal => terminal,
        };
        Some(Match { lexeme, terminal, end, is_left_out: false })
    });
    Choice(found, scan.last)
}

impl Lexer for Scanner<'_> {
    #[inline]
    fn start(&self) -> Position {
        Position { at: self.text.start().max(self.offset.unwrap_or(0)), ..Position::default() }
    }

    fn reads_part(&self) -> bool {
        self.offset.is_some()
    }

    fn could_end(&self, position: Position) -> bool {
        self.frames.modes(position.nesting).all(|(mode, _)| self.lexer.open_ended[mode])
    }

    fn is_within(&self, position: Position, mode: u16) -> bool {
        self.frames.modes(position.nesting).any(|(entered, _)| entered == mode.into())
    }

    fn read(&mut self, position: &mut Position, takes: Takes<'_>, mut gaps: Option<&mut Vec<Gap>>) -> Token {
        self.memory().fault = None;
        self.memory().open_scans.clear();
        let first = position.at;
        let Some((terminals, (place, _))) = self.tables.indentation.zip(self.code.layout) else {
            return self.token(position, first, takes, gaps);
        };
        if position.line == (Line { stage: Stage::Closing, has_token: false }) {
            position.line.stage = Stage::Excused;
            return Token { terminal: terminals.dedent(), span: Span::empty_at(first) };
        }
        let page = Page { bytes: self.text.bytes(), terminals, max_depth: self.tables.max_depth };
        loop {
            let before = *position;
            self.memory().is_ahead = false;
            if before.line.stage != Stage::Inside {
                position.at = after_indentation(page.bytes, before.at);
                Gap::note(gaps.as_deref_mut(), None, Span { start: before.at, end: position.at });
            }
            // A line's first token is chosen as it would be after the blocks that the line opens or closes.
            let is_first = before.line == Line::default() && before.nesting.counts_lines();
            let level = &page.bytes[before.at..position.at];
            let dedents =
                (is_first && self.tables.context.is_some()).then(|| self.frames.dedents(before.nesting, level));
            let mut takes_then = |it| takes(dedents.flatten().map_or(it, |dedents| Indentation::question(it, dedents)));
            let token = self.token(position, first, &mut takes_then, gaps.as_deref_mut());
            // Until the skip has ended, the line may yet be blank.
            if core::mem::take(&mut self.memory().ends_in_skip) {
                return token;
            }
            let Placed(after, verdict) = place(page, &mut self.frames, before, *position, token, takes);
            *position = after;
            match verdict {
                Verdict::Same => return token,
                Verdict::Skipped if after.at > before.at => {
                    Gap::note(gaps.as_deref_mut(), None, Span { end: after.at, ..token.span });
                }
                // What was read of the line is read again later.
                _ if after.at == before.at => self.forget_line(before.at, gaps.as_deref_mut()),
                _ => {}
            }
            if let Some(token) = verdict.token(token, after.at) {
                self.memory().fault = if let Verdict::Refused(misfit) = verdict { Some(misfit.into()) } else { None };
                return token;
            }
        }
    }

    fn read_quickly(&mut self, position: &mut Position, takes: Takes<'_>) -> Token {
        let (mut after, bytes) = (*position, self.text.bytes());
        if self.allows_quick(after)
            && let Some(token) = quick::read::<Code>(self.parts(self.tables), bytes, &mut after, &mut *takes, None)
            && Frames::check(after.nesting, self.tables.terminals[token.terminal].change, self.tables.max_depth).is_ok()
        {
            *position = after;
            return token;
        }
        self.read(position, takes, None)
    }

    fn fault(&self) -> Option<&Fault> {
        self.memory.as_ref()?.fault.as_ref()
    }

    fn unfinished(&mut self, takes: Takes<'_>) -> Option<Unfinished> {
        let Memory { open_scans, is_ahead, completer, .. } = &mut **self.memory.as_mut()?;
        let takes: Takes<'_> = &mut |terminal| !*is_ahead && takes(terminal);
        open_scans.iter().find_map(|&scan| match &self.tables.context {
            None => completer.complete(self.lexer, self.text.bytes(), scan, true, &mut |it| takes(it).then_some(it)),
            Some(context) => {
                let mut filter = Filter::new(context, takes, scan.touches);
                completer
                    .complete(self.lexer, self.text.bytes(), scan, filter.allows_skips(), &mut |it| filter.taken(it))
            }
        })
    }

    fn could_go_on(&self, takes: Takes<'_>) -> bool {
        let modes = self.memory.as_ref().map_or_else(Nesting::default, |memory| memory.last_modes);
        let open: Vec<usize> = self.frames.modes(modes).map(|(mode, _)| mode).chain([0]).collect();
        let twin = |terminal| self.tables.context.as_ref()?.twin(terminal);
        // No lexeme gives the start or the end of a block.
        self.tables.indentation.is_some_and(|it| takes(it.indent()) || takes(it.dedent()))
            || unfinished::could_go_on(self.lexer, &open, &mut |it| takes(it) || twin(it).is_some_and(&mut *takes))
    }

    fn enter(&mut self, position: &mut Position, token: Token) {
        let info = &self.tables.terminals[token.terminal];
        self.frames.apply(&mut position.nesting, info.change, token.span);
        if let Some((_, enter)) = self.code.layout {
            *position = enter(&mut self.frames, *position, token, info.layout);
        }
    }

    fn close_from(&self, position: &mut Position, offset: usize) {
        position.nesting = self.frames.close_from(position.nesting, offset);
    }

    fn settle(&mut self, position: Position) {
        self.frames.settle(position.nesting);
    }

    #[inline(always)]
    fn allows_quick(&self, position: Position) -> bool {
        self.memory.as_ref().is_none_or(|memory| memory.matcher.is_clear(position.at))
    }
}
