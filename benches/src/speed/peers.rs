//! The parsers that race. Each is a crate with the same two functions.

use values::Json;

pub const HAND: &str = "hand-written";
pub const GRAMLET: &str = "gramlet";
pub const GRAMLET_LL1: &str = "gramlet, ll1";
pub const WINNOW: &str = "winnow";
pub const PEG: &str = "peg";
pub const LALRPOP_CODE: &str = "lalrpop + logos, code";
pub const LALRPOP_TABLES: &str = "lalrpop + logos, tables";

pub struct Peer {
    pub name: &'static str,
    pub json: fn(&str) -> Result<Json<'_>, String>,
    pub arithmetic: fn(&str) -> Result<Vec<i64>, String>,
}

macro_rules! peer {
    ($name:expr, $library:ident) => {
        Peer { name: $name, json: $library::json::parse, arithmetic: $library::arith::parse }
    };
}

/// The first is the one that the others are measured against.
pub const ALL: &[Peer] = &[
    peer!(HAND, peer_hand),
    peer!(GRAMLET, peer_gramlet),
    peer!(GRAMLET_LL1, peer_gramlet_ll1),
    peer!(WINNOW, peer_winnow),
    peer!(PEG, peer_peg),
    #[cfg(feature = "slow-peers")]
    peer!("chumsky", peer_chumsky),
    #[cfg(feature = "slow-peers")]
    peer!(LALRPOP_CODE, peer_lalrpop_ascent),
    #[cfg(feature = "slow-peers")]
    peer!(LALRPOP_TABLES, peer_lalrpop_logos),
    #[cfg(feature = "slow-peers")]
    peer!("lalrpop, own lexer", peer_lalrpop),
    #[cfg(feature = "slow-peers")]
    peer!("pest", peer_pest),
];
