//! The textbook's conflicts, each with the explanation that a teacher would give.

use gramlet_analysis::conflict::{CAUSES, Cause, Evidence, Fix, Kind, Name, Position};
use gramlet_analysis::grammar::{Grammar, Reach, Rule};
use gramlet_tests::{textbook, texts};

use crate::{algorithm, check_evidence, diagnose};

fn only_cause(grammar: &Grammar, name: &str) -> Cause {
    let mut causes = diagnose(grammar, algorithm(name)).unwrap().causes;
    assert_eq!(causes.len(), 1, "{causes:#?}");
    check_evidence(grammar, &causes[0].evidence, name);
    causes.remove(0)
}

fn shown(grammar: &Grammar, cause: &Cause) -> String {
    let spell = |text: &[_]| texts::spell(grammar, text);
    match &cause.evidence {
        Evidence::Ambiguous(readings) => spell(&readings[0].text()),
        Evidence::Examples(both) => {
            both.each_ref().map(|it| format!("{} . {}", spell(&it.before), spell(&it.after))).join(" / ")
        }
        Evidence::Missing => String::new(),
    }
}

fn fixes(grammar: &Grammar, cause: &Cause) -> Vec<String> {
    let inline =
        |rules: &[Rule]| rules.iter().map(|&it| format!("inline {}", grammar.rules[it].name)).collect::<Vec<_>>();
    let name = |name: &Name| match *name {
        Name::Token(token) => texts::literal(grammar, token),
        Name::Fresh(name) => name,
    };
    let spell = |fix: &Fix| match fix {
        Fix::Declare { inlined, declarations, picks, .. } => {
            let mut words = inline(inlined);
            for line in &declarations.lines {
                let names: Vec<_> = line.names.iter().map(name).collect();
                let place =
                    if line.position == Position::First { String::new() } else { format!(" {:?}", line.position) };
                words.push(format!("{:?} {}{place}", line.associativity, names.join(" ")));
            }
            words.extend(declarations.marks.iter().map(|mark| format!("{} on {}", name(&mark.name), mark.alternative)));
            words.extend(declarations.greedy.iter().map(|&it| format!("greedy {}", texts::literal(grammar, it))));
            words.extend(picks.map(|reading| format!("picks {reading}")));
            words.join("; ")
        }
        Fix::Inline(rules) => inline(rules).join("; "),
        Fix::Lookahead { reach: Reach::Tokens(tokens), .. } => format!("lookahead({tokens})"),
        Fix::Lookahead { reach: Reach::Unbounded, .. } => "lookahead".to_owned(),
        Fix::Prefer { alternative, picks } => format!("prefer {alternative}; picks {picks}"),
        Fix::Switch { algorithm, .. } => algorithm.name().to_owned(),
        Fix::Backtrack { .. } => "backtrack".to_owned(),
    };
    cause.fixes.iter().map(spell).collect()
}

#[track_caller]
fn assert_explained(grammar: &Grammar, name: &str, kind: Kind, text: &str, cures: &[&str]) {
    let cause = only_cause(grammar, name);
    assert_eq!((cause.kind, shown(grammar, &cause).as_str()), (kind, text));
    assert_eq!(fixes(grammar, &cause), cures);
}

#[test]
fn one_operator_is_offered_both_ways() {
    let grammar = textbook::read("E: E + E | n");
    let cures = ["Left +; picks 0", "Right +; picks 1"];
    assert_explained(&grammar, "lr1", Kind::ShiftReduce, "n + n + n", &cures);
    assert_explained(&grammar, "ll1, rewrite", Kind::FirstFollow, "n + n + n", &cures);
}

#[test]
fn many_operators_get_the_usual_levels() {
    let grammar = textbook::read("E: E + E | E * E | E - E | E ^ E | E == E | - E | E ! | E ? E : E | ( E ) | n");
    let block = "Right ? :; Left ==; Left + -; Left *; Right PREFIX; Right ^; Left !; PREFIX on 6; picks 0";
    assert_explained(&grammar, "lr1", Kind::ShiftReduce, "n + n + n", &[block]);
}

#[test]
fn a_missing_operator_is_placed_among_the_others() {
    let grammar = textbook::read("left +; right ^; E: E + E | E * E | E ^ E | E - E | n");
    let block = "Left - Within(0); Left * After(0); picks 0";
    assert_explained(&grammar, "lr1", Kind::ShiftReduce, "n * n * n", &[block]);
}

#[test]
fn one_missing_line_among_300_productions_is_one_cause() {
    let statements: Vec<_> = (0..144).map(|n| format!("k{n} E . | k{n} E do S end")).collect();
    let levels = "left or; left and; left < ==; left + -; right ^";
    let operators: String = "or and < == + - * / ^".split(' ').map(|it| format!("E {it} E | ")).collect();
    let grammar = textbook::read(&format!("{levels}; P: S; S: {}; E: {operators} ( E ) | n", statements.join(" | ")));
    assert_eq!(grammar.productions.len(), 300);
    let cures = ["Left * / After(3); picks 0", "Right * / After(3); picks 1"];
    assert_explained(&grammar, "lr1", Kind::ShiftReduce, "n * n * n", &cures);
}

#[test]
fn a_rule_of_operators_is_inlined() {
    let grammar = textbook::read("E: E O E | n; O: + | *");
    assert_explained(&grammar, "lr1", Kind::ShiftReduce, "n + n + n", &["inline O; Left +; Left *"]);
}

#[test]
fn an_operator_of_two_words_takes_the_level_of_its_first() {
    let declared = textbook::read("left is; left +; E: E is not E | E + E | n");
    assert_explained(&declared, "lr1", Kind::ShiftReduce, "n is not n is not n", &["is on 1; picks 0"]);
    let beside_prefix = textbook::read("E: E is not E | not E | E and E | n");
    let block = "Left and; Right not; Left is; is on 1; picks 0";
    assert_explained(&beside_prefix, "lr1", Kind::ShiftReduce, "n and n and n", &[block]);
    let negated = textbook::read("left and; left in; left +; E: E not in E | E in E | E and E | E + E | n");
    assert_eq!(fixes(&negated, &only_cause(&negated, "lr1")), ["Left not Within(1); picks 0"]);
}

#[test]
fn application_binds_tighter_than_a_prefix_operator() {
    let grammar = textbook::read("E: E E | ! E | E + E | n");
    let block = "Left +; Right PREFIX; Left ! n ADJACENT; ADJACENT on 1; PREFIX on 2; picks 0";
    assert_explained(&grammar, "lr1", Kind::ShiftReduce, "n n n", &[block]);
}

#[test]
fn the_dangling_else_is_made_greedy() {
    let grammar = textbook::classic("dangling");
    for (name, kind) in [("lalr", Kind::ShiftReduce), ("ll1", Kind::FirstFollow)] {
        assert_explained(&grammar, name, kind, "i b t i b t a e a", &["greedy e; picks 1"]);
    }
}

#[test]
fn far_is_not_called_ambiguous() {
    let grammar = textbook::classic("far");
    let examples = "a . x y / a . x z";
    assert_explained(&grammar, "lr1", Kind::ReduceReduce, examples, &["lookahead(2)", "inline A; inline B"]);
}

#[test]
fn an_ambiguity_behind_many_operators_is_found() {
    let operators: String = (0..20).map(|n| format!(" | E o{n} E")).collect();
    let ranked: String = (0..20).map(|n| format!("left o{n};")).collect();
    let rules = "B: T | B T; T: U; U: x = L | C; L: E | L , E; C: P ( L ) | P s; P: x | C | ( E )";
    let grammar = textbook::read(&format!("{ranked} {rules}; E: n | P {operators}"));
    let causes = diagnose(&grammar, algorithm("lr1")).unwrap().causes;
    assert!(!causes.is_empty() && causes.iter().all(|it| matches!(it.evidence, Evidence::Ambiguous(_))), "{causes:?}");
}

#[test]
fn of_two_equal_rules_either_can_be_preferred() {
    let grammar = textbook::read("S: A z | B z; A: k; B: k");
    assert_explained(&grammar, "lr1", Kind::ReduceReduce, "k z", &["prefer 1; picks 0", "prefer 2; picks 1"]);
}

#[test]
fn the_weakest_algorithm_that_accepts_is_named() {
    assert_explained(&textbook::classic("retry"), "lr0", Kind::ShiftReduce, "c a . d / c a . b d", &["slr"]);
    assert_explained(&textbook::classic("assign"), "slr", Kind::ShiftReduce, "* id . = id / id . = id", &["lalr"]);
    assert_explained(&textbook::classic("crossed"), "lalr", Kind::ReduceReduce, "a c . d / b c . d", &["lr1"]);
    let cures = ["ll1, rewrite", "lookahead(2)"];
    assert_explained(&textbook::classic("retry"), "ll1", Kind::FirstFirst, "c . a b d / c . a d", &cures);
}

#[test]
fn the_way_into_follow_is_traced() {
    let grammar = textbook::read("S: A x y; A: b B; B: x | ε");
    let route = only_cause(&grammar, "ll1").overlap.unwrap().route;
    assert_eq!(route.iter().map(|&(production, at)| (production.0, at)).collect::<Vec<_>>(), [(1, 1), (0, 0)]);
}

#[test]
fn causes_past_the_tenth_are_counted() {
    let sides: Vec<_> = (0..13).map(|n| format!("A{n} | B{n}")).collect();
    let rules: String = (0..13).map(|n| format!("; A{n}: k{n}; B{n}: k{n}")).collect();
    let diagnosis = diagnose(&textbook::read(&format!("S: {}{rules}", sides.join(" | "))), algorithm("lr1")).unwrap();
    assert_eq!((diagnosis.causes.len(), diagnosis.further), (CAUSES, 3));
}

#[test]
fn a_text_of_a_trillion_tokens_is_not_written_out() {
    let rules: String = (0..40).map(|n| format!("; D{n}: D{next} D{next}", next = n + 1)).collect();
    let grammar = textbook::read(&format!("E: E + E | D0{rules}; D40: n"));
    let causes = diagnose(&grammar, algorithm("lr1")).unwrap().causes;
    assert!(matches!(causes[..], [Cause { evidence: Evidence::Missing, .. }]));
}
