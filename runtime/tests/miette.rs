//! Errors as miette's own renderer draws them.

use miette::{GraphicalReportHandler, GraphicalTheme, Report};

gramlet::grammar! {
    grammar Pair;
    skip r"\s+";
    token WORD = r"\w+";
    pub rule pair { WORD "," WORD }
}

/// The line of the text that is drawn above the label, and the label's column in it.
fn label(text: &'static str) -> Option<(String, usize)> {
    let report = Report::new(Pair::parse(text).unwrap_err()).with_source_code(text);
    let mut drawn = String::new();
    GraphicalReportHandler::new_themed(GraphicalTheme::none()).render_report(&mut drawn, &*report).unwrap();
    let lines: Vec<_> = drawn.lines().collect();
    lines.windows(2).find_map(|pair| {
        let column = pair[1].split_once(" : ")?.1.find('^')?;
        Some((pair[0].split_once(" |")?.1.trim().to_owned(), column))
    })
}

#[test]
fn an_error_within_the_text_is_labelled() {
    assert_eq!(label("one two"), Some(("one two".to_owned(), 4)));
}

#[test]
fn an_error_at_the_very_end_is_labelled_under_the_last_character() {
    for (text, line, column) in [("one ,", "one ,", 4), ("a", "a", 0), ("café", "café", 3), ("one\n ,", ",", 1)] {
        assert_eq!(label(text), Some((line.to_owned(), column)), "{text:?}");
    }
}

#[test]
fn an_error_at_the_end_is_labelled_whatever_blanks_follow() {
    for text in ["one , ", "one ,\n", "one ,\r\n", "one ,\r", "one ,\n\n  ", " ", "\n", "\r\n", "\n\n"] {
        assert!(label(text).is_some(), "{text:?}");
    }
}
