//! Looks for a text that is valid now, and that a fix would make the parser reject.
//!
//! Whether two grammars have the same sentences is undecidable, so this only tries some. A text that it reports has been
//! run on both tables.

use super::evidence::Evidence;
use super::grammar_index::GrammarIndex;
use super::recognise::{Recogniser, Sentence};
use super::sentences::Sentences;
use crate::grammar::{Production, Terminal};
use crate::table::Table;
use crate::vectors::{CollectVec, Order};

/// How many sentences one search makes up.
const ATTEMPTS: usize = 150;
/// For how many of them a table may run out of steps. A table with many conflicts does so on nearly every long text.
const PATIENCE: usize = 2;

/// What it would cost to remove a production.
#[derive(Debug)]
pub struct Removal {
    pub production: Production,
    /// A sentence that has no parse without it.
    pub lost: Vec<Terminal>,
}

pub struct LossFinder<'a> {
    index: &'a GrammarIndex<'a>,
    current: Recogniser<'a>,
}

impl<'a> LossFinder<'a> {
    pub fn new(index: &'a GrammarIndex<'a>, table: &'a Table) -> Self {
        Self { index, current: Recogniser::new(index.grammar, table) }
    }

    /// The shortest valid text that the changed parser rejects, among a conflict's examples and sentences that use the
    /// `productions`. `accepts` runs that parser, and gives `None` if it cannot tell.
    pub fn find(
        &self,
        evidence: &Evidence,
        productions: &[Production],
        accepts: impl Fn(&Sentence) -> Option<bool>,
    ) -> Option<Vec<Terminal>> {
        let mut sentences = Sentences::new(self.index);
        let mut candidates =
            productions.iter().cycle().take(ATTEMPTS).filter_map(|&it| sentences.using(it)).collect_vec();
        if let Evidence::Examples(examples) = evidence {
            for text in examples.iter().map(|it| [it.before.as_slice(), &it.after].concat()) {
                let entries = (0..self.index.grammar.entries.len()).filter(|_| !text.contains(&Terminal::ERROR));
                candidates.extend(entries.map(|entry| Sentence { entry, text: text.clone() }));
            }
        }
        let keywords = |text: &[Terminal]| text.iter().filter(|it| self.index.keywords[it.0]).count();
        candidates.order_by_key(|it| (it.text.len(), keywords(&it.text), it.text.clone(), it.entry));
        candidates.dedup_by(|one, other| one.entry == other.entry && one.text == other.text);
        let mut undecided = 0;
        for sentence in candidates {
            let is_lost = match accepts(&sentence) {
                Some(false) => self.current.accepts(&sentence, None),
                verdict => verdict.map(|_| false),
            };
            match is_lost {
                Some(true) => return Some(sentence.text),
                Some(false) => {}
                None if undecided == PATIENCE => break,
                None => undecided += 1,
            }
        }
        None
    }

    pub fn removal(&self, evidence: &Evidence, production: Production) -> Option<Removal> {
        let lost = self.find(evidence, &[production], |it| self.current.accepts(it, Some(production)))?;
        Some(Removal { production, lost })
    }
}
