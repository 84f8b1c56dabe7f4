//! Drives ordered choice, which reads all the tokens first, and tells its listener only of a parse that has succeeded.

use alloc::vec::Vec;

use gramlet_tables::{END, ERROR, Engine, INVALID, Ll, Shape, Tables};

use super::brackets::{Brackets, Mark};
use super::expected::ExpectedSet;
use super::listener::{Listener, Shifted};
use super::state::{Farthest, Misspelling, Next, Parse};
use super::suspects::near_keywords;
use crate::engine::backtrack::{Backtrack, Event, Step};
use crate::engine::{Halt, Sink};
use crate::lexer::{Lexer, Source};

/// Each suspect costs a parse of the whole text. So only the last few names before an error are examined, and only the
/// first few tokens that are unfinished.
const EXAMINED: usize = 6;

impl Parse<'_> {
    pub(super) fn choose_in_order<S: Source, L: Listener<S::Payload> + ?Sized>(
        &mut self,
        table: &Ll,
        source: &mut S,
        listener: &mut L,
    ) -> Halt {
        let (tokens, unfinished) = self.read_all(source, listener);
        let terminals: Vec<u16> = tokens.iter().map(|next| next.token.terminal as u16).collect();
        let start = self.stack.entries()[0].into();
        let mut engine = Backtrack::new(table, &terminals, self.tables.max_depth);
        let halt = engine.recognise(start, &mut |_, _, _| {});
        if halt == Halt::Accepted {
            let mut tokens = tokens.iter();
            let heard = engine.replay(start).try_for_each(|event| match event {
                Event::Shift => {
                    tokens.next().map_or(Ok(()), |it| listener.shift(Shifted::read(it.token, source.payload(it.after))))
                }
                Event::Reduce(production) => listener.reduce(production),
                Event::Enter(_) => Ok(()),
            });
            return heard.err().unwrap_or(halt);
        }
        tokens[..engine.farthest].iter().for_each(|next| listener.stray(next.token));
        self.fail_at(table, source.lexer(), &tokens[..=engine.farthest], &unfinished);
        if halt == Halt::TooDeep {
            self.previous = tokens[engine.farthest].token.span;
        }
        halt
    }

    /// The tokens up to the end or the first invalid one, and the indexes of some that may be unfinished.
    fn read_all<S: Source, L: Listener<S::Payload> + ?Sized>(
        &self,
        source: &mut S,
        listener: &mut L,
    ) -> (Vec<Next>, Vec<usize>) {
        let mut tokens: Vec<Next> = Vec::new();
        let mut unfinished = Vec::new();
        let mut position = self.position;
        while !tokens.last().is_some_and(|last| matches!(last.token.terminal, END | INVALID)) {
            let is_quick = !self.tables.nests() && listener.gaps().is_none() && source.lexer().allows_quick(position);
            let bytes = if is_quick { self.text.bytes() } else { &[] };
            let token = source.quick(self.tables, bytes, &mut position, |_| true, None).unwrap_or_else(|| {
                let lexer = source.lexer();
                let token = lexer.read(&mut position, &mut |_| true, listener.gaps());
                if unfinished.len() < EXAMINED && token.span.end < self.text.bytes().len() {
                    unfinished.extend(lexer.unfinished(&mut |_| true).map(|_| tokens.len()));
                }
                lexer.enter(&mut position, token);
                token
            });
            tokens.push(Next { token, after: position });
        }
        (tokens, unfinished)
    }

    /// Makes the parse stand as a streaming one would before the last of these tokens.
    fn fail_at(&mut self, table: &Ll, lexer: &mut dyn Lexer, tokens: &[Next], unfinished: &[usize]) {
        let farthest = tokens.len() - 1;
        let terminals: Vec<u16> = tokens.iter().map(|next| next.token.terminal as u16).collect();
        let start = self.stack.entries()[0].into();
        for &index in unfinished.iter().filter(|&&index| index < farthest).chain([&farthest]) {
            let expected = expected_after(self.tables, table, start, &terminals[..index]);
            self.farthest = Some(Farthest { prefix: terminals[..index].to_vec(), expected, is_viable });
            if let Some(before) = index.checked_sub(1) {
                (self.position, self.previous) = (tokens[before].after, tokens[before].token.span);
            }
            if index < farthest && self.doubts.unfinished.is_none() {
                lexer.read(&mut self.position.clone(), &mut |_| true, None);
                self.doubts.unfinished = lexer.unfinished(&mut |terminal| self.can_take(terminal));
            }
        }
        self.symbols.brackets = brackets_after(self.tables, table, start, &tokens[..farthest]);
        self.doubts.misspelling = (0..farthest).rev().take(EXAMINED).find_map(|index| {
            let word =
                Some(tokens[index].token).filter(|it| self.tables.terminals[it.terminal].shape == Shape::Name)?.span;
            let mut terminals = terminals.clone();
            let (keyword, _) = near_keywords(self.tables, self.text.part(word)).find(|&(keyword, edits)| {
                terminals[index] = keyword as u16;
                edits <= 1 && is_viable(self.tables, start, &terminals)
            })?;
            Some(Misspelling { word, keyword, reach: 0 })
        });
    }
}

fn is_viable(tables: &Tables, start: usize, terminals: &[u16]) -> bool {
    let Engine::Backtrack(table) = &tables.engine else { return false };
    let followed = [terminals, &[ERROR as u16]].concat();
    let mut engine = Backtrack::new(table, &followed, tables.max_depth);
    engine.recognise(start, &mut |_, _, _| {}) != Halt::Rejected || engine.farthest == terminals.len()
}

/// All that is tried after a prefix, when nothing matches there.
fn expected_after(tables: &Tables, table: &Ll, start: usize, prefix: &[u16]) -> ExpectedSet {
    let followed_by = |terminal: usize| [prefix, &[terminal as u16]].concat();
    let mut expected = ExpectedSet::default();
    let mut is_tried = alloc::vec![false; tables.terminals.len()];
    Backtrack::new(table, &followed_by(ERROR), tables.max_depth).recognise(
        start,
        &mut |step, position, _| match step {
            Step::Mismatch { terminal } if position == prefix.len() => is_tried[terminal] = true,
            Step::Call { goal } if position == prefix.len() => expected.visit(goal),
            _ => {}
        },
    );
    // `nonassoc` works through the cells, which trying every branch passes by.
    let is_allowed =
        |terminal: usize| !tables.terminals[terminal].nonassoc || is_viable(tables, start, &followed_by(terminal));
    expected.terminals = tables.alphabet().filter(|&terminal| is_tried[terminal] && is_allowed(terminal)).collect();
    expected
}

/// The brackets of the open branches, when the first attempt fails after some tokens. A frame serves as their height.
fn brackets_after(tables: &Tables, table: &Ll, start: usize, tokens: &[Next]) -> Brackets {
    let terminals: Vec<u16> = tokens.iter().map(|next| next.token.terminal as u16).chain([INVALID as u16]).collect();
    let mut brackets = Brackets::default();
    let mut has_failed = false;
    Backtrack::new(table, &terminals, tables.max_depth).recognise(start, &mut |step, position, frames| match step {
        _ if has_failed => {}
        Step::Mismatch { .. } | Step::Finish { end: None, .. } if position == tokens.len() => has_failed = true,
        Step::Match { terminal } => {
            let mark = Mark::new(terminal, frames.len(), Some(tokens[position].token.span.start));
            brackets.note(tables.terminals[terminal].bracket, mark);
        }
        Step::Reduce | Step::Try { .. } | Step::Finish { remembered: false, .. } => brackets.forget_from(frames.len()),
        _ => {}
    });
    brackets
}
