//! The predictive engine. Its stack holds addresses in the table's program: for each open branch, its next word.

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
) -> Result<(), Halt> {
    let mut address = stack.top();
    while !table.takes(address, terminal) {
        address = match table.word(address) {
            Word::Call(goal) => match predict(table, goal, terminal, sink)? {
                empty if table.word(empty) == Word::Return => address + 1,
                branch => {
                    stack.replace_top(address + 1);
                    stack.push(branch)?;
                    branch
                }
            },
            Word::Jump(goal) => predict(table, goal, terminal, sink)?,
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

#[inline(always)]
fn predict(table: &Ll, goal: usize, terminal: usize, sink: &mut (impl Sink + ?Sized)) -> Result<usize, Halt> {
    sink.visit(goal);
    table.branch(goal, terminal).ok_or(Halt::Rejected)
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

/// A prediction says what becomes of a whole goal, so this never enters one.
#[inline(always)]
pub(super) fn can_take(table: &Ll, stack: impl Entries, terminal: usize) -> bool {
    for frame in (0..stack.height()).rev() {
        for address in stack.get(frame).. {
            match table.word(address) {
                Word::Take(wanted) => return wanted == terminal,
                word @ (Word::Call(goal) | Word::Jump(goal)) => match table.predict(goal, terminal) {
                    Prediction::Takes(_) => return true,
                    Prediction::Rejects => return false,
                    Prediction::Vanishes(_) if word == Word::Jump(goal) => break,
                    Prediction::Vanishes(_) => {}
                },
                Word::Reduce(_) => {}
                Word::Return => break,
            }
        }
    }
    false
}

/// The stack holds no finished symbols, so those that are dropped must be counted. A branch always finishes the same
/// number in all. If it has 3 yet to finish from the retry, and 1 from where it stands, then it has finished 2 since.
pub(super) fn unwind(table: &Ll, stack: &[u16]) -> Option<(Overlay, usize)> {
    let mut remaining = 0;
    for (shared, &frame) in stack.iter().enumerate().rev() {
        let retry = table.retry(frame.into());
        remaining += retry.remaining;
        let own = [retry.address as u16];
        if retry.address != 0 && can_take(table, &own[..], ERROR) {
            let dropped = (table.retry(retry.address).remaining - remaining).try_into().ok()?;
            return Some((Overlay { shared, own: own.to_vec() }, dropped));
        }
    }
    None
}
