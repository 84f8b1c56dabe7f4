//! `#[lookahead]` and `#[prefer]`: more than one token of lookahead.

use std::ops::Range;

use gramlet::{ErrorKind, grammar};

use crate::{failure, names};

#[test]
fn rules_need_no_separator_if_two_tokens_tell_where_one_ends() {
    under! {
        [ll1, rewrite, slr, lr1]
        {
            #[explain]
            grammar Yacc;
            skip r"\s+";
            token NAME = r"[a-z]+";
            #[lookahead(2)]
            pub rule rules -> Vec<(&'input str, Vec<&'input str>)> { (NAME ":" NAME*)* }
        }
        assert_eq!(Yacc::parse("a: b c d: e:"), Ok(vec![("a", vec!["b", "c"]), ("d", vec![]), ("e", vec![])]));
        assert_eq!(names(&Yacc::SYNTAX.expected("a: b").unwrap()), "$ : NAME");
        assert_eq!(failure(Yacc::parse("a: b : :")), (ErrorKind::UnexpectedToken, 7..8));
        assert_eq!(Yacc::recover("a: b : : c d").errors.len(), 1);
        assert!(Yacc::EXPLANATION.contains("on NAME: reads up to 2 tokens"));
        assert!(Yacc::SYNTAX.trace("a: b c:").to_string().contains("(by later tokens)"));
        assert!((0..10).all(|seed| Yacc::SYNTAX.generate(seed, 10).is_some()));
    }
}

/// Neither `Clone` nor `Copy`.
#[derive(Debug, PartialEq)]
struct Shown(String);

grammar! {
    #[max_depth(300)]
    grammar Arrows(log: &mut Vec<String>);
    skip r"\s+";
    token NAME = r"[a-z]+";
    pub rule expr -> Shown {
        "(" names:sep<parameter, ","> ")" "=>" body:expr => Shown(format!("fn {} {}", names.join(" "), body.0)),
        "(" items:sep<expr, ","> ")" => Shown(format!("[{}]", items.into_iter().map(|it| it.0).collect::<Vec<_>>().join(" "))),
        name:NAME => {
            log.push(format!("expr {name}"));
            Shown(name.to_owned())
        }
    }
    #[lookahead]
    rule parameter -> String {
        name:NAME => {
            log.push(format!("parameter {name}"));
            name.to_owned()
        }
        "(" inner:parameter ")" => inner,
    }
}

#[test]
fn actions_run_once_each_and_only_for_the_reading_that_is_left() {
    let mut log = Vec::new();
    assert_eq!(Arrows::parse("(a, (b)) => (c, (d) => e)", &mut log), Ok(Shown("fn a b [c fn d e]".to_owned())));
    assert_eq!(log, ["parameter a", "parameter b", "expr c", "parameter d", "expr e"]);
    log.clear();
    assert_eq!(failure(Arrows::parse("(a, b c", &mut log)), (ErrorKind::UnexpectedToken, 6..7));
    assert_eq!(log, [""; 0]);
}

#[test]
fn an_error_is_where_no_reading_can_go_on() {
    let log = &mut Vec::new();
    assert_eq!(names(Arrows::parse("(a) b", log).unwrap_err().expected()), "$ =>");
    assert_eq!(failure(Arrows::parse("((a, b)) => c", log)), (ErrorKind::UnexpectedToken, 9..11));
    assert!(Arrows::parse("(a, (b", log).unwrap_err().message().ends_with("(the `(` on line 1 is still open)"));
    let recovered = Arrows::recover("(a b, c) => a", log);
    assert_eq!((recovered.value, recovered.errors.len()), (Some(Shown("fn a b c a".to_owned())), 1));
}

#[test]
fn long_and_deep_texts_stay_undecided_at_no_great_cost() {
    let log = &mut Vec::new();
    let nested = |depth| format!("{}a{} => a", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(Arrows::parse(&nested(290), log), Ok(Shown("fn a a".to_owned())));
    assert_eq!(failure(Arrows::parse(&nested(310), log)).0, ErrorKind::TooDeep);
    assert_eq!(failure(Arrows::parse(&format!("(a, {}", "(".repeat(1_000)), log)).0, ErrorKind::TooDeep);
    assert!(Arrows::parse(&format!("({}) => a", ["a"; 30_000].join(",")), log).is_ok());
}

/// `parse` gives each reading a stack of its own, until they grow deep. It then shares them, as `recover` always does.
#[test]
fn the_depth_at_which_readings_are_open_changes_no_answer() {
    for depth in 0..200 {
        let names = format!("(a, {}b{})", "(".repeat(depth), ")".repeat(depth));
        let tuple = format!("[a {}b{}]", "[".repeat(depth), "]".repeat(depth));
        for (text, shown) in [(format!("{names} => c"), "fn a b c".to_owned()), (names, tuple)] {
            assert_eq!(Arrows::recover(&text, &mut Vec::new()).value, Some(Shown(shown.clone())));
            assert_eq!(Arrows::parse(&text, &mut Vec::new()), Ok(Shown(shown)));
        }
    }
}

#[test]
fn the_readings_may_double_with_each_token() {
    grammar! {
        #[lookahead]
        grammar Bits;
        pub rule text -> String {
            zero rest:text "0" => format!("0{rest}"),
            one rest:text "1" => format!("1{rest}"),
            "." => String::new(),
        }
        rule zero { "x" }
        rule one { "x" }
    }
    for (length, number) in (1..=5).flat_map(|length| (0..1 << length).map(move |number| (length, number))) {
        let bits = format!("{number:0length$b}");
        let text = format!("{}.{}", "x".repeat(length), bits.chars().rev().collect::<String>());
        assert_eq!(Bits::parse(&text), Ok(bits));
    }
}

#[test]
fn a_preferred_alternative_wins_an_ambiguous_text() {
    grammar! {
        grammar C;
        skip r"\s+";
        token NAME = r"[a-z]+";
        nonassoc "is";
        right "not";
        left "*";
        pub rule statement -> String {
            #[prefer] kind:NAME "*" name:NAME ";" => format!("declare {name}: {kind}"),
            expr ";",
        }
        rule expr -> String {
            l:expr "*" r:expr => format!("({l} times {r})"),
            l:expr "is" r:expr => format!("({l} is {r})"),
            #[prefer] #[prec("is")] l:expr "is" "not" r:expr => format!("({l} differs from {r})"),
            "not" e:expr => format!("(not {e})"),
            name:NAME => name.to_owned(),
        }
    }
    assert_eq!(C::parse("a * b;").unwrap(), "declare b: a");
    assert_eq!(C::parse("a * b * c;").unwrap(), "((a times b) times c)");
    assert_eq!(C::parse("a is not b;").unwrap(), "(a differs from b)");
    assert_eq!(C::parse("a is not not b;").unwrap(), "(a differs from (not b))");
}

/// The shortest ambiguous text has too many tokens for the build to find it.
#[test]
fn a_tie_is_an_error_that_names_both_readings() {
    grammar! {
        #[lookahead]
        grammar Counts;
        skip " ";
        pub rule line -> u32 { "<" count ">" }
        rule count -> u32 { many<nineteen>+ => 19, other<many<seventeen>>+ => 17 }
        rule many<item> { item item item }
        rule other<item> { item item }
        rule seventeen { eight eight "x" }
        rule nineteen { eight eight "x" "x" "x" }
        rule eight { "x" "x" "x" "x" "x" "x" "x" "x" }
    }
    let text = |length| format!("< {} >", "x".repeat(length));
    assert_eq!(Counts::parse(&text(57 * 2)), Ok(19));
    assert_eq!(Counts::parse(&text(102)), Ok(17));
    let error = Counts::parse(&text(57 * 34)).unwrap_err();
    assert_eq!((error.kind(), error.span().range()), (ErrorKind::Ambiguous, 2..2 + 57 * 34));
    assert_eq!(
        error.message(),
        "this has two readings: as `count → many<nineteen>+` and as `count → other<many<seventeen>>+`"
    );
    assert_eq!(Counts::recover(&text(57 * 34)).errors, [error]);
}

#[test]
fn a_text_with_too_many_readings_gets_an_error() {
    grammar! {
        grammar Trees;
        pub rule tree { #[prefer] tree "x", tree tree, "x" }
    }
    assert_eq!(Trees::parse("xxxx"), Ok(()));
    let error = Trees::parse(&"x".repeat(100_000)).unwrap_err();
    assert_eq!(
        (error.kind(), error.message()),
        (ErrorKind::Ambiguous, "this has too many readings to follow them all".to_owned())
    );
}

#[test]
fn a_keyword_can_be_a_name_beside_contextual_tokens_and_modes() {
    grammar! {
        grammar Py;
        skip " ";
        token NAME = r"[a-z]+";
        #[push(string)] token QUOTE = "'";
        mode string { token TEXT = r"[^']+"; #[pop] token UNQUOTE = "'"; }
        contextual "type";
        greedy "type";
        pub rule statement -> &'input str { "match" expr ":" => "match", "type" NAME => "type", expr => "expr" }
        rule expr { name, expr "(" expr ")", "(" expr ")", QUOTE TEXT UNQUOTE }
        #[lookahead]
        rule name { NAME, "match" }
    }
    assert_eq!(Py::parse("match ('): ')(type):"), Ok("match"));
    assert_eq!(Py::parse("match ('): ')(type)"), Ok("expr"));
    assert_eq!(Py::recover("match ('): ')(type):").value, Some("match"));
}

#[test]
fn an_outside_lexers_tokens_wait_for_their_reading() {
    enum Tok {
        Name(String),
        Colon,
    }
    grammar! {
        #[tokens(Tok)]
        #[lookahead(2)]
        grammar Rules;
        token NAME: String = Tok::Name(name) => name;
        token ":" = Tok::Colon;
        pub rule rules -> Vec<String> { rules:(NAME ":" NAME*)* => rules.into_iter().map(|(name, row)| name + &row.concat()).collect() }
    }
    let lex = |text: &str| -> Vec<(Result<Tok, ()>, Range<usize>)> {
        text.char_indices()
            .map(|(at, it)| (Ok(if it == ':' { Tok::Colon } else { Tok::Name(it.into()) }), at..at + 1))
            .collect()
    };
    assert_eq!(Rules::parse("a:bcd:e", lex("a:bcd:e")).unwrap(), ["abc", "de"]);
}

#[test]
fn an_error_alternative_gives_up_all_the_open_readings() {
    grammar! {
        grammar Statements;
        skip " ";
        token NAME = r"[a-z]+";
        pub rule all -> Vec<&'input str> { statement* }
        #[lookahead]
        rule statement -> &'input str { kind+ "!" ";" => "kinds", value+ "?" ";" => "values", text:error ";" => text }
        rule kind { NAME }
        rule value { NAME }
    }
    assert_eq!(Statements::recover("a !; a b c ; d ?;").value, Some(vec!["kinds", "a b c", "values"]));
}
