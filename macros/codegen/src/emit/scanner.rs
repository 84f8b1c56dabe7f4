//! Writes the common paths of the lexer's automaton as code.
//!
//! The automaton is unrolled into a tree, in which a move back to an ancestor continues a labelled loop. The position in
//! the code is then the state. Whatever the tree does not cover is left to the runtime's table scanner: states past a
//! budget, falling back to a shorter match, characters that must be decoded, skips that change the mode, `#[extend]`, a
//! first byte that an anchored pattern can take, and look-ahead at the end of the text.

use std::collections::BTreeMap;
use std::rc::Rc;

use gramlet_analysis::lexer::{ByteMove, Dfa, Lexer};
use gramlet_tables::Cells;
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::constant::{Constant, number};
use crate::vocabulary::Vocabulary;

/// How many nodes may follow one first byte, and about how many there may be in all. Each costs time in every build.
const SUBTREE_NODES: usize = 28;
const ALL_NODES: usize = 800;
/// A loop is taken eight bytes at a time if its set of bytes has no more edges than this.
const WORD_EDGES: usize = 10;

/// In the table of first bytes, the cells from here up are no terminals but arms of a `match`.
const ARM: u16 = 0x8000;

/// A state's bytes, grouped by what they do.
type Moves = BTreeMap<ByteMove, Vec<u8>>;

struct Unroller<'a> {
    vocabulary: &'a Vocabulary<'a>,
    lexer: &'a Lexer,
    moves: BTreeMap<usize, Rc<Moves>>,
    /// The states from the start to the node at hand, each with whether a descendant goes back to it.
    path: Vec<(usize, bool)>,
}

pub fn scanner(
    vocabulary: &Vocabulary<'_>,
    lexer: &Lexer,
    extensions: impl Iterator<Item = TokenStream>,
) -> TokenStream {
    let mut unroller = Unroller { vocabulary, lexer, moves: BTreeMap::new(), path: Vec::new() };
    let modes = 0..vocabulary.lexicon.modes;
    let subtrees: usize = modes.clone().map(|mode| unroller.moves(Dfa::start(mode)).len()).sum();
    let budget = (ALL_NODES / subtrees).min(SUBTREE_NODES);
    let mut trees: Vec<TokenStream> = modes.map(|mode| unroller.root(mode, budget)).collect();
    let main = trees.remove(0);
    let others = (1..vocabulary.lexicon.modes).map(number);
    quote! {
        struct __GramletScanner;

        impl __gramlet::QuickScan for __GramletScanner {
            const EXTENSIONS: &'static [__gramlet::Extend] = &[#(#extensions),*];

            #[inline(always)]
            fn scan(__bytes: &[__gramlet::u8], mut __at: __gramlet::usize, __mode: __gramlet::usize) -> __gramlet::Quick {
                '__token: loop {
                    let __start = __at;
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
    fn moves(&mut self, state: usize) -> Rc<Moves> {
        let group = || {
            let mut moves = Moves::new();
            self.lexer
                .dfa
                .byte_moves(state)
                .into_iter()
                .zip(0..=255)
                .for_each(|(to, byte)| moves.entry(to).or_default().push(byte));
            Rc::new(moves)
        };
        self.moves.entry(state).or_insert_with(group).clone()
    }

    /// What is left of a budget of nodes after a subtree.
    fn count(&mut self, state: usize, depth: usize, budget: usize) -> Option<usize> {
        if depth == 0 || self.path.iter().any(|&(ancestor, _)| ancestor == state) {
            return Some(budget);
        }
        let left = budget.checked_sub(1)?;
        self.path.push((state, false));
        let left = self.moves(state).keys().try_fold(left, |left, &to| match to {
            ByteMove::To(next) => self.count(next, depth - 1, left),
            ByteMove::Dead | ByteMove::Decode => Some(left),
        });
        self.path.pop();
        left
    }

    /// A token's first byte is looked up in a table. That gives a token of one byte with no branch on which it is, and
    /// otherwise the arm to go on in. Blanks are asked about first, since they are the likeliest.
    fn root(&mut self, mode: usize, budget: usize) -> TokenStream {
        let start = Dfa::start(mode);
        let anchored: Vec<Rc<Moves>> = self.lexer.dfa.starts_of(mode)[1..].iter().map(|&it| self.moves(it)).collect();
        let mut firsts = vec![ARM; 256];
        let mut blanks = None;
        let mut arms = Vec::new();
        self.path.push((start, false));
        for (&to, bytes) in self.moves(start).iter() {
            let ByteMove::To(next) = to else { continue };
            let mut bytes = bytes.clone();
            anchored.iter().for_each(|moves| bytes.retain(|byte| moves.get(&to).is_some_and(|it| it.contains(byte))));
            if bytes.is_empty() {
                continue;
            }
            let arm = ARM + 1 + arms.len() as u16 + u16::from(blanks.is_some());
            let ending = self.ending(next).filter(|_| !self.asks_for_end(next));
            let cell = match (ending, self.moves(next).keys().all(|&it| it == ByteMove::Dead)) {
                (Some(Ending::Token(terminal)), true) => terminal as u16,
                (Some(Ending::Skip), _) if bytes.contains(&b' ') && self.only_repeats(next, &bytes) => {
                    // Most runs are of one byte, and the long ones are indentation. Any other blank begins a new run.
                    let decodes = self.moves(next).contains_key(&ByteMove::Decode).then(|| {
                        quote!(if let __gramlet::Some(0x80..) = __gramlet::byte(__bytes, __at) {
                            return __gramlet::Quick::Defer(__start);
                        })
                    });
                    blanks =
                        Some(quote!(if __first == #arm { __at = __gramlet::spaces(__bytes, __at); #decodes continue }));
                    arm
                }
                _ => {
                    let depth = (1..=budget).take_while(|&depth| self.count(next, depth, budget).is_some()).last();
                    let node = self.node(next, depth.unwrap_or(1));
                    arms.push(quote!(#arm => #node));
                    arm
                }
            };
            bytes.iter().for_each(|&byte| firsts[usize::from(byte)] = cell);
        }
        self.path.pop();
        let firsts = Cells::leak(&firsts).print();
        quote!({
            let __first = __gramlet::first(const { #firsts }, __bytes, __at).unwrap_or(#ARM);
            __at += 1;
            #blanks
            if __first < #ARM {
                return __gramlet::Quick::Token(__first as __gramlet::usize, __gramlet::Span { start: __start, end: __at });
            }
            match __first { #(#arms)* _ => return __gramlet::Quick::Defer(__start) }
        })
    }

    /// Whether a state does nothing but loop, and on just these bytes, characters to be decoded aside.
    fn only_repeats(&mut self, state: usize, bytes: &[u8]) -> bool {
        self.moves(state).get(&ByteMove::To(state)).is_some_and(|looping| looping == bytes)
            && self.lexer.dfa.states[state].moves.iter().all(|&next| next == state || next == Dfa::DEAD)
    }

    /// A block that never ends normally.
    fn node(&mut self, state: usize, depth: usize) -> TokenStream {
        let label = |depth: usize| Lifetime::new(&format!("'__state{depth}"), Span::call_site());
        let defer = quote!({ return __gramlet::Quick::Defer(__start) });
        if let Some(ancestor) = self.path.iter().position(|&(above, _)| above == state) {
            self.path[ancestor].1 = true;
            let label = label(ancestor);
            return quote!({ continue #label });
        } else if depth == 0 {
            return defer;
        }
        self.path.push((state, false));
        let mut run = None;
        let mut arms = Vec::new();
        for (&to, bytes) in self.moves(state).iter() {
            let body = match to {
                ByteMove::Dead => continue,
                ByteMove::Decode => defer.clone(),
                ByteMove::To(next) if next == state && word_run(bytes).is_some() => {
                    run = word_run(bytes);
                    continue;
                }
                ByteMove::To(next) => {
                    let next = self.node(next, depth - 1);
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
        if self.asks_for_end(state) {
            arms.push(quote!(__gramlet::None => #defer));
        }
        let stop = self.ending(state).map_or(defer, |ending| ending.code(self.step_back(state)));
        let step =
            if arms.is_empty() { stop } else { quote!(match __gramlet::byte(__bytes, __at) { #(#arms)* _ => #stop }) };
        match self.path.pop() {
            Some((_, true)) => {
                let label = label(self.path.len());
                quote!({ #label: loop { #run #step } })
            }
            _ => quote!({ #run #step }),
        }
    }

    /// Whether a state has another match if the text ends there.
    fn asks_for_end(&self, state: usize) -> bool {
        let states = &self.lexer.dfa.states;
        states[state].matches.first() != states[states[state].at_end].matches.first()
    }

    /// Gives back the characters that a state's match has only looked at.
    fn step_back(&self, state: usize) -> Option<TokenStream> {
        let back = self.lexer.dfa.states[state].matches.first().map(|it| it.back).filter(|&back| back > 0)?;
        Some(match self.vocabulary.lexicon.bytes {
            true => quote!(__at -= #back;),
            false => quote!(__at = __gramlet::step_back(__bytes, __at, #back);),
        })
    }

    /// What has been matched in a state, unless that is nothing, or needs the table scanner.
    fn ending(&self, state: usize) -> Option<Ending> {
        let lexeme = self.lexer.dfa.states[state].winner()?;
        let source = &self.vocabulary.sources[lexeme];
        let options = source.declaration.map(|declaration| &declaration.options);
        let mode = self.vocabulary.lexicon.lexemes[lexeme].mode;
        match source.terminal {
            _ if options.is_some_and(|it| it.extend.is_some()) => None,
            None if options.is_some_and(|it| it.push.is_some() || it.pop) => None,
            None => Some(Ending::Skip),
            Some(terminal) if self.lexer.hosts[lexeme] => Some(Ending::Word { name: terminal.0, mode }),
            Some(terminal) => Some(Ending::Token(terminal.0)),
        }
    }
}

enum Ending {
    Skip,
    Token(usize),
    /// A name, or a keyword.
    Word {
        name: usize,
        mode: usize,
    },
}

impl Ending {
    fn code(self, step_back: Option<TokenStream>) -> TokenStream {
        let span = quote!(__gramlet::Span { start: __start, end: __at });
        let terminal = match self {
            Self::Skip => return quote!({ #step_back continue '__token }),
            Self::Token(terminal) => quote!(#terminal),
            Self::Word { name, mode } => quote!(__gramlet::keyword(__GRAMLET_TABLES, __bytes, #span, #mode, #name)),
        };
        quote!({ #step_back return __gramlet::Quick::Token(#terminal, #span) })
    }
}

/// Passes over all of a loop's bytes a word at a time, if they are a simple enough set.
fn word_run(bytes: &[u8]) -> Option<TokenStream> {
    let has = |byte: u8| bytes.binary_search(&byte).is_ok();
    let edges: Vec<u8> = (0..0x80).filter(|&byte| has(byte) != (byte > 0 && has(byte - 1))).collect();
    let high = has(0x80);
    (edges.len() <= WORD_EDGES && (0x80..=0xFF).all(|byte| has(byte) == high))
        .then(|| quote!(__at = const { &__gramlet::ByteSet::new([#(#edges),*], #high) }.run(__bytes, __at);))
}
