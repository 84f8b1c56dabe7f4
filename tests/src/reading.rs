//! What a parser makes of a row of tokens, in a form in which parsers and oracles can be compared.

use std::collections::BTreeSet;

use gramlet::{Error, ErrorKind, Node, NodeKind, Syntax};
use gramlet_analysis::grammar::{Grammar, Production, Symbol, Terminal};

use crate::earley::Verdict;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reading {
    /// The tree, as `S("a" A())`.
    Accepted(String),
    /// The number of tokens before the error, and the names of those that were expected.
    Rejected(usize, BTreeSet<String>),
    Ambiguous,
}

impl Reading {
    /// What an oracle's verdict comes to.
    pub fn of_verdict(grammar: &Grammar, verdict: Verdict) -> Self {
        match verdict {
            Verdict::Unique(productions) => Self::Accepted(shape_of_derivation(grammar, &productions)),
            Verdict::Ambiguous => Self::Ambiguous,
            Verdict::Rejected { position, expected } => {
                let tokens = expected.into_iter().filter(|&terminal| terminal != Terminal::ERROR);
                Self::Rejected(position, tokens.map(|terminal| grammar.terminals[terminal].name.clone()).collect())
            }
        }
    }

    /// Reads a text that has spaces between its tokens, without paying for recovery.
    pub fn of_parser(syntax: Syntax, text: &str) -> Self {
        match syntax.expected(text) {
            Ok(next) if next.iter().any(|terminal| terminal.name() == "$") => {
                let tree = syntax.tree(text);
                tree.errors().first().map_or_else(|| Self::Accepted(shape(tree.root())), |it| Self::of_error(it, text))
            }
            Ok(next) => Self::Rejected(text.split_whitespace().count(), names(&next)),
            Err(error) => Self::of_error(&error, text),
        }
    }

    pub fn of_error(error: &Error, text: &str) -> Self {
        if error.kind() == ErrorKind::Ambiguous {
            return Self::Ambiguous;
        }
        let before = text[..error.span().start].split_whitespace().count();
        let at_end = before == text.split_whitespace().count();
        assert_eq!(
            error.kind(),
            if at_end && !error.expected().is_empty() { ErrorKind::UnexpectedEnd } else { ErrorKind::UnexpectedToken },
            "{text}"
        );
        Self::Rejected(before, names(error.expected()))
    }
}

fn names(terminals: &[gramlet::Terminal]) -> BTreeSet<String> {
    terminals.iter().map(|terminal| terminal.name().to_owned()).collect()
}

fn shape(node: Node<'_>) -> String {
    let children: Vec<String> = node.children().filter(|child| child.kind() != NodeKind::Skip).map(shape).collect();
    if node.kind() == NodeKind::Rule { format!("{}({})", node.name(), children.join(" ")) } else { node.name().into() }
}

fn shape_of_derivation(grammar: &Grammar, post_order: &[Production]) -> String {
    let mut finished = Vec::new();
    for production in post_order.iter().map(|&production| &grammar.productions[production]) {
        let child = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(_) => grammar.name(symbol).to_owned(),
            Symbol::Rule(_) => finished.pop().expect("a child"),
        };
        let mut children: Vec<String> = production.symbols.iter().rev().map(child).collect();
        children.reverse();
        finished.push(format!("{}({})", grammar.rules[production.rule].name, children.join(" ")));
    }
    finished.concat()
}
