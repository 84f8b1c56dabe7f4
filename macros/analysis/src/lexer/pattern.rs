//! Reads literals and patterns, puts their named parts in, and refuses what the automaton cannot honour.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use super::fault::{Fault, PatternFault};
use super::lexicon::{Definition, Lexeme, Lexicon, Spelling};
use super::notation::{Extension, Parsed};
use super::regex::{Facts, Regex};
use super::translate::{self, Translator};
use crate::limits;
use crate::vectors::CollectVec;

#[derive(Clone)]
pub struct Pattern {
    pub whole: Rc<Regex>,
    /// What is matched on its own: each top-level branch if there is a lazy repetition, or else the whole.
    pub branches: Vec<Rc<Regex>>,
}

/// Reads each definition once, and so reports each mistake once, where it is made.
pub struct Reader<'a> {
    lexicon: &'a Lexicon,
    /// `None` for one that has a mistake, or uses one that has.
    known: HashMap<Definition, Option<Pattern>>,
    /// The definitions that are being read, each a part of the one before it.
    open: Vec<Definition>,
    pub faults: Vec<Fault>,
}

impl<'a> Reader<'a> {
    pub fn new(lexicon: &'a Lexicon) -> Self {
        Self { lexicon, known: HashMap::new(), open: Vec::new(), faults: Vec::new() }
    }

    /// The pattern of a token or a skip, which must meet more conditions than a part.
    pub fn lexeme(&mut self, lexeme: Lexeme) -> Option<Pattern> {
        let pattern = self.definition(Definition::Lexeme(lexeme))?;
        let fault = match pattern.whole.facts {
            Facts { has_late_anchor: true, .. } => PatternFault::LateAnchor,
            Facts { early_look_ahead: Some(assertion), .. } => PatternFault::EarlyLookAhead(assertion),
            Facts { is_possible: false, .. } => PatternFault::MatchesNothing,
            Facts { is_nullable: true, .. } | Facts { longest: 0, .. } => PatternFault::MatchesEmpty,
            _ => return Some(pattern),
        };
        self.faults.push(Fault::Pattern(lexeme, fault));
        None
    }

    pub fn definition(&mut self, definition: Definition) -> Option<Pattern> {
        if let Some(known) = self.known.get(&definition) {
            return known.clone();
        }
        self.open.push(definition);
        let pattern = self.spelling(self.lexicon.spelling(definition)).unwrap_or_else(|fault| {
            self.faults.push(match definition {
                Definition::Lexeme(lexeme) => Fault::Pattern(lexeme, fault),
                Definition::Part(part) => Fault::Part(part, fault),
            });
            None
        });
        self.open.pop();
        self.known.insert(definition, pattern.clone());
        pattern
    }

    /// `None` if the mistake is in one of its parts.
    fn spelling(&mut self, spelling: &Spelling) -> Result<Option<Pattern>, PatternFault> {
        let Lexicon { bytes, ignore_case, .. } = *self.lexicon;
        let pattern = match spelling {
            Spelling::Pattern(pattern) => pattern,
            Spelling::Literal(text) => {
                let whole = translate::literal(text, bytes, ignore_case);
                return Ok(Some(Pattern { branches: vec![whole.clone()], whole }));
            }
        };
        let parsed = Parsed::new(pattern)?;
        let hir = parsed.whole(pattern, bytes)?;
        let mut parts = Vec::new();
        for (_, extension) in &parsed.extensions {
            let Extension::Part(at) = extension else { continue };
            let Some(part) = self.part(pattern, at.clone())? else { return Ok(None) };
            parts.push((&pattern[at.clone()], part.whole));
        }
        let translator = Translator { pattern, parsed: &parsed, parts: &parts, bytes };
        let whole = translator.regex(&hir)?;
        if whole.facts.depth > limits::PATTERN_DEPTH {
            return Err(PatternFault::TooDeep);
        }
        let branches = match whole.facts.is_lazy {
            true => parsed.branches(pattern, bytes)?.iter().map(|it| translator.regex(it)).collect::<Result<_, _>>()?,
            false => vec![whole.clone()],
        };
        Ok(Some(Pattern { whole, branches }))
    }

    /// The part whose name stands `at` these offsets of a pattern.
    fn part(&mut self, pattern: &str, at: Range<usize>) -> Result<Option<Pattern>, PatternFault> {
        let names = &self.lexicon.names;
        let Some(&(_, definition)) = names.iter().find(|(name, _)| *name == pattern[at.clone()]) else {
            return Err(PatternFault::UnknownPart { at });
        };
        if let Some(first) = self.open.iter().position(|&open| open == definition) {
            let name = |open: &Definition| names.iter().find(|(_, named)| named == open).map(|(name, _)| name.clone());
            return Err(PatternFault::Cycle(self.open[first..].iter().filter_map(name).collect_vec()));
        } else if self.open.len() > limits::PART_DEPTH {
            return Err(PatternFault::TooDeep);
        }
        Ok(self.definition(definition))
    }
}
