//! What the fast loop does at a split: it reads on until one reading is left, and then takes the same tokens itself.

use alloc::boxed::Box;
use alloc::vec::Vec;

use gramlet_tables::Tables;

use super::actions::{Actions, splitter};
use crate::engine::{Halt, Lockstep, Readings, Standing};
use crate::lexer::{Lexer, Position, Scanner, Source, Token};

pub(super) struct Ahead {
    lockstep: Lockstep,
    /// It follows the splits that `lockstep` gives up on. The choices that either has found are left in it.
    pub readings: Readings,
    /// Those that the engine has yet to take, the last first.
    pub tokens: Vec<Token>,
}

impl Ahead {
    #[cold]
    pub fn new<A: Actions>() -> Box<Self> {
        Box::new(Self { lockstep: Lockstep::default(), readings: Readings::new(splitter::<A>()), tokens: Vec::new() })
    }

    /// Reads on from a token that has met a split. Gives the position that it has come to.
    #[inline(never)]
    pub fn decide<A: Actions>(
        &mut self,
        scanner: &mut Scanner<'_>,
        text: &[u8],
        stack: &[u16],
        mut token: Token,
        mut position: Position,
    ) -> Result<Position, Halt> {
        self.lockstep.begin(stack);
        loop {
            self.tokens.push(token);
            match self.lockstep.take(A::TABLES, stack, token.terminal) {
                Standing::Open => {}
                Standing::Decided => break self.lockstep.recall(&mut self.readings.choices),
                Standing::Rejected => return Err(Halt::Rejected),
                Standing::GivenUp => return self.decide_in_graph(A::TABLES, scanner, stack, position),
            }
            let mut admits = |terminal| self.lockstep.admits(A::TABLES, stack, terminal);
            let bytes = if scanner.allows_quick(position) { text } else { &[] };
            token = match scanner.quick(A::TABLES, bytes, &mut position, &mut admits, None) {
                Some(token) if Source::enter(scanner, A::TABLES, &mut position, token) => token,
                Some(_) => return Err(Halt::Rejected),
                None => {
                    let token;
                    (token, position) = read(scanner, position, &mut admits);
                    token
                }
            };
        }
        self.tokens.reverse();
        Ok(position)
    }

    /// Takes the tokens that have been read so far, and then more.
    fn decide_in_graph(
        &mut self,
        tables: &Tables,
        scanner: &mut Scanner<'_>,
        stack: &[u16],
        mut position: Position,
    ) -> Result<Position, Halt> {
        for index in 0.. {
            if index == self.tokens.len() {
                let (token, after) = read(scanner, position, &mut |terminal| {
                    let (mut probe, readings) = self.readings.probe(&tables.engine, stack);
                    probe.admits(tables, &readings, terminal)
                });
                self.tokens.push(token);
                position = after;
            }
            if self.readings.take(tables, stack, self.tokens[index].terminal)?.is_some() {
                return Err(Halt::Ambiguous);
            } else if !self.readings.are_open() {
                debug_assert_eq!(index + 1, self.tokens.len());
                break;
            }
        }
        self.tokens.reverse();
        Ok(position)
    }
}

/// The position goes in and out by value, so that the caller can keep its own in registers.
#[inline]
fn read(scanner: &mut Scanner<'_>, mut position: Position, admits: &mut dyn FnMut(usize) -> bool) -> (Token, Position) {
    let token = scanner.read_quickly(&mut position, admits);
    scanner.settle(position);
    Lexer::enter(scanner, &mut position, token);
    (token, position)
}
