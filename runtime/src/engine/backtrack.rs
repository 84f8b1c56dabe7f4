//! Ordered choice, memoised as in Ford's packrat parsing, over the predictive engine's program.
//!
//! A goal's row of the table gives the first branch that can begin with a terminal, and a branch's row gives the next.
//! The column of `error` tries every branch, which finds all that is expected at a position. Positions count tokens.

use alloc::vec::Vec;

use gramlet_tables::ll::Word;
use gramlet_tables::{END, ERROR, Ll};

use super::sink::Halt;

/// What the engine does, for those who watch.
#[derive(Clone, Copy)]
pub(crate) enum Step {
    Call {
        goal: usize,
    },
    Try {
        goal: usize,
        branch: usize,
    },
    Match {
        terminal: usize,
    },
    Mismatch {
        terminal: usize,
    },
    Reduce,
    /// The goal has matched up to `end`, or has failed.
    Finish {
        goal: usize,
        end: Option<usize>,
        remembered: bool,
    },
}

/// Is told each step, its position, and the goals that are open.
type Watch<'a> = &'a mut dyn FnMut(Step, usize, &[Frame]);

/// What an accepted parse is made of.
pub(crate) enum Event {
    /// The branch at this address begins.
    Enter(usize),
    Shift,
    Reduce(usize),
}

/// A goal that is being tried.
pub(crate) struct Frame {
    pub goal: usize,
    start: usize,
    branch: usize,
    /// The address of the word that called it.
    caller: usize,
}

/// What became of a goal at some position.
struct Memo {
    goal: u16,
    /// The branch that matched, or 0.
    branch: u16,
    end: usize,
    /// One more than the index of the position's previous memo, or 0.
    previous: usize,
}

/// What the machine does next.
#[derive(Clone, Copy)]
enum Control {
    /// Run the word at this address.
    Run(usize),
    /// The word at this address has succeeded.
    Succeed(usize),
    /// The top frame's branch has failed.
    Fail,
    /// Try the branch that this row gives for the top frame's goal.
    Choose(usize),
    Halt(Halt),
}

pub(crate) struct Backtrack<'a> {
    table: &'a Ll,
    /// The last of these is never taken, unless it is `END`.
    terminals: &'a [u16],
    max_depth: usize,
    position: usize,
    frames: Vec<Frame>,
    /// As the predictive engine would count its stack: a `Jump` adds a frame here, but no depth.
    depth: usize,
    memos: Vec<Memo>,
    /// For each position, one more than the index of its latest memo.
    latest: Vec<usize>,
    /// The farthest position that has been reached.
    pub farthest: usize,
}

impl<'a> Backtrack<'a> {
    pub fn new(table: &'a Ll, terminals: &'a [u16], max_depth: usize) -> Self {
        let latest = alloc::vec![0; terminals.len()];
        Self {
            table,
            terminals,
            max_depth,
            position: 0,
            frames: Vec::new(),
            depth: 1,
            memos: Vec::new(),
            latest,
            farthest: 0,
        }
    }

    /// Runs the program from an address.
    pub fn recognise(&mut self, start: usize, watch: Watch<'_>) -> Halt {
        let mut control = Control::Run(start);
        loop {
            control = match control {
                Control::Run(address) => self.run(address, watch),
                Control::Succeed(address) => match self.table.word(address) {
                    Word::Jump(_) => Control::Succeed(self.finish(Some(self.position), watch)),
                    _ => Control::Run(address + 1),
                },
                Control::Fail => match self.frames.last() {
                    Some(frame) => Control::Choose(self.table.row_after(frame.branch)),
                    None => Control::Halt(Halt::Rejected),
                },
                Control::Choose(row) => self.choose(row, watch),
                Control::Halt(halt) => return halt,
            }
        }
    }

    #[inline(always)]
    fn run(&mut self, address: usize, watch: Watch<'_>) -> Control {
        match self.table.word(address) {
            Word::Reduce(_) => {
                watch(Step::Reduce, self.position, &self.frames);
                Control::Run(address + 1)
            }
            Word::Take(terminal) if terminal != usize::from(self.terminals[self.position]) || terminal == ERROR => {
                watch(Step::Mismatch { terminal }, self.position, &self.frames);
                Control::Fail
            }
            Word::Take(END) => Control::Halt(Halt::Accepted),
            Word::Take(terminal) => {
                watch(Step::Match { terminal }, self.position, &self.frames);
                self.position += 1;
                self.farthest = self.farthest.max(self.position);
                Control::Run(address + 1)
            }
            Word::Return => Control::Succeed(self.finish(Some(self.position), watch)),
            Word::Call(goal) | Word::Jump(goal) => self.call(goal, address, watch),
        }
    }

    #[inline(always)]
    fn call(&mut self, goal: usize, caller: usize, watch: Watch<'_>) -> Control {
        if let Some(memo) = self.recall(goal, self.position) {
            let end = (memo.branch != 0).then_some(memo.end);
            watch(Step::Finish { goal, end, remembered: true }, self.position, &self.frames);
            self.position = end.unwrap_or(self.position);
            return if end.is_some() { Control::Succeed(caller) } else { Control::Fail };
        }
        self.depth += usize::from(self.table.word(caller) == Word::Call(goal));
        if self.depth > self.max_depth {
            self.farthest = self.position;
            return Control::Halt(Halt::TooDeep);
        }
        watch(Step::Call { goal }, self.position, &self.frames);
        self.frames.push(Frame { goal, start: self.position, branch: 0, caller });
        Control::Choose(goal)
    }

    #[inline(always)]
    fn choose(&mut self, row: usize, watch: Watch<'_>) -> Control {
        let Some(frame) = self.frames.last_mut() else { return Control::Fail };
        let branch = self.table.branch(row, self.terminals[frame.start].into());
        self.position = frame.start;
        frame.branch = branch.unwrap_or(0);
        let Some(branch) = branch else {
            self.finish(None, watch);
            return Control::Fail;
        };
        watch(Step::Try { goal: frame.goal, branch }, self.position, &self.frames);
        Control::Run(branch)
    }

    /// Pops a frame, remembers what became of it, and returns its caller's address.
    fn finish(&mut self, end: Option<usize>, watch: Watch<'_>) -> usize {
        let Frame { goal, start, branch, caller } = self.frames[self.frames.len() - 1];
        watch(Step::Finish { goal, end, remembered: false }, end.unwrap_or(start), &self.frames);
        self.frames.pop();
        self.depth -= usize::from(self.table.word(caller) == Word::Call(goal));
        let previous = core::mem::replace(&mut self.latest[start], self.memos.len() + 1);
        self.memos.push(Memo { goal: goal as u16, branch: branch as u16, end: end.unwrap_or(start), previous });
        caller
    }

    fn recall(&self, goal: usize, position: usize) -> Option<&Memo> {
        let memo = |link: usize| link.checked_sub(1).map(|index| &self.memos[index]);
        core::iter::successors(memo(self.latest[position]), |it| memo(it.previous)).find(|it| it.goal as usize == goal)
    }

    /// The events of an accepted parse.
    pub fn replay(&self, start: usize) -> impl Iterator<Item = Event> {
        let mut returns = Vec::new();
        let mut address = start;
        let mut position = 0;
        core::iter::from_fn(move || {
            loop {
                let word = self.table.word(address);
                address += 1;
                match word {
                    Word::Take(END) => return None,
                    Word::Take(_) => {
                        position += 1;
                        return Some(Event::Shift);
                    }
                    Word::Reduce(production) => return Some(Event::Reduce(production)),
                    Word::Return => address = returns.pop()?,
                    Word::Call(goal) | Word::Jump(goal) => {
                        returns.extend((word == Word::Call(goal)).then_some(address));
                        address = self.recall(goal, position)?.branch.into();
                        return Some(Event::Enter(address));
                    }
                }
            }
        })
    }
}
