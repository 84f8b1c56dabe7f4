//! Arithmetic, evaluated from pest's pairs by its Pratt parser.

use pest::pratt_parser::{Assoc::Left, Op, PrattParser};
use pest::{Parser, iterators::Pair};
use std::sync::LazyLock;

#[derive(pest_derive::Parser)]
#[grammar = "arith.pest"]
struct Grammar;

static PRATT: LazyLock<PrattParser<Rule>> = LazyLock::new(|| {
    PrattParser::new()
        .op(Op::infix(Rule::add, Left) | Op::infix(Rule::sub, Left))
        .op(Op::infix(Rule::mul, Left) | Op::infix(Rule::div, Left))
        .op(Op::prefix(Rule::neg))
});

fn eval(pair: Pair<'_, Rule>) -> i64 {
    match pair.as_rule() {
        Rule::int => values::int(pair.as_str()),
        Rule::ident => pair.as_str().len() as i64,
        _ => PRATT
            .map_primary(eval)
            .map_prefix(|_, v| v.wrapping_neg())
            .map_infix(|l, op, r| match op.as_rule() {
                Rule::add => l.wrapping_add(r),
                Rule::sub => l.wrapping_sub(r),
                Rule::mul => l.wrapping_mul(r),
                _ => values::div(l, r),
            })
            .parse(pair.into_inner()),
    }
}

pub fn parse(text: &str) -> Result<Vec<i64>, String> {
    Ok(Grammar::parse(Rule::stmts, text)
        .map_err(|e| e.to_string())?
        .filter(|pair| pair.as_rule() == Rule::expr)
        .map(eval)
        .collect())
}
