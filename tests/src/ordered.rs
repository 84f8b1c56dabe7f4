//! Ordered choice as a plain recursive interpreter, with no tables and no memory: the oracle for `backtrack`.

use std::collections::BTreeSet;

use gramlet_analysis::grammar::{Grammar, Production, Rule, Symbol, Terminal};

use crate::earley::Verdict;

/// Judges a text by a grammar that has no left recursion. A rejection is at the farthest place that was reached.
pub fn judge(grammar: &Grammar, text: &[Terminal]) -> Verdict {
    let mut interpreter =
        Interpreter { grammar, text, productions: Vec::new(), farthest: 0, expected: BTreeSet::new() };
    match interpreter.rule(grammar.entries[0], 0).and_then(|end| interpreter.take(Terminal::END, end)) {
        Some(_) => Verdict::Unique(interpreter.productions),
        None => Verdict::Rejected { position: interpreter.farthest, expected: interpreter.expected },
    }
}

struct Interpreter<'a> {
    grammar: &'a Grammar,
    text: &'a [Terminal],
    /// In post-order.
    productions: Vec<Production>,
    farthest: usize,
    expected: BTreeSet<Terminal>,
}

impl Interpreter<'_> {
    fn rule(&mut self, rule: Rule, start: usize) -> Option<usize> {
        let before = self.productions.len();
        self.grammar.rules[rule].productions.iter().find_map(|&production| {
            self.productions.truncate(before);
            let end =
                self.grammar.productions[production].symbols.iter().try_fold(start, |at, &symbol| match symbol {
                    Symbol::Terminal(terminal) => self.take(terminal, at),
                    Symbol::Rule(rule) => self.rule(rule, at),
                })?;
            self.productions.push(production);
            Some(end)
        })
    }

    fn take(&mut self, terminal: Terminal, at: usize) -> Option<usize> {
        if at > self.farthest {
            (self.farthest, self.expected) = (at, BTreeSet::new());
        }
        if at == self.farthest {
            self.expected.insert(terminal);
        }
        (*self.text.get(at).unwrap_or(&Terminal::END) == terminal).then_some(at + 1)
    }
}
