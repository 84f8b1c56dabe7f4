//! Seeded random grammars, under every algorithm that has conflicts.

use std::collections::BTreeMap;
use std::ops::Range;

use gramlet_analysis::conflict::{Cause, Choice, Evidence, Fix, Kind, Removal, Tree};
use gramlet_analysis::grammar::{Grammar, Reach, Symbol, Terminal};
use gramlet_analysis::{Algorithm, Table, build, lr};
use gramlet_tests::earley::{self, Chart, Verdict};
use gramlet_tests::random::{Random, scaled, sweep, whole_sweep};
use gramlet_tests::{grammars, source, texts};

use crate::{algorithm, check_evidence, diagnose, diagnose_with, edits};

/// Checks every cause of every grammar, and counts what was checked.
fn check_all(seeds: Range<u64>, names: &[&str], make: fn(&mut Random) -> Grammar) -> BTreeMap<&'static str, usize> {
    let mut counts = BTreeMap::new();
    for seed in seeds {
        let grammar = make(&mut Random::new(seed));
        let algorithm = algorithm(names[seed as usize % names.len()]);
        let is_keyword = |token: Terminal| seed % 3 == 0 && token.0 > Terminal::RESERVED;
        let Some(diagnosis) = diagnose_with(&grammar, algorithm, is_keyword) else { continue };
        assert_eq!(diagnosis.causes.is_empty(), !build(&grammar, algorithm).unwrap().has_conflicts());
        for cause in &diagnosis.causes {
            let case = format!("seed {seed}\n{}\n{cause:?}", source::print(&grammar, "G", algorithm));
            check_evidence(&grammar, &cause.evidence, &case);
            check_examples(cause, algorithm, &case);
            check_route(&grammar, cause, &case);
            let evidence = if matches!(cause.evidence, Evidence::Ambiguous(_)) { "ambiguous" } else { "examples" };
            let fixes = cause
                .fixes
                .iter()
                .map(|fix| check_fix(&grammar, algorithm, cause, fix, diagnosis.causes.len() == 1, &case));
            let is_lossy = |fix: &&Fix| matches!(fix, Fix::Declare { lost: Some(_), .. });
            let losses = cause.fixes.iter().filter(is_lossy).map(|_| "lost");
            let removals = cause.removals.iter().map(|removal| check_removal(&grammar, removal, &case));
            fixes
                .chain(losses)
                .chain(removals)
                .chain([evidence])
                .for_each(|what| *counts.entry(what).or_default() += 1);
        }
    }
    counts
}

/// Unless the method is to blame, the examples must agree up to and including the token.
fn check_examples(cause: &Cause, algorithm: Algorithm, case: &str) {
    let weak = matches!(algorithm, Algorithm::Lr(lr::Method::Lr0 | lr::Method::Slr | lr::Method::Lalr));
    if let (Evidence::Examples(examples), false) = (&cause.evidence, weak) {
        assert_eq!(examples[0].before, examples[1].before, "{case}");
        for example in examples {
            assert_eq!(example.after.first().copied().unwrap_or(Terminal::END), cause.token, "{case}");
        }
    }
}

/// Each use on the way into FOLLOW must be a use of the rule before it.
fn check_route(grammar: &Grammar, cause: &Cause, case: &str) {
    let Some(overlap) = &cause.overlap else { return };
    let mut rule = overlap.rule;
    for &(production, position) in &overlap.route {
        assert_eq!(grammar.productions[production].symbols[position], Symbol::Rule(rule), "{case}");
        rule = grammar.productions[production].rule;
    }
    if cause.kind == Kind::FirstFollow {
        assert!(overlap.follow.contains(cause.token.0) && !overlap.route.is_empty(), "{case}");
    }
}

fn check_fix(grammar: &Grammar, was: Algorithm, cause: &Cause, fix: &Fix, alone: bool, case: &str) -> &'static str {
    let (what, changed, now, all_gone) = match fix {
        Fix::Declare { inlined, declarations, .. } => {
            assert!(matches!(cause.evidence, Evidence::Ambiguous(_)), "{case}");
            let what = if declarations.greedy.is_empty() { "precedence" } else { "greedy" };
            (what, edits::declare(&edits::inline(grammar, inlined), declarations), was, alone)
        }
        Fix::Inline(rules) => ("inline", edits::inline(grammar, rules), was, alone),
        Fix::Lookahead { rules, reach } => {
            assert!(matches!(cause.evidence, Evidence::Examples(_)), "{case}");
            if let Reach::Tokens(tokens @ 3..) = reach {
                let fewer = edits::look_ahead(grammar, rules, Reach::Tokens(tokens - 1));
                assert!(build(&fewer, was).unwrap().has_conflicts(), "{case}");
            }
            let what = if *reach == Reach::Unbounded { "lookahead" } else { "tokens" };
            (what, edits::look_ahead(grammar, rules, *reach), was, alone)
        }
        Fix::Prefer { alternative, picks } => {
            let Evidence::Ambiguous(readings) = &cause.evidence else { panic!("nothing to prefer in {case}") };
            let [picked, dropped] = [*picks, 1 - picks].map(|it| uses(grammar, &readings[it], *alternative));
            assert!(picked > dropped, "{case}");
            ("prefer", edits::prefer(grammar, *alternative), was, alone)
        }
        Fix::Switch { algorithm, accepts } => ("switch", grammar.clone(), *algorithm, *accepts),
        Fix::Backtrack { .. } => ("backtrack", grammar.clone(), algorithm("backtrack"), true),
    };
    let table = build(&changed, now).unwrap();
    assert!(!(all_gone && table.has_conflicts()), "{case}");
    assert!(!remains(grammar, &changed, &table, cause), "{case}");
    if let Fix::Declare { lost: Some(text), .. } | Fix::Backtrack { lost: Some(text) } = fix {
        let valid = entries_of(grammar, text);
        assert!(!valid.is_empty(), "{case}");
        if let Table::Lr(table) = &table {
            assert!(valid.iter().any(|&entry| !parses(&changed, table, entry, text)), "{case}");
        }
    }
    what
}

/// How often a tree uses an alternative.
fn uses(grammar: &Grammar, tree: &Tree, alternative: usize) -> usize {
    let Tree::Node(production, children) = tree else { return 0 };
    let below: usize = children.iter().map(|child| uses(grammar, child, alternative)).sum();
    below + usize::from(grammar.productions[*production].number == alternative)
}

/// The positions of the entries that derive a text.
fn entries_of(grammar: &Grammar, text: &[Terminal]) -> Vec<usize> {
    let verdict = |entry: usize| Chart::new(grammar, grammar.entries[entry], text).verdict();
    (0..grammar.entries.len()).filter(|&entry| !matches!(verdict(entry), Verdict::Rejected { .. })).collect()
}

/// The textbook's LR driver. It gives up on a table that reduces for ever.
fn parses(grammar: &Grammar, table: &lr::Table, entry: usize, mut text: &[Terminal]) -> bool {
    let mut stack = vec![lr::State(entry)];
    for _ in 0..10_000 {
        match table.actions[stack[stack.len() - 1]][text.first().copied().unwrap_or(Terminal::END)] {
            Some(lr::Action::Accept) => return true,
            Some(lr::Action::Shift(target)) => {
                stack.push(target);
                text = &text[1..];
            }
            Some(lr::Action::Reduce(production)) => {
                let info = &grammar.productions[production];
                stack.truncate(stack.len() - info.symbols.len());
                stack.extend(table.automaton.target(stack[stack.len() - 1], Symbol::Rule(info.rule)));
            }
            Some(lr::Action::Forbidden) | None => break,
        }
    }
    false
}

/// Declarations may have closed other ways to the text, so only without them must the production be its only way.
fn check_removal(grammar: &Grammar, removal: &Removal, case: &str) -> &'static str {
    let mut without = grammar.clone();
    without.productions[removal.production].symbols = vec![Symbol::Terminal(Terminal::INVALID)];
    let [before, after] = [grammar, &without].map(|it| entries_of(it, &removal.lost).len());
    let has_declarations = grammar.terminals.iter().any(|info| info.greedy || info.precedence.is_some());
    assert!(before > 0 && (after < before || has_declarations), "{case}");
    "removal"
}

/// Whether the same alternatives still clash on the same token.
fn remains(grammar: &Grammar, changed: &Grammar, table: &Table, cause: &Cause) -> bool {
    let number = |choice: Choice| choice.production().map(|it| grammar.productions[it].number);
    match table {
        Table::Lr(table) => table.conflicts.iter().filter(|it| it.terminal == cause.token).any(|conflict| {
            let reduced = |item: &lr::Item| table.automaton.items.all[*item].production;
            let numbers: Vec<_> =
                conflict.reductions.iter().map(|it| reduced(it).map(|it| changed.productions[it].number)).collect();
            let present =
                |it: &Choice| if let Choice::Shift(..) = it { conflict.shift } else { numbers.contains(&number(*it)) };
            cause.choices.iter().all(present)
        }),
        Table::Ll(table) => table.conflicts.iter().filter(|it| it.terminal == cause.token).any(|conflict| {
            let goal = &table.form.goals[conflict.goal];
            let present = |choice: &Choice| {
                conflict.branches.iter().map(|&it| &goal.branches[it]).any(|branch| match choice {
                    Choice::Leave(rule) => branch.origins.is_empty() && goal.rule == *rule,
                    _ => branch.origins.first().map(|&it| changed.productions[it].number) == number(*choice),
                })
            };
            cause.choices.iter().all(present)
        }),
    }
}

fn assert_often(counts: &BTreeMap<&str, usize>, kinds: &[&str]) {
    assert!(kinds.iter().all(|kind| counts.get(kind).is_some_and(|&count| count >= scaled(3))), "{counts:?}");
}

#[test]
fn bottom_up_texts_are_true_and_fixes_work() {
    let counts = check_all(sweep(400), &["lr0", "slr", "lalr", "lr1", "lr1", "canonical"], grammars::plain);
    assert_often(&counts, &["ambiguous", "examples", "precedence", "greedy", "inline", "switch", "lost", "removal"]);
    assert_often(&counts, &["tokens", "lookahead", "prefer"]);
}

#[test]
fn top_down_texts_are_true_and_fixes_work() {
    // A short sweep meets no conflict that precedence fixes.
    let counts = check_all(whole_sweep(400), &["ll1", "ll1, rewrite"], grammars::plain);
    assert_often(&counts, &["ambiguous", "examples", "precedence", "greedy", "switch", "backtrack", "tokens"]);
}

#[test]
fn fixes_work_beside_existing_precedence() {
    let counts = check_all(sweep(400), &["lalr", "lr1", "ll1, rewrite"], grammars::with_precedences);
    assert_often(&counts, &["ambiguous", "examples", "precedence", "greedy"]);
}

#[test]
fn operators_without_precedence_are_one_cause_with_one_block() {
    for seed in sweep(100) {
        let mut grammar = grammars::operators(&mut Random::new(seed));
        grammar.terminals.iter_mut().for_each(|info| info.precedence = None);
        grammar.productions.iter_mut().for_each(|info| info.precedence = None);
        for algorithm in ["lr1", "ll1, rewrite"].map(algorithm) {
            let case = source::print(&grammar, "G", algorithm);
            let causes = diagnose(&grammar, algorithm).unwrap().causes;
            assert!(causes.len() <= 1, "{case}");
            for cause in &causes {
                let fix = cause.fixes.first().unwrap_or_else(|| panic!("no fix for {case}"));
                assert_eq!(check_fix(&grammar, algorithm, cause, fix, true, &case), "precedence");
            }
        }
    }
}

/// Ambiguity is undecidable, so the search must miss some.
#[test]
fn nearly_every_ambiguity_that_random_sentences_meet_is_found() {
    let mut met = 0;
    let mut found = 0;
    for seed in sweep(200) {
        let mut random = Random::new(seed);
        let grammar = grammars::plain(&mut random);
        let mut sentences = (0..20).map(|choices| texts::sentence(&grammar, &mut random, choices / 2));
        if sentences.any(|text| earley::judge(&grammar, &text) == Verdict::Ambiguous) {
            met += 1;
            found += usize::from(diagnose(&grammar, algorithm("lr1")).unwrap().ambiguous > 0);
        }
    }
    assert!(met > scaled(30) && found * 100 >= met * 95, "{found} of {met}");
}
