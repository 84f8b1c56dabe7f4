//! Proposes cures, and keeps only those that work: each is applied to the grammar, and the table is built again.

use std::cell::{Cell, OnceCell};
use std::collections::HashSet;

use super::clash::{self, Choice, Clash, Kind, Signature};
use super::evidence::Evidence;
use super::further::Further;
use super::grammar_index::GrammarIndex;
use super::group::Group;
use super::levels::{self, Declarations, Line, Position};
use super::loss::LossFinder;
use super::ordered;
use super::recognise::Recogniser;
use super::subject::{Regenerate, Subject};
use super::tree::{self, Tree};
use crate::algorithm::Algorithm;
use crate::build::build;
use crate::grammar::{Grammar, Production, Reach, Rule, RuleKind, Symbol, Terminal};
use crate::precedence::Associativity;
use crate::settle::settle;
use crate::table::Table;
use crate::vectors::{CollectVec, sorted_set};
use crate::{graph, ll, lr};

/// The table cells that may be built to check changes to the grammar, and the tables that may whatever their size.
const CELLS: usize = 2_000_000;
const TABLES: usize = 2;

const PLAIN: Algorithm = Algorithm::Ll(ll::Method::Plain);
const REWRITE: Algorithm = Algorithm::Ll(ll::Method::Rewrite);
const BACKTRACK: Algorithm = Algorithm::Ll(ll::Method::Backtrack);

#[derive(Debug)]
pub enum Fix {
    /// Settles an ambiguity.
    Declare {
        /// Rules that must be `#[inline]`, so that precedence sees their tokens.
        inlined: Vec<Rule>,
        declarations: Declarations,
        /// Which reading of the ambiguous text remains, where that is known and there is one.
        picks: Option<usize>,
        /// How many conflicts it settles besides, that have not been proved ambiguous.
        unproved: usize,
        /// A valid text that the parser would then reject, if one has been found.
        lost: Option<Vec<Terminal>>,
    },
    /// `#[inline]` on these rules puts the decision off until it can be made.
    Inline(Vec<Rule>),
    /// `#[lookahead]` on these rules settles it, with this number of tokens or with none.
    Lookahead { rules: Vec<Rule>, reach: Reach },
    /// `#[prefer]` on the alternative of this number picks one reading of the ambiguous text.
    Prefer { alternative: usize, picks: usize },
    /// This algorithm does not have the conflict. It either `accepts` the grammar or has only other conflicts.
    Switch { algorithm: Algorithm, accepts: bool },
    /// `backtrack` accepts the grammar and parses both examples, though order then decides what it means.
    Backtrack {
        /// A valid text that it would reject, if one has been found.
        lost: Option<Vec<Terminal>>,
    },
}

/// Whether an algorithm accepts the grammar as it is.
pub fn accepts(regenerate: &Regenerate<'_>, algorithm: Algorithm) -> bool {
    regenerate(algorithm, &[]).is_some_and(|it| build(&it, algorithm).is_ok_and(|table| !table.has_conflicts()))
}

/// The weakest table algorithm that accepts the grammar as it is, where `current` does not.
pub fn accepting(regenerate: &Regenerate<'_>, current: Algorithm) -> Option<Algorithm> {
    let accepts = |&algorithm: &Algorithm| algorithm != current && accepts(regenerate, algorithm);
    if current == PLAIN && accepts(&REWRITE) {
        return Some(REWRITE);
    }
    // What `lr1` refuses, so does every weaker method.
    let weaker = [lr::Method::Lr0, lr::Method::Slr, lr::Method::Lalr].map(Algorithm::Lr);
    accepts(&Algorithm::LR1).then(|| weaker.into_iter().find(accepts).unwrap_or(Algorithm::LR1))
}

pub struct FixFinder<'a> {
    subject: &'a Subject<'a>,
    index: &'a GrammarIndex<'a>,
    losses: &'a LossFinder<'a>,
    further: Further<'a>,
    tables_left: Cell<usize>,
    accepting: OnceCell<Option<Algorithm>>,
    backtracking: OnceCell<Option<Table>>,
}

impl<'a> FixFinder<'a> {
    pub fn new(
        subject: &'a Subject<'a>,
        index: &'a GrammarIndex<'a>,
        losses: &'a LossFinder<'a>,
        table: &'a Table,
    ) -> Self {
        let rows = match table {
            Table::Ll(table) => table.cells.len(),
            Table::Lr(table) => table.actions.len(),
        };
        let tables_left = Cell::new(TABLES.max(CELLS / (rows * subject.grammar.terminals.len())));
        let further = Further::new(index, table);
        Self { subject, index, losses, further, tables_left, accepting: OnceCell::new(), backtracking: OnceCell::new() }
    }

    /// Marks the clashes that come only of an LR method's being weaker than `lr1`.
    pub fn mark_artefacts(&self, clashes: &mut [Clash]) {
        if let Algorithm::Lr(lr::Method::Lr0 | lr::Method::Slr | lr::Method::Lalr) = self.subject.algorithm
            && let Ok(table) = build(self.subject.grammar, Algorithm::LR1)
        {
            let real: HashSet<Signature> = clash::find(self.index, &table).iter().map(|it| it.signature).collect();
            for clash in clashes.iter_mut() {
                clash.artefact = !real.contains(&clash.signature);
            }
        }
    }

    pub fn fixes(&self, group: &Group<'_>, all: &[Clash], evidence: &Evidence) -> Vec<Fix> {
        let trial = Trial { finder: self, group, all, evidence };
        let Subject { grammar, algorithm, regenerate, .. } = *self.subject;
        let mut fixes = Vec::new();
        match evidence {
            Evidence::Ambiguous(readings) if group.representative.is_over_token() => {
                fixes = trial.declarations(readings)
            }
            Evidence::Ambiguous([Tree::Node(root, _), _])
                if grammar.rules[grammar.productions[*root].rule].kind == RuleKind::List =>
            {
                fixes.extend([1, 0].into_iter().find_map(|side| trial.running_on(side)));
            }
            _ => {}
        }
        if group.representative.artefact || matches!(algorithm, Algorithm::Ll(_)) {
            match self.accepting.get_or_init(|| accepting(regenerate, algorithm)) {
                Some(algorithm) => fixes.push(Fix::Switch { algorithm: *algorithm, accepts: true }),
                None if group.representative.artefact => {
                    fixes.push(Fix::Switch { algorithm: Algorithm::LR1, accepts: false })
                }
                None => {}
            }
        }
        if let Evidence::Ambiguous(readings) = evidence {
            let preferences = self.further.preferences(group, readings).into_iter();
            fixes.extend(preferences.map(|(alternative, picks)| Fix::Prefer { alternative, picks }));
        } else if group.representative.proof.is_none() && !group.representative.artefact {
            let is_alone = fixes.is_empty();
            let lookahead = self.further.lookahead(group).map(|(rules, reach)| Fix::Lookahead { rules, reach });
            let is_covered = lookahead.is_some();
            fixes.extend(lookahead);
            fixes.extend(is_alone.then(|| trial.inlining()).flatten());
            fixes.extend((is_alone && !is_covered).then(|| self.backtrack(group, evidence)).flatten());
        }
        fixes
    }

    fn backtrack(&self, group: &Group<'_>, evidence: &Evidence) -> Option<Fix> {
        let Evidence::Examples(examples) = evidence else { return None };
        let table = || build(&(self.subject.regenerate)(BACKTRACK, &[])?, BACKTRACK).ok();
        let Some(Table::Ll(table)) = self.backtracking.get_or_init(table) else { return None };
        let parses = |text: &[Terminal]| (0..table.form.entries.len()).any(|entry| ordered::parses(table, entry, text));
        if !examples.iter().all(|example| parses(&[example.before.as_slice(), &example.after].concat())) {
            return None;
        }
        // Order decides everywhere then, not only at this conflict.
        let all = (0..self.subject.grammar.productions.len()).map(Production);
        let productions = group.productions().into_iter().chain(all).collect_vec();
        let lost = self.losses.find(evidence, &productions, |it| Some(ordered::parses(table, it.entry, &it.text)));
        Some(Fix::Backtrack { lost })
    }

    /// The table and the clashes of a changed grammar. `None` if it is refused, or the budget is spent.
    fn rebuild(&self, grammar: &Grammar, algorithm: Algorithm) -> Option<(Table, Vec<Clash>)> {
        self.tables_left.set(self.tables_left.get().checked_sub(1)?);
        let table = build(grammar, algorithm).ok()?;
        let clashes =
            table.has_conflicts().then(|| clash::find(&GrammarIndex::new(grammar, self.subject.keywords), &table));
        Some((table, clashes.unwrap_or_default()))
    }

    /// Keeps those of some rules that can be inlined together.
    fn inlinable(&self, mut rules: Vec<Rule>) -> Vec<Rule> {
        let grammar = self.subject.grammar;
        rules.retain(|rule| grammar.rules[*rule].kind == RuleKind::Written && !grammar.entries.contains(rule));
        let uses = |user: usize| {
            let used = grammar.sides(Rule(user)).flatten().filter_map(|symbol| symbol.rule());
            used.filter(|used| rules.contains(used)).map(|used| used.0)
        };
        rules
            .iter()
            .copied()
            .filter(|rule| !graph::reachable(grammar.rules.len(), uses(rule.0), uses)[rule.0])
            .collect_vec()
    }
}

/// The search for one group's cures.
struct Trial<'a, 'f> {
    finder: &'a FixFinder<'f>,
    group: &'a Group<'a>,
    all: &'a [Clash],
    evidence: &'a Evidence,
}

impl Trial<'_, '_> {
    /// The table and the clashes of a changed grammar, if those are all old ones from other groups.
    fn check(&self, changed: &Grammar) -> Option<(Table, HashSet<Signature>)> {
        let mut allowed: HashSet<Signature> = self.all.iter().map(|clash| clash.signature).collect();
        for clash in &self.group.members {
            allowed.remove(&clash.signature);
        }
        let (table, clashes) = self.finder.rebuild(changed, self.finder.subject.algorithm)?;
        let left: HashSet<Signature> = clashes.iter().map(|clash| clash.signature).collect();
        allowed.is_superset(&left).then_some((table, left))
    }

    fn declarations(&self, readings: &[Tree; 2]) -> Vec<Fix> {
        let Subject { grammar, algorithm, regenerate, .. } = *self.finder.subject;

        let operators = self.operator_rules();
        let inlined = if operators.is_empty() { None } else { regenerate(algorithm, &operators) };
        let mut fixes = inlined.map_or_else(Vec::new, |inlined| self.levels(&inlined, &operators, readings));
        if fixes.is_empty() {
            fixes = self.levels(grammar, &[], readings);
        }
        if fixes.is_empty() {
            fixes.extend(self.declare(grammar, &[], self.greedy(), Some(1)));
        }
        fixes
    }

    fn greedy(&self) -> Declarations {
        Declarations { greedy: self.group.tokens(), ..Declarations::default() }
    }

    /// Where an item of a list could end or go on, but would first reduce either way: with the rule that goes on
    /// inlined, that choice is a shift, and `greedy` can take it.
    fn running_on(&self, side: usize) -> Option<Fix> {
        let Subject { grammar, algorithm, regenerate, .. } = *self.finder.subject;
        let Choice::Reduce(production) = self.group.representative.choices[side] else { return None };
        let rule = self.finder.inlinable(vec![grammar.productions[production].rule]).pop()?;
        self.declare(&regenerate(algorithm, &[rule])?, &[rule], self.greedy(), Some(side))
    }

    /// The rules that stand for an operator, as `op` does in `e op e`.
    fn operator_rules(&self) -> Vec<Rule> {
        let grammar = self.finder.subject.grammar;
        let operator = |production: Production| match grammar.productions[production].symbols[..] {
            [Symbol::Rule(_), Symbol::Rule(it), Symbol::Rule(_)] => Some(it),
            _ => None,
        };
        let undeclared =
            self.group.productions().into_iter().filter(|&it| grammar.productions[it].precedence.is_none());
        let mut rules = sorted_set(undeclared.filter_map(operator));
        rules.retain(|&rule| grammar.sides(rule).flatten().all(|symbol| symbol.rule().is_none()));
        self.finder.inlinable(rules)
    }

    /// Precedence lines, if the group is about operators. One line alone is offered with either associativity.
    fn levels(&self, grammar: &Grammar, inlined: &[Rule], readings: &[Tree; 2]) -> Vec<Fix> {
        let Subject { algorithm, samples, .. } = *self.finder.subject;
        let tokens = self.group.tokens();
        // Only a bottom-up table of the very grammar says which productions meet which tokens.
        let rebuilt = match algorithm {
            PLAIN => return Vec::new(),
            Algorithm::Lr(_) if inlined.is_empty() => Vec::new(),
            _ => self
                .finder
                .rebuild(grammar, Algorithm::Lr(lr::Method::Lalr))
                .map_or_else(Vec::new, |(_, clashes)| clashes),
        };
        let theirs = rebuilt.iter().filter(|clash| clash.kind == Kind::ShiftReduce && tokens.contains(&clash.token));
        let clashes = if rebuilt.is_empty() { self.group.members.clone() } else { theirs.collect_vec() };
        if !clashes.iter().any(|clash| clash.between_operators) {
            return Vec::new();
        }
        let mut drafts = vec![levels::draft(grammar, samples, &clashes)];
        if let [line @ Line { position: Position::First | Position::After(_), .. }] = &drafts[0].lines[..] {
            let associativity =
                if line.associativity == Associativity::Left { Associativity::Right } else { Associativity::Left };
            drafts.push(Declarations { lines: vec![Line { associativity, ..line.clone() }], ..drafts[0].clone() });
        }
        let pick = |draft: &Declarations| {
            if inlined.is_empty() { self.pick(&draft.apply(grammar), readings) } else { None }
        };
        let mut drafts = drafts.into_iter().map(|it| (pick(&it), it)).collect_vec();
        drafts.dedup_by_key(|draft| draft.0);
        drafts.into_iter().map_while(|(picks, draft)| self.declare(grammar, inlined, draft, picks)).collect_vec()
    }

    /// The reading that a grammar's precedence picks.
    fn pick(&self, grammar: &Grammar, readings: &[Tree; 2]) -> Option<usize> {
        let levels = [grammar.productions[tree::parting(readings)?.production].precedence];
        let verdict = settle(grammar, self.group.representative.token, true, &levels, None);
        (!verdict.forbidden && !verdict.is_conflict()).then_some(usize::from(verdict.shift))
    }

    fn declare(
        &self,
        base: &Grammar,
        inlined: &[Rule],
        declarations: Declarations,
        picks: Option<usize>,
    ) -> Option<Fix> {
        let changed = declarations.apply(base);
        let (table, left) = self.check(&changed)?;
        let parser = Recogniser::new(&changed, &table);

        let settled = self.all.iter().filter(|clash| !left.contains(&clash.signature));
        let productions = sorted_set(settled.clone().flat_map(|clash| clash.choices).filter_map(Choice::production));
        let lost = self.finder.losses.find(self.evidence, &productions, |it| parser.accepts(it, None));
        let unproved = clash::count(settled.filter(|clash| clash.proof.is_none() && !clash.artefact));
        Some(Fix::Declare { inlined: inlined.to_vec(), declarations, picks, unproved, lost })
    }

    /// Inlines the rules that would have to be reduced too early.
    fn inlining(&self) -> Option<Fix> {
        let Subject { grammar, algorithm, regenerate, .. } = *self.finder.subject;
        let reduced =
            |choice: Choice| if let Choice::Reduce(it) = choice { Some(grammar.productions[it].rule) } else { None };
        let choices = self.group.members.iter().flat_map(|clash| clash.choices);
        let rules = self.finder.inlinable(sorted_set(choices.filter_map(reduced)));
        if rules.is_empty() {
            return None;
        }
        self.check(&regenerate(algorithm, &rules)?).map(|_| Fix::Inline(rules))
    }
}
