//! Named parts, look-ahead, anchors and lazy repetition.

use gramlet::ErrorKind::{InvalidToken, UnexpectedEnd, UnexpectedToken};
use gramlet::grammar;

use crate::{failure, names};

#[test]
fn a_part_is_a_group_with_its_own_flags() {
    grammar! {
        #[ignore_case]
        grammar Parts;
        skip " ";
        token COLOUR = r"(?i)x(?&HEX){2}(?&SIGN)";
        pattern HEX = r"[0-9]|[a-f]";
        pattern SIGN = r"(?x) [+-] ?";
        token NUMBER = r"[0-9]+";
        token UNIT = "px";
        token LENGTH = r"(?&NUMBER)(?&UNIT)";
        token CLASS = r"[(?&HEX)]";
        pub rule all -> Vec<&str> { (COLOUR | NUMBER | UNIT | LENGTH | CLASS)* }
    }
    assert_eq!(Parts::parse("X1f-x00 12PX 3 px&"), Ok(vec!["X1f-", "x00", "12PX", "3", "px", "&"]));
    assert_eq!(failure(Parts::parse("x1F")).0, InvalidToken);
}

#[test]
fn pattern_is_a_keyword_only_at_the_start_of_a_declaration() {
    grammar! {
        grammar AsToken;
        pattern digit = r"[0-9]";
        token pattern = "~";
        token other = "!";
        token DIGIT = r"(?&digit)";
        left "+" pattern other;
        pub rule digit { digit ("+" | pattern | other) digit, DIGIT }
    }
    grammar! {
        grammar AsRule;
        pattern pattern = r"a";
        token A = r"(?&pattern)";
        pub rule pattern -> usize { A pattern:pattern => pattern + 1, () => 0 }
    }
    assert_eq!((AsToken::parse("1~2!3"), AsRule::parse("aa")), (Ok(()), Ok(2)));
}

#[test]
fn look_ahead_is_no_part_of_the_match() {
    under! {
        [ll1, rewrite, slr, lr1, backtrack]
        {
            grammar Numbers;
            skip " ";
            token FLOAT = r"[0-9]+\.([0-9]+|(?![.\w]))";
            token INT = r"[0-9]+";
            token NAME = r"\w+";
            pub rule all -> String { tokens:(FLOAT | INT | NAME | "." | ".." | "→")* => tokens.join(" ") }
        }
        let text = "1. 1..2 1.max 1.5 1.é 1.→ 1.";
        assert_eq!(Numbers::parse(text).unwrap(), "1. 1 .. 2 1 . max 1.5 1 . é 1. → 1.");
        assert_eq!(Numbers::recover(text).value, Numbers::parse(text).ok());
    }
}

#[test]
fn a_keyword_wins_a_tie_with_a_pattern_that_looks_ahead() {
    grammar! {
        grammar Calls;
        skip " ";
        token FUNCTION = r"[a-z]+(?= ?\()";
        token NAME = r"[a-z]+\b";
        pub rule kind -> u8 { "if" "(" => 0, FUNCTION "(" => 1, NAME => 2 }
    }
    assert_eq!(["if(", "if (", "iffy (", "iffy"].map(|text| Calls::parse(text).unwrap()), [0, 0, 1, 2]);
    assert_eq!(failure(Calls::parse("a1")), (InvalidToken, 0..2));
    assert_eq!(names(&Calls::SYNTAX.expected("f(").unwrap()), "$");
}

#[test]
fn each_kind_of_line_break_ends_a_line() {
    grammar! {
        grammar Lines;
        skip r"\A#!.*";
        skip r"\s+";
        token HEADING = r"(?m)^#.*?$";
        token WORD = r"#?\w+";
        pub rule all -> Vec<&str> { (HEADING | WORD)* }
    }
    for end in ["\n", "\r\n", "\r"] {
        let text = ["\u{FEFF}# a b", "c #d", "#! e", " #f", "# g"].join(end);
        assert_eq!(Lines::parse(&text), Ok(vec!["# a b", "c", "#d", "#! e", "#f", "# g"]));
    }
    assert_eq!(Lines::parse("\u{FEFF}#! a\nb"), Ok(vec!["b"]));
}

#[test]
fn each_branch_is_lazy_or_not_on_its_own() {
    grammar! {
        grammar Lazy;
        token T = r"(?s)<.*?>|<a.*!|x(y|yz)|(?U)u+";
        token REST = r"[^<xu]";
        pub rule all -> Vec<&str> { (T | REST)* }
    }
    assert_eq!(Lazy::parse("<\n>b><a>\n!xyzuu"), Ok(vec!["<\n>", "b", ">", "<a>\n!", "xyz", "u", "u"]));
}

#[test]
fn a_template_is_text_up_to_an_opener() {
    under! {
        [ll1, lr1, backtrack]
        {
            #[bytes]
            grammar Template;
            token TEXT = r"(?s).*?(?=\{\{|\z)";
            #[push(code)] token OPEN = "{{";
            mode code {
                #[label("a comment")] skip r"(?s)/\*.*?\*/";
                token NAME = r"\w+";
                #[pop] token CLOSE = "}}";
            }
            pub rule all -> Vec<&[u8]> { (TEXT | "{{" NAME "}}")* }
        }
        assert_eq!(Template::parse(b"{{a}}\xFF{ {{/* }} */b/**/}}{").unwrap(), [&b"a"[..], b"\xFF{ ", b"b", b"{"]);
        assert_eq!(Template::parse(b"a{{/* b").unwrap_err().message(), "the text ends in the middle of a comment");
        assert_eq!(Template::recover(b"a{{}}b").errors[0].span().range(), 3..5);
    }
}

#[test]
fn the_end_is_unexpected_if_more_text_could_change_what_a_look_ahead_says() {
    grammar! {
        grammar Ends;
        token FLOAT = r"[0-9]+\.(?!\.)";
        token INT = r"[0-9]+";
        token LABEL = r"[a-z]+(?=::)";
        token BANG = r"!(?!==)";
        pub rule one { "[" INT ".." "]", FLOAT, LABEL "::", BANG }
    }
    assert_eq!(failure(Ends::parse("[1.")), (UnexpectedEnd, 1..3));
    assert_eq!(failure(Ends::parse("[1.]")), (UnexpectedToken, 1..3));
    assert_eq!(failure(Ends::parse("ab:")), (UnexpectedEnd, 0..3));
    assert_eq!(failure(Ends::parse("ab:;")).0, InvalidToken);
    assert_eq!(failure(Ends::parse("!=")), (InvalidToken, 1..2));
}

#[test]
fn a_token_that_is_left_out_gives_way_to_one_that_looks_ahead() {
    under! {
        [ll1, lalr, lr1]
        {
            #[contextual]
            grammar Pairs;
            skip " ";
            token KEY = r"\w+(?=:)";
            token LAST = r"[a-z]+\z";
            token VALUE = r"[\w:]+";
            pub rule all -> Vec<(&str, &str)> { (KEY ~":" (LAST | VALUE))* }
        }
        assert_eq!(Pairs::parse("é:a:b c: d"), Ok(vec![("é", "a:b"), ("c", "d")]));
        assert_eq!(failure(Pairs::parse("a:1 bc")), (UnexpectedEnd, 4..6));
        assert!((0..10).all(|seed| Pairs::parse(&Pairs::SYNTAX.generate(seed, 9).unwrap()).is_ok()));
        // Each `a` is followed by a match that runs to the end of the text, and that is left out.
        grammar! {
            grammar Refused;
            token ALL = r"a+\z";
            contextual ALL;
            pub rule all { "a"*, "!" ALL }
        }
        assert_eq!(Refused::parse(&"a".repeat(100_000)), Ok(()));
    }
}

#[test]
fn generated_tokens_fit_their_neighbours() {
    grammar! {
        grammar Notes;
        skip r"\s+";
        token HEADING = r"(?m)^#[a-z ]*$";
        token FUNCTION = r"[a-z]+(?=\()";
        token NAME = r"[a-z]+\b";
        pub rule all { (HEADING | FUNCTION "(" NAME ")" | NAME)+ }
    }
    let texts: Vec<String> = (0..20).map(|seed| Notes::SYNTAX.generate(seed, 40).unwrap()).collect();
    assert!(texts.iter().all(|text| Notes::parse(text).is_ok()));
    assert!(texts.iter().filter(|text| text.contains("\n#") && text.contains('(')).count() >= 10, "{texts:?}");
}

/// A quadratic lexer would take hours over these.
#[test]
fn lexing_stays_linear() {
    grammar! {
        grammar Traps;
        token LAST = r"a+\z";
        token BEFORE = r"a+(?=bc)";
        token COMMENT = r"(?s)<.*?>";
        pub rule all -> usize { tokens:(LAST | BEFORE | COMMENT | "a" | "b" | "<")* => tokens.len() }
    }
    assert_eq!(Traps::parse(&("a".repeat(200_000) + "b")), Ok(200_001));
    assert_eq!(Traps::parse(&"<".repeat(200_000)), Ok(200_000));
}
