//! The list after "expected".
//!
//! A rule's label stands for all the tokens that begin it. What would end a construct comes last, as in "expected a
//! value or `]`". A long list is cut in the middle, and keeps whatever has a label.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Display;

use gramlet_tables::{END, ERROR, Label, Tables};

use super::expected::ExpectedSet;
use crate::error::Terminal;
use crate::text::{append, write};

/// A list of more items than this is cut.
const LONGEST: usize = 12;
/// How many items a list that is cut shows at its start and at its end, apart from those with labels.
const HEAD: usize = 8;
const TAIL: usize = 3;

struct Item {
    words: String,
    is_labelled: bool,
    is_shown: bool,
}

/// Writes `a`, `a or b`, or `a, b or c`.
#[inline(never)]
pub(super) fn write_list(out: &mut String, tables: &Tables, expected: &ExpectedSet) {
    let mut items = Vec::new();
    let closers = gather(&mut items, tables, expected);
    let tail = items.len() - closers.min(TAIL);
    // How many more items without a label are shown before the tail.
    let mut room = LONGEST;
    if items.len() > LONGEST {
        room = HEAD;
        for item in &items {
            room = room.saturating_sub(item.is_labelled.into());
        }
    }

    let mut shown = 0;
    for (index, item) in items.iter_mut().enumerate() {
        item.is_shown = item.is_labelled || index >= tail || room > 0;
        room = room.saturating_sub((!item.is_labelled).into());
        shown += usize::from(item.is_shown);
    }

    // Those that are not shown count as one item, which stands just before the tail.
    let hidden = items.len() - shown;
    let mut left = shown + usize::from(hidden > 0);
    for (index, item) in items.iter().enumerate() {
        if item.is_shown {
            append(out, &item.words);
            separate(out, &mut left);
        }
        if index + 1 == tail && hidden > 0 {
            if hidden == 1 {
                append(out, "one other token");
            } else {
                write(out, format_args!("one of {hidden} other tokens"));
            }
            separate(out, &mut left);
        }
    }
}

/// After one of the items that were left to write.
#[inline(never)]
fn separate(out: &mut String, left: &mut usize) {
    *left -= 1;
    match *left {
        0 => {}
        1 => append(out, " or "),
        _ => append(out, ", "),
    }
}

/// Adds the items in order, and says how many of them, at the end, would close a construct.
#[inline(never)]
fn gather(items: &mut Vec<Item>, tables: &Tables, expected: &ExpectedSet) -> usize {
    // The terminals that no label stands for. The others become `ERROR`, which is never expected.
    let mut rest = expected.terminals.clone();
    let mut left = rest.len();
    for label in tables.labels.iter().filter(|label| applies(label, expected)) {
        let before = left;
        for terminal in rest.iter_mut().filter(|terminal| label.first.iter().any(|first| first == **terminal)) {
            *terminal = ERROR;
            left -= 1;
        }
        if left < before {
            add(items, &label.text, true);
        }
    }

    let mut closers = 0;
    for wants_closers in [false, true] {
        for &terminal in rest.iter().filter(|&&terminal| terminal != ERROR) {
            let info = tables.terminal(terminal);
            // In a list that will be cut, a separator is worth a place at the end too.
            let separates = left > LONGEST && matches!(info.literal, Some("," | ";"));
            let closes = terminal == END || separates || info.closes();
            let is_labelled = info.label.is_some() && terminal != END;
            if closes == wants_closers && add(items, &Terminal(info), is_labelled) {
                closers += usize::from(closes);
            }
        }
    }
    closers
}

/// Whether a labelled rule may begin here, with any of its first tokens.
fn applies(label: &Label, expected: &ExpectedSet) -> bool {
    (label.rows.is_empty() || label.rows.iter().any(|row| expected.visits(row)))
        && label.first.iter().all(|terminal| expected.contains(terminal))
}

/// Adds an item, unless another has the same words. Says whether it has.
#[inline(never)]
fn add(items: &mut Vec<Item>, item: &dyn Display, is_labelled: bool) -> bool {
    let mut words = String::new();
    write(&mut words, format_args!("{item}"));
    let is_new = items.iter().all(|other| other.words != words);
    if is_new {
        items.push(Item { words, is_labelled, is_shown: true });
    }
    is_new
}
