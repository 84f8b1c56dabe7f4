//! A careful parse, which asks before each token whether the engine can take it.
//!
//! At an error the stack then stands as it did after the last shift, which exact expected sets and repairs depend on.

use alloc::vec::Vec;

use crate::Span;
use crate::brackets::{Brackets, Opener};
use crate::engine::backtrack::{Backtrack, Event};
use crate::engine::{Bounded, Engine, Fork, Halt, Ll, Probe, Room};
use crate::error::{Report, rejection};
use crate::input::Text;
use crate::lexer::Scanner;
use crate::listener::{Delivery, Listener};
use crate::prospect::Prospect;
use crate::tables::Tables;
use crate::terminal::END;
use crate::tokens::{Queue, Source, Token, Upcoming};

pub(crate) struct Run<'a> {
    pub tables: &'static Tables,
    pub text: Text<'a>,
    pub stack: Vec<u16>,
    pub brackets: Brackets,
    /// The terminal and span of the last token that was fed.
    pub previous: (usize, Span),
    /// Under ordered choice, what was expected at the farthest failure.
    missed: Option<Prospect>,
}

impl<'a> Run<'a> {
    pub fn new(tables: &'static Tables, text: Text<'a>, entry: usize) -> Self {
        let (stack, previous) = (alloc::vec![tables.engine.start(entry) as u16], (END, Span::empty_at(text.start())));
        Self { tables, text, stack, brackets: Brackets::default(), previous, missed: None }
    }

    /// Parses until it halts. A token that is rejected stays at the front of the queue.
    ///
    /// `tables` are the run's own. They are passed again so that a caller who has them as a constant gains by it.
    #[inline(always)]
    pub fn advance<S: Source, L: Listener<S::Payload>>(
        &mut self,
        tables: &'static Tables,
        queue: &mut Queue<S>,
        listener: &mut L,
    ) -> Halt {
        match &tables.engine {
            Engine::Backtrack(ll) => self.backtrack(ll, queue, listener),
            Engine::Lr(_) | Engine::Ll(_) => self.feed(tables, queue, listener),
        }
    }

    /// The same, compiled once, for all who run no actions.
    pub fn read(&mut self, queue: &mut Queue<Scanner<'_>>, listener: &mut dyn Listener<()>) -> Halt {
        match &self.tables.engine {
            Engine::Backtrack(ll) => self.backtrack(ll, queue, listener),
            Engine::Lr(_) | Engine::Ll(_) => self.read_fed(queue, listener),
        }
    }

    /// The same again, for a caller that would rather not link ordered choice.
    #[inline(never)]
    pub fn read_fed(&mut self, queue: &mut Queue<Scanner<'_>>, listener: &mut dyn Listener<()>) -> Halt {
        self.feed(self.tables, queue, listener)
    }

    #[inline(always)]
    fn feed<S: Source, L: Listener<S::Payload> + ?Sized>(
        &mut self,
        tables: &'static Tables,
        queue: &mut Queue<S>,
        listener: &mut L,
    ) -> Halt {
        let mut room: Room = Room::new();
        let mut stack: Bounded<'_> = Bounded::new(&mut room, &self.stack, tables.max_depth);
        let halt: Halt = loop {
            let token: Token<S::Payload> = queue.take();
            let Token { terminal, span, .. } = token;
            if !tables.engine.can_take(stack.entries(), terminal) {
                queue.put_back(token);
                break Halt::Rejected;
            }
            self.previous = (terminal, span);
            if let Err(halt) = tables.engine.feed(&mut stack, terminal, &mut Delivery { listener, token }) {
                break halt;
            }
            let opener: Opener =
                Opener { start: span.start, height: stack.entries().len() as u32, terminal: terminal as u16 };
            self.brackets.note(tables.terminals[terminal].bracket, opener);
        };
        self.stack = stack.entries().to_vec();
        halt
    }

    fn backtrack<S: Source, L: Listener<S::Payload> + ?Sized>(
        &mut self,
        ll: &Ll,
        queue: &mut Queue<S>,
        listener: &mut L,
    ) -> Halt {
        let terminals: Vec<u16> = queue.terminals();
        let mut engine: Backtrack<'_> = Backtrack::new(ll, &terminals);
        let halt: Halt = engine.recognise(self.stack[0] as usize, self.tables.max_depth, &mut |_, _, _| {});
        if halt == Halt::Accepted {
            let heard: Result<(), Halt> = engine.replay(self.stack[0] as usize).try_for_each(|event| match event {
                Event::Shift => listener.shift(queue.take()),
                Event::Reduce(production) => listener.reduce(production),
                Event::Enter(_) => Ok(()),
            });
            return heard.err().unwrap_or(halt);
        }
        self.missed = Some(Prospect::of_prefix(self.tables, ll, self.stack[0] as usize, &terminals[..engine.farthest]));
        for _ in 0..engine.farthest + usize::from(halt == Halt::TooDeep) {
            let Token { terminal, span, .. } = queue.take();
            let opener: Opener = Opener { start: span.start, height: 0, terminal: terminal as u16 };
            self.brackets.note(self.tables.terminals[terminal].bracket, opener);
            self.previous = (terminal, span);
        }
        halt
    }

    /// What could have come in place of the token that was rejected.
    pub fn prospect(&self) -> Prospect {
        self.missed.clone().unwrap_or_else(|| Prospect::of_stack(self.tables, &self.stack))
    }

    /// Whether these terminals could come next. Ordered choice keeps no stack to ask, and says no.
    pub fn would_take(&self, terminals: [usize; 2]) -> bool {
        let (mut probe, mut fork): (Probe<'_>, Fork) =
            (Probe::new(&self.tables.engine, &self.stack), Fork::of(&self.stack));
        self.tables.engine.is_fed()
            && terminals.iter().all(|&terminal| probe.feed(&mut fork, terminal, &mut ()) != Err(Halt::Rejected))
    }

    /// The error that a halt means, if it means one.
    pub fn report(&self, halt: Halt, upcoming: &mut dyn Upcoming) -> Option<Report> {
        match halt {
            Halt::Accepted | Halt::Stopped => None,
            Halt::Rejected => Some(rejection(self, &self.prospect(), upcoming)),
            Halt::TooDeep => Some(Report::too_deep(self.text, self.previous.1, self.tables.max_depth)),
        }
    }
}
