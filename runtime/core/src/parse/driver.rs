//! The driver: a parse that asks before each token, and so can stop at an error and go on afterwards.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::any::Any;

use gramlet_tables::Tables;

use super::cursor::{Cursor, Machine};
use super::fast::{Asked, Exit, FastLoop, Guard};
use super::listener::{Delivery, Listener};
use crate::engine::{Engine, Halt, HeapStack, InlineEngine, Overlay, Probe, ask_slowly};
use crate::lexer::{Care, Gaps, InlineLexer, Lexer, Next, Shortcut, Unfinished};
use crate::question::{Answer, Ask};
use crate::symbols::Symbols;
use crate::text::{Span, Text};
use crate::token::{Incoming, Token};

/// What is to be parsed. With a lexer, it is all that it takes to begin, or to begin again.
#[derive(Clone, Copy)]
pub struct Task<'t> {
    pub tables: &'static Tables,
    pub new_engine: fn() -> Box<dyn Engine>,
    pub text: Text<'t>,
    /// The number of the `pub rule` to start at.
    pub entry: usize,
}

#[derive(Clone)]
pub struct Parse<'t> {
    pub task: Task<'t>,
    pub engine: Box<dyn Engine>,
    pub cursor: Cursor<Vec<u16>>,
    /// How many tokens it has taken.
    pub taken: usize,
    /// `None` for as long as nobody needs it.
    pub symbols: Option<Symbols>,
    /// The first token that it has taken and that more text could have made into something else.
    pub unfinished: Option<Unfinished>,
    /// A token that it has taken, as it may have been meant, if a supervisor blames it for an error that lies ahead.
    pub meant: Option<Token>,
    /// The span of the token on which the engine last halted.
    pub halted_on: Span,
}

/// Decides which token a parse takes next. This is the seam through which a text is watched for mistakes, or mended.
pub trait Supervisor {
    /// Moves the parse's position past a token that its engine can take, or halts it.
    fn next(&mut self, parse: &mut Parse<'_>, lexer: &mut dyn Lexer, gaps: Gaps<'_>) -> Result<Incoming, Halt>;

    /// Whether the next token is simply to be read from the text.
    #[inline(always)]
    fn is_idle(&self) -> bool
    where
        Self: Sized,
    {
        true
    }

    /// Whether it has no need to see a token that the engine can take.
    #[inline(always)]
    fn ignores(&self, _tables: &'static Tables, _bytes: &[u8], _token: Incoming, _parser: impl Ask + Copy) -> bool
    where
        Self: Sized,
    {
        true
    }
}

/// Takes the text as it stands.
impl Supervisor for () {
    fn next(&mut self, parse: &mut Parse<'_>, lexer: &mut dyn Lexer, gaps: Gaps<'_>) -> Result<Incoming, Halt> {
        let next = parse.check_next(lexer, gaps)?;
        Ok(parse.move_past(lexer, next))
    }
}

impl<'t> Parse<'t> {
    #[inline(never)]
    pub fn new(task: Task<'t>, lexer: &dyn Lexer) -> Self {
        let engine = (task.new_engine)();
        let stack = vec![engine.start(task.entry) as u16];
        let position = lexer.start();
        let cursor = Cursor { position, stack, end: lexer.origin().max(task.text.start()) };
        Self {
            task,
            engine,
            cursor,
            taken: 0,
            symbols: None,
            unfinished: None,
            meant: None,
            halted_on: Span::default(),
        }
    }

    /// The same, with a record of its symbols from the start.
    pub fn recording(task: Task<'t>, lexer: &dyn Lexer) -> Self {
        let mut parse = Self::new(task, lexer);
        parse.symbols = Some(Symbols::new(lexer.origin()));
        parse
    }

    /// The record of a parse that keeps one.
    pub fn symbols(&self) -> &Symbols {
        self.symbols.as_ref().expect("a parse that is asked about an error keeps a record")
    }

    /// A probe of its stack, and an overlay that stands where it does.
    pub fn probe(&self) -> (Probe<'_>, Overlay) {
        let entries = &self.cursor.stack;
        (Probe::new(self.task.tables, &*self.engine, entries), self.engine.fork(entries))
    }

    /// A fork of its cursor, and the means to move that.
    pub fn fork<'a>(&'a self, lexer: &'a mut dyn Lexer) -> (Machine<'a>, Cursor) {
        let (probe, stack) = self.probe();
        (Machine { probe, lexer }, Cursor { position: self.cursor.position, stack, end: self.cursor.end })
    }

    /// The next token, with the gaps before it noted. Nothing moves.
    pub fn peek(&self, lexer: &mut dyn Lexer, mut gaps: Gaps<'_>) -> Next {
        // If this token has been read before, so have the skips in front of it.
        gaps.forget_from(self.cursor.position.at);
        let mut after = self.cursor.position;
        let token = lexer.read(&mut after, self, Care::Thorough(gaps));
        lexer.offer(Next { token, after }, self.cursor.position, self)
    }

    /// The next token, if the engine can take it.
    pub fn check_next(&mut self, lexer: &mut dyn Lexer, gaps: Gaps<'_>) -> Result<Next, Halt> {
        let next = self.peek(lexer, gaps);
        // Feeding it would do to find out. But a table may reduce before it rejects, and that could not be undone.
        if !self.takes(next.token.terminal) {
            return Err(Halt::Rejected);
        }
        // The last token of a text can nearly always be made longer. That matters only if it is rejected.
        if self.unfinished.is_none() && next.token.span.end < self.task.text.bytes().len() {
            self.unfinished = lexer.unfinished(self);
        }
        Ok(next)
    }

    /// Moves the position past a token that the engine is about to take.
    pub fn move_past(&mut self, lexer: &mut dyn Lexer, next: Next) -> Incoming {
        self.cursor.pass(next);
        lexer.enter(&mut self.cursor.position, next.token);
        self.taken += 1;
        Incoming::read(next.token, next.after.at)
    }

    /// Parses until it halts, in the least code. A token that is rejected has not been taken.
    pub fn run(&mut self, lexer: &mut dyn Lexer, supervisor: &mut dyn Supervisor, listener: &mut dyn Listener) -> Halt {
        loop {
            if let Err(halt) = self.step(lexer, supervisor, listener) {
                return halt;
            }
        }
    }

    /// The same, but after each token that needs the driver, the fast loop takes all those that do not.
    ///
    /// `E` is the type of its engine, and `tables` are its own: a caller who has them as a constant gains by passing them.
    #[inline(always)]
    pub fn run_fast<E: InlineEngine>(
        &mut self,
        tables: &'static Tables,
        (lexer, shortcut): (&mut impl InlineLexer, impl Shortcut),
        supervisor: &mut impl Supervisor,
        listener: &mut impl Listener,
    ) -> Halt {
        loop {
            if let Err(halt) = self.step(lexer, supervisor, listener) {
                return halt;
            }
            let engine: &mut dyn Any = &mut *self.engine;
            let engine: &mut E = engine.downcast_mut().expect("a grammar has one type of engine");
            let (is_idle, bytes) = (supervisor.is_idle(), self.task.text.bytes());
            let mut guard = Careful { supervisor, is_idle, bytes, taken: self.taken, end: self.cursor.end };

            // As locals, the parts of the cursor can stay in registers.
            let mut stack = HeapStack::new(core::mem::take(&mut self.cursor.stack), engine.max_depth(tables));
            let mut position = self.cursor.position;
            let symbols = self.symbols.as_mut();
            let fast = FastLoop {
                tables,
                stack: &mut stack,
                position: &mut position,
                engine,
                lexer,
                shortcut,
                listener,
                symbols,
            };
            let exit = fast.run(&mut guard);
            self.cursor = Cursor { position, stack: stack.into_entries(), end: guard.end };
            self.taken = guard.taken;
            if let Exit::Halted(halt, span) = exit {
                return self.halt(halt, span, lexer);
            }
        }
    }

    /// Takes one token: one that the engine releases, or else the one that the supervisor finds.
    #[inline(never)]
    fn step(
        &mut self,
        lexer: &mut dyn Lexer,
        supervisor: &mut dyn Supervisor,
        listener: &mut dyn Listener,
    ) -> Result<(), Halt> {
        let tables = self.task.tables;
        let released = self.engine.release();
        let token = match released {
            Some(token) => token,
            None => supervisor.next(self, lexer, listener.gaps())?,
        };
        let terminal = token.token.terminal;
        let taken = if released.is_none() && self.engine.must_hold(tables, &self.cursor.stack, terminal) {
            self.engine.hold(tables, &self.cursor.stack, token)
        } else {
            if token.is_guess {
                listener.expect_guess();
            }
            let sink = &mut Delivery { tables, token, listener, symbols: self.symbols.as_mut() };
            self.engine.feed_real(tables, &mut self.cursor.stack, terminal, sink)
        };
        taken.map_err(|halt| self.halt(halt, token.token.span, lexer))
    }

    /// Notes that the engine has halted on a token.
    #[inline(never)]
    fn halt(&mut self, halt: Halt, token: Span, lexer: &mut dyn Lexer) -> Halt {
        self.halted_on = token;
        if let Some(retreat) = self.engine.retreat(self.task.tables, self.task.text, lexer) {
            self.cursor.position = retreat.position;
            self.cursor.end = retreat.last.end;
            self.halted_on = retreat.last;
            self.taken = retreat.taken;
            self.unfinished = retreat.unfinished;
        }
        halt
    }
}

impl Ask for Parse<'_> {
    fn ask(&self, terminals: &[usize]) -> Answer {
        ask_slowly(self.task.tables, &*self.engine, &self.cursor.stack, terminals)
    }
}

/// Lets the fast loop take only the tokens with which the driver would do nothing else.
struct Careful<'a, V> {
    supervisor: &'a V,
    is_idle: bool,
    bytes: &'a [u8],
    /// As [`Parse::taken`] and [`Cursor::end`], for as long as the loop runs.
    taken: usize,
    end: usize,
}

impl<V: Supervisor> Guard for Careful<'_, V> {
    #[inline(always)]
    fn is_open(&self) -> bool {
        self.is_idle
    }

    #[inline(always)]
    fn passes<E: InlineEngine>(&mut self, incoming: Incoming, lexer: &impl InlineLexer, parser: Asked<'_, E>) -> bool {
        let (Asked { tables, engine, stack }, token) = (parser, incoming.token);
        // The bare table is asked, so that a token which meets a split goes to the driver. That has it held before any
        // reduction is made, as `Parse::run` would.
        let is_taken = if engine.is_holding() {
            parser.takes(token.terminal)
        } else {
            Asked { tables, engine: &E::Table::default(), stack }.takes(token.terminal)
        };
        if !is_taken || !self.supervisor.ignores(tables, self.bytes, incoming, parser) {
            return false;
        }
        // Near the end of the text, the driver notes a token that is unfinished, and lets the lexer place an early end.
        if lexer.has_seen_end() && (token.span.end < self.bytes.len() || lexer.may_end_early()) {
            return false;
        }
        self.taken += 1;
        self.end = token.span.end;
        true
    }
}
