//! Where each rule's `#[label]` stands for the tokens that begin it.

use gramlet_analysis::Table;
use gramlet_analysis::bits::Bits;
use gramlet_analysis::grammar::{Rule, Terminal};
use gramlet_analysis::sets::Sets;
use gramlet_analysis::vectors::Order;
use gramlet_tables::{Cells, Label};

use crate::lower::Lowered;

pub fn labels(lowered: &Lowered<'_>, table: &Table) -> Vec<Label> {
    let text = |rule: usize| lowered.checked.rules[rule].written.options.label.as_ref();
    let written = 0..lowered.checked.rules.len();
    if written.clone().all(|rule| text(rule).is_none()) {
        return Vec::new();
    }
    let label = |text: &String, rows: &[u16], first: &Bits| Label {
        text: text.clone().leak(),
        rows: Cells::leak(rows),
        first: first.members().into_iter().filter(|&terminal| terminal >= Terminal::RESERVED).collect(),
    };
    let sets = Sets::new(&lowered.grammar);
    let mut labels = Vec::new();
    for (rule, origin) in lowered.rules.iter().enumerate() {
        let Some(text) = origin.written.and_then(text) else { continue };
        let rows = match table {
            Table::Lr(table) => table.rows_of(Rule(rule)),
            Table::Ll(table) => table.rows_of(Rule(rule)),
        };
        labels.extend((!rows.is_empty()).then(|| label(text, &rows, &sets.first[rule])));
    }
    for rule in written {
        let (Some(text), Some(sides)) = (text(rule), lowered.spliced.get(&rule)) else { continue };
        let mut first = Bits::new(lowered.grammar.terminals.len());
        for side in sides {
            first.union(&sets.first_of(side).0);
        }
        labels.push(label(text, &[], &first));
    }
    labels.order_by_key(|label| std::cmp::Reverse(label.first.len()));
    labels
}
