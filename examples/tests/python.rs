//! The Python example on small texts. `cpython.rs` has CPython confirm both lists.

use gramlet_examples::common::arena::Arena;
use gramlet_examples::python::tree::{Expression, Part, Quoted, Statement};
use gramlet_examples::python::{self, Python};

use crate::run::run;

/// Each text, and how it is printed.
pub const VALID: &[(&str, &str)] = &[
    ("", ""),
    ("# only a comment", ""),
    ("(a + b) * -c ** -d", "(a + b) * -c ** -d"),
    ("(a - b) - (c - d); (-a) ** (b ** c)", "a - b - (c - d)\n(-a) ** b ** c"),
    ("not (a is not b) < c in d or (e and f)", "not (a is not b) < c in d or e and f"),
    ("a, *b = [c] = yield", "(a, *b) = [c] = (yield)"),
    ("(a): int = 1; (a()).b: int", "(a): int = 1\n(a().b): int"),
    ("match(x); match[x]: int; match * y; type = case = 1", "match(x)\n(match[x]): int\nmatch * y\ntype = case = 1"),
    (
        "match -x, *y:\n case {_.a: 1-2j, **r} | C(_=_): 0",
        "match (-x, *y):\n    case {_.a: 1 - 2.0j, **r} | C(_=_):\n        0",
    ),
    ("type type[T: int = str, *U, **V] = type", "type type[T: int=str, *U, **V] = type"),
    ("with (a, b): 0", "with (a, b):\n    0"),
    ("with (a, b) as c, (d): 0", "with ((a, b) as c, d):\n    0"),
    ("with (a, *b): 0", "with ((a, *b)):\n    0"),
    ("a[*b]; a[1:2, ::3]; a[x:=1]", "a[*b,]\na[1:2, ::3]\na[(x := 1)]"),
    ("f(x for x in y); f(a=1, *b, **c)", "f((x for x in y))\nf(a=1, *b, **c)"),
    ("def f(a, /, b=1, *c: *d, e, **f) -> g: 0", "def f(a, /, b=1, *c: *d, e, **f) -> g:\n    0"),
    ("from ... .a import (b as c,)", "from ....a import b as c"),
    ("1if x else 0x_fF + 1_0.e1 + 09j + 00", "1 if x else 255 + 100.0 + 9.0j + 0"),
    (r"'\N{DIGIT ONE}\101\x41\q\ud800' u''", r"'1AA\\q\ud800' u''"),
    (r"b'\777\u'", r"b'\xff\\u'"),
    (r#"f"{x:=5}{x!r:>{w}}{x = }{{{"a"}\N{DIGIT ONE}""#, r#"f"{ x :=5}{ x !r:>{ w }}{x = }{{{ 'a' }\N{DIGIT ONE}""#),
    (r"rf'\N{x}{(lambda: 1)}'", r"rf'\N{ x }{ (lambda: 1) }'"),
    ("f'''{x # comment\n}'{y:\n}'''", "f'''{ x }'{ y :\n}'''"),
    ("if a:\n\t\x0c  b\n  \\\n     c\n # odd\n\x0c\nd", "if a:\n    b\n    c\nd"),
    ("é = ℘", "é = ℘"),
];

/// Each text, and its only error.
pub const INVALID: &[(&str, &str)] = &[
    ("if x\n    y\n", "1:5"),
    ("if x = 1:\n    y\n", "1:6"),
    ("f(a b)\n", "1:5"),
    ("f(a, b\nx = 1\n", "2:1"),
    ("if x:\ny\n", "2:1"),
    ("x\n  y\nz\n", "2:1"),
    ("if x:\n    y\n  z\n", "3:1"),
    ("if x:\n        y\n\tz\n", "3:1"),
    ("x = 'a\ny = 1\n", "1:5"),
    ("x = \"\"\"a\"b\"\n", "1:5"),
    ("f() = 1", "1:1"),
    ("[a, (b, 1)] = c", "1:9"),
    ("a, b += 1", "1:1"),
    ("(a).b: int", "1:1"),
    ("del *a", "1:5"),
    ("def f(a=1, b): 0", "1:12"),
    ("lambda *, **k: 0", "1:8"),
    ("f(a=1, b)", "1:8"),
    ("f(a, x for x in y)", "1:8"),
    ("try: a\nexcept b: c\nexcept* d: e", "3:1"),
    ("match a:\n case _.b: 0", "2:7"),
    ("match a:\n case 1 + 2: 0", "2:11"),
    ("012", "1:1"),
    ("with 1as x: 0", "1:6"),
    ("b'é'", "1:3"),
    ("'a' b'b'", "1:5"),
    (r"'\N{NO SUCH}'", "1:2"),
    ("f'{lambda x: 1}'", "1:4"),
    ("f'{a:{b:{c:{d}}}}'", "1:12"),
    ("x = 1 \\\n", "1:7"),
];

#[test]
fn the_sample_is_valid_and_prints_as_itself() {
    assert_eq!(run("python python/sample.py", "").printed(), "");
    let printed = run("python --print python/sample.py", "").printed();
    assert!(printed.contains("case [Point() as first, *rest] if (count := len(rest)) > 0:"));
    assert_eq!(run("python --print", &printed).printed(), printed);
}

#[test]
fn trees_have_the_shapes_of_the_reference() {
    for (text, printed) in VALID {
        assert_eq!(python::print(python::parse(text, &Arena::default()).unwrap()).trim_end(), *printed);
    }
}

#[test]
fn each_mistake_is_one_error_at_its_place() {
    for &(text, place) in INVALID {
        assert_eq!(run("python", text).places(), [place], "{text}");
    }
}

#[test]
fn spans_leave_out_line_breaks_and_blocks() {
    let (text, arena) = ("if (a):\n    b  # c\n\nd\n", Arena::default());
    let module = python::parse(text, &arena).unwrap();
    let Statement::If { branches, .. } = module[0].kind else { panic!() };
    let spans = [module[0].span, branches[0].test.span, branches[0].body[0].span, module[1].span];
    assert_eq!(spans.map(|span| &text[span.range()]), ["if (a):\n    b", "a", "b", "d"]);
}

#[test]
fn the_text_of_an_f_string_has_a_value() {
    let arena = Arena::default();
    for (text, expected) in [(r"f'{{\t\N{DIGIT ONE}'", "{\t1"), (r"rf'}}\t'", r"}\t"), ("f\"\"\"\r\n\\\r\"\"\"", "\n")]
    {
        let Statement::Expr(value) = python::parse(text, &arena).unwrap()[0].kind else { panic!() };
        let Expression::Strings([literal]) = value.kind else { panic!() };
        let Quoted::Formatted { parts: [Part::Text { value, .. }], .. } = literal.kind else { panic!() };
        assert_eq!(*value, expected.as_bytes());
    }
}

#[test]
fn files_are_read_as_people_save_them() {
    let text = "if a:\n\tb = 'é' \\\n + \"\"\"\n\"\"\"\n";
    let expected = "if a:\n    b = 'é' + '\\n'\n";
    let latin1: Vec<u8> =
        format!("#!python\r\n# -*- coding: ISO_8859-1 -*-\n{text}").chars().map(|it| it as u8).collect();
    let saved =
        [text.replace('\n', "\r\n"), text.replace('\n', "\r"), format!("\u{FEFF}{text}"), text.trim_end().into()];
    for bytes in saved.map(String::into_bytes).into_iter().chain([latin1]) {
        assert_eq!(run("python --print", bytes).printed(), expected);
    }
    let refused: [(&[u8], &str); 6] = [
        (b"# coding=koi8-r\n", "1:10: the encoding `koi8-r` is not supported; save the file as UTF-8"),
        (b"\xFF\xFEx\0", "1:1: the file is in UTF-16; save it as UTF-8"),
        (
            b"x\n# coding: latin-1\n'\xE9'",
            "3:2: the byte 0xE9 is not UTF-8; save the file as UTF-8, or begin it with `# coding: latin-1`",
        ),
        (b"\xEF\xBB\xBF# coding: latin-1", "1:11: the file has the byte-order mark of UTF-8, and says `latin-1`"),
        (b"\xEF\xBB\xBF# coding: utf8", "1:11: the file has the byte-order mark of UTF-8, and says `utf8`"),
        (b"x = '\0'", "1:6: source cannot hold a null byte"),
    ];
    for (bytes, error) in refused {
        assert_eq!(run("python", bytes).errors(), [error]);
    }
}

#[test]
fn deep_and_long_texts_overflow_nothing() {
    for text in [format!("x{}", " + x.y".repeat(50_000)), format!("{0}x{1} = 1", "[".repeat(3000), "]".repeat(3000))] {
        assert_eq!(run("python --print", &text).printed(), format!("{text}\n"));
    }
    assert!(run("python", "(".repeat(100_000)).errors()[0].contains("nested too deeply"));
}

#[test]
fn the_tree_of_a_broken_text_holds_all_of_it() {
    for text in INVALID.iter().map(|it| it.0).chain([include_str!("../python/sample.py")]) {
        assert_eq!(Python::SYNTAX.tree(text).leaves().map(|leaf| leaf.text()).collect::<String>(), text);
    }
}

#[test]
fn a_slip_of_one_sign_is_named() {
    let hint = |text: &str| run("python", text).errors()[0].rsplit_once(" (").map(|it| it.1.to_owned());
    for (text, expected) in [
        ("if x\n    y\n", "is a `:` missing before it?)"),
        ("x = [1,\n  2\n  3]\n", "is a `,` missing before it?)"),
        ("while a = b: pass", "did you mean `==`?)"),
        ("f(a, b\nx = 1\n", "the `(` on line 1 is still open)"),
        ("f(a]", "the `(` on line 1 is still open)"),
        ("f(a))", "no bracket is open)"),
    ] {
        assert_eq!(hint(text).as_deref(), Some(expected), "{text}");
    }
    // A comma and a colon would both do; neither would; and `else` is no name that was meant.
    for text in ["{'a' 1}", "f(a b c d)", "if a:\n  b\n  else:\n  c\n"] {
        assert_eq!(hint(text), None, "{text}");
    }
}
