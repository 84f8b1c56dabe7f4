//! Writes the function that finishes a long alternative, once its pieces have parked their values and branches.
//!
//! The function has the shape of the plan, with a `match` for each choice, so it grows only in step with it.

use std::ops::Range;

use gramlet_analysis::grammar::Symbol;
use gramlet_analysis::vectors::{CollectVec, sorted_set};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::context::Context;
use super::expressions::{Expressions, Items, item_name};
use super::names::{long_name, parked_name, stack_name};
use crate::lower::{Plan, Reduction, Type, Value};

/// One function for each long plan that a parse can reach.
pub fn functions(context: &Context<'_, '_>) -> Vec<TokenStream> {
    let Context { lowered, error, storage, .. } = context;
    let reachable = lowered.grammar.reachable();
    let mut plans = Vec::new();
    for (reduction, info) in lowered.reductions.iter().zip(&lowered.grammar.productions) {
        if let Reduction::Piece(piece) = reduction {
            plans.extend(piece.completes.filter(|_| reachable[info.rule]).map(|plan| (plan, info.rule)));
        }
    }
    let function = |(plan, rule)| {
        let name = long_name(plan);
        let target = storage.stack(lowered, Symbol::Rule(rule)).map(stack_name);
        let value = follow(context, &lowered.long_plans[plan], target.is_some(), true);
        let target = target.iter();
        quote! {
            fn #name(&mut self, __whole: __gramlet::Part) -> __gramlet::Result<(), (#error, __gramlet::Part)> {
                let __value = #value;
                #(__gramlet::push(&mut self.#target, __value);)*
                self.parked.clear();
                __gramlet::Ok(())
            }
        }
    };
    sorted_set(plans.into_iter()).into_iter().map(function).collect_vec()
}

/// The types of the values that pieces park.
pub fn parked_types(context: &Context<'_, '_>) -> Vec<Type> {
    let lowered = context.lowered;
    let productions = lowered.reductions.iter().zip(&lowered.grammar.productions);
    let pieces = productions.filter(|(reduction, _)| matches!(reduction, Reduction::Piece(_)));
    sorted_set(pieces.flat_map(|(_, info)| &info.symbols).filter_map(|&symbol| context.storage.stack(lowered, symbol)))
}

/// An expression that takes what was parked for a plan, and runs its actions. It is `()` unless the value is wanted.
fn follow(context: &Context<'_, '_>, plan: &Plan, is_wanted: bool, is_outermost: bool) -> TokenStream {
    let keeps_spans = context.storage.spans;
    match plan {
        Plan::Symbol { symbol, value, .. } => {
            let pass = keeps_spans.then(|| quote!(self.parked.pass_symbol();));
            let parked = context.storage.stack(context.lowered, *symbol).map(parked_name).into_iter();
            let value = result(&Expressions { context, items: &Marks { is_outermost } }, value, is_wanted);
            let name = item_name(0);
            quote!({ #pass #(let #name = __gramlet::pop(&mut self.#parked);)* #value })
        }
        Plan::Choice { branches, .. } => {
            let arms = branches.iter().enumerate().map(|(index, branch)| {
                let number = Literal::usize_unsuffixed(index);
                let pattern = if index + 1 == branches.len() { quote!(_) } else { quote!(#number) };
                let value = follow(context, branch, is_wanted, false);
                quote!(#pattern => #value,)
            });
            quote!(match self.parked.next_branch() { #(#arms)* })
        }
        Plan::Row { items, recipe, .. } => {
            let mark = |index: usize| {
                let name = mark_name(index);
                keeps_spans.then(|| quote!(let #name = self.parked.mark();))
            };
            let mut body = TokenStream::from_iter(mark(0));
            for (index, (item, is_taken)) in items.iter().zip(recipe.taken(is_wanted, items.len())).enumerate() {
                let name = item_name(index);
                let value = follow(context, item, is_taken, false);
                let end = mark(index + 1);
                body.extend(quote!(let #name = #value; #end));
            }
            let expressions = Expressions { context, items: &Marks { is_outermost } };
            let calls = expressions.calls(&recipe.calls);
            let value = result(&expressions, &recipe.value, is_wanted);
            quote!({ #body #calls #value })
        }
    }
}

/// The last expression of a block, if the block is not to give `()`.
fn result(expressions: &Expressions<'_>, value: &Value, is_wanted: bool) -> Option<TokenStream> {
    (is_wanted && !matches!(value, Value::Unit)).then(|| expressions.value(value))
}

/// The local that says how many symbols had been passed when an item began.
fn mark_name(index: usize) -> Ident {
    format_ident!("__mark{index}")
}

/// The items of a plan's row, which lie between marks.
struct Marks {
    /// Whether the row is the whole alternative.
    is_outermost: bool,
}

impl Items for Marks {
    fn span(&self, items: &Range<usize>) -> TokenStream {
        let [from, to] = [items.start, items.end].map(mark_name);
        quote!(self.parked.span(#from, #to))
    }

    fn blame(&self, items: &Range<usize>) -> TokenStream {
        let span = (!self.is_outermost).then(|| self.span(items)).into_iter();
        quote!({ #(self.parked.blamed = __gramlet::Some(#span);)* __whole })
    }
}
