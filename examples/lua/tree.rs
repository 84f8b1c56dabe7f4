//! The tree of a Lua chunk. It lives in an arena, and borrows its names and literals from the text.

use super::lexical::{Numeral, Str};
use crate::common::arena::Node;

pub type Name<'a> = Node<'a, &'a [u8]>;
pub type Exp<'a> = Node<'a, Expression<'a>>;

/// Only the last statement can be a `return`.
#[derive(Clone, Copy)]
pub struct Block<'a>(pub &'a [Node<'a, Statement<'a>>]);

#[derive(Clone, Copy)]
pub enum Statement<'a> {
    Empty,
    Assign { vars: &'a [Exp<'a>], values: &'a [Exp<'a>] },
    Call(Exp<'a>),
    Label(Name<'a>),
    Break,
    Goto(Name<'a>),
    Do(Block<'a>),
    While { test: Exp<'a>, body: Block<'a> },
    Repeat { body: Block<'a>, test: Exp<'a> },
    If { test: Exp<'a>, then: Block<'a>, elseifs: &'a [(Exp<'a>, Block<'a>)], otherwise: Option<Block<'a>> },
    For { name: Name<'a>, first: Exp<'a>, last: Exp<'a>, step: Option<Exp<'a>>, body: Block<'a> },
    ForIn { names: &'a [Name<'a>], values: &'a [Exp<'a>], body: Block<'a> },
    Function { name: FuncName<'a>, body: Node<'a, Body<'a>> },
    LocalFunction { name: Name<'a>, body: Node<'a, Body<'a>> },
    Local { names: &'a [(Name<'a>, Option<Attribute<'a>>)], values: &'a [Exp<'a>] },
    Return(&'a [Exp<'a>]),
}

/// The `const` of `local x <const>`.
pub type Attribute<'a> = Name<'a>;

/// `a.b.c:method`
#[derive(Clone, Copy)]
pub struct FuncName<'a> {
    pub path: &'a [Name<'a>],
    pub method: Option<Name<'a>>,
}

#[derive(Clone, Copy)]
pub struct Body<'a> {
    pub parameters: &'a [Name<'a>],
    pub vararg: bool,
    pub block: Block<'a>,
}

#[derive(Clone, Copy)]
pub enum Expression<'a> {
    Nil,
    Boolean(bool),
    Numeral(Numeral<'a>),
    String(Str<'a>),
    Vararg,
    Function(Node<'a, Body<'a>>),
    Name(&'a [u8]),
    Index(Exp<'a>, Exp<'a>),
    Member(Exp<'a>, Name<'a>),
    Call {
        callee: Exp<'a>,
        method: Option<Name<'a>>,
        args: &'a [Exp<'a>],
    },
    /// Kept, because `(f())` has one value where `f()` may have many.
    Parenthesized(Exp<'a>),
    Table(&'a [Node<'a, Field<'a>>]),
    Binary(Binary, Exp<'a>, Exp<'a>),
    Unary(Unary, Exp<'a>),
}

#[derive(Clone, Copy)]
pub enum Field<'a> {
    Keyed(Exp<'a>, Exp<'a>),
    Named(Name<'a>, Exp<'a>),
    Positional(Exp<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    Add,
    Sub,
    Mul,
    Div,
    FloorDiv,
    Pow,
    Mod,
    BitAnd,
    BitXor,
    BitOr,
    Shr,
    Shl,
    Concat,
    Lt,
    Le,
    Gt,
    Ge,
    Eq,
    Ne,
    And,
    Or,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    Neg,
    Not,
    Len,
    BitNot,
}
