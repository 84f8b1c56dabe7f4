//! Writes the names and productions that only `SYNTAX` needs.

use gramlet_analysis::Table;
use gramlet_analysis::lexer::{Lexer, Spelling};
use proc_macro2::TokenStream;
use quote::quote;

use super::cells::{cells, number, numbers};
use crate::build::Built;
use crate::lower::Lowered;

pub fn outline(lowered: &Lowered<'_>, built: &Built<'_>, lexer: &Lexer, fused: &[u16]) -> TokenStream {
    let grammar = &lowered.grammar;
    let rules = grammar.rules.iter().zip(&lowered.rules).map(|(rule, origin)| {
        let name = &rule.name;
        let written = origin.written.is_some();
        quote!(__gramlet::RuleInfo { name: #name, written: #written })
    });
    let goals = match &built.table {
        Table::Ll(table) => table.rewritten.rules.iter().map(|goal| &goal.name).collect(),
        Table::Lr(_) => Vec::new(),
    };
    let mut samples = Vec::new();
    for (lexeme, source) in built.vocabulary.sources.iter().enumerate() {
        let (Some(terminal), Some(declaration)) = (source.terminal.map(|it| number(it.0)), source.declaration) else {
            continue;
        };
        let is_pattern = matches!(built.vocabulary.lexicon.lexemes[lexeme].spelling, Spelling::Pattern(_));
        let given = declaration.options.samples.iter().map(|sample| (sample.value(), true));
        for (text, given) in given.chain(is_pattern.then(|| (lexer.samples[lexeme].clone(), false))) {
            samples.push(quote!(__gramlet::Sample { terminal: #terminal, text: #text, given: #given }));
        }
    }
    let entries = numbers(grammar.entries.iter().map(|entry| entry.0));
    let sides = numbers(grammar.productions.iter().flat_map(|it| &it.symbols).map(|&it| lowered.grammar.column(it)));
    let numbers = numbers(grammar.productions.iter().map(|production| production.number));
    let fused = cells(fused);
    quote! {
        const __GRAMLET_OUTLINE: &__gramlet::Outline = &__gramlet::Outline {
            rules: &[#(#rules),*], entries: #entries, sides: #sides, numbers: #numbers, fused: #fused,
            goals: &[#(#goals),*], samples: &[#(#samples),*],
        };
    }
}
