//! Parse trees, and what tells two trees of one text apart.

use std::ops::Range;

use crate::grammar::{Grammar, Production, Terminal};
use crate::ll::{self, Step};
use crate::vectors::CollectVec;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Tree {
    Token(Terminal),
    Node(Production, Vec<Tree>),
}

/// A node of a tree, and the tokens that it covers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Phrase {
    pub production: Production,
    pub tokens: Range<usize>,
}

impl Tree {
    pub fn text(&self) -> Vec<Terminal> {
        match self {
            Self::Token(terminal) => vec![*terminal],
            Self::Node(_, children) => children.iter().flat_map(Self::text).collect_vec(),
        }
    }

    /// The nodes in post-order, so the root is the last.
    pub fn phrases(&self) -> Vec<Phrase> {
        let mut phrases = Vec::new();
        self.add_phrases(0, &mut phrases);
        phrases
    }

    fn add_phrases(&self, start: usize, phrases: &mut Vec<Phrase>) -> usize {
        let Self::Node(production, children) = self else { return start + 1 };
        let end = children.iter().fold(start, |at, child| child.add_phrases(at, phrases));
        phrases.push(Phrase { production: *production, tokens: start..end });
        end
    }

    /// Turns the tree of a sentence in a rewritten grammar into the one that the parser would report.
    pub(super) fn as_written(&self, grammar: &Grammar, table: &ll::Table) -> Option<Self> {
        let mut stack = Vec::new();
        self.replay(grammar, table, &mut stack);
        stack.pop()
    }

    fn replay(&self, grammar: &Grammar, table: &ll::Table, stack: &mut Vec<Self>) {
        let Self::Node(production, children) = self else { return stack.push(self.clone()) };
        let goal = table.rewritten.productions[*production].rule.0;
        let branch = production.0 - table.rewritten.rules[goal].productions[0].0;
        let mut children = children.iter();
        for &step in &table.form.goals[goal].branches[branch].steps {
            if let Step::Reduce(reduced) = step {
                let handle = stack.split_off(stack.len() - grammar.productions[reduced].symbols.len());
                stack.push(Self::Node(reduced, handle));
            } else if let Some(child) = children.next() {
                child.replay(grammar, table, stack);
            }
        }
    }
}

/// The phrase that the first of two readings ends at the point where they part, if the second takes a token there.
pub fn parting([ends, goes_on]: &[Tree; 2]) -> Option<Phrase> {
    ends.phrases().into_iter().zip(goes_on.phrases()).find(|(ours, theirs)| ours != theirs).map(|(ours, _)| ours)
}

/// Descends two trees of one text for as long as they differ within a single child.
pub fn narrow(mut trees: [Tree; 2]) -> [Tree; 2] {
    while let [Tree::Node(left, ours), Tree::Node(right, theirs)] = &mut trees
        && left == right
        && let [only] = (0..ours.len()).filter(|&child| ours[child] != theirs[child]).collect_vec()[..]
    {
        trees = [ours.swap_remove(only), theirs.swap_remove(only)];
    }
    trees
}
