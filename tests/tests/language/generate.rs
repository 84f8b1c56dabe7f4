//! `SYNTAX.generate`: random sentences.

use std::collections::BTreeSet;

use gramlet::{LexError, grammar};

#[test]
fn sentences_are_accepted_varied_repeatable_and_of_about_the_size_asked_for() {
    under! {
        [rewrite, lr1, backtrack]
        {
            grammar Script;
            skip r"\s+";
            token ID = r"[a-z]{1,2}";
            token STRING = r#""[^"]*""#;
            nonassoc "<";
            left "-";
            pub rule block { statement* }
            rule statement { "if" e "do" block "od", ID "=" e ";" }
            rule e { e "<" e, e "-" e, "-" e, "--" ID, "(" e ")", ID, STRING }
        }
        let (mut productions, mut names, mut tokens) = (BTreeSet::new(), BTreeSet::new(), 0);
        for seed in 0..50 {
            let text = Script::SYNTAX.generate(seed, 60).unwrap();
            assert_eq!(Script::parse(&text), Ok(()), "{text}");
            assert_eq!(Script::SYNTAX.generate(seed, 60).as_ref(), Some(&text));
            productions.extend(Script::SYNTAX.trace(&text).productions().into_iter().filter(|&number| number <= 10));
            let tree = Script::SYNTAX.tree(&text);
            names.extend(tree.leaves().filter(|leaf| leaf.name() == "ID").map(|leaf| leaf.text().to_owned()));
            tokens += tree.leaves().filter(|leaf| !leaf.text().trim().is_empty()).count();
        }
        assert_eq!(productions, (1..=10).collect());
        assert!(names.len() > 10 && (30..120).contains(&(tokens / 50)), "{names:?}, {tokens} tokens");
    }
}

#[test]
fn sentences_honour_modes_and_samples() {
    fn long(_: &str, rest: &str) -> Result<usize, LexError> {
        rest.find(">>").map(|at| at + 2).ok_or_else(|| LexError::unfinished("open"))
    }
    grammar! {
        grammar Strings;
        skip r" +";
        #[sample("7")] token BYTE: u8 = r"[0-9]+" => |text| text.parse()?;
        #[extend(long)] #[sample("<<long>>")] token LONG = r"<<";
        #[push(string)] token OPEN = "'";
        #[pop] token RESUME = "}";
        mode string {
            token TEXT = r"[a-z]+";
            #[push(main)] token HOLE = "{";
            #[pop] token CLOSE = "'";
        }
        pub rule values { value+ }
        rule value { BYTE, LONG, OPEN (TEXT? HOLE values RESUME)* CLOSE }
    }
    let texts: Vec<_> = (0..30).map(|seed| Strings::SYNTAX.generate(seed, 20).unwrap()).collect();
    texts.iter().for_each(|text| assert_eq!(Strings::parse(text), Ok(()), "{text}"));
    assert!(["<<long>>", "7", "{"].iter().all(|part| texts.concat().contains(part)));
}

#[test]
fn a_grammar_whose_tokens_always_run_together_has_no_sentence() {
    grammar! { grammar Glued; token WORD = r"[a-z]+"; pub rule two { WORD WORD } }
    assert_eq!(Glued::SYNTAX.generate(1, 10), None);
}

#[test]
fn a_size_that_no_sentence_has_is_only_a_wish() {
    grammar! { grammar Fixed; pub rule three { "a" "b" "c" } }
    for size in [0, 1, 1_000, usize::MAX] {
        assert_eq!(Fixed::SYNTAX.generate(u64::MAX, size).as_deref(), Some("abc"));
    }
}
