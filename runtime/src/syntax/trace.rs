//! The table of stack, input and action that textbooks draw.
//!
//! The driver parses the text, and so says what its tokens are and where it stops. But its engines take short cuts that
//! a student should not see, so the tables are then stepped through on those tokens, one move at a time.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use gramlet_tables::ll::{Prediction, Word};
use gramlet_tables::lr::{Action, Cell, Goto, Reduction};
use gramlet_tables::{END, Engine, INVALID, Ll, Lr};
use unicode_width::UnicodeWidthStr;

use super::language::Language;
use crate::driver::{Listener, Shifted};
use crate::engine::backtrack::{Backtrack, Event, Step};
use crate::engine::{self, Halt};
use crate::error::Error;
use crate::lexer::{Lexer, Token};
use crate::message;
use crate::text::{Quoted, Text};

/// How many symbols of the stack, and of the input, a row shows.
const SHOWN: usize = 16;
/// Marks an action that the next token alone does not decide on.
const CHOSEN: &str = " (by later tokens)";

/// The steps of one parse. `Display` draws them as a table.
///
/// ```
/// # gramlet::grammar! { #[algorithm(ll1)] grammar Nest; pub rule nest { "(" nest ")", "x" } }
/// let table = "\
/// stack       input    action
/// $ nest      ( x ) $  predict 1: nest → ( nest )
/// $ ) nest (  ( x ) $  match (
/// $ ) nest    x ) $    predict 2: nest → x
/// $ ) x       x ) $    match x
/// $ )         ) $      match )
/// $           $        accept
/// ";
/// assert_eq!(Nest::SYNTAX.trace("(x)").to_string(), table);
/// ```
#[derive(Clone, Debug)]
pub struct Trace {
    rows: Vec<[String; 3]>,
    productions: Vec<usize>,
}

impl Trace {
    pub(super) fn new(language: Language, text: Text<'_>) -> Self {
        let (mut parse, mut scanner) = language.begin(text);
        let mut heard = Heard(Vec::new());
        let halt = parse.read(&mut scanner, &mut heard);
        let verdict = match message::report(&parse, halt, &mut scanner) {
            Some(report) => format!("error: {}", <Error>::syntax(report).message()),
            None => "accept".into(),
        };
        let Heard(mut tokens) = heard;
        let is_undecided = parse.pending().next().is_some();
        tokens.extend(parse.pending());
        let taken = tokens.len();
        // The token that went too deep has been read, whether or not it was shifted.
        let is_unshifted = halt == Halt::TooDeep
            && !parse.tables.backtracks()
            && !is_undecided
            && tokens.last().is_none_or(|it| it.span != parse.previous);
        tokens.extend(is_unshifted.then_some(Token { terminal: INVALID, span: parse.previous }));
        let mut position = parse.position();
        while halt != Halt::Accepted && tokens.last().is_none_or(|last| !matches!(last.terminal, END | INVALID)) {
            let token =
                scanner.read(&mut position, &mut |terminal| tokens.len() > taken || parse.admits(terminal), None);
            scanner.enter(&mut position, token);
            tokens.push(token);
        }
        tokens.extend((halt == Halt::Accepted).then_some(Token { terminal: END, span: parse.previous }));

        let word = |token: &Token| match token.terminal {
            END => "$".into(),
            layout if language.tables.is_layout(layout) => language.tables.terminals[layout].name.into(),
            _ => show(Quoted::clipped(text.part(token.span))),
        };
        let terminals: Vec<u16> = tokens.iter().map(|token| token.terminal as u16).collect();
        let trace = Self { rows: alloc::vec![["stack", "input", "action"].map(String::from)], productions: Vec::new() };
        let is_cut_short = matches!(halt, Halt::TooDeep | Halt::Ambiguous);
        let stop = is_cut_short.then(|| tokens.iter().position(|token| token.span == parse.previous)).flatten();
        let engine = &language.tables.engine;
        let choices =
            engine.splits().map(|_| engine::choices(engine, engine::start(engine, language.entry), &terminals));
        let choices = choices.unwrap_or_default();
        let mut tracer = Tracer { language, words: tokens.iter().map(word).collect(), verdict, stop, choices, trace };
        match &language.tables.engine {
            Engine::Lr(table) => tracer.shift_reduce(table, &terminals),
            Engine::Ll(table) => tracer.predict(table, &terminals),
            Engine::Backtrack(table) => tracer.backtrack(table, &terminals),
        }
        tracer.trace
    }

    /// The productions in the order applied, numbered as in `EXPLANATION`: as they are reduced under LR, and as they are
    /// predicted under LL. `backtrack` applies none unless it accepts.
    pub fn productions(&self) -> Vec<usize> {
        self.productions.clone()
    }
}

impl fmt::Display for Trace {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let widths = [0, 1].map(|column| self.rows.iter().map(|row| row[column].width()).max().unwrap_or(0));
        for row in &self.rows {
            for (cell, width) in row.iter().zip(widths) {
                write!(out, "{cell}{}", " ".repeat(width - cell.width() + 2))?;
            }
            writeln!(out, "{}", row[2])?;
        }
        Ok(())
    }
}

/// The tokens that the driver has taken.
struct Heard(Vec<Token>);

impl Listener<()> for Heard {
    fn shift(&mut self, shifted: Shifted<()>) -> Result<(), Halt> {
        self.0.push(shifted.token);
        Ok(())
    }

    fn stray(&mut self, token: Token) {
        self.0.push(token);
    }
}

/// Text stands as it is, unless it needs an escape.
fn show(text: Quoted<'_>) -> String {
    if text.is_escaped() { text.to_string() } else { text.bare() }
}

struct Tracer {
    language: Language,
    /// The text of each token.
    words: Vec<String>,
    /// The action of the last row.
    verdict: String,
    /// The position of the token at which the parse has halted, if the tables would take it.
    stop: Option<usize>,
    /// What to do at each split, the last first.
    choices: Vec<u16>,
    trace: Trace,
}

/// An LR state, with the symbol that led to it.
struct Slot {
    symbol: usize,
    state: usize,
}

impl Tracer {
    /// `stack` runs from the top down.
    fn row(&mut self, stack: impl Iterator<Item = String>, position: usize, action: String) {
        let clip = |mut words: Vec<String>| {
            words.iter_mut().skip(SHOWN).for_each(|word| *word = "…".into());
            words
        };
        let mut stack = clip(stack.take(SHOWN + 1).collect());
        stack.reverse();
        let input = clip(self.words[position..].iter().take(SHOWN + 1).cloned().collect());
        self.trace.rows.push([stack.join(" "), input.join(" "), action]);
    }

    fn name(language: Language, symbol: usize) -> String {
        let terminal = || &language.tables.terminals[symbol];
        language
            .rule(symbol)
            .map_or_else(|| show(Quoted::whole(terminal().literal.unwrap_or(terminal().name))), |rule| rule.name.into())
    }

    fn shift_reduce(&mut self, table: &Lr, terminals: &[u16]) {
        let language = self.language;
        let passed_over = |fused: Reduction| language.outline.fused.get(fused.production());
        let mut stack = alloc::vec![Slot { symbol: END, state: language.entry }];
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
                    self.row(
                        shown,
                        position,
                        format!("reduce {number}: {}{remark}", arrow(&Self::name(language, symbol), side)),
                    );
                    self.trace.productions.push(number);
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
        let mut stack = alloc::vec![Word::Take(END), ll.word(Ll::start(language.entry))];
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
                    self.trace.productions.extend(numbers(language, ll, branch));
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
        let mut engine = Backtrack::new(ll, terminals, language.tables.max_depth);
        let halt = engine.recognise(Ll::start(language.entry), &mut |step, position, frames| {
            let action = match step {
                Step::Call { .. } | Step::Reduce | Step::Finish { end: Some(_), remembered: false, .. } => return,
                Step::Try { goal, branch } => format!("try{}", self.choice(ll, goal, branch)),
                Step::Match { terminal } => format!("match {}", Self::name(language, terminal)),
                Step::Mismatch { terminal } => format!("no {}: backtrack", Self::name(language, terminal)),
                Step::Finish { goal, end: Some(_), .. } => format!("reuse {}", goal_name(goal)),
                Step::Finish { goal, end: None, .. } => format!("no {}: backtrack", goal_name(goal)),
            };
            self.row(frames.iter().rev().map(|frame| goal_name(frame.goal)), position, action);
        });
        self.row(core::iter::empty(), engine.farthest, self.verdict.clone());
        for event in engine.replay(Ll::start(language.entry)).take_while(|_| halt == Halt::Accepted) {
            if let Event::Enter(branch) = event {
                self.trace.productions.extend(numbers(language, ll, branch));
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
