//! `SYNTAX.tree` and `SYNTAX.trace`.

use gramlet::{Node, grammar};

/// Rules as `name(..)`, and leaves as their text.
fn shape(node: Node<'_>) -> String {
    let children: Vec<_> = node.children().map(shape).collect();
    if children.is_empty() { node.text().trim().to_owned() } else { format!("{}({})", node.name(), children.concat()) }
}

#[test]
fn a_tree_shows_the_users_own_rules_as_they_are_written() {
    under! {
        [rewrite, slr, lr1, backtrack]
        {
            grammar Calls;
            skip r"\s+";
            token ID = r"[a-z]+";
            pub rule sum { sum ("+" | "-") term => panic!("no action runs"), term }
            rule term { ID ("[" sep_trailing<sum, ","> "]")? "!"* }
        }
        let text = "\u{FEFF} f[a, b,]!! -\n c ";
        let tree = Calls::SYNTAX.tree(text);
        assert!(tree.errors().is_empty());
        assert_eq!(shape(tree.root()).replace('\u{FEFF}', ""), "sum(sum(term(f[sum(term(a)),sum(term(b)),]!!))-term(c))");
        assert_eq!(tree.leaves().map(|leaf| leaf.text()).collect::<String>(), text);
        let last = tree.root().children().filter(|node| node.name() == "term").last().unwrap();
        assert_eq!((last.text(), last.span().start), ("c", text.len() - 2));
        assert_eq!(last.children().map(|leaf| leaf.name()).collect::<Vec<_>>(), ["ID"]);
        let drawing = tree.to_string();
        assert_eq!((drawing.matches("sum").count(), drawing.matches("term").count()), (4, 4), "{drawing}");
    }
}

#[test]
fn there_is_a_tree_for_any_text() {
    under! {
        [ll1, lr1, backtrack]
        {
            grammar Lists;
            skip r"\s+";
            token STRING = r#""[^"]*""#;
            pub rule list { "[" sep<(list | string), ","> "]" }
            rule string { STRING }
        }
        for text in ["", " ", "]", "[[] [] ", "[§ , \"open", "[] [] é", "\u{FEFF}"] {
            let tree = Lists::SYNTAX.tree(text);
            assert_eq!(tree.leaves().map(|leaf| leaf.text()).collect::<String>(), text);
            assert_eq!(tree.errors().first(), Lists::parse(text).err().as_ref(), "{text:?}");
            assert_eq!(tree.root().name(), "list");
        }
    }
}

#[test]
fn a_repaired_text_keeps_its_structure() {
    grammar! { grammar Lists; pub rule list { "[" sep<list, ","> "]" } }
    assert_eq!(shape(Lists::SYNTAX.tree("[[],[]").root()), "list([list([]),list([]))");
}

#[test]
fn a_trace_stops_at_the_error() {
    under! {
        [ll1, slr, backtrack]
        {
            grammar Row;
            pub rule s { a a "z" }
            rule a { "x", "y" }
        }
        let (whole, broken) = (Row::SYNTAX.trace("xyz").to_string(), Row::SYNTAX.trace("xz").to_string());
        let head = whole.lines().next().unwrap().to_lowercase();
        assert!(["stack", "input", "action"].iter().all(|column| head.contains(column)), "{whole}");
        assert!(whole.trim_end().lines().last().unwrap().contains("accept"), "{whole}");
        assert!(broken.contains("error") && !broken.contains("accept"), "{broken}");
        assert!(!Row::SYNTAX.trace("xz").productions().contains(&3));
    }
}

#[test]
fn a_trace_stops_where_the_text_is_too_deep() {
    under! {
        [ll1, lr1, backtrack]
        { #[max_depth(4)] grammar Deep; pub rule list { "[" list "]", "0" } }
        let trace = Deep::SYNTAX.trace("[[[[[[0]]]]]]").to_string();
        assert!(trace.trim_end().ends_with("(the limit is 4)") && trace.lines().count() < 12, "{trace}");
    }
}

#[test]
fn a_tree_lexes_its_text_once() {
    thread_local!(static CALLS: std::cell::Cell<usize> = const { std::cell::Cell::new(0) });
    fn counted(_: &str, _: &str) -> Result<usize, gramlet::LexError> {
        CALLS.set(CALLS.get() + 1);
        Ok(0)
    }
    under! {
        [ll1, lr1, backtrack]
        { grammar Dots; #[extend(counted)] skip " "; #[extend(counted)] token DOT = "."; pub rule dots { DOT* } }
        CALLS.set(0);
        assert_eq!((Dots::SYNTAX.tree(". . .").leaves().count(), CALLS.get()), (5, 5));
    }
}
