//! The few things that are read in one way for the compiler, and in another for the editor.

use proc_macro2::TokenStream;
use syn::parse::ParseStream;

use super::ast::{Alternative, Matcher};
use super::stream::Read;
use crate::diagnostic::Diagnostics;

/// A conversion's parameter and body.
pub type Function = (TokenStream, TokenStream);

#[derive(Clone, Copy)]
pub struct Reading {
    /// Reads an alternative, with its comma.
    pub alternative: fn(ParseStream<'_>, &mut Diagnostics) -> Read<Alternative>,
    /// Reads what follows a token's `=>`, with its `;`.
    pub conversion: fn(ParseStream<'_>, &Matcher, &mut Diagnostics) -> Read<Function>,
    /// Stands for a type that was refused. Nothing is reported about the actions and callers that use it.
    pub unknown_type: fn() -> TokenStream,
}
