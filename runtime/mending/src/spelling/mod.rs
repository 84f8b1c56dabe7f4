//! Misspelt keywords.
//!
//! Such a word is usually a valid name, so the error shows later: `whlie (a < b) do` reads well as a call, up to the `do`.
//! By then the actions for `a < b` have run, and none may run twice, so the parse cannot go back as in Burke and Fisher's
//! repair. The [`SpellChecker`] looks ahead instead, at each name that is [`near`] a keyword which could stand there.

mod checker;
mod near;

pub(super) use checker::{FAR, SpellChecker};
pub(super) use near::{could_be_keyword, near_keywords};
