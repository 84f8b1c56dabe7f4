//! The types of items, and the functions that the alternatives become.

use gramlet_analysis::grammar::Terminal;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::Attribute;

use super::multiply::{Row, Variant, Want};
use super::rules::Instance;
use super::{Call, Lowering, Type, Value};
use crate::check::{Alternative, Kind, Term};
use crate::syntax::unraw;

/// A type whose spelling is longer than this has doubled and redoubled in nested instances.
pub(super) const LONGEST_TYPE: usize = 20_000;

pub struct Action<'a> {
    pub lints: Vec<&'a Attribute>,
    /// Each pattern, with its type.
    pub parameters: Vec<(TokenStream, Type)>,
    pub result: TokenStream,
    pub body: TokenStream,
    /// It checks that a branch has the type of its choice, which matters only if the choice's value is used.
    pub is_for_choice: bool,
}

impl<'a> Lowering<'a> {
    pub(super) fn term_type(&mut self, term: &Term) -> Type {
        if self.out.types.longest > LONGEST_TYPE {
            return Type::UNIT;
        }
        match term.kind {
            Kind::Token(terminal) => self.out.token_types[terminal],
            Kind::Rule(rule) => self.instance(rule, term.parts.clone()).value_type,
            Kind::Row => self.row_type(&term.parts, &self.valued(&term.parts)),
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

    pub(super) fn instance(&mut self, place: usize, arguments: Vec<Term>) -> Instance<'a> {
        let rule = &self.out.checked.rules[place];
        let types: Vec<Type> = arguments.iter().map(|argument| self.term_type(argument)).collect();
        let types: Vec<(String, Type)> = rule.written.parameters.iter().map(unraw).zip(types).collect();
        let value_type = rule.written.value_type.as_ref().map_or(Type::UNIT, |it| self.out.types.declared(it, &types));
        Instance { rule, arguments, types, value_type }
    }

    /// A literal with a conversion has a value worth keeping, and does not count as one here.
    pub(super) fn plain_literal(&self, terminal: Terminal) -> Option<&'a str> {
        let token = &self.out.checked.tokens[terminal];
        token.literal.as_deref().filter(|_| token.conversion().is_none())
    }

    /// The places of the items that make up a group's value. There are none if that is its text, or nothing.
    pub(super) fn valued(&self, terms: &[Term]) -> Vec<usize> {
        let is_valued = |term: &Term| match term.kind {
            Kind::Token(terminal) => self.plain_literal(terminal).is_none(),
            _ => !is_nothing(term),
        };
        (0..terms.len()).filter(|&place| terms.len() == 1 || is_valued(&terms[place])).collect()
    }

    fn row_type(&mut self, terms: &[Term], valued: &[usize]) -> Type {
        let types: Vec<Type> = valued.iter().map(|&place| self.term_type(&terms[place])).collect();
        match types[..] {
            [] if terms.iter().all(is_nothing) => Type::UNIT,
            [] => Type::TEXT,
            [only] => only,
            _ => self.out.types.tuple(&types),
        }
    }

    /// Makes a value of one type stand where another is declared.
    pub(super) fn coerce(&mut self, variants: &mut [Variant], [from, to]: [Type; 2], span: Span, is_for_choice: bool) {
        if from != to {
            let name = Ident::new("__gramlet_item", span).into_token_stream();
            let parameters = vec![(name.clone(), from)];
            let result = self.out.types.tokens(to).clone();
            self.out.actions.push(Action { lints: Vec::new(), parameters, result, body: name, is_for_choice });
            for variant in variants {
                variant.recipe.value =
                    Value::Coerce(self.out.actions.len() - 1, Box::new(std::mem::take(&mut variant.recipe.value)));
            }
        }
    }

    /// Gives an alternative's rows its value, by its action or else as a group's.
    pub(super) fn alternative(
        &mut self,
        instance: &Instance<'a>,
        alternative: &'a Alternative<'a>,
    ) -> super::rules::Made<Vec<Variant>> {
        let terms: Vec<Term> = alternative.terms.iter().map(|term| term.substitute(&instance.arguments)).collect();
        let origin = super::Origin { rule: instance.rule, alternative, place: alternative.written.place };
        let written = alternative.written;
        if let Some(action) = self.action(instance, alternative) {
            let want =
                |item: &crate::syntax::Item| Want { value: item.binding.is_some(), span: item.span_binding.is_some() };
            let rows = self.rows(
                &terms,
                &written.items.iter().map(want).collect::<Vec<Want>>(),
                alternative.precedence,
                origin,
            )?;
            return Ok(rows.into_iter().map(|row| call(row, action, written.span_binding.is_some())).collect());
        }
        if instance.value_type == Type::UNIT || written.action.is_some() || is_unknown(&terms) {
            let rows = self.rows(&terms, &vec![Want::default(); terms.len()], alternative.precedence, origin)?;
            return Ok(rows.into_iter().map(|row| row.variant).collect());
        }
        // A literal that is passed for a parameter is left out of the value, unless the rule's type has room for it.
        let as_written = self.valued(&alternative.terms);
        let valued =
            if self.row_type(&terms, &as_written) == instance.value_type { as_written } else { self.valued(&terms) };
        let mut variants = self.group(&terms, &valued, alternative.precedence, origin)?;
        let types = [self.row_type(&terms, &valued), instance.value_type];
        self.coerce(&mut variants, types, alternative.terms[valued.first().copied().unwrap_or(0)].place.first, false);
        Ok(variants)
    }

    /// `None` if the alternative has no action, or one whose types are not known.
    pub(super) fn action(&mut self, instance: &Instance<'a>, alternative: &'a Alternative<'a>) -> Option<usize> {
        let written = alternative.written;
        let body: &TokenStream = written.action.as_ref()?;
        let terms: Vec<Term> = alternative.terms.iter().map(|term| term.substitute(&instance.arguments)).collect();
        let key = (alternative.number, format!("{:?}", instance.types));
        if is_unknown(&terms) || is_unknown(&instance.arguments) {
            return None;
        } else if let Some(&known) = self.known_actions.get(&key) {
            return Some(known);
        }
        let span = |name: &Option<Ident>| name.as_ref().map(|name| (name.to_token_stream(), Type::SPAN));
        let mut parameters: Vec<(TokenStream, Type)> = span(&written.span_binding).into_iter().collect();
        for (item, term) in written.items.iter().zip(&terms) {
            parameters.extend(item.binding.clone().map(|pattern| (pattern, self.term_type(term))));
            parameters.extend(span(&item.span_binding));
        }
        // In an action, a name in lower case is far more likely a variable than a type.
        let types: Vec<(String, Type)> =
            instance.types.iter().filter(|(name, _)| name.starts_with(char::is_uppercase)).cloned().collect();
        self.out.actions.push(Action {
            lints: instance.rule.written.options.lints.iter().chain(&written.options.lints).collect(),
            parameters,
            result: instance
                .rule
                .written
                .value_type
                .as_ref()
                .map_or(quote!(()), |it| self.out.types.spell(it, &instance.types)),
            body: self.out.types.substitute(body.clone(), &types),
            is_for_choice: false,
        });
        self.known_actions.insert(key, self.out.actions.len() - 1);
        Some(self.out.actions.len() - 1)
    }
}

pub(super) fn is_nothing(term: &Term) -> bool {
    term.kind == Kind::Row && term.parts.is_empty()
}

fn is_unknown(terms: &[Term]) -> bool {
    terms.iter().any(|term| term.contains(&|kind| *kind == Kind::Unknown))
}

fn call(Row { mut variant, wanted }: Row, action: usize, binds_span: bool) -> Variant {
    let symbols = 0..variant.symbols.len();
    let arguments: Vec<Value> = binds_span.then(|| Value::Span(symbols.clone())).into_iter().chain(wanted).collect();
    variant.recipe.value = Value::Result(variant.recipe.calls.len());
    variant.recipe.calls.push(Call { action, arguments, symbols });
    variant
}
