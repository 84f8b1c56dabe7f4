//! Packs a two-dimensional table of 16-bit cells.
//!
//! A small table stays dense. A large one is cut into pages, and equal pages are stored once. Unlike row displacement
//! this needs no check entry and no default action, so a lookup has no branch and every cell keeps its exact value.

use std::collections::HashMap;

use crate::vectors::Order;

use gramlet_tables::{Cells, Matrix};

/// A table of at most this many cells stays dense, and one of at most the second number has rows of a power of two.
const DENSE_CELLS: usize = 1 << 18;
const PADDED_CELLS: usize = 1 << 14;
/// The logarithm of the smallest page that is tried.
const PAGE_BITS: u32 = 4;

/// Calls `fill` with each row's number and its cells, all zero.
pub fn pack(rows: usize, columns: usize, mut fill: impl FnMut(usize, &mut [u16])) -> Matrix {
    let is_dense = rows * columns <= DENSE_CELLS;
    let width = match rows * columns {
        ..=PADDED_CELLS => columns.next_power_of_two(),
        _ if is_dense => columns,
        _ => columns.next_multiple_of(1 << PAGE_BITS),
    };
    let mut cells = vec![0; rows * width];
    for (row, cells) in cells.chunks_mut(width).enumerate() {
        fill(row, &mut cells[..columns]);
    }
    let paged = (PAGE_BITS..).take_while(|_| !is_dense).find_map(|page_bits| paged(&cells, width, page_bits));
    paged.unwrap_or_else(|| Matrix { width, page_bits: 0, pages: Cells::default(), cells: Cells::leak(&cells) })
}

/// `None` if there are more distinct pages than 16 bits can number.
fn paged(dense: &[u16], width: usize, page_bits: u32) -> Option<Matrix> {
    let blank = vec![0; 1 << page_bits];
    let mut pages = Vec::new();
    let mut cells = blank.clone();
    let mut numbers = HashMap::new();
    for page in dense.chunks(blank.len()) {
        // Most pages are blank, and comparing is much cheaper than hashing.
        let number = if page == blank {
            0
        } else {
            *numbers.entry(page).or_insert_with(|| {
                cells.extend_from_slice(page);
                (cells.len() - 1) >> page_bits
            })
        };
        pages.push(u16::try_from(number).ok()?);
    }
    Some(Matrix { width, page_bits, pages: Cells::leak(&pages), cells: Cells::leak(&cells) })
}

/// From each row's pairs of a terminal and a choice. `None` if there are none at all.
pub(crate) fn pack_choices(mut rows: Vec<Vec<(usize, usize)>>) -> Option<gramlet_tables::Lists> {
    for pairs in &mut rows {
        pairs.order_by_key(|&(terminal, _)| terminal);
    }
    let lists = || rows.iter().map(|pairs| pairs.iter().flat_map(|&(terminal, choice)| [terminal, choice])).collect();
    rows.iter().any(|pairs| !pairs.is_empty()).then(lists)
}
