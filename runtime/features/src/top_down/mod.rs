//! `#[algorithm(ll1)]`: the predictive algorithm.
//!
//! The right-hand sides are laid end to end as a program, which [`gramlet_tables::ll`] describes. The stack holds
//! addresses in it: for each open branch, its next word. So it is a recursive descent whose call stack is an array.

use gramlet_core::engine::{Entries, Halt, Sink, Stack, Table};
use gramlet_core::question::Answer;
use gramlet_tables::ll::{Prediction, Word};
use gramlet_tables::{END, Ll, Tables};

#[derive(Clone, Copy, Default)]
pub struct TopDown;

impl Table for TopDown {
    #[inline(always)]
    fn bottom(entry: usize) -> usize {
        Ll::start(entry)
    }

    #[inline(always)]
    fn feed(
        tables: &Tables,
        stack: &mut impl Stack,
        terminal: usize,
        sink: &mut (impl Sink + ?Sized),
        mut choose: impl FnMut(usize) -> Option<usize>,
    ) -> Result<(), Halt> {
        let table = tables.ll();
        run(table, stack, terminal, sink, |goal| match table.branch(goal, terminal) {
            Some(branch) => Ok(branch),
            None if table.predict(goal, terminal) == Prediction::Splits => choose(goal).ok_or(Halt::Split),
            None => Err(Halt::Rejected),
        })
    }

    /// A prediction says what becomes of a whole goal, so this never enters one.
    #[inline(always)]
    fn foresee(tables: &Tables, stack: impl Entries, terminal: usize) -> Option<Answer> {
        let table = tables.ll();
        for frame in (0..stack.height()).rev() {
            for address in stack.get(frame).. {
                match table.word(address) {
                    Word::Take(wanted) => {
                        return Some(if wanted == terminal { Answer::Takes } else { Answer::Rejects });
                    }
                    word @ (Word::Call(goal) | Word::Jump(goal)) => match table.predict(goal, terminal) {
                        Prediction::Takes(_) => return Some(Answer::Takes),
                        Prediction::Rejects => return Some(Answer::Rejects),
                        Prediction::Splits => return Some(Answer::Splits),
                        // A jump is the last word of its branch.
                        Prediction::Vanishes(_) if word == Word::Jump(goal) => break,
                        Prediction::Vanishes(_) => {}
                    },
                    Word::Reduce(_) => {}
                    Word::Return => break,
                }
            }
        }
        Some(Answer::Rejects)
    }
}

/// Runs the program until it has taken a terminal. `predict` gives the address of a goal's branch.
#[inline(always)]
pub fn run(
    table: &Ll,
    stack: &mut impl Stack,
    terminal: usize,
    sink: &mut (impl Sink + ?Sized),
    mut predict: impl FnMut(usize) -> Result<usize, Halt>,
) -> Result<(), Halt> {
    // The top of the stack is kept here, and written back only when it must be.
    let mut address = stack.top();
    while !table.takes(address, terminal) {
        address = match table.word(address) {
            Word::Call(goal) => {
                let branch = enter(stack, address, goal, sink, &mut predict)?;
                // An empty branch needs no frame.
                if table.word(branch) == Word::Return {
                    address + 1
                } else {
                    stack.replace_top(address + 1);
                    stack.push(branch)?;
                    branch
                }
            }
            Word::Jump(goal) => enter(stack, address, goal, sink, &mut predict)?,
            Word::Take(_) => return Err(Halt::Rejected),
            Word::Reduce(_) | Word::Return => wind_up(table, stack, address, sink)?,
        };
    }
    if terminal == END {
        return Err(Halt::Accepted);
    }
    match table.word(address + 1) {
        Word::Reduce(production) if table.productions.length(production) > 0 => {
            sink.finish(production)?;
            address += 1;
        }
        _ => sink.shift()?,
    }
    address = wind_up(table, stack, address + 1, sink)?;
    stack.replace_top(address);
    Ok(())
}

/// The branch of a goal that the word at an address calls.
#[inline(always)]
fn enter(
    stack: &mut impl Stack,
    address: usize,
    goal: usize,
    sink: &mut (impl Sink + ?Sized),
    predict: &mut impl FnMut(usize) -> Result<usize, Halt>,
) -> Result<usize, Halt> {
    sink.visit(goal);
    let branch = predict(goal);
    // The terminal will be fed again, and must then go on from this word.
    if branch == Err(Halt::Split) {
        stack.replace_top(address);
    }
    branch
}

/// Runs the words that need no terminal, and gives the address of the first that does.
#[inline(always)]
fn wind_up(
    table: &Ll,
    stack: &mut impl Stack,
    mut address: usize,
    sink: &mut (impl Sink + ?Sized),
) -> Result<usize, Halt> {
    loop {
        match table.word(address) {
            Word::Reduce(production) => {
                sink.reduce(production)?;
                address += 1;
            }
            Word::Return => {
                stack.pop(1);
                address = stack.top();
            }
            _ => return Ok(address),
        }
    }
}
