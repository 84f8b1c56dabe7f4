//! Random grammars whose tokens overlap and depend on the parser, and an oracle that picks each token by the manual's
//! rule. It asks Earley's recogniser what may come next, and tries every token at every length.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::LazyLock;

use gramlet::{Error, ErrorKind, Syntax};
use gramlet_analysis::Algorithm;
use gramlet_analysis::grammar::{Grammar, Production, Reach, Symbol, Terminal};
use regex_automata::meta::Regex;

use crate::earley::Chart;
use crate::random::Random;
use crate::{grammars, texts};

/// How a token is written, and some of its texts. A literal has just one.
const SPELLINGS: [(&str, &[&str]); 14] = [
    ("a", &["a"]),
    ("ab", &["ab"]),
    ("abb", &["abb"]),
    ("<", &["<"]),
    ("<<", &["<<"]),
    ("\n", &["\n"]),
    (" ", &[" "]),
    ("[ab]+", &["a", "ab", "bab"]),
    ("[ab1]+", &["1", "ab", "a1"]),
    ("1+", &["1", "11"]),
    ("<+", &["<", "<<<"]),
    ("[^<]+", &["a b", "1", " "]),
    ("<[ab ]*1", &["<1", "<a b1"]),
    (r"[ \n]", &[" ", "\n"]),
];
const SKIP: usize = 13;

static REGEXES: LazyLock<Vec<Regex>> =
    LazyLock::new(|| SPELLINGS.iter().map(|it| Regex::new(&format!(r"\A(?:{})\z", it.0)).unwrap()).collect());

/// A token, or a skip.
struct Lexeme {
    /// `None` for the skip.
    name: Option<String>,
    spelling: usize,
    is_listed: bool,
}

impl Lexeme {
    fn is_literal(&self) -> bool {
        SPELLINGS[self.spelling].1.len() == 1
    }
}

pub struct Overlapping {
    /// Its terminals are named `"a"` and `"~a"`.
    pub grammar: Grammar,
    lexemes: Vec<Lexeme>,
}

/// What a parser makes of a text.
#[derive(Debug, PartialEq, Eq)]
pub enum Outcome {
    Accepted(Vec<(String, Range<usize>)>),
    /// The offset is `None` if the text ends too soon, where the error points at whatever is open.
    Rejected {
        at: Option<usize>,
        expected: BTreeSet<String>,
    },
}

impl Overlapping {
    pub fn any(random: &mut Random) -> Self {
        let mut draft = grammars::plain_draft(random);
        let touching = *random.pick(&[0, 0, 20, 50]);
        let words = draft.productions.iter_mut().flat_map(|line| &mut line.symbols);
        for word in words.filter(|word| word.starts_with(char::is_lowercase)) {
            if random.chance(touching) {
                word.insert(0, '~');
            }
        }
        let grammar = grammars::looking_ahead(draft.finish(), Reach::Tokens(3));
        let names: BTreeSet<&str> = texts::alphabet(&grammar).iter().map(|&it| base(&grammar, it)).collect();
        let listed = *random.pick(&[50, 80, 100]);
        let lexeme = |name: &str| Lexeme {
            name: Some(name.to_owned()),
            spelling: random.below(SPELLINGS.len()),
            is_listed: random.chance(listed),
        };
        let mut lexemes: Vec<Lexeme> = names.into_iter().map(lexeme).collect();
        lexemes.push(Lexeme { name: None, spelling: SKIP, is_listed: false });
        random.shuffle(&mut lexemes);
        Self { grammar, lexemes }
    }

    /// The input of `grammar!`.
    pub fn source(&self, algorithm: Algorithm) -> String {
        let mut source = format!("#[algorithm({})] #[lookahead(3)] #[allow(unused)] grammar G;\n", algorithm.name());
        for lexeme in &self.lexemes {
            let text = SPELLINGS[lexeme.spelling].0;
            let spelling = if lexeme.is_literal() { format!("{text:?}") } else { format!("r\"{text}\"") };
            source += &match &lexeme.name {
                Some(name) if lexeme.is_listed => format!("token {name} = {spelling}; contextual {name};\n"),
                Some(name) => format!("token {name} = {spelling};\n"),
                None => format!("skip {spelling};\n"),
            };
        }
        for (index, rule) in self.grammar.rules.iter().enumerate() {
            let side = |&production: &Production| {
                let symbols: &[Symbol] = &self.grammar.productions[production].symbols;
                if symbols.is_empty() { "()".to_owned() } else { self.grammar.spell(symbols).replace('"', "") }
            };
            let sides: Vec<String> = rule.productions.iter().map(side).collect();
            let visibility = if index == self.grammar.entries[0].0 { "pub " } else { "" };
            source += &format!("{visibility}rule {} {{ {} }}\n", rule.name, sides.join(", "));
        }
        source
    }

    /// Sentences and near misses, with and without spaces between their tokens.
    pub fn texts(&self, random: &mut Random, count: usize) -> Vec<String> {
        let samples = texts::samples(&self.grammar, random, count);
        let spell = |tokens: Vec<Terminal>| {
            let mut text = String::new();
            for terminal in tokens.into_iter().take(12) {
                let touches = texts::literal(&self.grammar, terminal).starts_with('~');
                text.extend(random.chance(if touches { 5 } else { 60 }).then_some(' '));
                let lexeme = self.lexemes.iter().find(|it| it.name.as_deref() == Some(base(&self.grammar, terminal)));
                text += random.pick::<&str>(SPELLINGS[lexeme.unwrap().spelling].1);
            }
            text + random.pick::<&str>(&["", "", "", " "])
        };
        samples.into_iter().map(spell).collect()
    }

    pub fn judge(&self, text: &str) -> Outcome {
        self.read(text, false)
    }

    /// Where the part ends that a `#[prefix]` rule reads, unless it has an error.
    pub fn end_of_part(&self, text: &str) -> Option<usize> {
        let Outcome::Accepted(tokens) = self.read(text, true) else { return None };
        Some(tokens.last().map_or(0, |last| last.1.end))
    }

    fn read(&self, text: &str, may_stop: bool) -> Outcome {
        let mut terminals = Vec::new();
        let mut tokens: Vec<(String, Range<usize>)> = Vec::new();
        let mut at = 0;
        loop {
            let expected = Chart::new(&self.grammar, self.grammar.entries[0], &terminals).expected();
            let names: BTreeSet<String> = expected.iter().map(|&it| texts::literal(&self.grammar, it).into()).collect();
            if at == text.len() {
                let is_accepted = expected.contains(&Terminal::END);
                return if is_accepted {
                    Outcome::Accepted(tokens)
                } else {
                    Outcome::Rejected { at: None, expected: names }
                };
            }
            let touches = at == tokens.last().map_or(0, |last| last.1.end);
            match self.pick(&text[at..], &names, touches) {
                Some((None, length)) => at += length,
                Some((Some(name), length)) if names.contains(&name) => {
                    terminals.extend(texts::read(&self.grammar, &name));
                    tokens.push((name, at..at + length));
                    at += length;
                }
                _ if may_stop && expected.contains(&Terminal::END) => return Outcome::Accepted(tokens),
                _ => return Outcome::Rejected { at: Some(at), expected: names },
            }
        }
    }

    /// The name of the token that a text begins with, or `None` for a skip, and its length.
    fn pick(&self, text: &str, expected: &BTreeSet<String>, touches: bool) -> Option<(Option<String>, usize)> {
        let others = || expected.iter().filter(|name| *name != "$");
        let must_touch = touches && others().next().is_some() && others().all(|name| name.starts_with('~'));
        let is_used =
            |name: &str| texts::alphabet(&self.grammar).iter().any(|&it| texts::literal(&self.grammar, it) == name);
        let is_wordy = |it: char| it.is_alphanumeric();
        let mut order: Vec<&Lexeme> = self.lexemes.iter().collect();
        order.sort_by_key(|lexeme| !lexeme.is_literal());
        (1..=text.len()).rev().find_map(|length| {
            let (matched, rest) = text.split_at(length);
            let exists = |lexeme: &&Lexeme| match &lexeme.name {
                None => (!must_touch).then_some(None),
                Some(name) if touches && expected.contains(&format!("~{name}")) => Some(Some(format!("~{name}"))),
                Some(name) => {
                    let cuts_word = lexeme.is_literal() && matched.chars().all(is_wordy) && rest.starts_with(is_wordy);
                    let is_left_out = (lexeme.is_listed || !is_used(name)) && (cuts_word || !expected.contains(name));
                    (!must_touch && !is_left_out).then(|| Some(name.clone()))
                }
            };
            let found: Vec<Option<String>> =
                order.iter().filter(|it| REGEXES[it.spelling].is_match(matched)).filter_map(exists).collect();
            let touching = found.iter().find(|name| name.as_ref().is_some_and(|name| name.starts_with('~')));
            let winner = found.first().map(|first| touching.filter(|_| first.is_none()).unwrap_or(first))?;
            Some((winner.clone(), length))
        })
    }

    /// Panics unless a parser agrees with the oracle on a text. Says whether the text is valid.
    pub fn check(&self, syntax: Syntax, text: &str, source: &str) -> bool {
        let tree = syntax.tree(text);
        let mut known = self.judge(text);
        let found = match tree.errors().first() {
            None => {
                let tokens = tree.leaves().filter(|leaf| leaf.kind() == gramlet::NodeKind::Token);
                Outcome::Accepted(tokens.map(|leaf| (leaf.name().to_owned(), leaf.span().range())).collect())
            }
            Some(error) => Outcome::of_error(error),
        };
        // A token that more text could finish makes the error one at the end, wherever the parser stops.
        if let (Outcome::Rejected { at, .. }, Outcome::Rejected { at: None, .. }) = (&mut known, &found) {
            *at = None;
        }
        assert_eq!(found, known, "{text:?} in\n{source}");
        matches!(known, Outcome::Accepted(_))
    }
}

impl Outcome {
    fn of_error(error: &Error) -> Self {
        let is_at_end = error.kind() == ErrorKind::UnexpectedEnd || error.span().is_empty();
        let expected = error.expected().iter().map(|terminal| terminal.name().to_owned()).collect();
        Self::Rejected { at: (!is_at_end).then_some(error.span().start), expected }
    }
}

/// A terminal's name without any `~`.
fn base(grammar: &Grammar, terminal: Terminal) -> &str {
    texts::literal(grammar, terminal).trim_start_matches('~')
}
