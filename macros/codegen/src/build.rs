//! Hands the grammar and its tokens to the analysis, and has whatever that finds reported.

use gramlet_analysis::grammar::Terminal;
use gramlet_analysis::lexer::{self, LexemeInfo, Lexer, Lexicon, Spelling};
use gramlet_analysis::{Table, soundness};
use proc_macro2::Span;

use crate::check::Checked;
use crate::diagnostic::Diagnostics;
use crate::lower::Lowered;
use crate::report;
use crate::syntax::{self, Matcher};

pub struct Built<'a> {
    pub table: Table,
    pub vocabulary: Vocabulary<'a>,
    /// `None` under `#[tokens]`.
    pub lexer: Option<Lexer>,
}

/// The lexer's input, and where each part of it comes from.
pub struct Vocabulary<'a> {
    pub lexicon: Lexicon,
    /// Beside the lexicon's lexemes.
    pub sources: Vec<Source<'a>>,
}

pub struct Source<'a> {
    /// `None` for a skip.
    pub terminal: Option<Terminal>,
    /// `None` for a literal that is only used.
    pub declaration: Option<&'a syntax::Lexeme>,
    /// Of the pattern or the literal.
    pub span: Span,
}

/// `None` if the grammar has an error, found here or before.
pub fn build<'a>(lowered: &Lowered<'a>, found: &mut Diagnostics) -> Option<Built<'a>> {
    let mut is_sound = found.errors.is_empty();
    for fault in if lowered.is_complete { soundness::check(&lowered.grammar) } else { Vec::new() } {
        found.add(report::unsound(lowered, &fault));
        is_sound = false;
    }
    let vocabulary = vocabulary(lowered.checked);
    let lexer = lowered.checked.written.header.options.tokens.is_none().then(|| lexer::build(&vocabulary.lexicon));
    let lexer = lexer.and_then(|lexer| {
        lexer
            .map_err(|faults| found.errors.extend(faults.iter().map(|it| report::lexer(lowered, &vocabulary, it))))
            .ok()
    });
    match is_sound.then(|| gramlet_analysis::build(&lowered.grammar, lowered.algorithm))? {
        Err(refusal) => found.errors.extend(report::refusal(lowered, &refusal)),
        Ok(table) if table.has_conflicts() => {
            found.errors.extend(report::conflicts(
                lowered,
                &table,
                &samples(lowered.checked, &vocabulary, lexer.as_ref()),
            ));
        }
        Ok(table) => {
            if let Some(lexer) = lexer.as_ref().filter(|_| !lowered.checked.written.header.options.allows_unused) {
                let samples = &samples(lowered.checked, &vocabulary, Some(lexer));
                let texts = report::Texts { grammar: &lowered.grammar, samples };
                found.warnings.extend(report::swallowed(&vocabulary, lexer, &texts));
                found.warnings.extend(report::stranded(lowered, &vocabulary, &texts));
            }
            return found.errors.is_empty().then_some(Built { table, vocabulary, lexer });
        }
    }
    None
}

/// The declarations in their order, which settles ties, and then the other literals.
fn vocabulary<'a>(checked: &Checked<'a>) -> Vocabulary<'a> {
    let options = &checked.written.header.options;
    let mut lexicon = Lexicon {
        lexemes: Vec::new(),
        modes: checked.modes.len(),
        bytes: options.bytes,
        ignore_case: options.ignore_case,
    };
    let mut sources = Vec::new();
    for lexeme in &checked.written.lexemes {
        let (spelling, span) = match &lexeme.matcher {
            Matcher::Literal(text) => (Spelling::Literal(text.value()), text.span()),
            Matcher::Pattern(text) => (Spelling::Pattern(text.value()), text.span()),
            Matcher::Outside(_) => continue,
        };
        let syntax::Options { extend, push, pop, .. } = &lexeme.options;
        let plain = lexeme.name.is_some() && extend.is_none() && push.is_none() && !pop;
        lexicon.lexemes.push(LexemeInfo { spelling, mode: checked.mode_of(lexeme), plain });
        sources.push(Source { terminal: checked.terminal_of(lexeme), declaration: Some(lexeme), span });
    }
    for (terminal, token) in checked.tokens.iter().enumerate().filter(|(_, token)| token.declaration.is_none()) {
        if let Some(text) = &token.literal {
            lexicon.lexemes.push(LexemeInfo { spelling: Spelling::Literal(text.clone()), mode: 0, plain: true });
            sources.push(Source { terminal: Some(Terminal(terminal)), declaration: None, span: token.span });
        }
    }
    Vocabulary { lexicon, sources }
}

/// For each terminal, a text to show in examples.
fn samples(checked: &Checked<'_>, vocabulary: &Vocabulary<'_>, lexer: Option<&Lexer>) -> Vec<String> {
    let mut samples: Vec<String> =
        checked.tokens.iter().map(|it| it.literal.as_ref().unwrap_or(&it.name).clone()).collect();
    for (source, sample) in vocabulary.sources.iter().zip(lexer.map_or(&[][..], |lexer| &lexer.samples)) {
        source.terminal.inspect(|&terminal| samples[terminal].clone_from(sample));
    }
    for (sample, token) in samples.iter_mut().zip(&checked.tokens) {
        token.declaration.and_then(|it| it.options.samples.first()).inspect(|given| *sample = given.value());
    }
    samples
}
