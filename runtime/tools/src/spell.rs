//! Writes a row of terminals as a text that is lexed as that row.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use gramlet_core::lexer::{Match, Position};
use gramlet_core::question::{Answer, Ask};
use gramlet_core::text::{Span, Text};
use gramlet_features::modes;
use gramlet_tables::{END, FIRST_OWN, INVALID, Layout};

use super::language::Language;
use super::random::Random;
use super::walk::{distances, walk};

/// How many walks are made for each pattern.
const WALKS: usize = 24;
/// How many texts are tried for a token that must fit those after it.
const FITTINGS: usize = 8;
/// More bytes than any look-ahead sees.
const WINDOW: usize = 1024;

pub(super) struct Speller {
    language: Language,
    as_text: fn(&str) -> Text<'_>,
    /// For each terminal, one for each mode in which it can be spelt.
    spellings: Vec<Vec<Spelling>>,
}

#[derive(Clone)]
struct Spelling {
    terminal: usize,
    mode: usize,
    /// The skipped text that may stand before it.
    separator: Option<char>,
    /// Texts that are lexed as it. With look-ahead or anchors, that depends on their neighbours.
    texts: Vec<String>,
}

impl Spelling {
    fn text(&self, random: &mut Random) -> &str {
        &self.texts[random.below(self.texts.len())]
    }
}

impl Speller {
    pub fn new(language: Language, as_text: fn(&str) -> Text<'_>, random: &mut Random) -> Self {
        let tables = language.tables;
        let mut speller = Self { language, as_text, spellings: alloc::vec![Vec::new(); tables.terminals.len()] };
        let lexer = tables.lexer();
        for lexeme in lexer.lexemes {
            if let Some(terminal) = lexeme.terminal {
                speller.learn(terminal.into(), lexeme.mode.into(), lexeme.extend.is_some(), random);
            }
        }
        for keyword in lexer.keywords.words {
            speller.learn(keyword.terminal.into(), keyword.mode.into(), false, random);
        }
        speller
    }

    /// Finds a terminal's spelling in a mode, and that of its `~` twin.
    fn learn(&mut self, terminal: usize, mode: usize, is_extended: bool, random: &mut Random) {
        let tables = self.language.tables;
        let texts = self.likely_texts(terminal, mode, random);
        let mut separators = [' ', '\t', '\n'].into_iter().chain('!'..='~');
        let separator = separators.find(|it| self.lexeme_at(&format!("{it}a"), 0, mode, None) == (None, 1));
        let twin = tables.context.as_ref().and_then(|context| context.twin(terminal));

        // Nothing may be skipped before the twin.
        for (terminal, separator) in twin.map(|twin| (twin, None)).into_iter().chain([(terminal, separator)]) {
            let mut texts = texts.clone();
            // Where patterns look at their neighbours, a text cannot be judged until those are known.
            if tables.lexer().assertions.is_none() || is_extended {
                texts.retain(|text| self.lexeme_at(text, 0, mode, Some(terminal)) == (Some(terminal), text.len()));
            }
            if !texts.is_empty() {
                self.spellings[terminal].push(Spelling { terminal, mode, separator, texts });
            }
        }
    }

    /// A terminal's literal and its `#[sample]`s, or if it has neither, some matches of its pattern.
    fn likely_texts(&self, terminal: usize, mode: usize, random: &mut Random) -> Vec<String> {
        let Language { tables, outline, .. } = self.language;
        let samples = outline.samples.iter().filter(|sample| usize::from(sample.terminal) == terminal);
        let mut texts = Vec::from_iter(tables.terminal(terminal).literal.map(String::from));
        texts.extend(samples.clone().filter(|sample| sample.given).map(|sample| sample.text.into()));
        if texts.is_empty() {
            let distances = distances(tables.lexer(), terminal);
            for _ in 0..WALKS {
                texts.extend(walk(tables.lexer(), &distances, terminal, mode, random));
            }
            // The macro has found these, which matters where no walk through ASCII comes to a match.
            texts.extend(samples.map(|sample| sample.text.into()));
        }
        texts
    }

    /// The terminal of the lexeme at an offset in a mode, or `None` for a skip, and where it ends. The parser is taken to
    /// want just one terminal.
    fn lexeme_at(&self, text: &str, at: usize, mode: usize, wanted: Option<usize>) -> (Option<usize>, usize) {
        if at == text.len() {
            return (Some(END), at);
        }
        let mut scanner = self.language.scanner((self.as_text)(text));
        let mut position = Position { at, ..Position::default() };
        modes::enter(&mut scanner.frames, &mut position.nesting, mode as u16, Span::default());
        let terminal = match (self.language.lexeme)(&mut scanner, &mut position, true, &Wanting(wanted)) {
            Ok(Match { terminal: None, is_misplaced: true, .. }) | Err(_) => Some(INVALID),
            Ok(found) => found.terminal,
        };
        (terminal, position.at)
    }

    pub fn can_spell(&self, terminal: usize) -> bool {
        self.language.tables.is_layout(terminal) || terminal >= FIRST_OWN && !self.spellings[terminal].is_empty()
    }

    pub fn spell(&self, terminals: &[usize], random: &mut Random) -> String {
        let spellings = self.in_their_modes(terminals);
        let breaks = self.breaks(terminals);
        if self.language.tables.lexer.as_ref().is_some_and(|lexer| lexer.assertions.is_some()) {
            return self.spell_backwards(&spellings, &breaks, random);
        }
        let mut sentence = String::new();
        for (spelling, before) in spellings.iter().zip(&breaks) {
            if !sentence.is_empty() && before.is_empty() {
                sentence.extend(spelling.separator);
            }
            sentence.extend([before, spelling.text(random)]);
        }
        sentence + &breaks[spellings.len()]
    }

    /// The line break and the indentation that stand for the tokens of layout: before each other token, and at the end.
    fn breaks(&self, terminals: &[usize]) -> Vec<String> {
        let mut breaks = Vec::new();
        let (mut depth, mut has_ended) = (0_usize, false);
        for &terminal in terminals {
            match self.language.tables.terminal(terminal).layout {
                Layout::Newline => has_ended = true,
                Layout::Indent => depth += 1,
                Layout::Dedent => depth = depth.saturating_sub(1),
                _ if core::mem::take(&mut has_ended) => breaks.push(format!("\n{}", "    ".repeat(depth))),
                _ => breaks.push("    ".repeat(if breaks.is_empty() { depth } else { 0 })),
            }
        }
        breaks.push("\n".repeat(has_ended.into()));
        breaks
    }

    /// Each terminal's spelling in the mode that the terminals before it lead to, if it has one there.
    fn in_their_modes(&self, terminals: &[usize]) -> Vec<&Spelling> {
        let tables = self.language.tables;
        let mut modes = Vec::new();
        let mut spellings = Vec::new();
        for &terminal in terminals.iter().filter(|&&terminal| !tables.is_layout(terminal)) {
            let (all, mode) = (&self.spellings[terminal], modes.last().copied().unwrap_or(0));
            spellings.extend(all.iter().find(|spelling| spelling.mode == mode).or(all.first()));
            let change = tables.terminal(terminal).change;
            if change.pop {
                modes.pop();
            }
            modes.extend(change.push.map(usize::from));
        }
        spellings
    }

    /// With look-ahead and anchors, a token must fit its neighbours. So this goes from the last token to the first, and
    /// chooses each text, and the gap after it, once all that it can look at is known.
    fn spell_backwards(&self, spellings: &[&Spelling], breaks: &[String], random: &mut Random) -> String {
        let mut pieces = Vec::new();
        let mut rest = Rest { window: String::new(), first: None };
        for (index, &spelling) in spellings.iter().enumerate().rev() {
            let slot = Slot { spelling, is_first: index == 0, line_break: &breaks[index + 1] };
            // A sentence with a token that does not fit is not accepted, and another is tried.
            let (text, gap) = self.fit(&slot, &rest, random).unwrap_or_default();
            let piece = format!("{text}{gap}");
            while rest.window.len() > WINDOW {
                rest.window.pop();
            }
            rest.window.insert_str(0, &piece);
            rest.first = Some((spelling, text.len()));
            pieces.push(piece);
        }
        pieces.push(breaks[0].clone());
        pieces.into_iter().rev().collect()
    }

    /// A text for a token, and a gap after it, with which that token and the next are both read as they are meant.
    fn fit<'a>(&self, slot: &Slot<'a>, rest: &Rest<'_>, random: &mut Random) -> Option<(&'a str, String)> {
        // Between two tokens a separator is the likeliest gap, and after the last one nothing is.
        let separators = match rest.first {
            Some((next, _)) => [next.separator, None, Some('\n')],
            None => [None, slot.spelling.separator, Some('\n')],
        };
        for _ in 0..FITTINGS {
            let text = slot.spelling.text(random);
            for separator in separators {
                let gap =
                    if slot.line_break.is_empty() { String::from_iter(separator) } else { slot.line_break.into() };
                if self.fits(slot, text, &gap, rest) {
                    return Some((text, gap));
                }
            }
        }
        None
    }

    fn fits(&self, slot: &Slot<'_>, text: &str, gap: &str, rest: &Rest<'_>) -> bool {
        // The token before it is not known yet. A line break stands in, so that only the first is at the start of the text.
        let before = if slot.is_first { "" } else { "\n" };
        let all = format!("{before}{text}{gap}{}", rest.window);
        let stands = |spelling: &Spelling, at: usize, length: usize| {
            let terminal = Some(spelling.terminal);
            self.lexeme_at(&all, at, spelling.mode, terminal) == (terminal, at + length)
        };
        let (end, next_start) = (before.len() + text.len(), before.len() + text.len() + gap.len());
        let next = rest.first.map(|(next, _)| next);
        let is_skipped = || {
            let mode = next.unwrap_or(slot.spelling).mode;
            self.lexeme_at(&all, end, mode, next.map(|next| next.terminal)) == (None, next_start)
        };
        stands(slot.spelling, before.len(), text.len())
            && (gap.is_empty() || !slot.line_break.is_empty() || is_skipped())
            && rest.first.is_none_or(|(next, length)| stands(next, next_start, length))
    }
}

/// A token that has yet to get its text.
struct Slot<'a> {
    spelling: &'a Spelling,
    is_first: bool,
    /// The layout that must follow it, if any.
    line_break: &'a str,
}

/// What has been spelt after such a token.
struct Rest<'a> {
    /// As much of its start as a look-ahead can see.
    window: String,
    /// Its first token, and that token's length.
    first: Option<(&'a Spelling, usize)>,
}

/// A parser that takes one terminal at most.
struct Wanting(Option<usize>);

impl Ask for Wanting {
    fn ask(&self, terminals: &[usize]) -> Answer {
        if terminals.last().copied() == self.0 { Answer::Takes } else { Answer::Rejects }
    }
}
