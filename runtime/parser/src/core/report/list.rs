//! The list after "expected".
//!
//! A rule's label stands for all the tokens that begin it. What would end a construct comes last, as in "expected a
//! value or `]`". A long list is cut in the middle, and keeps whatever has a label.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use gramlet_tables::{END, Label, Tables};

use super::expected::ExpectedSet;
use crate::error::Terminal;

/// A list of more items than this is cut.
const LONGEST: usize = 12;
/// How many items a list that is cut shows at its start and at its end, apart from those with labels.
const HEAD: usize = 8;
const TAIL: usize = 3;

struct Item {
    words: String,
    is_labelled: bool,
}

/// `a`, `a or b`, or `a, b or c`. Empty if nothing is expected.
pub(super) fn list(tables: &Tables, expected: &ExpectedSet) -> String {
    let (items, closers) = items(tables, expected);
    let tail = closers.min(TAIL);
    let mut room = LONGEST;
    if items.len() > LONGEST {
        room = HEAD.saturating_sub(items.iter().filter(|item| item.is_labelled).count());
    }

    let mut shown: Vec<&str> = Vec::new();
    let mut hidden = 0;
    for (index, item) in items.iter().enumerate() {
        if item.is_labelled || index >= items.len() - tail {
            shown.push(&item.words);
        } else if room > 0 {
            room -= 1;
            shown.push(&item.words);
        } else {
            hidden += 1;
        }
    }
    let others = format!("one of {hidden} other tokens");
    if hidden > 0 {
        shown.insert(shown.len() - tail, if hidden == 1 { "one other token" } else { &others });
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

/// The items in order, and how many of them, at the end, would close a construct.
fn items(tables: &Tables, expected: &ExpectedSet) -> (Vec<Item>, usize) {
    let mut items = Vec::new();
    let mut rest = expected.terminals.clone();
    for label in tables.labels.iter().filter(|label| applies(label, expected)) {
        let before = rest.len();
        rest.retain(|&terminal| label.first.iter().all(|first| first != terminal));
        if rest.len() < before {
            add(&mut items, label.text.into(), true);
        }
    }

    let mut closers = 0;
    for wants_closers in [false, true] {
        for &terminal in &rest {
            let info = &tables.terminals[terminal];
            // In a list that will be cut, a separator is worth a place at the end too.
            let separates = rest.len() > LONGEST && matches!(info.literal, Some("," | ";"));
            let closes = terminal == END || separates || info.closes();
            let is_labelled = info.label.is_some() && terminal != END;
            if closes == wants_closers && add(&mut items, Terminal(info).to_string(), is_labelled) {
                closers += usize::from(closes);
            }
        }
    }
    (items, closers)
}

/// Whether a labelled rule may begin here, with any of its first tokens.
fn applies(label: &Label, expected: &ExpectedSet) -> bool {
    (label.rows.is_empty() || label.rows.iter().any(|row| expected.visits(row)))
        && label.first.iter().all(|terminal| expected.contains(terminal))
}

/// Adds an item, unless another has the same words. Says whether it has.
fn add(items: &mut Vec<Item>, words: String, is_labelled: bool) -> bool {
    let is_new = items.iter().all(|item| item.words != words);
    if is_new {
        items.push(Item { words, is_labelled });
    }
    is_new
}
