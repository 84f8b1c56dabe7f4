//! Writes random grammars and random sets of tokens as calls of the real macro, each with the seed that made it.

use gramlet_analysis::grammar::{Grammar, Reach};
use gramlet_analysis::lexer::{self, Lexicon, Spelling};
use gramlet_analysis::{Algorithm, ll, lr, soundness};
use gramlet_tests::earley::{self, Verdict};
use gramlet_tests::overlapping::Overlapping;
use gramlet_tests::patterns::Tokens;
use gramlet_tests::random::{Random, seeds};
use gramlet_tests::sugar::{Lists, Long, Plain, Sugared};
use gramlet_tests::{grammars, lexicons, load, texts};

/// The algorithm that the macro is asked for, and the class that the textbook desugaring is in.
type Trial = (Algorithm, Algorithm, Lists);

const LL1: Algorithm = Algorithm::Ll(ll::Method::Plain);
const REWRITE: Algorithm = Algorithm::Ll(ll::Method::Rewrite);
const LR1: Algorithm = Algorithm::Lr(lr::Method::Lr1);
const TRIALS: [Trial; 5] = [
    (LR1, LR1, Lists::Left),
    (LL1, LL1, Lists::Right),
    (Algorithm::Lr(lr::Method::Canonical), LR1, Lists::Left),
    (REWRITE, LL1, Lists::Right),
    (REWRITE, REWRITE, Lists::Left),
];
const FURTHER: [(Trial, Reach); 4] = [
    (TRIALS[0], Reach::Unbounded),
    (TRIALS[0], Reach::Tokens(3)),
    (TRIALS[0], Reach::Unbounded),
    (TRIALS[1], Reach::Tokens(3)),
];
const LONG_UNDER: [Algorithm; 6] =
    [LR1, LL1, LR1, REWRITE, Algorithm::Lr(lr::Method::Slr), Algorithm::Ll(ll::Method::Backtrack)];

fn main() {
    println!("cargo::rerun-if-env-changed=SEEDS");
    let write = |file: &str, cases: Vec<String>| {
        let folder = std::env::var("OUT_DIR").expect("cargo sets it");
        std::fs::write(format!("{folder}/{file}"), format!("&[\n{}]", cases.concat())).expect("a writable folder");
    };
    let plain = seeds(34).zip(TRIALS.into_iter().cycle()).map(|(seeds, trial)| grammar(seeds, trial, None));
    let further =
        seeds(8).zip(FURTHER.into_iter().cycle()).map(|(seeds, (trial, reach))| grammar(seeds, trial, Some(reach)));
    write("grammars.rs", plain.chain(further).collect());
    let trials = TRIALS.map(|trial| (trial, None)).into_iter().rev().chain([(TRIALS[0], Some(Reach::Unbounded))]);
    let parts = seeds(12).zip(trials.cycle()).map(|(seeds, (trial, reach))| grammar(seeds, trial, reach));
    write("parts.rs", parts.map(|case| case.replace("pub rule", "#[prefix] pub rule")).collect());
    write("long.rs", seeds(6).zip(LONG_UNDER.into_iter().cycle()).map(long).collect());
    write("lexicons.rs", seeds(40).map(|seeds| lexicon(seeds, lexicons::any)).collect());
    write("patterns.rs", seeds(30).map(|seeds| lexicon(seeds, |random| Tokens::any(random).lexicon)).collect());
    write("overlapping.rs", seeds(16).zip([LR1, REWRITE].into_iter().cycle()).map(overlapping).collect());
}

/// The first grammar of some size that the macro accepts.
fn overlapping((mut seeds, algorithm): (Random, Algorithm)) -> String {
    loop {
        let seed = seeds.below(usize::MAX) as u64;
        let overlapping = Overlapping::any(&mut Random::new(seed));
        let grammar = &overlapping.grammar;
        let start = &grammar.rules[grammar.entries[0]].name;
        let source = format!("{}#[prefix] pub rule part {{ {start} }}\n", overlapping.source(algorithm));
        if texts::alphabet(grammar).len() >= 4
            && gramlet_analysis::build(grammar, algorithm).is_ok_and(|table| !table.has_conflicts())
            && load::source::<str>(&source).is_some()
        {
            let fields = "parse: G::parse, recover: G::recover, part: G::parse_part, syntax: G::SYNTAX";
            return format!(
                "{{\ngramlet::grammar! {{\n{source}}}\nCase {{ seed: {seed}, source: {source:?}, {fields} }}\n}},\n"
            );
        }
    }
}

/// The first grammar of some size whose textbook desugaring is in the class. The macro must accept it too.
///
/// With a `reach`, it is the first that is not in the class, and that the macro accepts with `#[lookahead]`.
fn grammar(mut seeds: Random, (algorithm, class, lists): Trial, reach: Option<Reach>) -> String {
    loop {
        let seed = seeds.below(usize::MAX) as u64;
        let sugared = Sugared::any(&mut Random::new(seed));
        let plain = Plain::new(&sugared, lists).grammar;
        if plain.productions.len() >= 10
            && texts::alphabet(&plain).len() > 1
            && !plain.reachable().contains(&false)
            && soundness::check(&plain).is_empty()
            && gramlet_analysis::build(&plain, class).is_ok_and(|table| table.has_conflicts() == reach.is_some())
        {
            let fields = "parse: G::parse, recover: G::recover, syntax: G::SYNTAX";
            let mut source = sugared.print("G", algorithm);
            if seed.is_multiple_of(3) {
                source = source.replacen("grammar G", "#[no_hints] grammar G", 1);
            }
            if let Some(reach) = reach {
                let tokens = if let Reach::Tokens(tokens) = reach { format!("({tokens})") } else { String::new() };
                source = source.replacen("grammar G", &format!("#[allow(unused)] #[lookahead{tokens}] grammar G"), 1);
                let is_promising = is_unambiguous(&plain, &mut seeds)
                    && gramlet_analysis::build(&grammars::looking_ahead(plain, reach), class)
                        .is_ok_and(|it| !it.has_conflicts());
                if !is_promising || load::source::<str>(&source[source.find('#').unwrap()..source.len() - 2]).is_none()
                {
                    continue;
                }
            }
            return format!("{{\n{source}Case {{ seed: {seed}, source: {source:?}, {fields} }}\n}},\n");
        }
    }
}

/// A quick look, which spares the macro's slower one for most grammars.
fn is_unambiguous(grammar: &Grammar, random: &mut Random) -> bool {
    texts::samples(grammar, random, 30).iter().all(|text| earley::judge(grammar, text) != Verdict::Ambiguous)
}

/// The first alternative that has to be cut more than once.
fn long((mut seeds, algorithm): (Random, Algorithm)) -> String {
    loop {
        let seed = seeds.below(usize::MAX) as u64;
        let long = Long::unambiguous(&mut Random::new(seed));
        if (5_000..50_000).contains(&long.paths()) {
            let case = format!("Case {{ seed: {seed}, algorithm: {:?}, parse: G::parse }}", algorithm.name());
            return format!("{{\ngramlet::grammar! {{\n{}}}\n{case}\n}},\n", long.print(algorithm));
        }
    }
}

/// The first set of several tokens that has no fault.
fn lexicon(mut seeds: Random, any: fn(&mut Random) -> Lexicon) -> String {
    loop {
        let seed = seeds.below(usize::MAX) as u64;
        let lexicon = any(&mut Random::new(seed));
        if lexicon.lexemes.len() < 3 || lexer::build(&lexicon).is_err() {
            continue;
        }
        let skipped = seeds.below(lexicon.lexemes.len() + 1);
        let mut declarations = lexicons::parts(&lexicon);
        let mut alternatives = String::new();
        for (number, info) in lexicon.lexemes.iter().enumerate() {
            let spelling = match &info.spelling {
                Spelling::Literal(text) => format!("{text:?}"),
                Spelling::Pattern(pattern) => format!("r\"{pattern}\""),
            };
            if number == skipped && !lexicon.names.is_empty() {
                // Other patterns may use its name.
                declarations += &format!("#[allow(unused)] pattern T{number} = r\"{}\";\n", pattern(&lexicon, number));
            }
            if number == skipped {
                declarations += &format!("skip {spelling};\n");
            } else {
                declarations += &format!("token T{number} = {spelling};\n");
                alternatives += &format!("T{number}@span => ({number}, span.into()), ");
            }
        }
        let mut header = String::new();
        header.extend(
            [(lexicon.bytes, "#[bytes] "), (lexicon.ignore_case, "#[ignore_case] ")]
                .iter()
                .filter(|it| it.0)
                .map(|it| it.1),
        );
        let text = if lexicon.bytes { "text.as_bytes()" } else { "text" };
        return format!(
            "{{\ngramlet::grammar! {{\n{header}grammar G(found: &mut Vec<Token>);\n{declarations}\
             pub rule all {{ (), all token:one => found.push(token) }}\nrule one -> Token {{ {alternatives}}}\n}}\n\
             Case {{ seed: {seed}, skipped: {skipped}, parse: |text, found| G::parse({text}, found) }}\n}},\n"
        );
    }
}

fn pattern(lexicon: &Lexicon, number: usize) -> String {
    match &lexicon.lexemes[number].spelling {
        Spelling::Literal(text) => lexicons::escape(text, lexicon.ignore_case),
        Spelling::Pattern(pattern) => pattern.clone(),
    }
}
