//! Divides the alphabet into classes whose members no pattern tells apart.

use crate::vectors::{CollectVec, Order};

/// Inclusive ranges of characters or of bytes, sorted and disjoint.
pub type Ranges = Vec<(u32, u32)>;

/// The characters that examples use where they can, the likeliest first.
const FAVOURITES: &str = "xyzabcdefghijklmnopqrstuvw123456789XYZABCDEFGHIJKLMNOPQRSTUVW0_ ";

#[derive(Debug)]
pub struct Classes {
    pub count: usize,
    /// The alphabet in pieces: where each begins, and its class.
    pub pieces: Vec<(u32, usize)>,
    end: u32,
}

impl Classes {
    /// The classes, and for each set those that it is made of.
    pub fn new(sets: &[Ranges], bytes: bool) -> (Self, Vec<Vec<usize>>) {
        let end = if bytes { 0x100 } else { u32::from(char::MAX) + 1 };
        let mut cuts = sets.iter().flatten().flat_map(|&(first, last)| [first, last + 1]).collect_vec();
        cuts.extend([0, 0x80, end]);
        // Surrogates never occur, so a cut among them must not make a piece of them.
        for cut in cuts.iter_mut().filter(|cut| (0xD800..0xE000).contains(*cut)) {
            *cut = 0xE000;
        }
        cuts.order();
        cuts.dedup();
        let piece = |at: u32| cuts.partition_point(|&cut| cut < at);
        let covered = |set: &Ranges| set.iter().flat_map(|&(first, last)| piece(first)..piece(last + 1)).collect_vec();
        let covered = sets.iter().map(covered).collect_vec();

        // Each set splits every class that it touches.
        let mut class_of = vec![0; cuts.len() - 1];
        let mut split_into = vec![0];
        for pieces in &covered {
            let first_new = split_into.len();
            for &piece in pieces {
                let old = class_of[piece];
                if split_into[old] < first_new {
                    split_into[old] = split_into.len();
                    split_into.push(0);
                }
                class_of[piece] = split_into[old];
            }
        }
        let mut numbers = vec![None; split_into.len()];
        let mut count = 0;
        for class in &mut class_of {
            *class = *numbers[*class].get_or_insert(count);
            count = count.max(*class + 1);
        }

        let members = |pieces: &Vec<usize>| -> Vec<usize> {
            let mut classes = pieces.iter().map(|&piece| class_of[piece]).collect_vec();
            classes.order();
            classes.dedup();
            classes
        };
        let members = covered.iter().map(members).collect_vec();
        (Self { count, pieces: cuts.into_iter().zip(class_of).collect_vec(), end }, members)
    }

    pub fn of(&self, unit: u32) -> usize {
        self.pieces[self.pieces.partition_point(|&(start, _)| start <= unit) - 1].1
    }

    /// Whether the alphabet is bytes.
    pub fn is_bytes(&self) -> bool {
        self.end == 0x100
    }

    /// Each class with the member that reads best, the most readable first.
    pub fn representatives(&self) -> Vec<(usize, char)> {
        let starts = self.pieces.iter().filter_map(|&(start, _)| char::from_u32(start));
        let mut seen = vec![false; self.count];
        let candidates = FAVOURITES.chars().chain('!'..='~').chain(['\n']).chain(starts);
        let classed = candidates.map(|candidate| (self.of(candidate.into()), candidate));
        classed.filter(|&(class, _)| !std::mem::replace(&mut seen[class], true)).collect_vec()
    }
}
