//! The user's doc comments, as attributes for rustdoc.
//!
//! A macro receives `/** .. */` as a plain string, from which rustdoc no longer strips the stars. It also unindents all
//! of an item's docs together, and the generated page has no indent. So both are done here, for each comment by itself.

use gramlet_analysis::vectors::CollectVec;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote_spanned};
use syn::{Attribute, Expr, Lit, LitStr, Meta};

/// What stands within the brackets of one doc attribute.
pub enum Doc<'a> {
    Text(LitStr),
    /// Such as `doc = include_str!(..)` or `doc(hidden)`.
    Other(&'a Attribute),
}

impl Doc<'_> {
    /// An empty line. Rustdoc takes the spans of an item's first and last lines to say where its docs are.
    pub fn blank(span: Span) -> Self {
        Self::Text(LitStr::new("", span))
    }

    pub fn is_text(&self) -> bool {
        !matches!(self, Self::Other(attribute) if !matches!(attribute.meta, Meta::NameValue(_)))
    }

    /// With the user's own spans, lints and failing doctests point at the user's source.
    pub fn attribute(&self, condition: Option<&TokenStream>) -> TokenStream {
        let (span, meta) = match self {
            Self::Text(text) => (text.span(), quote_spanned!(text.span()=> doc = #text)),
            Self::Other(attribute) => (attribute.pound_token.span, attribute.meta.to_token_stream()),
        };
        match condition {
            Some(condition) => quote_spanned!(span=> #[cfg_attr(#condition, #meta)]),
            None => quote_spanned!(span=> #[#meta]),
        }
    }
}

/// The docs of one declaration.
pub fn docs(attributes: &[Attribute]) -> Vec<Doc<'_>> {
    let texts = attributes.iter().map(|it| literal(it).map(without_stars)).collect_vec();
    let lines = texts.iter().flatten().flat_map(|text| text.lines()).filter(|line| !line.trim().is_empty());
    let indent = lines.map(|line| line.len() - line.trim_start_matches([' ', '\t']).len()).min().unwrap_or(0);
    let mut docs = Vec::new();
    for (attribute, text) in attributes.iter().zip(&texts) {
        docs.push(match text.as_ref().zip(literal(attribute)) {
            Some((text, literal)) => {
                // Rustdoc would drop a first line that is empty, and so misnumber the others.
                let unindented = text.lines().map(|line| line.get(indent..).filter(|rest| !rest.is_empty()));
                let lines = unindented.map(|line| line.unwrap_or(" ")).collect_vec();
                Doc::Text(LitStr::new(&lines.join("\n"), literal.span()))
            }
            None => Doc::Other(attribute),
        });
    }
    docs
}

/// Whether they say `#[doc(hidden)]`.
pub fn are_hidden(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|it| matches!(&it.meta, Meta::List(list) if list.tokens.to_string() == "hidden"))
}

fn literal(attribute: &Attribute) -> Option<&LitStr> {
    let Meta::NameValue(pair) = &attribute.meta else { return None };
    let mut value = &pair.value;
    while let Expr::Group(group) = value {
        value = &group.expr;
    }
    if let Expr::Lit(syn::ExprLit { lit: Lit::Str(text), .. }) = value { Some(text) } else { None }
}

/// A block comment loses a blank last line, and the star that begins each of its lines if all have one.
fn without_stars(literal: &LitStr) -> String {
    let text = literal.value();
    if !text.contains('\n') || literal.span().source_text().is_some_and(|source| !source.starts_with("/*")) {
        return text;
    }
    let mut lines = text.lines().collect_vec();
    let is_blank = |line: &str| line.trim().trim_matches('*').is_empty();
    lines.pop_if(|last| is_blank(last));
    let Some((first, rest)) = lines.split_first() else { return String::new() };
    let starless: Option<Vec<&str>> = rest
        .iter()
        .map(|line| if line.trim().is_empty() { Some("") } else { line.trim_start().strip_prefix('*') })
        .collect();
    let first = if is_blank(first) { "" } else { first };
    [first].into_iter().chain(starless.unwrap_or_else(|| rest.to_vec())).collect_vec().join("\n")
}
