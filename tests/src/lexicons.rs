//! Random sets of tokens, and a longest-match lexer made of `regex-automata` as their oracle.

use gramlet_analysis::lexer::{Definition, Lexeme, LexemeInfo, Lexicon, Spelling};
use regex_automata::hybrid::LazyStateID;
use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::nfa::thompson;
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};

use crate::random::Random;
use crate::texts;

/// Letters of one to four bytes, in both cases, and some that no pattern names.
const LETTERS: [&str; 18] =
    ["a", "a", "b", "b", "c", "A", "B", "0", "1", "_", "-", "*", " ", "\n", "é", "É", "→", "😀"];
const CLASSES: [&str; 9] = ["[ab]", "[a-c]", "[a-zA-Z_]", "[0-9]", "[^a]", "[^*\\n]", ".", "[ -~]", "(?i:ab)"];
const UNICODE_CLASSES: [&str; 5] = ["[a-cé]", "[é-😀]", "[^é]", "\\p{Ll}", "\\s"];
const BYTE_CLASSES: [&str; 3] = ["[\\x80-\\xFF]", "\\xC3", "(?u:[é-→])"];
/// Shapes that real languages have, and for which a scanner may have a path of its own.
const CLASSICS: [&str; 7] = [
    "[a-zA-Z_][a-zA-Z0-9_]*",
    "[a-c]+",
    "[0-9]+(-[0-9]+)?",
    "[ \\n]+",
    "\\*([^*-]|-.)*\\*",
    "--[^\\n]*",
    "-\\*([^*]|\\*+[^*-])*\\*+-",
];

/// A few tokens in one mode. Any of them may have a fault.
pub fn any(random: &mut Random) -> Lexicon {
    let bytes = random.chance(20);
    let ignore_case = random.chance(25);
    let count = random.within(1..=7);
    let lexeme = |_| {
        let spelling = match random.below(10) {
            0 | 1 => Spelling::Literal(word(random, &LETTERS, 3)),
            2 | 3 => Spelling::Literal(word(random, &LETTERS[..10], 10)),
            4 | 5 => Spelling::Pattern((*random.pick(&CLASSICS)).to_owned()),
            _ => Spelling::Pattern(pattern(random, 3, if bytes { &BYTE_CLASSES } else { &UNICODE_CLASSES })),
        };
        LexemeInfo { spelling, mode: 0, plain: true, presence: Default::default() }
    };
    Lexicon { lexemes: (0..count).map(lexeme).collect(), modes: 1, bytes, ignore_case, ..Lexicon::default() }
}

/// The `pattern` declarations of a lexicon.
pub fn parts(lexicon: &Lexicon) -> String {
    let declaration = |(name, definition): &(String, Definition)| match (definition, lexicon.spelling(*definition)) {
        (Definition::Part(_), Spelling::Pattern(text)) => Some(format!("pattern {name} = r\"{text}\";\n")),
        _ => None,
    };
    lexicon.names.iter().filter_map(declaration).collect()
}

/// A text made of single letters, runs of one letter, and damaged or whole `words`.
pub fn text(random: &mut Random, words: &[String]) -> String {
    let mut text = String::new();
    for _ in 0..random.within(1..=6) {
        match random.below(8) {
            0 | 1 => text += *random.pick(&LETTERS),
            2 => text += &random.pick(&LETTERS).repeat(random.within(2..=40)),
            3 => text += &random.pick(words).to_uppercase(),
            4 => {
                let mut letters: Vec<char> = random.pick(words).chars().collect();
                texts::mutate(&mut letters, &['a', 'b', '0', 'é', '\0'], random);
                text.extend(letters);
            }
            _ => text += random.pick::<String>(words),
        }
    }
    text
}

fn word(random: &mut Random, letters: &[&str], longest: usize) -> String {
    (0..random.within(1..=longest)).map(|_| *random.pick(letters)).collect()
}

fn pattern(random: &mut Random, depth: usize, wide: &[&str]) -> String {
    let part = |random: &mut Random| pattern(random, depth - 1, wide);
    match random.below(if depth == 0 { 4 } else { 10 }) {
        0 | 1 => escape(&word(random, &LETTERS, 2), false),
        2 => (*random.pick(&CLASSES)).to_owned(),
        3 => (*random.pick(wide)).to_owned(),
        4..=6 => format!("{}{}", part(random), part(random)),
        7 => format!("({}|{})", part(random), part(random)),
        _ => format!("({}){}", part(random), random.pick(&["*", "+", "+", "?", "{2}", "{1,3}", "{2,}"])),
    }
}

/// A pattern that matches just this text.
pub fn escape(text: &str, any_case: bool) -> String {
    let letter = |letter: char| match letter {
        _ if any_case && letter.is_alphabetic() => format!("(?:{}|{})", letter.to_lowercase(), letter.to_uppercase()),
        '*' | '\n' => format!("\\x{:02X}", u32::from(letter)),
        _ => letter.to_string(),
    };
    text.chars().map(letter).collect()
}

/// What the oracle finds at the start of a text.
#[derive(Debug, PartialEq, Eq)]
pub enum Found {
    /// The winner, and the length of its match.
    Token(Lexeme, usize),
    Nothing,
}

pub struct Oracle {
    dfa: DFA,
    cache: Cache,
    literals: Vec<bool>,
}

impl Oracle {
    pub fn new(lexicon: &Lexicon) -> Self {
        let pattern = |info: &LexemeInfo| match &info.spelling {
            Spelling::Literal(text) => escape(text, lexicon.ignore_case),
            Spelling::Pattern(pattern) => pattern.clone(),
        };
        let dfa = DFA::builder()
            .configure(DFA::config().match_kind(MatchKind::All))
            .syntax(syntax::Config::new().unicode(!lexicon.bytes).utf8(!lexicon.bytes))
            .thompson(thompson::Config::new().utf8(false))
            .build_many(&lexicon.lexemes.iter().map(pattern).collect::<Vec<String>>())
            .expect("valid patterns");
        let literals = lexicon.lexemes.iter().map(|info| matches!(info.spelling, Spelling::Literal(_)));
        Self { cache: dfa.create_cache(), dfa, literals: literals.collect() }
    }

    /// The longest match. On a tie a literal beats a pattern, and an earlier pattern beats a later one.
    pub fn first(&mut self, text: &[u8]) -> Found {
        let mut longest = None;
        self.walk(text, |length, matches| {
            longest = matches.first().map(|&winner| Found::Token(winner, length)).or(longest.take());
        });
        longest.unwrap_or(Found::Nothing)
    }

    /// Whether a text is the start of some longer match.
    pub fn could_go_on(&mut self, text: &[u8]) -> bool {
        // A state that has matched stays alive for one more byte, so two are added: the first of a character, and any.
        let Some(state) = self.walk(text, |_, _| {}) else { return false };
        (0..=255).any(|first| {
            let next = self.dfa.next_state(&mut self.cache, state, first).expect("a state");
            !next.is_dead()
                && (0..=255).any(|byte| !self.dfa.next_state(&mut self.cache, next, byte).expect("a state").is_dead())
        })
    }

    /// The lexemes that match all of a text, the winner first.
    pub fn matches(&mut self, text: &[u8]) -> Vec<Lexeme> {
        let mut whole = Vec::new();
        self.walk(text, |length, matches| whole = if length == text.len() { matches } else { Vec::new() });
        whole
    }

    /// Reports the matches of each prefix, and gives the state after the text, unless that is dead.
    fn walk(&mut self, text: &[u8], mut report: impl FnMut(usize, Vec<Lexeme>)) -> Option<LazyStateID> {
        let dfa = &self.dfa;
        let cache = &mut self.cache;
        let mut state = dfa.start_state_forward(cache, &Input::new(text).anchored(Anchored::Yes)).expect("a state");
        for length in 0..=text.len() {
            let end = dfa.next_eoi_state(cache, state).expect("a state");
            let count = if end.is_match() { dfa.match_len(cache, end) } else { 0 };
            let mut matches: Vec<Lexeme> =
                (0..count).map(|index| Lexeme(dfa.match_pattern(cache, end, index).as_usize())).collect();
            matches.sort_by_key(|&lexeme| (!self.literals[lexeme], lexeme));
            report(length, matches);
            if let Some(&byte) = text.get(length) {
                state = dfa.next_state(cache, state, byte).expect("a state");
            }
            if state.is_dead() {
                return None;
            }
        }
        Some(state)
    }
}
