//! The engine of a table that has splits.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cell::OnceCell;
use core::marker::PhantomData;

use gramlet_core::actions::push;
use gramlet_core::engine::{
    Base, Engine, Halt, Holding, InlineEngine, Overlay, Probe, Purpose, Sink, View, ask_slowly, boxed, feed_real,
    quick_answer,
};
use gramlet_core::error::Report;
use gramlet_core::question::{Answer, Ask};
use gramlet_core::symbols::Symbols;
use gramlet_core::text::Text;
use gramlet_core::token::Incoming;
use gramlet_tables::Tables;

use super::ambiguity;
use super::graph::Tie;
use super::lockstep::{Lockstep, Standing};
use super::readings::{Branching, Readings};

#[derive(Clone)]
pub struct Splitting<T> {
    purpose: Purpose,
    phase: Phase,
    /// Most texts meet no split, and need not make or drop this.
    work: OnceCell<Box<Work>>,
    table: PhantomData<T>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    /// There is one reading, and the table takes each token as it comes.
    Single,
    /// One is left, and the table is catching up.
    Releasing,
    /// Several are open, each with a stack of its own.
    Lockstep,
    /// Several are open, on the graph.
    Graph,
}

#[derive(Clone, Default)]
struct Work {
    /// The tokens since the split, and how many of them have been released.
    tokens: Vec<Incoming>,
    released: usize,
    /// Those that the surviving reading has made and the table has yet to make, the last first.
    choices: Vec<u16>,
    lockstep: Lockstep,
    readings: Readings,
    /// Whether recovery has changed the text among those tokens. A tie is then no new mistake.
    is_repaired: bool,
    tie: Option<Tie>,
}

impl<T: Branching> Splitting<T> {
    fn work(&self) -> &Work {
        self.work.get_or_init(Box::default)
    }

    #[inline(always)]
    fn work_mut(&mut self) -> &mut Work {
        if self.work.get().is_none() {
            self.work();
        }
        self.work.get_mut().expect("it has just been made")
    }

    /// The first token that is held has met a split.
    #[inline(never)]
    fn open(&mut self, stack: &[u16]) {
        // A fork needs the graph, and so does an exact report of what the readings expect.
        let phase = if self.purpose == Purpose::Speed { Phase::Lockstep } else { Phase::Graph };
        let work = self.work_mut();
        work.tokens.clear();
        work.released = 0;
        work.is_repaired = false;
        if phase == Phase::Lockstep {
            work.lockstep.begin(stack);
        }
        self.phase = phase;
    }

    /// Moves the readings over the token that has just been held.
    #[inline(never)]
    fn take_last(&mut self, tables: &'static Tables, stack: &[u16]) -> Result<(), Halt> {
        let phase = self.phase;
        let work = self.work_mut();
        let last = work.tokens.len() - 1;
        if phase == Phase::Graph {
            return self.take_on_graph(tables, stack, last);
        }
        match work.lockstep.take::<T>(tables, stack, work.tokens[last].token.terminal) {
            Standing::Open => Ok(()),
            Standing::Rejected => Err(Halt::Rejected),
            Standing::GivenUp => self.take_on_graph(tables, stack, 0),
            Standing::Decided => {
                work.lockstep.recall(&mut work.choices);
                self.phase = Phase::Releasing;
                Ok(())
            }
        }
    }

    /// Moves the readings on the graph over the held tokens, from this index on.
    #[inline(never)]
    fn take_on_graph(&mut self, tables: &'static Tables, stack: &[u16], from: usize) -> Result<(), Halt> {
        self.phase = Phase::Graph;
        let Work { tokens, choices, readings, is_repaired, tie, .. } = self.work_mut();
        *tie = None;
        for index in from..tokens.len() {
            let Some(survivor) = readings.take::<T>(tables, stack, tokens[index].token.terminal)? else { continue };
            debug_assert_eq!(index + 1, tokens.len(), "the graph decides no sooner than lockstep would");
            *tie = readings.recall(survivor, choices).filter(|_| !*is_repaired);
            // Either reading of a tie will do to go on with.
            let outcome = if tie.is_some() { Err(Halt::Refused) } else { Ok(()) };
            self.phase = Phase::Releasing;
            return outcome;
        }
        Ok(())
    }

    /// For a question that a look at one stack does not answer.
    #[inline(never)]
    fn ask_each(&self, tables: &'static Tables, stack: &[u16], terminals: &[usize]) -> Answer {
        if self.phase != Phase::Lockstep {
            return ask_slowly(tables, self, stack, terminals);
        }
        let probe = Probe::new(tables, self, stack);
        let mut best = Answer::Rejects;
        for reading in self.work().lockstep.stacks() {
            let foreseen = quick_answer::<T>(tables, (stack, reading), terminals).filter(|&it| it != Answer::Splits);
            best = best.min(foreseen.unwrap_or_else(|| probe.at(reading).ask(terminals)));
            if best == Answer::Takes {
                break;
            }
        }
        best
    }
}

impl<T: Branching> Holding for Splitting<T> {
    #[inline(always)]
    fn is_holding(&self) -> bool {
        matches!(self.phase, Phase::Lockstep | Phase::Graph)
    }

    fn must_hold(&self, tables: &'static Tables, stack: &[u16], terminal: usize) -> bool {
        self.is_holding() || ask_slowly(tables, &T::default(), stack, &[terminal]) == Answer::Splits
    }

    /// The token goes straight to its place. If it were passed on, the fast loop would put every token in memory.
    #[inline(always)]
    fn hold(&mut self, tables: &'static Tables, stack: &[u16], token: Incoming) -> Result<(), Halt> {
        debug_assert!(self.phase != Phase::Releasing);
        if self.phase == Phase::Single {
            self.open(stack);
        }
        let work = self.work_mut();
        work.is_repaired |= token.is_made_up;
        push(&mut work.tokens, token);
        self.take_last(tables, stack)
    }

    #[inline(always)]
    fn release(&mut self) -> Option<Incoming> {
        if self.phase != Phase::Releasing {
            return None;
        }
        let work = self.work.get_mut()?;
        let token = work.tokens[work.released];
        work.released += 1;
        if work.released == work.tokens.len() {
            self.phase = Phase::Single;
        }
        Some(token)
    }

    #[inline(always)]
    fn choose(&mut self, _row: usize) -> Option<usize> {
        self.work.get_mut()?.choices.pop().map(usize::from)
    }

    fn held(&self) -> &[Incoming] {
        self.work.get().map_or(&[], |work| &work.tokens[work.released..])
    }

    fn give_up(&mut self) {
        self.phase = Phase::Single;
        let work = self.work_mut();
        work.released = work.tokens.len();
        work.readings.close();
    }

    fn note_repair(&mut self) {
        if self.is_holding() {
            self.work_mut().is_repaired = true;
        }
    }

    fn report(&self, tables: &Tables, text: Text<'_>, stack: &[u16], symbols: &Symbols) -> Option<Report> {
        Some(match self.work().tie {
            Some(tie) => ambiguity::tie(tables, text, tie, (stack.len(), symbols), self.held()),
            None => ambiguity::too_many_readings(self.held()),
        })
    }
}

impl<T: Branching> Engine for Splitting<T> {
    #[inline(always)]
    fn start(&self, entry: usize) -> usize {
        T::bottom(entry)
    }

    fn feed_real(
        &mut self,
        tables: &Tables,
        stack: &mut Vec<u16>,
        terminal: usize,
        sink: &mut dyn Sink,
    ) -> Result<(), Halt> {
        feed_real::<T>(tables, stack, terminal, sink, &mut |row| self.choose(row))
    }

    fn fork(&self, base: &[u16]) -> Overlay {
        debug_assert!(self.phase != Phase::Lockstep);
        if self.phase == Phase::Graph { self.work().readings.fork() } else { Overlay::of(base) }
    }

    /// While a fork has several readings, the sink hears only of the rows that they visit.
    fn feed_fork(&self, base: &Base<'_>, fork: &mut Overlay, terminal: usize, sink: &mut dyn Sink) -> Result<(), Halt> {
        if !fork.is_opaque {
            match T::default().feed_fork(base, fork, terminal, sink) {
                Err(Halt::Split) => {}
                outcome => return outcome,
            }
        }
        self.work().readings.feed_fork::<T>(base, fork, terminal, sink)
    }

    fn attempt(&self, base: &Base<'_>, fork: &Overlay, terminal: usize, sink: &mut dyn Sink) -> Result<(), Halt> {
        self.work().readings.leaving_no_trace(|| self.feed_fork(base, &mut fork.clone(), terminal, sink))
    }

    fn foresee_fork(&self, base: &Base<'_>, fork: &Overlay, terminal: usize) -> Option<Answer> {
        if !fork.is_opaque {
            return T::foresee(base.tables, (base.entries, fork), terminal).filter(|&it| it != Answer::Splits);
        }
        self.work().readings.surely_takes::<T>(base, fork, terminal).then_some(Answer::Takes)
    }

    fn top_entries(&self, base: &[u16], fork: &Overlay, count: usize) -> Vec<u16> {
        self.work().readings.top_entries(base, fork, count)
    }

    fn boxed_clone(&self) -> Box<dyn Engine> {
        boxed(self.clone())
    }
}

impl<T: Branching> InlineEngine for Splitting<T> {
    type Table = T;

    #[inline(always)]
    fn new(purpose: Purpose) -> Self {
        Self { purpose, phase: Phase::Single, work: OnceCell::new(), table: PhantomData }
    }

    #[inline(always)]
    fn ask(&self, tables: &'static Tables, stack: View<'_>, terminals: &[usize]) -> Answer {
        if self.phase == Phase::Single
            && let Some(answer) = quick_answer::<T>(tables, stack, terminals)
            && answer != Answer::Splits
        {
            return answer;
        }
        match *terminals {
            // A copy, so that the caller's own need not be in memory.
            [terminal] => self.ask_each(tables, stack.entries(), &[terminal]),
            _ => self.ask_each(tables, stack.entries(), terminals),
        }
    }
}
