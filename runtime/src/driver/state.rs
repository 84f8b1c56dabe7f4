//! The state of a parse, and the questions that can be asked of it between two tokens.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use gramlet_tables::{Bracket, Tables};

use super::brackets::{Brackets, Mark};
use super::expected::ExpectedSet;
use super::listener::{Origin, Shifted};
use super::spans::Spans;
use crate::engine::{self, Halt, Overlay, Owned, Probe, Readings, Splitter};
use crate::lexer::{Lexer, Position, Token, Unfinished};
use crate::text::{Span, Text};

#[derive(Clone)]
pub(crate) struct Parse<'a> {
    pub tables: &'static Tables,
    pub text: Text<'a>,
    pub(super) entry: usize,
    /// Whether it may stop before the end of the text.
    pub is_part: bool,
    pub(super) stack: Owned,
    /// While several readings are open, the stack stands still, and the tokens that they have taken wait here.
    pub(super) readings: Readings,
    pub(super) pending: VecDeque<Pending>,
    /// Whether recovery has changed the text among those tokens.
    pub(super) is_mended: bool,
    /// The tie that the parse has halted at.
    pub ambiguity: Option<Ambiguity>,
    /// At the end of the last token, before any skipped text.
    pub(super) position: Position,
    /// The span of the last token.
    pub previous: Span,
    pub(super) symbols: Symbols,
    /// What recovery has planned. These steps come before any more text is read.
    pub script: VecDeque<Step>,
    pub(super) doubts: Doubts,
    /// Whether to stop before a [`Suspect`], which is then left here.
    pub stops_at_suspects: bool,
    pub suspect: Option<Suspect>,
    /// Under ordered choice, the failure. That engine leaves no stack to ask.
    pub(super) farthest: Option<Farthest>,
}

/// A token that the readings have taken.
#[derive(Clone, Copy)]
pub(super) struct Pending {
    pub shifted: Shifted<()>,
    /// Where the lexer stood after it.
    pub after: usize,
}

impl Pending {
    pub fn mark(&self) -> Mark {
        let Shifted { token, origin, .. } = self.shifted;
        Mark::new(token.terminal, 0, matches!(origin, Origin::Read(())).then_some(token.span.start))
    }
}

/// A token that has been read, and the position after it.
#[derive(Clone, Copy)]
pub(crate) struct Next {
    pub token: Token,
    pub after: Position,
}

/// A stretch that has two readings.
#[derive(Clone, Copy)]
pub(crate) struct Ambiguity {
    pub span: Span,
    pub productions: [usize; 2],
    /// The text of each one's last symbol.
    pub last_symbols: [Span; 2],
}

/// One step that the text alone would not have led to.
#[derive(Clone, Copy)]
pub(crate) enum Step {
    Insert {
        token: Token,
        is_guess: bool,
    },
    /// Passes over some tokens. They change no mode.
    Delete {
        count: usize,
    },
    /// Ends the next token at an offset. What is left of it is taken as this terminal, or else passed over.
    Cut {
        end: usize,
        terminal: Option<usize>,
    },
}

/// A token that the parser can take, but which may be the cause of an error that shows a few tokens later.
#[derive(Clone, Copy)]
pub(crate) enum Suspect {
    /// A name, where this keyword would get past the error.
    Misspelt { keyword: usize },
    /// A string that may have run on to the opening quote of the next one.
    Overrun,
    /// The beginning of a longer token or a comment, which the text never finishes.
    Unfinished(Unfinished),
}

/// What the suspects since the last error have shown.
#[derive(Clone, Copy, Default)]
pub(super) struct Doubts {
    /// The text is known to parse well beyond this position, so a token before it is no suspect.
    pub cleared: usize,
    pub misspelling: Option<Misspelling>,
    pub unfinished: Option<Unfinished>,
    /// Whether the last token was a guess. How the next is read then rests on that guess.
    pub follows_guess: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Misspelling {
    pub word: Span,
    pub keyword: usize,
    /// How far the parse would get with the keyword.
    pub(super) reach: usize,
}

#[derive(Clone)]
pub(super) struct Farthest {
    /// The terminals before the failure.
    pub prefix: Vec<u16>,
    pub expected: ExpectedSet,
    /// Whether some parse from an address takes all of these terminals. It is a pointer, so that other grammars do not
    /// link ordered choice.
    pub is_viable: fn(&Tables, usize, &[u16]) -> bool,
}

/// What is known of the finished symbols, whoever listens.
#[derive(Clone, Default)]
pub(super) struct Symbols {
    /// Only an error needs this account. So it may be put off until the first, and is then made by reading again.
    pub is_put_off: bool,
    pub count: usize,
    pub brackets: Brackets,
    /// Kept only for `error` alternatives and for ties.
    pub spans: Spans,
    /// For each symbol, how many blocks are open after it. Kept only for `error` alternatives under `#[indentation]`.
    blocks: Vec<isize>,
}

impl Symbols {
    #[inline(always)]
    pub fn shift(&mut self, tables: &Tables, token: Token, is_read: bool) {
        if self.is_put_off {
            return;
        }
        let mark = Mark::new(token.terminal, self.count, is_read.then_some(token.span.start));
        self.brackets.note(tables.terminals[token.terminal].bracket, mark);
        self.count += 1;
        if tables.catches || tables.may_tie() {
            self.spans.shift(tables, token);
        }
        if tables.catches && tables.indentation.is_some() {
            self.blocks.push(self.blocks_before(0) + tables.terminals[token.terminal].layout.blocks());
        }
    }

    #[inline(always)]
    pub fn reduce(&mut self, tables: &Tables, production: usize) {
        if self.is_put_off {
            return;
        }
        let length = tables.productions().length(production);
        self.count -= length;
        // A rule that only names a bracket leaves it open.
        self.brackets.forget_from(self.count + usize::from(length == 1));
        self.count += 1;
        if tables.catches || tables.may_tie() {
            self.spans.merge(length);
        }
        if tables.catches && tables.indentation.is_some() {
            let open = self.blocks_before(0);
            self.blocks.truncate(self.count - 1);
            self.blocks.push(open);
        }
    }

    /// How many blocks are open before the last few symbols.
    fn blocks_before(&self, count: usize) -> isize {
        self.blocks.iter().nth_back(count).copied().unwrap_or(0)
    }
}

impl<'a> Parse<'a> {
    pub fn new(tables: &'static Tables, splitter: Splitter, text: Text<'a>, entry: usize, lexer: &dyn Lexer) -> Self {
        let (position, is_part) = (lexer.start(), lexer.reads_part());
        Self {
            tables,
            text,
            entry,
            stack: Owned::new(engine::start(&tables.engine, entry), tables.max_depth),
            is_part,
            readings: Readings::new(splitter),
            pending: VecDeque::new(),
            is_mended: false,
            ambiguity: None,
            position,
            previous: Span::empty_at(if is_part { position.at } else { text.start() }),
            symbols: Symbols { spans: Spans::of_text(lexer), ..Symbols::default() },
            script: VecDeque::new(),
            doubts: Doubts::default(),
            stops_at_suspects: false,
            suspect: None,
            farthest: None,
        }
    }

    /// Makes a parse that has not begun cheaper for as long as the text is valid, at the price of reading that much of
    /// it twice. Before it is asked about an error it must [`catch_up`](Self::catch_up).
    pub fn optimistic(mut self) -> Self {
        let Tables { lexer, indentation, engine, .. } = self.tables;
        self.symbols.is_put_off =
            lexer.is_some() && indentation.is_none() && engine.splits().is_none() && !self.tables.backtracks();
        self
    }

    pub fn position(&self) -> Position {
        self.position
    }

    pub fn probe(&self) -> (Probe<'_>, Overlay) {
        self.readings.probe(&self.tables.engine, self.stack.entries())
    }

    pub fn can_take(&self, terminal: usize) -> bool {
        match &self.farthest {
            Some(farthest) => farthest.expected.contains(terminal),
            None => self.accepts(&[terminal]),
        }
    }

    /// What the lexer is told when it asks whether a terminal could come next.
    pub fn admits(&self, terminal: usize) -> bool {
        let (mut probe, stack) = self.probe();
        if self.farthest.is_some() { self.can_take(terminal) } else { probe.admits(self.tables, &stack, terminal) }
    }

    /// Whether these terminals could come next, one after another.
    pub fn accepts(&self, terminals: &[usize]) -> bool {
        if let Some(Farthest { prefix, is_viable, .. }) = &self.farthest {
            let mut longer = prefix.clone();
            terminals.iter().for_each(|&terminal| longer.push(terminal as u16));
            return is_viable(self.tables, self.stack.entries()[0].into(), &longer);
        }
        let (mut probe, mut stack) = self.probe();
        let Some((&last, others)) = terminals.split_last() else { return true };
        others.iter().all(|&terminal| probe.feed(&mut stack, terminal, &mut ()) != Err(Halt::Rejected))
            && probe.can_take(&stack, last)
    }

    pub fn expected(&self) -> ExpectedSet {
        let (mut probe, stack) = self.probe();
        match &self.farthest {
            Some(farthest) => farthest.expected.clone(),
            None => ExpectedSet::new(self.tables, &mut probe, &stack),
        }
    }

    /// The brackets that are open, the innermost first.
    pub fn open_brackets(&self) -> Vec<Mark> {
        self.symbols.brackets.open(self.tables, self.pending.iter().map(Pending::mark))
    }

    /// How many of them are of a family.
    pub fn open_count(&self, family: u8) -> usize {
        let is_of_family =
            |mark: &&Mark| self.tables.terminals[usize::from(mark.terminal)].bracket == Bracket::Opens(family);
        self.open_brackets().iter().filter(is_of_family).count()
    }

    /// An earlier name that would have got past the error, had it been a keyword.
    pub fn misspelling(&self) -> Option<Misspelling> {
        self.doubts.misspelling
    }

    /// An error has been dealt with, so whatever pointed to it is spent.
    pub fn forget_doubts(&mut self) {
        self.doubts = Doubts::default();
        self.is_mended = self.readings.are_open();
    }

    /// The span of the last symbols, and of the tokens that are pending. Only a grammar with `error` knows it.
    pub fn span_of_last(&self, count: usize) -> Span {
        self.stretch(count, 0..self.pending.len())
    }

    /// How many more blocks those symbols and tokens open than they close.
    pub fn blocks_of_last(&self, count: usize) -> isize {
        let pending = self.pending.iter().map(|it| self.tables.terminals[it.shifted.token.terminal].layout.blocks());
        self.symbols.blocks_before(0) - self.symbols.blocks_before(count) + pending.sum::<isize>()
    }

    /// Gives up the last symbols for an `error`, and the pending tokens. `stack` is the engine's without them.
    pub fn unwind(&mut self, stack: &Overlay, count: usize) {
        self.readings.close();
        self.pending.clear();
        // The overlay is no higher than the stack, and so is not too deep.
        _ = stack.apply(&mut self.stack);
        self.symbols.count -= count;
        self.symbols.brackets.forget_from(self.symbols.count);
        self.symbols.spans.pop(count);
        self.symbols.blocks.truncate(self.symbols.count);
    }
}
