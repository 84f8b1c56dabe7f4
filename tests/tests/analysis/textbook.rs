//! The classic grammars, with their known classes, state counts, sets and tables.

use gramlet_analysis::grammar::{Grammar, Production};
use gramlet_analysis::lr::Method::{Canonical, Lalr, Lr0, Lr1, Slr};
use gramlet_analysis::sets::Sets;
use gramlet_analysis::{Algorithm, Refusal, build, ll};
use gramlet_tests::textbook::{CLASSICS, classic, read};
use gramlet_tests::texts;

use crate::lr_table;

fn accepts(grammar: &Grammar, algorithm: Algorithm) -> bool {
    build(grammar, algorithm).is_ok_and(|table| !table.has_conflicts())
}

fn accepted_by(method: ll::Method) -> Vec<&'static str> {
    CLASSICS.iter().map(|it| it.0).filter(|name| accepts(&classic(name), Algorithm::Ll(method))).collect()
}

#[test]
fn each_lr_method_has_its_known_class_and_number_of_states() {
    const NO: usize = 0;
    let known = [
        ("simple", [10, 10, 10, 10, 14]),
        ("tails", [NO, 16, 16, 16, 30]),
        ("nullable", [NO, 11, 11, 11, 11]),
        ("prefix", [10, 10, 10, 10, 18]),
        ("layers", [NO, 12, 12, 12, 22]),
        ("handles", [10, 10, 10, 10, 10]),
        ("assign", [NO, NO, 10, 10, 14]),
        ("empties", [NO, NO, 10, 10, 10]),
        ("crossed", [NO, NO, NO, 14, 14]),
        ("indirect", [8, 8, 8, 8, 8]),
        ("prefixes", [8, 8, 8, 8, 8]),
        ("retry", [NO, 7, 7, 7, 7]),
        ("far", [NO; 5]),
        ("dangling", [NO; 5]),
    ];
    for (name, counts) in known {
        let tables = [Lr0, Slr, Lalr, Lr1, Canonical].map(|method| lr_table(&classic(name), method));
        assert_eq!(tables.map(|it| if it.conflicts.is_empty() { it.actions.len() } else { NO }), counts, "{name}");
    }
}

#[test]
fn ll1_has_its_known_class() {
    assert_eq!(accepted_by(ll::Method::Plain), ["simple", "tails", "nullable", "prefix", "empties"]);
}

#[test]
fn rewriting_removes_left_recursion_and_common_prefixes() {
    let accepted = accepted_by(ll::Method::Rewrite);
    for name in ["layers", "handles", "indirect", "prefixes", "retry"].into_iter().chain(accepted_by(ll::Method::Plain))
    {
        assert!(accepted.contains(&name), "{name}");
    }
    assert!(!accepted.contains(&"dangling"));
}

#[test]
fn backtracking_needs_no_lookahead_but_refuses_a_hidden_alternative() {
    let accepted = accepted_by(ll::Method::Backtrack);
    assert!(accepted.contains(&"far") && accepted.contains(&"retry"));
    let refusal = ll::build(&read("S: c A d; A: a | a b"), ll::Method::Backtrack).unwrap_err();
    assert!(matches!(refusal, Refusal::Hidden(pairs) if pairs == [(Production(1), Production(2))]));
}

#[test]
fn greedy_settles_the_dangling_else_under_every_algorithm() {
    let grammar = read("greedy e; S: i E t S R | a; R: e S | ε; E: b");
    for algorithm in Algorithm::ALL {
        assert!(accepts(&grammar, algorithm), "{}", algorithm.name());
    }
}

/// In `y a x` nothing but `a x` can be an `A`, so reducing at the `x` would lose a sentence that `lr1` takes.
#[test]
fn rewriting_applies_precedence_only_where_every_caller_agrees() {
    let rewrite = Algorithm::Ll(ll::Method::Rewrite);
    assert!(accepts(&read("left a x; S: z A x; A: a | a x"), rewrite));
    assert!(!accepts(&read("left a x; S: z A x | y A; A: a | a x"), rewrite));
}

/// After `- E`, a `+` may continue the operand or the longer production, and precedence cannot say which.
#[test]
fn rewriting_does_not_settle_a_choice_between_two_shifts() {
    let rewrite = Algorithm::Ll(ll::Method::Rewrite);
    assert!(accepts(&read("left -; left +; E: E + n | - E | - E ! x | n; greedy !"), rewrite));
    assert!(!accepts(&read("left -; left +; E: E + n | - E | - E + x | n"), rewrite));
}

#[test]
fn first_and_follow_are_the_known_sets() {
    let known = [
        ("tails", "E", "( id", ") $"),
        ("tails", "E2", "+ ε", ") $"),
        ("tails", "T", "( id", "+ ) $"),
        ("tails", "T2", "* ε", "+ ) $"),
        ("tails", "F", "( id", "+ * ) $"),
        ("nullable", "S", "c", "$"),
        ("nullable", "A", "b c ε", "a"),
        ("nullable", "B", "b ε", "a"),
    ];
    for (name, rule, first, follow) in known {
        let grammar = classic(name);
        let sets = Sets::new(&grammar);
        let rule = grammar.rules.iter().position(|info| info.name == rule).unwrap();
        let members = |words: &str| {
            let mut members: Vec<_> = texts::read(&grammar, words).iter().map(|terminal| terminal.0).collect();
            members.sort_unstable();
            members
        };
        assert_eq!(sets.nullable[rule], first.ends_with('ε'));
        assert_eq!(sets.first[rule].members(), members(first.trim_end_matches('ε')));
        assert_eq!(sets.follow[rule].members(), members(follow));
    }
}

#[test]
fn the_predictive_table_is_the_known_one() {
    let grammar = classic("tails");
    let table = ll::build(&grammar, ll::Method::Plain).unwrap();
    let row = |(goal, cells): (&ll::GoalInfo, &Vec<Vec<usize>>)| {
        let cell = |terminal: usize| match cells[terminal][..] {
            [] => ".".to_owned(),
            [branch] => grammar.productions[goal.branches[branch].origins[0]].number.to_string(),
            _ => "conflict".to_owned(),
        };
        let cells: Vec<_> = texts::read(&grammar, "id + * ( ) $").iter().map(|it| cell(it.0)).collect();
        format!("{}: {}", grammar.rules[goal.rule].name, cells.join(" "))
    };
    let rows: Vec<_> = table.form.goals.iter().zip(&table.cells).map(row).collect();
    assert_eq!(rows, ["E: 1 . . 1 . .", "E2: . 2 . . 3 3", "T: 4 . . 4 . .", "T2: . 6 5 . 6 6", "F: 8 . . 7 . ."]);
}
