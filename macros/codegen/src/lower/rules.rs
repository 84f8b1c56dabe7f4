//! Makes the grammar's rules: one for each that is written or instantiated, and one for each form that needs its own.

use gramlet_analysis::grammar::{Rule, RuleKind, Symbol};
use gramlet_analysis::limits::PRODUCTIONS;
use gramlet_analysis::precedence::Precedence;
use gramlet_analysis::{Algorithm, ll};

use super::actions::LONGEST_TYPE;
use super::multiply::{Level, Row, Variant, Want, bundle};
use super::{Lowering, Origin, RuleOrigin, Type, Value};
use crate::check::{self, Kind, Term};
use crate::diagnostic::Diagnostic;
use crate::limits;

/// Lowering fails only at a limit.
pub(super) type Made<T> = Result<T, Diagnostic>;

/// A written rule, with an argument for each of its parameters.
pub(super) struct Instance<'a> {
    pub rule: &'a check::Rule<'a>,
    pub arguments: Vec<Term>,
    /// Each parameter's name, and its argument's type.
    pub types: Vec<(String, Type)>,
    pub value_type: Type,
}

/// How a rule gets its productions.
pub(super) enum Job<'a> {
    Written(Instance<'a>),
    /// `item+` or `sep1<item, separator>`.
    List(Term, Origin<'a>),
    /// The end of a long row.
    Tail {
        terms: Vec<Term>,
        wants: Vec<Want>,
        inherited: Level,
        forced: Option<Precedence>,
        origin: Origin<'a>,
    },
}

impl<'a> Lowering<'a> {
    pub(super) fn all_rules(&mut self) -> Made<()> {
        let plain = self.out.checked.rules.iter().enumerate().filter(|(_, rule)| rule.written.parameters.is_empty());
        for (place, rule) in plain {
            let instance = self.instance(place, Vec::new());
            if self.inlined[place] && !rule.written.is_entry() {
                // Its actions are compiled even while nothing uses it.
                rule.alternatives.iter().for_each(|alternative| _ = self.action(&instance, alternative));
                continue;
            }
            let origin = RuleOrigin {
                written: Some(place),
                value_type: instance.value_type,
                place: rule.written.name.span().into(),
            };
            let made = self.add_rule(rule.name.clone(), rule.name.clone(), RuleKind::Written, origin);
            self.jobs.push_back((made, Job::Written(instance)));
            self.out.grammar.entries.extend(rule.written.is_entry().then_some(made));
        }
        while let Some((rule, job)) = self.jobs.pop_front() {
            self.fill(rule, job)?;
            if self.out.types.longest > LONGEST_TYPE {
                let message = format!("the types in `{}` grow too large", self.out.grammar.rules[rule].name);
                return Err(
                    Diagnostic::new(self.out.rules[rule].place, message).help("nest fewer instances in one another")
                );
            }
        }
        Ok(())
    }

    fn fill(&mut self, rule: Rule, job: Job<'a>) -> Made<()> {
        match job {
            Job::Written(instance) => instance.rule.alternatives.iter().try_for_each(|alternative| {
                let variants = self.alternative(&instance, alternative)?;
                self.add_productions(
                    rule,
                    variants,
                    Origin { rule: instance.rule, alternative, place: alternative.written.place },
                )
            }),
            Job::List(list, origin) => {
                let longer: Vec<Term> = [&list].into_iter().chain(list.parts.iter().rev()).cloned().collect();
                let mut variants = Vec::new();
                for (terms, wrap) in [(&list.parts[..1], Value::Singleton as fn(_) -> _), (&longer[..], Value::Append)]
                {
                    for mut variant in self.group(terms, &[terms.len() - 1], None, origin)? {
                        variant.recipe.value = wrap(Box::new(variant.recipe.value));
                        variants.push(variant);
                    }
                }
                self.add_productions(rule, variants, origin)
            }
            Job::Tail { terms, wants, inherited, forced, origin } => {
                let finish = |row: Row| Variant { level: row.variant.level.or(inherited), ..row.with_value(bundle) };
                let variants: Vec<Variant> =
                    self.rows(&terms, &wants, forced, origin)?.into_iter().map(finish).collect();
                self.add_productions(rule, variants, origin)
            }
        }
    }

    /// The rule of an instance or a list. Equal terms share one.
    pub(super) fn rule_for(&mut self, term: &Term, origin: Origin<'a>) -> Made<Rule> {
        let name = self.out.checked.spell(term);
        if let Some(&rule) = self.made.get(&name) {
            return Ok(rule);
        }
        let (kind, written, job) = if let Kind::Rule(written) = term.kind {
            self.count_instance(written, term)?;
            (RuleKind::Written, Some(written), Job::Written(self.instance(written, term.parts.clone())))
        } else {
            (RuleKind::List, None, Job::List(term.clone(), Origin { place: term.place, ..origin }))
        };
        let value_type = self.term_type(term);
        let rule = self.add_rule(name.clone(), name, kind, RuleOrigin { written, value_type, place: term.place });
        self.jobs.push_back((rule, job));
        Ok(rule)
    }

    fn count_instance(&mut self, written: usize, term: &Term) -> Made<()> {
        self.instances += 1;
        let (problem, help) = if self.instances > limits::INSTANCES {
            (
                format!("takes the grammar past {} instances", limits::INSTANCES),
                "each set of arguments makes one, so pass fewer different sets",
            )
        } else if term.size() > limits::ARGUMENT_ITEMS {
            (
                format!("has more than {} items in its arguments", limits::ARGUMENT_ITEMS),
                "give a large argument a rule of its own, and pass that",
            )
        } else {
            return Ok(());
        };
        let error = Diagnostic::new(
            term.place,
            format!("this instance of `{}` {problem}", self.out.checked.rules[written].name),
        );
        Err(error.help(help))
    }

    /// Puts the variants of a `?` or a choice in a rule.
    pub(super) fn form(&mut self, term: &Term, variants: Vec<Variant>, origin: Origin<'a>) -> Made<Variant> {
        self.wrap(self.out.checked.spell(term), RuleKind::Form, term, variants, origin)
    }

    /// Puts a list and its last separator in a rule, where a top-down table can decide after that separator.
    pub(super) fn open_list(&mut self, term: &Term, variants: Vec<Variant>, origin: Origin<'a>) -> Made<Variant> {
        let [item, separator] = [0, 1].map(|place| self.out.checked.spell(&term.parts[place]));
        self.wrap(format!("(sep1<{item}, {separator}> {separator}?)"), RuleKind::List, term, variants, origin)
    }

    fn wrap(
        &mut self,
        name: String,
        kind: RuleKind,
        term: &Term,
        variants: Vec<Variant>,
        origin: Origin<'a>,
    ) -> Made<Variant> {
        if !self.made.contains_key(&name) {
            let value_type = self.term_type(term);
            let rule = self.add_rule(
                name.clone(),
                name.clone(),
                kind,
                RuleOrigin { written: None, value_type, place: term.place },
            );
            self.add_productions(rule, variants, Origin { place: term.place, ..origin })?;
        }
        Ok(self.symbol(Symbol::Rule(self.made[&name])))
    }

    /// The rule for the end of a row. Its value is what is wanted of its items.
    pub(super) fn tail(
        &mut self,
        terms: &[Term],
        wants: &[Want],
        inherited: Level,
        forced: Option<Precedence>,
        origin: Origin<'a>,
    ) -> Rule {
        let name = format!("({})", self.out.checked.spell_row(terms));
        let key = format!("{name} {wants:?} {:?} {forced:?}", inherited.flatten());
        if let Some(&rule) = self.made.get(&key) {
            return rule;
        }
        let mut types = Vec::new();
        for (term, want) in terms.iter().zip(wants) {
            types.extend(want.value.then(|| self.term_type(term)).into_iter().chain(want.span.then_some(Type::SPAN)));
        }
        let value_type = if let [only] = types[..] { only } else { self.out.types.tuple(&types) };
        let place = terms[0].place.to(terms[terms.len() - 1].place);
        let rule = self.add_rule(key, name, RuleKind::Form, RuleOrigin { written: None, value_type, place });
        let origin = Origin { place, ..origin };
        self.jobs
            .push_back((rule, Job::Tail { terms: terms.to_vec(), wants: wants.to_vec(), inherited, forced, origin }));
        rule
    }

    fn add_rule(&mut self, key: String, name: String, kind: RuleKind, origin: RuleOrigin) -> Rule {
        let rule = self.out.grammar.add_rule(name, kind);
        self.made.entry(key).or_insert(rule);
        self.out.rules.push(origin);
        rule
    }

    fn add_productions(&mut self, rule: Rule, variants: Vec<Variant>, origin: Origin<'a>) -> Made<()> {
        let kind = self.out.grammar.rules[rule].kind;
        let is_written = kind == RuleKind::Written;
        // Plain LL(1) factors just the productions that share a number, so those of one branch must.
        let by_branch = kind == RuleKind::Form && self.out.algorithm == Algorithm::Ll(ll::Method::Plain);
        let mut previous = None;
        for Variant { symbols, recipe, level, branch } in variants {
            let is_sibling = by_branch && previous.replace(branch) == Some(branch);
            let production = self.out.grammar.add_production(rule, symbols);
            self.last_number += usize::from(!is_written && !is_sibling);
            self.out.grammar.productions[production].number =
                if is_written { origin.alternative.number } else { self.last_number };
            self.out.grammar.productions[production].precedence = level.flatten();
            self.out.recipes.push(recipe);
            self.out.origins.push(origin);
        }
        if self.out.grammar.productions.len() > PRODUCTIONS {
            let error = Diagnostic::new(
                origin.place,
                format!("`{}` takes the grammar past {PRODUCTIONS} productions", origin.rule.name),
            );
            return Err(error.note("each `?`, choice and `#[inline]` rule multiplies the alternative that holds it"));
        }
        Ok(())
    }
}
