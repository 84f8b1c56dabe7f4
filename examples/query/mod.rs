//! A part of SQL's `SELECT`. Keywords match in any case, and those that SQL does not reserve may also be names.

pub mod tree;

use gramlet::{LexError, grammar};

use crate::common::arena::{Arena, Node};
use tree::{Column, Expr, Expression, Name, Ordering, Select, Table};

grammar! {
    /// Queries, separated by semicolons.
    #[ignore_case]
    pub grammar Query(arena: &'input Arena);

    skip r"\s+";
    skip r"--[^\r\n]*";
    #[extend(comment)]
    skip r"/\*";
    #[label("a name")]
    token WORD = r"[_\p{XID_Start}]\p{XID_Continue}*";
    #[label("a name")]
    token QUOTED = r#""([^"]|"")+""#;
    #[label("a number")]
    token NUMBER = r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?";
    #[label("a string")]
    token STRING = r"'([^']|'')*'";

    left "or";
    left "and";
    right "not";
    left "||";
    left "+" "-";
    left "*" "/" "%";
    right SIGN;

    pub rule script -> Vec<Node<'input, Select<'input>>> { sep_trailing<select, ";"> }

    rule select -> Node<'input, Select<'input>> {
        @span "select" distinct:"distinct"? columns:list<column>
        from:("from" list<table>)?
        filter:("where" expr)?
        group:("group" "by" list<expr>)?
        having:("having" expr)?
        order:("order" "by" list<ordering>)?
        limit:("limit" expr ("offset" expr)?)? => {
            let (limit, offset): (Option<Expr>, Option<Expr>) = limit.map_or((None, None), |it| (Some(it.0), it.1));
            let distinct: bool = distinct.is_some();
            arena.node(span, Select { distinct, columns, from, filter, group, having, order, limit, offset })
        }
    }

    rule column -> Column<'input> {
        table:(name ".")? "*" => Column::All(table),
        value:expr alias:alias? => Column::Value(value, alias),
    }

    rule table -> Node<'input, Table<'input>> {
        source,
        @span left:table outer:join right:source "on" on:expr
            => arena.node(span, Table::Join { left, right, on, outer }),
    }

    rule join -> bool { "inner"? "join" => false, "left" "outer"? "join" => true }

    rule source -> Node<'input, Table<'input>> {
        @span name:name alias:alias? => arena.node(span, Table::Named(name, alias)),
        @span "(" query:select ")" alias:alias => arena.node(span, Table::Derived(query, alias)),
    }

    rule alias -> Name<'input> { "as"? name:name => name }

    rule ordering -> Ordering<'input> {
        key:expr descending:direction nulls_first:("nulls" place)? => Ordering { key, descending, nulls_first },
    }

    rule direction -> bool { "asc"? => false, "desc" => true }
    rule place -> bool { "first" => true, "last" => false }

    #[label("an expression")]
    rule expr -> Expr<'input> {
        @span l:expr op:("or" | "and") r:expr => arena.node(span, Expression::Binary(op, l, r)),
        @span op:"not" e:expr => arena.node(span, Expression::Unary(op, e)),
        @span l:value op:comparison r:value => arena.node(span, Expression::Binary(op, l, r)),
        @span e:value "is" not:"not"? "null" => negate(arena, not, arena.node(span, Expression::IsNull(e))),
        @span e:value not:"not"? op:"like" pattern:value
            => negate(arena, not, arena.node(span, Expression::Binary(op, e, pattern))),
        @span e:value not:"not"? "between" low:value "and" high:value
            => negate(arena, not, arena.node(span, Expression::Between(e, low, high))),
        @span e:value not:"not"? "in" "(" options:list<expr> ")"
            => negate(arena, not, arena.node(span, Expression::In(e, options))),
        @span e:value not:"not"? "in" "(" query:select ")"
            => negate(arena, not, arena.node(span, Expression::InQuery(e, query))),
        value,
    }

    #[label("an expression")]
    rule value -> Expr<'input> {
        @span l:value op:operator r:value => arena.node(span, Expression::Binary(op, l, r)),
        #[prec(SIGN)] @span op:("+" | "-") e:value => arena.node(span, Expression::Unary(op, e)),
        @span text:(NUMBER | STRING) => arena.node(span, Expression::Literal(text)),
        @span word:("null" | "true" | "false") => arena.node(span, Expression::Constant(word)),
        @span table:(name ".")? column:name => arena.node(span, Expression::Column(table, column)),
        @span function:name "(" "*" ")" => arena.node(span, Expression::Call(function, None)),
        @span function:name "(" arguments:sep<expr, ","> ")"
            => arena.node(span, Expression::Call(function, Some(arena.list(arguments)))),
        @span "(" query:select ")" => arena.node(span, Expression::Query(query)),
        "(" expr ")",
    }

    #[label("a comparison")]
    rule comparison -> &'input str { "=", "<>", "!=", "<", "<=", ">", ">=" }

    // Inlined, so that each operator has its own precedence.
    #[inline]
    #[label("an operator")]
    rule operator -> &'input str { "||", "+", "-", "*", "/", "%" }

    /// A keyword may be a name wherever the two cannot be confused, and the tables prove that they cannot.
    #[label("a name")]
    rule name -> Name<'input> {
        text:(WORD | QUOTED | "asc" | "by" | "desc" | "first" | "last" | "nulls" | "offset") => Name(text),
    }

    rule list<X> -> &'input [X] { items:sep1<X, ","> => arena.list(items) }
}

/// Reads `a not in b` as `not (a in b)`.
fn negate<'a>(arena: &'a Arena, not: Option<&'a str>, test: Expr<'a>) -> Expr<'a> {
    not.map_or(test, |not| arena.node(test.span, Expression::Unary(not, test)))
}

/// A pattern could match a whole comment, but would read one that is never closed as `/` and `*`.
fn comment(_: &str, rest: &str) -> Result<usize, LexError> {
    rest.find("*/").map(|at| at + 2).ok_or_else(|| LexError::unfinished("this comment has no closing `*/`"))
}
