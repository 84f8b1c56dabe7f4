//! `EXPLANATION`.

use gramlet::grammar;

#[track_caller]
fn assert_has_lines(explanation: &str, lines: &[&str]) {
    for line in lines {
        assert!(explanation.lines().any(|found| found == *line), "no `{line}` in\n{explanation}");
    }
}

#[test]
fn the_lines_that_people_search_keep_their_form() {
    let mut explanations = Vec::new();
    under! {
        [ll1, slr, canonical]
        {
            #[explain]
            grammar Tails;
            pub rule e { t e2 }
            rule e2 { "+" t e2, () }
            rule t { f t2 }
            rule t2 { "*" f t2, () }
            rule f { "(" e ")", ID }
            token ID = r"[a-z]+";
        }
        let sets = [r#"FIRST(t) = { "(", ID }"#, r#"FIRST(e2) = { "+", ε }"#, r#"FOLLOW(e) = { ")", $ }"#];
        assert_has_lines(Tails::EXPLANATION, &sets);
        assert_has_lines(Tails::EXPLANATION, &[r#"FOLLOW(f) = { "+", "*", ")", $ }"#, r#"7. f → "(" e ")""#]);
        explanations.push(Tails::EXPLANATION);
    }
    assert_has_lines(explanations[0], &["algorithm: ll1"]);
    assert_has_lines(explanations[1], &["algorithm: slr", "states: 16"]);
    assert_has_lines(explanations[2], &["algorithm: canonical", "states: 30"]);
}

#[test]
fn the_rewritten_grammar_is_shown() {
    grammar! { #[explain] #[algorithm(ll1, rewrite)] grammar Sum; pub rule sum { sum "+" "n", "n" } }
    let lines =
        ["algorithm: ll1, rewrite", r#"R1. sum → "n" #2 sum′"#, r#"R2. sum′ → "+" "n" #1 sum′"#, "R3. sum′ → ε"];
    assert_has_lines(Sum::EXPLANATION, &lines);
}

#[test]
fn forms_are_shown_as_they_are_written() {
    grammar! { #[explain] grammar List; pub rule list { "[" ("`" | "|")* "]", sep<"x", ","> } }
    assert_has_lines(
        List::EXPLANATION,
        &["algorithm: lr1", r#"1. list → "[" ("`" | "|")* "]""#, r#"2. list → sep<"x", ",">"#],
    );
    assert!(!List::EXPLANATION.contains("__"));
}
