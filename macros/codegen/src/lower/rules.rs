//! Makes the grammar's rules: one for each that is written or instantiated, and one for each form that needs its own.

use std::collections::{HashMap, VecDeque};

use gramlet_analysis::grammar::{Rule, RuleKind, Symbol};
use gramlet_analysis::limits::PRODUCTIONS;
use gramlet_analysis::vectors::CollectVec;
use gramlet_analysis::{Algorithm, ll};

use super::lowered::{Origin, Piece, Reduction, RuleOrigin};
use super::paths::{Path, Start, Steps};
use super::plan::Plan;
use super::recipe::{Recipe, Value};
use super::state::{Job, Lowering, Made, RuleKey};
use super::types::Type;
use crate::check::{Kind, Term};
use crate::diagnostic::Diagnostic;
use crate::limits;

/// Choices are multiplied with one another as long as that gives no more paths than this.
const MOST_PATHS: usize = 64;
/// The same for an operator under a top-down method, whose operands must stand in one production with it.
const MOST_OPERATOR_PATHS: usize = 4_096;

impl<'a> Lowering<'a> {
    pub(super) fn all_rules(&mut self) -> Made<()> {
        let plain = self.out.checked.rules.iter().enumerate().filter(|(_, rule)| rule.written.parameters.is_empty());
        for (index, rule) in plain {
            let instance = self.instance(index, Vec::new());
            if self.inlined[index] && !rule.written.is_entry() {
                // Its actions are compiled even while nothing uses it.
                for alternative in &rule.alternatives {
                    self.action(&instance, alternative);
                }
                continue;
            }
            let place = rule.written.name.span().into();
            let origin = RuleOrigin { written: Some(index), value_type: instance.value_type, place };
            let made = self.add_rule(rule.name.clone(), RuleKind::Written, origin);
            self.known_rules.insert(RuleKey::Term(Term { kind: Kind::Rule(index), parts: Vec::new(), place }), made);
            self.jobs.push_back((made, Job::Written(instance)));
            self.out.grammar.entries.extend(rule.written.is_entry().then_some(made));
        }
        while let Some((rule, job)) = self.jobs.pop_front() {
            self.fill(rule, job)?;
            if self.out.types.are_too_long() {
                let message = format!("the types in `{}` grow too large", self.out.grammar.rules[rule].name);
                let error = Diagnostic::new(self.out.rules[rule].place, message);
                return Err(error.help("nest fewer instances in one another"));
            }
        }
        Ok(())
    }

    fn fill(&mut self, rule: Rule, job: Job<'a>) -> Made<()> {
        match job {
            Job::Written(instance) => instance.rule.alternatives.iter().try_for_each(|alternative| {
                let plan = self.alternative(&instance, alternative)?;
                let origin = Origin { rule: instance.rule, alternative, place: alternative.written.place };
                self.add_plan(rule, plan, origin)
            }),
            Job::List(list, origin) => {
                // `list → item`, and `list → list separator item`.
                let longer = [&list].into_iter().chain(list.parts.iter().rev()).cloned().collect_vec();
                let singleton = Value::Singleton(Box::new(Value::Item(0)));
                let appended = Value::Append(Box::new(Value::Item(longer.len() - 1)));
                for (terms, value) in [(&list.parts[..1], singleton), (&longer[..], appended)] {
                    let plan = self.row(terms, Recipe::of(value), None, origin)?;
                    self.add_plan(rule, plan, origin)?;
                }
                Ok(())
            }
        }
    }

    /// The rule of an instance or a list.
    pub(super) fn rule_for(&mut self, term: &Term, origin: Origin<'a>) -> Made<Rule> {
        let key = RuleKey::Term(term.clone());
        if let Some(&rule) = self.known_rules.get(&key) {
            return Ok(rule);
        }
        let (kind, written, job) = if let Kind::Rule(written) = term.kind {
            self.count_instance(written, term)?;
            (RuleKind::Written, Some(written), Job::Written(self.instance(written, term.parts.clone())))
        } else {
            (RuleKind::List, None, Job::List(term.clone(), Origin { place: term.place, ..origin }))
        };
        let value_type = self.term_type(term);
        let name = self.out.checked.spell(term);
        let rule = self.add_rule(name, kind, RuleOrigin { written, value_type, place: term.place });
        self.known_rules.insert(key, rule);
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

    /// Puts a `?` or a choice in a rule.
    pub(super) fn form(&mut self, term: &Term, choice: Plan, origin: Origin<'a>) -> Made<Plan> {
        self.wrap(RuleKey::Term(term.clone()), self.out.checked.spell(term), choice, origin)
    }

    /// Puts a list and its last separator in a rule, where a top-down table can decide after that separator.
    pub(super) fn open_list(&mut self, term: &Term, name: String, choice: Plan, origin: Origin<'a>) -> Made<Plan> {
        self.wrap(RuleKey::OpenList(term.clone()), name, choice, origin)
    }

    fn wrap(&mut self, key: RuleKey, name: String, plan: Plan, origin: Origin<'a>) -> Made<Plan> {
        if let Some(&rule) = self.known_rules.get(&key) {
            return Ok(self.nonterminal(rule));
        }
        let (term, kind) = match &key {
            RuleKey::Term(term) => (term, RuleKind::Form),
            RuleKey::OpenList(term) => (term, RuleKind::List),
        };
        let value_type = self.term_type(term);
        let rule = self.add_rule(name, kind, RuleOrigin { written: None, value_type, place: term.place });
        self.add_plan(rule, plan, Origin { place: term.place, ..origin })?;
        self.known_rules.insert(key, rule);
        Ok(self.nonterminal(rule))
    }

    fn add_rule(&mut self, name: String, kind: RuleKind, origin: RuleOrigin) -> Rule {
        self.out.rules.push(origin);
        self.out.grammar.add_rule(name, kind)
    }

    /// Gives a rule a production for each path through a plan.
    fn add_plan(&mut self, rule: Rule, plan: Plan, origin: Origin<'a>) -> Made<()> {
        let paths = self.multiply(&plan, origin)?;
        let is_long = paths.iter().any(|path| path.tail.is_some());
        let kind = self.out.grammar.rules[rule].kind;
        let mut previous_branch = None;
        for path in paths {
            let reduction = match path.tail {
                Some(_) => piece(&path, Some(self.out.long_plans.len())),
                None => Reduction::Whole(plan.recipe(&path.branches)),
            };
            let branch = path.branches.first().copied();
            let is_sibling = kind == RuleKind::Form && previous_branch.replace(branch) == Some(branch);
            let number = match kind {
                RuleKind::Written => origin.alternative.number,
                RuleKind::List | RuleKind::Form => self.next_number(is_sibling),
            };
            self.add_production(rule, path, reduction, number, origin)?;
        }
        self.out.long_plans.extend(is_long.then_some(plan));
        Ok(())
    }

    /// The paths of a plan's first piece. Each one that is cut ends with its tail, which gets its productions here.
    ///
    /// No two plans share a tail. That would merge their lookaheads, and could give `slr` or `lalr` a conflict.
    pub(super) fn multiply(&mut self, plan: &Plan, origin: Origin<'a>) -> Made<Vec<Path>> {
        let steps = Steps::new(plan);
        let is_operator = matches!(self.out.algorithm, Algorithm::Ll(_)) && plan.is_ranked();
        let most = if is_operator && steps.paths <= MOST_OPERATOR_PATHS { MOST_OPERATOR_PATHS } else { MOST_PATHS };
        let mut tails = Tails::default();
        let first = self.piece_paths(&steps, Start::FIRST, most, &mut tails, origin)?;
        while let Some((tail, start)) = tails.unfilled.pop_front() {
            for (index, path) in self.piece_paths(&steps, start, most, &mut tails, origin)?.into_iter().enumerate() {
                let reduction = piece(&path, None);
                let number = self.next_number(index > 0);
                self.add_production(tail, path, reduction, number, origin)?;
            }
        }
        Ok(first)
    }

    fn piece_paths(
        &mut self,
        steps: &Steps<'_>,
        start: Start,
        most: usize,
        tails: &mut Tails,
        origin: Origin<'a>,
    ) -> Made<Vec<Path>> {
        let mut paths = steps.piece(start, most, limits::MULTIPLIED_SYMBOLS);
        self.spend(paths.iter().map(Path::size).sum(), origin)?;
        for path in &mut paths {
            let Some(next) = path.tail else { continue };
            let tail = *tails.rules.entry(next).or_insert_with(|| {
                let name = steps.spell(next, |symbol| self.out.grammar.name(symbol));
                let origin = RuleOrigin { written: None, value_type: Type::UNIT, place: origin.place };
                let tail = self.add_rule(name, RuleKind::Form, origin);
                tails.unfilled.push_back((tail, next));
                tail
            });
            path.symbols.push(Symbol::Rule(tail));
        }
        Ok(paths)
    }

    /// The number of a production that the user did not write. Plain LL(1) factors only productions that share a
    /// number, so there a sibling, which comes from the same row as the production before it, has that one's number.
    fn next_number(&mut self, is_sibling: bool) -> usize {
        if !(is_sibling && self.out.algorithm == Algorithm::Ll(ll::Method::Plain)) {
            self.last_number += 1;
        }
        self.last_number
    }

    fn add_production(
        &mut self,
        rule: Rule,
        path: Path,
        reduction: Reduction,
        number: usize,
        origin: Origin<'a>,
    ) -> Made<()> {
        let grammar = &mut self.out.grammar;
        let production = grammar.add_production(rule, path.symbols);
        grammar.productions[production].number = number;
        grammar.productions[production].spliced = path.spliced;
        grammar.productions[production].precedence = path.level.precedence();
        self.out.reductions.push(reduction);
        self.out.origins.push(origin);
        if grammar.productions.len() > PRODUCTIONS {
            let message = format!("`{}` takes the grammar past {PRODUCTIONS} productions", origin.rule.name);
            let error = Diagnostic::new(origin.place, message);
            return Err(error.note("each `?`, choice and `#[inline]` rule multiplies the alternative that holds it"));
        }
        Ok(())
    }
}

/// The tails of one plan.
#[derive(Default)]
struct Tails {
    rules: HashMap<Start, Rule>,
    /// Those that still lack their productions.
    unfilled: VecDeque<(Rule, Start)>,
}

fn piece(path: &Path, completes: Option<usize>) -> Reduction {
    Reduction::Piece(Piece { branches: path.branches.clone(), has_tail: path.tail.is_some(), completes })
}
