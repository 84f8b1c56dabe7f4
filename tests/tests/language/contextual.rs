//! Tokens that exist only where the parser can take them.

use std::ops::Range;

use gramlet::{ErrorKind, grammar};

use crate::{failure, names};

#[test]
fn a_soft_keyword_is_a_name_elsewhere() {
    under! {
        [ll1, slr, lr1]
        {
            grammar Items;
            skip r"\s+";
            token NAME = r"[a-z]+";
            contextual "type";
            pub rule items -> Vec<&'input str> { item* }
            rule item -> &'input str { "let" NAME ";", "type" NAME ";" }
        }
        assert_eq!(Items::parse("let type; type type; type typed;"), Ok(vec!["type", "type", "typed"]));
        assert_eq!(failure(Items::parse("let let;")), (ErrorKind::UnexpectedToken, 4..7));
        assert_eq!(failure(Items::parse("typed a;")), (ErrorKind::UnexpectedToken, 0..5));
        assert_eq!(Items::recover("let type type a;").value, Some(vec!["type", "a"]));
    }
}

#[test]
fn generics_end_in_two_brackets_and_nonassoc_leaves_nothing_out() {
    under! {
        [rewrite, lalr, lr1]
        {
            grammar Shifts;
            skip r"\s+";
            token NAME = r"[a-z]+";
            contextual ">>" "<<";
            left "<" ">";
            nonassoc "<<" ">>";
            right PREFIX;
            pub rule expr -> String {
                l:expr op:("<" | ">") r:expr => format!("({l} {op} {r})"),
                l:expr "<<" r:expr => format!("({l} << {r})"),
                l:expr ">>" r:expr => format!("({l} >> {r})"),
                #[prec(PREFIX)] "<" e:expr => format!("<{e}"),
                name:NAME => name.to_owned(),
            }
            pub rule kind { NAME, NAME "<" kind ">" }
        }
        assert_eq!(Shifts::parse_kind("vec<vec<u>>"), Ok(()));
        assert_eq!(Shifts::parse("a >> b < <<c").unwrap(), "((a >> b) < <<c)");
        let error = Shifts::parse("a << b << c").unwrap_err();
        assert_eq!((error.kind(), error.span().range()), (ErrorKind::UnexpectedToken, 7..9));
        assert_eq!(Shifts::SYNTAX.tree("a << b << c").errors()[0], error);
    }
}

#[test]
fn a_slash_divides_or_begins_a_regular_expression() {
    grammar! {
        grammar Js;
        skip r"\s+";
        token NAME = r"[a-z]+";
        token REGEX = r"/[^/\n]+/";
        contextual REGEX;
        pub rule expr -> usize { l:expr "/" r:atom => l + r, atom }
        rule atom -> usize { NAME => 0, REGEX => 1, NAME "(" e:expr ")" => e }
    }
    assert_eq!(Js::parse("a / b / c"), Ok(0));
    assert_eq!(Js::parse("f(/b/) / /c/"), Ok(2));
    assert_eq!(failure(Js::parse("f(/b")), (ErrorKind::UnexpectedEnd, 2..4));
}

#[test]
fn a_line_break_ends_a_statement_where_it_can() {
    under! {
        [rewrite, lr1]
        {
            grammar Lines;
            #[label("a line break")]
            token NEWLINE = r"\n";
            skip r"[ \n]";
            token NAME = r"[a-z]+";
            token NUM: u32 = r"[0-9]+" => |text| text.parse()?;
            contextual NEWLINE;
            pub rule all -> Vec<u32> { statement* }
            rule statement -> u32 { NAME "=" sum:sum NEWLINE => sum }
            rule sum -> u32 { l:sum "+" r:NUM => l + r, NUM }
        }
        assert_eq!(Lines::parse("a = 1 +\n2\n\nb = 3\n"), Ok(vec![3, 3]));
        let recovered = Lines::recover("a = 1 b = 2\nc 3\n");
        assert_eq!((recovered.value, recovered.errors.len()), (Some(vec![1, 2, 3]), 2));
    }
}

grammar! {
    #[contextual]
    grammar Ini;
    skip r" +";
    token KEY = r"[a-z0-9]+";
    token REST = r"[^ \n][^\n]*";
    greedy "if";
    pub rule lines -> Vec<(&'input str, &'input str)> { line* }
    rule line -> (&'input str, &'input str) { KEY "=" REST "\n", "[" key:KEY "]" "\n" => (key, ""), "if" "?" KEY REST "\n" }
    pub rule only { "if" REST }
}

#[test]
fn the_header_lists_every_token() {
    assert_eq!(Ini::parse("1 = 1\n[a]\nb=[c] = d\n"), Ok(vec![("1", "1"), ("a", ""), ("b", "[c] = d")]));
    assert_eq!(names(&Ini::SYNTAX.expected("a").unwrap()), "=");
    assert!((0..20).all(|seed| Ini::parse(&Ini::SYNTAX.generate(seed, 12).unwrap()).is_ok()));
}

#[test]
fn a_contextual_word_is_not_cut_out_of_a_longer_one() {
    assert_eq!(Ini::parse_only("if fy"), Ok(()));
    assert_eq!(Ini::parse_only("if-y"), Ok(()));
    assert_eq!(failure(Ini::parse_only("iffy")), (ErrorKind::UnexpectedToken, 0..4));
    assert!(Ini::parse_only("ifé").is_err());
}

#[test]
fn an_error_names_what_a_reader_sees_and_not_the_rest_of_the_line() {
    let message = |text| Ini::parse(text).unwrap_err().message().to_owned();
    assert_eq!(message("key value and more\n"), "expected `=`, found `value`");
    assert_eq!(message("key [value] more\n"), "expected `=`, found `[`");
    assert_eq!(message("key % more\n"), "expected `=`, found `%`");
    assert_eq!(failure(Ini::parse("key % more\n")), (ErrorKind::UnexpectedToken, 4..5));
}

/// Were the catch-all scanned to the end of the line for each word, this would take hours.
#[test]
fn a_catch_all_that_is_left_out_costs_no_quadratic_time() {
    grammar! {
        #[contextual]
        grammar Words;
        skip r" ";
        token WORD = r"[a-z]+";
        token REST = r"[^ ].*";
        pub rule words -> usize { words:WORD* (":" REST)? => words.len() }
    }
    assert_eq!(Words::parse(&"ab ".repeat(100_000)), Ok(100_000));
    assert_eq!(Words::parse(&format!("{}: {}", "ab ".repeat(1_000), "ab ".repeat(1_000))), Ok(1_000));
    assert!(!Words::recover(&"% ".repeat(30_000)).errors.is_empty());
}

#[test]
fn bytes_and_modes_can_be_contextual_too() {
    grammar! {
        #[bytes]
        #[contextual]
        grammar Frame;
        token ANY = r"(?s-u:.)";
        #[push(body)] token OPEN = r"\x02";
        mode body {
            token LENGTH = r"[0-9]";
            token DATA = r"(?-u:[^\x03])+";
            #[pop] token CLOSE = "\x03";
        }
        pub rule frame -> (&'input [u8], &'input [u8]) { ANY ":" open:open LENGTH data:DATA CLOSE => (open, data) }
        #[allow(unused)]
        rule open -> &'input [u8] { OPEN }
    }
    assert_eq!(Frame::parse(b"\x02:\x0212\xff\x03"), Ok((&b"\x02"[..], &b"2\xff"[..])));
}

enum Tok<'a> {
    Word(&'a str),
    Break,
    Open,
}

fn lex(text: &str) -> impl Iterator<Item = (Result<Tok<'_>, ()>, Range<usize>)> {
    let pieces = text.char_indices().filter(|(_, it)| *it != ' ');
    pieces.map(|(at, it)| {
        let token = match it {
            '\n' => Tok::Break,
            '(' => Tok::Open,
            _ => Tok::Word(&text[at..=at]),
        };
        (Ok(token), at..at + 1)
    })
}

#[test]
fn an_outside_token_falls_to_the_next_pattern() {
    under! {
        [ll1, lr1]
        {
            #[tokens(Tok<'input>)]
            grammar Casts;
            token "a" = Tok::Word(word) if word == "a" || word == "A";
            token NAME: &'input str = Tok::Word(word) if word != "?" => word;
            token NEWLINE = Tok::Break;
            skip Tok::Break;
            token "(" = Tok::Open;
            contextual "a" NEWLINE;
            pub rule casts -> Vec<String> { cast* }
            rule cast -> String { name:NAME end:end NEWLINE => format!("{name}{end}") }
            rule end -> &'input str { "a" NAME, ~"(" => "call", "(" => "apart" }
        }
        let parse = |text| Casts::parse(text, lex(text));
        assert_eq!(parse("\na A\na\n\nf(\nf (\nf\n(\n").unwrap(), ["aa", "fcall", "fapart", "fapart"]);
        assert_eq!(failure(parse("a b c\n")), (ErrorKind::UnexpectedToken, 2..3));
        assert_eq!(failure(parse("?")), (ErrorKind::InvalidToken, 0..1));
        assert_eq!(Casts::recover("a a b c(\n", lex("a a b c(\n")).value.unwrap(), ["ab", "ccall"]);
    }
}

#[test]
#[deny(deprecated)]
fn any_keyword_of_protocol_buffers_may_name_a_field() {
    grammar! {
        grammar Proto;
        skip r"\s+";
        token NAME = r"[A-Za-z_][A-Za-z0-9_]*";
        token NUM = r"[0-9]+";
        token STRING = r#""[^"]*""#;
        // The one line. A warning about it would be a deprecation, and so fail the build.
        contextual "syntax" "package" "import" "public" "option" "message" "required" "optional" "repeated" "map"
            "reserved" "extensions" "to" "max" "service" "rpc" "returns";

        pub rule file -> Vec<&str> { "syntax" "=" STRING ";" fields:definition* => fields.concat() }
        rule definition -> Vec<&str> {
            ("package" path ";" | "import" "public"? STRING ";" | "option" setting ";") => Vec::new(),
            "service" NAME "{" ("rpc" NAME "(" path ")" "returns" "(" path ")" ";")* "}" => Vec::new(),
            message,
        }
        rule message -> Vec<&str> { "message" NAME "{" fields:member* "}" => fields.concat() }
        rule member -> Vec<&str> {
            kind name:NAME "=" NUM ("[" sep1<setting, ","> "]")? ";" => vec![name],
            ("reserved" | "extensions") sep1<range, ","> ";" => Vec::new(),
            "option" setting ";" => Vec::new(),
            message,
        }
        rule kind { ("required" | "optional" | "repeated") path, "map" "<" NAME "," path ">" }
        rule range { NUM ("to" (NUM | "max"))? }
        rule setting { path "=" (NAME | NUM | STRING) }
        rule path { "."? sep1<NAME, "."> }
    }
    let keywords = "syntax package import public option message required optional repeated map reserved extensions \
        to max service rpc returns";
    for word in keywords.split(' ') {
        let text = r#"syntax = "proto2"; package @.@; import public "a"; service @ { rpc @(@) returns (.@); }
            message @ { optional @ @ = 1 [@ = @]; reserved 2 to max; message @ { map<@, @.@> @ = 1; } }"#;
        assert_eq!(Proto::parse(&text.replace('@', word)), Ok(vec![word, word]));
    }
}
