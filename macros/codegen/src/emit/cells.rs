//! Writes numbers and tables in few tokens, since rustc's time goes by the token.

use gramlet_analysis::matrix::Matrix;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

pub fn option(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(__gramlet::None), |value| quote!(__gramlet::Some(#value)))
}

pub fn cells(values: &[u16]) -> TokenStream {
    let mut bytes: Vec<u8> = vec![0; 2 * values.len()];
    for (place, &value) in values.iter().enumerate() {
        (bytes[2 * place], bytes[2 * place + 1]) = (value as u8, (value >> 8) as u8);
    }
    let bytes = Literal::byte_string(&bytes);
    quote!(__gramlet::Cells::new(#bytes))
}

pub fn numbers(values: impl IntoIterator<Item = usize>) -> TokenStream {
    cells(&values.into_iter().map(|value| value as u16).collect::<Vec<u16>>())
}

pub fn matrix(matrix: &Matrix) -> TokenStream {
    let width = matrix.width;
    let page_bits = matrix.page_bits;
    let pages = cells(&matrix.pages);
    let cells = cells(&matrix.cells);
    quote!(__gramlet::Matrix { width: #width, page_bits: #page_bits, pages: #pages, cells: #cells })
}
