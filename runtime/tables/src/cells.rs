//! Rows and tables of 16-bit numbers.

use alloc::vec;

/// Little-endian 16-bit numbers. They are printed as one byte string, which keeps a large table cheap to compile.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cells(&'static [[u8; 2]]);

impl Cells {
    pub const fn new(bytes: &'static [u8]) -> Self {
        Self(bytes.as_chunks().0)
    }

    /// Cells that live as long as the compiler does, as the `static` that they become will in the program.
    pub fn leak(numbers: &[u16]) -> Self {
        let cells = vec![[0; 2]; numbers.len()].leak();
        // Unoptimised, as in a macro, a `for` loop costs more than this body.
        let mut index = 0;
        while index < numbers.len() {
            cells[index] = [numbers[index] as u8, (numbers[index] >> 8) as u8];
            index += 1;
        }
        Self(cells)
    }

    pub fn bytes(self) -> &'static [u8] {
        self.0.as_flattened()
    }

    #[inline(always)]
    pub const fn get(self, index: usize) -> usize {
        if index < self.0.len() { u16::from_le_bytes(self.0[index]) as usize } else { out_of_bounds() }
    }

    #[inline(always)]
    pub const fn len(self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    pub const fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    #[inline]
    pub fn iter(self) -> impl Iterator<Item = usize> + Clone {
        self.0.iter().map(|&cell| u16::from_le_bytes(cell) as usize)
    }
}

/// It takes no arguments, so all the checks in a function can share one call. A loop that is made of look-ups is then much
/// shorter, and need not keep each index in a register for the sake of a message.
#[cold]
#[inline(never)]
pub const fn out_of_bounds() -> ! {
    panic!("the tables lead outside themselves, or outside the stack")
}

impl FromIterator<usize> for Cells {
    fn from_iter<I: IntoIterator<Item = usize>>(numbers: I) -> Self {
        Self::leak(&numbers.into_iter().map(|number| number as u16).collect::<vec::Vec<u16>>())
    }
}

/// Rows of different lengths, end to end.
#[derive(Clone, Copy, Debug, Default)]
pub struct Lists {
    /// Where each row ends in `items`, as a low and a high cell.
    pub ends: Cells,
    pub items: Cells,
}

impl Lists {
    /// A row that is not there is empty.
    #[inline]
    pub fn get(self, row: usize) -> Cells {
        if 2 * row < self.ends.len() { self.row(row) } else { Cells::default() }
    }

    #[inline(never)]
    fn row(self, row: usize) -> Cells {
        let end = |row: usize| self.ends.get(2 * row) | self.ends.get(2 * row + 1) << 16;
        Cells(self.items.0.get(row.checked_sub(1).map_or(0, end)..end(row)).unwrap_or_default())
    }
}

impl<R: IntoIterator<Item = usize>> FromIterator<R> for Lists {
    fn from_iter<I: IntoIterator<Item = R>>(rows: I) -> Self {
        let mut items = vec![];
        let mut ends = vec![];
        for row in rows {
            items.extend(row);
            ends.extend([items.len() & 0xFFFF, items.len() >> 16]);
        }
        if items.is_empty() {
            return Self::default();
        }
        Self { ends: ends.into_iter().collect(), items: items.into_iter().collect() }
    }
}

/// A table with rows and columns. A large one is cut into pages, and equal pages are stored once.
#[derive(Clone, Copy, Debug)]
pub struct Matrix {
    pub width: usize,
    /// The logarithm of a page's size, or 0 if the table is dense.
    pub page_bits: u32,
    /// For each page of the dense table, the page of `cells` that holds it.
    pub pages: Cells,
    pub cells: Cells,
}

impl Matrix {
    #[inline(always)]
    pub fn get(&self, row: usize, column: usize) -> usize {
        let index = row * self.width + column;
        if self.page_bits == 0 {
            return self.cells.get(index);
        }
        let page = self.pages.get(index >> self.page_bits);
        self.cells.get(page << self.page_bits | index & ((1 << self.page_bits) - 1))
    }
}

/// The length and the left-hand side of each production. As symbols, the rules are numbered after the terminals.
#[derive(Clone, Copy, Debug)]
pub struct Productions {
    pub cells: Cells,
}

impl Productions {
    /// From each production's length and left-hand side.
    pub fn new(shapes: impl Iterator<Item = (usize, usize)>) -> Self {
        Self { cells: shapes.flat_map(|(length, symbol)| [length, symbol]).collect() }
    }

    #[inline(always)]
    pub fn length(self, production: usize) -> usize {
        self.cells.get(2 * production)
    }

    #[inline(always)]
    pub fn symbol(self, production: usize) -> usize {
        self.cells.get(2 * production + 1)
    }

    #[inline]
    pub fn count(self) -> usize {
        self.cells.len() / 2
    }
}
