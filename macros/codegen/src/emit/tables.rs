//! Writes the constants that the runtime's `Tables` describes.

use gramlet_analysis::bits::Bits;
use gramlet_analysis::grammar::{Rule, Terminal};
use gramlet_analysis::lexer::{Lexeme, Lexer, Packed};
use gramlet_analysis::precedence::Associativity;
use gramlet_analysis::sets::Sets;
use gramlet_analysis::{Table, ll};
use proc_macro2::TokenStream;
use quote::quote;

use super::cells::{cells, matrix, number, numbers, option};
use super::context::Context;
use super::{outline, scanner};
use crate::build::{Built, Source};
use crate::check::Token;
use crate::lower::Lowered;
use crate::syntax::Options;

const DEFAULT_MAX_DEPTH: usize = 10_000;

/// Also gives, for each production, the LR state that its fused cells pass over, or 0. Top-down tables
/// give none, and may fuse any production.
pub fn tables(context: &Context<'_, '_>, built: &Built<'_>) -> (TokenStream, Vec<u16>) {
    let lowered = context.lowered;
    let grammar = &context.lowered.grammar;
    let productions = numbers(grammar.shapes());
    let (engine, fused) = match &built.table {
        Table::Lr(table) => {
            let packed = table.pack(grammar);
            let cells = matrix(&packed.cells);
            (quote!(Lr(__gramlet::Lr { cells: #cells, productions: __GRAMLET_PRODUCTIONS })), packed.fused)
        }
        Table::Ll(table) => {
            let packed = table.pack(grammar);
            let program = cells(&packed.program);
            let retries = cells(&packed.retries);
            let cells = matrix(&packed.cells);
            let variant = if table.method == ll::Method::Backtrack { quote!(Backtrack) } else { quote!(Ll) };
            let ll = quote!(__gramlet::Ll {
                program: #program, cells: #cells, retries: #retries, productions: __GRAMLET_PRODUCTIONS,
            });
            (quote!(#variant(#ll)), Vec::new())
        }
    };
    let lexer = built.lexer.as_ref().map(|lexer| (lexer, lexer.pack(&built.vocabulary.lexicon)));
    let shadows = shadows(lowered, built);
    let terminals = lowered
        .checked
        .tokens
        .iter()
        .zip(shadows)
        .enumerate()
        .map(|(it, (token, shadows))| terminal(Terminal(it), token, shadows));
    let labels = labels(lowered, &built.table);
    let keywords = lexer.as_ref().map(|(_, packed)| keywords(built, packed));
    let scanner = built.lexer.as_ref().map(|lexer| scanner::scanner(&built.vocabulary, lexer));
    let outline = built.lexer.as_ref().map(|lexer| outline::outline(lowered, built, lexer, &fused));
    let lexer = option(lexer.map(|(lexer, packed)| self::lexer(lowered, built, lexer, &packed)));
    let max_depth = context.header.options.max_depth.unwrap_or(DEFAULT_MAX_DEPTH);
    let catches = grammar.uses(Terminal::ERROR);
    let constants = quote! {
        const __GRAMLET_PRODUCTIONS: __gramlet::Productions = __gramlet::Productions(#productions);
        const __GRAMLET_TABLES: &__gramlet::Tables = &__gramlet::Tables {
            engine: __gramlet::Engine::#engine,
            productions: __GRAMLET_PRODUCTIONS,
            terminals: &[#(#terminals),*],
            labels: &[#(#labels),*],
            lexer: #lexer,
            max_depth: #max_depth,
            catches: #catches,
        };
        #keywords
        #scanner
        #outline
    };
    (constants, fused)
}

fn terminal(terminal: Terminal, token: &Token<'_>, shadows: usize) -> TokenStream {
    let options = token.declaration.map(|declaration| &declaration.options);
    let label =
        if terminal == Terminal::END { Some("end of input") } else { options.and_then(|it| it.label.as_deref()) };
    let name = &token.name;
    let literal = option(token.literal.as_ref());
    let label = option(label);
    let shadows = number(shadows);
    let insertable = token.conversion().is_none() || options.is_some_and(|it| it.placeholder.is_some());
    let nonassoc = token.precedence.is_some_and(|it| it.associativity == Associativity::None);
    let bracket = bracket(token.literal.as_deref().unwrap_or_default());
    quote!(__gramlet::TerminalInfo {
        name: #name, literal: #literal, label: #label, bracket: __gramlet::Bracket::#bracket,
        shadows: #shadows, insertable: #insertable, nonassoc: #nonassoc,
    })
}

/// A literal such as `${` or `%}` counts as its bracket, and one such as `[]` as none.
fn bracket(literal: &str) -> TokenStream {
    for (opener, closer) in [(b'(', b')'), (b'[', b']'), (b'{', b'}')] {
        match [opener, closer].map(|bracket| literal.as_bytes().contains(&bracket)) {
            [true, false] => return quote!(Opens(#opener)),
            [false, true] => return quote!(Closes(#opener)),
            _ => {}
        }
    }
    quote!(Neither)
}

/// For each terminal that is a word: the pattern's terminal that would have matched its text, or else 0.
fn shadows(lowered: &Lowered<'_>, built: &Built<'_>) -> Vec<usize> {
    let tokens = &lowered.checked.tokens;
    let sources = &built.vocabulary.sources;
    let mut shadows = vec![0; tokens.len()];
    let Some(Lexer { dfa, .. }) = &built.lexer else { return shadows };
    for (source, info) in sources.iter().zip(&built.vocabulary.lexicon.lexemes) {
        let Some((terminal, word)) = source.terminal.and_then(|it| Some((it, tokens[it].literal.as_ref()?))) else {
            continue;
        };
        let start = gramlet_analysis::lexer::Dfa::start(info.mode);
        if word.starts_with(char::is_alphabetic) && (word.is_ascii() || !built.vocabulary.lexicon.bytes) {
            let end = word.chars().fold(start, |state, letter| dfa.states[state].moves[dfa.classes.of(letter.into())]);
            let mut rivals = dfa.states[end].matches.iter().filter_map(|&lexeme| sources[lexeme].terminal);
            shadows[terminal] = rivals.find(|&rival| tokens[rival].literal.is_none()).map_or(0, |rival| rival.0);
        }
    }
    shadows
}

fn labels(lowered: &Lowered<'_>, table: &Table) -> Vec<TokenStream> {
    let label = |rule: usize| lowered.checked.rules[rule].written.options.label.as_ref();
    if (0..lowered.checked.rules.len()).all(|rule| label(rule).is_none()) {
        return Vec::new();
    }
    let sets = Sets::new(&lowered.grammar);
    let mut labels = Vec::new();
    for (rule, origin) in lowered.rules.iter().enumerate() {
        let Some(text) = origin.written.and_then(label) else { continue };
        let places = match table {
            Table::Lr(table) => table.places(Rule(rule)),
            Table::Ll(table) => table.places(Rule(rule)),
        };
        labels.extend((!places.is_empty()).then(|| (text, places, sets.first[rule].members())));
    }
    for rule in 0..lowered.checked.rules.len() {
        let (Some(text), Some(rows)) = (label(rule), lowered.spliced.get(&rule)) else { continue };
        let mut first = Bits::new(lowered.grammar.terminals.len());
        rows.iter().for_each(|row| _ = first.union(&sets.first_of(row).0));
        labels.push((text, Vec::new(), first.members()));
    }
    labels.sort_by_key(|(_, _, first)| std::cmp::Reverse(first.len()));
    let write = |(text, places, first): (&String, Vec<u16>, Vec<usize>)| {
        let places = cells(&places);
        let first = numbers(first.into_iter().filter(|&it| it >= Terminal::RESERVED));
        quote!(__gramlet::Label { text: #text, places: #places, first: #first })
    };
    labels.into_iter().map(write).collect()
}

fn keywords(built: &Built<'_>, packed: &Packed) -> TokenStream {
    let words = packed.keywords.iter().map(|&(lexeme, ref text)| {
        let mode = number(built.vocabulary.lexicon.lexemes[lexeme].mode);
        let terminal = number(built.vocabulary.sources[lexeme].terminal.map_or(0, |terminal| terminal.0));
        quote!(__gramlet::Keyword { text: #text, mode: #mode, terminal: #terminal })
    });
    let slots = cells(&packed.slots);
    let multiplier = packed.multiplier;
    let ignore_case = built.vocabulary.lexicon.ignore_case;
    quote! {
        const __GRAMLET_KEYWORDS: __gramlet::Keywords =
            __gramlet::Keywords { words: &[#(#words),*], slots: #slots, multiplier: #multiplier, ignore_case: #ignore_case };
    }
}

/// The `#[extend]` function of a token or a skip.
pub(super) fn extension(lowered: &Lowered<'_>, options: &Options) -> Option<TokenStream> {
    let kind = if lowered.checked.written.header.options.bytes { quote!(Bytes) } else { quote!(Str) };
    options.extend.as_ref().map(|path| quote!(__gramlet::Extend::#kind(#path)))
}

fn lexer(lowered: &Lowered<'_>, built: &Built<'_>, lexer: &Lexer, packed: &Packed) -> TokenStream {
    let lexicon = &built.vocabulary.lexicon;
    let lexeme = |&lexeme: &Lexeme| {
        let Source { terminal, declaration, .. } = built.vocabulary.sources[lexeme];
        let options = declaration.map(|declaration| &declaration.options);
        let push = options.and_then(|it| lowered.checked.mode_named(it.push.as_ref()?));
        let extend = options.and_then(|options| extension(lowered, options));
        let label = option(options.and_then(|it| it.label.as_ref()).filter(|_| terminal.is_none()));
        let terminal = option(terminal.map(|it| number(it.0)));
        let push = option(push.map(number));
        let extend = option(extend);
        let mode = number(lexicon.lexemes[lexeme].mode);
        let pop = options.is_some_and(|it| it.pop);
        let host = lexer.hosts[lexeme];
        quote!(__gramlet::LexemeInfo {
            terminal: #terminal, label: #label, mode: #mode, pop: #pop, push: #push, host: #host, extend: #extend,
        })
    };
    let lexemes = packed.lexemes.iter().map(lexeme);
    let narrow = cells(&packed.narrow);
    let wide = &packed.wide;
    let moves = matrix(&packed.moves);
    let matches = cells(&packed.matches);
    quote!(__gramlet::Lexer {
        narrow: #narrow, wide: &[#(#wide),*], moves: #moves, matches: #matches,
        lexemes: &[#(#lexemes),*], keywords: __GRAMLET_KEYWORDS,
    })
}
