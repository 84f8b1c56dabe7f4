//! How tightly operators bind in most languages, so that suggested precedence lines are usually those meant.

use crate::precedence::Associativity::{self, Left, Right};

/// A rung of [`LADDER`]. A higher one binds tighter.
pub type Rank = usize;

/// From loosest to tightest, with the infix operators of each rung.
const LADDER: [(Associativity, &str); 20] = [
    (Right, ""),
    (Left, "; ,"),
    (Right, "= := += -= *= /= %= <- -> =>"),
    (Right, "? ??"),
    (Left, "|| or"),
    (Left, "&& and"),
    (Right, ""),
    (Left, "== != <> ~= < > <= >= in is like between"),
    (Left, "|"),
    (Left, "&"),
    (Left, "<< >>"),
    (Right, ".. ::"),
    (Left, "+ -"),
    (Left, "* / % // div mod"),
    (Left, ""),
    (Right, ""),
    (Right, "^ **"),
    (Left, ""),
    (Left, "."),
    (Left, ""),
];

/// For what reaches as far to the right as it can, such as `if c then e`.
pub const OPEN_ENDED: Rank = 0;
const NOT: Rank = 6;
pub const OTHER_INFIX: Rank = 14;
pub const PREFIX: Rank = 15;
/// For `f x`. As in ML and Haskell, `-f x` is `-(f x)`, and `f x.y` is `f (x.y)`.
pub const APPLICATION: Rank = 17;
pub const POSTFIX: Rank = 19;
pub const RANKS: usize = LADDER.len();

pub fn associativity(rank: Rank) -> Associativity {
    LADDER[rank].0
}

pub fn infix(text: &str) -> Option<Rank> {
    LADDER.iter().position(|(_, operators)| operators.split_whitespace().any(|it| it.eq_ignore_ascii_case(text)))
}

pub fn prefix(text: &str) -> Rank {
    match text.to_ascii_lowercase().as_str() {
        "not" => NOT,
        "return" | "yield" | "throw" => OPEN_ENDED,
        _ => PREFIX,
    }
}
