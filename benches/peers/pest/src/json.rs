//! JSON, converted from pest's pairs.

use pest::Parser;
use pest::iterators::Pair;
use values::Json;

#[derive(pest_derive::Parser)]
#[grammar = "json.pest"]
struct Grammar;

fn build(pair: Pair<'_, Rule>) -> Json<'_> {
    match pair.as_rule() {
        Rule::string => Json::Str(values::unquote(pair.as_str())),
        Rule::number => Json::Num(values::float(pair.as_str())),
        Rule::array => Json::Array(pair.into_inner().map(build).collect()),
        Rule::object => {
            let mut it = pair.into_inner();
            let mut v = Vec::with_capacity(it.len() / 2);
            while let (Some(k), Some(x)) = (it.next(), it.next()) {
                v.push((values::unquote(k.as_str()), build(x)));
            }
            Json::Object(v)
        }
        Rule::null => Json::Null,
        Rule::yes => Json::Bool(true),
        Rule::no => Json::Bool(false),
        _ => unreachable!("the other rules are silent"),
    }
}

pub fn parse(text: &str) -> Result<Json<'_>, String> {
    Ok(build(Grammar::parse(Rule::doc, text).map_err(|e| e.to_string())?.next().expect("a document holds a value")))
}
