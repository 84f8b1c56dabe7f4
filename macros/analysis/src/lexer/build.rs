//! Builds the lexer, and finds a sample text for each lexeme or else the reason that it has none.

use super::dfa::Dfa;
use super::fault::{Fault, PatternFault};
use super::keywords::{self, Partition};
use super::lexicon::{Definition, Lexeme, LexemeInfo, Lexicon, Spelling};
use super::pattern::{Pattern, Reader};
use super::threads::Match;
use crate::vectors::CollectVec;

#[derive(Debug)]
pub struct Lexer {
    pub dfa: Dfa,
    /// The literals that are looked up, not matched.
    pub keywords: Vec<Lexeme>,
    /// For each lexeme, whether a keyword can hide among its matches.
    pub hosts: Vec<bool>,
    /// For each lexeme, a short text that is lexed as it. Bytes that are not UTF-8 appear as U+FFFD.
    pub samples: Vec<String>,
}

pub fn build(lexicon: &Lexicon) -> Result<Lexer, Vec<Fault>> {
    let mut reader = Reader::new(lexicon);
    for part in 0..lexicon.parts.len() {
        reader.definition(Definition::Part(part));
    }
    let mut patterns = Vec::new();
    let mut words = Vec::new();
    for lexeme in (0..lexicon.lexemes.len()).map(Lexeme) {
        if keywords::is_word(lexicon, lexeme) {
            words.push(lexeme);
        } else {
            patterns.extend(reader.lexeme(lexeme).map(|pattern| (lexeme, pattern)));
        }
    }
    let mut faults = reader.faults;
    match automaton(lexicon, patterns, words, &mut faults) {
        Ok(lexer) if faults.is_empty() => return Ok(lexer),
        Ok(_) => {}
        Err(largest) => faults.push(Fault::TooLarge(largest)),
    }
    Err(faults)
}

/// Whether a lexeme, on its own, matches all of a text.
pub fn matches(lexicon: &Lexicon, lexeme: Lexeme, text: &str) -> bool {
    let Some(pattern) = Reader::new(lexicon).lexeme(lexeme) else { return false };
    Dfa::new(lexicon, &[(lexeme, pattern)])
        .is_ok_and(|dfa| !dfa.matches_of(lexicon.lexemes[lexeme].mode, text).is_empty())
}

fn automaton(
    lexicon: &Lexicon,
    mut patterns: Vec<(Lexeme, Pattern)>,
    words: Vec<Lexeme>,
    faults: &mut Vec<Fault>,
) -> Result<Lexer, Lexeme> {
    let mut dfa = Dfa::new(lexicon, &patterns)?;
    let Partition { mut keywords, mut strays, hosts } = keywords::partition(lexicon, &dfa, &patterns, words, faults);
    let Witnesses { wins, mut losses } = loop {
        if !strays.is_empty() {
            patterns.extend(strays.drain(..).filter_map(|word| Some((word, Reader::new(lexicon).lexeme(word)?))));
            dfa = Dfa::new(lexicon, &patterns)?;
        }
        // A keyword that takes its host's sample joins the automaton, which then finds the host another.
        let witnesses = Witnesses::new(lexicon, &dfa);
        let samples = witnesses.wins.iter().zip(&hosts).filter_map(|(text, &host)| text.as_ref().filter(|_| host));
        let samples = samples.collect_vec();
        let takes =
            |word: &mut Lexeme| samples.iter().any(|it| it.eq_ignore_ascii_case(&keywords::key(lexicon, *word)));
        strays.extend(keywords.extract_if(.., takes));
        if strays.is_empty() {
            break witnesses;
        }
    };
    for &(loser, _) in patterns.iter().filter(|(lexeme, _)| wins[*lexeme].is_none()) {
        faults.push(losses[loser].take().unwrap_or(Fault::Pattern(loser, PatternFault::NeverHolds)));
    }
    let sample = |(info, found): (&LexemeInfo, Option<String>)| match &info.spelling {
        Spelling::Literal(text) => text.clone(),
        Spelling::Pattern(_) => found.unwrap_or_default(),
    };
    Ok(Lexer { dfa, keywords, hosts, samples: lexicon.lexemes.iter().zip(wins).map(sample).collect_vec() })
}

/// For each lexeme of an automaton, a shortest text that it wins, and one that it loses to another.
struct Witnesses {
    wins: Vec<Option<String>>,
    losses: Vec<Option<Fault>>,
}

impl Witnesses {
    fn new(lexicon: &Lexicon, dfa: &Dfa) -> Self {
        let count = lexicon.lexemes.len();
        let mut this = Self { wins: vec![None; count], losses: (0..count).map(|_| None).collect_vec() };
        // The text, without the characters that were only looked at.
        let shown = |text: &str, back: usize| {
            let units = text.chars().take(text.chars().count() - back);
            match lexicon.bytes {
                true => String::from_utf8_lossy(&units.map(|unit| unit as u8).collect_vec()).into_owned(),
                false => units.collect(),
            }
        };
        // The texts that a lexeme wins only where others are left out make worse samples.
        let mut chances = vec![None; count];
        for (state, text) in dfa.shortest_texts() {
            let Some(first) = dfa.states[state].matches.first() else { continue };
            let mut hider = None;
            for &found in &dfa.states[state].matches {
                let Match { lexeme: loser, back } = found;
                let presence = lexicon.lexemes[loser].presence;
                let loss = |Match { lexeme: winner, back: its_back }: Match| match its_back == back {
                    true => Fault::NeverWins { loser, winner, text: shown(&text, back) },
                    false => Fault::AlwaysShorter { loser, winner, text: shown(&text, its_back) },
                };
                match hider.filter(|_| !presence.touches) {
                    Some(hider) => _ = this.losses[loser].get_or_insert_with(|| loss(hider)),
                    None => _ = chances[loser].get_or_insert_with(|| shown(&text, back)),
                }
                hider = hider.or((!presence.is_contextual).then_some(found));
            }
            this.wins[first.lexeme].get_or_insert_with(|| shown(&text, first.back));
        }
        for (win, chance) in this.wins.iter_mut().zip(chances) {
            *win = win.take().or(chance);
        }
        this
    }
}
