//! The action table: one exact cell for each state and terminal, with conflicts settled where the grammar says how.

use std::collections::HashMap;

use super::automaton::{Automaton, State};
use super::items::{Item, Items};
use super::lookahead::Lookaheads;
use super::method::Method;
use super::split;
use crate::bits::Bits;
use crate::grammar::{Grammar, Production, Symbol, Terminal};
use crate::graph;
use crate::settle::{Usage, Verdict, settle};
use crate::vectors::CollectVec;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Shift(State),
    Reduce(Production),
    Accept,
    /// A cell that `nonassoc` emptied. A default reduction must not fill it, or `1 < 2 < 3` would parse.
    Forbidden,
}

/// A cell whose candidates nothing settles. The table holds yacc's default: the shift, or else the first reduction.
#[derive(Clone, Debug)]
pub struct Conflict {
    pub state: State,
    pub terminal: Terminal,
    /// Whether shifting is a candidate.
    pub shift: bool,
    /// The complete items that are candidates.
    pub reductions: Vec<Item>,
    /// How many tokens are known to settle it.
    pub tokens: Option<usize>,
}

#[derive(Debug)]
pub struct Table {
    pub method: Method,
    /// Without the states that precedence has made unreachable. A transition to one of those points at state 0.
    pub automaton: Automaton,
    pub lookaheads: Lookaheads,
    /// For each state and terminal.
    pub actions: Vec<Vec<Option<Action>>>,
    pub conflicts: Vec<Conflict>,
    /// The conflicts that are left for the parser to settle, by reading on.
    pub splits: Vec<Conflict>,
    pub usage: Usage,
}

/// A cell with several candidates, before precedence has had its say.
pub struct Contest {
    pub state: State,
    pub terminal: Terminal,
    pub shift: bool,
    /// Complete items and their slots.
    pub reductions: Vec<(Item, usize)>,
}

impl Contest {
    /// Settles the contest among the shift and those of the reductions that are `present`.
    pub fn settle(&self, grammar: &Grammar, items: &Items, present: &[Item], usage: Option<&mut Usage>) -> Verdict {
        let precedence = |&item: &Item| items.all[item].production.and_then(|p| grammar.productions[p].precedence);
        let precedences = present.iter().map(precedence).collect_vec();
        settle(grammar, self.terminal, self.shift, &precedences, usage)
    }
}

pub fn contests(grammar: &Grammar, automaton: &Automaton, lookaheads: &Lookaheads) -> Vec<Contest> {
    let mut contests = Vec::new();
    for state in (0..automaton.states.len()).map(State) {
        let core = automaton.core(state);
        if core.complete.is_empty() || core.complete.len() + core.symbols.len() == 1 {
            continue;
        }
        let mut shifts = Bits::new(grammar.terminals.len());
        let mut contested = shifts.clone();
        for &symbol in &core.symbols {
            if let Symbol::Terminal(terminal) = symbol {
                shifts.insert(terminal.0);
            }
        }
        let mut claimed = shifts.clone();
        for &(_, slot) in &core.complete {
            let lookahead = lookaheads.get(state, slot);
            contested.union(&claimed.intersection(lookahead));
            claimed.union(lookahead);
        }
        for terminal in contested.members() {
            let takes_part = |&(_, slot): &(Item, usize)| lookaheads.get(state, slot).contains(terminal);
            let reductions = core.complete.iter().copied().filter(takes_part).collect_vec();
            contests.push(Contest {
                state,
                terminal: Terminal(terminal),
                shift: shifts.contains(terminal),
                reductions,
            });
        }
    }
    contests
}

impl Table {
    pub(super) fn new(grammar: &Grammar, method: Method, automaton: Automaton, lookaheads: Lookaheads) -> Self {
        let (table, lost_shift) = Self::settled(grammar, method, automaton, lookaheads);
        if method != Method::Lr1 || !lost_shift || table.conflicts.is_empty() {
            return table;
        }
        // Lookahead that only arrives by a shift that precedence has removed makes no conflict in Knuth's automaton.
        let live = Lookaheads::along(grammar, &table.automaton, |state, symbol| table.takes(state, symbol));
        Self::settled(grammar, method, table.automaton, live).0
    }

    /// The table, and whether precedence has removed any shift from it.
    fn settled(grammar: &Grammar, method: Method, automaton: Automaton, lookaheads: Lookaheads) -> (Self, bool) {
        let mut table = Self {
            method,
            automaton,
            lookaheads,
            actions: Vec::new(),
            conflicts: Vec::new(),
            splits: Vec::new(),
            usage: Usage::default(),
        };
        table.actions = (0..table.automaton.states.len()).map(|state| table.row(grammar, State(state))).collect_vec();
        let mut lost_shift = false;
        for contest in contests(grammar, &table.automaton, &table.lookaheads) {
            lost_shift |= !table.decide(grammar, &contest).shift && contest.shift;
        }
        if lost_shift {
            table.drop_unreachable(grammar);
        }
        (table, lost_shift)
    }

    /// Whether the parser can follow one of a state's transitions.
    fn takes(&self, state: State, symbol: Symbol) -> bool {
        match symbol {
            Symbol::Terminal(terminal) => matches!(self.actions[state][terminal], Some(Action::Shift(_))),
            Symbol::Rule(_) => true,
        }
    }

    /// A state's actions, in which a shift stands wherever one is possible.
    fn row(&self, grammar: &Grammar, state: State) -> Vec<Option<Action>> {
        let core = self.automaton.core(state);
        let mut row = [None].repeat(grammar.terminals.len());
        let cells: &mut [Option<Action>] = &mut row;
        for &(item, slot) in &core.complete {
            let reduction = self.reduction(item);
            for terminal in self.lookaheads.get(state, slot).members() {
                cells[terminal] = Some(reduction);
            }
        }
        for (&symbol, &target) in core.symbols.iter().zip(&self.automaton.states[state].targets) {
            if let Symbol::Terminal(terminal) = symbol {
                cells[terminal.0] = Some(Action::Shift(target));
            }
        }
        row
    }

    pub(crate) fn reduction(&self, item: Item) -> Action {
        self.automaton.items.all[item].production.map_or(Action::Accept, Action::Reduce)
    }

    /// All that a conflict or a split could do.
    pub fn choices(&self, conflict: &Conflict) -> Vec<Action> {
        let shift = self.actions[conflict.state][conflict.terminal].filter(|action| matches!(action, Action::Shift(_)));
        shift.into_iter().chain(conflict.reductions.iter().map(|&item| self.reduction(item))).collect_vec()
    }

    /// The choices in each cell that has several.
    pub(crate) fn all_choices(&self) -> HashMap<(State, Terminal), Vec<Action>> {
        self.conflicts.iter().chain(&self.splits).map(|it| ((it.state, it.terminal), self.choices(it))).collect()
    }

    fn decide(&mut self, grammar: &Grammar, contest: &Contest) -> Verdict {
        let Contest { state, terminal, .. } = *contest;
        let items = contest.reductions.iter().map(|&(item, _)| item).collect_vec();
        let verdict = contest.settle(grammar, &self.automaton.items, &items, Some(&mut self.usage));
        let reductions = verdict.reductions.iter().map(|&position| items[position]).collect_vec();
        if verdict.forbidden {
            self.actions[state][terminal] = Some(Action::Forbidden);
        } else if !verdict.shift {
            self.actions[state][terminal] = reductions.first().map(|&item| self.reduction(item));
        }
        if verdict.is_conflict() {
            self.conflicts.push(Conflict {
                state,
                terminal,
                shift: verdict.shift || verdict.forbidden,
                reductions,
                tokens: None,
            });
        }
        verdict
    }

    fn drop_unreachable(&mut self, grammar: &Grammar) {
        let keep: Vec<bool> = graph::reachable(self.actions.len(), 0..grammar.entries.len(), |state| {
            let transitions =
                self.automaton.core(State(state)).symbols.iter().zip(&self.automaton.states[state].targets);
            let table: &Self = self;
            transitions.filter_map(move |(&symbol, target)| table.takes(State(state), symbol).then_some(target.0))
        });
        if !keep.contains(&false) {
            return;
        }
        let numbers = split::retain(&mut self.automaton.states, &keep);
        self.lookaheads.retain(&keep);
        let mut marks = keep.iter();
        self.actions.retain(|_| marks.next() == Some(&true));
        for cell in self.actions.iter_mut().flatten() {
            if let Some(Action::Shift(target)) = cell {
                *target = numbers[*target];
            }
        }
        self.conflicts.retain(|conflict| keep[conflict.state]);
        for conflict in &mut self.conflicts {
            conflict.state = numbers[conflict.state];
        }
    }
}
