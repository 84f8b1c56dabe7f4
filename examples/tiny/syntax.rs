//! TINY's grammar, with a rule for each level of precedence, as a predictive parser needs.

use gramlet::Span;

use super::grammar;
use super::tree::{Expr, Operator, Program, Statement};
use crate::common::arena::{Arena, Node};

grammar! {
    /// A TINY program.
    #[algorithm(ll1)]
    pub grammar Tiny(arena: &'input Arena);

    skip r"\s+";
    skip r"\{[^}]*\}";
    #[label("a name")]
    token ID = r"\p{XID_Start}\p{XID_Continue}*";
    #[label("a number")]
    #[placeholder(0)]
    token NUMBER: i64 = r"[0-9]+" => |text| text.parse().map_err(|_| "the number is too large")?;

    pub rule program -> Program<'input> {
        statements:sep1<statement, ";"> => Program(arena.list(statements)),
    }

    #[label("a statement")]
    rule statement -> Node<'input, Statement<'input>> {
        @span "if" test:test "then" then:program otherwise:("else" program)? "end"
            => arena.node(span, Statement::If { test, then, otherwise }),
        @span "repeat" body:program "until" test:test => arena.node(span, Statement::Repeat { body, test }),
        @span name:ID ":=" value:test => arena.node(span, Statement::Assign(name, value)),
        @span "read" name:ID => arena.node(span, Statement::Read(name)),
        @span "write" value:test => arena.node(span, Statement::Write(value)),
    }

    rule test -> Node<'input, Expr<'input>> { first:sum rest:(comparison sum)* => fold(arena, first, rest) }
    rule sum -> Node<'input, Expr<'input>> { first:term rest:(addition term)* => fold(arena, first, rest) }
    rule term -> Node<'input, Expr<'input>> { first:factor rest:(product factor)* => fold(arena, first, rest) }

    #[label("an expression")]
    rule factor -> Node<'input, Expr<'input>> {
        @span "(" inner:test ")" => arena.node(span, inner.kind),
        @span value:NUMBER => arena.node(span, Expr::Number(value)),
        @span name:ID => arena.node(span, Expr::Variable(name)),
    }

    rule comparison -> Operator { "<" => Operator::Less, "=" => Operator::Equal }
    rule addition -> Operator { "+" => Operator::Add, "-" => Operator::Subtract }
    rule product -> Operator { "*" => Operator::Multiply, "/" => Operator::Divide }
}

/// Groups a row of operands to the left.
fn fold<'a>(arena: &'a Arena, first: Node<'a, Expr>, rest: Vec<(Operator, Node<'a, Expr>)>) -> Node<'a, Expr<'a>> {
    rest.into_iter().fold(first, |left, (operator, right)| {
        arena.node(Span { start: left.span.start, end: right.span.end }, Expr::Binary(operator, left, right))
    })
}
