//! The Lua example, against the reference manual.

use gramlet_examples::common::arena::Arena;
use gramlet_examples::lua::Lua;
use gramlet_examples::lua::tree::Statement;

use crate::run::{flat, run};

/// Literals, each with its value as `--ast` prints it. An ignored test has Lua itself confirm them.
pub const LITERALS: [(&str, &str); 21] = [
    ("0xBEBADA", "12499674"),
    ("9223372036854775807", "9223372036854775807"),
    ("9223372036854775808", "9.223372036854776e18"),
    ("0x1ffffffffffffffff", "-1"),
    ("3.", "3.0"),
    (".5", "0.5"),
    ("314.16e-2", "3.1416"),
    ("34E1", "340.0"),
    ("0x0.1E", "0.1171875"),
    ("0xA23p-4", "162.1875"),
    ("0X1.921FB54442D18P+1", "3.141592653589793"),
    ("0x.8", "0.5"),
    (r#"'\a\b\f\n\r\t\v\\\"\''"#, r#""\x07\x08\x0c\n\r\t\x0b\\\"\'""#),
    (r#""\97lo\10\04923\0""#, r#""alo\n123\x00""#),
    (r"'\x41\255\u{41}\u{E9}\u{20AC}'", r#""A\xffA\xc3\xa9\xe2\x82\xac""#),
    (r"'\u{7FFFFFFF}'", r#""\xfd\xbf\xbf\xbf\xbf\xbf""#),
    ("'a\\z \n\t b\\\r\nc'", r#""ab\nc""#),
    ("[[\nalo\r\n\\n]]", r#""alo\n\\n""#),
    ("[==[]]]=]]===]]==]", r#""]]]=]]===]""#),
    ("[[]]", r#""""#),
    ("''", r#""""#),
];

/// The statements of a chunk.
fn tree(text: impl AsRef<[u8]>) -> String {
    let block = flat(&run("lua --ast", text).printed());
    block["(block".len()..block.len() - 1].trim().to_owned()
}

#[test]
fn checking_a_valid_file_prints_nothing() {
    assert_eq!(run("lua lua/sample.lua", "").printed(), "");
}

#[test]
fn every_statement_has_its_tree() {
    for (text, expected) in [
        ("a, b.c, d[1] = nil, ...;", "(assign [a (member b c) (index d 1)] [nil ...]) (empty)"),
        (
            "f 'a' {1; b = 2, [3] = 4,} :m()",
            r#"(call-method (call (call f ["a"]) [(table [1 (named b 2) (keyed 3 4)])]) m [])"#,
        ),
        ("::a:: goto a do end", "(label a) (goto a) (do (block))"),
        ("while a do break end repeat until b", "(while a (block (break))) (repeat (block) b)"),
        ("if a then elseif b then else return; end", "(if a (block) b (block) (block (return [])))"),
        ("for i = 1, 2, 3 do end for k, v in t do end", "(for i 1 2 3 (block)) (for-in [k v] [t] (block))"),
        ("function a.b:c(d, ...) end", "(define (method [a b] c) (function [d ...] (block)))"),
        ("local function f() end", "(define-local f (function [] (block)))"),
        ("local a <const>, b = function(...) end", "(local [[a const] b] [(function [...] (block))])"),
        ("a = b\n(f)(c)", "(assign [a] [(call (call b [f]) [c])])"),
        ("f()\n(g)()", "(call (call (call f []) [g]) [])"),
    ] {
        assert_eq!(tree(text), expected);
    }
}

#[test]
fn operators_bind_as_the_manual_says() {
    for (text, expected) in [
        ("a or b and c < d | e ~ f & g", "(Or a (And b (Lt c (BitOr d (BitXor e (BitAnd f g))))))"),
        ("a & b << c .. d + e * -f ^ g", "(BitAnd a (Shl b (Concat c (Add d (Mul e (Neg (Pow f g)))))))"),
        ("a .. b .. c, a ^ b ^ c, a - b - c", "(Concat a (Concat b c)) (Pow a (Pow b c)) (Sub (Sub a b) c)"),
        ("0xe+1, 1e+1, a..1", "(Add 14 1) 10.0 (Concat a 1)"),
        ("not a == b, 2 ^ -c, ~a ~ #(b)", "(Eq (Not a) b) (Pow 2 (Neg c)) (BitXor (BitNot a) (Len (parens b)))"),
    ] {
        assert_eq!(tree(format!("return {text}")), format!("(return [{expected}])"));
    }
}

#[test]
fn literals_have_their_values() {
    for (literal, value) in LITERALS {
        assert_eq!(tree(format!("return {literal}")), format!("(return [{value}])"));
    }
}

#[test]
fn a_bad_literal_is_one_error() {
    let strings = [r"'\q'", r"'\256'", r"'\xF'", r"'\u{80000000}'", r"'\u{}'", "'a", "[=[a]]"];
    for literal in strings.into_iter().chain(["3x", "1..2", "0x", "1e+", "1e+5x", "0x1p-"]) {
        let places = run("lua", format!("x = 1\ny = {literal}\nz = 3\n")).places();
        assert!(places.len() == 1 && places[0].starts_with("2:"), "{literal}: {places:?}");
    }
}

#[test]
fn comments_end_where_they_should() {
    assert_eq!(tree("--[ a\n--[= b\n--[==[ ]] \n ]==] f() --\n--[[]]g()--["), "(call f []) (call g [])");
    assert_eq!(run("lua", "f()\n  --[=[ a ]]\ng()").errors(), ["2:3: this long comment has no closing `]=]`"]);
}

#[test]
fn only_the_first_line_may_begin_with_a_hash() {
    assert_eq!(tree("# anything [[\nf()"), "(call f [])");
    assert_eq!(run("lua", "\n#f()").places(), ["2:1"]);
}

#[test]
fn strings_and_comments_hold_any_bytes() {
    assert_eq!(tree(b"f'\xE9\0' -- \xFF"), r#"(call f ["\xe9\x00"])"#);
    assert_eq!(run("lua", b"caf\xE9 = 1").places(), ["1:4"]);
}

#[test]
fn nodes_span_their_text() {
    let text = b"  f( a ) -- call\n while  x + 1  do end ";
    let arena = Arena::default();
    let [call, repeat] = Lua::parse(text, &arena).unwrap().0 else { panic!("there are two statements") };
    let Statement::While { test, .. } = repeat.kind else { panic!("the second is a loop") };
    let texts = [call.span, repeat.span, test.span].map(|span| &text[span.range()]);
    assert_eq!(texts, [&b"f( a )"[..], b"while  x + 1  do end", b"x + 1"]);
}

#[test]
fn every_mistake_is_reported() {
    let text = "local a = = 1\nprint(a b)\nif a then\n  f(a,)\nend\nwhile a od f() end\n";
    assert_eq!(run("lua", text).places(), ["1:11", "2:9", "4:7", "6:9"]);
}

#[test]
fn the_parse_tree_is_drawn_even_with_errors() {
    let outcome = run("lua --tree", "x = = 1 -- note\nprint(x)");
    for part in ["chunk", "varlist", "functioncall", "-- note", "print"] {
        assert!(outcome.out.contains(part), "{}", outcome.out);
    }
    assert_eq!(outcome.places(), ["1:5"]);
}

#[test]
#[ignore = "takes 20 s unoptimised"]
fn a_long_chain_is_printed_and_dropped() {
    for link in ["+1", ".a", "()"] {
        let printed = run("lua --ast", "return a".to_owned() + &link.repeat(200_000)).printed();
        assert_eq!(printed.matches('(').count(), 200_002);
    }
}
