//! Runs a table on a text. Where the table has a conflict, every action is tried, so the answer holds however the
//! conflicts come to be settled.

use std::collections::HashMap;

use super::tree::Tree;
use crate::grammar::{Grammar, Production, Symbol, Terminal};
use crate::ll::{self, Step};
use crate::lr::{self, Action, State};
use crate::table::Table;

/// The actions that one text may take.
const STEPS: usize = 1_000;

/// A text, and the entry that it is parsed from, as a position in [`Grammar::entries`].
#[derive(Clone)]
pub struct Sentence {
    pub entry: usize,
    pub text: Vec<Terminal>,
}

pub struct Recogniser<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    /// The choices in each conflict or split of a bottom-up table.
    rivals: HashMap<(State, Terminal), Vec<Action>>,
}

/// One way to go on: a stack, and how many tokens have been taken.
struct Thread<T> {
    stack: Vec<T>,
    taken: usize,
}

impl<'a> Recogniser<'a> {
    pub fn new(grammar: &'a Grammar, table: &'a Table) -> Self {
        let rivals = if let Table::Lr(table) = table { table.all_choices() } else { HashMap::new() };
        Self { grammar, table, rivals }
    }

    /// Whether the text has a parse that does not use the production `without`. `None` if the steps run out.
    pub fn accepts(&self, sentence: &Sentence, without: Option<Production>) -> Option<bool> {
        match self.table {
            Table::Lr(table) => self.bottom_up(table, sentence, without),
            Table::Ll(table) => Self::top_down(table, sentence, without),
        }
    }

    fn bottom_up(&self, table: &lr::Table, sentence: &Sentence, without: Option<Production>) -> Option<bool> {
        let mut threads = vec![Thread { stack: vec![State(sentence.entry)], taken: 0 }];
        for _ in 0..STEPS {
            let Some(Thread { stack, taken }) = threads.pop() else { return Some(false) };
            let state = *stack.last()?;
            let token = sentence.text.get(taken).copied().unwrap_or(Terminal::END);
            let default = table.actions[state][token];
            let rivals = self.rivals.get(&(state, token)).into_iter().flatten().copied();
            for action in rivals.filter(|&rival| Some(rival) != default).chain(default) {
                let mut stack = stack.clone();
                match action {
                    Action::Accept => return Some(true),
                    Action::Shift(target) => {
                        stack.push(target);
                        threads.push(Thread { stack, taken: taken + 1 });
                    }
                    Action::Reduce(production) if Some(production) != without => {
                        let info = &self.grammar.productions[production];
                        stack.truncate(stack.len() - info.symbols.len());
                        stack.push(table.automaton.target(*stack.last()?, Symbol::Rule(info.rule))?);
                        threads.push(Thread { stack, taken });
                    }
                    Action::Reduce(_) | Action::Forbidden => {}
                }
            }
        }
        None
    }

    /// Whether a bottom-up table can parse a sentence as this very tree. Precedence may have taken that reading away.
    pub fn follows(&self, tree: &Tree) -> bool {
        let (Table::Lr(table), Tree::Node(root, _)) = (self.table, tree) else { return false };
        let entry = self.grammar.entries.iter().position(|&entry| entry == self.grammar.productions[*root].rule);
        let text = tree.text();
        let mut thread = Thread { stack: Vec::from_iter(entry.map(State)), taken: 0 };
        self.replay(table, tree, &text, &mut thread).is_some()
    }

    fn replay(&self, table: &lr::Table, tree: &Tree, text: &[Terminal], thread: &mut Thread<State>) -> Option<()> {
        let below = *thread.stack.last()?;
        let (symbol, children) = match tree {
            Tree::Token(token) => (Symbol::Terminal(*token), &[][..]),
            Tree::Node(production, children) => {
                (Symbol::Rule(self.grammar.productions[*production].rule), &children[..])
            }
        };
        children.iter().try_for_each(|child| self.replay(table, child, text, thread))?;
        let target = table.automaton.target(below, symbol)?;
        let action =
            if let Tree::Node(production, _) = tree { Action::Reduce(*production) } else { Action::Shift(target) };
        let cell = (*thread.stack.last()?, text.get(thread.taken).copied().unwrap_or(Terminal::END));
        let is_allowed = table.actions[cell.0][cell.1] == Some(action) || self.rivals.get(&cell)?.contains(&action);
        thread.stack.truncate(thread.stack.len() - children.len());
        thread.stack.push(target);
        thread.taken += usize::from(symbol.rule().is_none());
        is_allowed.then_some(())
    }

    fn top_down(table: &ll::Table, sentence: &Sentence, without: Option<Production>) -> Option<bool> {
        let mut threads = vec![Thread { stack: vec![Step::Call(table.form.entries[sentence.entry])], taken: 0 }];
        for _ in 0..STEPS {
            let Some(Thread { mut stack, taken }) = threads.pop() else { return Some(false) };
            let token = sentence.text.get(taken).copied().unwrap_or(Terminal::END);
            match stack.pop() {
                None if token == Terminal::END => return Some(true),
                Some(Step::Take(terminal)) if terminal == token => threads.push(Thread { stack, taken: taken + 1 }),
                Some(Step::Reduce(production)) if Some(production) != without => threads.push(Thread { stack, taken }),
                Some(Step::Call(goal)) => {
                    for &branch in &table.cells[goal][token] {
                        let mut stack = stack.clone();
                        stack.extend(table.form.goals[goal].branches[branch].steps.iter().rev());
                        threads.push(Thread { stack, taken });
                    }
                }
                _ => {}
            }
        }
        None
    }
}
