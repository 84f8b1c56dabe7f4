//! `#[prefix]` rules, which parse a part of a text.

use gramlet::ErrorKind::{Action, InvalidToken, UnexpectedEnd, UnexpectedToken};
use gramlet::{Span, grammar};

use crate::failure;

#[test]
fn a_part_ends_before_what_cannot_be_taken() {
    under! {
        [ll1, rewrite, slr, lalr, lr1]
        {
            grammar Sum(offset: u32);
            skip r"\s+";
            #[placeholder(0)]
            token NUMBER: u32 = r"[0-9]+" => |text| text.parse::<u8>()?.into();
            #[prefix]
            pub rule sum -> u32 { terms:sep1<term, "+"> => terms.iter().sum::<u32>() + offset }
            pub rule term -> u32 { NUMBER, "(" sum ")" }
        }
        assert_eq!(Sum::parse("${1 + 2 } x", 2, 10), Ok((13, 7)));
        assert_eq!(Sum::parse("é(1+2)) 3", 2, 0), Ok((3, 7)));
        assert_eq!(Sum::parse_sum("1 999", 0, 0), Ok((1, 1)));
        assert_eq!(Sum::parse("\u{FEFF} 1  ", 0, 0), Ok((1, 5)));
        assert_eq!(failure(Sum::parse_term("1 2", 0)), (UnexpectedToken, 2..3));
        assert_eq!(failure(Sum::parse("x 1 + 999", 1, 0)), (Action, 6..9));
        assert_eq!(failure(Sum::parse("x 1 +", 1, 0)), (UnexpectedEnd, 5..5));
        assert_eq!(failure(Sum::parse("x ", 1, 0)), (UnexpectedEnd, 1..1));
        let error = Sum::parse("a\nb{1 + }", 4, 0).unwrap_err();
        assert_eq!((error.kind(), error.line(), error.column()), (InvalidToken, 2, 7));

        let recovered = Sum::recover("{1 + + 2 + 3 + + 4} 5 + 6", 1, 0);
        assert_eq!((recovered.errors.len(), recovered.value.map(|(_, end)| end)), (2, Some(18)));

        assert_eq!(Sum::parse("1", 2, 0).unwrap_err().message(), "the offset 2 is beyond the end of the text");
        assert_eq!(Sum::parse("é", 1, 0).unwrap_err().message(), "the offset 1 is in the middle of a character");
        let recovered = Sum::recover("1", usize::MAX, 0);
        assert_eq!((recovered.value, recovered.errors[0].span().range()), (None, 1..1));
    }
}

#[test]
fn an_empty_part_stands_at_its_offset() {
    grammar! {
        #[bytes]
        grammar Marks;
        skip " ";
        token HASH = r"(?m)^#";
        #[prefix]
        pub rule marks -> Span { @all HASH* => all }
    }
    assert_eq!(Marks::parse(b"\xFF# x", 1), Ok(((1..1).into(), 1)));
    assert_eq!(Marks::parse(b"\n##", 1), Ok(((1..2).into(), 2)));
    assert_eq!(Marks::parse(b"ab", 2), Ok(((2..2).into(), 2)));
}

#[test]
fn what_follows_a_part_changes_no_mode() {
    grammar! {
        grammar Words;
        skip " ";
        token WORD = r"[a-z]+";
        #[push(note)] skip "(";
        #[pop] token CLOSE = "}";
        #[push(main)] token OPEN = "{";
        mode note { #[pop] skip ")"; skip r"[^)]"; }
        #[prefix] pub rule words -> Vec<&str> { (WORD | "{" WORD "}")+ }
        #[prefix] pub rule opener { "{" }
    }
    assert_eq!(Words::parse("a (b) {c} (d", 0), Ok((vec!["a", "c"], 9)));
    assert_eq!(Words::parse("a } b", 0), Ok((vec!["a"], 1)));
    assert_eq!(failure(Words::parse_opener("{", 0)).1, 0..1);
}

#[test]
fn a_part_ends_before_a_token_that_nonassoc_forbids() {
    grammar! {
        grammar Compare;
        token NAME = r"[a-z]";
        contextual "<<";
        nonassoc "<<";
        #[prefix] pub rule e { e "<<" e, NAME }
    }
    assert_eq!(Compare::parse("a<<b<<c", 0), Ok(((), 4)));
}

#[test]
fn a_repair_reads_on_rather_than_end_the_part() {
    grammar! {
        grammar Sum;
        skip " ";
        token NUM = r"[0-9]+";
        #[prefix]
        pub rule sum { sep1<term, "+"> => () }
        rule term { NUM => (), "(" sum ")" => () }
    }
    let end = |text: &str| {
        let recovered = Sum::recover(text, 0);
        (recovered.errors.len(), recovered.value.map(|(_, end)| end))
    };
    assert_eq!(end("(1 2) + 3} rest"), (1, Some(9)));
    assert_eq!(end("(1 + 2} rest"), (1, Some(6)));
}
