//! Slips of one sign: a separator left out, `=` for `==`, or a wrong closer.
//!
//! After an operand, dozens of tokens may come next, and a list of them does not show the one that was meant. So where the
//! list is long, each slip is undone on a fork, and is named if the text then goes on.

use alloc::format;
use alloc::string::String;

use gramlet_tables::{Bracket, FIRST_OWN};

use crate::driver::{ExpectedSet, Explorer, Fork, Parse};
use crate::lexer::Lexer;
use crate::text::{Quoted, line_of};

/// A list of no more expected tokens than this speaks for itself.
const SHORT: usize = 12;
/// How many tokens must parse once a slip has been undone.
const CONVINCING: usize = 8;

#[derive(Default)]
pub(super) struct Slips {
    pub hint: Option<String>,
    /// Whether the token is a keyword, and the text soon fails with a name in its place too.
    pub is_no_name: bool,
}

pub(super) fn find(parse: &Parse<'_>, expected: &ExpectedSet, lexer: &mut dyn Lexer) -> Slips {
    if expected.terminals.len() <= SHORT || parse.tables.backtracks() {
        return Slips::default();
    }
    let terminals = parse.tables.terminals;
    let (mut explorer, fork) = parse.fork(lexer);
    let next = explorer.peek(&fork);
    let found = &terminals[next.token.terminal];
    let mut without = fork.clone();
    without.pass(next);
    let shadowed = usize::from(found.shadows);
    let is_no_name = shadowed >= FIRST_OWN && !goes_on(&mut explorer, &without, shadowed, 2);

    let mut hint = None;
    let mut rivals = 0;
    let opener = parse.open_brackets().first().copied();
    for &terminal in &expected.terminals {
        let (meant, typed) = (terminals[terminal].literal.unwrap_or_default(), found.literal.unwrap_or_default());
        let is_doubled = |long: &str, short: &str| !short.is_empty() && long.strip_prefix(short) == Some(short);
        let is_closer = |bracket: Bracket| matches!(bracket, Bracket::Closes(_));
        let words = if is_closer(found.bracket) && is_closer(terminals[terminal].bracket) {
            let Some((opener, at)) =
                opener.and_then(|it| Some((terminals[usize::from(it.terminal)].literal?, it.offset()?)))
            else {
                continue;
            };
            let line = line_of(parse.text, at).number;
            (&without, format!("the {} on line {line} is still open", Quoted::whole(opener)))
        } else if is_doubled(meant, typed) || is_doubled(typed, meant) {
            (&without, format!("did you mean {}?", Quoted::whole(meant)))
        } else if matches!(meant, "," | ":" | ";") {
            (&fork, format!("is a {} missing before it?", Quoted::whole(meant)))
        } else {
            continue;
        };
        if goes_on(&mut explorer, words.0, terminal, CONVINCING) {
            (hint, rivals) = (Some(words.1), rivals + 1);
        }
    }
    if matches!(found.bracket, Bracket::Closes(_))
        && opener.is_none()
        && explorer.race(&mut without, CONVINCING).is_clean()
    {
        (hint, rivals) = (Some("no bracket is open".into()), 1);
    }
    // Where two would do, either is a guess.
    Slips { hint: hint.filter(|_| rivals == 1), is_no_name }
}

fn goes_on(explorer: &mut Explorer<'_>, fork: &Fork, inserted: usize, tokens: usize) -> bool {
    explorer.insert(fork, inserted).is_some_and(|mut fork| explorer.race(&mut fork, tokens).is_clean())
}
