//! JSON. `padded` also skips white space that JSON does not allow, so this peer is slightly more lenient than the rest.

use chumsky::prelude::*;
use values::Json;

fn value<'a>(src: &'a str) -> impl Parser<'a, &'a [u8], Json<'a>> {
    recursive(move |value| {
        let text = move |r: SimpleSpan| &src[r.into_range()];
        let digits = any().filter(u8::is_ascii_digit).repeated().at_least(1);
        let number = just(b'-')
            .or_not()
            .then(just(b'0').ignored().or(digits))
            .then(just(b'.').then(digits).or_not())
            .then(one_of(b"eE").then(one_of(b"+-").or_not()).then(digits).or_not())
            .to_span()
            .map(move |r| values::float(text(r)));
        let escape = just(b'\\')
            .ignore_then(one_of(b"\"\\/bfnrt").ignored().or(just(b'u').ignore_then(text::digits(16).exactly(4))));
        let string = any()
            .filter(|&c: &u8| c >= b' ' && c != b'"' && c != b'\\')
            .ignored()
            .or(escape)
            .repeated()
            .to_span()
            .map(text)
            .delimited_by(just(b'"'), just(b'"'));
        let member = string.padded().then_ignore(just(b':')).then(value.clone());
        choice((
            string.map(Json::Str),
            number.map(Json::Num),
            value.separated_by(just(b',')).collect().padded().delimited_by(just(b'['), just(b']')).map(Json::Array),
            member.separated_by(just(b',')).collect().padded().delimited_by(just(b'{'), just(b'}')).map(Json::Object),
            just(b"null").map(|_| Json::Null),
            just(b"true").map(|_| Json::Bool(true)),
            just(b"false").map(|_| Json::Bool(false)),
        ))
        .padded()
    })
}

pub fn parse(text: &str) -> Result<Json<'_>, String> {
    value(text).parse(text.as_bytes()).into_result().map_err(|errors| errors[0].to_string())
}
