//! The lexer's faults and samples. Its matches are tested through the runtime, in the property tests.

use gramlet_analysis::lexer::{
    Assertion, Definition, Fault, Lexeme, LexemeInfo, Lexicon, PatternFault, Spelling, build,
};
use gramlet_tests::lexicons::{self, Found, Oracle};
use gramlet_tests::random::{scaled, seeds};

/// A spelling between slashes is a pattern.
pub fn lexicon<S: AsRef<str>>(spellings: impl IntoIterator<Item = S>) -> Lexicon {
    let spelling = |text: &str| match text.strip_prefix('/').and_then(|rest| rest.strip_suffix('/')) {
        Some(pattern) => Spelling::Pattern(pattern.to_owned()),
        None => Spelling::Literal(text.to_owned()),
    };
    let lexemes = spellings.into_iter().map(|it| LexemeInfo {
        spelling: spelling(it.as_ref()),
        mode: 0,
        plain: true,
        presence: Default::default(),
    });
    Lexicon { lexemes: lexemes.collect(), modes: 1, ..Lexicon::default() }
}

#[test]
fn what_a_longest_match_cannot_honour_is_refused() {
    let cases = [
        ("/[0-9]*/", PatternFault::MatchesEmpty),
        ("/a|/", PatternFault::MatchesEmpty),
        ("", PatternFault::MatchesEmpty),
        (r"/a[^\s\S]/", PatternFault::MatchesNothing),
        ("/(?=a)/", PatternFault::MatchesEmpty),
        ("/^a*?/", PatternFault::MatchesEmpty),
        (r"/\ba/", PatternFault::EarlyLookAhead(Assertion::Boundary)),
        ("/a$b?/", PatternFault::EarlyLookAhead(Assertion::End)),
        ("/(a(?!b))+/", PatternFault::EarlyLookAhead(Assertion::Group)),
        ("/a(?=b+)/", PatternFault::UnboundedLookAhead),
        ("/a(?=b{200}(?=c{56}))/", PatternFault::LongLookAhead),
        ("/a?^b/", PatternFault::LateAnchor),
        ("/(^a)+/", PatternFault::LateAnchor),
        ("/a(?=^)/", PatternFault::LateAnchor),
        ("/a(?=b)(?!b)/", PatternFault::NeverHolds),
        ("/a*?(?=.)/", PatternFault::NeverHolds),
        ("/a(?<=a)/", PatternFault::LookBehind { at: 1..5 }),
        ("/[(?&A)](?&B)/", PatternFault::UnknownPart { at: 10..11 }),
    ];
    for (spelling, fault) in cases {
        assert_eq!(build(&lexicon([spelling])).unwrap_err(), [Fault::Pattern(Lexeme(0), fault)]);
    }
    let faults = build(&lexicon(["/(?=b)[z-a]/"])).unwrap_err();
    assert!(matches!(&faults[..], [Fault::Pattern(_, PatternFault::Syntax { at, .. })] if *at == (6..9)));
}

/// A token that is the last of some parts, each of which is `step` with the one before it for `_`.
fn chain(first: &str, step: &str, length: usize, token: &str) -> Lexicon {
    let using = |text: &str, part: usize| text.replace('_', &format!("(?&P{part})"));
    let parts = std::iter::once(first.to_owned()).chain((0..length).map(|part| using(step, part)));
    Lexicon {
        parts: parts.map(Spelling::Pattern).collect(),
        names: (0..=length).map(|part| (format!("P{part}"), Definition::Part(part))).collect(),
        ..lexicon([using(token, length)])
    }
}

#[test]
fn parts_and_look_aheads_that_multiply_are_refused_in_time() {
    let too_large = [Fault::TooLarge(Lexeme(0))];
    assert_eq!(build(&chain("a", "__", 60, "/_/")).unwrap_err(), too_large);
    assert_eq!(build(&chain("", "__", 60, "/a_/")).unwrap_err(), too_large);
    assert_eq!(build(&chain("(?=a)", "_|_", 60, "/a_/")).unwrap_err(), too_large);
    assert_eq!(build(&lexicon(["/[ab]+(?=a[ab]{40}c)/"])).unwrap_err(), too_large);
    assert!(matches!(build(&chain("a", "_b", 2_000, "/_/")).unwrap_err()[..], [Fault::Part(_, PatternFault::TooDeep)]));
    assert!(build(&chain("a", "_b", 290, "/_/")).is_ok());
    assert!(build(&lexicon(["/a(?=b){4000000000}/", "/c(?=.{255})/"])).is_ok());
}

#[test]
fn a_token_that_never_wins_comes_with_a_text_and_its_taker() {
    let loses = |loser, winner, text: &str| {
        [Fault::NeverWins { loser: Lexeme(loser), winner: Lexeme(winner), text: text.to_owned() }]
    };
    assert_eq!(build(&lexicon(["/[a-z]+/", "/if|else/"])).unwrap_err(), loses(1, 0, "if"));
    assert_eq!(build(&lexicon(["/if|do/", "if", "do", "/[a-z]+/"])).unwrap_err(), loses(0, 2, "do"));
    let blind = Lexicon { ignore_case: true, ..lexicon(["/[a-zA-Z]+/", "if", "IF"]) };
    assert_eq!(build(&blind).unwrap_err(), loses(2, 1, "if"));
}

#[test]
fn keywords_stay_out_of_the_automaton() {
    let name = r"/[\p{XID_Start}_]\p{XID_Continue}*/".to_owned();
    let words = (0..500).map(|number| format!("word{number}"));
    let lexer = build(&Lexicon { ignore_case: true, ..lexicon(words.chain([name])) }).unwrap();
    assert_eq!((lexer.keywords.len(), lexer.dfa.states.len()), (500, 3));
}

#[test]
fn a_sample_is_never_a_keyword() {
    let lexer = build(&lexicon(["/(if)+/", "if", "ifif"])).unwrap();
    assert_eq!(lexer.samples[0], "ififif");
}

#[test]
fn samples_and_faults_of_random_tokens_hold_by_regex_automata() {
    let is_exact = |text: &str| !text.contains(char::REPLACEMENT_CHARACTER);
    let mut built = 0;
    let mut losers = 0;
    for mut random in seeds(500) {
        let lexicon = lexicons::any(&mut random);
        let mut oracle = Oracle::new(&lexicon);
        match build(&lexicon) {
            Ok(lexer) => {
                built += 1;
                for (lexeme, sample) in lexer.samples.iter().enumerate().filter(|it| is_exact(it.1)) {
                    assert_eq!(
                        oracle.first(sample.as_bytes()),
                        Found::Token(Lexeme(lexeme), sample.len()),
                        "{lexicon:?}"
                    );
                }
            }
            Err(faults) => {
                for fault in faults {
                    match fault {
                        Fault::Pattern(lexeme, PatternFault::MatchesEmpty) => {
                            assert!(oracle.matches(b"").contains(&lexeme), "{lexicon:?}");
                        }
                        Fault::NeverWins { text, .. } if !is_exact(&text) => {}
                        Fault::NeverWins { loser, winner, text } => {
                            losers += 1;
                            let mut matches = oracle.matches(text.as_bytes());
                            let empty = oracle.matches(b"");
                            matches.retain(|lexeme| !empty.contains(lexeme));
                            assert!(matches[0] == winner && matches[1..].contains(&loser), "{text:?} in {lexicon:?}");
                        }
                        other => panic!("{other:?} in {lexicon:?}"),
                    }
                }
            }
        }
    }
    assert!(built > scaled(100) && losers > scaled(30), "{built} lexers and {losers} losers");
}

/// Only such a lexer gets the memo that keeps its time linear.
#[test]
fn a_scan_overshoots_only_through_a_cycle_after_a_match() {
    let cases: [(&[&str], bool); 6] = [
        (&["-", r"/-\*[^*]*\*-/"], true),
        (&["a", "/a+b/"], true),
        (&["/a(bc+d)?/"], true),
        // The cycle comes before any match, or matches at each turn, or is bounded.
        (&[r#"/"[^"]*"/"#, "/[a-z]+/"], false),
        (&[r"/[0-9]+(\.[0-9]+)?/"], false),
        (&["a", "/a{2,9}b/"], false),
    ];
    for (spellings, overshoots) in cases {
        assert_eq!(build(&lexicon(spellings)).unwrap().dfa.can_overshoot(), overshoots, "{spellings:?}");
    }
}
