//! Faults that make a grammar meaningless under every algorithm.

use crate::grammar::{Grammar, Production, Rule, Symbol};
use crate::vectors::{CollectVec, Order};
use crate::{graph, sets};

#[derive(Debug, PartialEq, Eq)]
pub enum Fault {
    /// These rules derive no text, because each needs one of the others. Rules that merely use them are not listed.
    Barren(Vec<Rule>),
    /// Each production can derive the next one's rule and nothing else, and the last the first's.
    Cycle(Vec<Production>),
}

pub fn check(grammar: &Grammar) -> Vec<Fault> {
    let productive = sets::productive(grammar);
    let mut faults = barren(grammar, &productive);
    faults.extend(cycles(grammar, &productive));
    faults
}

fn barren(grammar: &Grammar, productive: &[bool]) -> Vec<Fault> {
    let mut needs = vec![Vec::new(); grammar.rules.len()];
    for production in grammar.productions.iter().filter(|production| !productive[production.rule.0]) {
        let rules = production.symbols.iter().filter_map(|symbol| symbol.rule());
        needs[production.rule].extend(rules.map(|rule| rule.0).filter(|&rule| !productive[rule]));
    }
    let mut causes = graph::components(&needs);
    for members in &mut causes {
        members.order();
    }
    causes.retain(|members| {
        let within = |rule: &usize| members.binary_search(rule).is_ok();
        !productive[members[0]] && members.iter().all(|&member| needs[member].iter().all(within))
    });
    causes.order();
    causes.into_iter().map(|members| Fault::Barren(members.into_iter().map(Rule).collect_vec())).collect_vec()
}

fn cycles(grammar: &Grammar, productive: &[bool]) -> Vec<Fault> {
    let nullable = sets::nullable(grammar);
    let mut links = Links::new(grammar);
    for (index, production) in grammar.productions.iter().enumerate() {
        let solid = production.symbols.iter().filter(|&&symbol| !sets::vanishes(symbol, &nullable)).count();
        for &symbol in &production.symbols {
            let alone = solid == usize::from(!sets::vanishes(symbol, &nullable));
            if let Symbol::Rule(rule) = symbol
                && alone
                && productive[rule.0]
            {
                links.add(production.rule, rule, Production(index));
            }
        }
    }
    let components = graph::cyclic_components(&links.targets);
    components.iter().map(|members| Fault::Cycle(links.path(Rule(members[0]), Rule(members[0])))).collect_vec()
}

/// A graph of rules in which each edge remembers the production that makes it.
pub(crate) struct Links {
    pub targets: Vec<Vec<usize>>,
    causes: Vec<Vec<Production>>,
}

impl Links {
    pub fn new(grammar: &Grammar) -> Self {
        Self { targets: vec![Vec::new(); grammar.rules.len()], causes: vec![Vec::new(); grammar.rules.len()] }
    }

    pub fn add(&mut self, from: Rule, to: Rule, cause: Production) {
        self.targets[from].push(to.0);
        self.causes[from].push(cause);
    }

    /// The productions along a shortest path of at least one edge; none if there is no path.
    pub fn path(&self, from: Rule, to: Rule) -> Vec<Production> {
        let nodes = graph::path(&self.targets, from.0, to.0).unwrap_or_default();
        let successors = nodes.iter().skip(1).chain([&to.0]);
        let cause = |(&node, next): (&usize, &usize)| {
            self.targets[node].iter().position(|target| target == next).map(|edge| self.causes[node][edge])
        };
        nodes.iter().zip(successors).filter_map(cause).collect_vec()
    }
}
