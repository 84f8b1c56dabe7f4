//! Keeps keywords out of the automaton wherever an identifier pattern already matches them.

use std::collections::HashMap;

use super::dfa::Dfa;
use super::fault::Fault;
use super::lexicon::{Lexeme, LexemeInfo, Lexicon, Presence, Spelling};
use super::pattern::Pattern;
use super::regex::Facts;
use crate::vectors::{CollectVec, Order};

/// The runtime counts on this when it reuses the outcome of a long scan.
const LONGEST: usize = 64;

/// Whether a lexeme is a literal that may be looked up.
pub fn is_word(lexicon: &Lexicon, lexeme: Lexeme) -> bool {
    let info = &lexicon.lexemes[lexeme];
    let wordy = |text: &str| text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    let Spelling::Literal(text) = &info.spelling else { return false };
    // The lookup gives one answer, and two tokens of one text are both needed if the parser chooses between them.
    let is_rival = |(index, other): (usize, &LexemeInfo)| {
        Lexeme(index) != lexeme
            && other.mode == info.mode
            && (other.presence != Presence::default() || info.presence != Presence::default())
            && matches!(&other.spelling, Spelling::Literal(its) if its.eq_ignore_ascii_case(text))
    };
    info.plain
        && (2..=LONGEST).contains(&text.len())
        && wordy(text)
        && !lexicon.lexemes.iter().enumerate().any(is_rival)
}

/// A word as the lookup sees it.
pub fn key(lexicon: &Lexicon, word: Lexeme) -> String {
    let (Spelling::Literal(text) | Spelling::Pattern(text)) = &lexicon.lexemes[word].spelling;
    if lexicon.ignore_case { text.to_ascii_lowercase() } else { text.clone() }
}

/// The words, by how the lexer finds them. Beside `[a-z]+`, `"while"` is a keyword and `"utf8"` is a stray.
pub struct Partition {
    /// A pattern, their host, matches these, so they can be looked up after it has.
    pub keywords: Vec<Lexeme>,
    /// These have no host, and must join the automaton.
    pub strays: Vec<Lexeme>,
    /// For each lexeme, whether it is a host.
    pub hosts: Vec<bool>,
}

pub fn partition(
    lexicon: &Lexicon,
    dfa: &Dfa,
    patterns: &[(Lexeme, Pattern)],
    words: Vec<Lexeme>,
    faults: &mut Vec<Fault>,
) -> Partition {
    // A pattern with few matches might lose them all to keywords, and only the automaton would show that.
    let mut may_host = vec![false; lexicon.lexemes.len()];
    for (lexeme, pattern) in patterns {
        may_host[*lexeme] = lexicon.lexemes[*lexeme].plain && pattern.whole.facts.longest == Facts::UNBOUNDED;
    }
    let mut keywords = Vec::new();
    let mut strays = Vec::new();
    let mut hosts = vec![false; lexicon.lexemes.len()];
    let mut taken = HashMap::new();
    for word in words {
        let mode = lexicon.lexemes[word].mode;
        let text = key(lexicon, word);
        // While a look-ahead is pending, nothing is known to match all of the word, and so it has no host.
        let host = |state: usize| {
            dfa.states[state].matches.first().filter(|it| it.back == 0 && may_host[it.lexeme]).map(|it| it.lexeme)
        };
        let found: Option<Vec<Lexeme>> = ends(dfa, mode, &text, lexicon.ignore_case).into_iter().map(host).collect();
        let winner = *taken.entry((mode, text.clone())).or_insert(word);
        match found {
            _ if winner != word => faults.push(Fault::NeverWins { loser: word, winner, text }),
            Some(found) => {
                for host in found {
                    hosts[host] = true;
                }
                keywords.push(word);
            }
            None => strays.push(word),
        }
    }
    Partition { keywords, strays, hosts }
}

/// The states to which the spellings of a word lead.
fn ends(dfa: &Dfa, mode: usize, word: &str, ignore_case: bool) -> Vec<usize> {
    word.bytes().fold(dfa.starts_of(mode), |states, letter| {
        let other = if ignore_case { letter.to_ascii_uppercase() } else { letter };
        let classes = [letter, other].map(|case| dfa.classes.of(case.into()));
        let mut next = states.iter().flat_map(|&it| classes.map(|class| dfa.states[it].moves[class])).collect_vec();
        next.order();
        next.dedup();
        next
    })
}
