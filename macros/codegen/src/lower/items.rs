//! Turns alternatives and their items into plans.

use gramlet_analysis::grammar::{Rule, Symbol, Terminal};
use gramlet_analysis::precedence::Precedence;
use gramlet_analysis::vectors::CollectVec;
use gramlet_analysis::{Algorithm, ll};

use super::lowered::Origin;
use super::plan::{Level, Plan};
use super::recipe::{Call, Recipe, Value};
use super::state::{Instance, Lowering, Made, too_large};
use super::types::Type;
use crate::check::{Alternative, Kind, Separated, Term};
use crate::{limits, syntax};

impl<'a> Lowering<'a> {
    /// Its value is that of its action, or else the one that its items have as a group.
    pub(super) fn alternative(&mut self, instance: &Instance<'a>, alternative: &'a Alternative<'a>) -> Made<Plan> {
        let terms = alternative.substitute(&instance.arguments);
        let written = alternative.written;
        let origin = Origin { rule: instance.rule, alternative, place: written.place };
        if let Some(action) = self.action(instance, alternative) {
            return self.row(&terms, call(action, written), alternative.precedence, origin);
        }
        if instance.value_type == Type::UNIT || written.action.is_some() || terms.iter().any(Term::has_unknown) {
            return self.row(&terms, Recipe::default(), alternative.precedence, origin);
        }
        // A literal that is passed for a parameter is left out of the value, unless the rule's type has room for it.
        let with_arguments = self.valued(&alternative.terms);
        let full_type = self.row_type(&terms, &with_arguments);
        let has_room = self.out.types.look_alike(full_type, instance.value_type);
        let valued = if has_room { with_arguments } else { self.valued(&terms) };
        let plan = self.row(&terms, group(&terms, &valued), alternative.precedence, origin)?;
        let found = self.row_type(&terms, &valued);
        let first = &alternative.terms[valued.first().copied().unwrap_or(0)];
        Ok(self.coerce(plan, found, instance.value_type, first.place.first, false))
    }

    /// `forced` is what `#[prec]` says.
    pub(super) fn row(
        &mut self,
        terms: &[Term],
        recipe: Recipe,
        forced: Option<Precedence>,
        origin: Origin<'a>,
    ) -> Made<Plan> {
        let items = terms.iter().map(|term| self.item(term, origin)).collect::<Made<_>>()?;
        let row = Plan::Row { items, recipe, forced, spliced: None };
        self.spend(terms.len(), origin)?;
        if row.length() > limits::PRODUCTION_LENGTH { Err(too_large(origin)) } else { Ok(row) }
    }

    fn item(&mut self, term: &Term, origin: Origin<'a>) -> Made<Plan> {
        match term.kind {
            Kind::Token(terminal) => Ok(self.token(terminal)),
            Kind::Parameter(..) | Kind::Unknown => Ok(self.token(Terminal::INVALID)),
            Kind::Rule(rule) if self.inlined[rule] => self.splice(rule, term, origin),
            Kind::Rule(_) | Kind::Plus | Kind::Separated(Separated::AtLeastOne) => {
                self.rule_for(term, origin).map(|rule| self.nonterminal(rule))
            }
            Kind::Row => self.row(&term.parts, group(&term.parts, &self.valued(&term.parts)), None, origin),
            Kind::Text => self.row(&term.parts, Recipe::of(Value::Text(0..1)), None, origin),
            Kind::Choice | Kind::Optional | Kind::Star | Kind::Separated(_) => {
                let choice = Plan::choice(self.branches(term, origin)?, self.out.checked.spell(term));
                if self.needs_own_rule(&choice) { self.form(term, choice, origin) } else { Ok(choice) }
            }
        }
    }

    /// Top-down, a `?` or a choice is a rule that decides on the next token, unless that would change its meaning.
    fn needs_own_rule(&self, choice: &Plan) -> bool {
        match self.out.algorithm {
            Algorithm::Lr(_) | Algorithm::Ll(ll::Method::Rewrite) => false,
            // An inlined action runs with the whole alternative, as it does under the other tables.
            Algorithm::Ll(ll::Method::Plain) => !choice.has_inlined_calls(),
            // Precedence must see its tokens in the alternative itself.
            Algorithm::Ll(ll::Method::Backtrack) => !choice.is_ranked(),
        }
    }

    fn branches(&mut self, term: &Term, origin: Origin<'a>) -> Made<Vec<Plan>> {
        let not_empty = |kind: Kind| term.with(kind, term.parts.clone());
        let (present, absent) = match term.kind {
            Kind::Choice => return term.parts.iter().map(|branch| self.branch(branch, term, origin)).collect(),
            Kind::Optional => (self.item(&term.parts[0], origin)?.map(Value::Some), Value::None),
            Kind::Star => (self.item(&not_empty(Kind::Plus), origin)?, Value::EmptyList),
            Kind::Separated(Separated::Trailing) => (self.trailing(term, origin)?, Value::EmptyList),
            _ => (self.item(&not_empty(Kind::Separated(Separated::AtLeastOne)), origin)?, Value::EmptyList),
        };
        Ok(vec![present, Plan::empty(absent)])
    }

    fn branch(&mut self, branch: &Term, choice: &Term, origin: Origin<'a>) -> Made<Plan> {
        let plan = self.item(branch, origin)?;
        let found = self.term_type(branch);
        let expected = self.term_type(choice);
        Ok(self.coerce(plan, found, expected, branch.place.first, true))
    }

    /// A list that is not empty, with or without a last separator.
    fn trailing(&mut self, term: &Term, origin: Origin<'a>) -> Made<Plan> {
        let list = term.with(Kind::Separated(Separated::AtLeastOne), term.parts.clone());
        let separator = &term.parts[1];
        let name = format!("({} {}?)", self.out.checked.spell(&list), self.out.checked.spell(separator));
        let with_separator = self.row(&[list.clone(), separator.clone()], Recipe::of(Value::Item(0)), None, origin)?;
        let choice = Plan::choice(vec![with_separator, self.item(&list, origin)?], name.clone());
        match self.out.algorithm {
            Algorithm::Lr(_) => Ok(choice),
            Algorithm::Ll(_) => self.open_list(term, name, choice, origin),
        }
    }

    /// An inlined rule is a choice between its alternatives.
    fn splice(&mut self, rule: usize, term: &Term, origin: Origin<'a>) -> Made<Plan> {
        self.depth += 1;
        if self.depth > limits::NESTING || term.size() > limits::ARGUMENT_ITEMS {
            return Err(too_large(origin));
        }
        let instance = self.instance(rule, term.parts.clone());
        let branches =
            instance.rule.alternatives.iter().map(|it| Ok(self.alternative(&instance, it)?.spliced(it.number)));
        let choice = Plan::choice(branches.collect::<Made<_>>()?, self.out.checked.spell(term));
        if instance.rule.written.options.label.is_some() && !self.out.spliced.contains_key(&rule) {
            let rows = self.multiply(&choice, origin)?.into_iter().map(|path| path.symbols).collect_vec();
            self.out.spliced.insert(rule, rows);
        }
        self.depth -= 1;
        Ok(choice)
    }

    fn token(&self, terminal: Terminal) -> Plan {
        let token = &self.out.checked.tokens[terminal];
        let options = &self.out.checked.written.header.options;
        let text_varies = options.ignore_case
            || options.tokens.is_some()
            || token.declaration.is_some_and(|it| it.options.extend.is_some() || it.options.placeholder.is_some());
        let symbol = Symbol::Terminal(terminal);
        let value = match self.plain_literal(terminal) {
            Some(text) if !text_varies => Value::Literal(text.to_owned()),
            _ => self.value_of(symbol),
        };
        Plan::Symbol { symbol, value, level: Level::Set(token.precedence) }
    }

    pub(super) fn nonterminal(&self, rule: Rule) -> Plan {
        let symbol = Symbol::Rule(rule);
        Plan::Symbol { symbol, value: self.value_of(symbol), level: Level::Unset }
    }

    fn value_of(&self, symbol: Symbol) -> Value {
        if self.out.type_of(symbol) == Type::UNIT { Value::Unit } else { Value::Item(0) }
    }
}

/// The value of a row without an action, given the indexes of the items that count.
fn group(terms: &[Term], valued: &[usize]) -> Recipe {
    Recipe::of(match *valued {
        [] if terms.iter().all(Term::is_nothing) => Value::Unit,
        [] => Value::Text(0..terms.len()),
        [only] => Value::Item(only),
        _ => Value::Tuple(valued.iter().copied().map(Value::Item).collect_vec()),
    })
}

/// Calls an alternative's action with what the alternative binds, in the order in which it is written.
fn call(action: usize, written: &syntax::Alternative) -> Recipe {
    let items = 0..written.items.len();
    let mut arguments = Vec::new();
    arguments.extend(written.span_binding.is_some().then(|| Value::Span(items.clone())));
    for (index, item) in written.items.iter().enumerate() {
        arguments.extend(item.binding.is_some().then_some(Value::Item(index)));
        arguments.extend(item.span_binding.is_some().then_some(Value::Span(index..index + 1)));
    }
    Recipe { calls: vec![Call { action, arguments, items }], value: Value::Result(0) }
}
