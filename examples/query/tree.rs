//! The tree of a query, and how it is printed. Keywords and unquoted names are printed in lower case.

use crate::common::arena::Node;
use crate::common::outline::{Outline, Shape};

pub type Expr<'a> = Node<'a, Expression<'a>>;

/// As written, with its quotes if it has any.
#[derive(Clone, Copy)]
pub struct Name<'a>(pub &'a str);

#[derive(Clone, Copy)]
pub struct Select<'a> {
    pub distinct: bool,
    pub columns: &'a [Column<'a>],
    pub from: Option<&'a [Node<'a, Table<'a>>]>,
    pub filter: Option<Expr<'a>>,
    pub group: Option<&'a [Expr<'a>]>,
    pub having: Option<Expr<'a>>,
    pub order: Option<&'a [Ordering<'a>]>,
    pub limit: Option<Expr<'a>>,
    pub offset: Option<Expr<'a>>,
}

#[derive(Clone, Copy)]
pub enum Column<'a> {
    /// `*` or `table.*`
    All(Option<Name<'a>>),
    Value(Expr<'a>, Option<Name<'a>>),
}

#[derive(Clone, Copy)]
pub enum Table<'a> {
    Named(Name<'a>, Option<Name<'a>>),
    Derived(Node<'a, Select<'a>>, Name<'a>),
    Join { left: Node<'a, Table<'a>>, right: Node<'a, Table<'a>>, on: Expr<'a>, outer: bool },
}

#[derive(Clone, Copy)]
pub struct Ordering<'a> {
    pub key: Expr<'a>,
    pub descending: bool,
    pub nulls_first: Option<bool>,
}

/// Literals and operators are kept as written.
#[derive(Clone, Copy)]
pub enum Expression<'a> {
    /// A number or a string.
    Literal(&'a str),
    /// `null`, `true` or `false`.
    Constant(&'a str),
    Column(Option<Name<'a>>, Name<'a>),
    /// The arguments are `None` in `count(*)`.
    Call(Name<'a>, Option<&'a [Expr<'a>]>),
    Query(Node<'a, Select<'a>>),
    Unary(&'a str, Expr<'a>),
    Binary(&'a str, Expr<'a>, Expr<'a>),
    IsNull(Expr<'a>),
    Between(Expr<'a>, Expr<'a>, Expr<'a>),
    In(Expr<'a>, &'a [Expr<'a>]),
    InQuery(Expr<'a>, Node<'a, Select<'a>>),
}

impl Outline for Name<'_> {
    fn shape(&self) -> Shape<'_> {
        Shape::Atom(if self.0.starts_with('"') { self.0.to_owned() } else { self.0.to_lowercase() })
    }
}

impl Outline for Select<'_> {
    fn shape(&self) -> Shape<'_> {
        fn clause<'a>(head: &str, part: &'a Option<impl Outline>) -> Shape<'a> {
            part.as_ref().map_or(Shape::Absent, |part| Shape::form(head, &[part]))
        }
        let clauses = vec![
            Shape::form("columns", &[&self.columns]),
            clause("from", &self.from),
            clause("where", &self.filter),
            clause("group-by", &self.group),
            clause("having", &self.having),
            clause("order-by", &self.order),
            clause("limit", &self.limit),
            clause("offset", &self.offset),
        ];
        Shape::Lines(if self.distinct { "select-distinct" } else { "select" }, clauses)
    }
}

impl Outline for Column<'_> {
    fn shape(&self) -> Shape<'_> {
        match self {
            Column::All(table) => Shape::form("all", &[table]),
            Column::Value(value, None) => Shape::Child(value),
            Column::Value(value, alias) => Shape::form("as", &[value, alias]),
        }
    }
}

impl Outline for Table<'_> {
    fn shape(&self) -> Shape<'_> {
        match self {
            Table::Named(name, None) => name.shape(),
            Table::Named(name, alias) => Shape::form("as", &[name, alias]),
            Table::Derived(query, alias) => Shape::form("as", &[query, alias]),
            Table::Join { left, right, on, outer } => {
                Shape::form(if *outer { "left-join" } else { "join" }, &[left, right, on])
            }
        }
    }
}

impl Outline for Ordering<'_> {
    fn shape(&self) -> Shape<'_> {
        let nulls: &dyn Outline = match self.nulls_first {
            Some(true) => &"nulls-first",
            Some(false) => &"nulls-last",
            None => &None::<&str>,
        };
        Shape::form(if self.descending { "desc" } else { "asc" }, &[&self.key, nulls])
    }
}

impl Outline for Expression<'_> {
    fn shape(&self) -> Shape<'_> {
        match self {
            Expression::Literal(text) => text.shape(),
            Expression::Constant(word) => Shape::Atom(word.to_lowercase()),
            Expression::Column(None, column) => column.shape(),
            Expression::Column(table, column) => Shape::form(".", &[table, column]),
            Expression::Call(function, None) => Shape::form("call", &[function, &"*"]),
            Expression::Call(function, arguments) => Shape::form("call", &[function, arguments]),
            Expression::Query(query) => Shape::Child(query),
            Expression::Unary(operator, operand) => Shape::form(operator.to_lowercase(), &[operand]),
            Expression::Binary(operator, left, right) => Shape::form(operator.to_lowercase(), &[left, right]),
            Expression::IsNull(value) => Shape::form("is-null", &[value]),
            Expression::Between(value, low, high) => Shape::form("between", &[value, low, high]),
            Expression::In(value, options) => Shape::form("in", &[value, options]),
            Expression::InQuery(value, query) => Shape::form("in", &[value, query]),
        }
    }
}
