//! Recovery around the fast loop, which is compiled for one grammar.
//!
//! A valid text should cost little more than it does under `parse`. So the parse keeps no record of its symbols until its
//! first halt, and then *catches up*: it reads the text so far once more, to make that record.

use gramlet_core::engine::Halt;
use gramlet_core::grammar::Compiled;
use gramlet_core::lexer::{Gaps, InlineLexer, Lexer, Shortcut};
use gramlet_core::parse::{Parse, Supervisor};
use gramlet_core::question::Ask;
use gramlet_core::token::Incoming;
use gramlet_tables::Tables;

use super::recover::{Means, Outcome, Recovering, Recovery};
use crate::catch::Catching;

/// Runs a parse to its end, and has recovery deal with each halt on the way.
#[inline(always)]
pub fn run_fast<G: Catching>(
    parse: &mut Parse<'_>,
    (lexer, shortcut): (&mut impl InlineLexer, impl Shortcut),
    listener: &mut impl Recovering,
) -> Outcome {
    let mut recovery = Recovery::new(G::GRAMMAR, G::CATCHER, Means::All);
    loop {
        let halt = parse.run_fast::<G::Engine>(G::TABLES, (&mut *lexer, shortcut), &mut recovery.director, listener);
        if parse.symbols.is_none() && !matches!(halt, Halt::Accepted | Halt::TooDeep) {
            catch_up::<G>(parse, lexer, shortcut);
        }
        if !recovery.resume(parse, halt, lexer, listener) {
            return recovery.outcome;
        }
    }
}

/// The parse must have taken the text as it stands so far.
#[inline(never)]
fn catch_up<G: Compiled>(parse: &mut Parse<'_>, lexer: &impl InlineLexer, shortcut: impl Shortcut) {
    // The fast loop frees the frames that it has left behind, and the parse may still need those of its own lexer.
    let mut lexer = lexer.afresh().expect("a parse that cannot read again keeps a record from the start");
    let mut again = Parse::recording(parse.task, &lexer);
    let mut repeat = Repeat { tokens: parse.taken, until: parse.cursor.position.at };
    again.run_fast::<G::Engine>(G::TABLES, (&mut lexer, shortcut), &mut repeat, &mut ());
    debug_assert!(again.cursor.stack == parse.cursor.stack);
    parse.symbols = again.symbols;
}

/// Takes so many tokens, which are known to be good.
struct Repeat {
    tokens: usize,
    /// The position after the last of them. Several empty tokens may end there, so those must be counted.
    until: usize,
}

impl Supervisor for Repeat {
    fn next(&mut self, parse: &mut Parse<'_>, lexer: &mut dyn Lexer, gaps: Gaps<'_>) -> Result<Incoming, Halt> {
        if parse.taken == self.tokens {
            return Err(Halt::Stopped);
        }
        let next = parse.peek(lexer, gaps);
        Ok(parse.move_past(lexer, next))
    }

    #[inline(always)]
    fn ignores(&self, _: &'static Tables, _: &[u8], token: Incoming, _: impl Ask + Copy) -> bool {
        token.after < self.until
    }
}
