//! Random grammars under `#[indentation]`, held to Earley's verdict on the tokens of [`layouts::model`].

use gramlet::{Error, ErrorKind, Syntax};
use gramlet_analysis::Algorithm;
use gramlet_analysis::grammar::{Grammar, Terminal};

use crate::earley::{self, Verdict};
use crate::random::Random;
use crate::{grammars, invariants, layouts, load, source, texts};

pub struct Case {
    pub grammar: Grammar,
    pub syntax: Syntax,
    pub source: String,
}

impl Case {
    /// `None` if the grammar has a conflict.
    pub fn new(random: &mut Random, algorithm: Algorithm) -> Option<Self> {
        let grammar = grammar_with_blocks(random);
        gramlet_analysis::build(&grammar, algorithm).ok().filter(|table| !table.has_conflicts())?;
        let mut declarations = source::declarations(&grammar).replace(r"[ \n]+", r"[ \t\f]+");
        for name in ["NEWLINE", "INDENT", "DEDENT"] {
            declarations = declarations.replace(&format!("{name:?}"), name);
        }
        let source = format!("#[algorithm({})] #[indentation] grammar G; {declarations}", algorithm.name());
        let syntax = load::source(&source).unwrap_or_else(|| panic!("the macro refuses {source}"));
        Some(Self { grammar, syntax, source })
    }

    /// Checks a text whose words stand apart, and says whether it is valid.
    pub fn check(&self, text: &str) -> bool {
        let tree = invariants::check_syntax(self.syntax, text);
        let context = format!("{text:?} in {}", self.source);
        assert_first_error(&self.grammar, text, tree.errors().first(), &context);
        assert!(tree.errors().iter().all(|error| error.kind() != ErrorKind::TooManyErrors), "{context}");
        tree.errors().is_empty()
    }
}

/// A random grammar in which some tokens end lines, and some alternatives are blocks.
fn grammar_with_blocks(random: &mut Random) -> Grammar {
    let mut draft = grammars::plain_draft(random);
    for line in &mut draft.productions {
        let side = line.symbols.join(" ");
        let side = match random.below(10) {
            0 | 1 => format!("x NEWLINE INDENT {side} y NEWLINE DEDENT"),
            2 => format!("{side} NEWLINE"),
            3 if random.chance(40) => {
                format!("{side} {}", random.pick(&["error", "error NEWLINE", "INDENT", "DEDENT"]))
            }
            _ => side,
        };
        line.symbols = side.split_whitespace().map(str::to_owned).collect();
    }
    draft.add("Top", &format!("{} z NEWLINE", draft.productions[0].rule));
    draft.declare("start Top");
    draft.finish()
}

/// Earley's verdict on the model's tokens says whether there is an error, and at which token.
pub fn assert_first_error(grammar: &Grammar, text: &str, error: Option<&Error>, context: &str) {
    let tokens = layouts::model(text);
    let find = |name: &str| texts::alphabet(grammar).into_iter().find(|&it| texts::literal(grammar, it) == name);
    let terminal = |name: &str| find(name).or(find("NAME").filter(|_| name.starts_with(char::is_lowercase)));
    let row: Vec<Terminal> = tokens.iter().map_while(|token| terminal(token.0)).collect();
    let position = match earley::judge(grammar, &row) {
        Verdict::Rejected { position, .. } => position,
        _ if row.len() < tokens.len() => row.len(),
        _ => return assert_eq!(error, None, "{context}"),
    };
    let error = error.unwrap_or_else(|| panic!("no error in {context}"));
    match tokens.get(position).filter(|token| token.1 < text.len()) {
        // Where only `error` can come, no text helps.
        None => assert!(error.kind() == ErrorKind::UnexpectedEnd || error.expected().is_empty(), "{context}"),
        Some(&("DEDENT", start)) => {
            assert!(error.span().start >= start && text[start..error.span().start].trim().is_empty(), "{context}")
        }
        Some(&(_, start)) => assert_eq!(error.span().start, start, "{context}"),
    }
}
