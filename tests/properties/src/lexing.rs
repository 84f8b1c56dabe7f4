//! Both scanners against `regex-automata`: the one that walks the tables, and the one that the macro writes as code.

use std::ops::Range;

use gramlet::{Error, ErrorKind, NodeKind};
use gramlet_analysis::lexer::{self, Lexicon};
use gramlet_tests::lexicons::{self, Found, Oracle};
use gramlet_tests::load;
use gramlet_tests::random::{Random, scaled, seeds};

/// A lexeme's number and its span.
pub type Token = (usize, Range<usize>);
/// The tokens before the first error, and that error's kind and start.
type Lexed = (Vec<Token>, Option<(ErrorKind, usize)>);

pub struct Case {
    pub seed: u64,
    /// The lexeme that is a skip, if there is one of this number.
    pub skipped: usize,
    pub parse: fn(&str, &mut Vec<Token>) -> Result<(), Error>,
}

const CASES: &[Case] = include!(concat!(env!("OUT_DIR"), "/lexicons.rs"));

fn known(oracle: &mut Oracle, text: &str) -> Lexed {
    let mut tokens = Vec::new();
    let mut at = 0;
    // The first token that more text would make longer. Then an error after it is no error yet.
    let mut open = None;
    while at < text.len() {
        open = open.or(oracle.could_go_on(&text.as_bytes()[at..]).then_some(at));
        match oracle.first(&text.as_bytes()[at..]) {
            Found::Token(lexeme, length) => {
                tokens.push((lexeme.0, at..at + length));
                at += length;
            }
            Found::Nothing => {
                let error = open.map_or((ErrorKind::InvalidToken, at), |start| (ErrorKind::UnexpectedEnd, start));
                return (tokens, Some(error));
            }
        }
    }
    (tokens, None)
}

/// Random texts, each with what the oracle makes of it.
fn texts(lexicon: &Lexicon, random: &mut Random, count: usize) -> Vec<(String, Lexed)> {
    let mut oracle = Oracle::new(lexicon);
    let samples = lexer::build(lexicon).unwrap().samples;
    let text = |_| {
        let text = lexicons::text(random, &samples);
        let lexed = known(&mut oracle, &text);
        (text, lexed)
    };
    (0..count).map(text).collect()
}

#[test]
fn the_table_scanner_finds_the_longest_match() {
    let mut tokens = 0;
    for mut random in seeds(400) {
        let lexicon = lexicons::any(&mut random);
        let Some(syntax) = load::tokeniser(&lexicon) else { continue };
        for (text, known) in texts(&lexicon, &mut random, 20) {
            let tree = syntax.tree(text.as_bytes());
            let error = tree.errors().first().map(|error| (error.kind(), error.span().start));
            let leaves = tree.leaves().take_while(|leaf| leaf.kind() == NodeKind::Token);
            let found = leaves.map(|leaf| (leaf.name().trim_start_matches('T').parse().unwrap(), leaf.span().into()));
            // Recovery may mend the text anywhere from the start of the error on.
            let before = |token: &Token| error.is_none_or(|(_, start)| token.1.end < start);
            let found: Vec<Token> = found.filter(before).collect();
            assert_eq!(
                (found, error),
                (known.0.iter().filter(|it| before(it)).cloned().collect(), known.1),
                "{text:?} in {lexicon:?}"
            );
            assert_eq!(tree.leaves().flat_map(|leaf| leaf.text().to_vec()).collect::<Vec<_>>(), text.as_bytes());
            tokens += known.0.len();
        }
    }
    assert!(tokens > scaled(5_000), "{tokens}");
}

#[test]
fn the_compiled_scanner_finds_the_longest_match() {
    for case in CASES {
        let mut random = Random::new(case.seed);
        let lexicon = lexicons::any(&mut random);
        for (text, mut known) in texts(&lexicon, &mut random, 200) {
            known.0.retain(|token| token.0 != case.skipped);
            let mut found = Vec::new();
            let error = (case.parse)(&text, &mut found).err().map(|error| (error.kind(), error.span().start));
            // The action of the token just before an error need not have run.
            known.0.truncate(found.len().max(known.0.len().saturating_sub(usize::from(error.is_some()))));
            assert_eq!((found, error), known, "{text:?} in {lexicon:?}");
        }
    }
}
