//! Alternatives that are too long to multiply out mean what they would if they were written out.

use gramlet::Error;
use gramlet_analysis::grammar::{Grammar, Rule, RuleKind, Symbol};
use gramlet_analysis::{Algorithm, ll, lr};
use gramlet_tests::random::{Random, seeds};
use gramlet_tests::sugar::Long;

use crate::compiled::Shown;

/// Past the 64 paths at which an alternative is cut, and few enough for the oracle to build tables of.
const PATHS: std::ops::RangeInclusive<usize> = 70..=400;

/// The first tangled grammar of a fitting size.
fn tangled(mut random: Random) -> Long {
    std::iter::repeat_with(|| Long::tangled(&mut random)).find(|long| PATHS.contains(&long.paths())).unwrap()
}

fn lowered(source: &str) -> Grammar {
    gramlet_codegen::plain_grammar(format!("[gramlet] {source}").parse().unwrap()).expect(source)
}

/// Each right-hand side of a rule with its level. A tail is replaced by each of its own, and then gives the level.
fn sides(grammar: &Grammar, rule: Rule) -> Vec<(Vec<String>, Option<usize>)> {
    let names = |symbols: &[Symbol]| -> Vec<String> {
        symbols.iter().map(|&symbol| grammar.name(symbol).trim_matches('"').to_owned()).collect()
    };
    let mut all = Vec::new();
    for info in grammar.rules[rule].productions.iter().map(|&production| &grammar.productions[production]) {
        match info.symbols.split_last() {
            Some((&Symbol::Rule(tail), before)) if grammar.rules[tail].kind == RuleKind::Form => {
                all.extend(
                    sides(grammar, tail).into_iter().map(|(rest, level)| ([names(before), rest].concat(), level)),
                );
            }
            _ => all.push((names(&info.symbols), info.precedence.map(|precedence| precedence.level))),
        }
    }
    all
}

#[test]
fn the_productions_and_their_precedences_are_those_written_out() {
    for long in seeds(100).map(tangled) {
        let source = long.print(Algorithm::Lr(lr::Method::Lr1));
        let [ours, known] = [lowered(&source), long.written_out().finish()].map(|it| sides(&it, it.entries[0]));
        assert!(ours == known, "{source}");
    }
}

#[test]
fn there_is_a_conflict_exactly_if_there_is_one_when_written_out() {
    let bottom_up = [lr::Method::Slr, lr::Method::Lalr, lr::Method::Lr1].map(Algorithm::Lr);
    let algorithms = bottom_up.into_iter().chain([Algorithm::Ll(ll::Method::Rewrite)]);
    let mut verdicts = Vec::new();
    for (long, algorithm) in seeds(40).map(tangled).zip(algorithms.cycle()) {
        let source = long.print(algorithm);
        let accepts =
            |grammar: Grammar| gramlet_analysis::build(&grammar, algorithm).is_ok_and(|it| !it.has_conflicts());
        let known = accepts(long.written_out().finish());
        assert_eq!(accepts(lowered(&source)), known, "{source}");
        verdicts.push(known);
    }
    assert!(verdicts.contains(&true) && verdicts.contains(&false));
}

struct Case {
    seed: u64,
    algorithm: &'static str,
    parse: fn(&str, &mut Vec<usize>, usize) -> Result<Shown, Error>,
}

const CASES: &[Case] = include!(concat!(env!("OUT_DIR"), "/long.rs"));

/// Every action of the cases.
fn act(log: &mut Vec<usize>, failing: usize, tag: usize, bound: String) -> Result<Shown, &'static str> {
    log.push(tag);
    if tag == failing { Err("it was told to fail") } else { Ok(Shown(format!("<{tag} {bound}>"))) }
}

#[test]
fn values_spans_and_the_order_of_actions_are_those_of_a_single_production() {
    for case in CASES {
        let mut random = Random::new(case.seed);
        let long = Long::unambiguous(&mut random);
        for _ in 0..100 {
            let sentence = long.sentence(&mut random);
            let context = format!("`{}` in seed {} under {}", sentence.text, case.seed, case.algorithm);
            let actions = [sentence.rules, sentence.inlined].concat();
            let mut log = Vec::new();
            assert_eq!((case.parse)(&sentence.text, &mut log, 0), Ok(Shown(sentence.value)), "{context}");
            // Under `backtrack` a `?` is a rule of its own, and the inlined actions within it run when it ends.
            if case.algorithm != "backtrack" {
                assert_eq!(log, actions.iter().map(|&(tag, _)| tag).collect::<Vec<_>>(), "{context}");
            }
            let &(failing, span) = random.pick(&actions);
            assert_eq!((case.parse)(&sentence.text, &mut log, failing).unwrap_err().span(), span, "{context}");
        }
    }
}
