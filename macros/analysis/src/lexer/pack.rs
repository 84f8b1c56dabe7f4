//! Encodes the lexer in the form that the runtime's `Lexer` and `Keywords` read, which is where it is described.

use super::dfa::Dfa;
use super::{Lexeme, Lexer, Lexicon, keywords};
use crate::matrix::Matrix;

/// How many multipliers are tried for the keywords' hash function.
const HASH_TRIES: u64 = 40;

#[derive(Debug)]
pub struct Packed {
    /// The class of each ASCII character, or of each byte.
    pub narrow: Vec<u16>,
    /// The other characters in pieces: `first << 11 | class`.
    pub wide: Vec<u32>,
    pub moves: Matrix,
    /// For each state, one more than the place of its winner in `lexemes`, or 0.
    pub matches: Vec<u16>,
    /// The lexemes that the automaton matches.
    pub lexemes: Vec<Lexeme>,
    /// The keywords, each with its text as it is looked up.
    pub keywords: Vec<(Lexeme, String)>,
    /// An open-addressed table: one more than a place in `keywords`, or 0.
    pub slots: Vec<u16>,
    pub multiplier: u64,
}

/// What a state does with one byte of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ByteMove {
    Dead,
    To(usize),
    /// The byte begins a character that must be decoded to tell.
    Decode,
}

impl Dfa {
    /// A state's moves, for a scanner that reads bytes.
    pub fn byte_moves(&self, state: usize) -> Vec<ByteMove> {
        let to = |target: usize| if target == Self::DEAD { ByteMove::Dead } else { ByteMove::To(target) };
        let wide = match self.wide_move(state) {
            // The character's other bytes are taken by the target's own loop.
            Some(target) if self.wide_move(target) == Some(target) => to(target),
            _ => ByteMove::Decode,
        };
        let narrow = (0..self.narrow_units()).map(|unit| to(self.states[state].moves[self.classes.of(unit)]));
        narrow.chain(std::iter::repeat(wide)).take(256).collect()
    }

    fn narrow_units(&self) -> u32 {
        if self.classes.is_bytes() { 0x100 } else { 0x80 }
    }

    /// Where a state goes on every character beyond ASCII, if that is one place.
    fn wide_move(&self, state: usize) -> Option<usize> {
        let mut targets = self.wide_pieces().map(|&(_, class)| self.states[state].moves[class]);
        targets.next().filter(|&first| targets.all(|target| target == first))
    }

    fn wide_pieces(&self) -> impl Iterator<Item = &(u32, usize)> {
        self.classes.pieces.iter().skip_while(|&&(start, _)| start < self.narrow_units())
    }
}

impl Lexer {
    pub fn pack(&self, lexicon: &Lexicon) -> Packed {
        let dfa = &self.dfa;
        let mut lexemes: Vec<Lexeme> = dfa.states.iter().filter_map(|state| state.matches.first().copied()).collect();
        lexemes.sort_unstable();
        lexemes.dedup();
        let place = |winner: &Lexeme| lexemes.partition_point(|lexeme| lexeme <= winner) as u16;
        let matches: Vec<u16> = dfa.states.iter().map(|state| state.matches.first().map_or(0, place)).collect();
        let mut wide: Vec<u32> = dfa.wide_pieces().map(|&(start, class)| start << 11 | class as u32).collect();
        wide.dedup_by_key(|piece| *piece & 0x7FF);
        let keywords: Vec<(Lexeme, String)> =
            self.keywords.iter().map(|&it| (it, keywords::key(lexicon, it))).collect();
        let (slots, multiplier) = hash_table(&keywords);
        Packed {
            narrow: (0..dfa.narrow_units()).map(|unit| dfa.classes.of(unit) as u16).collect(),
            wide,
            moves: Matrix::new(dfa.states.len(), dfa.classes.count, |state, row| {
                row.iter_mut().zip(&dfa.states[state].moves).for_each(|(cell, &next)| *cell = next as u16);
            }),
            matches,
            lexemes,
            keywords,
            slots,
            multiplier,
        }
    }
}

/// A sparse table, so that most names meet an empty slot, under the multiplier with the fewest collisions.
fn hash_table(keywords: &[(Lexeme, String)]) -> (Vec<u16>, u64) {
    let size = (keywords.len() * 16).next_power_of_two().min(1 << 13);
    let heads: Vec<u64> = keywords.iter().map(|(_, text)| head(text)).collect();
    let attempt = |seed: u64| -> (usize, Vec<u16>, u64) {
        let multiplier = seed.wrapping_mul(0x9E37_79B9_7F4A_7C15) | 1;
        let mut slots: Vec<u16> = vec![0; size];
        let mut collisions = 0;
        for (place, head) in heads.iter().enumerate() {
            let mut slot = (head.wrapping_mul(multiplier) >> 48) as usize % size;
            while slots[slot] != 0 {
                (slot, collisions) = ((slot + 1) % size, collisions + 1);
            }
            slots[slot] = place as u16 + 1;
        }
        (collisions, slots, multiplier)
    };
    let best = (1..=HASH_TRIES).map(attempt).min_by_key(|&(collisions, ..)| collisions);
    best.map_or_else(Default::default, |(_, slots, multiplier)| (slots, multiplier))
}

/// The first eight bytes, little-endian.
fn head(text: &str) -> u64 {
    text.bytes().take(8).rev().fold(0, |head, byte| head << 8 | u64::from(byte))
}
