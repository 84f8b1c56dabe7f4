//! Writes the common paths of the lexer's automaton as code.
//!
//! The automaton is unrolled into a tree, in which a move back to an ancestor continues a labelled loop. The position in
//! the code is then the state. Whatever the tree does not cover is left to the runtime's table scanner: states past a
//! budget, falling back to a shorter match, characters that must be decoded, modes and `#[extend]`.

use std::collections::BTreeMap;

use gramlet_analysis::lexer::{ByteMove, Dfa, Lexer};
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::cells::number;
use crate::build::Vocabulary;

/// How many nodes the tree may have, and how deep it may be.
const NODES: usize = 400;
const DEPTH: usize = 24;
/// A loop is taken eight bytes at a time if its set of bytes has no more edges than this.
const WORD_EDGES: usize = 10;

/// A state's bytes, grouped by what they do.
type Moves = BTreeMap<ByteMove, Vec<u8>>;

struct Unroller<'a> {
    vocabulary: &'a Vocabulary<'a>,
    lexer: &'a Lexer,
    moves: BTreeMap<usize, Moves>,
    /// The states from the start to the node at hand, each with whether a descendant goes back to it.
    path: Vec<(usize, bool)>,
}

pub fn scanner(vocabulary: &Vocabulary<'_>, lexer: &Lexer) -> TokenStream {
    let mut unroller: Unroller<'_> = Unroller { vocabulary, lexer, moves: BTreeMap::new(), path: Vec::new() };
    let starts = || (0..vocabulary.lexicon.modes).map(Dfa::start);
    let fits = |&depth: &usize| starts().try_fold(NODES, |left, start| unroller.count(start, depth, left)).is_some();
    let depth: usize = (2..=DEPTH).take_while(fits).last().unwrap_or(1);
    let mut trees: Vec<TokenStream> = starts().map(|start| unroller.node(start, depth)).collect();
    let (main, others) = (trees.remove(0), (1..vocabulary.lexicon.modes).map(number));
    quote! {
        struct __GramletScanner;

        impl __gramlet::QuickScan for __GramletScanner {
            #[inline(always)]
            fn scan(__bytes: &[u8], mut __at: usize, __mode: usize) -> __gramlet::Quick {
                '__token: loop {
                    let __start: usize = __at;
                    match __mode {
                        #(#others => #trees)*
                        _ => #main
                    }
                }
            }
        }
    }
}

impl Unroller<'_> {
    fn moves(&mut self, state: usize) -> Moves {
        let group = || {
            let mut moves: Moves = Moves::new();
            self.lexer
                .dfa
                .byte_moves(state)
                .into_iter()
                .zip(0..=255)
                .for_each(|(to, byte)| moves.entry(to).or_default().push(byte));
            moves
        };
        self.moves.entry(state).or_insert_with(group).clone()
    }

    /// What is left of a budget of nodes after a subtree.
    fn count(&mut self, state: usize, depth: usize, budget: usize) -> Option<usize> {
        if depth == 0 || self.path.iter().any(|&(ancestor, _)| ancestor == state) {
            return Some(budget);
        }
        let left: usize = budget.checked_sub(1)?;
        self.path.push((state, false));
        let left: Option<usize> = self.moves(state).into_keys().try_fold(left, |left, to| match to {
            ByteMove::To(next) => self.count(next, depth - 1, left),
            ByteMove::Dead | ByteMove::Decode => Some(left),
        });
        self.path.pop();
        left
    }

    /// A block that never ends normally.
    fn node(&mut self, state: usize, depth: usize) -> TokenStream {
        let label = |place: usize| Lifetime::new(&format!("'__state{place}"), Span::call_site());
        let defer: TokenStream = quote!({ return __gramlet::Quick::Defer(__start) });
        if let Some(place) = self.path.iter().position(|&(ancestor, _)| ancestor == state) {
            self.path[place].1 = true;
            let label: Lifetime = label(place);
            return quote!({ continue #label });
        } else if depth == 0 {
            return defer;
        }
        self.path.push((state, false));
        let moves: Moves = self.moves(state);
        let mut arms: Vec<TokenStream> = Vec::new();
        for (to, bytes) in &moves {
            let ranges = bytes.chunk_by(|&a, &b| a + 1 == b).map(|run| {
                let (first, last) = (Literal::u8_unsuffixed(run[0]), Literal::u8_unsuffixed(run[run.len() - 1]));
                if run.len() == 1 { quote!(#first) } else { quote!(#first..=#last) }
            });
            let body: TokenStream = match *to {
                ByteMove::Dead => continue,
                ByteMove::Decode => defer.clone(),
                ByteMove::To(next) => {
                    let next: TokenStream = self.node(next, depth - 1);
                    quote!({ __at += 1; #next })
                }
            };
            arms.push(quote!(__gramlet::Some(#(#ranges)|*) => #body));
        }
        let stop: TokenStream = self.stop(state).unwrap_or(defer);
        let run: Option<TokenStream> = moves.get(&ByteMove::To(state)).and_then(|bytes| run(bytes));
        let step: TokenStream = quote!(match __gramlet::byte(__bytes, __at) { #(#arms)* _ => #stop });
        match self.path.pop() {
            _ if arms.is_empty() => stop,
            Some((_, true)) => {
                let label: Lifetime = label(self.path.len());
                quote!({ #label: loop { #run #step } })
            }
            _ => quote!({ #step }),
        }
    }

    /// What to do when no move leads on from a state, if that is simple.
    fn stop(&self, state: usize) -> Option<TokenStream> {
        let &lexeme = self.lexer.dfa.states[state].matches.first()?;
        let source = &self.vocabulary.sources[lexeme];
        if source
            .declaration
            .is_some_and(|it| it.options.extend.is_some() || it.options.push.is_some() || it.options.pop)
        {
            return None;
        }
        let Some(terminal) = source.terminal.map(|terminal| number(terminal.0)) else {
            return Some(quote!({ continue '__token }));
        };
        let span: TokenStream = quote!(__gramlet::Span { start: __start, end: __at });
        let mode = number(self.vocabulary.lexicon.lexemes[lexeme].mode);
        let terminal: TokenStream = if self.lexer.hosts[lexeme] {
            quote!(__GRAMLET_KEYWORDS.find(__bytes, #span, #mode, #terminal))
        } else {
            quote!(#terminal)
        };
        Some(quote!({ return __gramlet::Quick::Token(#terminal, #span) }))
    }
}

/// Passes over a loop's bytes a word at a time.
fn run(bytes: &[u8]) -> Option<TokenStream> {
    let has = |byte: u8| bytes.binary_search(&byte).is_ok();
    let edges: Vec<u8> = (0..0x80).filter(|&byte| has(byte) != (byte > 0 && has(byte - 1))).collect();
    let high: bool = (0x80..=0xFF).all(has);
    (edges.len() <= WORD_EDGES).then(|| quote!(__at = __gramlet::run(__bytes, __at, [#(#edges),*], #high);))
}
