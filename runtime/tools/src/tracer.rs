//! Steps through a grammar's tables one move at a time, as a textbook does, and writes a row for each.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec;
use alloc::vec::Vec;

use gramlet_core::engine::{BottomUp, Halt};
use gramlet_core::text::{Quoted, Text};
use gramlet_core::token::Token;
use gramlet_features::backtrack::{Event, Packrat};
use gramlet_features::splits::choices;
use gramlet_features::top_down::TopDown;
use gramlet_tables::ll::{Prediction, Word};
use gramlet_tables::lr::{Action, Cell, Goto, Reduction};
use gramlet_tables::{END, Engine, Ll, Lr};

use super::language::Language;

/// How many symbols of the stack, and of the input, a row shows.
const SHOWN: usize = 16;
/// Marks an action that the next token alone does not decide on.
const CHOSEN: &str = " (by later tokens)";

/// Text stands as it is, unless it needs an escape.
fn show(text: Quoted<'_>) -> String {
    if text.is_escaped() { text.to_string() } else { text.bare() }
}

pub(super) struct Tracer {
    language: Language,
    /// The text of each token.
    words: Vec<String>,
    /// The action of the last row.
    verdict: String,
    /// The position of the token at which the parse has halted, if the tables would take it.
    stop: Option<usize>,
    /// What to do at each split, the last first.
    choices: Vec<u16>,
    steps: Steps,
}

/// What a trace holds.
pub(super) struct Steps {
    /// The stack, the input and the action of each. The first row holds those three words.
    pub rows: Vec<[String; 3]>,
    pub productions: Vec<usize>,
}

/// An LR state, with the symbol that led to it.
struct Slot {
    symbol: usize,
    state: usize,
}

impl Tracer {
    pub fn run(language: Language, text: Text<'_>, tokens: &[Token], stop: Option<usize>, verdict: String) -> Steps {
        let Language { tables, entry, .. } = language;
        let word = |token: &Token| match token.terminal {
            END => "$".into(),
            layout if tables.is_layout(layout) => tables.terminal(layout).name.into(),
            _ => show(Quoted::clipped(text.part(token.span))),
        };
        let terminals: Vec<u16> = tokens.iter().map(|token| token.terminal as u16).collect();
        let choices = match tables.engine {
            _ if tables.engine.splits().is_none() => Vec::new(),
            Engine::Lr(_) => choices::<BottomUp>(tables, entry, &terminals),
            Engine::Ll(_) | Engine::Backtrack(_) => choices::<TopDown>(tables, entry, &terminals),
        };
        let steps = Steps { rows: vec![["stack", "input", "action"].map(String::from)], productions: Vec::new() };
        let mut tracer = Self { language, words: tokens.iter().map(word).collect(), verdict, stop, choices, steps };
        match &tables.engine {
            Engine::Lr(table) => tracer.shift_reduce(table, &terminals),
            Engine::Ll(table) => tracer.predict(table, &terminals),
            Engine::Backtrack(table) => tracer.backtrack(table, &terminals),
        }
        tracer.steps
    }

    /// `stack` runs from the top down.
    fn row(&mut self, stack: impl Iterator<Item = String>, position: usize, action: String) {
        let clip = |mut words: Vec<String>| {
            if let Some(word) = words.get_mut(SHOWN) {
                *word = "…".into();
            }
            words
        };
        let mut stack = clip(stack.take(SHOWN + 1).collect());
        stack.reverse();
        let input = clip(self.words[position..].iter().take(SHOWN + 1).cloned().collect());
        self.steps.rows.push([stack.join(" "), input.join(" "), action]);
    }

    fn name(language: Language, symbol: usize) -> String {
        if let Some(rule) = language.rule(symbol) {
            return rule.name.into();
        }
        let terminal = language.tables.terminal(symbol);
        show(Quoted::whole(terminal.literal.unwrap_or(terminal.name)))
    }

    fn shift_reduce(&mut self, table: &Lr, terminals: &[u16]) {
        let language = self.language;
        // A fused cell leaves out a state that a student expects to see.
        let passed_over = |fused: Reduction| language.outline.fused.get(fused.production());
        let mut stack = vec![Slot { symbol: END, state: language.entry }];
        let mut position = 0;
        loop {
            let terminal = usize::from(terminals[position]);
            let shown = stack.iter().enumerate().rev().map(|(depth, &Slot { symbol, state })| {
                if depth == 0 { state.to_string() } else { format!("{} {state}", Self::name(language, symbol)) }
            });
            let cell = table.cell(stack[stack.len() - 1].state, terminal);
            let choice = if cell.splits() { self.choices.pop() } else { None };
            let remark = if choice.is_some() { CHOSEN } else { "" };
            let action = match choice.map_or(cell, |choice| Cell::new(choice.into())).action() {
                _ if self.stop == Some(position) => Action::Reject,
                Action::ShiftAndReduce(fused) => Action::Shift(passed_over(fused)),
                action => action,
            };
            match action {
                Action::Shift(state) => {
                    self.row(shown, position, format!("shift {state}{remark}"));
                    stack.push(Slot { symbol: terminal, state });
                    position += 1;
                }
                Action::Reduce(reduction) => {
                    let symbol = table.productions.symbol(reduction.production());
                    let rest = stack.len() - table.popped(reduction);
                    let number = language.outline.numbers.get(reduction.production());
                    let side = stack[rest..].iter().map(|slot| Self::name(language, slot.symbol));
                    let production = arrow(&Self::name(language, symbol), side);
                    self.row(shown, position, format!("reduce {number}: {production}{remark}"));
                    self.steps.productions.push(number);
                    stack.truncate(rest);
                    let state = match table.goto(stack[rest - 1].state, reduction) {
                        Goto::Enter(state) => state,
                        Goto::Reduce(fused) => passed_over(fused),
                    };
                    stack.push(Slot { symbol, state });
                }
                _ => return self.row(shown, position, self.verdict.clone()),
            }
        }
    }

    fn predict(&mut self, ll: &Ll, terminals: &[u16]) {
        let language = self.language;
        let mut stack = vec![Word::Take(END), ll.word(Ll::start(language.entry))];
        let mut position = 0;
        loop {
            let terminal = terminals[position] as usize;
            let shown = stack.iter().rev().filter_map(|&word| Self::symbol(language, word));
            match stack[stack.len() - 1] {
                _ if self.stop == Some(position) => return self.row(shown, position, self.verdict.clone()),
                Word::Take(wanted) if wanted == terminal && wanted != END => {
                    self.row(shown, position, format!("match {}", Self::name(language, terminal)));
                    stack.pop();
                    position += 1;
                }
                Word::Call(goal) | Word::Jump(goal) => {
                    let splits = ll.splits.as_ref().filter(|_| ll.predict(goal, terminal) == Prediction::Splits);
                    let choice = splits.and_then(|_| self.choices.pop()).map(usize::from);
                    let remark = if splits.is_some_and(|it| it.of(goal, terminal).count() > 1) { CHOSEN } else { "" };
                    let Some(branch) = choice.or(ll.branch(goal, terminal)) else {
                        return self.row(shown, position, self.verdict.clone());
                    };
                    self.row(shown, position, format!("predict{}{remark}", self.choice(ll, goal, branch)));
                    self.steps.productions.extend(numbers(language, ll, branch));
                    stack.pop();
                    stack.extend(words(ll, branch).into_iter().rev().filter(|word| !matches!(word, Word::Reduce(_))));
                }
                _ => return self.row(shown, position, self.verdict.clone()),
            }
        }
    }

    fn backtrack(&mut self, ll: &Ll, terminals: &[u16]) {
        let language = self.language;
        let goal_name = |goal: usize| -> String { language.outline.goals[goal].into() };
        let mut packrat = Packrat::new(language.tables, terminals);
        let halt = packrat.recognise(Ll::start(language.entry), &mut |event, position, frames| {
            let action = match event {
                Event::Call { .. } | Event::Reduce | Event::Finish { end: Some(_), is_remembered: false, .. } => return,
                Event::Try { goal, branch } => format!("try{}", self.choice(ll, goal, branch)),
                Event::Match { terminal } => format!("match {}", Self::name(language, terminal)),
                Event::Mismatch { terminal } => format!("no {}: backtrack", Self::name(language, terminal)),
                Event::Finish { goal, end: Some(_), .. } => format!("reuse {}", goal_name(goal)),
                Event::Finish { goal, end: None, .. } => format!("no {}: backtrack", goal_name(goal)),
            };
            self.row(frames.iter().rev().map(|frame| goal_name(frame.goal)), position, action);
        });
        self.row(core::iter::empty(), packrat.farthest, self.verdict.clone());
        if halt != Halt::Accepted {
            return;
        }

        // The productions that count are those of the branches that matched, in the order of a leftmost derivation.
        let mut stack = vec![ll.word(Ll::start(language.entry))];
        let mut position = 0;
        while let Some(word) = stack.pop() {
            if let Word::Take(_) = word {
                position += 1;
            } else if let Word::Call(goal) | Word::Jump(goal) = word
                && let Some(branch) = packrat.memos.branch(goal, position)
            {
                self.steps.productions.extend(numbers(language, ll, branch));
                stack.extend(words(ll, branch).into_iter().rev());
            }
        }
    }

    /// ` 2: goal → symbols`. A branch of a rewritten grammar may have no number, or several.
    fn choice(&self, ll: &Ll, goal: usize, branch: usize) -> String {
        let numbers: String = numbers(self.language, ll, branch).map(|number| format!(" {number}")).collect();
        let side = words(ll, branch).into_iter().filter_map(|word| Self::symbol(self.language, word));
        format!("{numbers}: {}", arrow(self.language.outline.goals[goal], side))
    }

    fn symbol(language: Language, word: Word) -> Option<String> {
        match word {
            Word::Take(terminal) => Some(Self::name(language, terminal)),
            Word::Call(goal) | Word::Jump(goal) => Some(language.outline.goals[goal].into()),
            Word::Reduce(_) | Word::Return => None,
        }
    }
}

fn arrow(rule: &str, side: impl Iterator<Item = String>) -> String {
    let side: Vec<String> = side.collect();
    format!("{rule} → {}", if side.is_empty() { "ε".into() } else { side.join(" ") })
}

fn words(ll: &Ll, branch: usize) -> Vec<Word> {
    let mut words = Vec::new();
    while !matches!(words.last(), Some(Word::Jump(_) | Word::Return)) {
        words.push(ll.word(branch + words.len()));
    }
    words.retain(|&word| word != Word::Return);
    words
}

/// The numbers of the productions that a branch reduces, the outermost first.
fn numbers(language: Language, ll: &Ll, branch: usize) -> impl Iterator<Item = usize> + use<> {
    let number =
        move |word: Word| if let Word::Reduce(it) = word { Some(language.outline.numbers.get(it)) } else { None };
    words(ll, branch).into_iter().rev().filter_map(number)
}
