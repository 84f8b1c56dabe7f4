//! Our tables against bison's, cell for cell.

use std::collections::{BTreeMap, HashMap};
use std::process::Command;

use gramlet_analysis::grammar::{Grammar, Symbol, Terminal};
use gramlet_analysis::lr::{Action, Method, State, Table};
use gramlet_tests::random::{Random, whole_sweep};
use gramlet_tests::{grammars, yacc};

use crate::lr_table;

const REAL: [&str; 4] = ["jq", "awk", "mruby", "postgres"];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Cell {
    /// A shift or a goto.
    Move(usize),
    Reduce(usize),
    Accept,
    Forbidden,
}

/// A state's cells by the names of their symbols, and the reductions that lost an unsettled conflict.
#[derive(Debug, Default)]
struct Row {
    cells: BTreeMap<String, Cell>,
    losers: Vec<(String, usize)>,
}

/// Runs bison, and reads the states of its report.
fn bison(name: &str, text: &str, method: &str) -> Vec<Row> {
    let base = format!("{}/{name}-{method}", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(format!("{base}.y"), text).unwrap();
    let options = [&format!("-Flr.type={method}"), "-Flr.default-reduction=accepting", "--report=states", "-Wnone"];
    let files = ["-o".to_owned(), format!("{base}.c"), format!("{base}.y")];
    assert!(Command::new("bison").env("LC_ALL", "C").args(options).args(files).status().expect("bison").success());

    let mut rows = Vec::new();
    for line in std::fs::read_to_string(format!("{base}.output")).unwrap().lines() {
        let words: Vec<_> = line.split_whitespace().collect();
        let cell = match words[..] {
            ["State", _] => {
                rows.push(Row::default());
                continue;
            }
            [symbol, "[reduce", "using", "rule", number, _] => {
                rows.last_mut().unwrap().losers.push((symbol.to_owned(), number.parse().unwrap()));
                continue;
            }
            ["$end", "shift,", ..] => Cell::Accept,
            [_, .., "go", "to", "state", target] => Cell::Move(target.parse().unwrap()),
            [_, "reduce", "using", "rule", number, _] => Cell::Reduce(number.parse().unwrap()),
            [_, "error", "(nonassociative)"] => Cell::Forbidden,
            _ => continue,
        };
        rows.last_mut().unwrap().cells.entry(words[0].to_owned()).or_insert(cell);
    }
    rows
}

fn our_row(grammar: &Grammar, table: &Table, state: State) -> Row {
    let name = |symbol| grammar.name(symbol).trim_matches('"').replace('$', "$end");
    let mut row = Row::default();
    for (terminal, action) in table.actions[state].iter().enumerate() {
        let cell = match *action {
            None => continue,
            Some(Action::Shift(target)) => Cell::Move(target.0),
            Some(Action::Reduce(production)) => Cell::Reduce(grammar.productions[production].number),
            Some(Action::Accept) => Cell::Accept,
            Some(Action::Forbidden) => Cell::Forbidden,
        };
        row.cells.insert(name(Symbol::Terminal(Terminal(terminal))), cell);
    }
    for symbol in table.automaton.core(state).predicted.iter().map(|&rule| Symbol::Rule(rule)) {
        row.cells.insert(name(symbol), Cell::Move(table.automaton.target(state, symbol).unwrap().0));
    }
    for conflict in table.conflicts.iter().filter(|conflict| conflict.state == state) {
        for &item in &conflict.reductions[usize::from(!conflict.shift)..] {
            let production = table.automaton.items.all[item].production.unwrap();
            row.losers.push((name(Symbol::Terminal(conflict.terminal)), grammar.productions[production].number));
        }
    }
    row
}

/// Pairs the states by walking from state 0. `context` says which grammar this is.
fn assert_same_lalr_table(name: &str, text: &str, context: &str) {
    let grammar = yacc::read(text);
    let table = lr_table(&grammar, Method::Lalr);
    let mut theirs = bison(name, text, "lalr");
    assert_eq!(table.actions.len() + 1, theirs.len(), "{context}");
    let mut partners = HashMap::from([(0, 0)]);
    let mut pending = vec![0];
    while let Some(state) = pending.pop() {
        let mut ours = our_row(&grammar, &table, State(state));
        let theirs = &mut theirs[partners[&state]];
        for (symbol, cell) in &mut ours.cells {
            if let (Cell::Move(target), Some(&Cell::Move(partner))) = (cell, theirs.cells.get(symbol)) {
                *target = *partners.entry(*target).or_insert_with(|| {
                    pending.push(*target);
                    partner
                });
            }
        }
        assert_eq!(ours.cells, theirs.cells, "state {state} of {context}");
        // Where `nonassoc` has emptied a cell, bison silently drops every later reduction, and we go on weighing them.
        for row in [&mut ours, &mut *theirs] {
            row.losers.retain(|(symbol, _)| row.cells[symbol] != Cell::Forbidden);
            row.losers.sort();
        }
        assert_eq!(ours.losers, theirs.losers, "state {state} of {context}");
    }
    assert_eq!(partners.len(), table.actions.len(), "{context}");
}

#[test]
#[ignore = "needs bison and the outside grammars"]
fn lalr_tables_of_real_grammars_equal_bisons() {
    for name in REAL {
        assert_same_lalr_table(name, &yacc::text(name), name);
    }
}

#[test]
#[ignore = "needs bison and the outside grammars"]
fn lr1_has_no_more_states_than_bisons_ielr() {
    for name in REAL {
        let text = yacc::text(name);
        let ours = lr_table(&yacc::read(&text), Method::Lr1).actions.len();
        let theirs = bison(name, &text, "ielr").len() - 1;
        assert!(ours <= theirs, "{name}: {ours} states against {theirs}");
    }
}

#[test]
#[ignore = "needs bison"]
fn lalr_tables_under_random_precedences_equal_bisons() {
    for mut random in whole_sweep(100).map(Random::new) {
        let text = yacc::print(&grammars::precedence_draft(&mut random));
        assert_same_lalr_table("random", &text, &text);
    }
}
