//! Small questions about Rust's tokens, and changes to them.

use proc_macro2::{Group, TokenStream, TokenTree};

/// Whether there is a token, and it is one of these punctuation marks.
pub fn is_sign(token: Option<&TokenTree>, signs: &str) -> bool {
    matches!(token, Some(TokenTree::Punct(sign)) if signs.contains(sign.as_char()))
}

/// A group with other contents, and the same delimiter and span.
pub fn regroup(group: &Group, inside: TokenStream) -> TokenTree {
    let mut changed = Group::new(group.delimiter(), inside);
    changed.set_span(group.span());
    changed.into()
}

/// Whether the word at this index stands as `X` does in `a.X`, `'X` or `a::X`, where it names nothing of its own.
pub fn is_member(tokens: &[TokenTree], index: usize) -> bool {
    let [before, two_before] = [1, 2].map(|back| tokens.get(index.wrapping_sub(back)));
    is_sign(before, ".'") || is_sign(before, ":") && is_sign(two_before, ":")
}
