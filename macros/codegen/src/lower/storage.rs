//! Finds out what has to be kept while parsing. A value that no action needs is never stored, and a list of such values
//! is never built.

use gramlet_analysis::grammar::{Production, Symbol};
use gramlet_analysis::vectors::CollectVec;

use super::lowered::{Lowered, Reduction};
use super::plan::Plan;
use super::recipe::{Recipe, Value};
use super::types::Type;

pub struct Storage {
    /// For each symbol, by its number, the type of the stack that its values go on.
    stacks: Vec<Option<Type>>,
    /// For each action, whether it is compiled.
    pub actions: Vec<bool>,
    /// Whether the actions keep the span of each symbol.
    pub spans: bool,
}

impl Storage {
    pub fn new(lowered: &Lowered<'_>) -> Self {
        let grammar = &lowered.grammar;
        let mut storage = Self {
            stacks: vec![None; grammar.terminals.len() + grammar.rules.len()],
            actions: lowered.actions.iter().map(|action| !action.is_for_choice).collect_vec(),
            spans: false,
        };
        let reachable = grammar.reachable();
        let mut needed = grammar.entries.iter().copied().map(Symbol::Rule).collect_vec();
        for (production, _) in grammar.productions.iter().enumerate().filter(|(_, info)| reachable[info.rule]) {
            storage.production(lowered, Production(production), false, &mut needed);
        }
        while let Some(symbol) = needed.pop() {
            let value_type = lowered.type_of(symbol);
            if value_type != Type::UNIT && storage.stacks[lowered.grammar.column(symbol)].replace(value_type).is_none()
            {
                for &production in symbol.rule().map_or(&[][..], |rule| &grammar.rules[rule].productions) {
                    storage.production(lowered, production, true, &mut needed);
                }
            }
        }
        storage
    }

    /// Notes what a production's actions need, and what its value needs if that is wanted.
    fn production(&mut self, lowered: &Lowered<'_>, production: Production, is_wanted: bool, needed: &mut Vec<Symbol>) {
        match &lowered.reductions[production] {
            Reduction::Whole(recipe) => {
                let symbols = &lowered.grammar.productions[production].symbols;
                let taken = self.recipe(recipe, is_wanted, symbols.len());
                needed.extend(symbols.iter().zip(taken).filter(|&(_, is_taken)| is_taken).map(|(symbol, _)| symbol));
            }
            Reduction::Piece(piece) => {
                let Some(plan) = piece.completes.map(|index| &lowered.long_plans[index]) else { return };
                // If an inlined action fails, the production's symbols do not say where it stands.
                self.spans |= plan.has_inlined_calls();
                self.plan(plan, is_wanted, needed);
            }
        }
    }

    fn plan(&mut self, plan: &Plan, is_wanted: bool, needed: &mut Vec<Symbol>) {
        match plan {
            Plan::Symbol { symbol, value: Value::Item(_), .. } if is_wanted => needed.push(*symbol),
            Plan::Symbol { .. } => {}
            Plan::Row { items, recipe, .. } => {
                for (item, is_taken) in items.iter().zip(self.recipe(recipe, is_wanted, items.len())) {
                    self.plan(item, is_taken, needed);
                }
            }
            Plan::Choice { branches, .. } => {
                for branch in branches {
                    self.plan(branch, is_wanted, needed);
                }
            }
        }
    }

    /// Notes the spans and the checks of types that a recipe needs, and marks the items whose values it takes.
    fn recipe(&mut self, recipe: &Recipe, is_wanted: bool, items: usize) -> Vec<bool> {
        recipe.visit(is_wanted, &mut |value| match *value {
            Value::Span(_) | Value::Text(_) => self.spans = true,
            Value::Coerce(action, _) => self.actions[action] = true,
            _ => {}
        });
        recipe.taken(is_wanted, items)
    }

    /// Whether a production only gives one rule another name, so that reducing it changes no value and no span.
    pub fn is_idle(&self, lowered: &Lowered<'_>, production: Production) -> bool {
        let info = &lowered.grammar.productions[production];
        let (&[only @ Symbol::Rule(_)], Reduction::Whole(recipe)) =
            (&info.symbols[..], &lowered.reductions[production])
        else {
            return false;
        };
        let stack = self.stack(lowered, Symbol::Rule(info.rule));
        recipe.calls.is_empty()
            && self.stack(lowered, only) == stack
            && (stack.is_none() || matches!(recipe.value, Value::Item(0)))
    }

    /// The stack of each symbol that has one, by the symbol's number.
    pub fn stacks(&self) -> impl Iterator<Item = (usize, Type)> {
        self.stacks.iter().enumerate().filter_map(|(number, stack)| Some((number, (*stack)?)))
    }

    pub fn stack(&self, lowered: &Lowered<'_>, symbol: Symbol) -> Option<Type> {
        self.stacks[lowered.grammar.column(symbol)]
    }
}
