//! How a tree is stored: flat and in post-order, so that nothing done to it recurses.

use alloc::vec::Vec;

use gramlet_core::error::Report;

/// A text's tree, the root last, and its errors.
pub(super) struct Built {
    pub entries: Vec<Entry>,
    pub reports: Vec<Report>,
}

/// What an entry stands for, with the number of its rule, terminal or lexeme.
#[derive(Clone, Copy)]
pub(super) enum Label {
    Rule(usize),
    Token(usize),
    Missing(usize),
    Skip(Option<usize>),
    /// Text that a repair passed over.
    Dropped,
    /// Text that an `error` took.
    Caught,
}

/// A node, in two words. The leaves tile the text, so a node begins where the entry before its subtree ends.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub end: usize,
    /// From the lowest bit up: the kind of label, its number, and how many entries the subtree has, itself included.
    packed: u64,
}

impl Entry {
    const KIND_BITS: u32 = 3;
    const LABEL_BITS: u32 = 24;

    #[inline(always)]
    pub fn new(label: Label, size: usize, end: usize) -> Self {
        let (kind, number) = match label {
            Label::Rule(rule) => (0, rule),
            Label::Token(terminal) => (1, terminal),
            Label::Missing(terminal) => (2, terminal),
            Label::Skip(lexeme) => (3, lexeme.map_or(0, |lexeme| lexeme + 1)),
            Label::Dropped => (4, 0),
            Label::Caught => (5, 0),
        };
        Self { end, packed: (size as u64) << Self::LABEL_BITS | (number as u64) << Self::KIND_BITS | kind }
    }

    pub fn label(self) -> Label {
        let number = ((self.packed % (1 << Self::LABEL_BITS)) >> Self::KIND_BITS) as usize;
        match self.packed % (1 << Self::KIND_BITS) {
            0 => Label::Rule(number),
            1 => Label::Token(number),
            2 => Label::Missing(number),
            3 => Label::Skip(number.checked_sub(1)),
            4 => Label::Dropped,
            _ => Label::Caught,
        }
    }

    pub fn size(self) -> usize {
        (self.packed >> Self::LABEL_BITS) as usize
    }
}
