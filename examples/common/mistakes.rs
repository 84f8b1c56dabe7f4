//! Copies of a valid text with one mistake each, and how well recovery does on them. Tests and benchmarks share these.

use std::ops::Range;

use fastrand::Rng;
use gramlet::{Error, Input, NodeKind, Tree};

/// A kind of mistake.
#[derive(Clone, Copy)]
pub enum Mistake {
    /// A token is deleted, added or replaced. A new one is a copy of a random one of the same text.
    Token,
    /// A letter of a keyword is dropped, doubled, replaced, or swapped with the next.
    Spelling,
    /// The quote at one end of a token is dropped.
    Quote,
}

/// A token of the valid text.
pub struct Word {
    range: Range<usize>,
    is_keyword: bool,
}

pub fn words<I: Input + ?Sized>(tree: &Tree<I>) -> Vec<Word> {
    let is_keyword = |name: &str| name.len() > 3 && name.starts_with('"') && name[1..].starts_with(char::is_alphabetic);
    let tokens = tree.leaves().filter(|leaf| leaf.kind() == NodeKind::Token && !leaf.span().is_empty());
    tokens.map(|token| Word { range: token.span().into(), is_keyword: is_keyword(token.name()) }).collect()
}

impl Mistake {
    /// The text with this mistake, and where that is. It may still be valid. `None` if the chosen token cannot have it.
    pub fn make(self, text: &[u8], words: &[Word], rng: &mut Rng) -> Option<(Vec<u8>, usize)> {
        let Word { range, is_keyword } = rng.choice(words)?;
        let mut word = text[range.clone()].to_vec();
        match self {
            Self::Token => {
                let new = &text[rng.choice(words)?.range.clone()];
                let (new, kept) = rng.choice([(&[][..], &[][..]), (new, &word[..]), (new, &[][..])])?;
                // The spaces keep neighbours from joining into another token.
                word = [b" ", new, b" ", kept].concat();
            }
            Self::Spelling => {
                let at = rng.usize(..word.len());
                match rng.u8(..4) {
                    _ if !is_keyword => return None,
                    0 => _ = word.remove(at),
                    1 => word.insert(at, word[at]),
                    2 => word[at] = rng.lowercase() as u8,
                    _ => word.swap(at.max(1) - 1, at.max(1)),
                }
            }
            Self::Quote => {
                let end = rng.choice([0, word.len() - 1]).filter(|&end| matches!(word[end], b'"' | b'\''))?;
                word.remove(end);
            }
        }
        Some(([&text[..range.start], &word, &text[range.end..]].concat(), range.start))
    }
}

/// How well recovery does on some texts with one mistake each.
#[derive(Debug)]
pub struct Figures {
    /// The percentage that get exactly one error.
    pub single: f64,
    pub mean_errors: f64,
    /// The percentage that need no panic mode.
    pub repaired: f64,
}

impl Figures {
    /// From the errors of each text.
    pub fn new(runs: impl Iterator<Item = Vec<Error>>) -> Self {
        let runs: Vec<Vec<Error>> = runs.collect();
        let mean = |count: fn(&Vec<Error>) -> usize| runs.iter().map(count).sum::<usize>() as f64 / runs.len() as f64;
        let is_repaired = |error: &Error| error.repair().is_some() || error.action_error().is_some();
        let repaired = runs.iter().filter(|errors| errors.iter().all(is_repaired)).count();
        Self {
            single: 100.0 * mean(|errors| (errors.len() == 1).into()),
            mean_errors: mean(Vec::len),
            repaired: 100.0 * repaired as f64 / runs.len() as f64,
        }
    }

    /// On `count` invalid copies of one text. `recover` gives the errors of a text.
    pub fn of_text(
        text: &str,
        tree: &Tree,
        mistake: Mistake,
        count: usize,
        recover: impl Fn(&str) -> Vec<Error>,
    ) -> Self {
        let words = words(tree);
        let mut rng = Rng::with_seed(1);
        let copies =
            std::iter::repeat_with(|| String::from_utf8(mistake.make(text.as_bytes(), &words, &mut rng)?.0).ok());
        Self::new(copies.flatten().map(|copy| recover(&copy)).filter(|errors| !errors.is_empty()).take(count))
    }
}
