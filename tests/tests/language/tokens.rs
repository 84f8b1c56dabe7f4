//! The built-in lexer: the longest match, literals, conversions, letter case and bytes.

use gramlet::{ErrorKind, grammar};

use crate::{failure, names};

grammar! {
    grammar Kinds;
    skip r"\s+";
    skip r"#[^\n]*";
    token HEX = r"[0-9a-f]+";
    token ID = r"[\p{XID_Start}_]\p{XID_Continue}*";
    token ARROW = r"-+>";
    pub rule kinds -> String { kinds:kind* => kinds.join(" ") }
    rule kind -> &'static str {
        HEX => "hex", ID => "id", ARROW => "arrow", "-" => "minus", "face" => "face", "while" => "while",
    }
}

#[test]
fn the_longest_match_wins_and_then_a_literal_and_then_the_earlier_pattern() {
    assert_eq!(Kinds::parse("face faced facet fac while whiles").unwrap(), "face hex id hex while id");
}

#[test]
fn the_lexer_falls_back_to_its_last_match() {
    assert_eq!(Kinds::parse("--").unwrap(), "minus minus");
    assert_eq!(Kinds::parse("---> -- -").unwrap(), "arrow minus minus minus");
}

#[test]
fn patterns_know_unicode() {
    assert_eq!(Kinds::parse("größe\u{2003}変数 whileé").unwrap(), "id id id");
    assert_eq!(failure(Kinds::parse("x→y")), (ErrorKind::InvalidToken, 1..4));
}

#[test]
fn there_may_be_several_skips_and_none_is_implied() {
    grammar! { grammar Tight; pub rule pair { "a" "b" } }
    assert_eq!(Kinds::parse("# one\n x # two").unwrap(), "id");
    assert_eq!(failure(Tight::parse("a b")), (ErrorKind::InvalidToken, 1..2));
}

#[test]
fn a_named_literal_and_its_text_are_one_token() {
    grammar! {
        grammar Arrows;
        token ARROW = "->";
        pub rule two -> (&'input str, &'input str) { a:ARROW b:"->" => (a, b) }
    }
    assert_eq!(Arrows::parse("->->"), Ok(("->", "->")));
    assert_eq!(Arrows::parse("").unwrap_err().expected()[0].literal(), Some("->"));
}

#[test]
fn a_literal_may_hold_escapes_and_any_character() {
    grammar! { grammar Odd; pub rule odd { "\n" "\"" "\\" "λ" "\u{1F600}" "a b" "\0" } }
    assert_eq!(Odd::parse("\n\"\\λ😀a b\0"), Ok(()));
}

#[test]
fn a_conversion_runs_even_if_nobody_binds_its_value() {
    grammar! {
        grammar Byte;
        token NUM: u8 = r"[0-9]+" => |text| text.parse()?;
        pub rule check { "=" NUM }
    }
    assert_eq!(Byte::parse("=255"), Ok(()));
    assert_eq!(failure(Byte::parse("=256")), (ErrorKind::Action, 1..4));
}

#[test]
fn a_leading_byte_order_mark_is_skipped() {
    grammar! {
        grammar Mark;
        pub rule x -> gramlet::Span { "x"@span => span }
    }
    assert_eq!(Mark::parse("\u{FEFF}x").map(|span| (span.start, span.end)), Ok((3, 4)));
    let error = Mark::parse("\u{FEFF}y").unwrap_err();
    assert_eq!((error.span().start, error.line(), error.column()), (3, 1, 1));
    assert_eq!(failure(Mark::parse("x\u{FEFF}")), (ErrorKind::InvalidToken, 1..4));
}

#[test]
fn a_keyword_may_be_a_name_where_a_rule_says_so() {
    grammar! {
        grammar Declare;
        skip r" +";
        token ID = r"[a-z]+";
        pub rule declaration -> &'input str { "var" name }
        rule name -> &'input str { ID, "var" }
    }
    assert_eq!((Declare::parse("var var"), Declare::parse("var vary")), (Ok("var"), Ok("vary")));
}

#[test]
fn ignoring_case_applies_to_literals_and_not_to_patterns() {
    under! {
        [ll1, lr1, backtrack]
        {
            #[ignore_case]
            grammar Query;
            skip r" +";
            token ID = r"[a-z]+";
            pub rule query -> (&'input str, &'input str) { word:"select" name:ID "über"? "x"? => (word, name) }
        }
        assert_eq!(Query::parse("SeLeCt a ÜBER X"), Ok(("SeLeCt", "a")));
        assert_eq!(Query::parse("select selects"), Ok(("select", "selects")));
        assert_eq!(failure(Query::parse("select A")).1, 7..8);
        assert_eq!(names(Query::parse("").unwrap_err().expected()), "select");
    }
}

#[test]
fn a_grammar_of_bytes_takes_text_that_is_not_utf8() {
    under! {
        [ll1, lr1, backtrack]
        {
            #[bytes]
            grammar Raw;
            skip r" +";
            token HIGH: usize = r"[\x80-\xFF]+" => |bytes| bytes.len();
            token TEXT = r#""[^"]*""#;
            pub rule raw -> (&'input [u8], usize, &'input [u8]) { text:TEXT high:HIGH end:";" => (text, high, end) }
        }
        let text: &[u8] = b"\"\xFF\0\" \xC3\x80\xFE;";
        assert_eq!(Raw::parse(text), Ok((&b"\"\xFF\0\""[..], 3, &b";"[..])));
        let error = Raw::parse(b"\"\xFF\"\"\xFE\"").unwrap_err();
        assert_eq!((error.kind(), error.span().start, error.column()), (ErrorKind::UnexpectedToken, 3, 4));
        assert!(format!("{error:#}").contains('^'));
        let tree: gramlet::Tree<[u8]> = Raw::SYNTAX.tree(text);
        assert_eq!(tree.leaves().flat_map(|leaf| leaf.text().to_vec()).collect::<Vec<u8>>(), text);
    }
}

#[test]
fn an_open_token_is_an_unexpected_end_at_its_start() {
    grammar! {
        grammar Strings;
        skip r" +";
        token STRING = r#""[^"\n]*""#;
        pub rule strings { STRING* }
    }
    let (kind, span) = failure(Strings::parse(r#""a" "bc"#));
    assert_eq!((kind, span.start), (ErrorKind::UnexpectedEnd, 4));
    assert_eq!(failure(Strings::parse("\"a\" \"bc\n\"")).0, ErrorKind::InvalidToken);
}
