//! Restates a table's conflicts as clashes between two of the user's alternatives, in whatever states they meet.

use std::collections::HashMap;

use super::grammar_index::GrammarIndex;
use super::proof::Proof;
use crate::grammar::{Grammar, Production, Rule, RuleKind, Symbol, Terminal};
use crate::ll::{self, Goal, Step};
use crate::lr::{self, Item, State};
use crate::table::Table;
use crate::vectors::{CollectVec, Order, sorted_set};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    ShiftReduce,
    ReduceReduce,
    FirstFirst,
    FirstFollow,
}

/// The row of a table that holds a conflict.
#[derive(Clone, Copy, Debug)]
pub enum Cell {
    State(State),
    Goal(Goal),
}

/// One thing that the parser could do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    /// End this production.
    Reduce(Production),
    /// Take the token, and go on with this production after so many of its symbols.
    Shift(Production, usize),
    /// End the parse of this entry.
    Accept(Rule),
    /// Commit to this production.
    Enter(Production),
    /// End this left-recursive rule, and not go round its loop again.
    Leave(Rule),
}

impl Choice {
    pub fn production(self) -> Option<Production> {
        match self {
            Self::Reduce(production) | Self::Shift(production, _) | Self::Enter(production) => Some(production),
            Self::Accept(_) | Self::Leave(_) => None,
        }
    }

    /// Tells choices apart as their author would: by the alternative as written. All shifts of a token are one action.
    pub(super) fn identity(self, grammar: &Grammar) -> Identity {
        match self {
            Self::Reduce(it) | Self::Enter(it) => Identity::Alternative(grammar.productions[it].number),
            Self::Leave(rule) => Identity::Loop(rule),
            Self::Shift(..) | Self::Accept(_) => Identity::Other,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Identity {
    Alternative(usize),
    Loop(Rule),
    Other,
}

/// Names a clash in a way that survives a change to the grammar's declarations.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Signature {
    pub choices: [Identity; 2],
    pub token: Terminal,
}

/// Two productions with a dot in each, in the grammar that the table runs: the rewritten one, if it is top-down.
pub type ItemPair = [(Production, usize); 2];

pub struct Clash {
    pub signature: Signature,
    pub kind: Kind,
    pub token: Terminal,
    /// The first conflict that shows it, and the choices there.
    pub cell: Cell,
    pub choices: [Choice; 2],
    /// All those that show it, as positions in the table's list.
    pub conflicts: Vec<usize>,
    pub item_pairs: Vec<ItemPair>,
    /// Whether two operators both want the operand between them, as in `1 + 2 * 3`. The second choice is the later one.
    pub between_operators: bool,
    /// Whether `lr1` is free of it, so that it comes only of a weaker method.
    pub artefact: bool,
    /// The production that lets a keyword be a name, if that is its cause.
    pub keyword: Option<Production>,
    pub proof: Option<Proof>,
}

impl Clash {
    /// Whether one choice takes the token and the other leaves it, which is all that a declaration can settle.
    pub fn is_over_token(&self) -> bool {
        matches!(self.kind, Kind::ShiftReduce | Kind::FirstFollow)
    }

    /// Keeps a proof, and restates the choices as the items at which its two derivations part.
    pub fn prove(&mut self, index: &GrammarIndex<'_>, proof: Proof) {
        let shown = if self.between_operators { 1 } else { 2 };
        for (choice, item) in self.choices.iter_mut().zip(proof.item_pair).take(shown) {
            let item = &index.items[item];
            match choice {
                Choice::Reduce(_) => *choice = Choice::Reduce(item.production),
                Choice::Shift(..) => *choice = Choice::Shift(item.production, item.before.len()),
                Choice::Accept(_) | Choice::Enter(_) | Choice::Leave(_) => {}
            }
        }
        self.proof = Some(proof);
    }
}

/// The clashes, in the order of the grammar.
pub fn find(index: &GrammarIndex<'_>, table: &Table) -> Vec<Clash> {
    let mut found = Found { index, clashes: HashMap::new() };
    match table {
        Table::Lr(table) => {
            for (at, it) in table.conflicts.iter().enumerate() {
                found.bottom_up(table, at, it);
            }
        }
        Table::Ll(table) => {
            for (at, it) in table.conflicts.iter().enumerate() {
                found.top_down(table, at, it);
            }
        }
    }
    let mut clashes = found.clashes.into_values().collect_vec();
    clashes.order_by_key(|clash| clash.signature);
    clashes
}

/// How many conflicts show these clashes.
pub fn count<'a>(clashes: impl Iterator<Item = &'a Clash>) -> usize {
    sorted_set(clashes.flat_map(|clash| &clash.conflicts)).len()
}

/// Where in the table a clash shows.
#[derive(Clone, Copy)]
struct Site {
    /// A position in the table's list of conflicts.
    conflict: usize,
    cell: Cell,
    token: Terminal,
}

struct Found<'a> {
    index: &'a GrammarIndex<'a>,
    clashes: HashMap<Signature, Clash>,
}

impl Found<'_> {
    fn add(&mut self, kind: Kind, site: Site, choices: [Choice; 2], item_pairs: &[ItemPair]) -> &mut Clash {
        let Site { conflict, cell, token } = site;
        let signature = Signature { choices: choices.map(|choice| choice.identity(self.index.grammar)), token };
        let clash = self.clashes.entry(signature).or_insert(Clash {
            signature,
            kind,
            token,
            cell,
            choices,
            conflicts: Vec::new(),
            item_pairs: Vec::new(),
            between_operators: false,
            artefact: false,
            keyword: None,
            proof: None,
        });
        clash.conflicts.push(conflict);
        for item_pair in item_pairs {
            if !clash.item_pairs.contains(item_pair) {
                clash.item_pairs.push(*item_pair);
            }
        }
        clash
    }

    fn bottom_up(&mut self, table: &lr::Table, position: usize, conflict: &lr::Conflict) {
        let lr::Conflict { state, terminal, .. } = *conflict;
        let site = Site { conflict: position, cell: Cell::State(state), token: terminal };
        let items = &table.automaton.items;
        let dotted = |item: Item| Some((items.all[item].production?, items.all[item].dot));
        let ends = conflict.reductions.iter().filter_map(|&item| dotted(item)).collect_vec();
        if conflict.shift {
            let kernel = table.automaton.core(state).kernel.iter().filter_map(|&item| dotted(item));
            let mut shifts = kernel.collect_vec();
            shifts.retain(|&(it, dot)| self.index.items[self.index.item(it, dot)].first.contains(terminal.0));
            let operator = shifts.iter().copied().find(|&it| self.is_operator_next(it));
            // A kernel item such as `s → a • b` names the shift better than the predicted `b → • "x"` does. But if an
            // empty production is reduced here, `b` may begin with that too, and only the predicted item is sure to shift.
            if ends.iter().any(|&(_, dot)| dot == 0) {
                let all = table.automaton.item_set(state).into_iter().map(|(item, _)| item);
                let shifting = all.filter(|&item| items.all[item].next == Some(Symbol::Terminal(terminal)));
                shifts = shifting.filter_map(dotted).collect_vec();
            }
            for &end in &ends {
                let operator = operator.filter(|_| self.ends_in_operand(end.0));
                let (production, dot) = operator.unwrap_or(shifts[0]);
                let choices = [Choice::Reduce(end.0), Choice::Shift(production, dot)];
                let item_pairs = shifts.iter().map(|&shift| [end, shift]).collect_vec();
                let clash = self.add(Kind::ShiftReduce, site, choices, &item_pairs);
                if operator.is_some() && !clash.between_operators {
                    (clash.between_operators, clash.cell, clash.choices) = (true, site.cell, choices);
                }
            }
        }
        let accepting = conflict.reductions.iter().find(|&&item| dotted(item).is_none());
        if let Some(Symbol::Rule(entry)) = accepting.and_then(|item| items.all[item.0 - 1].next) {
            ends.iter().for_each(|end| {
                _ = self.add(Kind::ReduceReduce, site, [Choice::Reduce(end.0), Choice::Accept(entry)], &[])
            });
        }
        for &other in ends.iter().skip(1) {
            self.add(Kind::ReduceReduce, site, [ends[0].0, other.0].map(Choice::Reduce), &[[ends[0], other]]);
        }
    }

    /// Whether a rule that the user wrote can begin with itself, as one with infix or postfix operators does.
    fn has_operators(&self, rule: Rule) -> bool {
        self.index.grammar.rules[rule].kind == RuleKind::Written && self.index.corners[rule].contains(rule.0)
    }

    fn is_operator_next(&self, (production, dot): (Production, usize)) -> bool {
        let item = &self.index.items[self.index.item(production, dot)];
        matches!(item.before, [Symbol::Rule(_)]) && self.has_operators(item.rule)
    }

    fn ends_in_operand(&self, production: Production) -> bool {
        let info = &self.index.grammar.productions[production];
        matches!(info.symbols[..], [_, .., Symbol::Rule(_)]) && self.has_operators(info.rule)
    }

    fn top_down(&mut self, table: &ll::Table, position: usize, conflict: &ll::Conflict) {
        let ll::Conflict { goal, terminal, .. } = *conflict;
        let info = &table.form.goals[goal];
        let takes = |branch: usize| table.sets.first_of(&info.branches[branch].symbols()).0.contains(terminal.0);
        for &other in &conflict.branches[1..] {
            let mut pair = [conflict.branches[0], other];
            pair.order_by_key(|&branch| takes(branch));
            let kind = if takes(pair[0]) == takes(pair[1]) { Kind::FirstFirst } else { Kind::FirstFollow };
            let branches = pair.map(|branch| &info.branches[branch]);
            let choice = |branch: &ll::Branch| -> Choice {
                // Branches that were copied out of one call have one origin, and only their markers differ.
                let marker = |step: &Step| if let Step::Reduce(it) = *step { Some(it) } else { None };
                let copied = branches[0].origins == branches[1].origins;
                let own = if copied { branch.steps.iter().find_map(marker) } else { branch.leading_reduction() };
                own.or(branch.origins.first().copied()).map_or(Choice::Leave(info.rule), Choice::Enter)
            };
            let item_pair = pair.map(|branch| (table.rewritten.rules[goal.0].productions[branch], 0));
            let site = Site { conflict: position, cell: Cell::Goal(goal), token: terminal };
            self.add(kind, site, branches.map(choice), &[item_pair]);
        }
    }
}
