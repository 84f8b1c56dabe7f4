//! Writes a row of terminals as a text that is lexed as that row.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use gramlet_core::lexer::{Match, Position};
use gramlet_core::question::{Answer, Ask};
use gramlet_core::text::{Span, Text};
use gramlet_tables::{END, FIRST_OWN, INVALID, Layout};

use super::language::Language;
use super::random::Random;
use super::walk::{distances, walk};
use crate::features::modes;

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
        let Language { tables, outline, .. } = language;
        let mut this = Self { language, as_text, spellings: alloc::vec![Vec::new(); tables.terminals.len()] };
        let Some(lexer) = &tables.lexer else { return this };
        let matched = lexer.lexemes.iter().filter_map(|lexeme| Some((lexeme.terminal?, lexeme.mode, lexeme.extend)));
        for (terminal, mode, extend) in
            matched.chain(lexer.keywords.words.iter().map(|keyword| (keyword.terminal, keyword.mode, None)))
        {
            let terminal = terminal as usize;
            let mode = mode as usize;
            let samples = |given: bool| {
                outline.samples.iter().filter(move |it| (it.terminal as usize, it.given) == (terminal, given))
            };
            let mut texts: Vec<String> = tables.terminal(terminal).literal.into_iter().map(String::from).collect();
            texts.extend(samples(true).map(|sample| sample.text.into()));
            if texts.is_empty() {
                let distances = distances(lexer, terminal);
                texts.extend((0..WALKS).filter_map(|_| walk(lexer, &distances, terminal, mode, random)));
                texts.extend(samples(false).map(|sample| sample.text.into()));
            }
            let mut separators = [' ', '\t', '\n'].into_iter().chain('!'..='~');
            let separator = separators.find(|it| this.lexeme_at(&format!("{it}a"), 0, mode, None) == (None, 1));
            let twin = tables.context.as_ref().and_then(|context| context.twin(terminal));
            for (terminal, separator) in twin.map(|twin| (twin, None)).into_iter().chain([(terminal, separator)]) {
                let mut texts = texts.clone();
                if lexer.assertions.is_none() || extend.is_some() {
                    texts.retain(|text| this.lexeme_at(text, 0, mode, Some(terminal)) == (Some(terminal), text.len()));
                }
                if !texts.is_empty() {
                    this.spellings[terminal].push(Spelling { terminal, mode, separator, texts });
                }
            }
        }
        this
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
        let mut modes = Vec::new();
        let spelling = |&terminal: &usize| {
            let all = &self.spellings[terminal];
            let found = all.iter().find(|it| it.mode == modes.last().copied().unwrap_or(0)).or(all.first());
            let change = self.language.tables.terminal(terminal).change;
            if change.pop {
                modes.pop();
            }
            modes.extend(change.push.map(usize::from));
            found
        };
        terminals.iter().filter(|&&it| !self.language.tables.is_layout(it)).filter_map(spelling).collect()
    }

    /// With look-ahead and anchors, a token must fit its neighbours. So this goes from the last token to the first, and
    /// chooses each text, and the gap after it, once all that it can look at is known.
    fn spell_backwards(&self, spellings: &[&Spelling], breaks: &[String], random: &mut Random) -> String {
        let mut pieces = Vec::new();
        // The start of what has been spelt so far, and the length of its first token.
        let mut window = String::new();
        let mut length = 0;
        for (index, &spelling) in spellings.iter().enumerate().rev() {
            let next = spellings.get(index + 1).copied();
            let after = next.unwrap_or(spelling);
            let gaps = if next.is_some() { [after.separator, None] } else { [None, after.separator] };
            let forced = Some(&breaks[index + 1]).filter(|it| !it.is_empty());
            let gaps = gaps.into_iter().chain([Some('\n')]).map(String::from_iter);
            let gaps = gaps.map(|gap| forced.cloned().unwrap_or(gap));
            let fits = |text: &str, gap: &str, before: &str| {
                let all = format!("{before}{text}{gap}{window}");
                let stands = |spelling: &Spelling, at: usize, length: usize| {
                    let terminal = Some(spelling.terminal);
                    self.lexeme_at(&all, at, spelling.mode, terminal) == (terminal, at + length)
                };
                let end = before.len() + text.len();
                let resume = end + gap.len();
                stands(spelling, before.len(), text.len())
                    && (gap.is_empty()
                        || forced.is_some()
                        || self.lexeme_at(&all, end, after.mode, next.map(|it| it.terminal)) == (None, resume))
                    && next.is_none_or(|next| stands(next, resume, length))
            };
            let before = if index == 0 { "" } else { "\n" };
            let mut texts = (0..FITTINGS).map(|_| spelling.text(random));
            let fitting = texts.find_map(|text| Some((text, gaps.clone().find(|gap| fits(text, gap, before))?)));
            // A sentence with a token that does not fit is not accepted, and another is tried.
            let (text, gap) = fitting.unwrap_or_default();
            let seen = window.char_indices().map(|(at, _)| at).find(|&at| at >= WINDOW).unwrap_or(window.len());
            window = format!("{text}{gap}{}", &window[..seen]);
            length = text.len();
            pieces.push(format!("{text}{gap}"));
        }
        breaks[..1].iter().cloned().chain(pieces.into_iter().rev()).collect()
    }
}

/// A parser that takes one terminal at most.
struct Wanting(Option<usize>);

impl Ask for Wanting {
    fn ask(&self, terminals: &[usize]) -> Answer {
        if terminals.last().copied() == self.0 { Answer::Takes } else { Answer::Rejects }
    }
}
