//! Finds out what has to be kept while parsing. A value that no action needs is never stored, and a list of such values
//! is never built.

use gramlet_analysis::grammar::{Production, Symbol, Terminal};
use gramlet_analysis::{Algorithm, ll};

use super::{Lowered, Type, Value};

pub struct Storage {
    /// For each symbol, by its number, the type of the stack that its values go on.
    stacks: Vec<Option<Type>>,
    /// For each action, whether it is compiled.
    pub actions: Vec<bool>,
    pub spans: bool,
}

impl Storage {
    pub fn new(lowered: &Lowered<'_>) -> Self {
        let grammar = &lowered.grammar;
        let mut storage = Self {
            stacks: vec![None; grammar.terminals.len() + grammar.rules.len()],
            actions: lowered.actions.iter().map(|action| !action.is_for_choice).collect(),
            spans: lowered.algorithm == Algorithm::Ll(ll::Method::Backtrack)
                || grammar.uses(Terminal::ERROR)
                || lowered.checked.written.header.options.tokens.is_some(),
        };
        let reachable = grammar.reachable();
        let mut needed: Vec<Symbol> = grammar.entries.iter().copied().map(Symbol::Rule).collect();
        for (production, recipe) in
            lowered.recipes.iter().enumerate().filter(|(it, _)| reachable[grammar.productions[*it].rule])
        {
            let arguments = recipe.calls.iter().flat_map(|call| &call.arguments);
            arguments.for_each(|argument| storage.need(lowered, Production(production), argument, &mut needed));
        }
        while let Some(symbol) = needed.pop() {
            let value_type = lowered.type_of(symbol);
            if value_type != Type::UNIT && storage.stacks[lowered.grammar.column(symbol)].replace(value_type).is_none()
            {
                for &production in symbol.rule().map_or(&[][..], |rule| &grammar.rules[rule].productions) {
                    storage.need(lowered, production, &lowered.recipes[production].value, &mut needed);
                }
            }
        }
        storage
    }

    fn need(&mut self, lowered: &Lowered<'_>, production: Production, value: &Value, needed: &mut Vec<Symbol>) {
        value.visit(&mut |part| {
            needed.extend(part.symbol().map(|place| lowered.grammar.productions[production].symbols[place]));
            self.spans |= matches!(part, Value::Span(_));
            if let Value::Coerce(action, _) = *part {
                self.actions[action] = true;
            }
        });
    }

    /// The stack of each symbol that has one, by the symbol's number.
    pub fn stacks(&self) -> impl Iterator<Item = (usize, Type)> {
        self.stacks.iter().enumerate().filter_map(|(number, stack)| Some((number, (*stack)?)))
    }

    pub fn stack(&self, lowered: &Lowered<'_>, symbol: Symbol) -> Option<Type> {
        self.stacks[lowered.grammar.column(symbol)]
    }
}
