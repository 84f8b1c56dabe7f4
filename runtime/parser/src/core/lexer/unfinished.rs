//! Whether more text could help, which is what `UnexpectedEnd` promises.
//!
//! `a /* b` is lexed as `a`, `/`, `*` and `b`, and fails at the `*`. But the scan that began at `/` was still alive when
//! the text ended, and a `*/` would have made all of it a comment.

use alloc::vec;
use alloc::vec::Vec;

use gramlet_tables::{Candidate, Keywords, Lexeme, Lexer};

use super::automaton::{Automaton, Point};
use super::fault::Unfinished;

/// Whether the parser has a use for a terminal.
pub type Takes<'a> = &'a dyn Fn(usize) -> bool;

/// A scan that was cut short by the end of the text.
#[derive(Clone, Copy)]
pub(super) struct OpenScan {
    pub start: Point,
    pub mode: usize,
    /// The state at the end of the text.
    pub state: usize,
    /// Whether nothing was skipped before it.
    pub touches: bool,
    /// Whether it lies beyond the token that was given.
    pub is_ahead: bool,
}

/// Finds what an open scan could become. Many scans can end in one state, so it keeps its last search.
#[derive(Default)]
pub(super) struct Completer {
    state: usize,
    lexemes: Vec<usize>,
}

impl Completer {
    /// `taken_as` says what the parser would take a match of a terminal for, if anything.
    pub fn complete(
        &mut self,
        automaton: Automaton,
        bytes: &[u8],
        scan: OpenScan,
        allows_skips: bool,
        taken_as: &dyn Fn(usize) -> Option<usize>,
    ) -> Option<Unfinished> {
        let lexer = automaton.0;
        if self.state != scan.state {
            *self = Self { state: scan.state, lexemes: automaton.completions(scan.state) };
        }
        let start = scan.start.at;
        let fallback = automaton.fallback(bytes, scan).unwrap_or(Lexer::DEAD);
        for lexeme in self.lexemes.iter().copied().chain(lexer.candidates(fallback).map(|it| it.lexeme)) {
            let lexeme = &lexer.lexemes[lexeme];
            let terminal = lexeme.terminal.and_then(|terminal| taken_as(terminal.into()));
            if terminal.is_some() || lexeme.terminal.is_none() && allows_skips {
                return Some(Unfinished { start, terminal, label: lexeme.label });
            }
        }

        // The automaton knows nothing of the keywords that a name could grow into.
        for keyword in lexer.keywords.words {
            if usize::from(keyword.mode) == scan.mode
                && could_grow_into(&lexer.keywords, &bytes[start..], keyword.text)
                && let Some(terminal) = taken_as(keyword.terminal.into())
            {
                return Some(Unfinished { start, terminal: Some(terminal), label: None });
            }
        }
        None
    }
}

fn could_grow_into(keywords: &Keywords, begun: &[u8], keyword: &str) -> bool {
    matches!(keyword.as_bytes().split_at_checked(begun.len()), Some((head, [_, ..])) if keywords.is_same(head, begun))
}

impl Automaton {
    /// What a scan that is stuck in a state was most likely meant to match.
    pub fn nearest_lexeme(self, state: usize) -> Option<&'static Lexeme> {
        Some(&self.0.lexemes[*self.completions(state).first()?])
    }

    /// The lexemes that match after one or more further characters, those that need the fewest first.
    fn completions(self, state: usize) -> Vec<usize> {
        let lexer = self.0;
        let ended = self.at_end(state);
        // A breadth-first search, over a state and whether the way to it has only found an old match again.
        let mut seen = vec![false; 2 * lexer.states()];
        let mut queue = vec![(state, 0)];
        let mut lexemes = Vec::new();
        let mut done = 0;
        while let Some(&(from, read)) = queue.get(done) {
            done += 1;
            // A look-ahead that holds at the end of the text may hold before more text too. That is no new match.
            let is_old = |found: Candidate| {
                found.back > read && self.has(ended, Candidate { back: found.back - read - 1, ..found })
            };
            for class in 0..lexer.moves.width {
                let next = self.after_class(from, class);
                let states = [next, self.at_end(next)];
                let repeats = states.iter().any(|&state| lexer.candidates(state).any(is_old));
                if core::mem::replace(&mut seen[2 * next + usize::from(repeats)], true) {
                    continue;
                }
                queue.push((next, read + 1));
                for state in states {
                    for found in lexer.candidates(state) {
                        if !is_old(found) && lexemes.iter().all(|&known| known != found.lexeme) {
                            lexemes.push(found.lexeme);
                        }
                    }
                }
            }
        }
        lexemes
    }

    #[inline(never)]
    fn has(self, state: usize, candidate: Candidate) -> bool {
        self.0.candidates(state).any(|it| it == candidate)
    }

    /// More text can also shorten a match, by making a look-ahead fail that holds at the end of this one. If it can,
    /// this gives the state of the match that is then left.
    fn fallback(self, bytes: &[u8], scan: OpenScan) -> Option<usize> {
        let ended = self.at_end(scan.state);
        if ended == scan.state || !self.matches(ended) || !self.may_fail(scan.state) {
            return None;
        }
        let mut found = None;
        let mut point = scan.start;
        while point.at < bytes.len() {
            point = self.step(bytes, point);
            if self.matches(point.state) {
                found = Some(point.state);
            }
        }
        found
    }

    /// Whether some text leads from a state to no further match.
    fn may_fail(self, state: usize) -> bool {
        let lexer = self.0;
        let mut seen = vec![false; lexer.states()];
        let mut stack = vec![state];
        while let Some(from) = stack.pop() {
            for class in 0..lexer.moves.width {
                let next = self.after_class(from, class);
                if !self.matches(self.at_end(next)) {
                    return true;
                } else if !self.matches(next) && !core::mem::replace(&mut seen[next], true) {
                    stack.push(next);
                }
            }
        }
        false
    }
}

/// Whether the parser has a use for any token of these modes.
pub fn takes_some_token(lexer: &Lexer, modes: &[u16], takes: Takes<'_>) -> bool {
    let is_taken = |mode: u16, terminal: u16| modes.iter().any(|&it| it == mode) && takes(terminal.into());
    lexer.lexemes.iter().any(|lexeme| lexeme.terminal.is_some_and(|terminal| is_taken(lexeme.mode, terminal)))
        || lexer.keywords.words.iter().any(|keyword| is_taken(keyword.mode, keyword.terminal))
}
