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

#[test]
fn the_page_has_parts_named_skips_and_what_a_mode_uses() {
    let page: &str = gramlet::__private::reference! {
        [gramlet]
        grammar Parts;
        /// One of ten.
        pattern DIGIT = r"\d";
        /// To the end of the line.
        skip COMMENT = r"#.*?$";
        #[push(inner)] token NUM = r"(?&DIGIT)+";
        mode inner { use NUM COMMENT; }
        #[prefix] pub rule number { text<NUM> }
    };
    let rows =
        ["| <code>DIGIT</code> |", "<code>COMMENT</code>, skipped", "`inner`: <code>NUM</code> <code>COMMENT</code>"];
    for part in rows.into_iter().chain(["One of ten.", "To the end of the line.", "a part of a text", ">NUM</text>"]) {
        assert!(page.contains(part), "no {part} in {page}");
    }
}

#[test]
fn the_page_explains_the_tokens_of_indentation() {
    let page: &str = gramlet::__private::reference! {
        [gramlet]
        #[indentation("(" ")")]
        grammar Blocks;
        pub rule block { "(" ")" NEWLINE (INDENT block DEDENT)? }
    };
    for part in ["href=\"#token&#46;INDENT\"", "id=\"token.INDENT\"", "the end of the block", "within these pairs"] {
        assert!(page.contains(part), "no {part} in {page}");
    }
}
