//! Table building. The input is a byte that picks a `#[lookahead]` or none, a line for each production or declaration of
//! a grammar, and then a text for it.
//!
//! Every algorithm builds and explains its table. One that accepts the grammar is run, and held to Earley's verdict.
#![no_main]

use gramlet_analysis::grammar::{Grammar, Reach, Terminal};
use gramlet_analysis::{Algorithm, explain, ll, soundness};
use gramlet_tests::draft::Draft;
use gramlet_tests::earley::{self, Verdict};
use gramlet_tests::reading::Reading;
use gramlet_tests::{grammars, invariants, load, source, texts};

const RULES: [&str; 6] = ["S", "A", "B", "C", "D", "E"];
const TOKENS: [&str; 6] = ["a", "b", "c", "d", "e", "error"];
const DECLARATIONS: [&str; 4] = ["left", "right", "nonassoc", "greedy"];
const REACHES: [Option<Reach>; 5] =
    [None, None, Some(Reach::Tokens(2)), Some(Reach::Tokens(4)), Some(Reach::Unbounded)];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&reach, input)) = input.split_first() else { return };
    let mut lines = input.split(|&byte| byte >= 0xC0);
    let (Some(text), Some(mut grammar)) = (lines.next_back(), grammar(lines)) else { return };
    if let Some(reach) = REACHES[usize::from(reach) % REACHES.len()] {
        grammar = grammars::looking_ahead(grammar, reach);
    }
    let alphabet: Vec<Terminal> = texts::alphabet(&grammar);
    let tokens = text.iter().filter_map(|&byte| alphabet.get(usize::from(byte) % alphabet.len().max(1)));
    check(&grammar, &tokens.copied().collect::<Vec<Terminal>>());
});

fn grammar<'a>(lines: impl Iterator<Item = &'a [u8]>) -> Option<Grammar> {
    let pick = |words: &[&'static str], byte: u8| words[usize::from(byte) % words.len()];
    let mut draft = Draft::default();
    for (&head, rest) in lines.filter_map(<[u8]>::split_first) {
        let symbols = rest.iter().map(|&byte| pick(if byte < 0x60 { &TOKENS } else { &RULES }, byte));
        let side = symbols.collect::<Vec<&str>>().join(" ");
        match (head, rest) {
            (..0x80, _) => draft.add(pick(&RULES, head), &side),
            (..0xA0, _) => draft.add(pick(&RULES, head), &format!("{side} %prec {}", pick(&TOKENS[..5], head))),
            (_, [token, ..]) => draft.declare(&format!("{} {}", pick(&DECLARATIONS, head), pick(&TOKENS[..5], *token))),
            _ => {}
        }
    }
    Some(draft.productions.first().map(|_| draft.finish())?).filter(|grammar| soundness::check(grammar).is_empty())
}

fn check(grammar: &Grammar, tokens: &[Terminal]) {
    let text = texts::spell(grammar, tokens);
    let verdict = earley::judge(grammar, tokens);
    let is_offered = |algorithm: &Algorithm| match (algorithm, grammar.licences.first()) {
        (Algorithm::Lr(_), _) | (_, None) => true,
        (Algorithm::Ll(method), Some(licence)) => *method != ll::Method::Backtrack && licence.reach != Reach::Unbounded,
    };
    for algorithm in Algorithm::ALL.into_iter().filter(is_offered) {
        let Ok(table) = gramlet_analysis::build(grammar, algorithm) else { continue };
        assert!(explain::explanation(grammar, &[], &table).contains(algorithm.name()));
        let syntax = match grammar.licences.first() {
            // The macro would refuse most ambiguous grammars, and the parser would then meet no ties.
            Some(licence) if licence.reach == Reach::Unbounded => {
                (!table.has_conflicts()).then(|| load::unproved(grammar, algorithm))
            }
            _ => load::parser(grammar, algorithm),
        };
        let Some(syntax) = syntax else { continue };
        let context = || format!("`{text}` in {}", source::print(grammar, "G", algorithm));
        let reading = Reading::of_parser(syntax, &text);
        let is_settled = !table.usage().precedences.is_empty() || !table.usage().greedy.is_empty();
        if reading == Reading::Ambiguous {
            // A tie may be certain before a syntax error is reached.
            assert!(grammar.licences[0].reach == Reach::Unbounded, "{}", context());
            assert!(!matches!(verdict, Verdict::Unique(_)), "{}", context());
        } else if !is_settled && algorithm != Algorithm::Ll(ll::Method::Backtrack) {
            assert_eq!(reading, Reading::of_verdict(grammar, verdict.clone()), "{}", context());
        } else if let Reading::Accepted(_) = reading {
            assert!(!matches!(verdict, Verdict::Rejected { .. }), "{}", context());
        }
        invariants::check_syntax(syntax, text.as_str());
    }
}
