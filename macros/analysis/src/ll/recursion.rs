//! Finds left recursion: the families of rules that can each begin with the others.

use super::method::Method;
use crate::grammar::{Grammar, Production, Rule, RuleKind, Symbol};
use crate::refusal::Cycle;
use crate::soundness::Links;
use crate::vectors::CollectVec;
use crate::{graph, sets};

pub struct Recursion {
    links: Links,
    pub families: Vec<Vec<Rule>>,
    /// For each left-recursive rule, its index in `families`.
    pub family_of: Vec<Option<usize>>,
    /// The productions that reach a rule past symbols that can be empty.
    behind_nullable: Vec<(Production, Rule)>,
}

/// Marks the left-recursive rules.
pub fn left_recursive(grammar: &Grammar) -> Vec<bool> {
    Recursion::new(grammar).family_of.iter().map(Option::is_some).collect_vec()
}

impl Recursion {
    pub fn new(grammar: &Grammar) -> Self {
        let nullable = sets::nullable(grammar);
        let reachable = grammar.reachable();
        let mut links = Links::new(grammar);
        let mut behind_nullable = Vec::new();
        for (index, production) in grammar.productions.iter().enumerate().filter(|it| reachable[it.1.rule]) {
            for (position, &symbol) in sets::corners(&production.symbols, &nullable).iter().enumerate() {
                let Symbol::Rule(corner) = symbol else { continue };
                links.add(production.rule, corner, Production(index));
                if position > 0 {
                    behind_nullable.push((Production(index), corner));
                }
            }
        }
        let components = graph::cyclic_components(&links.targets).into_iter();
        let families = components.map(|members| members.into_iter().map(Rule).collect_vec()).collect_vec();
        let mut family_of = vec![None; grammar.rules.len()];
        for (family, members) in families.iter().enumerate() {
            for &member in members {
                family_of[member] = Some(family);
            }
        }
        Self { links, families, family_of, behind_nullable }
    }

    /// The rule that a production begins with, if it is of the production's own family.
    pub fn corner(&self, grammar: &Grammar, production: Production) -> Option<Rule> {
        let info = &grammar.productions[production];
        let family = self.family_of[info.rule]?;
        info.symbols.first()?.rule().filter(|&corner| self.family_of[corner] == Some(family))
    }

    /// One cycle from each family that the method cannot handle.
    pub fn lasting_cycles(&self, grammar: &Grammar, method: Method) -> Vec<Cycle> {
        let cycle = |(family, members): (usize, &Vec<Rule>)| -> Option<Cycle> {
            let within = |rule: Rule| self.family_of[rule] == Some(family);
            let mut hidden =
                self.behind_nullable.iter().map(|&(it, corner)| (it, grammar.productions[it].rule, corner));
            if let Some((production, rule, corner)) = hidden.find(|&(_, rule, corner)| within(rule) && within(corner)) {
                let rest = if corner == rule { Vec::new() } else { self.links.path(corner, rule) };
                return Some(Cycle { productions: [vec![production], rest].concat(), hidden: true });
            }
            let &written = members.iter().find(|&&member| grammar.rules[member].kind == RuleKind::Written)?;
            (method == Method::Plain).then(|| Cycle { productions: self.links.path(written, written), hidden: false })
        };
        self.families.iter().enumerate().filter_map(cycle).collect_vec()
    }
}
