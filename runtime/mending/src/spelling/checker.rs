//! Tries the text after a name twice: as it stands, and with a keyword in the name's place.

use gramlet_core::engine::Halt;
use gramlet_core::lexer::{Gaps, Lexer, Next};
use gramlet_core::parse::{Cursor, Machine, Parse, Supervisor};
use gramlet_core::token::{Incoming, Token};

use super::near::{could_be_keyword, neighbours};
use crate::race::race;

/// Within how many tokens an error must show, to be laid to an earlier token.
pub const FAR: usize = 64;

/// What the names since the last error have shown.
#[derive(Clone, Copy, Default)]
pub struct SpellChecker {
    /// The text is known to parse well beyond this position, so no token before it needs a look.
    pub cleared: usize,
    /// How far the parse would get with the best respelling so far, which is its [`meant`](Parse::meant) token.
    reach: usize,
}

impl SpellChecker {
    /// For a token that a parse is about to take: the keyword that would get past an error which this name runs into.
    pub fn check(&mut self, parse: &mut Parse<'_>, lexer: &mut dyn Lexer, next: Next) -> Option<usize> {
        let (tables, text) = (parse.task.tables, parse.task.text);
        if next.after.at <= self.cleared || !could_be_keyword(tables, text.bytes(), next.token, &*parse) {
            return None;
        }
        let (mut machine, fork) = parse.fork(lexer);
        let mut error = None;
        // How far the best keyword gets, and which it is.
        let mut best: Option<(usize, usize)> = None;
        for keyword in neighbours(tables, text.part(next.token.span)) {
            let mut as_keyword = fork.clone();
            let replaced = Next { token: Token { terminal: keyword, ..next.token }, ..next };
            // Nearly always the keyword fails at once, and then it does not matter how the name fares.
            if as_keyword.take(&mut machine, replaced).is_err() || !race(&mut machine, &mut as_keyword, 1).is_clean() {
                continue;
            }
            let error = match error {
                Some(known) => known,
                None => *error.insert(self.first_error(&mut machine, fork.clone())?),
            };
            let reach = race(&mut machine, &mut as_keyword, 3 * FAR).at;
            if reach > best.map_or(error, |(farthest, _)| farthest) {
                best = Some((reach, keyword));
            }
        }

        let (reach, keyword) = best?;
        if reach > self.reach {
            self.reach = reach;
            parse.meant = Some(Token { terminal: keyword, ..next.token });
        }
        Some(keyword)
    }

    /// The position of an error that is near. It looks twice as far as it must, and if it finds none clears the first
    /// half. So a text that is full of such names is still read only a few times.
    fn first_error(&mut self, machine: &mut Machine<'_>, mut fork: Cursor) -> Option<usize> {
        let mut reach = race(machine, &mut fork, FAR);
        let middle = fork.position.at;
        if reach.is_clean() && reach.taken == FAR {
            reach = race(machine, &mut fork, FAR);
        }
        if reach.is_clean() {
            self.cleared = middle;
            return None;
        }
        // Not `reach.at`: an unclosed mode is blamed on its opener, but the error shows at the end.
        Some(fork.position.at)
    }
}

/// Takes the text as it stands, and checks its spelling on the way.
impl Supervisor for SpellChecker {
    fn next(&mut self, parse: &mut Parse<'_>, lexer: &mut dyn Lexer, gaps: Gaps<'_>) -> Result<Incoming, Halt> {
        let next = parse.check_next(lexer, gaps)?;
        self.check(parse, lexer, next);
        Ok(parse.move_past(lexer, next))
    }
}
