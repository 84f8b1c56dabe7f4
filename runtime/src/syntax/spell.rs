//! Random texts for terminals, found by walking the lexer's automaton.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use gramlet_tables::{FIRST_OWN, Lexer};

use super::language::Language;
use super::random::Random;
use crate::lexer::{Automaton, Scanner};
use crate::text::Text;

/// How many walks are made for each pattern.
const WALKS: usize = 24;
/// A walk that has grown this long heads for the nearest match.
const WANDER: usize = 6;

pub(super) struct Speller {
    /// For each terminal: the skipped text that may stand before it, and texts that are lexed as it.
    spellings: Vec<(Option<char>, Vec<String>)>,
}

impl Speller {
    pub fn new(language: Language, as_text: fn(&str) -> Text<'_>, random: &mut Random) -> Self {
        let Language { tables, outline, .. } = language;
        let mut spellings = alloc::vec![(None, Vec::new()); tables.terminals.len()];
        let Some(lexer) = &tables.lexer else { return Self { spellings } };
        let lexes = |text: &str, mode: usize, terminal: Option<usize>, length: usize| {
            Scanner::new(tables, language.code, as_text(text)).first_lexeme(mode, terminal) == (terminal, length)
        };
        let matched = lexer.lexemes.iter().filter_map(|lexeme| Some((lexeme.terminal?, lexeme.mode)));
        for (terminal, mode) in
            matched.chain(lexer.keywords.words.iter().map(|keyword| (keyword.terminal, keyword.mode)))
        {
            let terminal = terminal as usize;
            let mode = mode as usize;
            let samples = |given: bool| {
                outline.samples.iter().filter(move |it| (it.terminal as usize, it.given) == (terminal, given))
            };
            let mut texts: Vec<String> = tables.terminals[terminal].literal.into_iter().map(String::from).collect();
            texts.extend(samples(true).map(|sample| sample.text.into()));
            if texts.is_empty() {
                let distances = distances(lexer, terminal);
                texts.extend((0..WALKS).filter_map(|_| walk(lexer, &distances, mode, random)));
                texts.extend(samples(false).map(|sample| sample.text.into()));
            }
            let lexed_as = |terminal: usize| {
                texts.iter().filter(|text| lexes(text, mode, Some(terminal), text.len())).cloned().collect()
            };
            if let Some(twin) = tables.context.as_ref().and_then(|context| context.twin(terminal)) {
                spellings[twin] = (None, lexed_as(twin));
            }
            let mut separators = [' ', '\t', '\n'].into_iter().chain('!'..='~');
            spellings[terminal] =
                (separators.find(|separator| lexes(&format!("{separator}a"), mode, None, 1)), lexed_as(terminal));
        }
        Self { spellings }
    }

    pub fn can_spell(&self, terminal: usize) -> bool {
        terminal >= FIRST_OWN && !self.spellings[terminal].1.is_empty()
    }

    pub fn spell(&self, terminals: &[usize], random: &mut Random) -> String {
        let mut sentence = String::new();
        for (separator, texts) in terminals.iter().map(|&terminal| &self.spellings[terminal]) {
            sentence.extend(separator.filter(|_| !sentence.is_empty()));
            sentence.extend(texts.get(random.below(texts.len().max(1))).map(String::as_str));
        }
        sentence
    }
}

/// Each printable ASCII character, with the state that it leads to.
fn moves(lexer: &'static Lexer, state: usize) -> impl Iterator<Item = (char, usize)> {
    (' '..='~').map(move |letter| (letter, Automaton(lexer).after(state, letter as u8)))
}

/// For each state, the fewest such characters that lead to a match of the terminal.
fn distances(lexer: &'static Lexer, terminal: usize) -> Vec<usize> {
    let is_match =
        |state: usize| lexer.candidates(state).any(|lexeme| lexer.lexemes[lexeme].terminal == Some(terminal as u16));
    let mut distances: Vec<usize> =
        (0..lexer.matches.len()).map(|it| if is_match(it) { 0 } else { usize::MAX }).collect();
    let mut changed = true;
    while core::mem::take(&mut changed) {
        for state in (0..distances.len()).rev() {
            let through =
                moves(lexer, state).fold(usize::MAX, |best, (_, next)| best.min(distances[next].saturating_add(1)));
            changed |= through < distances[state];
            distances[state] = distances[state].min(through);
        }
    }
    distances
}

fn walk(lexer: &'static Lexer, distances: &[usize], mode: usize, random: &mut Random) -> Option<String> {
    let mut text = String::new();
    let mut state = Lexer::start(mode);
    while distances[state] != 0 || random.below(3) != 0 {
        let bound = if random.below(WANDER) >= text.len() { usize::MAX } else { distances[state] };
        let options: Vec<(char, usize)> = moves(lexer, state).filter(|&(_, next)| distances[next] < bound).collect();
        let Some((letter, next)) = random.pick(&options) else { break };
        text.push(letter);
        state = next;
    }
    (distances[state] == 0).then_some(text)
}
