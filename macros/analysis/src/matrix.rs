//! Packs a two-dimensional table of 16-bit cells.
//!
//! A small table stays dense. A large one is cut into pages, and equal pages are stored once. Unlike row displacement
//! this needs no check entry and no default action, so a lookup has no branch and every cell keeps its exact value.

use std::collections::HashMap;

/// A table of at most this many cells stays dense.
const DENSE_CELLS: usize = 1 << 16;
/// The logarithm of the smallest page that is tried.
const PAGE_BITS: u32 = 4;

/// With `at = row * width + column`, a cell is `cells[at]` if there are no pages, and otherwise
/// `cells[(pages[at >> page_bits] << page_bits) + at % (1 << page_bits)]`.
#[derive(Debug)]
pub struct Matrix {
    pub width: usize,
    pub page_bits: u32,
    pub pages: Vec<u16>,
    pub cells: Vec<u16>,
}

impl Matrix {
    /// Calls `fill` with each row's number and its cells, all zero.
    pub fn new(rows: usize, columns: usize, mut fill: impl FnMut(usize, &mut [u16])) -> Self {
        let dense = rows * columns <= DENSE_CELLS;
        let width = if dense { columns.next_power_of_two() } else { columns.next_multiple_of(1 << PAGE_BITS) };
        let mut cells: Vec<u16> = vec![0; rows * width];
        for (row, cells) in cells.chunks_mut(width).enumerate() {
            fill(row, &mut cells[..columns]);
        }
        if dense {
            return Self { width, page_bits: 0, pages: Vec::new(), cells };
        }
        let mut page_bits = PAGE_BITS;
        loop {
            if let Some(paged) = Self::paged(&cells, width, page_bits) {
                return paged;
            }
            page_bits += 1;
        }
    }

    /// `None` if there are more distinct pages than 16 bits can number.
    fn paged(dense: &[u16], width: usize, page_bits: u32) -> Option<Self> {
        let blank: Vec<u16> = vec![0; 1 << page_bits];
        let mut matrix = Self { width, page_bits, pages: Vec::new(), cells: blank.clone() };
        let mut numbers = HashMap::new();
        for page in dense.chunks(blank.len()) {
            // Most pages are blank, and comparing is much cheaper than hashing.
            let number = if page == blank {
                0
            } else {
                *numbers.entry(page).or_insert_with(|| {
                    matrix.cells.extend_from_slice(page);
                    (matrix.cells.len() - 1) >> page_bits
                })
            };
            matrix.pages.push(u16::try_from(number).ok()?);
        }
        Some(matrix)
    }
}
