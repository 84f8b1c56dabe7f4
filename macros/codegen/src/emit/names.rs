//! The names of the generated functions and fields.

use gramlet_analysis::grammar::Terminal;
use proc_macro2::Ident;
use quote::format_ident;

use crate::lower::Type;

pub fn action_name(action: usize) -> Ident {
    format_ident!("action_{action}")
}

pub fn conversion_name(terminal: Terminal) -> Ident {
    format_ident!("convert_{}", terminal.0)
}

pub fn placeholder_name(terminal: Terminal) -> Ident {
    format_ident!("placeholder_{}", terminal.0)
}

pub fn stack_name(of: Type) -> Ident {
    format_ident!("stack_{}", of.0)
}

/// The stack on which the pieces of a long alternative leave values of a type.
pub fn parked_name(of: Type) -> Ident {
    format_ident!("parked_{}", of.0)
}

pub fn long_name(plan: usize) -> Ident {
    format_ident!("long_{plan}")
}
