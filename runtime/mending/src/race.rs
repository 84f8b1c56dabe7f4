//! How far a fork gets in the text as it stands. The farther, the likelier the guess that made it.

use gramlet_core::engine::Halt;
use gramlet_core::lexer::Fault;
use gramlet_core::parse::{Cursor, Machine};
use gramlet_tables::INVALID;

/// Parsing has resumed once it has taken this many tokens.
pub(super) const RESUMED: usize = 3;

#[derive(Clone, Copy)]
pub(super) struct Reach {
    /// The number of tokens.
    pub taken: usize,
    /// The position at which it fails, or [`Reach::CLEAN`].
    pub at: usize,
    /// Whether it fails at text that is no token.
    pub meets_invalid: bool,
    /// Whether that text is none however the text before it is read.
    pub meets_garbage: bool,
}

impl Reach {
    /// Farther than any position.
    pub const CLEAN: usize = usize::MAX;

    pub fn is_clean(self) -> bool {
        self.at == Self::CLEAN
    }
}

/// Parses on for some tokens at most.
pub(super) fn race(machine: &mut Machine<'_>, fork: &mut Cursor, tokens: usize) -> Reach {
    let mut reach = Reach { taken: 0, at: Reach::CLEAN, meets_invalid: false, meets_garbage: false };
    while reach.taken < tokens {
        let next = fork.peek(machine);
        match fork.take(machine, next) {
            Ok(()) => reach.taken += 1,
            Err(Halt::Rejected) => {
                reach.at = fork.position.at;
                reach.meets_invalid = next.token.terminal == INVALID;
                match machine.lexer.fault() {
                    _ if !reach.meets_invalid => {}
                    // A mode that swallows the rest of the text has not got far.
                    Some(Fault::Unclosed { opener, .. }) => reach.at = opener.start,
                    Some(_) => {}
                    None => reach.meets_garbage = !machine.tables().lexes_in_context(),
                }
                break;
            }
            Err(_) => break,
        }
    }
    reach
}

/// Whether a fork takes a terminal that is made up, and then so many tokens of the text.
pub(super) fn goes_on_with(machine: &mut Machine<'_>, fork: &Cursor, terminal: usize, tokens: usize) -> bool {
    fork.fork_with(machine, terminal).is_some_and(|mut fork| race(machine, &mut fork, tokens).is_clean())
}
