//! Prints a tree of any depth as an S-expression.
//!
//! A derived `Debug` would recurse. Here a node describes only its own level, and the printer keeps the parts that
//! it has yet to print on the heap.

use std::fmt;

use super::arena::Spanned;

/// Deeper lines are indented no further, so that the output stays linear in the size of the tree.
const MAX_INDENT: usize = 40;

pub trait Outline {
    fn shape(&self) -> Shape<'_>;
}

pub enum Shape<'a> {
    /// Left out, along with the space before it.
    Absent,
    Atom(String),
    /// `(head a b)`
    Form(String, Vec<Shape<'a>>),
    /// A form with each part on a line of its own.
    Lines(&'static str, Vec<Shape<'a>>),
    /// `[a b]`
    Row(Vec<Shape<'a>>),
    /// A child, which is not looked at until its turn comes.
    Child(&'a dyn Outline),
}

impl<'a> Shape<'a> {
    pub fn form(head: impl ToString, parts: &[&'a dyn Outline]) -> Self {
        Shape::Form(head.to_string(), parts.iter().map(|&part| Shape::Child(part)).collect())
    }

    pub fn each<T: Outline>(items: &'a [T]) -> Vec<Self> {
        items.iter().map(|item| Shape::Child(item)).collect()
    }
}

/// What the printer has yet to write.
enum Step<'a> {
    Shape { shape: Shape<'a>, separator: &'static str, depth: usize },
    Close(char),
}

impl fmt::Display for dyn Outline + '_ {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut steps = vec![Step::Shape { shape: self.shape(), separator: "", depth: 0 }];
        while let Some(step) = steps.pop() {
            match step {
                Step::Close(bracket) => write!(out, "{bracket}")?,
                Step::Shape { shape, separator, depth } => {
                    let Some(opening) = unfold(shape, depth, &mut steps) else { continue };
                    let margin = if separator == "\n" { 2 * depth.min(MAX_INDENT) } else { 0 };
                    write!(out, "{separator}{:margin$}{opening}", "")?;
                }
            }
        }
        Ok(())
    }
}

/// Gives the text that opens a shape, and schedules the rest of it.
fn unfold<'a>(mut shape: Shape<'a>, depth: usize, steps: &mut Vec<Step<'a>>) -> Option<String> {
    let (opening, parts, [first, rest], close) = loop {
        match shape {
            Shape::Child(child) => shape = child.shape(),
            Shape::Absent => return None,
            Shape::Atom(text) => return Some(text),
            Shape::Form(head, parts) => break (format!("({head}"), parts, [" ", " "], ')'),
            Shape::Lines(head, parts) => break (format!("({head}"), parts, ["\n", "\n"], ')'),
            Shape::Row(parts) => break ("[".to_owned(), parts, ["", " "], ']'),
        }
    };
    let depth = depth + usize::from(rest == "\n");
    steps.push(Step::Close(close));
    for (index, shape) in parts.into_iter().enumerate().rev() {
        steps.push(Step::Shape { shape, separator: if index == 0 { first } else { rest }, depth });
    }
    Some(opening)
}

impl Outline for str {
    fn shape(&self) -> Shape<'_> {
        Shape::Atom(self.to_owned())
    }
}

/// A name, in a language of bytes.
impl Outline for [u8] {
    fn shape(&self) -> Shape<'_> {
        Shape::Atom(self.escape_ascii().to_string())
    }
}

impl<T: Outline> Outline for [T] {
    fn shape(&self) -> Shape<'_> {
        Shape::Row(Shape::each(self))
    }
}

impl<T: Outline> Outline for Option<T> {
    fn shape(&self) -> Shape<'_> {
        self.as_ref().map_or(Shape::Absent, T::shape)
    }
}

impl<A: Outline, B: Outline> Outline for (A, B) {
    fn shape(&self) -> Shape<'_> {
        Shape::Row(vec![Shape::Child(&self.0), Shape::Child(&self.1)])
    }
}

impl<T: Outline> Outline for Spanned<T> {
    fn shape(&self) -> Shape<'_> {
        self.kind.shape()
    }
}

impl<T: Outline + ?Sized> Outline for &T {
    fn shape(&self) -> Shape<'_> {
        T::shape(self)
    }
}
