//! Multiplies items out into the rows of symbols that they can stand for.
//!
//! Bottom-up, `a b?` becomes `a b | a`, so that nothing has to be decided early. When a row has too many variants, its
//! end becomes a rule of its own. That rule is reduced only where the whole row would be, so it adds no conflict, and
//! the growth is linear. Top-down, each `?` and choice is a rule, and decides on the next token.

use gramlet_analysis::grammar::{Symbol, Terminal};
use gramlet_analysis::precedence::Precedence;
use gramlet_analysis::{Algorithm, ll};

use super::actions::is_nothing;
use super::rules::Made;
use super::{Lowering, Origin, Recipe, Type, Value};
use crate::check::{Kind, Separated, Term};
use crate::diagnostic::Diagnostic;
use crate::limits;

/// A row is multiplied out as long as it has no more variants than this.
const MOST_VARIANTS: usize = 64;

/// The precedence that a row has so far. It is `None` until a token or a `#[prec]` says, and a token may have none.
pub(super) type Level = Option<Option<Precedence>>;

/// One of the rows of symbols that an item stands for.
#[derive(Clone, Default)]
pub(super) struct Variant {
    pub symbols: Vec<Symbol>,
    pub recipe: Recipe,
    pub level: Level,
    /// Which branch of a `?` or a choice it comes from.
    pub branch: usize,
}

/// What is wanted of an item.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Want {
    pub value: bool,
    pub span: bool,
}

/// A variant of several items, with what is wanted of each in turn.
#[derive(Clone, Default)]
pub(super) struct Row {
    pub variant: Variant,
    pub wanted: Vec<Value>,
}

impl Row {
    fn followed_by(&self, item: &Variant, want: Want) -> Self {
        let mut row = self.clone();
        let symbols = self.variant.symbols.len();
        let calls = self.variant.recipe.calls.len();
        row.variant.symbols.extend_from_slice(&item.symbols);
        row.variant.recipe.calls.extend(item.recipe.calls.iter().map(|call| call.after(symbols, calls)));
        row.variant.level = item.level.or(self.variant.level);
        row.wanted.extend(want.value.then(|| item.recipe.value.after(symbols, calls)));
        row.wanted.extend(want.span.then_some(Value::Span(symbols..row.variant.symbols.len())));
        row
    }

    pub fn with_value(self, value: impl FnOnce(Vec<Value>) -> Value) -> Variant {
        Variant { recipe: Recipe { value: value(self.wanted), ..self.variant.recipe }, ..self.variant }
    }
}

/// The one value, or a tuple of several.
pub(super) fn bundle(mut values: Vec<Value>) -> Value {
    if values.len() == 1 { values.remove(0) } else { Value::Tuple(values) }
}

impl<'a> Lowering<'a> {
    /// `forced` is what `#[prec]` says.
    pub(super) fn rows(
        &mut self,
        terms: &[Term],
        wants: &[Want],
        forced: Option<Precedence>,
        origin: Origin<'a>,
    ) -> Made<Vec<Row>> {
        let mut rows = vec![Row::default()];
        for (place, term) in terms.iter().enumerate() {
            let variants = self.variants(term, origin)?;
            if rows.len().min(variants.len()) > 1 && rows.len() * variants.len() > MOST_VARIANTS {
                for row in &mut rows {
                    let tail = self.tail(&terms[place..], &wants[place..], row.variant.level, forced, origin);
                    let count: usize =
                        wants[place..].iter().map(|want| usize::from(want.value) + usize::from(want.span)).sum();
                    let at = row.variant.symbols.len();
                    let field = |field: usize| {
                        if count == 1 { self.value_of(Symbol::Rule(tail), at) } else { Value::Field(at, field) }
                    };
                    row.wanted.extend((0..count).map(field));
                    row.variant.symbols.push(Symbol::Rule(tail));
                }
                break;
            }
            rows =
                rows.iter().flat_map(|row| variants.iter().map(|item| row.followed_by(item, wants[place]))).collect();
            self.work +=
                rows.iter().map(|row| 1 + row.variant.symbols.len() + row.variant.recipe.calls.len()).sum::<usize>();
            if self.work > limits::MULTIPLIED_SYMBOLS
                || rows.iter().any(|row| row.variant.symbols.len() > limits::PRODUCTION_LENGTH)
            {
                return Err(too_large(origin));
            }
        }
        rows.iter_mut().for_each(|row| row.variant.level = forced.map(Some).or(row.variant.level));
        Ok(rows)
    }

    /// The variants of a row whose value is made of the items at some places.
    pub(super) fn group(
        &mut self,
        terms: &[Term],
        valued: &[usize],
        forced: Option<Precedence>,
        origin: Origin<'a>,
    ) -> Made<Vec<Variant>> {
        let wants: Vec<Want> =
            (0..terms.len()).map(|place| Want { value: valued.contains(&place), span: false }).collect();
        let value = |row: Row| {
            let whole = Value::Span(0..row.variant.symbols.len());
            row.with_value(|values| match values.len() {
                0 if terms.iter().all(is_nothing) => Value::Unit,
                0 => Value::Text(Box::new(whole)),
                _ => bundle(values),
            })
        };
        Ok(self.rows(terms, &wants, forced, origin)?.into_iter().map(value).collect())
    }

    fn variants(&mut self, term: &Term, origin: Origin<'a>) -> Made<Vec<Variant>> {
        let variants = match term.kind {
            Kind::Token(terminal) => vec![self.token(terminal)],
            Kind::Parameter(..) | Kind::Unknown => vec![self.token(Terminal::INVALID)],
            Kind::Rule(rule) if self.inlined[rule] => self.splice(rule, term, origin)?,
            Kind::Rule(_) | Kind::Plus | Kind::Separated(Separated::AtLeastOne) => {
                let rule = self.rule_for(term, origin)?;
                vec![self.symbol(Symbol::Rule(rule))]
            }
            Kind::Row => self.group(&term.parts, &self.valued(&term.parts), None, origin)?,
            Kind::Choice | Kind::Optional | Kind::Star | Kind::Separated(_) => {
                let variants = self.branches(term, origin)?;
                // Precedence must see its tokens in the alternative itself.
                let is_ranked = variants.iter().any(|variant| variant.level.flatten().is_some());
                // An inlined action must run when it does under the other tables, which is with the whole alternative.
                let acts = variants.iter().any(|variant| !variant.recipe.calls.is_empty());
                match self.out.algorithm {
                    Algorithm::Ll(ll::Method::Plain) if acts => variants,
                    Algorithm::Ll(ll::Method::Backtrack) if is_ranked => variants,
                    Algorithm::Lr(_) | Algorithm::Ll(ll::Method::Rewrite) => variants,
                    Algorithm::Ll(_) => vec![self.form(term, variants, origin)?],
                }
            }
        };
        Ok(variants)
    }

    fn branches(&mut self, term: &Term, origin: Origin<'a>) -> Made<Vec<Variant>> {
        let some = |kind: Kind| term.with(kind, term.parts.clone());
        let (mut variants, absent) = match term.kind {
            Kind::Choice => return self.choice(term, origin),
            Kind::Optional => (self.variants(&term.parts[0], origin)?, Value::None),
            Kind::Star => (self.variants(&some(Kind::Plus), origin)?, Value::EmptyList),
            Kind::Separated(Separated::Trailing) => (self.trailing(term, origin)?, Value::EmptyList),
            _ => (self.variants(&some(Kind::Separated(Separated::AtLeastOne)), origin)?, Value::EmptyList),
        };
        if term.kind == Kind::Optional {
            variants
                .iter_mut()
                .for_each(|it| it.recipe.value = Value::Some(Box::new(std::mem::take(&mut it.recipe.value))));
        }
        variants.push(Variant {
            recipe: Recipe { calls: Vec::new(), value: absent },
            branch: usize::MAX,
            ..Variant::default()
        });
        Ok(variants)
    }

    fn choice(&mut self, term: &Term, origin: Origin<'a>) -> Made<Vec<Variant>> {
        let mut all = Vec::new();
        for (place, branch) in term.parts.iter().enumerate() {
            let mut variants = self.variants(branch, origin)?;
            let types = [self.term_type(branch), self.term_type(term)];
            self.coerce(&mut variants, types, branch.place.first, true);
            all.extend(variants.into_iter().map(|variant| Variant { branch: place, ..variant }));
        }
        Ok(all)
    }

    /// A list that is not empty, with or without a last separator.
    fn trailing(&mut self, term: &Term, origin: Origin<'a>) -> Made<Vec<Variant>> {
        let list = term.with(Kind::Separated(Separated::AtLeastOne), term.parts.clone());
        let mut variants = self.group(&[list.clone(), term.parts[1].clone()], &[0], None, origin)?;
        variants.extend(self.variants(&list, origin)?);
        match self.out.algorithm {
            Algorithm::Lr(_) => Ok(variants),
            Algorithm::Ll(_) => Ok(vec![self.open_list(term, variants, origin)?]),
        }
    }

    fn splice(&mut self, rule: usize, term: &Term, origin: Origin<'a>) -> Made<Vec<Variant>> {
        self.depth += 1;
        if self.depth > limits::NESTING || term.size() > limits::ARGUMENT_ITEMS {
            return Err(too_large(origin));
        }
        let instance = self.instance(rule, term.parts.clone());
        let mut variants = Vec::new();
        for alternative in &instance.rule.alternatives {
            variants.extend(self.alternative(&instance, alternative)?);
        }
        if instance.rule.written.options.label.is_some() {
            self.out.spliced.entry(rule).or_insert_with(|| variants.iter().map(|it| it.symbols.clone()).collect());
        }
        self.depth -= 1;
        Ok(variants)
    }

    fn token(&self, terminal: Terminal) -> Variant {
        let token = &self.out.checked.tokens[terminal];
        let options = &self.out.checked.written.header.options;
        let mut variant = Variant { level: Some(token.precedence), ..self.symbol(Symbol::Terminal(terminal)) };
        let varies = options.ignore_case
            || options.tokens.is_some()
            || token.declaration.is_some_and(|it| it.options.extend.is_some());
        if let Some(text) = self.plain_literal(terminal).filter(|_| !varies) {
            variant.recipe.value = Value::Literal(text.to_owned());
        }
        variant
    }

    pub(super) fn symbol(&self, symbol: Symbol) -> Variant {
        Variant {
            symbols: vec![symbol],
            recipe: Recipe { calls: Vec::new(), value: self.value_of(symbol, 0) },
            ..Variant::default()
        }
    }

    fn value_of(&self, symbol: Symbol, place: usize) -> Value {
        if self.out.type_of(symbol) == Type::UNIT { Value::Unit } else { Value::Symbol(place) }
    }
}

fn too_large(origin: Origin<'_>) -> Diagnostic {
    let length = limits::PRODUCTION_LENGTH;
    let nesting = limits::NESTING;
    let all = limits::MULTIPLIED_SYMBOLS;
    Diagnostic::new(origin.place, format!("`{}` grows too large when it is multiplied out", origin.rule.name))
        .note(format!(
            "the limits are {length} symbols in a production, {nesting} levels of `#[inline]`, and {all} symbols in all"
        ))
        .help("remove `#[inline]` from a rule that it uses, or move a part of it into a rule of its own")
}
