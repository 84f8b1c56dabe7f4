//! `recover`: repairs, panic mode and `error` alternatives.

use gramlet::{ErrorKind, Recovered, grammar};

/// Each error's start, and its repair if it has one.
fn repairs<T>(recovered: &Recovered<T>) -> Vec<String> {
    let repair = |error: &gramlet::Error| error.repair().map(ToString::to_string).unwrap_or_default();
    recovered.errors.iter().map(|error| format!("{} {}", error.span().start, repair(error))).collect()
}

#[test]
fn each_mistake_gives_one_error_and_its_cheapest_repair() {
    under! {
        [ll1, slr, lr1]
        {
            grammar Calls;
            skip r" +";
            token ID = r"[a-z]+";
            pub rule calls -> Vec<(&'input str, Vec<&'input str>)> { (ID "(" sep<ID, ","> ")" ";")* }
        }
        let clean = Calls::recover("f(a); g();");
        assert_eq!((clean.value, clean.errors), (Calls::parse("f(a); g();").ok(), vec![]));
        let recovered = Calls::recover("f(a; g(b)); h(c) § ; k()");
        assert_eq!(repairs(&recovered), ["3 insert `)`", "9 delete `)`", "17 delete `§`", "25 insert `;`"]);
        assert_eq!(recovered.value, Calls::parse("f(a); g(b); h(c); k();").ok());
        assert_eq!(Calls::parse("f(a;").unwrap_err().repair().map(ToString::to_string), None);
    }
}

#[test]
fn an_inserted_token_has_an_empty_span_and_a_stand_in_for_its_value() {
    grammar! {
        grammar Inserted;
        skip r" +";
        token ID = r"[a-z]+";
        #[placeholder(-1)] token INT: i32 = r"[0-9]+" => |text| text.parse()?;
        token CHAR: char = r"'.'" => |text| text.chars().nth(1).ok_or("no character")?;
        pub rule items -> Vec<String> { (item ";" ";" ";")* }
        rule item -> String {
            "<" "<" name:ID@span ">" ">" => format!("{name:?} {}..{}", span.start, span.end),
            "(" "(" equals:"=" ")" ")" => equals.to_owned(),
            "[" "[" number:INT "]" "]" => number.to_string(),
            "{" "{" letter:CHAR "}" "}" => letter.to_string(),
        }
    }
    let recovered = Inserted::recover("<<  >>;;; (());;; [[]];;;");
    assert_eq!(
        (recovered.value.unwrap(), recovered.errors.len()),
        (["\"\" 2..2", "=", "-1"].map(String::from).to_vec(), 3)
    );
    let recovered = Inserted::recover("{{}};;; [[]];;;");
    assert_eq!((recovered.value, recovered.errors.len()), (None, 2));
}

#[test]
fn panic_mode_goes_on_after_what_no_few_edits_can_mend() {
    under! {
        [ll1, lr1]
        {
            grammar Lets;
            skip r" +";
            token ID = r"[a-z]+";
            pub rule lets { ("let" ID "=" ID ";")* }
        }
        let text = format!("let a = b; let c {} let d = e; let f = g; let h i;", "= ".repeat(40));
        let starts: Vec<_> = Lets::recover(&text).errors.iter().map(|error| error.span().start).collect();
        assert_eq!(starts, [19, text.len() - 2]);
    }
}

#[test]
fn an_error_alternative_keeps_what_stands_around_it() {
    under! {
        [ll1, rewrite, slr, lalr, lr1, canonical]
        {
            grammar Numbers;
            skip r" +";
            token NUM: u32 = r"[0-9]+" => |text| text.parse()?;
            pub rule all -> Vec<Option<u32>> { item* }
            rule item -> Option<u32> { n:NUM => Some(n), error => None }
        }
        let recovered = Numbers::recover("4 § 5");
        assert_eq!((recovered.value, recovered.errors.len()), (Some(vec![Some(4), None, Some(5)]), 1));
        assert_eq!(crate::names(Numbers::parse("4 § 5").unwrap_err().expected()), "$ NUM");
    }
}

#[test]
fn the_nearest_error_alternative_is_used_and_spans_the_broken_text() {
    under! {
        [ll1, rewrite, lalr, lr1]
        {
            grammar Nearest(text: &str);
            skip r" +";
            token ID = r"[a-z]+";
            pub rule block -> String { all:statement* => all.join(" ") }
            rule statement -> String {
                name:ID "=" value:value ";" => format!("{name}={value}"),
                error@span ";" => format!("statement<{}>", &text[span.start..span.end]),
            }
            rule value -> String { name:ID => name.to_owned(), "(" inner ")" }
            rule inner -> String { a:ID "," b:ID => format!("{a}{b}"), @span error => format!("inner<{}>", &text[span.start..span.end]) }
        }
        let text = "a = b; c = d d d; e = (f , , g); h = (i, j);";
        let recovered = Nearest::recover(text, text);
        assert_eq!(recovered.value.unwrap(), "a=b statement<c = d d d> e=inner<f , , g> h=ij");
        assert_eq!(recovered.errors.len(), 2);
    }
}

#[test]
fn an_actions_error_is_collected_and_later_syntax_errors_are_still_found() {
    under! {
        [ll1, lr1]
        {
            grammar Checked(runs: &mut Vec<&'input str>);
            token ID = r"[a-z]";
            pub rule all { (item ";")* }
            rule item { "(" name:ID ")" => { runs.push(name); if name == "x" { Err("not x")? } } }
        }
        let mut runs = Vec::new();
        assert_eq!(Checked::recover("(a);(b;(c);(d));(e);", &mut runs).errors.len(), 2);
        assert_eq!(runs, ["a", "b", "c", "d", "e"]);
        let recovered = Checked::recover("(a);(x);(b;(c);", &mut Vec::new());
        let errors: Vec<_> = recovered.errors.iter().map(|error| (error.kind(), error.span().start)).collect();
        assert_eq!((recovered.value, errors), (None, vec![(ErrorKind::Action, 4), (ErrorKind::UnexpectedToken, 10)]));
    }
}

#[test]
fn backtracking_reports_the_first_error() {
    grammar! { #[algorithm(backtrack)] grammar Pairs; pub rule pairs -> usize { all:("(" ")")* => all.len() } }
    assert_eq!(Pairs::recover("()()").value, Some(2));
    assert_eq!(Pairs::recover("())()(").errors.first(), Pairs::parse("())()(").err().as_ref());
}

#[test]
fn mistakes_that_crowd_together_each_get_their_error() {
    under! {
        [ll1, lr1] {
            grammar List;
            skip " ";
            token N = r"[0-9]";
            pub rule list -> Vec<&str> { "[" sep<N, ","> "]" }
        }
        for count in [3, 30] {
            let text = format!("[{}]", "1 ".repeat(count));
            let found = List::recover(&text);
            assert_eq!((found.errors.len(), found.value), (count - 1, Some(vec!["1"; count])));
        }
    }
}

#[test]
fn an_error_alternative_before_a_separator_reports_every_line() {
    under! {
        [ll1, lr1] {
            grammar Lines;
            skip " ";
            token W = r"[a-z]+";
            pub rule lines { sep1<line?, "\n"> }
            rule line { W "=" W, error }
        }
        assert_eq!(Lines::recover(&"key value\n".repeat(50)).errors.len(), 50);
    }
}

#[test]
fn a_token_with_no_conversion_is_inserted_as_its_placeholder() {
    under! {
        [ll1, lr1]
        {
            grammar Pair;
            #[placeholder("0")]
            token NUM = r"[0-9]+";
            pub rule pair -> (&str, &str) { "(" NUM "," ~NUM ")" }
        }
        assert_eq!(Pair::recover("(,7)").value, Some(("0", "7")));
        assert_eq!(Pair::recover("(7,)").value, Some(("7", "0")));
    }
    gramlet::grammar! {
        #[bytes]
        grammar Bytes;
        #[placeholder("x")]
        token NAME = r"[a-z]+";
        pub rule name -> &[u8] { "<" NAME ">" }
    }
    assert_eq!(Bytes::recover(b"<>").value, Some(&b"x"[..]));
}
