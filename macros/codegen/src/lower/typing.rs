//! Gives each action the types of its bindings, and makes no productions. That is all that the editor needs.
//!
//! A rule with parameters is typed once, as its first instance.

use std::collections::VecDeque;

use gramlet_analysis::grammar::RuleKind;
use gramlet_analysis::vectors::CollectVec;
use proc_macro2::TokenStream;
use quote::quote;

use super::lowered::{Lowered, RuleOrigin};
use super::state::Lowering;
use super::types::Type;
use crate::check::{Alternative, Checked, Kind, Term};
use crate::limits;

pub struct TypedRule {
    /// Its index in [`Checked::rules`].
    pub index: usize,
    /// The type of each parameter's argument. There are none if nothing uses the rule.
    pub arguments: Vec<Type>,
    /// The rule's type, with its own spans.
    pub result: TokenStream,
    /// By alternative.
    pub actions: Vec<Option<TypedAction>>,
}

pub struct TypedAction {
    /// Each pattern, with its type unless the item holds a mistake.
    pub bindings: Vec<(TokenStream, Option<Type>)>,
    pub body: TokenStream,
}

/// A grammar whose only rules are its entries, and every rule with its types. The rules without parameters come first,
/// as they are written. Each of the others comes after the rule whose use of it gave it its types.
pub fn type_rules<'a>(checked: &'a Checked<'a>) -> (Lowered<'a>, Vec<TypedRule>) {
    let mut lowering = Lowering::new(checked, checked.written.header.algorithm, &[]);
    let mut is_queued = checked.rules.iter().map(|rule| rule.written.parameters.is_empty()).collect_vec();
    let plain = (0..checked.rules.len()).filter(|&index| is_queued[index]);
    let mut queue: VecDeque<(usize, Vec<Term>)> = plain.map(|index| (index, Vec::new())).collect();
    let mut typed = Vec::new();
    while let Some((index, arguments)) = queue.pop_front() {
        let terms = checked.rules[index].alternatives.iter().flat_map(|it| it.substitute(&arguments));
        for term in terms {
            term.visit(&mut |used| {
                if let Kind::Rule(rule) = used.kind
                    && !is_queued[rule]
                    && !used.has_unknown()
                    && used.size() <= limits::ARGUMENT_ITEMS
                {
                    is_queued[rule] = true;
                    queue.push_back((rule, used.parts.clone()));
                }
            });
        }
        typed.push(lowering.type_rule(index, arguments));
    }
    let unused = (0..checked.rules.len()).filter(|&index| !is_queued[index]);
    typed.extend(unused.map(|index| lowering.type_rule(index, Vec::new())));
    (lowering.out, typed)
}

impl Lowering<'_> {
    /// Without arguments, the parameters have no types.
    fn type_rule(&mut self, index: usize, arguments: Vec<Term>) -> TypedRule {
        let instance = self.instance(index, arguments);
        let rule = instance.rule;
        let place = rule.written.name.span().into();
        if rule.written.is_entry() && rule.written.parameters.is_empty() {
            self.out.rules.push(RuleOrigin { written: Some(index), value_type: instance.value_type, place });
            let entry = self.out.grammar.add_rule(rule.name.clone(), RuleKind::Written);
            self.out.grammar.entries.push(entry);
        }
        let mut arguments = instance.arguments.clone();
        arguments.resize(rule.written.parameters.len(), Term { kind: Kind::Unknown, parts: Vec::new(), place });
        let named_types = instance.types_in_actions();
        let actions = rule.alternatives.iter().map(|it| self.type_action(it, &arguments, &named_types)).collect_vec();
        let declared = rule.written.value_type.clone().unwrap_or_else(|| quote!(()));
        TypedRule {
            index,
            arguments: instance.types.iter().map(|&(_, of)| of).collect_vec(),
            result: self.out.types.substitute(declared, &instance.types),
            actions,
        }
    }

    fn type_action(
        &mut self,
        alternative: &Alternative<'_>,
        arguments: &[Term],
        named_types: &[(String, Type)],
    ) -> Option<TypedAction> {
        let body = alternative.written.action.clone()?;
        let terms = alternative.substitute(arguments);
        let bindings = self.bindings(alternative, &terms);
        Some(TypedAction { bindings, body: self.out.types.substitute(body, named_types) })
    }
}
