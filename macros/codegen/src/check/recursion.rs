//! Finds the rules whose expansion would never end, and takes the recursion out, so that the later passes can still run.

use std::collections::HashMap;

use gramlet_analysis::vectors::CollectVec;

use super::checked::Rule;
use super::term::{Kind, Term};
use crate::diagnostic::{Diagnostic, Diagnostics};

/// A rule and one of its parameters.
type Slot = (usize, usize);

pub fn check(rules: &mut [Rule<'_>], found: &mut Diagnostics) {
    endless_instances(rules, found);
    recursive_inlining(rules, found);
}

fn visit<'t>(rule: &'t Rule<'_>, mut visitor: impl FnMut(&'t Term)) {
    for term in rule.alternatives.iter().flat_map(|alternative| &alternative.terms) {
        term.visit(&mut visitor);
    }
}

fn reaches<N: Copy + Eq + std::hash::Hash>(edges: &HashMap<N, Vec<N>>, from: N, to: N) -> bool {
    let mut seen: std::collections::HashSet<N> = [from].into();
    let mut pending = vec![from];
    while let Some(node) = pending.pop() {
        pending.extend(edges.get(&node).into_iter().flatten().filter(|&&next| seen.insert(next)));
    }
    seen.contains(&to)
}

/// In `rule w<X> { X, w<("-" X)> }`, each instance needs another with a larger argument. That happens exactly when a
/// parameter is passed, through any number of rules, back to itself, and is wrapped in something on the way.
fn endless_instances(rules: &mut [Rule<'_>], found: &mut Diagnostics) {
    let mut flows: HashMap<Slot, Vec<Slot>> = HashMap::new();
    for (user, rule) in rules.iter().enumerate().filter(|(_, rule)| !rule.written.parameters.is_empty()) {
        visit(rule, |term| passed(user, term).for_each(|(from, to, _)| flows.entry(from).or_default().push(to)));
    }
    for (user, rule) in rules.iter_mut().enumerate().filter(|(_, rule)| !rule.written.parameters.is_empty()) {
        let mut pending = rule.alternatives.iter_mut().flat_map(|it| &mut it.terms).collect_vec();
        while let Some(term) = pending.pop() {
            if passed(user, term).any(|(from, to, grows)| grows && reaches(&flows, to, from)) {
                let error = Diagnostic::new(term.place, format!("`{}` has endless instances", rule.name))
                    .note("each instance needs this one, whose argument is larger than its own")
                    .help("pass the parameter on as it is, and put what surrounds it outside the angle brackets");
                found.add(error);
                *term = term.with(Kind::Unknown, Vec::new());
            }
            pending.extend(&mut term.parts);
        }
    }
}

/// The parameters that an instance passes on, where to, and whether within something larger.
fn passed(user: usize, term: &Term) -> impl Iterator<Item = (Slot, Slot, bool)> + use<> {
    let mut passed = Vec::new();
    if let Kind::Rule(used) = term.kind {
        for (index, argument) in term.parts.iter().enumerate() {
            argument.visit(&mut |part| {
                if let Kind::Parameter(parameter, _) = part.kind {
                    passed.push(((user, parameter), (used, index), !argument.parts.is_empty()));
                }
            });
        }
    }
    passed.into_iter()
}

/// A cycle is harmless if it passes through a rule that is not inlined.
fn recursive_inlining(rules: &mut [Rule<'_>], found: &mut Diagnostics) {
    let mut uses: HashMap<usize, Vec<usize>> = HashMap::new();
    for (user, rule) in rules.iter().enumerate().filter(|(_, rule)| rule.is_inline) {
        let mut pending = rule.alternatives.iter().flat_map(|it| &it.terms).collect_vec();
        while let Some(term) = pending.pop() {
            match term.kind {
                Kind::Rule(used) if !rules[used].is_inline => continue,
                Kind::Rule(used) => uses.entry(user).or_default().push(used),
                _ => {}
            }
            pending.extend(&term.parts);
        }
    }
    for (index, rule) in rules.iter_mut().enumerate() {
        if uses.get(&index).is_some_and(|used| used.iter().any(|&used| reaches(&uses, used, index))) {
            let error = Diagnostic::new(
                rule.written.name.span(),
                format!("`{}` uses itself, so it cannot be inlined", rule.name),
            );
            found.add(error.help("remove its `#[inline]`"));
            rule.is_inline = false;
            uses.remove(&index);
        }
    }
}
