//! The crate that the editor's tests open. It must build without a word.
#![deny(warnings)]
#![forbid(unexpected_cfgs, nonstandard_style)]

pub mod arrows;
pub mod blocks;
pub mod calc;
pub mod outside;
pub mod script;
pub mod template;
pub mod shared;
