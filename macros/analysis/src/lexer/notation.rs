//! Parses a pattern: the `regex` crate's syntax, with `(?=..)`, `(?!..)` and `(?&NAME)`.
//!
//! `regex-syntax` knows none of the three, but its error says exactly where one stands, which no search of the text
//! could: `[(?=]` is a class. So each is rewritten as `(?:`, which moves no offset, and the text is parsed again. In the
//! tree, those groups then become captures with numbers of their own, which survive the translation to `Hir`.

use std::ops::Range;

use regex_syntax::ast::parse::Parser;
use regex_syntax::ast::{self, Ast, ErrorKind, GroupKind};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Hir, HirKind};

use super::fault::PatternFault;

/// A group that `regex-syntax` does not know.
pub enum Extension {
    Ahead,
    NotAhead,
    /// With the offsets of its name.
    Part(Range<usize>),
}

pub struct Parsed {
    tree: Ast,
    /// Each with the offset of its `(`.
    pub extensions: Vec<(usize, Extension)>,
}

impl Parsed {
    pub fn new(pattern: &str) -> Result<Self, PatternFault> {
        let mut text = pattern.to_owned();
        let mut extensions = Vec::new();
        let mut tree = loop {
            let error = match Parser::new().parse(&text) {
                Ok(tree) => break tree,
                Err(error) => error,
            };
            let at = offsets(error.span());
            let (open, extension) = match (error.kind(), &text[at.clone()]) {
                (ErrorKind::UnsupportedLookAround, sign) if sign.ends_with("?=") => (at.start, Extension::Ahead),
                (ErrorKind::UnsupportedLookAround, sign) if sign.ends_with("?!") => (at.start, Extension::NotAhead),
                (ErrorKind::UnsupportedLookAround, _) => return Err(PatternFault::LookBehind { at }),
                (ErrorKind::FlagUnrecognized, "&") if text[..at.start].ends_with("(?") => {
                    (at.start - "(?".len(), Extension::Part(name(&text, at.end)?))
                }
                (kind, _) => return Err(PatternFault::Syntax { reason: kind.to_string(), at }),
            };
            text.replace_range(at.end - 1..at.end, ":");
            extensions.push((open, extension));
        };
        if !extensions.is_empty() {
            number(&mut tree, &extensions);
        }
        Ok(Self { tree, extensions })
    }

    /// The extension that a capture of this number stands for.
    pub fn extension(&self, capture: u32) -> Option<&Extension> {
        self.extensions.get((u32::MAX - capture) as usize).map(|(_, extension)| extension)
    }

    pub fn whole(&self, pattern: &str, bytes: bool) -> Result<Hir, PatternFault> {
        translate(&self.tree, pattern, bytes)
    }

    /// Each top-level branch, under the flags that the earlier ones have set.
    pub fn branches(&self, pattern: &str, bytes: bool) -> Result<Vec<Hir>, PatternFault> {
        let Ast::Alternation(choice) = &self.tree else { return Ok(vec![self.whole(pattern, bytes)?]) };
        // The translation merges branches that begin alike. A capture of its own before each keeps them apart.
        let mut choice = (**choice).clone();
        for (branch, number) in choice.asts.iter_mut().zip(1..) {
            let span = *branch.span();
            let kind = GroupKind::CaptureIndex(number);
            let marker = Ast::group(ast::Group { span, kind, ast: Box::new(Ast::empty(span)) });
            *branch = Ast::concat(ast::Concat { span, asts: vec![marker, branch.clone()] });
        }
        match translate(&Ast::alternation(choice), pattern, bytes)?.into_kind() {
            HirKind::Alternation(branches) => Ok(branches),
            _ => unreachable!("branches that begin with different captures are not merged"),
        }
    }
}

fn offsets(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

/// The name that begins at an offset, and that `)` must follow.
fn name(pattern: &str, start: usize) -> Result<Range<usize>, PatternFault> {
    let rest = pattern[start..].trim_start_matches(|it: char| it.is_alphanumeric() || it == '_');
    let end = pattern.len() - rest.len();
    if start < end && rest.starts_with(')') {
        Ok(start..end)
    } else {
        Err(PatternFault::Syntax { reason: "expected a name and then `)`".to_owned(), at: start - "(?&".len()..end })
    }
}

/// Turns the extensions into captures, numbered down from the top. The parser's nesting limit bounds the recursion.
fn number(tree: &mut Ast, extensions: &[(usize, Extension)]) {
    match tree {
        Ast::Group(group) => {
            if let Ok(index) = extensions.binary_search_by_key(&group.span.start.offset, |&(open, _)| open) {
                group.kind = GroupKind::CaptureIndex(u32::MAX - index as u32);
                if let Extension::Part(_) = extensions[index].1 {
                    // Not an empty body: the translation would drop a repetition of that.
                    *group.ast =
                        Ast::literal(ast::Literal { span: group.span, kind: ast::LiteralKind::Verbatim, c: 'x' });
                }
            }
            number(&mut group.ast, extensions);
        }
        Ast::Repetition(repetition) => number(&mut repetition.ast, extensions),
        Ast::Alternation(choice) => {
            for branch in &mut choice.asts {
                number(branch, extensions);
            }
        }
        Ast::Concat(row) => {
            for item in &mut row.asts {
                number(item, extensions);
            }
        }
        _ => {}
    }
}

fn translate(tree: &Ast, pattern: &str, bytes: bool) -> Result<Hir, PatternFault> {
    let translated = TranslatorBuilder::new().unicode(!bytes).utf8(!bytes).build().translate(pattern, tree);
    translated.map_err(|error| PatternFault::Syntax { reason: error.kind().to_string(), at: offsets(error.span()) })
}
