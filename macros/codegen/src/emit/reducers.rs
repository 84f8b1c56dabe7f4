//! Writes what each reduction does to the stacks of values. Productions that do the same share one function, and those
//! that do nothing have none.

use std::collections::HashMap;
use std::ops::Range;

use gramlet_analysis::grammar::{Production, Symbol};
use gramlet_analysis::vectors::CollectVec;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::context::Context;
use super::expressions::{Expressions, Items, item_name, unwrap};
use super::names::{long_name, parked_name, stack_name};
use crate::lower::{Piece, Recipe, Reduction, Type, Value};

/// A grammar with no more functions than this has them all inlined into its loop. For a larger one the compiler decides.
const ALWAYS_INLINED: usize = 48;

/// The functions, and the arms of the two `match`es on the production that call them.
#[derive(Default)]
pub struct Reducers {
    pub functions: Vec<TokenStream>,
    pub reduce: Vec<TokenStream>,
    pub finish: Vec<TokenStream>,
}

/// The body of a function, and the productions that use it.
struct Shared {
    body: TokenStream,
    /// Whether it is given its last token, which is then not on a stack.
    holds_token: bool,
    /// Those that `reduce` sends to it.
    reduced: Vec<Literal>,
    /// Those that `finish` sends to it.
    finished: Vec<Literal>,
}

#[derive(Default)]
struct Bodies {
    shared: Vec<Shared>,
    /// By the body's code, which holds only names of ours.
    indexes: HashMap<String, usize>,
}

impl Bodies {
    /// `None` if the reducer does nothing.
    fn find(&mut self, reducer: &Reducer<'_>) -> Option<&mut Shared> {
        let body = Some(reducer.body()).filter(|body| !body.is_empty())?;
        let index = *self.indexes.entry(body.to_string()).or_insert_with(|| {
            let holds_token = reducer.held.is_some();
            self.shared.push(Shared { body, holds_token, reduced: Vec::new(), finished: Vec::new() });
            self.shared.len() - 1
        });
        Some(&mut self.shared[index])
    }
}

/// `is_fused` says of a production whether its last token may be shifted in the same step.
pub fn reducers(context: &Context<'_, '_>, is_fused: impl Fn(Production) -> bool) -> Reducers {
    let Context { lowered, error, payload, .. } = context;
    let reachable = lowered.grammar.reachable();
    let mut bodies = Bodies::default();
    for (number, info) in lowered.grammar.productions.iter().enumerate().filter(|(_, it)| reachable[it.rule]) {
        let reducer = Reducer::new(context, Production(number));
        if let Some(&Symbol::Terminal(last)) = info.symbols.last().filter(|_| is_fused(Production(number))) {
            let held = context.token_value(last, |conversion| unwrap(&conversion, &quote!([1, 0])));
            if let Some(shared) = bodies.find(&Reducer { held, ..reducer.clone() }) {
                shared.finished.push(Literal::usize_unsuffixed(number));
            }
        }
        if let Some(shared) = bodies.find(&reducer) {
            shared.reduced.push(Literal::usize_unsuffixed(number));
        }
    }

    // Unoptimised, each function that is inlined keeps its own room in the parser's frame.
    let inline = if bodies.shared.len() <= ALWAYS_INLINED {
        quote!(#[cfg_attr(debug_assertions, inline)] #[cfg_attr(not(debug_assertions), inline(always))])
    } else {
        quote!(#[inline])
    };
    let mut reducers = Reducers::default();
    for (index, Shared { body, holds_token, reduced, finished }) in bodies.shared.into_iter().enumerate() {
        let name = format_ident!("reduce_{index}");
        let parameters = holds_token.then(|| quote!(__span: __gramlet::Span, __payload: #payload,));
        let arguments = holds_token.then(|| quote!(__span, __payload,));
        reducers.functions.push(quote! {
            #inline
            fn #name(&mut self, #parameters __spans: &mut __gramlet::Spans) -> __gramlet::Result<(), (#error, __gramlet::Part)> {
                #body
                __gramlet::Ok(())
            }
        });
        let arm = |productions: Vec<Literal>| {
            (!productions.is_empty()).then(|| quote!(#(#productions)|* => self.#name(#arguments __spans),))
        };
        reducers.reduce.extend(arm(reduced));
        reducers.finish.extend(arm(finished));
    }
    reducers
}

#[derive(Clone)]
struct Reducer<'e> {
    context: &'e Context<'e, 'e>,
    reduction: &'e Reduction,
    /// The stack of each symbol.
    stacks: Vec<Option<Type>>,
    /// The stack of the rule.
    target: Option<Type>,
    /// The value of the last symbol, if that is a token which is not yet on its stack.
    held: Option<TokenStream>,
}

impl<'e> Reducer<'e> {
    fn new(context: &'e Context<'e, 'e>, production: Production) -> Self {
        let lowered = context.lowered;
        let info = &lowered.grammar.productions[production];
        Self {
            context,
            reduction: &lowered.reductions[production],
            stacks: info.symbols.iter().map(|&symbol| context.storage.stack(lowered, symbol)).collect_vec(),
            target: context.storage.stack(lowered, Symbol::Rule(info.rule)),
            held: None,
        }
    }

    fn holds(&self, index: usize) -> bool {
        self.held.is_some() && index + 1 == self.stacks.len()
    }

    fn body(&self) -> TokenStream {
        let mut body = match self.reduction {
            Reduction::Whole(recipe) => self.whole(recipe),
            Reduction::Piece(piece) => self.piece(piece),
        };
        let length = self.stacks.len();
        body.extend((self.context.storage.spans && length != 1).then(|| quote!(__spans.merge(#length);)));
        body
    }

    /// A statement that takes a symbol's value, if it has one. The symbols after it must have been taken.
    fn take(&self, index: usize) -> Option<TokenStream> {
        let popped = || self.stacks[index].map(stack_name).map(|stack| quote!(__gramlet::pop(&mut self.#stack)));
        let value = if self.holds(index) { self.held.clone() } else { popped() }?;
        let name = item_name(index);
        Some(quote!(let #name = #value;))
    }

    fn whole(&self, recipe: &Recipe) -> TokenStream {
        // A value that is passed up, or a list that grows, stays on its stack, unless another of the symbols lies under it.
        let stays = match recipe.value {
            Value::Item(index) if self.stacks[..index].contains(&self.target) || self.holds(index) => None,
            Value::Item(index) if self.target.is_some() && self.stacks[index] == self.target => Some(index),
            Value::Append(_) if self.target.is_some() => Some(0),
            _ => None,
        };
        let taken = (0..self.stacks.len()).rev().filter(|&index| stays != Some(index));
        let mut body: TokenStream = taken.filter_map(|index| self.take(index)).collect();
        let expressions = Expressions { context: self.context, items: self };
        body.extend(expressions.calls(&recipe.calls));
        let Some(stack) = self.target.map(stack_name) else { return body };
        let (function, value) = match &recipe.value {
            Value::Append(element) => (quote!(append), expressions.value(element)),
            _ if stays.is_some() => return body,
            value => (quote!(push), expressions.value(value)),
        };
        quote!(#body let __value = #value; __gramlet::#function(&mut self.#stack, __value);)
    }

    /// Values are parked from right to left, so that they come off their stacks from left to right.
    fn piece(&self, piece: &Piece) -> TokenStream {
        let mut body = TokenStream::new();
        for (index, stack) in self.stacks.iter().enumerate().rev() {
            let name = item_name(index);
            body.extend(self.take(index));
            body.extend(stack.map(parked_name).map(|parked| quote!(__gramlet::push(&mut self.#parked, #name);)));
        }
        let branches = piece.branches.iter().copied().map(Literal::usize_unsuffixed);
        body.extend(quote!(self.parked.park_branches(&[#(#branches),*]);));
        let length = self.stacks.len();
        if self.context.storage.spans {
            let own = self.depths(&(0..length - usize::from(piece.has_tail)));
            body.extend(quote!(self.parked.park_spans(__spans, #own);));
        }
        if let Some(name) = piece.completes.map(long_name) {
            let whole = self.blame(&(0..length));
            let start = self.span(&(0..0));
            body.extend(self.context.storage.spans.then(|| quote!(self.parked.begin(#start);)));
            body.extend(quote!(self.#name(#whole)?;));
        }
        body
    }

    /// The two ends of a range of symbols, counted down from the top of the stack.
    fn depths(&self, symbols: &Range<usize>) -> TokenStream {
        let [from, to] = [symbols.start, symbols.end].map(|index| Literal::usize_unsuffixed(self.stacks.len() - index));
        quote!(#from, #to)
    }
}

impl Items for Reducer<'_> {
    fn span(&self, symbols: &Range<usize>) -> TokenStream {
        let depths = self.depths(symbols);
        quote!(__spans.of(#depths))
    }

    fn blame(&self, symbols: &Range<usize>) -> TokenStream {
        let depths = self.depths(symbols);
        quote!([#depths])
    }
}
