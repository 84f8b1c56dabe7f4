//! Every algorithm gives the same tree, the same first error and the same expected set as its oracle.

use std::collections::BTreeMap;

use gramlet_analysis::grammar::{Grammar, Terminal};
use gramlet_analysis::{Algorithm, ll, lr};
use gramlet_tests::random::{Random, scaled, seeds};
use gramlet_tests::reading::Reading;
use gramlet_tests::{earley, grammars, load, ordered, source, texts};

use crate::{BACKTRACK, parsers, table_algorithms};

const CANONICAL: Algorithm = Algorithm::Lr(lr::Method::Canonical);
const LR1: Algorithm = Algorithm::Lr(lr::Method::Lr1);
const REWRITE: Algorithm = Algorithm::Ll(ll::Method::Rewrite);

/// How many grammars each algorithm has accepted.
#[derive(Default)]
struct Trial(BTreeMap<&'static str, usize>);

impl Trial {
    fn hold(
        &mut self,
        grammar: &Grammar,
        algorithms: &[Algorithm],
        random: &mut Random,
        oracle: impl Fn(&[Terminal]) -> Reading,
    ) {
        let parsers = parsers(grammar, algorithms);
        parsers.iter().for_each(|parser| *self.0.entry(parser.0.name()).or_default() += 1);
        for mut tokens in texts::samples(grammar, random, if parsers.is_empty() { 0 } else { 20 }) {
            // The oracle of ordered choice takes exponential time.
            tokens.truncate(if algorithms == [BACKTRACK] { 10 } else { usize::MAX });
            let text = texts::spell(grammar, &tokens);
            let known = oracle(&tokens);
            for (_, syntax, source) in &parsers {
                assert_eq!(Reading::of_parser(*syntax, &text), known, "`{text}` in {source}");
            }
        }
    }

    fn hold_to_canonical(&mut self, grammar: &Grammar, algorithms: &[Algorithm], random: &mut Random) {
        if let Some(canonical) = load::parser(grammar, CANONICAL) {
            self.hold(grammar, algorithms, random, |it| Reading::of_parser(canonical, &texts::spell(grammar, it)));
        }
    }

    #[track_caller]
    fn assert_each_accepted(&self, algorithms: &[Algorithm], least: usize) {
        assert!(
            algorithms.iter().all(|it| self.0.get(it.name()) >= Some(&scaled(least))),
            "too few grammars: {:?}",
            self.0
        );
    }
}

#[test]
fn table_algorithms_agree_with_earley() {
    let mut trial = Trial::default();
    for mut random in seeds(500) {
        let grammar = grammars::plain(&mut random);
        trial.hold(&grammar, &table_algorithms(), &mut random, |it| {
            Reading::of_verdict(&grammar, earley::judge(&grammar, it))
        });
    }
    trial.assert_each_accepted(&table_algorithms(), 100);
}

#[test]
fn backtrack_agrees_with_a_plain_interpreter_of_ordered_choice() {
    let mut trial = Trial::default();
    for mut random in seeds(1_000) {
        let grammar = grammars::plain(&mut random);
        if !ll::left_recursive(&grammar).contains(&true) {
            trial.hold(&grammar, &[BACKTRACK], &mut random, |it| {
                Reading::of_verdict(&grammar, ordered::judge(&grammar, it))
            });
        }
    }
    trial.assert_each_accepted(&[BACKTRACK], 300);
}

/// `greedy` is left out for `rewrite`, where it also ends a choice that an LR parser can put off.
#[test]
fn under_random_precedences_lr1_and_rewrite_agree_with_canonical() {
    let mut trial = Trial::default();
    for mut random in seeds(2_000) {
        let grammar = grammars::with_precedences(&mut random);
        let table = gramlet_analysis::build(&grammar, CANONICAL).unwrap();
        if grammar.terminals.iter().any(|terminal| terminal.greedy) {
            trial.hold_to_canonical(&grammar, &[LR1], &mut random);
        } else if !table.usage().precedences.is_empty() {
            trial.hold_to_canonical(&grammar, &[LR1, REWRITE], &mut random);
        }
    }
    trial.assert_each_accepted(&[LR1, REWRITE], 30);
}

#[test]
fn rewrite_agrees_with_canonical_on_any_operators_that_it_accepts() {
    let mut trial = Trial::default();
    for mut random in seeds(400) {
        trial.hold_to_canonical(&grammars::mixfix(&mut random), &[REWRITE], &mut random);
    }
    trial.assert_each_accepted(&[REWRITE], 80);
}

#[test]
fn weaker_lookahead_may_refuse_a_text_but_never_changes_its_tree() {
    let mut accepted = 0;
    for mut random in seeds(400) {
        let grammar = grammars::with_precedences(&mut random);
        let weaker = [lr::Method::Lr0, lr::Method::Slr, lr::Method::Lalr].map(Algorithm::Lr);
        for (_, syntax, source) in parsers(&grammar, &[*random.pick(&weaker)]) {
            let Some(canonical) = load::parser(&grammar, CANONICAL) else { continue };
            for text in texts::samples(&grammar, &mut random, 20).iter().map(|it| texts::spell(&grammar, it)) {
                if let reading @ Reading::Accepted(_) = Reading::of_parser(syntax, &text) {
                    assert_eq!(reading, Reading::of_parser(canonical, &text), "`{text}` in {source}");
                    accepted += 1;
                }
            }
        }
    }
    assert!(accepted > scaled(1_000), "{accepted}");
}

#[test]
fn operators_mean_the_same_top_down_as_bottom_up() {
    let mut trial = Trial::default();
    let algorithms = [LR1, REWRITE, BACKTRACK];
    for mut random in seeds(150) {
        let grammar = grammars::operators(&mut random);
        assert_eq!(parsers(&grammar, &algorithms).len(), 3, "{}", source::declarations(&grammar));
        trial.hold_to_canonical(&grammar, &algorithms, &mut random);
    }
    trial.assert_each_accepted(&algorithms, 150);
}
