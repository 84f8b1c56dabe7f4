//! What the end of the text means: `UnexpectedEnd`, and the modes that it closes.

use gramlet::ErrorKind::{InvalidToken, UnexpectedEnd, UnexpectedToken};
use gramlet::grammar;

use crate::failure;

#[test]
fn an_unexpected_end_is_given_exactly_when_more_text_could_help() {
    under! {
        [ll1, lr1, backtrack]
        {
            grammar Let;
            skip r"\s+";
            #[label("a comment")] skip r"\(\*([^*]|\*+[^*)])*\*+\)";
            token NAME = r"[a-z]+";
            token NUMBER = r"[0-9]+(\.[0-9]+)?";
            token STRING = r#""[^"]*""#;
            pub rule value { "let" NAME "=" value "in" value, NUMBER, STRING, "(" value ")", "[" "*" "]" }
        }
        assert_eq!(failure(Let::parse("let x = (* 1 in 2")), (UnexpectedEnd, 8..17));
        assert_eq!(Let::parse("1 (* 2").unwrap_err().message(), "the text ends in the middle of a comment");
        assert_eq!(failure(Let::parse("let x = 1.")), (UnexpectedEnd, 8..10));
        assert_eq!(failure(Let::parse("let x = 1 i")), (UnexpectedEnd, 10..11));
        assert_eq!(failure(Let::parse("let in")), (UnexpectedEnd, 4..6));
        assert_eq!(failure(Let::parse("let x = 1 i ")), (UnexpectedToken, 10..11));
        assert_eq!(failure(Let::parse("let x = 1 o")), (UnexpectedToken, 10..11));
        assert_eq!(failure(Let::parse("1 \"open")), (InvalidToken, 2..7));
        assert_eq!(failure(Let::parse("1 2 (* open")), (UnexpectedToken, 2..3));
        assert_eq!(Let::recover("(1) (* 2 in ]").errors.len(), 1);
    }
}

#[test]
fn the_end_closes_a_mode_as_a_line_break_would_however_that_is_spelt() {
    macro_rules! remarks {
        ($($name:ident $line_break:literal)*) => {$(
            grammar! {
                grammar $name;
                #[push(remark)] skip "#";
                mode remark { skip r"[a-z]+"; #[pop] skip $line_break; }
                pub rule dots { "."* }
            }
            assert_eq!($name::parse(".#note"), Ok(()));
        )*};
    }
    remarks!(Unix "\n" Windows "\r\n" Classic "\r");
}

#[test]
fn a_mode_that_is_left_only_for_another_must_be_left() {
    grammar! {
        grammar Links;
        #[push(title)] skip "[";
        mode title { skip r"[a-z]+"; #[pop] #[push(target)] skip "|"; }
        mode target { skip r"[a-z]+"; #[pop] skip "]"; }
        pub rule dots { "."* }
    }
    assert_eq!(Links::parse(".[a|b]."), Ok(()));
    assert_eq!(failure(Links::parse(".[a")), (UnexpectedEnd, 1..2));
    assert_eq!(failure(Links::parse(".[a|b")), (UnexpectedEnd, 3..4));
}
