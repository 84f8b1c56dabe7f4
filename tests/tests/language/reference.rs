//! The page that rustdoc shows for a grammar.

const PAGE: &str = gramlet::__private::reference! {
    [gramlet]
    grammar Marks;
    /// Letters.
    token WORD = r"[a-z]+|<b>";
    left "|";
    /// A row of marks.
    pub rule marks { marks "|" marks, "<" sep<WORD, "`"> "*" }
};

#[test]
fn the_page_has_each_rule_token_and_level() {
    for part in ["## marks", "A row of marks.", "<svg", "href=\"#token&#46;WORD\"", "Letters.", "| 1 | to the left |"] {
        assert!(PAGE.contains(part), "no {part} in {PAGE}");
    }
}

#[test]
fn tokens_that_are_markup_stay_text() {
    for code in ['<', '|', '`', '*'].map(u32::from) {
        assert!(PAGE.contains(&format!(">&#{code};</text>")) && PAGE.contains(&format!("<code>&#{code};</code>")));
    }
    assert!(!PAGE.contains("<b>"));
}
