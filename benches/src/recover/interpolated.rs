//! Two languages whose strings hold code, where a mistake can leave the lexer in the wrong mode.

use std::collections::HashMap;

use fastrand::Rng;
use gramlet_examples::common::mistakes::{Figures, Mistake};
use gramlet_examples::template::Template;

const COPIES: usize = 2_000;
const NAMES: [&str; 5] = ["user", "title", "count", "city", "item"];
const PROSE: [&str; 6] = ["Dear ", "your order of ", " is on its way.\n", ", ", "see you in ", "total: "];

gramlet::grammar! {
    grammar Script;

    skip r"\s+";
    token NAME = r"[a-z]+";
    token NUMBER = r"[0-9]+";
    #[push(main)]
    token OPEN = "{";
    #[pop]
    token CLOSE = "}";
    #[push(string)]
    token QUOTE = "\"";

    mode string {
        token TEXT = r#"[^"$]+"#;
        #[push(main)]
        token SPLICE = "${";
        #[pop]
        token UNQUOTE = "\"";
    }

    left "+";

    pub rule block { statement* }
    rule statement { "let" NAME "=" expr ";", expr ";", "while" expr "{" block "}" }
    rule expr { expr "+" expr, NAME ("(" sep<expr, ","> ")")?, NUMBER, QUOTE (TEXT | "${" expr "}")* UNQUOTE }
}

pub fn template(mistake: Mistake) -> Figures {
    let rng = &mut Rng::with_seed(1);
    let piece = |rng: &mut Rng| match rng.u8(..5) {
        0 => format!("${{{} = {}}}", pick(rng, &NAMES), filtered(rng, 2)),
        _ => format!("{}${{{}}}", pick(rng, &PROSE), filtered(rng, 2)),
    };
    let text: String = (0..40).map(|_| piece(rng)).collect();
    let recover = |text: &str| {
        let mut variables: HashMap<String, String> = NAMES.iter().map(|&name| (name.into(), "x".into())).collect();
        Template::recover(text, &mut variables).errors
    };
    assert!(recover(&text).is_empty());
    Figures::of_text(&text, &Template::SYNTAX.tree(&text), mistake, COPIES, recover)
}

fn filtered(rng: &mut Rng, depth: usize) -> String {
    match rng.u8(..if depth == 0 { 1 } else { 5 }) {
        0 | 1 => pick(rng, &NAMES).to_owned(),
        2 => format!("({} | {})", filtered(rng, depth - 1), pick(rng, &["upper", "lower", "trim"])),
        3 => format!("{} + \"{}\"", filtered(rng, depth - 1), pick(rng, &PROSE)),
        _ => format!("\"{}${{{}}}!\"", pick(rng, &PROSE), filtered(rng, depth - 1)),
    }
}

pub fn script(mistake: Mistake) -> Figures {
    let text = statements(&mut Rng::with_seed(1), 40, 2);
    assert!(Script::parse(&text).is_ok());
    Figures::of_text(&text, &Script::SYNTAX.tree(&text), mistake, COPIES, |text| Script::recover(text).errors)
}

fn statements(rng: &mut Rng, count: usize, depth: usize) -> String {
    let statement = |rng: &mut Rng| match rng.u8(..if depth == 0 { 3 } else { 4 }) {
        0 | 1 => format!("let {} = {};\n", pick(rng, &NAMES), expression(rng, 2)),
        2 => format!("print({});\n", expression(rng, 2)),
        _ => format!("while {} {{\n{}}}\n", expression(rng, 1), statements(rng, 2, depth - 1)),
    };
    (0..count).map(|_| statement(rng)).collect()
}

fn expression(rng: &mut Rng, depth: usize) -> String {
    match rng.u8(..if depth == 0 { 3 } else { 6 }) {
        0 => pick(rng, &NAMES).to_owned(),
        1 => rng.u8(..).to_string(),
        2 => format!("\"{}\"", pick(rng, &PROSE)),
        3 => format!("{} + {}", expression(rng, depth - 1), expression(rng, depth - 1)),
        4 => format!("join({}, {})", expression(rng, depth - 1), expression(rng, depth - 1)),
        _ => format!("\"{}${{{}}}{}\"", pick(rng, &PROSE), expression(rng, depth - 1), pick(rng, &PROSE)),
    }
}

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}
