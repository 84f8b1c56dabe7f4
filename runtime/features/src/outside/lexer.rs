//! Another lexer's tokens, as the parser's terminals.

use core::iter::Fuse;
use core::marker::PhantomData;
use core::ops::Range;

use gramlet_core::lexer::{Care, InlineLexer, Layer, Lexer, Position, Request, Shortcut};
use gramlet_core::question::Ask;
use gramlet_core::token::Token;
use gramlet_tables::{END, INVALID, Tables};

use super::queue::{Class, SharedQueue, Waiting};
use crate::context::Filter;

/// Whether a Rust pattern that has matched counts at this place.
pub type Wants<'a> = &'a mut dyn FnMut(Class) -> bool;

/// No text is scanned, so all that matters of the layers `L` is whether they [ask](Layer::ASKS) the parser.
pub struct Outside<'q, L, T, I, F> {
    tables: &'static Tables,
    tokens: Fuse<I>,
    /// Tries the grammar's patterns in order.
    classify: F,
    queue: &'q SharedQueue<T>,
    /// Where the last token in the queue ends, and where the text does.
    last_end: usize,
    length: usize,
    layers: PhantomData<L>,
}

impl<'q, L: Layer, T, I, F> Outside<'q, L, T, I, F>
where
    I: Iterator<Item = (Option<T>, Range<usize>)>,
    F: Fn(&T, Wants<'_>) -> Class,
{
    pub fn new(tables: &'static Tables, tokens: I, classify: F, queue: &'q SharedQueue<T>, length: usize) -> Self {
        Self { tables, tokens: tokens.fuse(), classify, queue, last_end: 0, length, layers: PhantomData }
    }

    #[inline(always)]
    fn next(&mut self, position: &mut Position, parser: impl Ask) -> Token {
        let queue = &mut *self.queue.0.borrow_mut();
        // Where the last token that was no skip ends.
        let mut from = None;
        loop {
            let Some(waiting) = queue.get(position.at) else {
                let Some((payload, range)) = self.tokens.next() else { return Token::empty(END, self.length) };
                let class = payload.as_ref().map_or(Class::Unknown, |token| (self.classify)(token, &mut |_| true));
                // A skip is kept only if it might be something else at its place.
                if L::ASKS || !matches!(class, Class::Skip) {
                    let previous_end = core::mem::replace(&mut self.last_end, range.end);
                    queue.push(Waiting { payload, span: range.into(), class, previous_end });
                }
                continue;
            };
            position.at += 1;
            let mut class = waiting.class;
            if L::ASKS {
                let touches = *from.get_or_insert(waiting.previous_end) == waiting.span.start;
                class = self.class_in_context(waiting, touches, &parser);
            }
            match class {
                Class::Terminal(terminal) => return Token { terminal, span: waiting.span },
                Class::Unknown => return Token { terminal: INVALID, span: waiting.span },
                Class::Skip => {}
            }
        }
    }

    /// The first pattern that matches and is not left out. Failing that, the first that matches, for the error to show.
    fn class_in_context(&self, waiting: &Waiting<T>, touches: bool, parser: &dyn Ask) -> Class {
        let Some(token) = &waiting.payload else { return waiting.class };
        let admits = |terminal| parser.admits(terminal);
        let mut filter = Filter::new(self.tables.context(), &admits, touches);
        let mut twin = None;
        let class = (self.classify)(token, &mut |class| match class {
            Class::Terminal(terminal) => {
                twin = filter.twin(terminal);
                twin.is_some() || filter.admits(terminal, &[])
            }
            Class::Skip | Class::Unknown => filter.allows_skips(),
        });
        match (twin, class, waiting.class) {
            (Some(twin), ..) => Class::Terminal(twin),
            (None, Class::Unknown, Class::Terminal(left_out)) => Class::Terminal(left_out),
            _ => class,
        }
    }
}

impl<L: Layer, T, I, F> Lexer for Outside<'_, L, T, I, F>
where
    I: Iterator<Item = (Option<T>, Range<usize>)>,
    F: Fn(&T, Wants<'_>) -> Class,
{
    fn start(&self) -> Position {
        Position::default()
    }

    fn read(&mut self, position: &mut Position, parser: &dyn Ask, _: Care<'_>) -> Token {
        self.next(position, parser)
    }
}

impl<L: Layer, T, I, F> InlineLexer for Outside<'_, L, T, I, F>
where
    I: Iterator<Item = (Option<T>, Range<usize>)>,
    F: Fn(&T, Wants<'_>) -> Class,
{
    #[inline(always)]
    fn read_inline(&mut self, position: &mut Position, request: Request<'_, impl Shortcut, impl Ask + Copy>) -> Token {
        self.next(position, request.parser)
    }

    #[inline(always)]
    fn enter_inline(&mut self, _: &Tables, _: &mut Position, _: Token) {}

    fn afresh(&self) -> Option<Self> {
        None
    }

    #[inline(always)]
    fn has_seen_end(&self) -> bool {
        false
    }
}
