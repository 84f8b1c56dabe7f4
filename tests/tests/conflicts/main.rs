//! What the analysis says about conflicts: every text is judged by Earley's recogniser, and every fix is applied.

mod classics;
mod edits;
mod keywords;
mod random;
mod real;

use gramlet_analysis::conflict::{self, Diagnosis, Evidence, Subject, Tree};
use gramlet_analysis::grammar::{Grammar, Symbol, Terminal};
use gramlet_analysis::{Algorithm, build};
use gramlet_tests::earley::{Chart, Verdict};
use gramlet_tests::texts;

fn algorithm(name: &str) -> Algorithm {
    Algorithm::ALL.into_iter().find(|algorithm| algorithm.name() == name).unwrap()
}

/// `None` if the algorithm refuses the grammar outright.
fn diagnose(grammar: &Grammar, algorithm: Algorithm) -> Option<Diagnosis> {
    diagnose_with(grammar, algorithm, |_| false)
}

fn diagnose_with(grammar: &Grammar, algorithm: Algorithm, is_keyword: impl Fn(Terminal) -> bool) -> Option<Diagnosis> {
    let keywords: &Vec<_> = &(0..grammar.terminals.len()).map(Terminal).map(is_keyword).collect();
    let table = build(grammar, algorithm).ok()?;
    let samples: Vec<_> = (0..grammar.terminals.len()).map(|it| texts::literal(grammar, Terminal(it)).into()).collect();
    let regenerate = |_, rules: &[_]| Some(edits::inline(grammar, rules));
    Some(conflict::diagnose(
        &Subject { grammar, algorithm, samples: &samples, keywords, regenerate: &regenerate },
        &table,
    ))
}

/// The symbol that a tree derives, after checking that each node has the children that its production asks for.
fn root(grammar: &Grammar, tree: &Tree) -> Symbol {
    match tree {
        Tree::Token(terminal) => Symbol::Terminal(*terminal),
        Tree::Node(production, children) => {
            let symbols: Vec<_> = children.iter().map(|child| root(grammar, child)).collect();
            assert_eq!(symbols, grammar.productions[*production].symbols);
            Symbol::Rule(grammar.productions[*production].rule)
        }
    }
}

/// Checks that an ambiguous text has two parses, and that examples are sentences.
fn check_evidence(grammar: &Grammar, evidence: &Evidence, case: &str) {
    match evidence {
        Evidence::Ambiguous([left, right]) => {
            assert_ne!(left, right, "{case}");
            assert_eq!((left.text(), root(grammar, left)), (right.text(), root(grammar, right)), "{case}");
            let rule = root(grammar, left).rule().unwrap();
            assert!(grammar.reachable()[rule], "{case}");
            assert_eq!(Chart::new(grammar, rule, &left.text()).verdict(), Verdict::Ambiguous, "{case}");
        }
        Evidence::Examples(examples) => {
            for example in examples {
                let text = [example.before.as_slice(), &example.after].concat();
                let mut verdicts = grammar.entries.iter().map(|&entry| Chart::new(grammar, entry, &text).verdict());
                assert!(verdicts.any(|verdict| !matches!(verdict, Verdict::Rejected { .. })), "{case}");
            }
        }
        Evidence::Missing => panic!("no evidence for {case}"),
    }
}
