//! The list after "expected".

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use gramlet_tables::{Bracket, END, Label, Layout, Tables};

use crate::driver::ExpectedSet;
use crate::error::Terminal;

/// A list of more things than this is cut.
const LONGEST: usize = 12;
/// How many things a list that is cut shows at its start and at its end, apart from those with labels.
const HEAD: usize = 8;
const TAIL: usize = 3;

struct Thing {
    words: String,
    is_labelled: bool,
}

/// `a`, `a or b`, or `a, b or c`. Empty if nothing is expected.
pub(super) fn list(tables: &Tables, expected: &ExpectedSet) -> String {
    let (things, enders) = things(tables, expected);
    let mut shown = Vec::new();
    let mut room = if things.len() > LONGEST {
        HEAD.saturating_sub(things.iter().filter(|it| it.is_labelled).count())
    } else {
        LONGEST
    };
    let tail = things.len() - enders.min(TAIL);
    let mut hidden = 0;
    for (index, Thing { words, is_labelled }) in things.into_iter().enumerate() {
        if !is_labelled && index < tail && room == 0 {
            hidden += 1;
        } else {
            room = room.saturating_sub(usize::from(!is_labelled));
            shown.push(words);
        }
    }
    if hidden > 0 {
        let others = if hidden == 1 { "one other token".into() } else { format!("one of {hidden} other tokens") };
        shown.insert(shown.len() - enders.min(TAIL), others);
    }
    let mut list = String::new();
    for (index, words) in shown.iter().enumerate() {
        list += match index {
            0 => "",
            _ if index + 1 < shown.len() => ", ",
            _ => " or ",
        };
        list += words;
    }
    list
}

/// Labelled rules stand for all the tokens that begin them. What would end a construct comes last, and is counted.
fn things(tables: &Tables, expected: &ExpectedSet) -> (Vec<Thing>, usize) {
    let mut things: Vec<Thing> = Vec::new();
    let mut add = |words: String, is_labelled: bool| {
        let is_new = things.iter().all(|thing| thing.words != words);
        if is_new {
            things.push(Thing { words, is_labelled });
        }
        is_new
    };
    let applies = |label: &&Label| {
        (label.rows.is_empty() || label.rows.iter().any(|row| expected.rows.contains(&row)))
            && label.first.iter().all(|terminal| expected.contains(terminal))
    };
    let mut rest = expected.terminals.clone();
    for label in tables.labels.iter().filter(applies) {
        let before = rest.len();
        rest.retain(|&terminal| label.first.iter().all(|first| first != terminal));
        if rest.len() < before {
            add(label.text.into(), true);
        }
    }
    let mut enders = 0;
    for wants_enders in [false, true] {
        for &terminal in &rest {
            let info = &tables.terminals[terminal];
            let separates = rest.len() > LONGEST && matches!(info.literal, Some("," | ";"));
            let ends_lines = matches!(info.layout, Layout::Newline | Layout::Dedent);
            let ends = terminal == END || separates || ends_lines || matches!(info.bracket, Bracket::Closes(_));
            if ends == wants_enders && add(Terminal(info).to_string(), info.label.is_some() && terminal != END) {
                enders += usize::from(ends);
            }
        }
    }
    (things, enders)
}
