//! Hands the grammar and its tokens to the analysis, and has whatever that finds reported.

use gramlet_analysis::grammar::Terminal;
use gramlet_analysis::lexer::{self, Lexer};
use gramlet_analysis::vectors::CollectVec;
use gramlet_analysis::{Table, conflict, soundness};

use crate::check::Checked;
use crate::diagnostic::Diagnostics;
use crate::lower::Lowered;
use crate::report;
use crate::vocabulary::{Vocabulary, vocabulary};

pub struct Built<'a> {
    pub table: Table,
    pub vocabulary: Vocabulary<'a>,
    /// `None` under `#[tokens]`.
    pub lexer: Option<Lexer>,
}

/// What becomes of a text with two readings in a grammar with `#[lookahead]`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ambiguity {
    /// If one is found, the grammar is refused.
    Refused,
    /// None is looked for, so that a test can see what the parser makes of it.
    Unsought,
}

/// `None` if the grammar has an error, found here or before.
pub fn build<'a>(lowered: &Lowered<'a>, ambiguity: Ambiguity, found: &mut Diagnostics) -> Option<Built<'a>> {
    let mut is_sound = found.errors.is_empty();
    for fault in if lowered.is_complete { soundness::check(&lowered.grammar) } else { Vec::new() } {
        found.add(report::unsound(lowered, &fault));
        is_sound = false;
    }
    let vocabulary = vocabulary(lowered.checked);
    let thieves = report::line_breaks(lowered, &vocabulary);
    let has_lexer = lowered.checked.written.header.options.tokens.is_none() && thieves.is_empty();
    found.errors.extend(thieves);
    let lexer = has_lexer.then(|| lexer::build(&vocabulary.lexicon));
    let lexer = lexer.and_then(|lexer| {
        lexer.map_err(|faults| found.errors.extend(report::lexer(lowered, &vocabulary, &faults))).ok()
    });
    let mut table = is_sound.then(|| gramlet_analysis::build(&lowered.grammar, lowered.algorithm))?;
    if let (Ok(table), Ambiguity::Refused) = (&mut table, ambiguity) {
        conflict::refuse_ambiguous_splits(&lowered.grammar, &report::keywords(lowered.checked), table);
    }
    match table {
        Err(refusal) => found.errors.extend(report::refusal(lowered, &refusal)),
        Ok(table) if table.has_conflicts() => {
            found.errors.extend(report::conflicts(
                lowered,
                &table,
                &samples(lowered.checked, &vocabulary, lexer.as_ref()),
            ));
        }
        Ok(mut table) => {
            found.errors.extend(report::unsteady(lowered, &table));
            if let Some(lexer) = &lexer {
                let samples = &samples(lowered.checked, &vocabulary, Some(lexer));
                let texts = report::Texts { grammar: &lowered.grammar, samples };
                let preferred = report::hidden(lowered, &vocabulary, lexer, &table, &texts, found);
                table.usage_mut().greedy.extend(preferred);
                if !lowered.checked.written.header.options.allows_unused {
                    found.warnings.extend(report::swallowed(lowered.checked, &vocabulary, lexer, &texts));
                    found.warnings.extend(report::stranded(lowered, &vocabulary, &texts));
                }
            }
            return found.errors.is_empty().then_some(Built { table, vocabulary, lexer });
        }
    }
    None
}

/// For each terminal, a text to show in examples.
fn samples(checked: &Checked<'_>, vocabulary: &Vocabulary<'_>, lexer: Option<&Lexer>) -> Vec<String> {
    let mut samples = checked.tokens.iter().map(|it| it.literal.as_ref().unwrap_or(&it.name).clone()).collect_vec();
    for (source, sample) in vocabulary.sources.iter().zip(lexer.map_or(&[][..], |lexer| &lexer.samples)) {
        let spelt = source.terminal.filter(|&terminal| checked.tokens[terminal].layout_label().is_none());
        spelt.inspect(|&terminal| samples[terminal].clone_from(sample));
    }
    for (sample, token) in samples.iter_mut().zip(&checked.tokens) {
        token.declaration.and_then(|it| it.options.samples.first()).inspect(|given| *sample = given.value());
    }
    (0..samples.len()).map(|terminal| samples[checked.base(Terminal(terminal))].clone()).collect_vec()
}
