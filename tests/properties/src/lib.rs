//! Seeded tests of random grammars and random tokens against their oracles.
//!
//! `cargo test` tries a short sweep of seeds, `SEEDS=1` the whole sweep, and `SEEDS=20` one that is 20 times as long.
//!
//! Most hand the tables that the macro's library makes straight to the runtime.
//! The build script writes the others as calls of the real macro.
#![cfg(test)]

mod algorithms;
mod compiled;
mod contextual;
mod ending;
mod generate;
mod hints;
mod indentation;
mod lexing;
mod lookahead;
mod lowering;
mod modes;
mod parts;
mod patterns;
mod recovery;

use gramlet::Syntax;
use gramlet_analysis::grammar::Grammar;
use gramlet_analysis::{Algorithm, ll};
use gramlet_tests::{load, source};

const BACKTRACK: Algorithm = Algorithm::Ll(ll::Method::Backtrack);

/// A parser for each of the algorithms that accepts a grammar, with the call of the macro that would make it.
fn parsers(grammar: &Grammar, algorithms: &[Algorithm]) -> Vec<(Algorithm, Syntax, String)> {
    let load = |&it: &Algorithm| Some((it, load::parser(grammar, it)?, source::print(grammar, "G", it)));
    algorithms.iter().filter_map(load).collect()
}

/// All but `backtrack`.
fn table_algorithms() -> Vec<Algorithm> {
    Algorithm::ALL.into_iter().filter(|&algorithm| algorithm != BACKTRACK).collect()
}
