//! Writes the code of one mode. Each state becomes a block that never ends normally.

use gramlet_analysis::lexer::ByteMove;
use gramlet_analysis::vectors::CollectVec;
use gramlet_tables::Cells;
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::flow::Flow;
use super::states::{Ending, Moves, States, targets};
use crate::emit::constant::Constant;

/// A loop is taken eight bytes at a time if its set of bytes has no more edges than this.
const WORD_EDGES: usize = 10;

/// The most copies of states in one mode, and within one another.
const COPIES: usize = 64;
const NESTED_COPIES: usize = 6;

/// In the table of first bytes, the cells from here up are no terminals but arms of a `match`.
const ARM: u16 = 0x8000;

pub struct Writer<'a> {
    states: &'a States<'a>,
    firsts: Moves,
    flow: Flow,
    /// The states whose code holds the place being written, each with whether some move goes back to it.
    enclosing: Vec<(usize, bool)>,
    /// The states whose code follows a block that holds that place.
    following: Vec<usize>,
    /// How many copies hold it, and how many have been written.
    within_copies: usize,
    copies: usize,
}

impl<'a> Writer<'a> {
    pub fn new(states: &'a States<'a>, mode: usize) -> Self {
        let firsts = states.firsts(mode);
        let flow = Flow::new(|state| {
            let next = targets(state.map_or(&firsts, |state| &states.moves[&state]));
            next.filter(|next| states.moves.contains_key(next) && !states.is_final(*next)).collect_vec()
        });
        Self { states, firsts, flow, enclosing: Vec::new(), following: Vec::new(), within_copies: 0, copies: 0 }
    }

    /// A token's first byte is looked up in a table. That gives a token of one byte with no branch on which it is, and
    /// otherwise the arm to go on in. Blanks are asked about first, since they are the likeliest.
    pub fn root(mut self) -> TokenStream {
        let states = self.states;
        let mut cells = vec![ARM; 256];
        let mut blanks = None;
        let mut arms = Vec::new();
        let merges = self.open_merges(None);
        for (to, bytes) in self.firsts.clone() {
            let ByteMove::To(next) = to else { continue };
            let arm = ARM + 1 + arms.len() as u16;
            let ending = states.ending(next).filter(|_| !states.asks_for_end(next));
            if let (Some(Ending::Token(terminal)), true) = (ending, states.is_final(next)) {
                for &byte in &bytes {
                    cells[usize::from(byte)] = terminal as u16;
                }
                continue;
            }
            if matches!(ending, Some(Ending::Skip { .. })) && bytes.contains(&b' ') && states.only_repeats(next, &bytes)
            {
                // Most runs are of one byte, and the long ones are indentation. Any other blank begins a new run.
                let decodes = states.moves[&next].contains_key(&ByteMove::Decode).then(defer).into_iter();
                blanks = Some(quote!(if !__STOPS_AT_SKIPS && __first == #arm {
                    __at = __gramlet::spaces(__bytes, __at);
                    #(if let __gramlet::Some(0x80..) = __gramlet::byte(__bytes, __at) #decodes)*
                    continue '__token
                }));
            }
            let code = self.jump(None, next);
            arms.push(quote!(#arm => #code));
            for &byte in &bytes {
                cells[usize::from(byte)] = arm;
            }
        }
        let (cells, defer) = (Cells::leak(&cells).print(), defer());
        let dispatch = self.close_merges(merges, quote!({ match __first { #(#arms)* _ => #defer } }));
        quote!({
            let __first = __gramlet::first(const { #cells }, __bytes, __at).unwrap_or(#ARM);
            __at += 1;
            #blanks
            if __first < #ARM {
                return __gramlet::Quick::Token(__first as __gramlet::usize, __gramlet::Span { start: __start, end: __at });
            }
            #dispatch
        })
    }

    /// Lets the code of a state break out to the states that follow it, and gives their number. A copy has none.
    fn open_merges(&mut self, state: Option<usize>) -> usize {
        let merges = if self.within_copies == 0 { self.flow.merges(state) } else { Vec::new() };
        self.following.extend(merges.iter().rev());
        merges.len()
    }

    /// A state's own code, and then that of those states.
    fn close_merges(&mut self, count: usize, own: TokenStream) -> TokenStream {
        (0..count).fold(own, |before, _| {
            let merge = self.following.pop().expect("each was opened");
            let (label, code) = (label("before", merge), self.state(merge));
            quote!({ #label: #before #code })
        })
    }

    /// What follows a move, whose byte has been taken.
    fn jump(&mut self, from: Option<usize>, to: usize) -> TokenStream {
        if self.states.is_final(to) {
            return self.step(to, None, Vec::new());
        } else if let Some((_, is_loop)) = self.enclosing.iter_mut().find(|it| it.0 == to) {
            *is_loop = true;
            let label = label("in", to);
            return quote!({ continue #label });
        } else if self.following.contains(&to) {
            let label = label("before", to);
            return quote!({ break #label });
        }
        match self.flow.nodes.get(&to) {
            Some(node) if node.sources == [from] && self.within_copies == 0 => self.state(to),
            Some(_) if self.copies < COPIES && self.within_copies < NESTED_COPIES => {
                (self.copies, self.within_copies) = (self.copies + 1, self.within_copies + 1);
                let copy = self.state(to);
                self.within_copies -= 1;
                copy
            }
            _ => defer(),
        }
    }

    fn state(&mut self, state: usize) -> TokenStream {
        self.enclosing.push((state, false));
        let merges = self.open_merges(Some(state));
        let mut run = None;
        let mut arms = Vec::new();
        for (&to, bytes) in &self.states.moves[&state] {
            let body = match to {
                ByteMove::Dead => continue,
                ByteMove::Decode => defer(),
                ByteMove::To(next) if next == state && word_run(bytes).is_some() => {
                    run = word_run(bytes);
                    continue;
                }
                ByteMove::To(next) => {
                    let next = self.jump(Some(state), next);
                    quote!({ __at += 1; #next })
                }
            };
            let ranges = bytes.chunk_by(|&a, &b| a + 1 == b).map(|run| {
                let first = Literal::u8_unsuffixed(run[0]);
                let last = Literal::u8_unsuffixed(run[run.len() - 1]);
                if run.len() == 1 { quote!(#first) } else { quote!(#first..=#last) }
            });
            arms.push(quote!(__gramlet::Some(#(#ranges)|*) => #body));
        }
        let own = self.step(state, run, arms);
        let code = self.close_merges(merges, own);
        let label = label("in", state);
        if self.enclosing.pop().is_some_and(|(_, is_loop)| is_loop) { quote!({ #label: loop #code }) } else { code }
    }

    /// Looks at the next byte, and ends the token if none of the arms takes it.
    fn step(&self, state: usize, run: Option<TokenStream>, mut arms: Vec<TokenStream>) -> TokenStream {
        let fallback = self.fallback(state);
        // At the end of the text, a longer token may be unfinished, which only the table scanner can tell.
        if self.states.asks_for_end(state) || fallback.is_some() {
            let defer = defer();
            arms.push(quote!(__gramlet::None => #defer));
        }
        let stop = match (self.states.ending(state), fallback) {
            (Some(ending), _) => end(ending, self.step_back(self.states.back(state))),
            (None, Some(ending)) => end(ending, self.step_back(1)),
            (None, None) => defer(),
        };
        match arms.is_empty() {
            true => quote!({ #run #stop }),
            false => quote!({ #run match __gramlet::byte(__bytes, __at) { #(#arms)* _ => #stop } }),
        }
    }

    /// For a state with no match, the one that ends a character earlier on every way there: `1` in `1.x`.
    fn fallback(&self, state: usize) -> Option<Ending> {
        let states = self.states;
        let node = self.flow.nodes.get(&state).filter(|_| !states.has_match(state))?;
        let is_left_behind =
            |it: &usize| !node.sources.contains(&Some(*it)) && targets(&states.moves[it]).any(|to| to == state);
        let mut endings = node.sources.iter().map(|&it| states.ending(it.filter(|&it| states.back(it) == 0)?));
        endings
            .next()?
            .filter(|&first| endings.all(|it| it == Some(first)) && !self.flow.order.iter().any(is_left_behind))
    }

    /// Gives back some characters.
    fn step_back(&self, back: usize) -> Option<TokenStream> {
        (back > 0).then(|| match self.states.vocabulary.lexicon.bytes {
            true => quote!(__at -= #back;),
            false => quote!(__at = __gramlet::step_back(__bytes, __at, #back);),
        })
    }
}

fn label(place: &str, state: usize) -> Lifetime {
    Lifetime::new(&format!("'__{place}_{state}"), Span::call_site())
}

fn defer() -> TokenStream {
    quote!({ return __gramlet::Quick::Defer(__start) })
}

fn end(ending: Ending, step_back: Option<TokenStream>) -> TokenStream {
    let span = quote!(__gramlet::Span { start: __start, end: __at });
    let terminal = match ending {
        Ending::Skip { lexeme } => {
            return quote!({
                #step_back
                if __STOPS_AT_SKIPS { return __gramlet::Quick::Skip(#lexeme, #span) }
                continue '__token
            });
        }
        Ending::Token(terminal) => quote!(#terminal),
        Ending::Word { name, mode } => quote!(__gramlet::keyword(__GRAMLET_TABLES, __bytes, #span, #mode, #name)),
    };
    quote!({ #step_back return __gramlet::Quick::Token(#terminal, #span) })
}

/// Passes over all of a loop's bytes a word at a time, if they are a simple enough set.
fn word_run(bytes: &[u8]) -> Option<TokenStream> {
    let has = |byte: u8| bytes.binary_search(&byte).is_ok();
    let edges = (0..0x80).filter(|&byte| has(byte) != (byte > 0 && has(byte - 1))).collect_vec();
    let high = has(0x80);
    (edges.len() <= WORD_EDGES && (0x80..=0xFF).all(|byte| has(byte) == high))
        .then(|| quote!(__at = const { &__gramlet::ByteSet::new([#(#edges),*], #high) }.run(__bytes, __at);))
}
