//! JSON over bytes, dispatching on the first byte of each value.

use values::Json;
use winnow::combinator::{alt, cut_err, dispatch, fail, opt, peek, preceded, repeat, separated, terminated};
use winnow::error::{StrContext, StrContextValue};
use winnow::prelude::*;
use winnow::stream::Stateful;
use winnow::token::{any, one_of, take_while};

/// Bytes, as the performance guide advises; the state is the same text as `str`, to slice from.
type In<'a> = Stateful<&'a [u8], &'a str>;

#[inline(always)]
fn pos(i: &In<'_>) -> usize {
    i.state.len() - i.input.len()
}

#[inline(always)]
fn want(c: char) -> StrContext {
    StrContext::Expected(StrContextValue::CharLiteral(c))
}

#[inline(always)]
fn ws(i: &mut In<'_>) -> ModalResult<()> {
    take_while(0.., (b' ', b'\n', b'\t', b'\r')).void().parse_next(i)
}

#[inline(always)]
fn digits(i: &mut In<'_>) -> ModalResult<()> {
    take_while(1.., b'0'..=b'9').void().parse_next(i)
}

#[inline(always)]
fn plain(i: &mut In<'_>) -> ModalResult<()> {
    take_while(0.., |c: u8| c >= 0x20 && c != b'"' && c != b'\\').void().parse_next(i)
}

fn number(i: &mut In<'_>) -> ModalResult<f64> {
    let start = pos(i);
    (
        opt(b'-'),
        alt((b'0'.void(), digits)),
        opt((b'.', digits)),
        opt((one_of((b'e', b'E')), opt(one_of((b'+', b'-'))), digits)),
    )
        .void()
        .parse_next(i)?;
    Ok(values::float(&i.state[start..pos(i)]))
}

fn escape(i: &mut In<'_>) -> ModalResult<()> {
    dispatch! { any;
        b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => winnow::combinator::empty,
        b'u' => take_while(4, |c: u8| c.is_ascii_hexdigit()).void(),
        _ => fail,
    }
    .parse_next(i)
}

fn string<'a>(i: &mut In<'a>) -> ModalResult<&'a str> {
    let start = pos(i);
    (b'"', plain, repeat::<_, _, (), _, _>(0.., (b'\\', cut_err(escape), plain)), cut_err(b'"'))
        .void()
        .parse_next(i)?;
    Ok(&i.state[start + 1..pos(i) - 1])
}

fn member<'a>(i: &mut In<'a>) -> ModalResult<(&'a str, Json<'a>)> {
    (string, preceded((ws, cut_err(b':').context(want(':')), ws), cut_err(value))).parse_next(i)
}

fn value<'a>(i: &mut In<'a>) -> ModalResult<Json<'a>> {
    terminated(
        dispatch! { peek(any);
            b'"' => string.map(Json::Str),
            b'-' | b'0'..=b'9' => number.map(Json::Num),
            b'[' => preceded(
                (b'[', ws),
                terminated(separated(0.., value, (b',', ws)), cut_err(b']').context(want(',')).context(want(']'))),
            ).map(Json::Array),
            b'{' => preceded(
                (b'{', ws),
                terminated(separated(0.., member, (b',', ws)), cut_err(b'}').context(want(',')).context(want('}'))),
            ).map(Json::Object),
            b'n' => "null".map(|_| Json::Null),
            b't' => "true".map(|_| Json::Bool(true)),
            b'f' => "false".map(|_| Json::Bool(false)),
            _ => fail,
        },
        ws,
    )
    .parse_next(i)
}

pub fn parse(text: &str) -> Result<Json<'_>, String> {
    preceded(ws, value).parse(In { input: text.as_bytes(), state: text }).map_err(|e| e.to_string())
}
