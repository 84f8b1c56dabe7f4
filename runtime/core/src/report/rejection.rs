//! Gathers the facts about a token that a parse cannot take.

use gramlet_tables::{END, INVALID};

use crate::lexer::{Care, Gaps, Lexer, Rejection};
use crate::parse::Parse;
use crate::text::empty_at;

/// Reads the token at which a parse has halted, once more.
pub fn rejection(parse: &Parse<'_>, lexer: &mut dyn Lexer) -> Rejection {
    let mut after = parse.cursor.position;
    let token = lexer.read(&mut after, parse, Care::Thorough(Gaps::NONE));
    let is_end = token.terminal == END;
    let mut rejection = Rejection {
        token,
        from: parse.cursor.position,
        after,
        last_end: parse.cursor.end,
        fault: if token.terminal == INVALID { lexer.fault().cloned() } else { None },
        unfinished: parse.unfinished.or_else(|| lexer.unfinished(parse)),
        is_end,
        could_go_on: true,
        // What is missing belongs just after the last token, and not after the blanks and comments that follow it.
        span: if is_end { empty_at(parse.cursor.end) } else { token.span },
    };
    lexer.diagnose(&mut rejection, parse);
    rejection
}
