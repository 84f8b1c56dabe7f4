//! The recogniser: ordered choice, memoised as in Ford's packrat parsing, over the predictive algorithm's program.
//!
//! A goal's row of the table gives the first branch that can begin with a terminal, and a branch's row gives the next.
//! The column of `error` tries every branch, which finds all that is expected at a position. Positions count tokens.

use alloc::vec;
use alloc::vec::Vec;

use gramlet_core::engine::Halt;
use gramlet_tables::ll::Word;
use gramlet_tables::{END, ERROR, Ll, Tables};

/// What the recogniser does, for those who watch.
#[derive(Clone, Copy)]
pub enum Event {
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
        is_remembered: bool,
    },
}

/// Is told each event, its position, and the goals that are open.
type Watch<'a> = &'a mut dyn FnMut(Event, usize, &[Frame]);

/// A goal that is being tried.
pub struct Frame {
    pub goal: usize,
    start: usize,
    branch: usize,
    /// The address of the word that called it.
    caller: usize,
}

/// What became of a goal at some position.
#[derive(Clone)]
struct Memo {
    goal: u16,
    /// The branch that matched, or 0.
    branch: u16,
    end: usize,
    /// One more than the index of the position's previous memo, or 0.
    previous: usize,
}

/// A linked list of memos for each position. Few goals are tried at any one, so this is far smaller than a full table.
#[derive(Clone)]
pub struct Memos {
    all: Vec<Memo>,
    /// For each position, one more than the index of its latest memo.
    latest: Vec<usize>,
}

impl Memos {
    #[inline]
    fn get(&self, goal: usize, position: usize) -> Option<&Memo> {
        let mut link = self.latest[position];
        while let Some(memo) = self.all.get(link.wrapping_sub(1)) {
            if usize::from(memo.goal) == goal {
                return Some(memo);
            }
            link = memo.previous;
        }
        None
    }

    /// The branch by which a goal has matched at a position.
    #[inline]
    pub fn branch(&self, goal: usize, position: usize) -> Option<usize> {
        Some(self.get(goal, position)?.branch.into()).filter(|&branch| branch != 0)
    }
}

/// What the recogniser does next.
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

pub struct Packrat<'a> {
    table: &'a Ll,
    /// The last of these is never taken, unless it is `END`.
    terminals: &'a [u16],
    max_depth: usize,
    position: usize,
    frames: Vec<Frame>,
    /// As the predictive algorithm would count its stack: a `Jump` adds a frame here, but no depth.
    depth: usize,
    pub memos: Memos,
    /// The farthest position that has been reached.
    pub farthest: usize,
}

impl<'a> Packrat<'a> {
    pub fn new(tables: &'a Tables, terminals: &'a [u16]) -> Self {
        Self {
            table: tables.ll(),
            terminals,
            max_depth: tables.max_depth,
            position: 0,
            frames: Vec::new(),
            depth: 1,
            memos: Memos { all: Vec::new(), latest: vec![0; terminals.len()] },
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
                    // A jump is the last word of its branch, so that has succeeded too.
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
                watch(Event::Reduce, self.position, &self.frames);
                Control::Run(address + 1)
            }
            Word::Take(terminal) if terminal != usize::from(self.terminals[self.position]) || terminal == ERROR => {
                watch(Event::Mismatch { terminal }, self.position, &self.frames);
                Control::Fail
            }
            Word::Take(END) => Control::Halt(Halt::Accepted),
            Word::Take(terminal) => {
                watch(Event::Match { terminal }, self.position, &self.frames);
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
        if let Some(memo) = self.memos.get(goal, self.position) {
            let end = (memo.branch != 0).then_some(memo.end);
            watch(Event::Finish { goal, end, is_remembered: true }, self.position, &self.frames);
            let Some(end) = end else { return Control::Fail };
            self.position = end;
            return Control::Succeed(caller);
        }
        if self.table.word(caller) == Word::Call(goal) {
            self.depth += 1;
        }
        if self.depth > self.max_depth {
            self.farthest = self.position;
            return Control::Halt(Halt::TooDeep);
        }
        watch(Event::Call { goal }, self.position, &self.frames);
        self.frames.push(Frame { goal, start: self.position, branch: 0, caller });
        Control::Choose(goal)
    }

    #[inline(always)]
    fn choose(&mut self, row: usize, watch: Watch<'_>) -> Control {
        let Some(frame) = self.frames.last_mut() else { return Control::Fail };
        let branch = self.table.branch(row, self.terminals[frame.start].into());
        // This is the backtracking.
        self.position = frame.start;
        frame.branch = branch.unwrap_or(0);
        let Some(branch) = branch else {
            self.finish(None, watch);
            return Control::Fail;
        };
        watch(Event::Try { goal: frame.goal, branch }, self.position, &self.frames);
        Control::Run(branch)
    }

    /// Pops a frame, remembers what became of it, and returns its caller's address.
    fn finish(&mut self, end: Option<usize>, watch: Watch<'_>) -> usize {
        let Frame { goal, start, branch, caller } = self.frames[self.frames.len() - 1];
        watch(Event::Finish { goal, end, is_remembered: false }, end.unwrap_or(start), &self.frames);
        self.frames.pop();
        if self.table.word(caller) == Word::Call(goal) {
            self.depth -= 1;
        }
        let Memos { all, latest } = &mut self.memos;
        all.push(Memo { goal: goal as u16, branch: branch as u16, end: end.unwrap_or(start), previous: latest[start] });
        latest[start] = all.len();
        caller
    }
}
