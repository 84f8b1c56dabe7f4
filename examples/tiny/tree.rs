//! The tree of a TINY program, and how it is printed.

use crate::common::arena::Node;
use crate::common::outline::{Outline, Shape};

#[derive(Clone, Copy)]
pub struct Program<'a>(pub &'a [Node<'a, Statement<'a>>]);

#[derive(Clone, Copy)]
pub enum Statement<'a> {
    If { test: Node<'a, Expr<'a>>, then: Program<'a>, otherwise: Option<Program<'a>> },
    Repeat { body: Program<'a>, test: Node<'a, Expr<'a>> },
    Assign(&'a str, Node<'a, Expr<'a>>),
    Read(&'a str),
    Write(Node<'a, Expr<'a>>),
}

#[derive(Clone, Copy)]
pub enum Expr<'a> {
    Number(i64),
    Variable(&'a str),
    Binary(Operator, Node<'a, Expr<'a>>, Node<'a, Expr<'a>>),
}

#[derive(Clone, Copy, Debug)]
pub enum Operator {
    Less,
    Equal,
    Add,
    Subtract,
    Multiply,
    Divide,
}

impl Outline for Program<'_> {
    fn shape(&self) -> Shape<'_> {
        Shape::Lines("program", Shape::each(self.0))
    }
}

impl Outline for Statement<'_> {
    fn shape(&self) -> Shape<'_> {
        match self {
            Statement::If { test, then, otherwise } => Shape::form("if", &[test, then, otherwise]),
            Statement::Repeat { body, test } => Shape::form("repeat", &[body, test]),
            Statement::Assign(name, value) => Shape::form("assign", &[name, value]),
            Statement::Read(name) => Shape::form("read", &[name]),
            Statement::Write(value) => Shape::form("write", &[value]),
        }
    }
}

impl Outline for Expr<'_> {
    fn shape(&self) -> Shape<'_> {
        match self {
            Expr::Number(value) => Shape::Atom(value.to_string()),
            Expr::Variable(name) => name.shape(),
            Expr::Binary(operator, left, right) => Shape::form(format!("{operator:?}"), &[left, right]),
        }
    }
}
