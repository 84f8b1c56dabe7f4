//! The tokens of another lexer. They can be asked for only once, so those that the parser has yet to take are kept.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::iter::Fuse;
use core::ops::Range;

use gramlet_tables::{END, INVALID, Tables};

use super::filter::Filter;
use super::source::{Gap, Lexer, Position, Source, Takes, Token};
use crate::text::Span;

/// What the grammar makes of an outside lexer's token.
#[derive(Clone, Copy)]
pub enum Class {
    Terminal(usize),
    Skip,
    Unknown,
}

/// Whether a Rust pattern that has matched counts at this place. Only a grammar with a context asks.
pub type Wants<'a> = &'a mut dyn FnMut(Class) -> bool;

pub(crate) struct Outside<T, I, F> {
    tables: &'static Tables,
    tokens: Fuse<I>,
    classify: F,
    /// The length of the text.
    length: usize,
    /// The tokens that have been asked for, from the one whose number is `first`.
    kept: VecDeque<Kept<T>>,
    first: usize,
    /// Where the last of them ends.
    end: usize,
}

struct Kept<T> {
    payload: Option<T>,
    span: Span,
    /// What it is if nothing is left out. A skip is kept only if that might change.
    class: Class,
    /// Where the token before it ends.
    previous_end: usize,
}

impl<T, E, I: Iterator<Item = (Result<T, E>, Range<usize>)>, F: Fn(&T, Wants<'_>) -> Class> Outside<T, I, F> {
    pub fn new(tables: &'static Tables, tokens: I, classify: F, length: usize) -> Self {
        Self { tables, tokens: tokens.fuse(), classify, length, kept: VecDeque::new(), first: 0, end: 0 }
    }

    #[inline(always)]
    fn next(&mut self, tables: &Tables, position: &mut Position, takes: Takes<'_>) -> Token {
        let mut last_end = None;
        loop {
            let Some(kept) = self.kept.get(position.at - self.first) else {
                let Some((payload, range)) = self.tokens.next() else {
                    return Token { terminal: END, span: Span::empty_at(self.length) };
                };
                let class = payload.as_ref().map_or(Class::Unknown, |token| (self.classify)(token, &mut |_| true));
                if tables.context.is_some() || !matches!(class, Class::Skip) {
                    let previous_end = core::mem::replace(&mut self.end, range.end);
                    self.kept.push_back(Kept { payload: payload.ok(), span: range.into(), class, previous_end });
                }
                continue;
            };
            position.at += 1;
            let class = match tables.context {
                Some(_) => self.in_context(kept, *last_end.get_or_insert(kept.previous_end) == kept.span.start, takes),
                None => kept.class,
            };
            match class {
                Class::Terminal(terminal) => return Token { terminal, span: kept.span },
                Class::Unknown => return Token { terminal: INVALID, span: kept.span },
                Class::Skip => {}
            }
        }
    }

    /// The first pattern that matches and is not left out. Failing that, the first that matches, for the error to show.
    fn in_context(&self, kept: &Kept<T>, touches: bool, takes: Takes<'_>) -> Class {
        let (Some(context), Some(token)) = (&self.tables.context, &kept.payload) else { return kept.class };
        let mut filter = Filter::new(context, takes, touches);
        let mut twin = None;
        let class = (self.classify)(token, &mut |class| match class {
            Class::Terminal(terminal) => {
                twin = filter.twin(terminal);
                twin.is_some() || filter.admits(terminal, &[])
            }
            Class::Skip | Class::Unknown => filter.allows_skips(),
        });
        match (twin, class, kept.class) {
            (Some(twin), ..) => Class::Terminal(twin),
            (_, Class::Unknown, Class::Terminal(left_out)) => Class::Terminal(left_out),
            _ => class,
        }
    }
}

impl<T, E, I: Iterator<Item = (Result<T, E>, Range<usize>)>, F: Fn(&T, Wants<'_>) -> Class> Lexer for Outside<T, I, F> {
    fn start(&self) -> Position {
        Position::default()
    }

    fn read(&mut self, position: &mut Position, takes: Takes<'_>, _: Option<&mut Vec<Gap>>) -> Token {
        self.next(self.tables, position, takes)
    }
}

impl<T, E, I: Iterator<Item = (Result<T, E>, Range<usize>)>, F: Fn(&T, Wants<'_>) -> Class> Source
    for Outside<T, I, F>
{
    type Payload = T;

    fn lexer(&mut self) -> &mut dyn Lexer {
        self
    }

    #[inline(always)]
    fn quick(
        &mut self,
        tables: &Tables,
        bytes: &[u8],
        position: &mut Position,
        mut takes: impl FnMut(usize) -> bool,
        _: Option<&mut Vec<Gap>>,
    ) -> Option<Token> {
        if bytes.is_empty() { None } else { Some(self.next(tables, position, &mut takes)) }
    }

    #[inline(always)]
    fn enter(&mut self, _: &Tables, _: &mut Position, _: Token) -> bool {
        true
    }

    #[inline(always)]
    fn payload(&mut self, after: Position) -> Option<T> {
        let mut payload = None;
        while self.first < after.at {
            payload = self.kept.pop_front()?.payload;
            self.first += 1;
        }
        payload
    }
}
