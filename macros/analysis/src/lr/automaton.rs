//! The LR(0) automaton, and the paths by which lookahead flows through it.
//!
//! All the items that a state predicts for one rule share their lookahead. So a state has one *slot* for each kernel
//! item and then one for each predicted rule, and every later step reasons about slots.

use std::collections::HashMap;

use super::items::{Item, Items};
use crate::bits::Bits;
use crate::grammar::{Grammar, Rule, Symbol};
use crate::index::index;
use crate::refusal::Refusal;
use crate::sets::Sets;
use crate::vectors::{CollectVec, Order};
use crate::{graph, limits};

index! {
    /// A state of the automaton. The first ones are the start states of the entries, in order.
    State
}

/// An LR(0) item set.
#[derive(Debug)]
pub struct Core {
    pub kernel: Vec<Item>,
    /// The rules that the closure predicts.
    pub predicted: Vec<Rule>,
    /// The symbols on the transitions.
    pub symbols: Vec<Symbol>,
    /// The complete items, in the order of their productions, each with its slot.
    pub complete: Vec<(Item, usize)>,
    /// For each kernel item of each transition's target, the slot here that it comes from.
    sources: Vec<usize>,
    /// Where each transition's run of `sources` starts, and then where the last one ends.
    source_starts: Vec<usize>,
    /// For each predicted rule, the terminals that follow it whatever the kernel's lookahead is.
    pub spontaneous: Vec<Bits>,
    /// For each predicted rule, the kernel slots whose lookahead also follows it.
    pub inherited: Vec<Vec<usize>>,
}

impl Core {
    /// For each kernel item of a transition's target, the slot here that it comes from.
    #[inline(always)]
    pub fn sources(&self, transition: usize) -> &[usize] {
        let starts: &[usize] = &self.source_starts;
        &self.sources[starts[transition]..starts[transition + 1]]
    }

    /// The lookahead of a slot, given that of each kernel item. Those that are missing count as `blank`.
    pub(crate) fn lookahead(&self, slot: usize, kernel: &[Bits], blank: &Bits) -> Bits {
        let of_kernel = |slot: usize| kernel.get(slot).unwrap_or(blank);
        let Some(predicted) = slot.checked_sub(self.kernel.len()) else { return of_kernel(slot).clone() };
        let mut lookahead = self.spontaneous[predicted].clone();
        for &slot in &self.inherited[predicted] {
            lookahead.union(of_kernel(slot));
        }
        lookahead
    }
}

#[derive(Clone, Debug)]
pub struct StateInfo {
    /// An index into [`Automaton::cores`]. Split states share one.
    pub core: usize,
    /// Where each of the core's symbols leads.
    pub targets: Vec<State>,
}

#[derive(Debug)]
pub struct Automaton {
    pub items: Items,
    pub cores: Vec<Core>,
    pub states: Vec<StateInfo>,
}

impl Automaton {
    /// Numbers the states as textbooks do: breadth first, taking symbols in the order of the items.
    pub fn new(grammar: &Grammar, sets: &Sets) -> Result<Self, Refusal> {
        let items = Items::new(grammar, sets);
        let mut builder = Builder {
            items: &items,
            terminals: grammar.terminals.len(),
            kernels: items.of_entry.iter().map(|&item| vec![item]).collect_vec(),
            by_kernel: HashMap::new(),
            by_item: vec![None; items.all.len()],
            moved: vec![Vec::new(); grammar.terminals.len() + grammar.rules.len()],
        };
        let mut cores = Vec::new();
        let mut states = Vec::new();
        while let Some(kernel) = builder.kernels.get_mut(cores.len()).map(std::mem::take) {
            let (core, targets) = builder.explore(kernel);
            states.push(StateInfo { core: cores.len(), targets });
            cores.push(core);
            if builder.kernels.len() > limits::STATES {
                return Err(Refusal::TooManyStates);
            }
        }
        Ok(Self { items, cores, states })
    }

    pub fn core(&self, state: State) -> &Core {
        &self.cores[self.states[state].core]
    }

    /// The kernel and then the closure, each item with its slot.
    pub fn item_set(&self, state: State) -> Vec<(Item, usize)> {
        let core = self.core(state);
        let kernel = core.kernel.iter().copied().zip(0..);
        let predicted = core.predicted.iter().zip(core.kernel.len()..);
        kernel
            .chain(predicted.flat_map(|(&rule, slot)| self.items.of_rule[rule].iter().map(move |&i| (i, slot))))
            .collect_vec()
    }

    /// Where a symbol leads, before any conflict is settled.
    pub fn target(&self, state: State, symbol: Symbol) -> Option<State> {
        let transition = self.core(state).symbols.iter().position(|&label| label == symbol)?;
        Some(self.states[state].targets[transition])
    }

    /// For each state, the states that lead to it, each with the number of its transition.
    pub fn predecessors(&self) -> Vec<Vec<(State, usize)>> {
        let mut predecessors = vec![Vec::new(); self.states.len()];
        for (state, info) in self.states.iter().enumerate() {
            for (transition, &target) in info.targets.iter().enumerate() {
                predecessors[target].push((State(state), transition));
            }
        }
        predecessors
    }
}

struct Builder<'a> {
    items: &'a Items,
    terminals: usize,
    kernels: Vec<Vec<Item>>,
    by_kernel: HashMap<Vec<usize>, State>,
    /// Most kernels hold one item, and those need no hashing.
    by_item: Vec<Option<State>>,
    /// Scratch, for each symbol: the items that have moved over it, with their slots. Empty between states.
    moved: Vec<Vec<(Item, usize)>>,
}

impl Builder<'_> {
    fn explore(&mut self, kernel: Vec<Item>) -> (Core, Vec<State>) {
        let mut core = Core {
            kernel,
            predicted: Vec::new(),
            symbols: Vec::new(),
            complete: Vec::new(),
            sources: Vec::new(),
            source_starts: vec![0],
            spontaneous: Vec::new(),
            inherited: Vec::new(),
        };
        for slot in 0..core.kernel.len() {
            self.advance(core.kernel[slot], slot, &mut core);
        }
        let mut position = 0;
        while let Some(&rule) = core.predicted.get(position) {
            for &item in &self.items.of_rule[rule] {
                self.advance(item, core.kernel.len() + position, &mut core);
            }
            position += 1;
        }
        core.complete.order();
        self.find_flow(&mut core);

        let mut targets = Vec::with_capacity(core.symbols.len());
        for &symbol in &core.symbols {
            let column = self.column(symbol);
            targets.push(self.target(column, &mut core.sources));
            core.source_starts.push(core.sources.len());
        }
        (core, targets)
    }

    #[inline(always)]
    fn column(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(terminal) => terminal.0,
            Symbol::Rule(rule) => self.terminals + rule.0,
        }
    }

    /// Moves an item's dot, and predicts the rule that it moves over.
    fn advance(&mut self, item: Item, slot: usize, core: &mut Core) {
        let Some(symbol) = self.items.all[item].next else { return core.complete.push((item, slot)) };
        let column = self.column(symbol);
        let moved = &mut self.moved[column];
        if moved.is_empty() {
            core.symbols.push(symbol);
            if let Symbol::Rule(rule) = symbol {
                core.predicted.push(rule);
            }
        }
        moved.push((Item(item.0 + 1), slot));
    }

    /// Finds what follows each predicted rule, in terms of terminals and of kernel slots, which share one set here.
    fn find_flow(&self, core: &mut Core) {
        let kernel = core.kernel.len();
        let mut follows = vec![Bits::new(self.terminals + kernel); core.predicted.len()];
        let mut includes = vec![Vec::new(); core.predicted.len()];
        for (position, &rule) in core.predicted.iter().enumerate() {
            for &(moved, slot) in &self.moved[self.terminals + rule.0] {
                let Some((first, nullable)) = &self.items.all[moved.0 - 1].beyond else { continue };
                follows[position].union(first);
                if *nullable && slot < kernel {
                    follows[position].insert(self.terminals + slot);
                } else if *nullable {
                    includes[position].push(slot - kernel);
                }
            }
        }
        graph::close(&mut follows, &includes);
        for mut follow in follows {
            core.inherited.push(follow.split_off(self.terminals));
            core.spontaneous.push(follow);
        }
    }

    /// The state whose kernel is the items that moved over a symbol. Appends their slots to `sources`.
    fn target(&mut self, column: usize, sources: &mut Vec<usize>) -> State {
        let moved = &mut self.moved[column];
        let fresh = State(self.kernels.len());
        let state = if let [(item, slot)] = *moved.as_slice() {
            sources.push(slot);
            *self.by_item[item].get_or_insert(fresh)
        } else {
            moved.sort_unstable_by_key(|pair| pair.0.0);
            sources.extend(moved.iter().map(|pair| pair.1));
            *self.by_kernel.entry(moved.iter().map(|pair| pair.0.0).collect_vec()).or_insert(fresh)
        };
        if state.0 == fresh.0 {
            self.kernels.push(moved.iter().map(|pair| pair.0).collect_vec());
        }
        moved.clear();
        state
    }
}
