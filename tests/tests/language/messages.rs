//! What an error says to the people who use a language.

use gramlet::grammar;

grammar! {
    grammar Script;
    skip r"\s+";
    #[label("a name")] token ID = r"[a-z]+";
    #[label("a number")] token NUM = r"[0-9]+";
    #[label("a string")] token STRING = r#""[^"]*""#;
    pub rule script { statement* }
    rule statement { "var" ID "=" expr ";", "while" expr "{" statement* "}", "print" expr ";" }
    #[label("an expression")]
    rule expr { ID, NUM, STRING, "-" expr, "(" expr ")", "[" sep<expr, ","> "]" }
}

fn message(text: &str) -> String {
    Script::parse(text).unwrap_err().message()
}

/// The lines after the first of the long form.
fn snippet(text: &str) -> Vec<String> {
    format!("{:#}", Script::parse(text).unwrap_err()).lines().skip(1).map(str::to_owned).collect()
}

/// The source line of a snippet from the caret on, where every character before it is one column wide.
fn from_caret(text: &str) -> String {
    let lines = snippet(text);
    let row = lines.iter().position(|line| line.contains('^')).unwrap();
    lines[row - 1].chars().skip(lines[row].find('^').unwrap()).collect()
}

#[test]
fn a_message_says_what_was_expected_what_was_found_and_where() {
    let error = Script::parse("print [1, 2 3];").unwrap_err();
    assert_eq!(error.to_string(), "expected `,` or `]`, found `3` at line 1, column 13");
    assert_eq!(error.message(), "expected `,` or `]`, found `3`");
    assert_eq!(format!("{error:#}").lines().next(), Some(&*error.to_string()));
}

#[test]
fn a_rules_label_stands_for_its_tokens() {
    assert_eq!(message("print ;"), "expected an expression, found `;`");
    assert_eq!(Script::parse("print ;").unwrap_err().expected().len(), 6);
    assert_eq!(message("var 1"), "expected a name, found `1`");
    under! {
        [ll1, rewrite, slr, canonical, backtrack]
        {
            grammar Call;
            pub rule call { "f" "(" sep<value, ","> ")" }
            #[label("a value")] rule value { "0", "1", "-" value, call }
        }
        let message = Call::parse("f(,").unwrap_err().message();
        assert!(message.contains("a value") && message.contains("`)`") && !message.contains("`0`"), "{message}");
    }
}

#[test]
fn a_word_that_is_nearly_an_expected_keyword_gets_a_suggestion() {
    for text in ["whlie x {}", "whil x {}", "whilee x {}"] {
        assert!(message(text).contains("did you mean `while`"), "{}", message(text));
    }
    assert!(!message("until x {}").contains("did you mean"));
    assert!(!message("var x whlie").contains("did you mean"));
}

#[test]
fn a_keyword_where_a_name_was_wanted_is_called_reserved() {
    let said = message("var var");
    assert!(said.contains("keyword") && said.contains("reserved"), "{said}");
    assert!(!message("print 1 var").contains("reserved"));
}

#[test]
fn a_missing_bracket_names_the_line_of_its_partner() {
    let said = message("print 0;\nwhile x {\n  while y { print (1); }\n  print 2;\n");
    assert!(said.contains("`{`") && said.contains("line 2"), "{said}");
}

#[test]
fn a_character_that_is_hard_to_see_is_given_by_its_code_point() {
    grammar! { grammar Plain; skip r" +"; pub rule xs { "x"* } }
    for (text, point) in [("x\u{A0}x", "U+00A0"), ("x “x”", "U+201C"), ("x\u{200B}", "U+200B")] {
        let error = Plain::parse(text).unwrap_err();
        assert!(error.message().contains(point), "{error}");
    }
}

#[test]
fn the_caret_stands_under_the_place() {
    assert_eq!(from_caret("print 1;\r\nprint é;\r\nprint 3;"), "é;");
    assert_eq!(from_caret("print \"é\" 2;"), "2;");
    assert_eq!(from_caret("print 1"), "");
    let column = |text| snippet(text).iter().find_map(|line| line.find('^'));
    assert_eq!(column("print \"変数\" 2;"), column("print \"abcd\" 2;"));
}

#[test]
fn a_long_line_or_token_is_clipped() {
    let filler = "print 1; ".repeat(1_000);
    let text = format!("{filler}print @ 2; {filler}");
    assert!(from_caret(&text).starts_with("@ 2;"));
    assert!(snippet(&text).iter().all(|line| line.chars().count() < 200));
    let long = format!("{:#}", Script::parse(&format!("var \"{}\"", "é".repeat(10_000))).unwrap_err());
    assert!(long.chars().count() < 600, "{long}");
}

#[test]
fn control_characters_are_shown_escaped() {
    let text = "print \"\x1B[2J\u{202E}\" \"\x07\n\";";
    let shown = format!("{:#}", Script::parse(text).unwrap_err());
    assert!(!shown.contains(['\x1B', '\x07', '\u{202E}']), "{shown:?}");
    assert!(!message(text).contains('\n'));
    assert!(from_caret(text).starts_with("\"\\"), "{shown}");
}

#[test]
fn hints_are_left_out_where_they_would_mislead() {
    gramlet::grammar! {
        grammar Calls;
        skip " ";
        token ID = r"[a-z]+";
        #[label("the end of the line")]
        token NEWLINE = r"\r?\n";
        left "|";
        pub rule statement { expr ";" NEWLINE?, "if" expr ("else" "{" "}")? }
        rule expr { ID, ID "(" expr? ")", "1", expr "|" expr }
    }
    let message = |text| Calls::parse(text).unwrap_err().message();
    assert_eq!(message("f(| 1);"), "expected `1`, ID or `)`, found `|`");
    assert_eq!(message("else { }"), "expected `if`, `1` or ID, found `else`");
    assert_eq!(message("1\r\n"), "expected `;` or `|`, found the end of the line");
}

#[test]
fn a_literal_of_another_mode_is_said_to_be_one() {
    gramlet::grammar! {
        grammar Sections;
        #[push(value)]
        token EQUALS = "=";
        mode value { token OPEN = "["; token DOT = "."; }
        #[allow(unused)]
        pub rule section { "[" "=" "." }
    }
    assert!(Sections::parse("[").unwrap_err().message().ends_with("(the grammar has that token in another mode)"));
}

#[test]
fn a_keyword_is_suggested_for_an_earlier_name_only_if_it_gets_past_the_error() {
    under! {
        [ll1, lr1, backtrack]
        {
            grammar Orders;
            skip " ";
            token ID = r"[a-z]+";
            pub rule order { "send" ID ID ";", "wait" ID ";", ID "!" }
        }
        let message = |text| Orders::parse(text).unwrap_err().message();
        assert_eq!(message("sned a b;"), "expected `!`, found `a` (did you mean `send` for `sned`?)");
        assert_eq!(message("wait sand b;"), "expected `;`, found `b`");
        assert_eq!(message("sand ;"), "expected `!`, found `;`");
    }
}

#[test]
fn hints_are_the_same_in_every_script_and_letter_case() {
    grammar! {
        #[ignore_case]
        grammar Words;
        skip " ";
        token NAME = r"\p{Ll}+";
        pub rule line { ("PRINT" | "печать") NAME ";", NAME "!" }
    }
    grammar! { grammar Closed; pub rule line { ("vérité" | "सत्यम्") ";" } }
    let message = |text: &str| Words::parse(text).unwrap_err().message();
    for (keyword, misspelt) in [("print", "pritn"), ("печать", "печаьт")] {
        assert!(message(&format!("{keyword} {keyword};")).contains("reserved"));
        assert!(message(&format!("{keyword} {};", keyword.to_uppercase())).contains("reserved"));
        assert!(message(&format!("{misspelt} x;")).contains("did you mean"));
    }
    for word in ["vérita", "verité", "ve\u{301}rite\u{301}", "सत्यं"] {
        assert_eq!(Closed::parse(&format!("{word};")).unwrap_err().span().range(), 0..word.len());
    }
    assert!(Closed::parse("verité;").unwrap_err().message().ends_with("(did you mean `vérité`?)"));
}

#[test]
fn the_open_bracket_is_the_one_that_the_parse_has_open() {
    under! {
        [ll1, lr1, backtrack]
        {
            grammar Faces;
            skip r"\s+";
            pub rule group { "(" (face | group)* ")" }
            rule face { ":" ("(" | ")") }
        }
        for text in ["(\n:(\n", "(\n:)\n", "(\n(:( :))\n:(\n"] {
            let message = Faces::parse(text).unwrap_err().message();
            assert!(message.ends_with("(the `(` on line 1 is still open)"), "{message}");
        }
    }
    assert!(!message("print [(1};").contains("still open"));
}

#[test]
fn different_tokens_are_shown_differently() {
    grammar! { grammar Escapes; pub rule escape { "\t", "\\t", "\"\\t\"" } }
    let message = Escapes::parse("x").unwrap_err().message();
    assert_eq!(message, r#"expected "\t", `\t` or `"\t"`, found `x`"#);
}

#[test]
fn a_list_that_is_cut_keeps_what_has_a_label() {
    grammar! {
        grammar Many;
        #[label("a number")] token NUM = r"[0-9]+";
        pub rule one { "(" ("a" | "b" | "c" | "d" | "e" | "f" | "g" | "h" | "i" | "j" | "k" | "l" | "m" | NUM)? ")" }
    }
    let message = Many::parse("(?)").unwrap_err().message();
    assert_eq!(
        message,
        "expected `a`, `b`, `c`, `d`, `e`, `f`, `g`, a number, one of 6 other tokens or `)`, found `?`"
    );
}

#[test]
fn the_caret_stands_under_the_place_after_any_grapheme_cluster() {
    let column = |cluster: &str| snippet(&format!("print \"{cluster}\" 2;")).iter().find_map(|line| line.find('^'));
    for wide in ["👨‍👩‍👧", "👍🏽", "🇫🇷", "❤\u{FE0F}", "1\u{FE0F}\u{20E3}", "\u{1112}\u{1161}\u{11AB}"]
    {
        assert_eq!(column(wide), column("ab"), "{wide}");
    }
    assert_eq!(column("e\u{301}\u{323}"), column("a"));
}
