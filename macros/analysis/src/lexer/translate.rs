//! Turns the tree of `regex-syntax` into a [`Regex`] over the lexer's alphabet: characters, or under `#[bytes]` bytes.

use std::rc::Rc;

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look, Repetition};
use regex_syntax::utf8::Utf8Sequences;

use super::classes::Ranges;
use super::fault::{Assertion, PatternFault};
use super::notation::{Extension, Parsed};
use super::regex::{Before, Count, Facts, Kind, Regex};
use crate::limits;
use crate::vectors::CollectVec;

pub fn literal(text: &str, bytes: bool, ignore_case: bool) -> Rc<Regex> {
    if ignore_case {
        Regex::new(Kind::Row(text.chars().map(|letter| unicode_class(&any_case(letter), bytes)).collect_vec()))
    } else {
        exactly(text.as_bytes(), bytes)
    }
}

/// The characters that make a context, for those contexts that a character makes.
pub fn characters(before: Before) -> Option<Ranges> {
    let word = match before {
        Before::TextStart | Before::LineStart => return None,
        Before::CarriageReturn => return Some(vec![(0x0D, 0x0D)]),
        Before::AsciiWord => "[0-9A-Za-z_]",
        Before::UnicodeWord => r"\w",
    };
    match regex_syntax::parse(word).ok()?.kind() {
        HirKind::Class(Class::Unicode(class)) => Some(ranges(class)),
        _ => None,
    }
}

pub struct Translator<'a> {
    pub pattern: &'a str,
    pub parsed: &'a Parsed,
    /// The parts that the pattern names.
    pub parts: &'a [(&'a str, Rc<Regex>)],
    pub bytes: bool,
}

impl Translator<'_> {
    /// The parser's nesting limit bounds the recursion.
    pub fn regex(&self, hir: &Hir) -> Result<Rc<Regex>, PatternFault> {
        let all = |hirs: &[Hir]| hirs.iter().map(|hir| self.regex(hir)).collect::<Result<Vec<_>, _>>();
        Ok(match hir.kind() {
            HirKind::Empty => Regex::new(Kind::Row(Vec::new())),
            HirKind::Literal(text) => exactly(&text.0, self.bytes),
            HirKind::Class(Class::Unicode(class)) => unicode_class(class, self.bytes),
            HirKind::Class(Class::Bytes(class)) => Regex::new(Kind::Set(
                class.iter().map(|range| (range.start().into(), range.end().into())).collect_vec(),
            )),
            HirKind::Look(look) => self.assertion(*look)?,
            HirKind::Concat(items) => Regex::new(Kind::Row(all(items)?)),
            HirKind::Alternation(branches) => Regex::new(Kind::Choice(all(branches)?)),
            HirKind::Repetition(repetition) => repeat(self.regex(&repetition.sub)?, repetition),
            HirKind::Capture(capture) => match self.parsed.extension(capture.index) {
                None => self.regex(&capture.sub)?,
                Some(Extension::Ahead) => bounded(Kind::Ahead(self.regex(&capture.sub)?))?,
                Some(Extension::NotAhead) => bounded(Kind::NotAhead(self.regex(&capture.sub)?))?,
                Some(Extension::Part(name)) => {
                    let part = self.parts.iter().find(|part| *part.0 == self.pattern[name.clone()]);
                    part.expect("a pattern's parts are read before it").1.clone()
                }
            },
        })
    }

    fn assertion(&self, look: Look) -> Result<Rc<Regex>, PatternFault> {
        let after = |before: Before| Regex::new(Kind::After(before));
        let not = |regex: Rc<Regex>| Regex::new(Kind::NotAhead(regex));
        let both = |first: Rc<Regex>, second: Rc<Regex>| Regex::new(Kind::Row(vec![first, second]));
        let end = || not(range(0, if self.bytes { 0xFF } else { char::MAX.into() }));
        let boundary = |word: Before| {
            let letter = Regex::new(Kind::Set(characters(word).unwrap_or_default()));
            Regex::new(Kind::Choice(vec![both(after(word), not(letter.clone())), both(not(after(word)), letter)]))
        };
        Ok(match look {
            Look::Start => after(Before::TextStart),
            Look::StartLF | Look::StartCRLF => after(Before::LineStart),
            Look::End => Regex::assertion(Assertion::End, end()),
            Look::EndLF | Look::EndCRLF => {
                let line_feed = both(not(after(Before::CarriageReturn)), range(0x0A, 0x0A));
                Regex::assertion(Assertion::End, Regex::new(Kind::Choice(vec![end(), range(0x0D, 0x0D), line_feed])))
            }
            Look::WordUnicode | Look::WordUnicodeNegate if self.bytes => return Err(PatternFault::UnicodeBoundary),
            Look::WordAscii => Regex::assertion(Assertion::Boundary, boundary(Before::AsciiWord)),
            Look::WordUnicode => Regex::assertion(Assertion::Boundary, boundary(Before::UnicodeWord)),
            Look::WordAsciiNegate => Regex::assertion(Assertion::NoBoundary, not(boundary(Before::AsciiWord))),
            Look::WordUnicodeNegate => Regex::assertion(Assertion::NoBoundary, not(boundary(Before::UnicodeWord))),
            _ => return Err(PatternFault::WordEdge),
        })
    }
}

fn bounded(look_ahead: Kind) -> Result<Rc<Regex>, PatternFault> {
    let regex = Regex::new(look_ahead);
    match regex.facts.reach {
        ..=limits::LOOK_AHEAD => Ok(regex),
        Facts::UNBOUNDED => Err(PatternFault::UnboundedLookAhead),
        _ => Err(PatternFault::LongLookAhead),
    }
}

fn repeat(body: Rc<Regex>, repetition: &Repetition) -> Rc<Regex> {
    let Repetition { min, max, greedy, .. } = *repetition;
    let count = Count { min, max, is_lazy: !greedy && max != Some(min) };
    // What takes no character is no different the second time.
    let count = if body.facts.longest == 0 { Count { min: min.min(1), max: Some(1), ..count } } else { count };
    Regex::new(Kind::Repeat(body, count))
}

fn range(first: u32, last: u32) -> Rc<Regex> {
    Regex::new(Kind::Set(vec![(first, last)]))
}

fn exactly(text: &[u8], bytes: bool) -> Rc<Regex> {
    let single = |unit: u32| range(unit, unit);
    Regex::new(Kind::Row(match bytes {
        true => text.iter().map(|&byte| single(byte.into())).collect_vec(),
        false => String::from_utf8_lossy(text).chars().map(|letter| single(letter.into())).collect_vec(),
    }))
}

fn ranges(class: &ClassUnicode) -> Ranges {
    class.iter().map(|range| (range.start().into(), range.end().into())).collect_vec()
}

fn unicode_class(class: &ClassUnicode, bytes: bool) -> Rc<Regex> {
    if !bytes {
        return Regex::new(Kind::Set(ranges(class)));
    }
    let encodings = class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end()));
    let rows = encodings.map(|encoding| {
        Regex::new(Kind::Row(encoding.as_slice().iter().map(|it| range(it.start.into(), it.end.into())).collect_vec()))
    });
    Regex::new(Kind::Choice(rows.collect_vec()))
}

/// An ASCII letter matches only its ASCII cases: nobody wants the Kelvin sign in `break`.
fn any_case(letter: char) -> ClassUnicode {
    let only = |letter: char| ClassUnicodeRange::new(letter, letter);
    let mut class = ClassUnicode::new([letter.to_ascii_lowercase(), letter.to_ascii_uppercase()].map(only));
    if !letter.is_ascii() {
        class.case_fold_simple();
    }
    class
}
