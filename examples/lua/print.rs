//! How each node of the tree is printed. Literals show their values, not their spellings.

use super::lexical::Number;
use super::tree::{Block, Body, Expression, Field, FuncName, Statement};
use crate::common::outline::{Outline, Shape};

impl Outline for Block<'_> {
    fn shape(&self) -> Shape<'_> {
        Shape::Lines("block", Shape::each(self.0))
    }
}

impl Outline for Statement<'_> {
    fn shape(&self) -> Shape<'_> {
        match self {
            Statement::Empty => Shape::form("empty", &[]),
            Statement::Assign { vars, values } => Shape::form("assign", &[vars, values]),
            Statement::Call(call) => call.shape(),
            Statement::Label(name) => Shape::form("label", &[name]),
            Statement::Break => Shape::form("break", &[]),
            Statement::Goto(name) => Shape::form("goto", &[name]),
            Statement::Do(body) => Shape::form("do", &[body]),
            Statement::While { test, body } => Shape::form("while", &[test, body]),
            Statement::Repeat { body, test } => Shape::form("repeat", &[body, test]),
            Statement::If { test, then, elseifs, otherwise } => {
                let mut parts: Vec<&dyn Outline> = vec![test, then];
                parts.extend(elseifs.iter().flat_map::<[&dyn Outline; 2], _>(|(test, then)| [test, then]));
                parts.push(otherwise);
                Shape::form("if", &parts)
            }
            Statement::For { name, first, last, step, body } => Shape::form("for", &[name, first, last, step, body]),
            Statement::ForIn { names, values, body } => Shape::form("for-in", &[names, values, body]),
            Statement::Function { name, body } => Shape::form("define", &[name, body]),
            Statement::LocalFunction { name, body } => Shape::form("define-local", &[name, body]),
            Statement::Local { names, values } => {
                let names = names.iter().map(|declared| match declared {
                    (name, None) => name.shape(),
                    attributed => attributed.shape(),
                });
                Shape::Form("local".to_owned(), vec![Shape::Row(names.collect()), values.shape()])
            }
            Statement::Return(values) => Shape::form("return", &[values]),
        }
    }
}

impl Outline for FuncName<'_> {
    fn shape(&self) -> Shape<'_> {
        match &self.method {
            Some(method) => Shape::form("method", &[&self.path, method]),
            None => self.path.shape(),
        }
    }
}

impl Outline for Body<'_> {
    fn shape(&self) -> Shape<'_> {
        let mut parameters = Shape::each(self.parameters);
        parameters.extend(self.vararg.then(|| "...".shape()));
        Shape::Form("function".to_owned(), vec![Shape::Row(parameters), self.block.shape()])
    }
}

impl Outline for Expression<'_> {
    fn shape(&self) -> Shape<'_> {
        match self {
            Expression::Nil => "nil".shape(),
            Expression::Boolean(truth) => Shape::Atom(truth.to_string()),
            Expression::Numeral(numeral) => Shape::Atom(match numeral.value() {
                Number::Integer(value) => value.to_string(),
                Number::Float(value) => format!("{value:?}"),
            }),
            Expression::String(string) => Shape::Atom(format!("\"{}\"", string.value().escape_ascii())),
            Expression::Vararg => "...".shape(),
            Expression::Function(body) => body.shape(),
            Expression::Name(name) => name.shape(),
            Expression::Index(table, key) => Shape::form("index", &[table, key]),
            Expression::Member(table, name) => Shape::form("member", &[table, name]),
            Expression::Call { callee, method: None, args } => Shape::form("call", &[callee, args]),
            Expression::Call { callee, method, args } => Shape::form("call-method", &[callee, method, args]),
            Expression::Parenthesized(inner) => Shape::form("parens", &[inner]),
            Expression::Table(fields) => Shape::form("table", &[fields]),
            Expression::Binary(operator, left, right) => Shape::form(format!("{operator:?}"), &[left, right]),
            Expression::Unary(operator, operand) => Shape::form(format!("{operator:?}"), &[operand]),
        }
    }
}

impl Outline for Field<'_> {
    fn shape(&self) -> Shape<'_> {
        match self {
            Field::Keyed(key, value) => Shape::form("keyed", &[key, value]),
            Field::Named(name, value) => Shape::form("named", &[name, value]),
            Field::Positional(value) => Shape::Child(value),
        }
    }
}
