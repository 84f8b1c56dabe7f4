//! The sizes past which a grammar is refused. They bound the macro's time, and let every table cell fit 16 bits.

/// Tokens in one grammar.
pub const TERMINALS: usize = 4_000;
/// Productions, after `?`, choices and `#[inline]` rules have been multiplied out.
pub const PRODUCTIONS: usize = 16_000;
/// States of an LR automaton.
pub const STATES: usize = 30_000;
/// Symbols and reductions in all right-hand sides of a top-down grammar.
pub const REWRITTEN_STEPS: usize = 30_000;
/// Nodes of the lexer's nondeterministic automaton.
pub const PATTERN_NODES: usize = 50_000;
/// Characters that one look-ahead can look at. The lexer reads them again for the next token.
pub const LOOK_AHEAD: usize = 255;
/// Named parts of a pattern within one another.
pub const PART_DEPTH: usize = 64;
/// Groups, repetitions and choices within one another, in a pattern with its parts put in.
pub const PATTERN_DEPTH: usize = 300;
/// States of the lexer's deterministic automaton.
pub const LEXER_STATES: usize = 10_000;
/// Sets of characters that the lexer must tell apart.
pub const CHARACTER_CLASSES: usize = 2_000;
