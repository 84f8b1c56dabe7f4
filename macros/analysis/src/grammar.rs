//! A context-free grammar with none of the sugar: terminals, rules and plain productions.

use std::ops::Range;

use gramlet_tables::Productions;

use crate::graph;
use crate::index::index;
use crate::precedence::Precedence;
use crate::vectors::CollectVec;

index! {
    /// A kind of token.
    Terminal
}
index! {
    /// A nonterminal.
    Rule
}
index! {
    /// One right-hand side of a rule.
    Production
}

impl Terminal {
    /// The end of input.
    pub const END: Self = Self(gramlet_tables::END);
    /// What `error` in an alternative stands for.
    pub const ERROR: Self = Self(gramlet_tables::ERROR);
    /// Text that is no token. No production holds it, so every table rejects it.
    pub const INVALID: Self = Self(gramlet_tables::INVALID);
    /// How many terminals come before the grammar's own.
    pub const RESERVED: usize = gramlet_tables::FIRST_OWN;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    Terminal(Terminal),
    Rule(Rule),
}

impl Symbol {
    pub fn rule(self) -> Option<Rule> {
        match self {
            Self::Rule(rule) => Some(rule),
            Self::Terminal(_) => None,
        }
    }
}

#[derive(Clone, Debug)]
pub struct TerminalInfo {
    /// As the grammar spells it.
    pub name: String,
    pub precedence: Option<Precedence>,
    pub greedy: bool,
}

/// Where a rule comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleKind {
    /// The user wrote it.
    Written,
    /// It stands for `x+` or a `sep` form. Top-down methods always turn it into a loop.
    List,
    /// It stands for a `?`, a choice, or the end of an alternative too long to multiply out.
    Form,
}

#[derive(Clone, Debug)]
pub struct RuleInfo {
    /// As the grammar spells it: `expr`, or `("," expr)+`.
    pub name: String,
    pub kind: RuleKind,
    pub productions: Vec<Production>,
}

#[derive(Clone, Debug)]
pub struct ProductionInfo {
    pub rule: Rule,
    pub symbols: Vec<Symbol>,
    pub precedence: Option<Precedence>,
    /// The number shown to people, from 1. Productions multiplied out of one alternative share it.
    pub number: usize,
    /// The numbers of the alternatives that have been inlined into it.
    pub spliced: Vec<usize>,
}

/// How far the parser may read to settle a conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    Tokens(usize),
    Unbounded,
}

/// A `#[lookahead]` or a `#[prefer]`.
#[derive(Clone, Debug)]
pub struct Licence {
    /// The numbers of the alternatives that it stands on.
    pub alternatives: Range<usize>,
    pub reach: Reach,
    pub is_preference: bool,
}

impl Licence {
    /// How many of its alternatives a production holds.
    pub fn count_in(&self, production: &ProductionInfo) -> usize {
        production
            .spliced
            .iter()
            .chain([&production.number])
            .filter(|number| self.alternatives.contains(number))
            .count()
    }

    /// Marks the productions that it stands on, and those of the rules that they use, directly or not.
    pub fn cover(&self, grammar: &Grammar) -> Vec<bool> {
        let own = || grammar.productions.iter().filter(|production| self.count_in(production) > 0);
        let rules = |symbols: &[Symbol]| symbols.iter().filter_map(|it| Some(it.rule()?.0)).collect_vec();
        let roots = own().flat_map(|production| rules(&production.symbols));
        let used = graph::reachable(grammar.rules.len(), roots, |rule| grammar.sides(Rule(rule)).flat_map(rules));
        grammar
            .productions
            .iter()
            .map(|production| used[production.rule] || self.count_in(production) > 0)
            .collect_vec()
    }
}

#[derive(Clone, Debug)]
pub struct Grammar {
    pub terminals: Vec<TerminalInfo>,
    pub rules: Vec<RuleInfo>,
    pub productions: Vec<ProductionInfo>,
    /// The rules at which a parse may start.
    pub entries: Vec<Rule>,
    pub licences: Vec<Licence>,
}

impl Default for Grammar {
    /// A grammar that holds only the reserved terminals.
    fn default() -> Self {
        let mut grammar = Self {
            terminals: Vec::new(),
            rules: Vec::new(),
            productions: Vec::new(),
            entries: Vec::new(),
            licences: Vec::new(),
        };
        for name in ["$", "error", "invalid"] {
            grammar.add_terminal(name);
        }
        grammar
    }
}

impl Grammar {
    pub fn add_terminal(&mut self, name: impl Into<String>) -> Terminal {
        self.terminals.push(TerminalInfo { name: name.into(), precedence: None, greedy: false });
        Terminal(self.terminals.len() - 1)
    }

    pub fn add_rule(&mut self, name: impl Into<String>, kind: RuleKind) -> Rule {
        self.rules.push(RuleInfo { name: name.into(), kind, productions: Vec::new() });
        Rule(self.rules.len() - 1)
    }

    /// Adds a production with the next number, and the precedence of its last terminal.
    pub fn add_production(&mut self, rule: Rule, symbols: Vec<Symbol>) -> Production {
        let production = Production(self.productions.len());
        let precedence = last_terminal(&symbols).and_then(|last| self.terminals[last].precedence);
        self.productions.push(ProductionInfo {
            rule,
            symbols,
            precedence,
            number: production.0 + 1,
            spliced: Vec::new(),
        });
        self.rules[rule].productions.push(production);
        production
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal].name,
            Symbol::Rule(rule) => &self.rules[rule].name,
        }
    }

    /// A row of symbols as the grammar spells them, or `ε`.
    pub fn spell(&self, symbols: &[Symbol]) -> String {
        let names = symbols.iter().map(|&symbol| self.name(symbol)).collect_vec();
        if names.is_empty() { "ε".to_owned() } else { names.join(" ") }
    }

    /// A symbol's number at run time, where the rules follow the terminals.
    pub fn column(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(terminal) => terminal.0,
            Symbol::Rule(rule) => self.terminals.len() + rule.0,
        }
    }

    /// Each production's length and left-hand side, as the runtime has them.
    pub fn shapes(&self) -> Productions {
        Productions::new(self.productions.iter().map(|it| (it.symbols.len(), self.column(Symbol::Rule(it.rule)))))
    }

    /// The right-hand sides of a rule.
    pub fn sides(&self, rule: Rule) -> impl Iterator<Item = &[Symbol]> {
        self.rules[rule].productions.iter().map(|&production| self.productions[production].symbols.as_slice())
    }

    /// Marks the rules that an entry uses, directly or not.
    pub fn reachable(&self) -> Vec<bool> {
        graph::reachable(self.rules.len(), self.entries.iter().map(|entry| entry.0), |rule| {
            self.sides(Rule(rule)).flatten().filter_map(|symbol| symbol.rule()).map(|used| used.0)
        })
    }

    /// How many alternatives with `#[prefer]` a production holds.
    pub fn preference(&self, production: Production) -> usize {
        self.licences.iter().filter(|it| it.is_preference).map(|it| it.count_in(&self.productions[production])).sum()
    }

    /// Whether any production holds this terminal.
    pub fn uses(&self, terminal: Terminal) -> bool {
        self.productions.iter().any(|production| production.symbols.contains(&Symbol::Terminal(terminal)))
    }
}

pub fn last_terminal(symbols: &[Symbol]) -> Option<Terminal> {
    symbols.iter().rev().find_map(|&symbol| match symbol {
        Symbol::Terminal(terminal) => Some(terminal),
        Symbol::Rule(_) => None,
    })
}
