//! A lossless syntax tree. It is stored flat, in pre-order, so that nothing done to it recurses.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;

use crate::error::Error;
use crate::text::{Input, Quoted, Span};

/// `Display` indents no deeper than this, so that its output stays linear in the size of the tree.
const DEEPEST_INDENT: usize = 100;

/// What a [`Node`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NodeKind {
    /// One of the grammar's rules.
    Rule,
    /// A token.
    Token,
    /// Text that a `skip` dropped, or a byte-order mark. Its name is `skip`.
    Skip,
    /// Text that recovery passed over. Its name is `error`.
    Error,
    /// A token that recovery inserted. It has no text.
    Missing,
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub kind: NodeKind,
    pub name: &'static str,
    pub span: Span,
    /// How many entries its subtree has, itself included.
    pub size: usize,
}

/// All of a text, arranged by the grammar's rules. It owns a copy of the text, and `Display` draws it.
///
/// ```
/// # gramlet::grammar! { grammar Sum; skip r"\s+"; token NUM = r"[0-9]+"; pub rule sum { sum "+" NUM, NUM } }
/// let tree = Sum::SYNTAX.tree("1 + 2 ");
/// assert_eq!(tree.leaves().map(|leaf| leaf.text()).collect::<String>(), "1 + 2 ");
/// let names: Vec<&str> = tree.root().children().map(|child| child.name()).collect();
/// assert_eq!(names, ["sum", "skip", r#""+""#, "skip", "NUM", "skip"]);
/// ```
pub struct Tree<I: ?Sized = str> {
    pub(super) text: Box<I>,
    pub(super) entries: Vec<Entry>,
    pub(super) errors: Vec<Error>,
}

impl<I: Input + ?Sized> Tree<I> {
    /// The node of the start rule. It spans the whole text.
    pub fn root(&self) -> Node<'_, I> {
        Node { tree: self, index: 0 }
    }

    /// The syntax errors.
    pub fn errors(&self) -> &[Error] {
        &self.errors
    }

    /// Every node that is not a rule, in order. Their texts join to the input.
    pub fn leaves(&self) -> impl Iterator<Item = Node<'_, I>> {
        (0..self.entries.len()).map(|index| Node { tree: self, index }).filter(|node| node.kind() != NodeKind::Rule)
    }
}

impl<I: Input + ?Sized> fmt::Display for Tree<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut ends = Vec::new();
        for (index, entry) in self.entries.iter().enumerate() {
            while ends.pop_if(|end| *end <= index).is_some() {}
            writeln!(
                out,
                "{:indent$}{:?}",
                "",
                Node { tree: self, index },
                indent = 2 * ends.len().min(DEEPEST_INDENT)
            )?;
            ends.push(index + entry.size);
        }
        Ok(())
    }
}

impl<I: Input + ?Sized> fmt::Debug for Tree<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

/// A place in a [`Tree`].
pub struct Node<'tree, I: ?Sized = str> {
    tree: &'tree Tree<I>,
    index: usize,
}

impl<'tree, I: Input + ?Sized> Node<'tree, I> {
    fn entry(&self) -> &'tree Entry {
        &self.tree.entries[self.index]
    }

    /// What it stands for.
    pub fn kind(&self) -> NodeKind {
        self.entry().kind
    }

    /// A rule's name, a token as the grammar spells it, a skip's name or else `skip`, or `error`.
    pub fn name(&self) -> &'static str {
        self.entry().name
    }

    /// From its first token to its last.
    pub fn span(&self) -> Span {
        self.entry().span
    }

    /// The text of its span.
    pub fn text(&self) -> &'tree I {
        self.tree.text.part(self.span())
    }

    /// The nodes just below it, in order.
    pub fn children(&self) -> impl Iterator<Item = Node<'tree, I>> + use<'tree, I> {
        let tree = self.tree;
        let end = self.index + self.entry().size;
        let within = move |index: usize| (index < end).then_some(Node { tree, index });
        core::iter::successors(within(self.index + 1), move |child| within(child.index + child.entry().size))
    }
}

impl<I: ?Sized> Clone for Node<'_, I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<I: ?Sized> Copy for Node<'_, I> {}

impl<I: Input + ?Sized> fmt::Debug for Node<'_, I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} {:?}", self.name(), self.span().range())?;
        match self.kind() {
            NodeKind::Rule => Ok(()),
            NodeKind::Missing => out.write_str(" missing"),
            _ => write!(out, " {}", Quoted::clipped(self.text().as_text().bytes()).in_backticks()),
        }
    }
}
