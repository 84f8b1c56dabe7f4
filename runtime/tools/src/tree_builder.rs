//! The listener that builds a tree.
//!
//! It hears the symbols in post-order, which is how a tree is stored. The gaps before a token, which are skips and what
//! recovery passed over, become leaves just before that token does. The reductions that the token causes have been made by
//! then, so each gap ends up in the lowest node that has text on both sides of it.

use alloc::vec::Vec;

use gramlet_core::engine::Halt;
use gramlet_core::lexer::{Called, Gap, GapKind, Gaps, Layered, QuickScan};
use gramlet_core::parse::{Listener, Parse};
use gramlet_core::symbols::Symbols;
use gramlet_core::text::Text;
use gramlet_core::token::{Incoming, Token};
use gramlet_mending::catch::Catching;
use gramlet_mending::recovery::{Means, Outcome, Recovering, run_fast};
use gramlet_tables::ERROR;

use super::entries::{Built, Entry, Label};
use super::language::Language;

/// With the fast loop, which is compiled for the grammar.
pub(super) fn build_fast<G: Catching + QuickScan>(language: &Language, text: Text<'_>) -> Built {
    let mut builder = Builder::new(*language, text);
    let lexer = &mut Layered::<G::Layers>::new(language.scanner(text));
    let mut parse = Parse::new(language.task(text), lexer);
    let outcome = run_fast::<G>(&mut parse, (lexer, Called(Some(G::scan::<true>))), &mut builder);
    builder.into_tree(&parse, outcome)
}

/// With the driver alone.
pub(super) fn build(language: &Language, text: Text<'_>) -> Built {
    let mut builder = Builder::new(*language, text);
    let (parse, outcome) = language.recover(text, Means::All, &mut builder);
    builder.into_tree(&parse, outcome)
}

#[derive(Clone, Copy)]
struct Symbol {
    /// The index of its first entry.
    first: usize,
    has_text: bool,
}

struct Builder {
    language: Language,
    entries: Vec<Entry>,
    /// The finished ones.
    symbols: Vec<Symbol>,
    /// The end of the last leaf.
    at: usize,
    gaps: Vec<Gap>,
    /// How many of the gaps are leaves already.
    filled: usize,
}

impl Builder {
    fn new(language: Language, text: Text<'_>) -> Self {
        let mut this = Self { language, entries: Vec::new(), symbols: Vec::new(), at: 0, gaps: Vec::new(), filled: 0 };
        // A byte-order mark.
        if text.start() > 0 {
            this.leaf(Label::Skip(None), text.start());
        }
        this
    }

    fn into_tree(mut self, parse: &Parse<'_>, Outcome { reports, is_finished, .. }: Outcome) -> Built {
        let length = parse.task.text.bytes().len();
        if is_finished {
            // The root takes the place of the start rule's node, since it spans the whole text.
            self.entries.pop();
            self.fill(length);
        } else {
            // Ordered choice makes no nodes if it fails. The tokens before its error are leaves all the same.
            if self.language.tables.backtracks() {
                for &token in parse.engine.held() {
                    _ = self.shift(token);
                }
            }
            // All from the last error on is one leaf.
            self.fill(reports.last().map_or(length, |last| last.span.start));
            self.filled = self.gaps.len();
            self.fill(length);
        }
        let root = Label::Rule(self.language.outline.entries.get(self.language.entry));
        self.entries.push(Entry::new(root, self.entries.len() + 1, length));
        Built { entries: self.entries, reports }
    }

    #[inline(always)]
    fn leaf(&mut self, label: Label, end: usize) {
        self.entries.push(Entry::new(label, 1, end));
        self.at = end;
    }

    /// Adds leaves for the text up to an offset. An `error` token covers the gaps within it, and text that the parse
    /// never came to is an error too.
    #[inline(always)]
    fn fill(&mut self, until: usize) {
        while self.at < until {
            // The text from here on is the next gap, or else it is unaccounted for up to that gap.
            let (kind, end) = match self.gaps.get(self.filled) {
                Some(gap) if gap.span.start <= self.at => (gap.kind, gap.span.end),
                later => (GapKind::Dropped, later.map_or(until, |gap| gap.span.start)),
            };
            if self.gaps.get(self.filled).is_some_and(|gap| gap.span.end <= end.min(until)) {
                self.filled += 1;
            }
            match kind {
                _ if end <= self.at => {}
                GapKind::Skipped(lexeme) => self.leaf(Label::Skip(lexeme.map(|it| it as usize)), end.min(until)),
                GapKind::Dropped => self.leaf(Label::Dropped, end.min(until)),
            }
        }
        if self.filled >= self.gaps.len() {
            self.gaps.clear();
            self.filled = 0;
        }
    }

    /// Where the entry with this index begins.
    fn offset(&self, index: usize) -> usize {
        index.checked_sub(1).map_or(0, |before| self.entries[before].end)
    }

    /// A node begins with text, if it has any. So if its first symbols are empty, the gaps among them go before it.
    #[cold]
    fn hoist_gaps(&mut self, from: usize) -> Symbol {
        let first = self.symbols[from].first;
        let solid = self.symbols[from..].iter().find(|symbol| symbol.has_text).map(|symbol| symbol.first);
        let until = solid.unwrap_or(self.entries.len());
        let (mut gaps, end) = (0, self.offset(until));
        // The entries before the first symbol that has text are empty nodes and gaps. The gaps move to the front.
        if end > self.offset(first) {
            let is_gap = |entry: &Entry| matches!(entry.label(), Label::Skip(_) | Label::Dropped);
            let entries = &mut self.entries[first..until];
            entries.sort_by_key(|entry| !is_gap(entry));
            gaps = entries.partition_point(is_gap);
            for empty in &mut entries[gaps..] {
                empty.end = end;
            }
        }
        Symbol { first: first + gaps, has_text: solid.is_some() }
    }
}

impl Listener for Builder {
    #[inline(always)]
    fn shift(&mut self, incoming: Incoming) -> Result<(), Halt> {
        let Token { terminal, span } = incoming.token;
        self.fill(span.start);
        self.symbols.push(Symbol { first: self.entries.len(), has_text: span.end > self.at });
        let label = match incoming.is_made_up {
            false => Label::Token(terminal),
            true if terminal == ERROR => Label::Caught,
            true => Label::Missing(terminal),
        };
        self.leaf(label, span.end.max(self.at));
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, production: usize, _: Option<&Symbols>) -> Result<(), Halt> {
        let productions = self.language.tables.productions();
        let from = self.symbols.len() - productions.length(production);
        // The node is known by its first symbol.
        match self.symbols.get(from) {
            Some(Symbol { has_text: true, .. }) => {}
            Some(_) => self.symbols[from] = self.hoist_gaps(from),
            None => self.symbols.push(Symbol { first: self.entries.len(), has_text: false }),
        }
        self.symbols.truncate(from + 1);
        let rule = productions.symbol(production) - self.language.tables.terminals.len();
        if self.language.outline.rules[rule].written {
            let size = self.entries.len() - self.symbols[from].first + 1;
            self.entries.push(Entry::new(Label::Rule(rule), size, self.at));
        }
        Ok(())
    }

    /// A rule that only names another has a node too.
    #[inline(always)]
    fn skips_idle(&self) -> bool {
        false
    }

    #[inline(always)]
    fn gaps(&mut self) -> Gaps<'_> {
        Gaps(Some(&mut self.gaps))
    }
}

impl Recovering for Builder {
    fn discard(&mut self, count: usize) {
        let given_up = self.symbols.drain(self.symbols.len() - count..).next();
        let first = given_up.map_or(self.entries.len(), |symbol| symbol.first);
        self.entries.truncate(first);
        self.at = self.offset(first);
    }
}
