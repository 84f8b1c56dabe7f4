//! Named parts, look-ahead, anchors and lazy repetition, against the `regex` and `fancy-regex` crates.

use gramlet::{ErrorKind, NodeKind, Syntax};
use gramlet_analysis::lexer::{self, Fault, PatternFault, Spelling};
use gramlet_tests::load;
use gramlet_tests::patterns::{Branch, Tokens};
use gramlet_tests::random::{Random, scaled, seeds, whole_sweep};

use crate::lexing::{Case, Token};

const CASES: &[Case] = include!(concat!(env!("OUT_DIR"), "/patterns.rs"));

/// `fancy-regex` is given `REST \0 BEFORE TEXT`, where `BEFORE` is one character, or this at the start of the text.
/// A backreference to `REST` then asks for a match that leaves just that much.
const NOTHING: char = '\x01';

enum Matcher {
    Preferred(regex::Regex),
    PreferredWithLookAhead(fancy_regex::Regex),
    Longest(fancy_regex::Regex),
}

impl Matcher {
    fn new(Branch { pattern, is_lazy }: &Branch) -> Self {
        if *is_lazy && !pattern.contains("(?=") && !pattern.contains("(?!") {
            return Self::Preferred(regex::Regex::new(&pattern.replace("(?m:", "(?mR:")).unwrap());
        }
        let pattern = pattern
            .replace(r"\A", r"(?<=\x01)")
            .replace("(?:^)", r"(?<=\x01)")
            .replace("(?m:^)", r"(?:(?<=[\x01\n])|(?<=\r)(?!\n))")
            .replace("(?m:$)", r"(?:\z|(?=\r)|(?<!\r)(?=\n))");
        let fancy = |end: &str| fancy_regex::Regex::new(&format!(r"\A([^\x00]*)\x00(?s:.)(?:{pattern}){end}")).unwrap();
        if *is_lazy { Self::PreferredWithLookAhead(fancy("")) } else { Self::Longest(fancy(r"(?=\1\z)")) }
    }

    /// Where the match that starts at an offset ends.
    fn end(&self, text: &str, at: usize) -> Option<usize> {
        let before = text[..at].chars().next_back().unwrap_or(NOTHING);
        let framed = |rest: &str| format!("{rest}\0{before}{}", &text[at..]);
        let end = match self {
            Self::Preferred(regex) => regex.find_at(text, at).filter(|found| found.start() == at)?.end(),
            Self::PreferredWithLookAhead(regex) => {
                let framed = framed("");
                text.len() - (framed.len() - regex.find(&framed).unwrap()?.end())
            }
            Self::Longest(regex) => {
                let mut ends = (at..=text.len()).rev().filter(|&end| text.is_char_boundary(end));
                ends.find(|&end| regex.is_match(&framed(&text[end..])).unwrap())?
            }
        };
        (end > at).then_some(end)
    }
}

/// For each lexeme, whether it is a literal, and its branches.
struct Oracle(Vec<(bool, Vec<Matcher>)>);

impl Oracle {
    fn new(tokens: &Tokens) -> Self {
        let literals = tokens.lexicon.lexemes.iter().map(|info| matches!(info.spelling, Spelling::Literal(_)));
        Self(literals.zip(tokens.branches.iter().map(|it| it.iter().map(Matcher::new).collect())).collect())
    }

    fn end(&self, lexeme: usize, text: &str, at: usize) -> Option<usize> {
        self.0[lexeme].1.iter().filter_map(|branch| branch.end(text, at)).max()
    }

    /// The tokens of a text, up to where nothing matches.
    fn tokens(&self, text: &str) -> Vec<Token> {
        self.tokens_among(text, |_, _| true)
    }

    /// `exists` is given the tokens so far, and a lexeme.
    fn tokens_among(&self, text: &str, exists: impl Fn(&[Token], usize) -> bool) -> Vec<Token> {
        let mut tokens: Vec<Token> = Vec::new();
        loop {
            let at = tokens.last().map_or(0, |token| token.1.end);
            let lexemes = (0..self.0.len()).rev().filter(|&lexeme| exists(&tokens, lexeme));
            let matches = lexemes.filter_map(|lexeme| Some((lexeme, at..self.end(lexeme, text, at)?)));
            match matches.max_by_key(|(lexeme, span)| (span.end, self.0[*lexeme].0)) {
                Some(token) => tokens.push(token),
                None => return tokens,
            }
        }
    }

    /// Cuts a text short until it is valid, and holds a parser to the verdicts on the way, and to the tokens at the end.
    fn check_longest_valid(
        &self,
        syntax: Syntax<[u8]>,
        mut text: String,
        exists: impl Fn(&[Token], usize) -> bool,
        source: &str,
    ) -> Vec<Token> {
        loop {
            let known = self.tokens_among(&text, &exists);
            let tree = syntax.tree(text.as_bytes());
            let stop = stop(&known, &text);
            assert_eq!(tree.errors().is_empty(), stop.is_none(), "{text:?} in {source}");
            if let Some(at) = stop {
                text.truncate(at);
                continue;
            }
            let found = tree.leaves().map(|leaf| (leaf.name()[1..].parse().unwrap(), leaf.span().range()));
            assert_eq!(found.collect::<Vec<Token>>(), known, "{text:?} in {source}");
            return known;
        }
    }
}

/// Where nothing matches, if anywhere.
fn stop(known: &[Token], text: &str) -> Option<usize> {
    Some(known.last().map_or(0, |token| token.1.end)).filter(|&end| end < text.len())
}

/// An unexpected end is laid to the first token that more text could change, which may be an earlier one.
#[track_caller]
fn check_error(error: Option<(ErrorKind, usize)>, stop: Option<usize>, context: &str) {
    match error {
        Some((ErrorKind::UnexpectedEnd, start)) => assert!(Some(start) <= stop, "{context}"),
        _ => assert_eq!(error, stop.map(|at| (ErrorKind::InvalidToken, at)), "{context}"),
    }
}

#[test]
fn the_table_scanner_matches_what_the_regex_crates_do() {
    let (mut count, mut prefixes) = (0, 0);
    for mut random in seeds(400) {
        let tokens = Tokens::any(&mut random);
        let Some(syntax) = load::tokeniser(&tokens.lexicon) else { continue };
        let oracle = Oracle::new(&tokens);
        let samples = lexer::build(&tokens.lexicon).unwrap().samples;
        for _ in 0..12 {
            let text = tokens.text(&mut random, &samples);
            let context = format!("{text:?} in {:?}", tokens.lexicon);
            let mut known = oracle.tokens(&text);
            let tree = syntax.tree(text.as_bytes());
            let error = tree.errors().first().map(|error| (error.kind(), error.span().start));
            check_error(error, stop(&known, &text), &context);

            let leaves = tree.leaves().take_while(|leaf| leaf.kind() == NodeKind::Token);
            let found = leaves.map(|leaf| (leaf.name().trim_start_matches('T').parse().unwrap(), leaf.span().into()));
            // Recovery may mend the text anywhere from the start of the error on.
            let before = |token: &Token| error.is_none_or(|(_, start)| token.1.end < start);
            known.retain(before);
            assert_eq!(found.filter(before).collect::<Vec<Token>>(), known, "{context}");
            count += known.len();

            for (cut, _) in text.char_indices().filter(|_| error.is_none()) {
                let tree = syntax.tree(&text.as_bytes()[..cut]);
                let Some(error) = tree.errors().first() else { continue };
                assert_eq!(error.kind(), ErrorKind::UnexpectedEnd, "the first {cut} bytes of {context}");
                prefixes += 1;
            }
        }
    }
    assert!(count > scaled(3_000) && prefixes > scaled(100), "{count} tokens and {prefixes} prefixes");
}

#[test]
fn the_compiled_scanner_matches_what_the_regex_crates_do() {
    for case in CASES {
        let mut random = Random::new(case.seed);
        let tokens = Tokens::any(&mut random);
        let oracle = Oracle::new(&tokens);
        let samples = lexer::build(&tokens.lexicon).unwrap().samples;
        for _ in 0..60 {
            let text = tokens.text(&mut random, &samples);
            let context = format!("{text:?} in {:?}", tokens.lexicon);
            let mut known = oracle.tokens(&text);
            let mut found = Vec::new();
            let error = (case.parse)(&text, &mut found).err().map(|error| (error.kind(), error.span().start));
            check_error(error, stop(&known, &text), &context);
            known.retain(|token| token.0 != case.skipped);
            // The action of the token just before an error need not have run.
            known.truncate(found.len().max(known.len().saturating_sub(usize::from(error.is_some()))));
            assert_eq!(found, known, "{context}");
        }
    }
}

/// The parser takes one set of tokens at even places and another at odd ones, and all others are left out.
#[test]
fn contextual_tokens_are_chosen_by_the_same_matches() {
    let mut count = 0;
    for mut random in seeds(250) {
        let tokens = Tokens::any(&mut random);
        let all = 0..tokens.branches.len();
        let sets = [(); 2].map(|()| all.clone().filter(|_| random.chance(65)).collect::<Vec<usize>>());
        let [even, odd] =
            sets.each_ref().map(|set| set.iter().map(|it| format!("T{it}")).collect::<Vec<_>>().join("|"));
        let rules = format!("pub rule even {{ (), ({even}) odd }} rule odd {{ (), ({odd}) even }}");
        let source = format!("#[contextual] {} {rules}", load::declarations(&tokens.lexicon));
        let Some(syntax) = load::source::<[u8]>(&source) else { continue };
        // A contextual word does not match before a letter, which is tested elsewhere.
        let is_word = |it: &Spelling| matches!(it, Spelling::Literal(text) if !text.contains('-'));
        if sets.iter().any(Vec::is_empty) || tokens.lexicon.lexemes.iter().any(|info| is_word(&info.spelling)) {
            continue;
        }
        let oracle = Oracle::new(&tokens);
        for _ in 0..12 {
            let text = tokens.text(&mut random, &["ab".to_owned(), "a".to_owned()]);
            let exists = |before: &[Token], lexeme: usize| sets[before.len() % 2].contains(&lexeme);
            count += oracle.check_longest_valid(syntax, text, exists, &source).len();
        }
    }
    assert!(count > scaled(500), "{count}");
}

/// `T0` leads from `main` to another mode. Each other lexeme is declared in either, and may be used in both.
#[test]
fn a_mode_has_what_it_uses_in_the_order_of_declaration() {
    let mut shared = 0;
    for mut random in seeds(400) {
        let tokens = Tokens::any(&mut random);
        let lexicon = &tokens.lexicon;
        let count = lexicon.lexemes.len();
        // Those from this one on are declared in the other mode.
        let split = random.within(1..=count);
        let is_shared: Vec<bool> = (0..count).map(|lexeme| lexeme > 0 && random.chance(60)).collect();
        let skipped = random.within(1..=count);
        let uses = |lexemes: std::ops::Range<usize>| -> String {
            lexemes.filter(|&it| is_shared[it]).map(|it| format!("use T{it};")).rev().collect()
        };
        let names: Vec<String> = (0..count).filter(|&it| it != skipped).map(|it| format!("T{it}")).collect();
        let own = load::declarations(lexicon).replace("token T0 ", "#[push(other)] token T0 ");
        let (main, other) = own.split_at(own.find(&format!("token T{split} ")).unwrap_or(own.len()));
        let rule = format!("pub rule all {{ ({})* }}", names.join("|"));
        let source = format!("{main} {} mode other {{ {other} {} }} {rule}", uses(split..count), uses(0..split));
        let source = source.replace(&format!("token T{skipped} "), &format!("skip T{skipped} "));
        let Some(syntax) = load::source::<[u8]>(&source) else { continue };

        let oracle = Oracle::new(&tokens);
        let exists = |before: &[Token], it: usize| is_shared[it] || (it >= split) == before.iter().any(|it| it.0 == 0);
        let Ok(built) = lexer::build(lexicon) else { continue };
        for _ in 0..12 {
            let known = oracle.check_longest_valid(syntax, tokens.text(&mut random, &built.samples), exists, &source);
            shared += known.iter().filter(|token| is_shared[token.0]).count();
        }
    }
    assert!(shared > scaled(500), "{shared}");
}

#[test]
fn a_token_that_is_said_never_to_win_does_not() {
    let mut losers = 0;
    for mut random in whole_sweep(300).map(Random::new) {
        let tokens = Tokens::any(&mut random);
        let Err(faults) = lexer::build(&tokens.lexicon) else { continue };
        let loser = |fault: &Fault| match *fault {
            Fault::NeverWins { loser, .. } | Fault::AlwaysShorter { loser, .. } => Some(loser.0),
            Fault::Pattern(loser, PatternFault::NeverHolds) => Some(loser.0),
            Fault::Pattern(_, PatternFault::MatchesEmpty) => None,
            _ => panic!("{fault:?} in {:?}", tokens.lexicon),
        };
        let Some(said) = faults.iter().map(loser).collect::<Option<Vec<usize>>>() else { continue };
        let oracle = Oracle::new(&tokens);
        for _ in 0..10 {
            let text = tokens.text(&mut random, &["ab".to_owned()]);
            assert!(oracle.tokens(&text).iter().all(|it| !said.contains(&it.0)), "{text:?} in {:?}", tokens.lexicon);
        }
        losers += said.len();
    }
    assert!(losers > 30, "{losers}");
}
