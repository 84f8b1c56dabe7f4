//! One text as it is being cut into lexemes by the tables, and what has been learnt of it on the way.
//!
//! The scanner only says what matches, or where it is stuck and in which state. It leaves notes for whoever wants to
//! make an error of that.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::any::Any;

use gramlet_tables::Tables;

use super::automaton::Automaton;
use super::fault::{Fault, Unfinished};
use super::invalid;
use super::longest::Scan;
use super::position::{Frames, Nesting, Position};
use super::quick::ScanFn;
use super::unfinished::{Completer, OpenScan, Wanted};
use crate::text::Text;

pub struct Scanner<'t> {
    pub tables: &'static Tables,
    pub text: Text<'t>,
    /// For the code that cannot inline it.
    pub quick: Option<ScanFn>,
    /// Where the parse begins, if that is not at the start of the text.
    pub origin: usize,
    /// Whether the text is only the beginning of one. Where it ends there is then a [`Fault::Truncated`], and no `END`.
    pub is_truncated: bool,
    pub frames: Frames,
    /// What a layer has learnt of the text that holds for every position.
    pub memo: Option<Box<dyn Any>>,
    /// The offset before which a layer does not want the quick scan to run.
    pub quick_from: usize,
    /// How much of the text the quick scan is shown. See [`Scanner::admit_quick_scan`].
    pub(super) quick_text: &'t [u8],
    /// Whether the end of the text has been looked at since the notes were cleared.
    pub(super) has_seen_end: bool,
    /// The stack with which the end of the text was last met.
    pub last_nesting: Nesting,
    /// Made when it is first needed. A small text that the quick scan gets through never needs it.
    memory: Option<Box<Memory>>,
}

#[derive(Default)]
struct Memory {
    completer: Completer,
    // The notes on the last token.
    fault: Option<Fault>,
    open_scans: Vec<OpenScan>,
}

/// A token or a skip that has matched.
#[derive(Clone, Copy)]
pub struct Match {
    /// Its index among the lexer's lexemes.
    pub lexeme: usize,
    /// `None` for a skip.
    pub terminal: Option<usize>,
    pub end: usize,
    /// As [`Fault::Misplaced`].
    pub is_misplaced: bool,
}

impl<'t> Scanner<'t> {
    #[inline]
    pub fn new(tables: &'static Tables, text: Text<'t>, quick: Option<ScanFn>) -> Self {
        Self {
            tables,
            text,
            quick,
            origin: 0,
            is_truncated: false,
            frames: Frames::NONE,
            memo: None,
            quick_from: 0,
            quick_text: text.bytes(),
            has_seen_end: false,
            last_nesting: Nesting::default(),
            memory: None,
        }
    }

    #[inline]
    pub fn automaton(&self) -> Automaton {
        Automaton(self.tables.lexer())
    }

    fn memory(&mut self) -> &mut Memory {
        self.memory.get_or_insert_default()
    }

    /// What a scan has matched, if nothing is left out.
    #[inline]
    pub fn winner(&self, scan: Scan) -> Option<Match> {
        let (lexeme, end) = self.automaton().found(self.text.bytes(), scan.best?)?;
        let terminal = self.automaton().lexeme(lexeme).terminal.map(usize::from);
        Some(Match { lexeme, terminal, end, is_misplaced: false })
    }

    /// Moves a position over what a scan from there has `found`, or else over text that is no lexeme.
    pub fn advance(
        &mut self,
        position: &mut Position,
        touches: bool,
        Scan { start, last, .. }: Scan,
        found: Option<Match>,
    ) -> Result<Match, Option<Fault>> {
        let (bytes, mode) = (self.text.bytes(), position.nesting.mode.into());
        // The automaton was still alive when the text ended, so more text might have made a longer match.
        if last.at == bytes.len() {
            self.has_seen_end = true;
            self.memory().open_scans.push(OpenScan { start, mode, state: last.state, touches, is_ahead: false });
        }
        let Some(found) = found else {
            let (end, fault) = invalid::extent(self.automaton(), bytes, start, last);
            position.at = end;
            return Err(fault);
        };
        position.at = found.end;
        Ok(found)
    }

    /// Says where the next token is read from. If that is before [`quick_from`](Self::quick_from), the quick scan is shown
    /// no text, and so leaves everything to the tables. That way the fast loop needs no test of its own.
    #[inline]
    pub(super) fn admit_quick_scan(&mut self, at: usize) {
        self.quick_text = if at >= self.quick_from { self.text.bytes() } else { &[] };
    }

    /// A skip that reaches the end of the text is finished, and so is no reason to think that the text is not.
    pub(super) fn note_last_skip(&mut self, start: usize) {
        self.memory().open_scans.pop_if(|open| open.start.at == start);
    }

    /// Says that what has been scanned so far lies beyond the token that is given, and will be read again. The parser
    /// cannot be asked about it yet.
    pub fn note_read_ahead(&mut self) {
        if let Some(memory) = &mut self.memory {
            for open in &mut memory.open_scans {
                open.is_ahead = true;
            }
        }
    }

    /// What is wrong with the token that was read last.
    pub fn fault(&self) -> Option<&Fault> {
        self.memory.as_ref()?.fault.as_ref()
    }

    pub fn set_fault(&mut self, fault: Option<Fault>) {
        self.memory().fault = fault;
    }

    #[inline(always)]
    pub fn take_fault(&mut self) -> Option<Fault> {
        self.memory.as_mut()?.fault.take()
    }

    pub(super) fn clear_notes(&mut self) {
        self.has_seen_end = false;
        if let Some(memory) = &mut self.memory {
            memory.fault = None;
            memory.open_scans.clear();
        }
    }

    /// One of the scans of the last token that the end of the text has cut short. They are in order.
    pub(super) fn open_scan(&self, index: usize) -> Option<OpenScan> {
        self.memory.as_ref()?.open_scans.get(index).copied()
    }

    /// The first lexeme that more text could make of an open scan, and that the parser wants.
    pub(super) fn complete(&mut self, scan: OpenScan, wanted: &Wanted<'_>) -> Option<Unfinished> {
        let automaton = self.automaton();
        self.memory().completer.complete(automaton, scan, wanted)
    }
}
