//! `#[no_hints]`: a message ends before its hint, and all else stays.

use gramlet::Error;

macro_rules! script {
    ($(#$attribute:tt)? $name:ident) => {
        gramlet::grammar! {
            $(#$attribute)?
            // The `"?"` after a quote is in the wrong mode on purpose.
            #[allow(unused)]
            grammar $name;
            skip r"\s+";
            #[label("a name")] token ID = r"[a-z]+";
            #[push(quoted)] token QUOTE = "'";
            mode quoted { #[pop] token SEMICOLON = ";"; }
            left "==" "!=" "<" ">" "<=" ">=" "+" "-" "*" "/" "%" "^" "&" "|";
            pub rule script { statement* }
            rule statement { "print" expr "?", "let" ID "?", ID "@" ~ID, QUOTE "?" SEMICOLON }
            #[label("a value")]
            rule expr {
                ID,
                "[" sep<expr, ","> "]",
                expr ("==" | "!=" | "<" | ">" | "<=" | ">=" | "+" | "-" | "*" | "/" | "%" | "^" | "&" | "|") expr,
            }
        }
    };
}
script!(Hinted);
script!(
    #[no_hints]
    Bare
);

/// A text for each kind of hint, and that hint.
const HINTS: [(&str, &str); 7] = [
    ("a @ b", "no space may stand here"),
    ("'?", "the grammar has that token in another mode"),
    ("let let?", "`let` is a keyword here, and so is reserved"),
    ("pritn a?", "did you mean `print` for `pritn`?"),
    ("print [a,\nb?", "the `[` on line 1 is still open"),
    ("print [a b]?", "is a `,` missing before it?"),
    ("print a]?", "no bracket is open"),
];

#[track_caller]
fn assert_same_facts(full: &Error, bare: &Error) {
    assert_eq!((full.kind(), full.span()), (bare.kind(), bare.span()));
    assert_eq!(crate::names(full.expected()), crate::names(bare.expected()));
    assert_eq!(full.repair().map(ToString::to_string), bare.repair().map(ToString::to_string));
}

#[test]
fn parse_leaves_out_each_kind_of_hint() {
    for (text, hint) in HINTS {
        let (full, bare) = (Hinted::parse(text).unwrap_err(), Bare::parse(text).unwrap_err());
        assert_eq!(full.message(), format!("{} ({hint})", bare.message()));
        assert_same_facts(&full, &bare);
    }
}

#[test]
fn recovery_makes_the_same_repairs() {
    for (text, hint) in HINTS {
        let (full, bare) = (Hinted::recover(text), Bare::recover(text));
        assert_eq!(full.errors[0].message(), format!("{} ({hint})", bare.errors[0].message()));
        assert_eq!((full.value, full.errors.len()), (bare.value, bare.errors.len()));
        for (full, bare) in full.errors.iter().zip(&bare.errors) {
            assert_same_facts(full, bare);
        }
        assert_eq!(Bare::SYNTAX.tree(text).errors(), bare.errors);
    }
}

#[test]
fn what_was_found_keeps_its_code_point_and_its_caret() {
    let error = Bare::parse("print “a”?").unwrap_err();
    assert_eq!(format!("{error:#}"), "expected a value, found `“` (U+201C) at line 1, column 7\nprint “a”?\n      ^");
}

#[test]
fn the_caret_allows_for_wide_characters_and_accents() {
    gramlet::grammar! { #[no_hints] grammar Words; skip " "; token WORD = r"[^ ?]+"; pub rule words { WORD* } }
    for (text, columns) in [("漢字 ?", 5), ("한글 ?", 5), ("e\u{301} ?", 2), ("🙂 ?", 3)] {
        let shown = format!("{:#}", Words::parse(text).unwrap_err());
        assert!(shown.ends_with(&format!("\n{text}\n{}^", " ".repeat(columns))), "{shown}");
    }
}

#[test]
fn an_invalid_word_keeps_its_accents() {
    gramlet::grammar! { #[no_hints] grammar Null; pub rule null { "null" } }
    for (text, found) in
        [("nue\u{301}l.", "nue\u{301}l"), ("nu\u{200D}l.", "nu\u{200D}l"), ("nu\u{A0}l", "nu"), ("nu\u{E000}", "nu")]
    {
        assert_eq!(&text[Null::parse(text).unwrap_err().span().range()], found);
    }
}

#[test]
fn it_goes_with_every_algorithm() {
    under! {
        [ll1, rewrite, slr, lr1, backtrack]
        {
            #[no_hints]
            grammar Group;
            skip " ";
            pub rule group { "(" ("true" | group)* ")" }
        }
        assert_eq!(Group::parse("(ture)").unwrap_err().message().matches('(').count(), 1);
        assert!(Group::parse("((true)").unwrap_err().message().ends_with("found end of input"));
    }
}
