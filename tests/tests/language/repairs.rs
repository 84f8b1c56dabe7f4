//! One mistake is one error, and its repair keeps the rest of the text.

use gramlet::{ErrorKind, Recovered, grammar};

/// The value, and what was done for each error.
fn mended<T>(recovered: Recovered<T>) -> (Option<T>, Vec<String>) {
    let repair = |error: &gramlet::Error| error.repair().map_or("none".to_owned(), ToString::to_string);
    (recovered.value, recovered.errors.iter().map(repair).collect())
}

#[test]
fn an_edit_of_a_token_that_changes_the_mode_changes_the_mode() {
    under! {
        [ll1, lr1]
        {
            grammar Nest;
            skip " ";
            token WORD = r"[a-z]+";
            #[push(main)] token OPEN = "[";
            #[pop] token CLOSE = "]";
            pub rule items -> usize { items:item* => items.iter().sum() }
            rule item -> usize { WORD ":" WORD ";" => 1, "@" WORD "[" inner:items "]" => inner }
        }
        assert_eq!(mended(Nest::recover("@a b: c; ] d: e;")), (Some(2), vec!["insert `[`".into()]));
        assert_eq!(mended(Nest::recover("@a [ b: ] c; ] d: e;")), (Some(2), vec!["delete `]`".into()]));
        assert_eq!(mended(Nest::recover("@a [ b: [ c; ] d: e;")), (Some(2), vec!["delete `[`".into()]));
        assert_eq!(mended(Nest::recover("@a [ b: c; d: e;")), (Some(2), vec!["insert `]`".into()]));
    }
}

#[test]
fn a_missing_quote_or_a_bad_escape_is_one_error_and_the_rest_is_kept() {
    macro_rules! settings {
        ($name:ident, $($string:tt)*) => {
            grammar! {
                grammar $name;
                skip r"\s+";
                token KEY = r"[a-z]+";
                pub rule keys -> Vec<&'input str> { entry* }
                rule entry -> &'input str { key:KEY "=" string ";" => key }
                $($string)*
            }
        };
    }
    settings!(OneLine, token STRING = r#""([^"\\\n]|\\[t"])*""#; rule string { STRING });
    settings!(ManyLines, token STRING = r#""([^"\\]|\\[t"])*""#; rule string { STRING });
    settings!(OneLineMode, #[push(text)] token OPEN = "\""; rule string { OPEN (TEXT | ESCAPE)* CLOSE }
        mode text { token TEXT = r#"[^"\\\n]+"#; token ESCAPE = r#"\\[t"]"#; #[pop] token CLOSE = "\""; });
    settings!(ManyLinesMode, #[push(text)] token OPEN = "\""; rule string { OPEN (TEXT | ESCAPE)* CLOSE }
        mode text { token TEXT = r#"[^"\\]+"#; token ESCAPE = r#"\\[t"]"#; #[pop] token CLOSE = "\""; });

    let recovers = [OneLine::recover, ManyLines::recover, OneLineMode::recover, ManyLinesMode::recover];
    for (grammar, recover) in recovers.map(|it| it as fn(&str) -> Recovered<Vec<&str>>).iter().enumerate() {
        for separator in [" ", "\n", "\r\n"] {
            for values in [["one", "two", "three"], ["a b, c", "/tmp", "(é)"], ["x", "", " y"]] {
                let lines = ["p", "q", "r"].iter().zip(values).map(|(key, value)| format!("{key} = \"{value}\";"));
                let valid = lines.collect::<Vec<_>>().join(separator);
                for (quote, _) in valid.match_indices('"') {
                    let (before, after) = (&valid[..quote], &valid[quote + 1..]);
                    let is_closer = before.matches('"').count() % 2 == 1;
                    let bad_escape = is_closer.then(|| format!("{before}\\z\"{after}"));
                    for text in bad_escape.into_iter().chain([format!("{before}{after}")]) {
                        let (keys, repairs) = mended(recover(&text));
                        assert_eq!(
                            (keys, repairs.len()),
                            (Some(vec!["p", "q", "r"]), 1),
                            "{grammar} {text:?}: {repairs:?}"
                        );
                    }
                }
            }
        }
    }
    let text = "p = \"x\\z\ny\"; q = \"\";";
    assert_eq!(mended(ManyLines::recover(text)).0, Some(vec!["p", "q"]));
    assert_eq!(mended(ManyLinesMode::recover(text)).0, Some(vec!["p", "q"]));
}

grammar! {
    grammar Blocks(runs: &mut Vec<&'input str>);
    skip r"\s+";
    token NAME = r"[a-z]+";
    pub rule block -> usize { all:statement* => all.iter().sum() }
    rule statement -> usize { call ";" => 1, "repeat" "(" call ")" "{" inner:block "}" => 10 * inner }
    rule call { name:NAME ("(" sep<call, ","> ")")? => runs.push(name) }
}

#[test]
fn a_misspelt_keyword_is_mended_where_it_stands_and_no_action_runs_twice() {
    for word in ["repat", "rpeeat", "repeatt", "xepeat"] {
        let text = format!("a; {word} (f(b, c)) {{ d; e; }} g;");
        let mut runs = Vec::new();
        let Recovered { value, errors, .. } = Blocks::recover(&text, &mut runs);
        assert_eq!((value, runs.concat()), (Some(22), "abcfdeg".to_owned()));
        assert_eq!(errors, [Blocks::parse(&text, &mut runs).unwrap_err()]);
        assert!(errors[0].message().ends_with(&format!("(did you mean `repeat` for `{word}`?)")), "{}", errors[0]);
        assert_eq!(errors[0].repair().unwrap().to_string(), format!("insert `repeat`, delete `{word}`"));
    }
}

#[test]
fn a_name_that_is_nearly_a_keyword_is_left_alone_if_the_mistake_is_elsewhere() {
    assert_eq!(mended(Blocks::recover("repat(a); repat(b) c;", &mut Vec::new())), (Some(3), vec!["insert `;`".into()]));
}

#[test]
fn an_opener_whose_closer_is_there_is_kept() {
    let text = "repeat (a) {\n loop (b) {\n c;\n d;\n e;\n f;\n }\n g;\n}\nh;";
    let errors = Blocks::recover(text, &mut Vec::new()).errors;
    assert_eq!(errors.iter().map(gramlet::Error::line).collect::<Vec<_>>(), [2]);
    assert!(!errors[0].repair().unwrap().to_string().contains("delete `{`"));
}

#[test]
fn words_are_kept_where_punctuation_would_do() {
    grammar! {
        grammar Set;
        skip " ";
        token ITEM = r"[a-z]";
        pub rule set -> String { "{" items:sep<ITEM, ";"> "}" => items.concat() }
    }
    for text in ["{a b", "{a b c", "{a; b c", "{a b; c d e"] {
        assert_eq!(Set::recover(text).value, Some(text.replace(['{', ';', ' '], "")));
    }
}

#[test]
fn an_action_that_fails_on_a_guess_is_no_second_mistake() {
    under! {
        [rewrite, lr1]
        {
            grammar Ratio;
            skip " ";
            #[placeholder(0)] token NUMBER: u32 = r"[0-9]+" => |text| text.parse()?;
            pub rule all -> Vec<u32> { (ratio ";")* }
            rule ratio -> u32 { l:term "/" r:term => l.checked_div(r).ok_or("division by zero")? }
            rule term -> u32 { NUMBER, "(" term ")" }
        }
        let kinds = |text| Ratio::recover(text).errors.iter().map(gramlet::Error::kind).collect::<Vec<_>>();
        assert_eq!(kinds("1 / (( )); 2 / 1;"), [ErrorKind::UnexpectedToken]);
        assert_eq!(Ratio::recover("1 / ;").value, None);
        // These divide by a zero that the text does hold.
        assert_eq!(kinds("() / 1; 2 / 0;"), [ErrorKind::UnexpectedToken, ErrorKind::Action]);
        assert_eq!(kinds("1 / (0;"), [ErrorKind::UnexpectedToken, ErrorKind::Action]);
    }
}

#[test]
fn a_repair_never_prints_as_nothing() {
    grammar! {
        grammar Notes;
        #[push(note)] skip "(";
        mode note { #[pop] skip ")"; skip r"[^)]+"; }
        pub rule dots { "."* }
    }
    assert_eq!(mended(Notes::recover("..(.")), (Some(()), vec!["none".into()]));

    grammar! {
        #[tokens(u8)]
        grammar Layout;
        token "." = 0;
        #[label("the end of a block")] token END = 1;
        pub rule dots { "." "." END? }
    }
    let tokens = [(0, 0..1), (1, 1..1), (0, 1..2)].map(|(token, range)| (Ok::<_, ()>(token), range));
    assert_eq!(mended(Layout::recover("..", tokens)).1, ["delete the end of a block"]);
}

#[test]
fn an_error_alternative_leaves_the_modes_that_it_drops() {
    under! {
        [ll1, lr1]
        {
            grammar Lines;
            skip " ";
            token WORD = r"[a-z]+";
            #[push(string)] token OPEN = "'";
            #[pop] token RESUME = "}";
            mode string { token TEXT = r"[^'{]+"; #[push(main)] token HOLE = "{"; #[pop] token CLOSE = "'"; }
            pub rule lines -> String { lines:line* => lines.concat() }
            rule line -> &'input str { word:WORD OPEN (TEXT | HOLE WORD RESUME)* CLOSE ";" => word, error ";" => "?" }
        }
        for text in ["a 'x'; b 'x{y z; c 'x';", "a 'x'; b 'x{y z} ; z'; c 'x';", "a 'x'; b b 'x;y'; c 'x';"] {
            assert_eq!(mended(Lines::recover(text)), (Some("a?c".to_owned()), vec!["none".into()]), "{text}");
        }
    }
}

/// Any cost that grew faster than the text would keep this from finishing.
#[test]
fn long_runs_of_garbage_and_of_stray_tokens_are_one_error() {
    for junk in ["\0", "§ ", ") ", "\"", "repat "] {
        let text = format!("a; {} b;", junk.repeat(20_000));
        let errors = Blocks::recover(&text, &mut Vec::new()).errors;
        assert!(errors.len() == 1 || junk == "repat ", "{junk:?}: {}", errors.len());
    }
}
