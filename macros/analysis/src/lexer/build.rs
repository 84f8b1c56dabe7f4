//! Builds the lexer, and finds a sample text for each lexeme or else the reason that it has none.

use regex_syntax::hir::Hir;

use super::dfa::Dfa;
use super::fault::Fault;
use super::keywords::{self, Partition};
use super::lexicon::{Lexeme, LexemeInfo, Lexicon, Spelling};
use super::pattern;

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
    let mut faults = Vec::new();
    let mut patterns = Vec::new();
    let mut words = Vec::new();
    for lexeme in (0..lexicon.lexemes.len()).map(Lexeme) {
        if keywords::is_word(lexicon, lexeme) {
            words.push(lexeme);
            continue;
        }
        match pattern::read(lexicon, lexeme) {
            Ok(hir) => patterns.push((lexeme, hir)),
            Err(fault) => faults.push(Fault::Pattern(lexeme, fault)),
        }
    }
    match automaton(lexicon, patterns, words, &mut faults) {
        Ok(lexer) if faults.is_empty() => return Ok(lexer),
        Ok(_) => {}
        Err(largest) => faults.push(Fault::TooLarge(largest)),
    }
    Err(faults)
}

/// Whether a lexeme, on its own, matches all of a text.
pub fn matches(lexicon: &Lexicon, lexeme: Lexeme, text: &str) -> bool {
    let Ok(hir) = pattern::read(lexicon, lexeme) else { return false };
    let Ok(dfa) = Dfa::new(lexicon, &[(lexeme, hir)]) else { return false };
    let states = dfa.walk(Dfa::start(lexicon.lexemes[lexeme].mode), text);
    states.last().is_some_and(|&state| !dfa.states[state].matches.is_empty())
}

fn automaton(
    lexicon: &Lexicon,
    mut patterns: Vec<(Lexeme, Hir)>,
    words: Vec<Lexeme>,
    faults: &mut Vec<Fault>,
) -> Result<Lexer, Lexeme> {
    let mut dfa = Dfa::new(lexicon, &patterns)?;
    let Partition { mut keywords, mut strays, hosts } = keywords::partition(lexicon, &dfa, &patterns, words, faults);
    let Witnesses { wins, mut losses } = loop {
        if !strays.is_empty() {
            patterns.extend(strays.drain(..).filter_map(|word| Some((word, pattern::read(lexicon, word).ok()?))));
            dfa = Dfa::new(lexicon, &patterns)?;
        }
        // A keyword that takes its host's sample joins the automaton, which then finds the host another.
        let witnesses = Witnesses::new(lexicon, &dfa);
        let samples = witnesses.wins.iter().zip(&hosts).filter_map(|(text, &host)| text.as_ref().filter(|_| host));
        let samples: Vec<&String> = samples.collect();
        let takes =
            |word: &mut Lexeme| samples.iter().any(|it| it.eq_ignore_ascii_case(&keywords::key(lexicon, *word)));
        strays.extend(keywords.extract_if(.., takes));
        if strays.is_empty() {
            break witnesses;
        }
    };
    for &(loser, _) in patterns.iter().filter(|(lexeme, _)| wins[*lexeme].is_none()) {
        faults.extend(losses[loser].take().map(|(winner, text)| Fault::NeverWins { loser, winner, text }));
    }
    let sample = |(info, found): (&LexemeInfo, Option<String>)| match &info.spelling {
        Spelling::Literal(text) => text.clone(),
        Spelling::Pattern(_) => found.unwrap_or_default(),
    };
    Ok(Lexer { dfa, keywords, hosts, samples: lexicon.lexemes.iter().zip(wins).map(sample).collect() })
}

/// For each lexeme of an automaton, a shortest text that it wins, and one that it loses to another.
struct Witnesses {
    wins: Vec<Option<String>>,
    losses: Vec<Option<(Lexeme, String)>>,
}

impl Witnesses {
    fn new(lexicon: &Lexicon, dfa: &Dfa) -> Self {
        let count = lexicon.lexemes.len();
        let mut this = Self { wins: vec![None; count], losses: vec![None; count] };
        // The texts that a lexeme wins only where others are left out make worse samples.
        let mut chances = vec![None; count];
        for (state, mut text) in dfa.shortest_texts() {
            let Some(&winner) = dfa.states[state].matches.first() else { continue };
            if lexicon.bytes {
                text = String::from_utf8_lossy(&text.chars().map(|unit| unit as u8).collect::<Vec<u8>>()).into_owned();
            }
            let mut hider = None;
            for &lexeme in &dfa.states[state].matches {
                let presence = lexicon.lexemes[lexeme].presence;
                match hider.filter(|_| !presence.touches) {
                    Some(hider) => _ = this.losses[lexeme].get_or_insert_with(|| (hider, text.clone())),
                    None => _ = chances[lexeme].get_or_insert_with(|| text.clone()),
                }
                hider = hider.or((!presence.is_contextual).then_some(lexeme));
            }
            this.wins[winner].get_or_insert(text);
        }
        this.wins.iter_mut().zip(chances).for_each(|(win, chance)| *win = win.take().or(chance));
        this
    }
}
