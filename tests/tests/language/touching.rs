//! `~`: tokens with nothing skipped before them.

use gramlet::{ErrorKind, grammar};

use crate::{failure, names};

#[test]
fn a_call_differs_from_an_application() {
    under! {
        [rewrite, slr, lr1]
        {
            grammar Calls;
            skip r"\s+";
            token NAME = r"[a-z]+";
            pub rule row -> String { items:item+ => items.join(" ") }
            rule item -> String {
                name:NAME => name.to_owned(),
                name:NAME ~"(" row:row ")" => format!("{name}<{row}>"),
                "(" row:row ")" => format!("[{row}]"),
            }
        }
        assert_eq!(Calls::parse("f(x) g (y)(z)").unwrap(), "f<x> g [y] [z]");
        assert_eq!(names(&Calls::SYNTAX.expected("f").unwrap()), "$ ( NAME ~\"(");
        assert_eq!(names(&Calls::SYNTAX.expected("f ").unwrap()), "$ ( NAME");
        assert!(Calls::SYNTAX.tree("f(x)").leaves().any(|leaf| leaf.name() == "~\"(\""));
        assert_eq!(Calls::parse("f(x").unwrap_err().message(), "expected `(`, NAME or `)`, found end of input (the `(` on line 1 is still open)");
        assert!((0..20).all(|seed| Calls::SYNTAX.generate(seed, 12).is_some()));
    }
}

#[test]
fn a_string_with_interpolation_needs_no_mode() {
    under! {
        [ll1, lr1]
        {
            grammar Quoted;
            skip r"\s+";
            token NAME = r"[a-z]+";
            token TEXT = r"[^'$]+";
            pub rule expr -> String { name:NAME => name.to_uppercase(), "'" parts:part* ~"'" => parts.concat() }
            rule part -> String { text:~TEXT => text.to_owned(), ~"${" expr "}" }
        }
        assert_eq!(Quoted::parse(" ' a ${ b } ${ ' ' }' ").unwrap(), " a B  ");
        assert_eq!(failure(Quoted::parse("'a ${b")), (ErrorKind::UnexpectedEnd, 6..6));
        let recovered = Quoted::recover("'a ${} b'");
        assert_eq!((recovered.value.as_deref(), recovered.errors.len()), (Some("a  b"), 1));
    }
}

#[test]
fn a_touching_token_has_the_value_and_the_precedence_of_its_own() {
    grammar! {
        grammar Signs;
        skip r"\s+";
        #[placeholder(7)]
        token NUM: i32 = r"[0-9]+" => |text| text.parse()?;
        left "-" "+";
        left ~"-";
        pub rule sum -> i32 {
            l:sum "-" r:sum => l - r,
            l:sum ~"-" r:sum => l - r,
            l:sum "+" r:sum => l + r,
            l:sum ~"+" r:sum => l + r,
            "#" ~NUM,
            NUM,
        }
    }
    assert_eq!(Signs::parse("9 - 4-#1"), Ok(6));
    assert_eq!(Signs::parse("9 - 4+1"), Ok(6));
    assert_eq!(Signs::recover("#").value, Some(7));
}

#[test]
fn the_message_says_when_only_a_space_is_in_the_way() {
    grammar! {
        grammar Sizes;
        skip r"\s+";
        token NUM = r"[0-9]+";
        token NAME = r"[a-z]+";
        token UNIT = r"[a-z]+";
        contextual NAME;
        pub rule size { NUM ~UNIT? ";", "@" ~NAME, NAME }
    }
    let error =
        |text| Sizes::parse(text).map_err(|error| (error.kind(), error.span().range(), error.message().to_owned()));
    assert_eq!(error("12px ;"), Ok(()));
    let message = "expected `;` or UNIT, found `px` (no space may stand before it)".to_owned();
    assert_eq!(error("12 px;"), Err((ErrorKind::UnexpectedToken, 3..5, message)));
    let message = "expected NAME, found ` ` (no space may stand here)".to_owned();
    assert_eq!(error("@ a"), Err((ErrorKind::UnexpectedToken, 1..2, message)));
    assert_eq!(Sizes::parse("@ 1").unwrap_err().message(), "expected NAME, found ` `");
    assert_eq!(Sizes::recover("@ a").errors.len(), 1);
}

#[test]
fn a_macro_may_pass_the_token_in() {
    macro_rules! pair {
        ($second:tt) => {
            grammar! { grammar Pair; skip " "; pub rule pair { "a" ~$second } }
        };
    }
    pair!("b");
    assert!(Pair::parse("ab").is_ok() && Pair::parse("a b").is_err());
}
