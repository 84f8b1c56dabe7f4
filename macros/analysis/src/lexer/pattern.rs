//! Reads a literal or a pattern, and refuses what a longest-match automaton cannot honour.

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use super::fault::PatternFault;
use super::lexicon::{Lexeme, Lexicon, Spelling};

pub fn read(lexicon: &Lexicon, lexeme: Lexeme) -> Result<Hir, PatternFault> {
    let hir = match &lexicon.lexemes[lexeme].spelling {
        Spelling::Literal(text) if lexicon.ignore_case => Hir::concat(text.chars().map(any_case).collect()),
        Spelling::Literal(text) => Hir::literal(text.as_bytes()),
        Spelling::Pattern(pattern) => {
            let mut parser = ParserBuilder::new().unicode(!lexicon.bytes).utf8(!lexicon.bytes).build();
            parser.parse(pattern).map_err(|error| syntax_fault(&error))?
        }
    };
    if !hir.properties().look_set().is_empty() {
        Err(PatternFault::Assertion)
    } else if is_lazy(&hir) {
        Err(PatternFault::Lazy)
    } else {
        match shortest(&hir) {
            Some(0) => Err(PatternFault::MatchesEmpty),
            Some(_) => Ok(hir),
            None => Err(PatternFault::MatchesNothing),
        }
    }
}

/// An ASCII letter matches only its ASCII cases: nobody wants the Kelvin sign in `break`.
fn any_case(letter: char) -> Hir {
    let only = |letter: char| ClassUnicodeRange::new(letter, letter);
    let mut class = ClassUnicode::new([letter.to_ascii_lowercase(), letter.to_ascii_uppercase()].map(only));
    if !letter.is_ascii() {
        class.case_fold_simple();
    }
    Hir::class(Class::Unicode(class))
}

fn syntax_fault(error: &regex_syntax::Error) -> PatternFault {
    let range = |span: &regex_syntax::ast::Span| span.start.offset..span.end.offset;
    let (reason, at) = match error {
        regex_syntax::Error::Parse(error) => (error.kind().to_string(), range(error.span())),
        regex_syntax::Error::Translate(error) => (error.kind().to_string(), range(error.span())),
        other => (other.to_string(), 0..0),
    };
    PatternFault::Syntax { reason, at }
}

// The parser's nesting limit bounds the recursion of these two.

fn is_lazy(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(it) if !it.greedy && it.max != Some(it.min))
        || hir.kind().subs().iter().any(is_lazy)
}

/// A lower bound on a match's length that is zero only if the empty text matches; `None` if nothing does.
fn shortest(hir: &Hir) -> Option<usize> {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => Some(0),
        HirKind::Literal(_) => Some(1),
        HirKind::Class(class) => (!class.is_empty()).then_some(1),
        HirKind::Repetition(repetition) if repetition.min == 0 => Some(0),
        HirKind::Alternation(branches) => branches.iter().filter_map(shortest).min(),
        other => other.subs().iter().map(shortest).sum(),
    }
}
