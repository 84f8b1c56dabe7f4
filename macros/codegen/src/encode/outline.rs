//! The names and productions that only `SYNTAX` needs.

use gramlet_analysis::Table;
use gramlet_analysis::lexer::{Lexer, Spelling};
use gramlet_analysis::vectors::CollectVec;
use gramlet_tables::{Cells, Outline, RuleInfo, Sample};

use crate::build::Built;
use crate::lower::Lowered;

pub fn outline(lowered: &Lowered<'_>, built: &Built<'_>, lexer: &Lexer, fused: &[u16]) -> Outline {
    let grammar = &lowered.grammar;
    let rules = grammar.rules.iter().zip(&lowered.rules);
    let rules =
        rules.map(|(rule, origin)| RuleInfo { name: rule.name.clone().leak(), written: origin.written.is_some() });
    let goals = match &built.table {
        Table::Ll(table) => table.rewritten.rules.iter().map(|goal| &*goal.name.clone().leak()).collect_vec(),
        Table::Lr(_) => Vec::new(),
    };
    Outline {
        rules: rules.collect_vec().leak(),
        entries: grammar.entries.iter().map(|entry| entry.0).collect(),
        sides: grammar.productions.iter().flat_map(|it| &it.symbols).map(|&symbol| grammar.column(symbol)).collect(),
        numbers: grammar.productions.iter().map(|production| production.number).collect(),
        fused: Cells::leak(fused),
        goals: goals.leak(),
        samples: samples(built, lexer).leak(),
    }
}

fn samples(built: &Built<'_>, lexer: &Lexer) -> Vec<Sample> {
    let mut samples = Vec::new();
    for (lexeme, source) in built.vocabulary.sources.iter().enumerate() {
        let (Some(terminal), Some(declaration)) = (source.terminal, source.declaration) else { continue };
        let sample = |text: String, given: bool| Sample { terminal: terminal.0 as u16, text: text.leak(), given };
        samples.extend(declaration.options.samples.iter().map(|given| sample(given.value(), true)));
        if let Spelling::Pattern(_) = built.vocabulary.lexicon.lexemes[lexeme].spelling {
            samples.push(sample(lexer.samples[lexeme].clone(), false));
        }
    }
    samples
}
