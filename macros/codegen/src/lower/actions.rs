//! The types of items, and the functions that the alternatives become.

use gramlet_analysis::grammar::Terminal;
use gramlet_analysis::vectors::CollectVec;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

use super::lowered::Action;
use super::plan::Plan;
use super::recipe::Value;
use super::state::{ActionKey, Instance, Lowering};
use super::types::Type;
use crate::check::{Alternative, Kind, Term};
use crate::syntax::unraw;

impl<'a> Lowering<'a> {
    pub(super) fn term_type(&mut self, term: &Term) -> Type {
        if self.out.types.are_too_long() {
            return Type::UNIT;
        }
        match term.kind {
            Kind::Token(terminal) => self.out.token_types[terminal],
            Kind::Rule(rule) => self.instance(rule, term.parts.clone()).value_type,
            Kind::Row => self.row_type(&term.parts, &self.valued(&term.parts)),
            Kind::Text => Type::TEXT,
            Kind::Choice => self.term_type(&term.parts[0]),
            Kind::Optional => {
                let operand = self.term_type(&term.parts[0]);
                self.out.types.option(operand)
            }
            Kind::Star | Kind::Plus | Kind::Separated(_) => {
                let item = self.term_type(&term.parts[0]);
                self.out.types.list(item)
            }
            Kind::Parameter(..) | Kind::Unknown => Type::UNIT,
        }
    }

    pub(super) fn instance(&mut self, index: usize, arguments: Vec<Term>) -> Instance<'a> {
        let rule = &self.out.checked.rules[index];
        let types = arguments.iter().map(|argument| self.term_type(argument)).collect_vec();
        let types = rule.written.parameters.iter().map(unraw).zip(types).collect_vec();
        let value_type = rule.written.value_type.as_ref().map_or(Type::UNIT, |it| self.out.types.declared(it, &types));
        Instance { rule, arguments, types, value_type }
    }

    /// A literal with a conversion has a value worth keeping, and does not count as one here.
    pub(super) fn plain_literal(&self, terminal: Terminal) -> Option<&'a str> {
        let token = &self.out.checked.tokens[terminal];
        token.literal.as_deref().filter(|_| token.conversion().is_none())
    }

    /// The indexes of the items that make up a group's value. There are none if that is its text, or nothing.
    pub(super) fn valued(&self, terms: &[Term]) -> Vec<usize> {
        let is_valued = |term: &Term| match term.kind {
            Kind::Token(terminal) => self.plain_literal(terminal).is_none(),
            _ => !term.is_nothing(),
        };
        (0..terms.len()).filter(|&index| terms.len() == 1 || is_valued(&terms[index])).collect_vec()
    }

    pub(super) fn row_type(&mut self, terms: &[Term], valued: &[usize]) -> Type {
        let types = valued.iter().map(|&index| self.term_type(&terms[index])).collect_vec();
        match types[..] {
            [] if terms.iter().all(Term::is_nothing) => Type::UNIT,
            [] => Type::TEXT,
            [only] => only,
            _ => self.out.types.tuple(&types),
        }
    }

    /// Makes a value of one type stand where another is declared. Only rustc can tell whether they are the same.
    pub(super) fn coerce(&mut self, plan: Plan, found: Type, expected: Type, span: Span, is_for_choice: bool) -> Plan {
        if found == expected {
            return plan;
        }
        let name = Ident::new("__gramlet_item", span).into_token_stream();
        self.out.actions.push(Action {
            lints: Vec::new(),
            parameters: vec![(name.clone(), found)],
            result: expected,
            declared: self.out.types.tokens(expected).clone(),
            body: name,
            is_for_choice,
        });
        plan.map(|value| Value::Coerce(self.out.actions.len() - 1, value))
    }

    /// Each pattern that an alternative binds, with its type unless the item holds a mistake.
    pub(super) fn bindings(
        &mut self,
        alternative: &Alternative<'_>,
        terms: &[Term],
    ) -> Vec<(TokenStream, Option<Type>)> {
        let span = |name: &Option<Ident>| name.as_ref().map(|name| (name.to_token_stream(), Some(Type::SPAN)));
        let mut bindings = Vec::from_iter(span(&alternative.written.span_binding));
        for (item, term) in alternative.written.items.iter().zip(terms) {
            if let Some(pattern) = &item.binding {
                bindings.push((pattern.clone(), (!term.has_unknown()).then(|| self.term_type(term))));
            }
            bindings.extend(span(&item.span_binding));
        }
        bindings
    }

    /// `None` if the alternative has no action, or one whose types are not known.
    pub(super) fn action(&mut self, instance: &Instance<'a>, alternative: &'a Alternative<'a>) -> Option<usize> {
        let written = alternative.written;
        let body = written.action.as_ref()?;
        let terms = alternative.substitute(&instance.arguments);
        if terms.iter().chain(&instance.arguments).any(Term::has_unknown) {
            return None;
        }
        let bindings = self.bindings(alternative, &terms).into_iter();
        let parameters: Vec<(TokenStream, Type)> =
            bindings.map(|(pattern, of)| Some((pattern, of?))).collect::<Option<_>>()?;
        let key = ActionKey {
            alternative: alternative.number,
            arguments: instance.types.iter().map(|&(_, of)| of).collect_vec(),
            bindings: parameters.iter().map(|&(_, of)| of).collect_vec(),
        };
        if let Some(&known) = self.known_actions.get(&key) {
            return Some(known);
        }
        let rule = instance.rule.written;
        let declared = rule.value_type.clone().unwrap_or_else(|| quote!(()));
        self.out.actions.push(Action {
            lints: rule.options.lints.iter().chain(&written.options.lints).collect_vec(),
            parameters,
            result: instance.value_type,
            declared: self.out.types.substitute(declared, &instance.types),
            body: self.out.types.substitute(body.clone(), &instance.types_in_actions()),
            is_for_choice: false,
        });
        self.known_actions.insert(key, self.out.actions.len() - 1);
        Some(self.out.actions.len() - 1)
    }
}
