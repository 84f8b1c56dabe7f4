//! The lexer's automaton.
//!
//! ```text
//! pattern -> nfa -> classes -> dfa -> keywords -> pack
//! ```
//!
//! It runs over classes of characters, not UTF-8 bytes, so a Unicode identifier costs as few states as an ASCII one.
//! A keyword that some pattern also matches stays out of the automaton, and is looked up after that pattern has matched.

mod classes;
mod dfa;
mod keywords;
mod nfa;
mod pack;
mod pattern;

pub use classes::Classes;
pub use dfa::{Dfa, DfaState};
pub use pack::{ByteMove, Packed};
pub use pattern::PatternFault;

use crate::index;
use regex_syntax::hir::Hir;

index! {
    /// A token or a skip, as one mode declares it.
    Lexeme
}

#[derive(Clone, Debug)]
pub enum Spelling {
    Literal(String),
    /// In the `regex` crate's syntax.
    Pattern(String),
}

#[derive(Clone, Debug)]
pub struct LexemeInfo {
    pub spelling: Spelling,
    pub mode: usize,
    /// Whether it is a token that neither changes the mode nor has its match extended.
    pub plain: bool,
}

#[derive(Clone, Debug)]
pub struct Lexicon {
    /// In the order of declaration.
    pub lexemes: Vec<LexemeInfo>,
    pub modes: usize,
    pub bytes: bool,
    pub ignore_case: bool,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Fault {
    Pattern(Lexeme, PatternFault),
    /// This lexeme adds the most to an automaton that is past one of the limits.
    TooLarge(Lexeme),
    /// Every text that `loser` matches goes to another lexeme; `text` goes to `winner`.
    NeverWins {
        loser: Lexeme,
        winner: Lexeme,
        text: String,
    },
}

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
        if keywords::is_word(&lexicon.lexemes[lexeme]) {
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

fn automaton(
    lexicon: &Lexicon,
    mut patterns: Vec<(Lexeme, Hir)>,
    words: Vec<Lexeme>,
    faults: &mut Vec<Fault>,
) -> Result<Lexer, Lexeme> {
    let mut dfa = Dfa::new(lexicon, &patterns)?;
    let (mut keywords, hosts, mut strays) = keywords::place(lexicon, &dfa, &patterns, words, faults);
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
        for (state, mut text) in dfa.shortest_texts() {
            let Some((&winner, losers)) = dfa.states[state].matches.split_first() else { continue };
            if lexicon.bytes {
                text = String::from_utf8_lossy(&text.chars().map(|unit| unit as u8).collect::<Vec<u8>>()).into_owned();
            }
            losers.iter().for_each(|&loser| _ = this.losses[loser].get_or_insert_with(|| (winner, text.clone())));
            this.wins[winner].get_or_insert(text);
        }
        this
    }
}
