//! `#[indentation]`: lines and blocks, alone and together with the rest of the language.

use gramlet::{Error, ErrorKind, LexError, Span, grammar};
use gramlet_tests::invariants;

use crate::{failure, names};

/// Runs some statements under each kind of engine, with a grammar that writes a block in braces and ends a line in `;`.
macro_rules! with_blocks {
    ($algorithms:tt $name:ident $($statements:tt)*) => {
        under! {
            $algorithms
            {
                #[indentation("(" ")", "[" "]")]
                grammar $name;
                skip r"[ \t\f]+";
                skip COMMENT = r"#[^\r\n]*";
                skip r"\\(\r\n?|\n)";
                #[label("a comment")]
                skip r"(?s)/\*.*?\*/";
                token NAME = r"[a-z]+";
                token STRING = r"'[^']*'";
                pub rule all -> String { all:statement* => all.concat() }
                rule statement -> String {
                    items:item+ NEWLINE => items.concat() + ";",
                    "if" item:item ":" NEWLINE INDENT body:statement+ DEDENT => format!("{item}{{{}}}", body.concat()),
                }
                rule item -> String {
                    word:(NAME | STRING) => word.to_owned(),
                    "(" items:item* ")" => format!("({})", items.concat()),
                    "[" items:item* "]" => format!("[{}]", items.concat()),
                }
            }
            $($statements)*
        }
    };
}

fn lines(errors: &[Error]) -> Vec<usize> {
    errors.iter().map(Error::line).collect()
}

const LAYOUTS: [(&str, &str); 24] = [
    ("", ""),
    ("\n  \n\t# a\n   ", ""),
    ("if a:\n  b c\n  if d:\n   e\nf\n", "a{bc;d{e;}}f;"),
    ("if a:\r\n\tb\r\tc\r\nd\r", "a{b;c;}d;"),
    // The end of the text ends its line and every block.
    ("if a:\n if b:\n  c", "a{b{c;}}"),
    ("if a:\n b # c", "a{b;}"),
    ("if a:\n b\n      ", "a{b;}"),
    // A line that holds only skipped text gives nothing.
    ("if a:\n\n# x\n    b\n  # y\n\t/* z */\n    c\n", "a{b;c;}"),
    ("if a:\n  b\n \\\n\n  c\n", "a{b;c;}"),
    // A line break inside a token, a skip or a pair is none.
    ("if a:\n  b 'c\nd' e\n  f\n", "a{b'c\nd'e;f;}"),
    ("if a:\n  b \\\nc \\\r\n     d\n", "a{bcd;}"),
    ("if a:\n  b /*\n*/ c\n", "a{bc;}"),
    ("if (a\n):\n  [b # x\n\n(c\n\t)\n     ] d\ne\n", "(a){[b(c)]d;}e;"),
    // An indentation is deeper than one that it begins with.
    ("if a:\n\tif b:\n\t  c\n\td\n", "a{b{c;}d;}"),
    ("if a:\n  if b:\n  \tc\n", "a{b{c;}}"),
    ("if a:\n  /* x */ b\n  c\n", "a{b;c;}"),
    // A form feed starts it afresh.
    ("if a:\n  b\n\t\x0C  c\n  \x0Cd\n", "a{b;c;}d;"),
    // After a skipped line break, the first indentation that is not empty counts.
    ("if a:\n  \\\n     b\n  c\n", "a{b;c;}"),
    ("if a:\n\\\n\\\r\n  b\n  c\n", "a{b;c;}"),
    ("if a:\n  /*\n*/ b\n  c\n", "a{b;c;}"),
    ("if a:\n  b\n\\\nc\n", "a{b;}c;"),
    // A byte-order mark is no indentation.
    ("\u{FEFF}", ""),
    ("\u{FEFF}if a:\n b\n", "a{b;}"),
    ("\u{FEFF}  # x\na", "a;"),
];

#[test]
fn every_entry_point_reads_each_layout() {
    with_blocks! {
        [ll1, lr1, backtrack] Blocks
        for (text, value) in LAYOUTS {
            let (parsed, recovered) = (Blocks::parse(text), Blocks::recover(text));
            assert_eq!((parsed.as_deref(), recovered.value.as_deref()), (Ok(value), Some(value)), "{text:?}");
            invariants::check_all(Blocks::SYNTAX, text, &parsed, &recovered);
        }
        for sentence in (0..20).map(|seed| Blocks::SYNTAX.generate(seed, 30).unwrap()) {
            assert!(Blocks::parse(&sentence).is_ok(), "{sentence:?}");
        }
        assert!((0..20).any(|seed| Blocks::SYNTAX.generate(seed, 30).unwrap().contains("\n        ")));
    }
}

#[test]
fn errors_name_lines_and_blocks() {
    use ErrorKind::{InvalidToken, UnexpectedEnd, UnexpectedToken};
    let mixed = "this line's indentation mixes tabs and spaces differently from the lines before it";
    let cases = [
        ("if a:\n    b\n  c\n", InvalidToken, 12..14, "this line's indentation matches no enclosing block"),
        ("if a:\n    b\n\tc\n", InvalidToken, 12..13, mixed),
        ("if a:\n\tb\n \t c\n", InvalidToken, 9..12, mixed),
        ("a\n  b\n", UnexpectedToken, 2..4, "found an indented block"),
        ("\u{FEFF} a\n", UnexpectedToken, 3..4, "found an indented block"),
        ("if a:\nb\n", UnexpectedToken, 6..7, "expected an indented block, found `b`"),
        ("if a:\n if b:\nc\n", UnexpectedToken, 13..13, "expected an indented block, found the end of the block"),
        ("if a\r\n b\n", UnexpectedToken, 4..6, "expected `:`, found the end of the line"),
        ("if a: b\n", UnexpectedToken, 6..7, "expected the end of the line, found `b`"),
        ("if a", UnexpectedEnd, 4..4, "expected `:`, found the end of the line"),
        ("if a:", UnexpectedEnd, 5..5, "expected an indented block, found end of input"),
        ("if a:\n\n", UnexpectedEnd, 5..5, "expected an indented block, found end of input"),
        ("if a:\n if b:\n", UnexpectedEnd, 12..12, "expected an indented block, found the end of the block"),
        ("a (b\n", UnexpectedEnd, 4..4, "(the `(` on line 1 is still open)"),
        ("a\n   /* b", UnexpectedEnd, 5..9, "the text ends in the middle of a comment"),
        ("if a:\n 'b", UnexpectedEnd, 7..9, "the text ends in the middle of STRING"),
        ("a\n 'b", UnexpectedToken, 2..3, "found an indented block"),
    ];
    with_blocks! {
        [ll1, lr1, backtrack] Blocks
        for (text, kind, span, words) in cases.clone() {
            let parsed = Blocks::parse(text);
            invariants::check_all(Blocks::SYNTAX, text, &parsed, &Blocks::recover(text));
            let error = parsed.unwrap_err();
            assert!(error.message().ends_with(words), "{text:?}: {error}");
            assert_eq!((error.kind(), error.span().range()), (kind, span), "{text:?}");
        }

        // The end of a prefix ends nothing.
        let expected = |prefix| names(&Blocks::SYNTAX.expected(prefix).unwrap());
        assert_eq!(expected("if a:"), "NEWLINE");
        assert_eq!(expected("if a:\n"), "INDENT");
        assert_eq!(expected("if a:\n  "), "INDENT");
        assert_eq!(expected("if a:\n  b"), "( NAME NEWLINE STRING [");
        assert_eq!(expected("if a:\n  b\n"), "( DEDENT NAME STRING [ if");
        assert_eq!(expected("if a:\n  (b\n"), "( ) NAME STRING [");
        assert_eq!(failure(Blocks::SYNTAX.expected("if a:\n  b\n c ")), (InvalidToken, 10..11));

        let trace = Blocks::SYNTAX.trace("if a:\n b").to_string();
        assert!(trace.contains("if a : NEWLINE INDENT b NEWLINE DEDENT $"), "{trace}");
    }
}

#[test]
fn one_wrong_indentation_is_one_error() {
    let cases = [
        ("a\n  b\nc\n", 2, "a;b;c;"),
        ("a\n  b\n  c\nd\n", 2, "a;b;c;d;"),
        ("if a:\nb\nc\n", 2, "a{b;}c;"),
        ("if a:\nb\n  c\nd\n", 2, "a{b;c;}d;"),
        ("if a:\n    b\n  c\n    d\ne\n", 3, "a{b;c;d;}e;"),
        ("if a:\n      b\n  c\n  d\ne\n", 3, "a{b;c;d;}e;"),
        ("if a:\n  b\n\tc\n  d\ne\n", 3, "a{b;c;d;}e;"),
        ("a\n  if b:\n  c\nd\n", 2, "a;b{c;}d;"),
        ("if a:\n if b:\n     c\n   if d:\n e\nf\n", 4, "a{b{c;d{e;}}}f;"),
        // The first line of a block sets its level, and may be the one that is wrong.
        ("if a:\nif b:\n    c\n  d\ne\n", 2, "a{b{c;}d;}e;"),
        ("if a:\n    if b:\n    c\n  d\ne\n", 3, "a{b{c;}d;}e;"),
        ("if a:\n      if b:\n    c\n    d\n  e\nf\n", 3, "a{b{c;d;}e;}f;"),
        ("if a:\n  (b\n  c\nif d:\n  e\n", 4, "a{(bc);}d{e;}"),
    ];
    with_blocks! {
        [ll1, lr1] Blocks
        for (text, line, value) in cases {
            let recovered = Blocks::recover(text);
            assert_eq!((lines(&recovered.errors), recovered.value.as_deref()), (vec![line], Some(value)), "{text:?}");
            invariants::check_all(Blocks::SYNTAX, text, &Blocks::parse(text), &recovered);
        }
        let repair = |text| Blocks::recover(text).errors[0].repair().unwrap().to_string();
        assert_eq!(repair("a\n  b\n"), "delete an indented block");
        assert_eq!(repair("if a:\nb\n"), "insert an indented block");
        assert_eq!(repair("if a\n b\n"), "insert `:`");
    }
}

#[test]
fn time_is_linear_in_blank_lines_and_in_blocks_closed_at_once() {
    let nest = |depth: usize| (0..depth).map(|width| format!("{:width$}if a:\n", "")).collect::<String>();
    let deep = format!("{}{:600}b\n", nest(600), "");
    with_blocks! {
        [ll1, lr1, backtrack] Blocks
        let texts = [
            (format!("if a:\n{} b\n{}c", "\n # x\n".repeat(10_000), "  \n".repeat(20_000)), 0),
            (format!("a ({})", "\n ".repeat(30_000)), 0),
            (format!("{}a", "\\\n".repeat(30_000)), 0),
            (format!("{deep}{}", "\n".repeat(20_000)), 0),
            (format!("{deep} '{}'", "c".repeat(500_000)), 0),
            (format!("{deep}?{}", "\n".repeat(20_000)), 1),
            (format!("if a:{}b", "\n".repeat(20_000)), 1),
            (nest(600), 1),
            (format!("if a:\n {}", "(\n".repeat(3_000)), 1),
        ];
        for (text, errors) in texts {
            assert_eq!(Blocks::parse(&text).is_ok(), errors == 0);
            assert_eq!(Blocks::recover(&text).errors.len(), errors);
            assert_eq!(Blocks::SYNTAX.tree(&text).leaves().map(|leaf| leaf.text().len()).sum::<usize>(), text.len());
        }
    }
}

#[test]
fn a_tree_holds_the_three_tokens_and_all_between_them() {
    with_blocks! {
        [lr1] Blocks
        let tree = Blocks::SYNTAX.tree("if a: # x\n\n b\nc");
        let leaves: Vec<_> = tree.leaves().map(|leaf| (leaf.name(), leaf.text())).skip(4).collect();
        let known = [
            ("skip", " "), ("COMMENT", "# x"), ("NEWLINE", "\n"), ("skip", "\n"), ("INDENT", ""), ("skip", " "),
            ("NAME", "b"), ("NEWLINE", "\n"), ("DEDENT", ""), ("NAME", "c"), ("NEWLINE", ""),
        ];
        assert_eq!(leaves, known);
    }
}

#[test]
fn the_three_tokens_count_for_nothing_in_a_span() {
    under! {
        [ll1, lr1, backtrack]
        {
            #[indentation]
            grammar Spans;
            skip r"[ ]+|#.*";
            token NAME = r"[a-z]+";
            pub rule all -> Vec<(Span, Option<&str>)> { entry* }
            rule entry -> (Span, Option<&str>) {
                @span name:NAME NEWLINE body:text<block>? => if name == "bad" { Err("bad")? } else { (span, body) },
            }
            rule block { INDENT entry+ DEDENT }
        }
        let text = "a # x\n  b\n\n  c\n    d  # y\n\n# z\ne\n";
        let found: Vec<_> = Spans::parse(text).unwrap().into_iter().map(|(span, body)| (&text[span.range()], body)).collect();
        assert_eq!(found, [("a # x\n  b\n\n  c\n    d", Some("b\n\n  c\n    d")), ("e", None)]);
        assert_eq!(Spans::recover(text).value, Spans::parse(text).ok());
        assert_eq!(failure(Spans::parse("a\nbad\n  b\n\nc")), (ErrorKind::Action, 2..9));
        assert_eq!(Spans::recover("a\nbad\n  b\n\nc").errors[0].span().range(), 2..9);
    }
}

#[test]
fn a_grammar_of_bytes_needs_no_skip_and_its_blocks_count_against_the_depth() {
    under! {
        [ll1, lr1, backtrack]
        {
            #[bytes]
            #[indentation]
            #[max_depth(5)]
            grammar Outline;
            token LINE = r"[^ \t\r\n][^\r\n]*";
            pub rule all -> Vec<&[u8]> { (LINE | NEWLINE | INDENT | DEDENT)* }
        }
        let known: [&[u8]; 7] = [b"\xFF a", b"\r\n", b"", b"b ", b"\n", b"", b"c"];
        assert_eq!(Outline::parse(b"\xFF a\r\n \n\t b \nc").unwrap()[..7], known);
        let nest = |depth: usize| (0..=depth).map(|width| format!("{:width$}a\n", "")).collect::<String>().into_bytes();
        assert!(Outline::parse(&nest(5)).is_ok());
        let (text, recovered) = (nest(6), Outline::recover(&nest(6)).errors);
        assert_eq!(failure(Outline::parse(&text)).0, ErrorKind::TooDeep);
        assert_eq!(lines(&recovered), [7]);
        invariants::check_syntax(Outline::SYNTAX, &text[..]);
    }
}

#[test]
fn lines_do_not_count_within_a_mode() {
    under! {
        [ll1, lr1, backtrack]
        {
            #[indentation("(" ")")]
            grammar Modes;
            skip " ";
            token NAME = r"[a-z]+";
            #[push(string)] token QUOTE = "'";
            #[pop] token RESUME = "}";
            #[push(comment)] skip "/*";
            mode comment { #[push(comment)] skip "/*"; #[pop] skip "*/"; skip r"(?s)."; }
            mode string { token TEXT = r"[^'{]+"; #[push(main)] token HOLE = "{"; #[pop] token UNQUOTE = "'"; }
            pub rule all -> String { all:entry* => all.concat() }
            rule entry -> String { item:item NEWLINE body:block? => format!("{item}<{}>", body.unwrap_or_default()) }
            rule block -> String { INDENT all:all DEDENT => all }
            rule item -> String {
                name:NAME => name.to_owned(),
                "(" item ")",
                QUOTE parts:part* UNQUOTE => parts.concat(),
            }
            rule part -> String { text:TEXT => text.to_owned(), "{" item "}" }
        }
        let cases = [
            ("a\n 'b\nc'\n d\n", "a<b\nc<>d<>>"),
            ("a\n '{\n\t(\nb\n)\n   }'\n d\n", "a<b<>d<>>"),
            ("a\n ('{(b)}'\n)\n d", "a<b<>d<>>"),
            ("a /*\n*/\n  /* /*\n */\n*/ b\n     /* */\n  c\n/* */ d", "a<b<>c<>>d<>"),
        ];
        for (text, value) in cases {
            assert_eq!(Modes::parse(text).as_deref(), Ok(value));
            for (end, _) in text.char_indices() {
                invariants::check_all(Modes::SYNTAX, &text[..end], &Modes::parse(&text[..end]), &Modes::recover(&text[..end]));
            }
        }
        assert_eq!(failure(Modes::parse("a\n  b\n /* c")), (ErrorKind::UnexpectedEnd, 7..9));
        assert_eq!(failure(Modes::parse("a\n  '{b\n")), (ErrorKind::UnexpectedEnd, 5..6));
        assert_eq!(Modes::recover("a\n  '{b\n").errors.len(), 1);
    }
}

fn long(_: &str, rest: &str) -> Result<usize, LexError> {
    rest.find('>').map(|end| end + 1).ok_or_else(|| LexError::unfinished("this is never closed"))
}

#[test]
fn an_extended_token_or_skip_may_hold_line_breaks() {
    under! {
        [ll1, lr1, backtrack]
        {
            #[indentation]
            grammar Long;
            skip " ";
            #[extend(long)] skip "#<";
            #[extend(long)] token TEXT = "<";
            pub rule all -> Vec<Vec<&str>> { block* }
            rule block -> Vec<&str> { "do" NEWLINE INDENT lines:line+ DEDENT => lines }
            rule line -> &str { text:TEXT NEWLINE => text }
        }
        assert_eq!(Long::parse("do\n  <a\nb>\n #<\n>\n  #<\n> <c>"), Ok(vec![vec!["<a\nb>", "<c>"]]));
        for (text, kind, span) in [
            ("do\n  <a", ErrorKind::UnexpectedEnd, 5..7),
            ("do\n  <a>\n #<b\n", ErrorKind::UnexpectedEnd, 10..14),
            ("do\n  <a>\n <b", ErrorKind::InvalidToken, 9..10),
        ] {
            invariants::check_all(Long::SYNTAX, text, &Long::parse(text), &Long::recover(text));
            assert_eq!(failure(Long::parse(text)), (kind, span), "{text:?}");
        }
    }
}

#[test]
fn the_first_token_of_a_line_is_chosen_after_its_blocks_have_opened_or_closed() {
    under! {
        [ll1, lr1]
        {
            #[contextual]
            #[indentation]
            grammar Settings;
            skip " ";
            token SECTION = r"[a-z]+";
            token VALUE = r"[^ \r\n][^\r\n]*";
            pub rule all -> Vec<(&str, Vec<&str>)> { section* }
            rule section -> (&str, Vec<&str>) { name:SECTION ":" NEWLINE INDENT values:line+ DEDENT => (name, values) }
            rule line -> &str { value:VALUE NEWLINE => value }
        }
        let text = "a:\n  b: c\n\n  d\ne:\n f";
        assert_eq!(Settings::parse(text), Ok(vec![("a", vec!["b: c", "d"]), ("e", vec!["f"])]));
        assert_eq!(Settings::recover(text).value, Settings::parse(text).ok());
        invariants::check_syntax(Settings::SYNTAX, text);
        // A line break is never left out.
        assert_eq!(Settings::parse("a\n:\n b").unwrap_err().message(), "expected `:`, found the end of the line");
    }
}

#[test]
fn the_first_token_of_a_line_is_chosen_after_its_blocks_open_or_close() {
    grammar! {
        #[indentation]
        grammar Docs;
        token DOC = r"##.*";
        skip r"#.*";
        contextual DOC;
        pub rule all -> Vec<&str> { all:entry* => all.concat() }
        rule entry -> Vec<&str> {
            doc:DOC NEWLINE => vec![doc],
            "def" NEWLINE INDENT all:all DEDENT => all,
            "do" NEWLINE (INDENT ("pass" NEWLINE)+ DEDENT)? => Vec::new(),
        }
    }
    assert_eq!(Docs::parse("##a\ndef\n ##b\n do\n ##c\n##d\n"), Ok(vec!["##a", "##b", "##c", "##d"]));
    // Where no `DOC` can stand, it is a comment, and opens and closes nothing.
    let text = "def\n def\n  do\n   pass\n   ##a\n     ##b\n   pass\n ##c\n";
    assert_eq!((Docs::parse(text), Docs::recover(text).value), (Ok(vec!["##c"]), Some(vec!["##c"])));
    assert_eq!(failure(Docs::parse("do\n  ##a\npass\n")).0, ErrorKind::UnexpectedToken);
}

#[test]
fn a_token_that_touches_counts_in_a_pair_and_may_hold_line_breaks() {
    under! {
        [ll1, lr1]
        {
            #[indentation("(" ")")]
            grammar Calls;
            skip " ";
            token NAME = r"[a-z]+";
            token TEXT = r"[^']+";
            pub rule all -> Vec<String> { line* }
            rule line -> String {
                items:item+ NEWLINE => items.join(" "),
                INDENT lines:line+ DEDENT => format!("{lines:?}"),
            }
            rule item -> String {
                name:NAME call:(~"(" item ")")? => call.map_or(name.to_owned(), |it| format!("{name}<{it}>")),
                "(" item ")",
                "'" text:~TEXT ~"'" => text.to_owned(),
            }
        }
        assert_eq!(Calls::parse("f(\ng\n(\n").unwrap_err().line(), 3);
        assert_eq!(Calls::parse("f(\n  x\n) g (\ny)\n(z)\n '\n'").unwrap(), ["f<x> g y", "z", r#"["\n"]"#]);
        assert_eq!(Calls::parse("(f\n(x))").unwrap_err().span().range(), 3..4);
        assert!((0..20).all(|seed| Calls::SYNTAX.generate(seed, 20).is_some()));
    }
}

#[test]
fn lookahead_reads_past_lines_and_blocks() {
    grammar! {
        #[indentation]
        #[lookahead]
        grammar Late;
        token NAME = r"[a-z]+";
        pub rule all -> Vec<&str> { (loop_ | plain)* }
        rule loop_ -> &str { first block "until" NEWLINE => "loop" }
        rule plain -> &str { second block => "plain" }
        rule first { "do" NEWLINE }
        rule second { "do" NEWLINE }
        rule block { INDENT (NAME NEWLINE | loop_ | plain)+ DEDENT }
    }
    let text = "do\n a\n do\n  do\n   b\nuntil\ndo\n c";
    assert_eq!(Late::parse(text), Ok(vec!["loop", "plain"]));
    for damaged in (0..text.len()).map(|at| [&text[..at], &text[at + 1..]].concat()) {
        invariants::check_all(Late::SYNTAX, damaged.as_str(), &Late::parse(&damaged), &Late::recover(&damaged));
    }
    assert_eq!(lines(&Late::recover("do\n  a\n b\n  c\nuntil\n").errors), [3]);

    under! {
        [ll1, lr1]
        {
            #[indentation]
            #[lookahead(3)]
            grammar Headed;
            pub rule all -> Vec<u8> { entry* }
            rule entry -> u8 { leaf NEWLINE => 0, head NEWLINE INDENT all:all DEDENT => all.len() as u8 }
            rule leaf { "a" }
            rule head { "a" }
        }
        assert_eq!(Headed::parse("a\na\n a\n a\n  a\na"), Ok(vec![0, 2, 0]));
    }
}

#[test]
fn an_error_alternative_keeps_the_blocks_in_step() {
    under! {
        [ll1, lr1]
        {
            #[indentation("(" ")")]
            grammar Caught;
            skip " ";
            token NAME = r"[a-z]+";
            pub rule all -> String { all:statement* => all.concat() }
            rule statement -> String {
                name:NAME ("(" NAME* ")")? NEWLINE => name.to_owned(),
                "if" then:block other:("else" block)? => format!("{then}{}", other.unwrap_or_default()),
                "try" NEWLINE body:body => body,
                text:error NEWLINE => format!("<{text}>"),
            }
            rule block -> String { NEWLINE INDENT all:statement+ DEDENT => format!("{{{}}}", all.concat()) }
            rule body -> String {
                INDENT (NAME NEWLINE)+ DEDENT => "names".into(),
                text:error NEWLINE => format!("[{text}]"),
            }
        }
        let cases = [
            ("if\n a\n b c\n d\ne\n", "{a<b c>d}e"),
            ("if\n ? a\n b\nc\n", "{<? a>b}c"),
            ("if\n if\n  )\nc\n", "{{<)>}}c"),
            ("if\n a (b\n ? c\nd\n", "{<a (b><? c>}d"),
            ("a\n  b\n  c\nd\n", "a<b>cd"),
            ("if\n  a\n b\n  c\nd\n", "{a<b>c}d"),
            ("if\n try\n  a\n  b ?\n  c\n d\ne\n", "{[a\n  b ?]cd}e"),
            ("if\n try\n  ?\n  c\n d\ne\n", "{[?]cd}e"),
        ];
        for (text, value) in cases {
            let recovered = Caught::recover(text);
            assert_eq!(recovered.value.as_deref(), Some(value), "{text:?}: {:?}", recovered.errors);
            assert_eq!(recovered.errors.len(), value.matches(['<', '[']).count(), "{text:?}");
            invariants::check_all(Caught::SYNTAX, text, &Caught::parse(text), &recovered);
        }
        // Under LR, the nearest `error` is in the block that has just ended.
        let recovered = Caught::recover("if\n if\n  a\n else ?\n b\nc\n");
        assert_eq!(lines(&recovered.errors), [4]);
        assert!(recovered.value.unwrap().ends_with("b}c"));
    }
}

#[test]
fn a_declaration_hides_a_built_in_token() {
    grammar! {
        #[indentation]
        grammar Own;
        token INDENT = ">";
        pub rule all -> Vec<usize> { line* }
        rule line -> usize { marks:INDENT* DEDENT NEWLINE => marks.len() }
        rule DEDENT { "." }
    }
    assert_eq!(Own::parse(">>.\n\n."), Ok(vec![2, 0]));
    assert!(Own::parse(".\n .").unwrap_err().message().ends_with("found an indented block"));
}
