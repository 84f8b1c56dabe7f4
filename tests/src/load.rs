//! Runs grammars without compiling them, so that thousands can be tried. The macro's own library makes their tables.

use gramlet::__private::{
    self as runtime, Asserting, Backtracking, BottomUp, Catcher, Contextual, Engine, Hinter, Hints, Indented, Layer,
    Memoised, Modes, Outline, Plain, Reserved, Splitting, Tables, TopDown,
};
use gramlet::Syntax;
use gramlet_analysis::Algorithm;
use gramlet_analysis::grammar::Grammar;
use gramlet_analysis::lexer::{Lexicon, Spelling};
use gramlet_codegen::{Ambiguity, Encoded};

use crate::{lexicons, source};

/// The `SYNTAX` of the grammar that has this source, less its quick scan. `None` if the macro would refuse it.
pub fn source<I: ?Sized>(source: &str) -> Option<Syntax<I>> {
    with(source, Ambiguity::Refused)
}

/// As [`parser`], for a grammar with `#[lookahead]` that may be ambiguous.
pub fn unproved(grammar: &Grammar, algorithm: Algorithm) -> Syntax {
    let source = format!("#[algorithm({})] grammar G; {}", algorithm.name(), source::declarations(grammar));
    with(&source, Ambiguity::Unsought).unwrap_or_else(|| panic!("the macro refuses {source}"))
}

fn with<I: ?Sized>(source: &str, ambiguity: Ambiguity) -> Option<Syntax<I>> {
    let encoded = gramlet_codegen::tables(format!("[gramlet] {source}").parse().expect("Rust tokens"), ambiguity)?;
    let Encoded { tables, outline, has_hints, .. } = encoded;
    let hinter: &dyn Hinter = if has_hints { Box::leak(Box::new(Hints::of(tables))) } else { &() };
    let (grammar, catcher) = with_engine(tables, hinter);
    let interpreted = if tables.context.is_some() { layers::<Contextual<Inner>, I> } else { layers::<Inner, I> };
    Some(interpreted(tables)(Box::leak(Box::new(grammar)), catcher, outline?))
}

// The macro names a grammar's engine and layers as types. Here they must be chosen at run time.

fn with_engine(tables: &'static Tables, hinter: &'static dyn Hinter) -> (runtime::Grammar, Option<Catcher>) {
    let new = match (&tables.engine, tables.engine.splits()) {
        (Engine::Lr(_), None) => runtime::Grammar::new::<BottomUp>,
        (Engine::Lr(_), Some(_)) => runtime::Grammar::new::<Splitting<BottomUp>>,
        (Engine::Ll(_), None) => runtime::Grammar::new::<TopDown>,
        (Engine::Ll(_), Some(_)) => runtime::Grammar::new::<Splitting<TopDown>>,
        (Engine::Backtrack(_), _) => runtime::Grammar::new::<Backtracking>,
    };
    let catcher = match tables.engine {
        Engine::Lr(_) => Catcher::of::<BottomUp>(tables),
        Engine::Ll(_) => Catcher::of::<TopDown>(tables),
        Engine::Backtrack(_) => None,
    };
    (new(tables, hinter), catcher)
}

/// These do no harm to a grammar that does not need them.
type Inner = Reserved<Asserting<Memoised<Plain>>>;

type Interpreted<I> = fn(&'static runtime::Grammar, Option<Catcher>, &'static Outline) -> Syntax<I>;

/// With the layers that a grammar needs around `L`.
fn layers<L: Layer, I: ?Sized>(tables: &Tables) -> Interpreted<I> {
    match (tables.has_modes, tables.indentation) {
        (false, None) => runtime::interpreted::<L, I>,
        (true, None) => runtime::interpreted::<Modes<L>, I>,
        (false, Some(_)) => runtime::interpreted::<Indented<L>, I>,
        (true, Some(_)) => runtime::interpreted::<Indented<Modes<L>>, I>,
    }
}

/// A grammar whose terminals are literals with spaces between them. `None` if the algorithm refuses it.
pub fn parser(grammar: &Grammar, algorithm: Algorithm) -> Option<Syntax> {
    // Most random grammars have conflicts, which the macro would take its time to explain.
    gramlet_analysis::build(grammar, algorithm).ok().filter(|table| !table.has_conflicts())?;
    let source = format!("#[algorithm({})] grammar G; {}", algorithm.name(), source::declarations(grammar));
    Some(self::source(&source).unwrap_or_else(|| panic!("the macro refuses {source}")))
}

/// A parser of any row of a lexicon's tokens, which are named `T0`, `T1` and so on. `None` if the lexicon has a fault.
pub fn tokeniser(lexicon: &Lexicon) -> Option<Syntax<[u8]>> {
    let names: Vec<String> = (0..lexicon.lexemes.len()).map(|number| format!("T{number}")).collect();
    source(&format!("{} pub rule all {{ ({})* }}", declarations(lexicon), names.join(" | ")))
}

/// The header and the tokens of that parser.
pub fn declarations(lexicon: &Lexicon) -> String {
    let mut text = String::new();
    text.extend(lexicon.bytes.then_some("#[bytes] "));
    text.extend(lexicon.ignore_case.then_some("#[ignore_case] "));
    text += "grammar G;";
    text += &lexicons::parts(lexicon);
    for (number, info) in lexicon.lexemes.iter().enumerate() {
        text += &match &info.spelling {
            Spelling::Literal(literal) => format!("token T{number} = {literal:?};"),
            Spelling::Pattern(pattern) => format!("token T{number} = r#\"{pattern}\"#;"),
        };
    }
    text
}
