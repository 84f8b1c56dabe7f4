//! Ordered choice, memoised as in Ford's packrat parsing, over the predictive engine's program.
//!
//! A goal's row of the table gives the first branch that can begin with a terminal. The word before a branch names the
//! row that gives the next. The column of `error` tries every branch, which finds all that is expected at a place.

use alloc::vec::Vec;

use super::Halt;
use super::ll::{Ll, Word};
use crate::terminal::{END, ERROR};

/// What the engine does, for those who watch. Positions count tokens.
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
    /// One more than the place of the position's previous memo, or 0.
    previous: usize,
}

pub(crate) struct Backtrack<'a> {
    ll: &'a Ll,
    /// The last of these is never taken, unless it is `END`.
    terminals: &'a [u16],
    memos: Vec<Memo>,
    /// For each position, one more than the place of its latest memo.
    latest: Vec<usize>,
    /// The farthest position that has been reached.
    pub farthest: usize,
}

impl<'a> Backtrack<'a> {
    pub fn new(ll: &'a Ll, terminals: &'a [u16]) -> Self {
        Self { ll, terminals, memos: Vec::new(), latest: alloc::vec![0; terminals.len()], farthest: 0 }
    }

    /// Runs the program from an address.
    pub fn recognise(&mut self, start: usize, max_depth: usize, watch: Watch<'_>) -> Halt {
        let mut frames: Vec<Frame> = Vec::new();
        let (mut address, mut position, mut depth): (usize, usize, usize) = (start, 0, 1);
        loop {
            let next: usize = self.terminals[position] as usize;
            // `Ok` goes on in the top frame; `Err` tries the branch that a row gives for that frame's goal.
            let mut outcome: Result<bool, usize> = match self.ll.word(address) {
                Word::Reduce(_) => Ok(true),
                Word::Take(terminal) if terminal != next || terminal == ERROR => {
                    watch(Step::Mismatch { terminal }, position, &frames);
                    Ok(false)
                }
                Word::Take(END) => return Halt::Accepted,
                Word::Take(terminal) => {
                    watch(Step::Match { terminal }, position, &frames);
                    position += 1;
                    self.farthest = self.farthest.max(position);
                    Ok(true)
                }
                Word::Return => {
                    address = self.finish(&mut frames, Some(position), &mut depth, watch);
                    Ok(true)
                }
                word @ (Word::Call(goal) | Word::Jump(goal)) => match self.recall(goal, position) {
                    Some(memo) => {
                        let end: Option<usize> = (memo.branch != 0).then_some(memo.end);
                        watch(Step::Finish { goal, end, remembered: true }, position, &frames);
                        position = end.unwrap_or(position);
                        Ok(end.is_some())
                    }
                    None => {
                        depth += usize::from(word == Word::Call(goal));
                        if depth > max_depth {
                            self.farthest = position;
                            return Halt::TooDeep;
                        }
                        watch(Step::Call { goal }, position, &frames);
                        frames.push(Frame { goal, start: position, branch: 0, caller: address });
                        Err(goal)
                    }
                },
            };
            loop {
                match (outcome, frames.last_mut()) {
                    (Ok(true), _) if matches!(self.ll.word(address), Word::Jump(_)) => {
                        address = self.finish(&mut frames, Some(position), &mut depth, watch);
                    }
                    (Ok(true), _) => break address += 1,
                    (_, None) => return Halt::Rejected,
                    (Ok(false), Some(frame)) => outcome = Err(self.ll.program.get(frame.branch - 1)),
                    (Err(row), Some(frame)) => {
                        let branch: usize = self.ll.cells.get(row, self.terminals[frame.start] as usize);
                        (frame.branch, address, position) = (branch, branch, frame.start);
                        if branch != 0 {
                            break watch(Step::Try { goal: frame.goal, branch }, position, &frames);
                        }
                        self.finish(&mut frames, None, &mut depth, watch);
                        outcome = Ok(false);
                    }
                }
            }
        }
    }

    /// Pops a frame, remembers what became of it, and returns its caller's address.
    fn finish(&mut self, frames: &mut Vec<Frame>, end: Option<usize>, depth: &mut usize, watch: Watch<'_>) -> usize {
        let Frame { goal, start, branch, caller } = frames[frames.len() - 1];
        watch(Step::Finish { goal, end, remembered: false }, end.unwrap_or(start), frames);
        frames.pop();
        *depth -= usize::from(self.ll.word(caller) == Word::Call(goal));
        let previous: usize = core::mem::replace(&mut self.latest[start], self.memos.len() + 1);
        self.memos.push(Memo { goal: goal as u16, branch: branch as u16, end: end.unwrap_or(start), previous });
        caller
    }

    fn recall(&self, goal: usize, position: usize) -> Option<&Memo> {
        let memo = |link: usize| link.checked_sub(1).map(|place| &self.memos[place]);
        core::iter::successors(memo(self.latest[position]), |it| memo(it.previous)).find(|it| it.goal as usize == goal)
    }

    /// The events of an accepted parse.
    pub fn replay(&self, start: usize) -> impl Iterator<Item = Event> {
        let mut returns: Vec<usize> = Vec::new();
        let (mut address, mut position): (usize, usize) = (start, 0);
        core::iter::from_fn(move || {
            loop {
                let word: Word = self.ll.word(address);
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
                        address = self.recall(goal, position)?.branch as usize;
                        return Some(Event::Enter(address));
                    }
                }
            }
        })
    }
}
