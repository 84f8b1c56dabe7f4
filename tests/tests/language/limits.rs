//! The limits at run time, and inputs that would be slow or deep for a careless parser. A quadratic or exponential
//! algorithm would not finish these tests.

use gramlet::{ErrorKind, grammar};

use crate::failure;

#[test]
fn nesting_past_the_limit_is_too_deep_at_once() {
    under! {
        [ll1, lr1, backtrack]
        { grammar Nest; pub rule e -> usize { "n" => 0, "(" e:e ")" => e + 1 } }
        assert_eq!(Nest::parse(&format!("{}n{}", "(".repeat(9_900), ")".repeat(9_900))), Ok(9_900));
        let text = "(".repeat(1_000_000);
        let (kind, span) = failure(Nest::parse(&text));
        assert!(kind == ErrorKind::TooDeep && (9_900..=10_000).contains(&span.start), "{kind:?} at {span:?}");
        assert_eq!(Nest::recover(&text).errors.iter().map(gramlet::Error::kind).collect::<Vec<_>>(), [ErrorKind::TooDeep]);
        assert_eq!(failure(Nest::SYNTAX.expected(&text)).0, ErrorKind::TooDeep);
        assert_eq!(Nest::SYNTAX.tree(&text).leaves().map(|leaf| leaf.text().len()).sum::<usize>(), text.len());
        assert_eq!(Nest::recover(&text[..9_000]).errors.len(), 1);
    }
}

#[test]
fn lists_and_left_recursion_use_no_depth() {
    under! {
        [rewrite, lr1, backtrack]
        {
            #[max_depth(12)]
            grammar Flat;
            pub rule top -> usize { a:"a"* b:"b"+ c:sep<"c", ","> d:sep_trailing<"d", ","> e:sum => a.len() + b.len() + c.len() + d.len() + e }
            rule sum -> usize { sum:sum "+" "e" => sum + 1, "e" => 1, "(" sum ")" }
        }
        let text = ["a", "b", "c,", "d,", "e+"].map(|item| item.repeat(1_000)).concat().replace("c,d", "cd") + "e";
        assert_eq!(Flat::parse(&text), Ok(5_001));
        assert_eq!(failure(Flat::parse(&format!("b{}", "(".repeat(13)))).0, ErrorKind::TooDeep);
    }
}

#[test]
fn recovery_stops_after_a_hundred_errors() {
    under! {
        [ll1, lr1]
        { grammar Pairs; pub rule pairs { ("(" ")")* } }
        let kinds = |count| Pairs::recover(&"()()()?".repeat(count)).errors.iter().map(gramlet::Error::kind).collect::<Vec<_>>();
        assert_eq!(kinds(99), [ErrorKind::InvalidToken; 99]);
        assert_eq!(kinds(500), [&[ErrorKind::InvalidToken; 100][..], &[ErrorKind::TooManyErrors]].concat());
        let text = "()()()?".repeat(500);
        assert_eq!(Pairs::SYNTAX.tree(&text).leaves().map(|leaf| leaf.text()).collect::<String>(), text);
    }
}

#[test]
fn a_huge_token_needs_no_stack() {
    grammar! {
        grammar Huge;
        token STRING = r#""([^"\\]|\\.)*""#;
        pub rule length -> usize { text:STRING => text.len() }
    }
    assert_eq!(Huge::parse(&format!("\"{}\"", "é\\\"".repeat(250_000))), Ok(1_000_002));
}

#[test]
fn lexing_is_linear_where_every_token_could_begin_a_longer_one() {
    grammar! {
        grammar Slashes;
        skip r" ";
        skip r"/\*([^*]|\*+[^*/])*\*+/";
        pub rule count -> usize { all:("/" | "*")* => all.len() }
    }
    assert_eq!(Slashes::parse(&"/* ".repeat(200_000)), Ok(400_000));
    assert_eq!(Slashes::SYNTAX.tree(&"/* ".repeat(50_000)).leaves().count(), 150_000);
}

#[test]
fn backtracking_is_linear_where_it_would_be_exponential_without_memory() {
    grammar! {
        #[algorithm(backtrack)]
        grammar Retry;
        pub rule e -> usize { "(" e:e ")" "a" => e + 1, "(" e:e ")" "b" => e + 1, "n" => 0 }
    }
    assert_eq!(Retry::parse(&format!("{}n{}", "(".repeat(2_000), ")b".repeat(2_000))), Ok(2_000));
}

#[test]
fn a_deep_tree_is_built_walked_and_dropped_without_recursion() {
    grammar! { grammar Sum; pub rule sum { sum "+" "1", "1" } }
    let text = "1+".repeat(100_000) + "1";
    let tree = Sum::SYNTAX.tree(&text);
    assert_eq!(std::iter::successors(Some(tree.root()), |node| node.children().next()).count(), 100_002);
    assert_eq!(tree.leaves().count(), text.len());
}

#[test]
fn a_large_count_in_a_pattern_costs_only_that_many_steps_for_each_token() {
    grammar! {
        grammar Counted;
        token TAG = r"x{1,300}!";
        token CYCLE = r"(x{50})+#";
        pub rule count -> usize { all:(TAG | CYCLE | "x")* => all.len() }
    }
    assert_eq!(Counted::parse(&"x".repeat(5_000)), Ok(5_000));
}
