//! The predictive engine. Its stack holds addresses in the table's program: for each open branch, its next word.

use alloc::vec::Vec;

use gramlet_tables::ll::{Prediction, Word};
use gramlet_tables::{END, ERROR, Ll};

use super::overlay::Overlay;
use super::sink::{Halt, Sink};
use super::stack::{Entries, Stack};

#[inline(always)]
pub(super) fn feed(
    table: &Ll,
    stack: &mut impl Stack,
    terminal: usize,
    sink: &mut (impl Sink + ?Sized),
    mut choose: impl FnMut(usize) -> Option<usize>,
) -> Result<(), Halt> {
    let mut address = stack.top();
    while !table.takes(address, terminal) {
        address = match table.word(address) {
            Word::Call(goal) => match predict(table, stack, address, goal, terminal, sink, &mut choose)? {
                empty if table.word(empty) == Word::Return => address + 1,
                branch => {
                    stack.replace_top(address + 1);
                    stack.push(branch)?;
                    branch
                }
            },
            Word::Jump(goal) => predict(table, stack, address, goal, terminal, sink, &mut choose)?,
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

/// At a split that is not settled, the stack is left at the word that has called the goal.
#[inline(always)]
fn predict(
    table: &Ll,
    stack: &mut impl Stack,
    address: usize,
    goal: usize,
    terminal: usize,
    sink: &mut (impl Sink + ?Sized),
    choose: &mut impl FnMut(usize) -> Option<usize>,
) -> Result<usize, Halt> {
    sink.visit(goal);
    match table.branch(goal, terminal) {
        Some(branch) => Ok(branch),
        None if table.splits.is_some() && table.predict(goal, terminal) == Prediction::Splits => {
            stack.replace_top(address);
            choose(goal).ok_or(Halt::Split)
        }
        None => Err(Halt::Rejected),
    }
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

/// A prediction says what becomes of a whole goal, so this never enters one. `None` at a split.
#[inline(always)]
pub(super) fn can_take(table: &Ll, stack: impl Entries, terminal: usize) -> Option<bool> {
    for frame in (0..stack.height()).rev() {
        for address in stack.get(frame).. {
            match table.word(address) {
                Word::Take(wanted) => return Some(wanted == terminal),
                word @ (Word::Call(goal) | Word::Jump(goal)) => match table.predict(goal, terminal) {
                    Prediction::Takes(_) => return Some(true),
                    Prediction::Rejects => return Some(false),
                    Prediction::Splits => return None,
                    Prediction::Vanishes(_) if word == Word::Jump(goal) => break,
                    Prediction::Vanishes(_) => {}
                },
                Word::Reduce(_) => {}
                Word::Return => break,
            }
        }
    }
    Some(false)
}

/// The stack holds no finished symbols, so those that are dropped must be counted. A branch always finishes the same
/// number in all. If it has 3 yet to finish from the retry, and 1 from where it stands, then it has finished 2 since.
pub(super) fn unwind(table: &Ll, stack: &[u16]) -> Option<(Overlay, usize)> {
    let mut remaining = 0;
    for (shared, &frame) in stack.iter().enumerate().rev() {
        let retry = table.retry(frame.into());
        remaining += retry.remaining;
        let own = [retry.address as u16];
        if retry.address != 0 && can_take(table, &own[..], ERROR) != Some(false) {
            let dropped = (table.retry(retry.address).remaining - remaining).try_into().ok()?;
            return Some((Overlay { shared, own: own.to_vec(), heads: Vec::new() }, dropped));
        }
    }
    None
}
