//! Generated sentences are sentences, and between them use every production.

use std::collections::BTreeSet;

use gramlet_analysis::Algorithm;
use gramlet_analysis::grammar::Production;
use gramlet_tests::earley::{self, Verdict};
use gramlet_tests::random::{scaled, seeds};
use gramlet_tests::reading::Reading;
use gramlet_tests::{grammars, texts};

use crate::{parsers, table_algorithms};

#[test]
fn sentences_are_in_the_language_and_cover_the_grammar() {
    for mut random in seeds(200) {
        let grammar = grammars::plain(&mut random);
        for (_, syntax, source) in parsers(&grammar, &[*random.pick(&table_algorithms())]) {
            let mut unused: BTreeSet<_> = (0..grammar.productions.len()).map(Production).collect();
            for seed in 0..500 {
                let text = syntax
                    .generate(seed, 25 + seed as usize / 8)
                    .unwrap_or_else(|| panic!("seed {seed} gives nothing in {source}"));
                let Verdict::Unique(used) = earley::judge(&grammar, &texts::read(&grammar, &text)) else {
                    panic!("`{text}` is no sentence of {source}")
                };
                unused.retain(|production| !used.contains(production));
                if unused.is_empty() && seed >= 3 {
                    break;
                }
            }
            assert!(unused.is_empty(), "{unused:?} never used in {source}");
        }
    }
}

#[test]
fn a_sentence_is_found_wherever_precedence_or_order_leaves_one() {
    let mut found = 0;
    for mut random in seeds(300) {
        let grammar =
            if random.chance(30) { grammars::operators(&mut random) } else { grammars::with_precedences(&mut random) };
        for (_, syntax, source) in parsers(&grammar, &[*random.pick(&Algorithm::ALL)]) {
            let accepts = |text: &str| matches!(Reading::of_parser(syntax, text), Reading::Accepted(_));
            if let Some(text) = syntax.generate(0, 25) {
                assert!(accepts(&text), "`{text}` in {source}");
                found += 1;
            } else {
                let shortest = texts::spell(&grammar, &texts::sentence(&grammar, &mut random, 0));
                assert!(!accepts(&shortest), "`{shortest}` was not found in {source}");
            }
        }
    }
    assert!(found > scaled(100), "{found}");
}
