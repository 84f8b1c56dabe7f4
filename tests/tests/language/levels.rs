//! A grammar with a rule for each level of precedence, where the parser passes over chains of reductions that do nothing.

use gramlet::{ErrorKind, NodeKind, grammar};
use gramlet_tests::random::Random;

grammar! {
    grammar Levels;
    skip " ";
    token NUM: i64 = r"[0-9]+" => |text| text.parse()?;

    pub rule lines -> Vec<i64> { sep1<line, ";"> }
    // Only the token after the `:` shows which rule the sum is, so a split stands at the end of a chain.
    #[lookahead(2)]
    rule line -> i64 { plain ":" "a", n:negated ":" "b" => -n, least }
    rule plain -> i64 { least }
    rule negated -> i64 { least }
    rule least -> i64 { sum, l:least "<" r:sum => l.min(r) }
    rule sum -> i64 { product, l:sum "-" r:product => l.wrapping_sub(r) }
    rule product -> i64 { unary, l:product "/" r:unary => l.checked_div(r).ok_or("division by zero")? }
    rule unary -> i64 { primary, "-" value:unary => value.wrapping_neg() }
    rule primary -> i64 { atom }
    rule atom -> i64 { NUM, "(" least ")" }
}

/// A text of a level or a tighter one, and its value unless it divides by zero.
fn expression(random: &mut Random, level: usize, depth: usize) -> (String, Option<i64>) {
    if level == 4 && (depth == 0 || random.below(3) > 0) {
        let number = random.below(40) as i64;
        return (number.to_string(), Some(number));
    } else if level == 4 {
        let (text, value) = expression(random, 0, depth - 1);
        return (format!("({text})"), value);
    } else if depth == 0 || random.below(3) > 0 {
        return expression(random, level + 1, depth);
    }
    let (left, l) = expression(random, level, depth - 1);
    if level == 3 {
        return (format!("-{left}"), l.map(i64::wrapping_neg));
    }
    let (right, r) = expression(random, level + 1, depth - 1);
    let value = l.zip(r).and_then(|(l, r)| [Some(l.min(r)), Some(l.wrapping_sub(r)), l.checked_div(r)][level]);
    (format!("{left} {} {right}", ["<", "-", "/"][level]), value)
}

#[test]
fn every_chain_ends_at_the_right_level() {
    for seed in 0..500 {
        let (text, value) = expression(&mut Random::new(seed), 0, 4);
        let text = format!("{text}; {text} : a; {text} : b");
        let expected = value.map(|value| vec![value, value, -value]);
        assert_eq!(Levels::parse(&text).ok(), expected, "{text}");
        assert_eq!(Levels::recover(&text).value, expected, "{text}");
    }
}

#[test]
fn a_failed_action_is_found_after_chains() {
    let text = "1; (2) - (3 < 4) / (5 - 5) - 6";
    for error in [Levels::parse(text).unwrap_err(), Levels::recover(text).errors.remove(0)] {
        assert_eq!((error.kind(), &text[error.span().range()]), (ErrorKind::Action, "(3 < 4) / (5 - 5)"));
    }
}

#[test]
fn a_tree_has_every_level() {
    let tree = Levels::SYNTAX.tree("1");
    let path = std::iter::successors(Some(tree.root()), |node| node.children().next());
    let rules: Vec<&str> = path.filter(|node| node.kind() == NodeKind::Rule).map(|node| node.name()).collect();
    assert_eq!(rules, ["lines", "line", "least", "sum", "product", "unary", "primary", "atom"]);
}
