//! Arithmetic over bytes, dispatching on the first byte of each operand.

use winnow::Result;
use winnow::combinator::{delimited, dispatch, fail, opt, peek, preceded, repeat, terminated};
use winnow::prelude::*;
use winnow::token::{any, one_of, take_while};

#[inline(always)]
fn ws(i: &mut &[u8]) -> Result<()> {
    take_while(0.., (b' ', b'\n', b'\t', b'\r')).void().parse_next(i)
}

fn factor(i: &mut &[u8]) -> Result<i64> {
    delimited(
        ws,
        dispatch! { peek(any);
            b'0'..=b'9' => take_while(1.., b'0'..=b'9').map(values::int),
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => {
                take_while(1.., |c: u8| c.is_ascii_alphanumeric() || c == b'_').map(|w: &[u8]| w.len() as i64)
            },
            b'(' => delimited(b'(', expr, b')'),
            b'-' => preceded(b'-', factor).map(i64::wrapping_neg),
            _ => fail,
        },
        ws,
    )
    .parse_next(i)
}

fn term(i: &mut &[u8]) -> Result<i64> {
    let mut v = factor(i)?;
    while let Some(op) = opt(one_of((b'*', b'/'))).parse_next(i)? {
        let r = factor(i)?;
        v = if op == b'*' { v.wrapping_mul(r) } else { values::div(v, r) };
    }
    Ok(v)
}

fn expr(i: &mut &[u8]) -> Result<i64> {
    let mut v = term(i)?;
    while let Some(op) = opt(one_of((b'+', b'-'))).parse_next(i)? {
        let r = term(i)?;
        v = if op == b'+' { v.wrapping_add(r) } else { v.wrapping_sub(r) };
    }
    Ok(v)
}

pub fn parse(text: &str) -> Result<Vec<i64>, String> {
    terminated(repeat(0.., terminated(expr, b';')), ws).parse(text.as_bytes()).map_err(|e| e.to_string())
}
