//! Tokens that depend on the parser.
//!
//! A `contextual` token exists only where the parser can take it, so `match` can be a keyword in one place and a name in
//! another. And `~X` stands for `X` where nothing has been skipped before it. The parser's answers are exact, so the
//! tokens of a text are the same under every algorithm.

mod filter;
mod longest;

use core::marker::PhantomData;

use gramlet_core::lexer::{Fault, Found, Layer, Match, Position, Request, Scanner, Shortcut};
use gramlet_core::question::Ask;
use gramlet_core::token::Token;
use gramlet_tables::{Standing, Tables};

use filter::cuts_word;

pub use filter::Filter;

/// It makes the choice among the matches itself, keywords included. So it never calls an inner layer's `lexeme`.
pub struct Contextual<L>(PhantomData<L>);

impl<L: Layer> Layer for Contextual<L> {
    type Inner = L;

    const ASKS: bool = true;

    /// The quick scan gives the longest match of all. That nearly always stands, and one question at most shows it.
    #[inline(always)]
    fn confirm(
        found: Found,
        bytes: &[u8],
        position: Position,
        request: &Request<'_, impl Shortcut, impl Ask + Copy>,
    ) -> Found {
        let (context, parser) = (request.tables.context(), request.parser);
        // What the scan has taken for a skip may have been a `~` token, so the tables must then read that too.
        let defer = |at: usize| if context.has_twins() { position.at } else { at };
        let token = found.map_err(defer)?;
        if context.has_twins() {
            if token.span.start == request.from {
                if let Some(twin) = context.twin(token.terminal).filter(|&twin| parser.admits(twin)) {
                    return Ok(Token { terminal: twin, ..token });
                }
            } else if context.rivals_of_skips.iter().any(|rival| parser.admits(rival)) {
                return Err(position.at);
            }
        }
        let Standing { is_contested, is_whole_word, .. } = context.standing(token.terminal);
        if is_contested && !parser.admits(token.terminal) || is_whole_word && cuts_word(&bytes[token.span.end..]) {
            return Err(defer(token.span.start));
        }
        Ok(token)
    }

    #[inline]
    fn lexeme<Top: Layer>(
        scanner: &mut Scanner<'_>,
        position: &mut Position,
        touches: bool,
        parser: &dyn Ask,
    ) -> Result<Match, Option<Fault>> {
        longest::longest_match(scanner, Top::start(scanner, *position), position, touches, parser)
    }

    fn taken_as(tables: &Tables, takes: impl Fn(usize) -> bool, terminal: usize, touches: bool) -> Option<usize> {
        let twin = tables.context().twin(terminal).filter(|&twin| touches && takes(twin));
        twin.or_else(|| takes(terminal).then_some(terminal))
    }

    fn allows_skips(tables: &Tables, takes: impl Fn(usize) -> bool, touches: bool) -> bool {
        Filter::new(tables.context(), &takes, touches).allows_skips()
    }
}
