//! The table of stack, input and action that textbooks draw.
//!
//! The engines take short cuts that a student should not see, so the tables are stepped through here one move at a time.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use unicode_width::UnicodeWidthStr;

use super::Language;
use crate::engine::backtrack::{Backtrack, Event, Step};
use crate::engine::ll::Word;
use crate::engine::lr::{ACCEPT, FUSED, PRODUCTION, REDUCE, REJECT};
use crate::engine::{Engine, Halt, Ll, Lr};
use crate::error::Quoted;
use crate::input::Text;
use crate::lexer::Scanner;
use crate::run::Run;
use crate::terminal::END;
use crate::tokens::{Queue, Upcoming};

/// How many symbols of the stack, and of the input, a row shows.
const SHOWN: usize = 16;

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
        let Language { tables, entry, .. } = language;
        let mut queue: Queue<Scanner<'_>> = Queue::new(Scanner::new(tables, text));
        let terminals: Vec<u16> = queue.terminals();
        let word = |(place, &terminal): (usize, &u16)| {
            if terminal as usize == END { "$".into() } else { Quoted(text.part(queue.peek(place).1)).bare() }
        };
        let words: Vec<String> = terminals.iter().enumerate().map(word).collect();
        let trace: Self =
            Self { rows: alloc::vec![["stack", "input", "action"].map(String::from)], productions: Vec::new() };

        let mut run: Run<'_> = Run::new(tables, text, entry);
        let halt: Halt = run.read(&mut queue, &mut ());
        let verdict: String = match run.report(halt, &mut queue) {
            Some(report) => format!("error: {}", <crate::Error>::syntax(report).message()),
            None => "accept".into(),
        };
        let mut tracer: Tracer = Tracer { language, words, verdict, trace };
        match &tables.engine {
            Engine::Lr(lr) => tracer.shift_reduce(lr, &terminals),
            Engine::Ll(ll) => tracer.predict(ll, &terminals),
            Engine::Backtrack(ll) => tracer.backtrack(ll, &terminals),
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
        let widths: [usize; 2] =
            [0, 1].map(|column| self.rows.iter().map(|row| row[column].width()).max().unwrap_or(0));
        for row in &self.rows {
            for (cell, width) in row.iter().zip(widths) {
                write!(out, "{cell}{}", " ".repeat(width - cell.width() + 2))?;
            }
            writeln!(out, "{}", row[2])?;
        }
        Ok(())
    }
}

struct Tracer {
    language: Language,
    /// The text of each token.
    words: Vec<String>,
    /// The action of the last row.
    verdict: String,
    trace: Trace,
}

impl Tracer {
    /// `stack` runs from the top down.
    fn row(&mut self, stack: impl Iterator<Item = String>, position: usize, action: String) {
        let clip = |mut words: Vec<String>| {
            words.iter_mut().skip(SHOWN).for_each(|word| *word = "…".into());
            words
        };
        let mut stack: Vec<String> = clip(stack.take(SHOWN + 1).collect());
        stack.reverse();
        let input: Vec<String> = clip(self.words[position..].iter().take(SHOWN + 1).cloned().collect());
        self.trace.rows.push([stack.join(" "), input.join(" "), action]);
    }

    fn name(language: Language, symbol: usize) -> String {
        let terminal = || &language.tables.terminals[symbol];
        language.rule(symbol).map_or_else(
            || Quoted(terminal().literal.unwrap_or(terminal().name).as_bytes()).bare(),
            |rule| rule.name.into(),
        )
    }

    fn shift_reduce(&mut self, lr: &Lr, terminals: &[u16]) {
        let language: Language = self.language;
        let unfused = |cell: usize| if cell >= FUSED { language.outline.fused.get(cell & PRODUCTION) } else { cell };
        // Each state, with the symbol that led to it.
        let mut stack: Vec<(usize, usize)> = alloc::vec![(END, language.entry)];
        let mut position: usize = 0;
        loop {
            let (terminal, before): (usize, usize) = (terminals[position] as usize, stack.len());
            let cell: usize = unfused(lr.cells.get(stack[before - 1].1, terminal));
            let shown = stack.iter().enumerate().rev().map(|(depth, &(symbol, state))| {
                if depth == 0 { state.to_string() } else { format!("{} {state}", Self::name(language, symbol)) }
            });
            if matches!(cell, REJECT | ACCEPT) || before > language.tables.max_depth.saturating_add(1) {
                return self.row(shown, position, self.verdict.clone());
            } else if cell < REDUCE {
                self.row(shown, position, format!("shift {cell}"));
                stack.push((terminal, cell));
                position += 1;
            } else {
                let production: usize = cell & PRODUCTION;
                let (rule, rest): (usize, usize) =
                    (lr.productions.symbol(production), before - lr.productions.length(production));
                let number: usize = language.outline.numbers.get(production);
                let side = stack[rest..].iter().map(|&(symbol, _)| Self::name(language, symbol));
                self.row(shown, position, format!("reduce {number}: {}", arrow(&Self::name(language, rule), side)));
                self.trace.productions.push(number);
                stack.truncate(rest);
                stack.push((rule, unfused(lr.cells.get(stack[rest - 1].1, rule))));
            }
        }
    }

    fn predict(&mut self, ll: &Ll, terminals: &[u16]) {
        let language: Language = self.language;
        let mut stack: Vec<Word> = alloc::vec![Word::Take(END), ll.word(2 * language.entry)];
        let mut position: usize = 0;
        loop {
            let terminal: usize = terminals[position] as usize;
            let shown = stack.iter().rev().filter_map(|&word| Self::symbol(language, word));
            match stack[stack.len() - 1] {
                Word::Take(wanted) if wanted == terminal && wanted != END => {
                    self.row(shown, position, format!("match {}", Self::name(language, terminal)));
                    stack.pop();
                    position += 1;
                }
                Word::Call(goal) | Word::Jump(goal) => {
                    let Some(branch) = ll.predict(goal, terminal) else {
                        return self.row(shown, position, self.verdict.clone());
                    };
                    self.row(shown, position, format!("predict{}", self.choice(ll, goal, branch)));
                    self.trace.productions.extend(numbers(language, ll, branch));
                    stack.pop();
                    stack.extend(words(ll, branch).into_iter().rev().filter(|word| !matches!(word, Word::Reduce(_))));
                }
                _ => return self.row(shown, position, self.verdict.clone()),
            }
        }
    }

    fn backtrack(&mut self, ll: &Ll, terminals: &[u16]) {
        let language: Language = self.language;
        let goal_name = |goal: usize| -> String { language.outline.goals[goal].into() };
        let mut engine: Backtrack<'_> = Backtrack::new(ll, terminals);
        let halt: Halt =
            engine.recognise(2 * language.entry, language.tables.max_depth, &mut |step, position, frames| {
                let action: String = match step {
                    Step::Call { .. } | Step::Finish { end: Some(_), remembered: false, .. } => return,
                    Step::Try { goal, branch } => format!("try{}", self.choice(ll, goal, branch)),
                    Step::Match { terminal } => format!("match {}", Self::name(language, terminal)),
                    Step::Mismatch { terminal } => format!("no {}: backtrack", Self::name(language, terminal)),
                    Step::Finish { goal, end: Some(_), .. } => format!("reuse {}", goal_name(goal)),
                    Step::Finish { goal, end: None, .. } => format!("no {}: backtrack", goal_name(goal)),
                };
                self.row(frames.iter().rev().map(|frame| goal_name(frame.goal)), position, action);
            });
        self.row(core::iter::empty(), engine.farthest, self.verdict.clone());
        for event in engine.replay(2 * language.entry).take_while(|_| halt == Halt::Accepted) {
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
    let mut words: Vec<Word> = Vec::new();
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
