//! Arithmetic, with a fold for each level of precedence.

use chumsky::prelude::*;

fn statements<'a>() -> impl Parser<'a, &'a [u8], Vec<i64>> {
    let expr = recursive(|expr| {
        let atom = choice((
            text::digits(10).to_slice().map(|digits: &[u8]| values::int(digits)),
            text::ascii::ident().map(|name: &[u8]| name.len() as i64),
            expr.delimited_by(just(b'('), just(b')')),
        ))
        .padded();
        let factor = just(b'-').padded().repeated().foldr(atom, |_, v: i64| v.wrapping_neg());
        let term = factor.clone().foldl(one_of([b'*', b'/']).then(factor).repeated(), |l: i64, (op, r)| {
            if op == b'*' { l.wrapping_mul(r) } else { values::div(l, r) }
        });
        term.clone().foldl(one_of([b'+', b'-']).then(term).repeated(), |l: i64, (op, r)| {
            if op == b'+' { l.wrapping_add(r) } else { l.wrapping_sub(r) }
        })
    });
    expr.then_ignore(just(b';')).repeated().collect().padded()
}

pub fn parse(text: &str) -> Result<Vec<i64>, String> {
    statements().parse(text.as_bytes()).into_result().map_err(|errors| errors[0].to_string())
}
