//! Runs a TINY program. What remains to be done is kept on the heap, so a tree of any depth can be walked.
//!
//! Values are 64-bit integers, a test is true unless it is 0, and a variable starts at 0.

use std::collections::HashMap;
use std::io::{self, BufRead, Write};

use gramlet::Span;

use super::tree::{Expr, Operator, Program, Statement};
use crate::common::arena::Node;

/// Why a program did not reach its end.
#[derive(Debug)]
pub enum Stop {
    Fault(Span, String),
    Output(io::Error),
}

/// `read` takes the next word of `input`, and `write` adds a line to `output`.
pub fn run(program: Program, input: impl BufRead, mut output: impl Write) -> Result<(), Stop> {
    let mut words = input.split(b'\n').map_while(Result::ok).flat_map(|line| {
        let line = String::from_utf8_lossy(&line);
        line.trim_start_matches('\u{FEFF}').split_whitespace().map(str::to_owned).collect::<Vec<String>>()
    });
    let mut variables = HashMap::new();
    let mut tasks: Vec<Task> = Task::run(program).collect();
    while let Some(task) = tasks.pop() {
        let statement = match task {
            Task::Run(statement) => statement,
            Task::Until(test, repeat) => {
                tasks.extend((evaluate(test, &variables)? == 0).then_some(Task::Run(repeat)));
                continue;
            }
        };
        match statement.kind {
            Statement::If { test, then, otherwise } => {
                let branch = if evaluate(test, &variables)? != 0 { Some(then) } else { otherwise };
                tasks.extend(branch.into_iter().flat_map(Task::run));
            }
            Statement::Repeat { body, test } => {
                tasks.push(Task::Until(test, statement));
                tasks.extend(Task::run(body));
            }
            Statement::Assign(name, value) => _ = variables.insert(name, evaluate(value, &variables)?),
            Statement::Read(name) => {
                // Whoever types the number should first see what has been written.
                output.flush().map_err(Stop::Output)?;
                variables.insert(name, integer(words.next()).map_err(|cause| Stop::Fault(statement.span, cause))?);
            }
            Statement::Write(value) => writeln!(output, "{}", evaluate(value, &variables)?).map_err(Stop::Output)?,
        }
    }
    Ok(())
}

enum Task<'a> {
    Run(Node<'a, Statement<'a>>),
    /// Runs a `repeat` again unless its test holds.
    Until(Node<'a, Expr<'a>>, Node<'a, Statement<'a>>),
}

impl<'a> Task<'a> {
    /// In the order of a stack: the first statement comes last.
    fn run(program: Program<'a>) -> impl Iterator<Item = Self> {
        program.0.iter().rev().copied().map(Task::Run)
    }
}

fn integer(word: Option<String>) -> Result<i64, String> {
    let word = word.ok_or("standard input has no number left to read")?;
    word.parse().map_err(|_| format!("read `{}`, which is not a 64-bit integer", word.escape_debug()))
}

fn evaluate(mut expr: Node<Expr>, variables: &HashMap<&str, i64>) -> Result<i64, Stop> {
    // The operations around `expr`: each with its span, its right operand and, once known, the value of its left.
    let mut open = Vec::new();
    loop {
        let mut value = match expr.kind {
            Expr::Number(value) => value,
            Expr::Variable(name) => variables.get(name).copied().unwrap_or(0),
            Expr::Binary(operator, left, right) => {
                open.push((operator, expr.span, right, None));
                expr = left;
                continue;
            }
        };
        while let Some(&(operator, span, _, Some(left))) = open.last() {
            value = apply(operator, left, value).map_err(|cause| Stop::Fault(span, cause.to_owned()))?;
            open.pop();
        }
        let Some((_, _, right, left)) = open.last_mut() else { return Ok(value) };
        *left = Some(value);
        expr = right;
    }
}

fn apply(operator: Operator, left: i64, right: i64) -> Result<i64, &'static str> {
    let result = match operator {
        Operator::Less => Some((left < right).into()),
        Operator::Equal => Some((left == right).into()),
        Operator::Add => left.checked_add(right),
        Operator::Subtract => left.checked_sub(right),
        Operator::Multiply => left.checked_mul(right),
        Operator::Divide if right == 0 => return Err("division by zero"),
        Operator::Divide => left.checked_div(right),
    };
    result.ok_or("the result does not fit in 64 bits")
}
