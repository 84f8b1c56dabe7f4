//! Gives each of the user's types an alias.
//!
//! A type stands in many generated signatures and fields, and rustc words a mistake such as a missing `<'_>` differently
//! in each. With an alias the mistake is reported once. Aliases are expanded in messages and in rustdoc, so users do not
//! see them.

use gramlet_analysis::vectors::CollectVec;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::{GenericParam, Generics, Lifetime};

use crate::lower::{Lowered, Type};
use crate::syntax::unraw;
use crate::token_trees::is_sign;

pub struct Aliases {
    /// What to write for each type, by its number.
    uses: Vec<TokenStream>,
    pub declarations: TokenStream,
}

impl Aliases {
    pub fn new(lowered: &Lowered<'_>, generics: &Generics) -> Self {
        let mut aliases = Self { uses: Vec::new(), declarations: TokenStream::new() };
        for of in lowered.types.all() {
            let tokens = lowered.types.tokens(of);
            let Some((declared, given)) = parameters(tokens, generics).filter(|_| !of.is_built_in()) else {
                aliases.uses.push(tokens.clone());
                continue;
            };
            let name = format_ident!("__GramletType{}", of.0);
            aliases.declarations.extend(quote!(type #name<#(#declared),*> = #tokens;));
            aliases.uses.push(quote!(#name<#(#given),*>));
        }
        aliases
    }

    /// Each type stands as it is written, since an editor would show the alias in a signature.
    pub fn none(lowered: &Lowered<'_>) -> Self {
        let uses = lowered.types.all().map(|of| lowered.types.tokens(of).clone()).collect_vec();
        Self { uses, declarations: TokenStream::new() }
    }

    pub fn of(&self, of: Type) -> &TokenStream {
        &self.uses[of.0]
    }
}

/// The generic parameters of a type's alias, as they are declared and as they are given. An alias must use each of its
/// type parameters, and has no bounds. So there is none for a type such as `T::Output`, or for a macro that is given `T`.
fn parameters(tokens: &TokenStream, generics: &Generics) -> Option<(Vec<TokenStream>, Vec<TokenStream>)> {
    let mut declared = Vec::new();
    let mut given = Vec::new();
    for parameter in &generics.params {
        match parameter {
            GenericParam::Lifetime(it) => {
                // With our span, no lint asks why the alias does not use it.
                let lifetime = Lifetime { apostrophe: Span::call_site(), ident: ours(&it.lifetime.ident) };
                declared.push(quote!(#lifetime));
                given.push(quote!(#lifetime));
            }
            GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                let name = ours(ident);
                declared.push(quote!(const #name: #ty));
                given.push(quote!(#name));
            }
            GenericParam::Type(it) => {
                if mentions(tokens, &unraw(&it.ident), false)? {
                    let name = ours(&it.ident);
                    declared.push(quote!(#name));
                    given.push(quote!(#name));
                }
            }
        }
    }
    Some((declared, given))
}

fn ours(name: &Ident) -> Ident {
    let mut name = name.clone();
    name.set_span(Span::call_site());
    name
}

/// Whether a type names a type parameter. `None` if it does so in a way that an alias cannot.
fn mentions(tokens: &TokenStream, parameter: &str, is_in_macro: bool) -> Option<bool> {
    let tokens = tokens.clone().into_iter().collect_vec();
    let is = |index: usize, signs: &str| is_sign(tokens.get(index), signs);
    let mut is_found = false;
    for (index, token) in tokens.iter().enumerate() {
        let before = index.wrapping_sub(1);
        match token {
            TokenTree::Group(group) => {
                is_found |= mentions(&group.stream(), parameter, is_in_macro || is(before, "!"))?
            }
            TokenTree::Ident(word) if unraw(word) == parameter => {
                let is_in_path = is(before, ":") || is(index + 1, ":") || is(index + 1, ">") && is(index + 2, ":");
                if is_in_path || is_in_macro {
                    return None;
                }
                is_found = true;
            }
            _ => {}
        }
    }
    Some(is_found)
}
