//! Whether more text could help, which is what `UnexpectedEnd` promises.
//!
//! `a /* b` is lexed as `a`, `/`, `*` and `b`, and fails at the `*`. But the scan that began at `/` was still alive when
//! the text ended, and a `*/` would have made all of it a comment.

use alloc::vec;
use alloc::vec::Vec;

use gramlet_tables::{END, Lexeme, Lexer};

use super::automaton::{Automaton, Point};
use super::source::{Takes, Unfinished};

/// A scan that was cut short by the end of the text.
#[derive(Clone, Copy)]
pub(super) struct OpenScan {
    pub start: Point,
    pub mode: usize,
    pub state: usize,
    /// Whether nothing was skipped before it.
    pub touches: bool,
}

/// Finds what an open scan could become. Many scans can end in one state, so it keeps its last search.
#[derive(Default)]
pub(super) struct Completer {
    state: usize,
    lexemes: Vec<usize>,
}

impl Completer {
    /// `taken` says what the parser would take a match of a terminal for, if anything.
    pub fn complete(
        &mut self,
        lexer: &'static Lexer,
        bytes: &[u8],
        scan: OpenScan,
        allows_skips: bool,
        taken: &mut dyn FnMut(usize) -> Option<usize>,
    ) -> Option<Unfinished> {
        if self.state != scan.state {
            *self = Self { state: scan.state, lexemes: Automaton(lexer).completions(scan.state) };
        }
        let fallback = Automaton(lexer).fallback(bytes, scan.start, scan.state).unwrap_or(Lexer::DEAD);
        for lexeme in self.lexemes.iter().copied().chain(lexer.candidates(fallback)).map(|it| &lexer.lexemes[it]) {
            let terminal = lexeme.terminal.and_then(|terminal| taken(terminal.into()));
            if terminal.is_some() || lexeme.terminal.is_none() && allows_skips {
                return Some(Unfinished { start: scan.start.at, terminal, label: lexeme.label });
            }
        }
        let begun = &bytes[scan.start.at..];
        let begins = |text: &[u8]| match text.split_at_checked(begun.len()) {
            Some((head, [_, ..])) if lexer.keywords.ignore_case => head.eq_ignore_ascii_case(begun),
            Some((head, [_, ..])) => head == begun,
            _ => false,
        };
        let keywords = lexer.keywords.words.iter().filter(|keyword| usize::from(keyword.mode) == scan.mode);
        let terminal = keywords.filter(|it| begins(it.text.as_bytes())).find_map(|it| taken(it.terminal.into()))?;
        Some(Unfinished { start: scan.start.at, terminal: Some(terminal), label: None })
    }
}

/// Whether the parser takes a terminal of some mode that skips alone can lead to. `open` is the stack of modes, from the
/// current one down to `main`.
pub(super) fn could_go_on(lexer: &Lexer, open: &[usize], takes: Takes<'_>) -> bool {
    let of_mode = |mode: usize| lexer.lexemes.iter().filter(move |lexeme| usize::from(lexeme.mode) == mode);
    let mut reached = vec![false; lexer.open_ended.len()];
    let mut may_end = true;
    for (depth, &mode) in open.iter().enumerate() {
        // The modes that can stand at this depth or above it. To go deeper, a skip must leave one of them.
        let mut group = vec![mode];
        let mut can_leave = false;
        let mut done = 0;
        while let Some(&mode) = group.get(done) {
            reached[mode] = true;
            for Lexeme { change, .. } in of_mode(mode).filter(|lexeme| lexeme.terminal.is_none()) {
                can_leave |= change.pop && change.push.is_none();
                group.extend(change.push.map(usize::from).filter(|entered| !group.contains(entered)));
            }
            done += 1;
        }
        if !can_leave {
            may_end = open[depth..open.len() - 1].iter().all(|&mode| lexer.open_ended[mode])
                || group.iter().any(|&other| other != mode && lexer.open_ended[other]);
            break;
        }
    }
    let matched = lexer.lexemes.iter().filter_map(|lexeme| Some((lexeme.mode, lexeme.terminal?)));
    let mut tokens = matched.chain(lexer.keywords.words.iter().map(|keyword| (keyword.mode, keyword.terminal)));
    may_end && takes(END) || tokens.any(|(mode, terminal)| reached[usize::from(mode)] && takes(terminal.into()))
}
