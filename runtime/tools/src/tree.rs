//! A lossless syntax tree.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use gramlet_core::error::Error;
use gramlet_core::text::{Input, Quoted, Span};

use super::entries::{Entry, Label};
use super::language::Language;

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
    pub(super) language: Language,
    pub(super) text: Box<I>,
    pub(super) entries: Vec<Entry>,
    pub(super) errors: Vec<Error>,
}

impl<I: Input + ?Sized> Tree<I> {
    /// The node of the start rule. It spans the whole text.
    pub fn root(&self) -> Node<'_, I> {
        Node { tree: self, index: self.entries.len() - 1 }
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
        let mut pending = alloc::vec![(self.root(), 0)];
        while let Some((node, depth)) = pending.pop() {
            writeln!(out, "{:indent$}{node:?}", "", indent = 2 * depth.min(DEEPEST_INDENT))?;
            pending.extend(node.children_backwards().map(|child| (child, depth + 1)));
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
    fn entry(&self) -> Entry {
        self.tree.entries[self.index]
    }

    /// The entry just before its subtree, if there is one.
    fn before(&self) -> Option<Self> {
        Some(Self { index: self.index.checked_sub(self.entry().size())?, ..*self })
    }

    fn children_backwards(&self) -> impl Iterator<Item = Self> + use<'tree, I> {
        let first = self.index + 1 - self.entry().size();
        let last = self.index.checked_sub(1).map(|index| Self { index, ..*self });
        core::iter::successors(last, Self::before).take_while(move |child| child.index >= first)
    }

    /// What it stands for.
    pub fn kind(&self) -> NodeKind {
        match self.entry().label() {
            Label::Rule(_) => NodeKind::Rule,
            Label::Token(_) => NodeKind::Token,
            Label::Missing(_) => NodeKind::Missing,
            Label::Skip(_) => NodeKind::Skip,
            Label::Dropped | Label::Caught => NodeKind::Error,
        }
    }

    /// A rule's name, a token as the grammar spells it, a skip's name or else `skip`, or `error`.
    pub fn name(&self) -> &'static str {
        let Language { tables, outline, .. } = self.tree.language;
        match self.entry().label() {
            Label::Rule(rule) => outline.rules[rule].bare_name(),
            Label::Token(terminal) | Label::Missing(terminal) => tables.terminal(terminal).name,
            Label::Skip(lexeme) => lexeme.and_then(|it| tables.lexer.as_ref()?.lexemes[it].name).unwrap_or("skip"),
            Label::Dropped | Label::Caught => "error",
        }
    }

    /// From its first token to its last.
    pub fn span(&self) -> Span {
        Span { start: self.before().map_or(0, |before| before.entry().end), end: self.entry().end }
    }

    /// The text of its span.
    pub fn text(&self) -> &'tree I {
        self.tree.text.part(self.span())
    }

    /// The nodes just below it, in order.
    pub fn children(&self) -> impl Iterator<Item = Node<'tree, I>> + use<'tree, I> {
        self.children_backwards().collect::<Vec<Self>>().into_iter().rev()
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
            _ => {
                let mut text = String::from(" ");
                Quoted::clipped(self.text().as_text().bytes()).write_in_backticks(&mut text);
                out.write_str(&text)
            }
        }
    }
}
