//! Writes out a grammar's productions, sets, item sets and table, as Markdown that reads well as plain text.

use crate::algorithm::Algorithm;
use crate::bits::Bits;
use crate::grammar::{Grammar, Rule, RuleKind, Symbol, Terminal};
use crate::ll::{self, Goal, Step};
use crate::lr::{self, Action, State};
use crate::sets::Sets;
use crate::table::Table;
use crate::vectors::{CollectVec, Order};

/// A table with more cells than this is listed row by row, since nobody could read its grid.
const GRID_CELLS: usize = 4_000;

/// `written` holds the alternatives as the user wrote them, in the order of their numbers.
pub fn explanation(grammar: &Grammar, written: &[String], table: &Table) -> String {
    let mut sections = Vec::new();
    let productions = ("Productions", productions(grammar, written));
    match table {
        Table::Lr(table) => {
            let name = Algorithm::Lr(table.method).name();
            let states = (0..table.actions.len()).map(State);
            sections.push(("Summary", vec![format!("algorithm: {name}"), format!("states: {}", states.len())]));
            sections.extend([productions, ("Sets", sets(grammar, &Sets::new(grammar)))]);
            sections.extend(splits(
                table.splits.iter().map(|it| {
                    (format!("state {}", it.state.0), grammar.name(Symbol::Terminal(it.terminal)), it.tokens)
                }),
            ));
            sections.push(("Item sets", states.map(|state| item_set(grammar, table, state)).collect_vec()));
            sections.push(("Table", lr_table(grammar, table)));
        }
        Table::Ll(table) => {
            sections.push(("Summary", vec![format!("algorithm: {}", Algorithm::Ll(table.method).name())]));
            sections.push(productions);
            let mut lines = sets(grammar, &Sets::new(grammar));
            if table.form.goals.iter().any(|goal| !goal.whole) {
                sections.push(("Rewritten grammar", rewritten(grammar, table)));
                let derived = sets(&table.rewritten, &table.sets).into_iter().filter(|line| line.contains('′'));
                lines.extend(derived);
            }
            sections.push(("Sets", lines));
            let row = |goal: Goal| table.rewritten.rules[goal.0].name.clone();
            sections.extend(splits(
                table.splits.iter().map(|it| (row(it.goal), grammar.name(Symbol::Terminal(it.terminal)), it.tokens)),
            ));
            sections.push(("Table", ll_table(grammar, table)));
        }
    }
    let section = |(title, lines): &(&str, Vec<String>)| {
        let body = lines.join("\n");
        // The fence must be longer than any run of backticks in a token.
        let longest = body.split(|letter| letter != '`').map(str::len).max().unwrap_or(0);
        let fence = "`".repeat(longest.max(2) + 1);
        format!("## {title}\n\n{fence}text\n{}\n{fence}\n", body.trim_end())
    };
    sections.iter().map(section).collect_vec().join("\n")
}

fn productions(grammar: &Grammar, written: &[String]) -> Vec<String> {
    let mut lines = written.iter().zip(1..).map(|(text, number)| format!("{number}. {text}")).collect_vec();
    for production in grammar.productions.iter().filter(|production| production.number > written.len()) {
        let rule: &str = &grammar.rules[production.rule].name;
        lines.push(format!("{}. {rule} → {}", production.number, grammar.spell(&production.symbols)));
    }
    lines
}

/// From the row, the token and the depth of each cell that holds several choices.
fn splits<'a>(cells: impl Iterator<Item = (String, &'a str, Option<usize>)>) -> Option<(&'static str, Vec<String>)> {
    let line = |(row, token, depth): (String, &str, Option<usize>)| match depth {
        Some(depth) => format!("{row}, on {token}: reads up to {depth} tokens"),
        None => format!("{row}, on {token}: reads as far as it must"),
    };
    Some(("Lookahead", cells.map(line).collect_vec())).filter(|(_, lines)| !lines.is_empty())
}

/// The terminals in the order that people read them: the grammar's own, then `error`, then `$`.
fn reading_order(grammar: &Grammar) -> impl Iterator<Item = Terminal> {
    (Terminal::RESERVED..grammar.terminals.len()).map(Terminal).chain([Terminal::ERROR, Terminal::END])
}

/// A set as `{ "+", ε }`.
pub fn spell_set(grammar: &Grammar, set: &Bits, nullable: bool) -> String {
    let members = reading_order(grammar).filter(|terminal| set.contains(terminal.0));
    let names = members.map(|it| grammar.terminals[it].name.as_str()).chain(nullable.then_some("ε")).collect_vec();
    if names.is_empty() { "{ }".to_owned() } else { format!("{{ {} }}", names.join(", ")) }
}

fn sets(grammar: &Grammar, sets: &Sets) -> Vec<String> {
    let mut rules = (0..grammar.rules.len()).map(Rule).collect_vec();
    rules.order_by_key(|&rule| grammar.rules[rule].kind != RuleKind::Written);
    let line = |set: &str, rule: Rule, members: &Bits, nullable: bool| {
        format!("{set}({}) = {}", grammar.rules[rule].name, spell_set(grammar, members, nullable))
    };
    let first = rules.iter().map(|&rule| line("FIRST", rule, &sets.first[rule], sets.nullable[rule]));
    first.chain(rules.iter().map(|&rule| line("FOLLOW", rule, &sets.follow[rule], false))).collect_vec()
}

/// A state's items, with the lookahead of those that are complete.
pub fn item_set(grammar: &Grammar, table: &lr::Table, state: State) -> String {
    let items = &table.automaton.items;
    let mut text = format!("state {}\n", state.0);
    for (item, slot) in table.automaton.item_set(state) {
        text += &format!("  {}", items.spell(grammar, item));
        if table.method == lr::Method::Canonical || (table.method != lr::Method::Lr0 && items.all[item].next.is_none())
        {
            text += &format!("    {}", spell_set(grammar, table.lookaheads.get(state, slot), false));
        }
        text.push('\n');
    }
    text
}

fn columns(grammar: &Grammar) -> Vec<Terminal> {
    let error = grammar.uses(Terminal::ERROR);
    reading_order(grammar).filter(|&terminal| error || terminal != Terminal::ERROR).collect_vec()
}

fn lr_table(grammar: &Grammar, table: &lr::Table) -> Vec<String> {
    let rules = (0..grammar.rules.len()).map(|rule| Symbol::Rule(Rule(rule)));
    let symbols = columns(grammar).into_iter().map(Symbol::Terminal).chain(rules).collect_vec();
    let choices = table.all_choices();
    let action = |action: Action| match action {
        Action::Forbidden => String::new(),
        Action::Shift(target) => format!("s{}", target.0),
        Action::Reduce(production) => format!("r{}", grammar.productions[production].number),
        Action::Accept => "acc".to_owned(),
    };
    let cell = |state: State, symbol: Symbol| match symbol {
        Symbol::Rule(rule) if !table.automaton.core(state).predicted.contains(&rule) => String::new(),
        Symbol::Rule(_) => table.automaton.target(state, symbol).map_or_else(String::new, |to| to.0.to_string()),
        Symbol::Terminal(terminal) => match choices.get(&(state, terminal)) {
            Some(choices) => choices.iter().copied().map(action).collect_vec().join("/"),
            None => table.actions[state][terminal].map_or_else(String::new, action),
        },
    };
    let row =
        |state: usize| (state.to_string(), symbols.iter().map(|&symbol| cell(State(state), symbol)).collect_vec());
    grid("state", &symbols.iter().map(|&it| grammar.name(it)).collect_vec(), (0..table.actions.len()).map(row))
}

/// What the table calls a branch: its production's number, or its own in the rewritten grammar.
fn branch_number(grammar: &Grammar, table: &ll::Table, goal: Goal, branch: usize) -> String {
    if table.form.goals.iter().all(|goal| goal.whole) {
        grammar.productions[table.form.goals[goal].branches[branch].origins[0]].number.to_string()
    } else {
        format!("R{}", table.rewritten.rules[goal.0].productions[branch].0 + 1)
    }
}

fn rewritten(grammar: &Grammar, table: &ll::Table) -> Vec<String> {
    let name = |goal: Goal| table.rewritten.rules[goal.0].name.clone();
    let mut lines = vec!["#n marks the place where production n is complete.".to_owned(), String::new()];
    for (goal, info) in table.form.goals.iter().enumerate() {
        for (position, branch) in info.branches.iter().enumerate() {
            let steps = branch.steps.iter().map(|&step| match step {
                Step::Take(terminal) => grammar.terminals[terminal].name.clone(),
                Step::Call(callee) => name(callee),
                Step::Reduce(production) => format!("#{}", grammar.productions[production].number),
            });
            let steps = steps.reduce(|row, step| format!("{row} {step}")).unwrap_or_else(|| "ε".to_owned());
            lines.push(format!(
                "{}. {} → {steps}",
                branch_number(grammar, table, Goal(goal), position),
                name(Goal(goal))
            ));
        }
    }
    lines
}

/// The rows of the predictive table for some goals, under its heading.
pub fn ll_rows(grammar: &Grammar, table: &ll::Table, goals: impl ExactSizeIterator<Item = Goal>) -> Vec<String> {
    let terminals = columns(grammar);
    let cell = |goal: Goal, terminal: Terminal| {
        let numbers = table.cells[goal][terminal].iter().map(|&branch| branch_number(grammar, table, goal, branch));
        numbers.collect_vec().join("/")
    };
    let row = |goal: Goal| {
        (table.rewritten.rules[goal.0].name.clone(), terminals.iter().map(|&it| cell(goal, it)).collect_vec())
    };
    grid("", &terminals.iter().map(|&it| grammar.terminals[it].name.as_str()).collect_vec(), goals.map(row))
}

fn ll_table(grammar: &Grammar, table: &ll::Table) -> Vec<String> {
    ll_rows(grammar, table, (0..table.cells.len()).map(Goal))
}

fn grid(corner: &str, heads: &[&str], rows: impl ExactSizeIterator<Item = (String, Vec<String>)>) -> Vec<String> {
    if rows.len() * heads.len() > GRID_CELLS {
        let list = |(name, cells): (String, Vec<String>)| {
            let filled = heads.iter().zip(cells).filter(|(_, cell)| !cell.is_empty());
            format!("{name}: {}", filled.map(|(head, cell)| format!("{head} {cell}")).collect_vec().join(", "))
        };
        return rows.map(list).collect_vec();
    }
    let head = [corner].iter().chain(heads).map(|&head| head.to_owned()).collect_vec();
    let mut lines = vec![head];
    lines.extend(rows.map(|(name, cells)| [vec![name], cells].concat()));
    let width = |column: usize| lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0);
    let widths = (0..=heads.len()).map(width).collect_vec();
    lines.insert(1, widths.iter().map(|&width| "-".repeat(width)).collect_vec());
    let pad = |(cell, &width): (&String, &usize)| format!(" {cell:width$} |");
    lines.iter().map(|line| format!("|{}", line.iter().zip(&widths).map(pad).collect::<String>())).collect_vec()
}
