//! A grammar whose symbols are still names: what the readers and the random generators produce.

use std::collections::HashMap;

use gramlet_analysis::grammar::{Grammar, Rule, RuleKind, Symbol, Terminal};
use gramlet_analysis::precedence::{Associativity, Precedence};

/// A name is a rule if some production has it on the left, `error` is the built-in, and any other is a terminal.
#[derive(Clone, Debug, Default)]
pub struct Draft {
    /// From loosest to tightest.
    pub levels: Vec<(Associativity, Vec<String>)>,
    pub greedy: Vec<String>,
    /// The first production's rule, if there are none.
    pub entries: Vec<String>,
    pub productions: Vec<Line>,
}

/// One production.
#[derive(Clone, Debug)]
pub struct Line {
    pub rule: String,
    pub symbols: Vec<String>,
    /// The name after `%prec`.
    pub precedence: Option<String>,
}

impl Draft {
    /// Adds a production from its words, which may end in `%prec NAME`. `ε` stands for nothing.
    pub fn add(&mut self, rule: &str, side: &str) {
        let (symbols, precedence) = side.split_once("%prec").map_or((side, None), |(row, name)| (row, Some(name)));
        self.productions.push(Line {
            rule: rule.to_owned(),
            symbols: symbols.split_whitespace().filter(|&word| word != "ε").map(str::to_owned).collect(),
            precedence: precedence.map(|name| name.trim().to_owned()),
        });
    }

    /// Takes a `left`, `right`, `nonassoc`, `greedy` or `start` line.
    pub fn declare(&mut self, line: &str) {
        let mut words = line.split_whitespace();
        let keyword = words.next();
        let names: Vec<String> = words.map(str::to_owned).collect();
        match keyword {
            Some("greedy") => self.greedy.extend(names),
            Some("start") => self.entries.extend(names),
            _ => self.levels.push((keyword.and_then(Associativity::from_keyword).expect("a declaration"), names)),
        }
    }

    /// Numbers the symbols in the order in which the productions name them. As in yacc, a name that only lends its
    /// precedence is a terminal too; a [`Precedence::source`] is the number of its terminal.
    pub fn finish(&self) -> Grammar {
        let mut grammar = Grammar::default();
        let mut symbols: HashMap<&str, Symbol> = HashMap::new();
        for line in &self.productions {
            symbols.entry(&line.rule).or_insert_with(|| Symbol::Rule(grammar.add_rule(&line.rule, RuleKind::Written)));
        }
        symbols.entry("error").or_insert(Symbol::Terminal(Terminal::ERROR));
        let used = self.productions.iter().flat_map(|line| &line.symbols);
        for name in used.chain(self.levels.iter().flat_map(|level| &level.1)).chain(&self.greedy) {
            symbols.entry(name).or_insert_with(|| Symbol::Terminal(grammar.add_terminal(format!("{name:?}"))));
        }
        let rule = |name: &String| -> Rule { symbols[name.as_str()].rule().expect("a rule") };
        let terminal = |name: &String| match symbols.get(name.as_str()) {
            Some(&Symbol::Terminal(terminal)) => Some(terminal),
            _ => None,
        };

        for (level, &(associativity, ref names)) in self.levels.iter().enumerate() {
            for it in names.iter().filter_map(terminal) {
                grammar.terminals[it].precedence = Some(Precedence { level, associativity, source: it.0 });
            }
        }
        self.greedy.iter().filter_map(terminal).for_each(|it| grammar.terminals[it].greedy = true);
        for line in &self.productions {
            let side: Vec<Symbol> = line.symbols.iter().map(|name| symbols[name.as_str()]).collect();
            let production = grammar.add_production(rule(&line.rule), side);
            if let Some(name) = &line.precedence {
                grammar.productions[production].precedence =
                    terminal(name).and_then(|it| grammar.terminals[it].precedence);
            }
        }
        grammar.entries = if self.entries.is_empty() { vec![Rule(0)] } else { self.entries.iter().map(rule).collect() };
        grammar
    }
}
