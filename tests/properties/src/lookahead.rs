//! Grammars that are not LR(1), against Earley, the textbook's classes, and a search of all derivations.

use std::collections::HashMap;

use gramlet_analysis::grammar::{Grammar, Licence, Production, Reach, Symbol, Terminal};
use gramlet_analysis::{Algorithm, ll, lr};
use gramlet_tests::earley::{self, Verdict};
use gramlet_tests::random::{Random, scaled, seeds, whole_sweep};
use gramlet_tests::reading::Reading;
use gramlet_tests::{classes, grammars, load, source, texts};

use crate::recovery::{assert_recovers, damaged};
use crate::table_algorithms;

const LALR: Algorithm = Algorithm::Lr(lr::Method::Lalr);
const LL1: Algorithm = Algorithm::Ll(ll::Method::Plain);

fn accepts(grammar: &Grammar, algorithm: Algorithm) -> bool {
    gramlet_analysis::build(grammar, algorithm).is_ok_and(|table| !table.has_conflicts())
}

/// The first random grammar that one token is not enough for.
fn hard(random: &mut Random, algorithm: Algorithm, kind: fn(&mut Random) -> Grammar) -> Grammar {
    std::iter::repeat_with(|| kind(random)).find(|grammar| !accepts(grammar, algorithm)).unwrap()
}

#[test]
fn a_number_of_tokens_takes_just_the_textbooks_grammars() {
    let mut accepted = [0; 2];
    for mut random in whole_sweep(400).map(Random::new) {
        let grammar = grammars::plain(&mut random);
        let k = random.within(2..=3);
        let marked = grammars::looking_ahead(grammar.clone(), Reach::Tokens(k));
        let source = source::declarations(&marked);
        assert_eq!(accepts(&marked, LL1), classes::is_strong_ll(&grammar, k), "under `ll1`: {source}");
        accepted[0] += usize::from(accepts(&marked, LL1) && !accepts(&grammar, LL1));
        if grammar.productions.len() <= 7 && !accepts(&grammar, LALR) {
            assert_eq!(accepts(&marked, LALR), classes::is_lalr(&grammar, k), "{source}");
            accepted[1] += usize::from(accepts(&marked, LALR));
        }
    }
    assert!(accepted.iter().all(|&count| count >= 5), "{accepted:?}");
}

#[test]
fn a_number_of_tokens_gives_earleys_answers_under_every_algorithm() {
    let mut accepted: HashMap<&str, usize> = HashMap::new();
    for (mut random, algorithm) in seeds(2_100).zip(table_algorithms().into_iter().cycle()) {
        let grammar = hard(&mut random, algorithm, grammars::plain);
        let grammar = grammars::looking_ahead(grammar, Reach::Tokens(random.within(2..=4)));
        let Some(syntax) = load::parser(&grammar, algorithm) else { continue };
        *accepted.entry(algorithm.name()).or_default() += 1;
        for tokens in texts::samples(&grammar, &mut random, 15) {
            let text = texts::spell(&grammar, &tokens);
            let known = Reading::of_verdict(&grammar, earley::judge(&grammar, &tokens));
            assert_eq!(
                Reading::of_parser(syntax, &text),
                known,
                "`{text}` in {}",
                source::print(&grammar, "G", algorithm)
            );
        }
    }
    assert!(accepted.len() == 7 && accepted.values().all(|&count| count >= scaled(10)), "{accepted:?}");
}

/// The greatest number of preferred alternatives with which each symbol derives each stretch, and the productions of
/// that derivation in post-order, unless there are several.
struct Search<'a> {
    grammar: &'a Grammar,
    text: &'a [Terminal],
    known: HashMap<(Symbol, usize, usize), Best>,
}

type Best = Option<(usize, Option<Vec<Production>>)>;

fn better(one: Best, other: Best) -> Best {
    match (&one, &other) {
        (Some((ours, _)), Some((theirs, _))) if ours == theirs => Some((*ours, None)),
        _ => std::cmp::max_by_key(one, other, |best| best.as_ref().map(|it| it.0)),
    }
}

impl Search<'_> {
    /// Fills in the stretches from the shortest up. Within one, it goes round until the rules agree.
    fn run(grammar: &Grammar, text: &[Terminal]) -> Best {
        let mut search = Search { grammar, text, known: HashMap::new() };
        for (length, from) in (0..=text.len()).flat_map(|length| (0..=text.len() - length).map(move |it| (length, it)))
        {
            for rule in (0..grammar.rules.len()).flat_map(|_| &grammar.rules) {
                let best =
                    rule.productions.iter().map(|&it| search.production(it, from, from + length)).fold(None, better);
                search
                    .known
                    .insert((Symbol::Rule(grammar.productions[rule.productions[0]].rule), from, from + length), best);
            }
        }
        search.row(&[Symbol::Rule(grammar.entries[0])], 0, text.len())
    }

    fn production(&self, production: Production, from: usize, to: usize) -> Best {
        let (score, children) = self.row(&self.grammar.productions[production].symbols, from, to)?;
        let is_preferred =
            self.grammar.licences.iter().any(|it| it.is_preference && it.alternatives.start == production.0 + 1);
        Some((score + usize::from(is_preferred), children.map(|children| [children, vec![production]].concat())))
    }

    fn row(&self, symbols: &[Symbol], from: usize, to: usize) -> Best {
        match *symbols {
            [] => (from == to).then_some((0, Some(Vec::new()))),
            [Symbol::Terminal(first), ref rest @ ..] => {
                self.text[from..to].starts_with(&[first]).then(|| self.row(rest, from + 1, to))?
            }
            [first, ref rest @ ..] => {
                let split = |at: usize| {
                    let (head, tail) = (self.known.get(&(first, from, at))?.clone()?, self.row(rest, at, to)?);
                    Some((head.0 + tail.0, head.1.zip(tail.1).map(|(head, tail)| [head, tail].concat())))
                };
                (from..=to).map(split).fold(None, better)
            }
        }
    }
}

/// The macro refuses most ambiguous grammars. These tables are taken as they are, so that the parser meets the ties.
#[test]
fn reading_as_far_as_it_must_gives_the_preferred_tree_or_an_error() {
    let mut counts = [0; 3];
    for (mut random, algorithm) in seeds(300).zip(table_algorithms()[2..].iter().copied().cycle()) {
        let mut grammar = grammars::looking_ahead(hard(&mut random, Algorithm::LR1, grammars::plain), Reach::Unbounded);
        for number in (1..=grammar.productions.len()).filter(|_| random.chance(30)) {
            grammar.licences.push(Licence {
                alternatives: number..number + 1,
                reach: Reach::Unbounded,
                is_preference: true,
            });
        }
        let syntax = load::unproved(&grammar, algorithm);
        for mut tokens in texts::samples(&grammar, &mut random, 10) {
            tokens.truncate(7);
            let text = texts::spell(&grammar, &tokens);
            let found = Reading::of_parser(syntax, &text);
            let verdict = match earley::judge(&grammar, &tokens) {
                Verdict::Ambiguous => {
                    let best = Search::run(&grammar, &tokens).unwrap().1;
                    counts[usize::from(best.is_some())] += 1;
                    best.map_or(Verdict::Ambiguous, Verdict::Unique)
                }
                // A tie may be certain before the syntax error is reached.
                Verdict::Rejected { .. } if found == Reading::Ambiguous => continue,
                verdict => verdict,
            };
            counts[2] += usize::from(matches!(verdict, Verdict::Unique(_)));
            assert_eq!(
                found,
                Reading::of_verdict(&grammar, verdict),
                "`{text}` in {}",
                source::print(&grammar, "G", algorithm)
            );
        }
    }
    assert!(counts.iter().all(|&count| count > scaled(50)), "{counts:?}");
}

#[test]
fn recovery_works_while_several_readings_are_open() {
    let mut repaired = 0;
    for (mut random, algorithm) in seeds(700).zip([Algorithm::LR1, LL1].into_iter().cycle()) {
        let kind = *random.pick(&[grammars::plain, grammars::catching, grammars::with_precedences]);
        let grammar = grammars::looking_ahead(hard(&mut random, algorithm, kind), Reach::Tokens(4));
        repaired += assert_recovers(&grammar, &[algorithm], &mut random);
    }
    assert!(repaired > scaled(100), "{repaired}");
}

#[test]
fn no_text_upsets_an_ambiguous_grammar() {
    for mut random in seeds(100) {
        let kind = *random.pick(&[grammars::plain, grammars::catching, grammars::with_precedences]);
        let grammar = grammars::looking_ahead(hard(&mut random, Algorithm::LR1, kind), Reach::Unbounded);
        let syntax = load::unproved(&grammar, Algorithm::LR1);
        for text in damaged(&grammar, &mut random, 5).iter().filter(|text| text.len() < 30) {
            let tree = syntax.tree(text);
            assert_eq!(tree.leaves().map(|leaf| leaf.text()).collect::<String>(), *text);
            assert_eq!(syntax.trace(text).to_string().contains("accept"), tree.errors().is_empty());
        }
    }
}
