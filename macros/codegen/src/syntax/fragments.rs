//! Keeps the meaning of what a `macro_rules!` has passed in.
//!
//! A fragment such as `$x:expr` arrives in an invisible group, which rustc ignores once it has been through a procedural
//! macro. With `1 + 1` for `$x`, the action `$x * 2` would come to 3. So before anything is read, each fragment that its
//! neighbours could tear apart is put in real parentheses.
//!
//! The group does not say what kind of fragment it holds. That hardly matters, since expressions, types and patterns can
//! all stand in parentheses. Blocks, paths and statements cannot always, and are treated apart.

use gramlet_analysis::vectors::CollectVec;
use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::{Expr, Pat, PathArguments, Type};

use crate::token_trees::{is_sign, regroup};

pub fn seal(tokens: TokenStream) -> TokenStream {
    sealed(tokens.clone()).unwrap_or(tokens)
}

/// `None` if nothing changes. A group that is rebuilt loses the spans of its two delimiters, so few should be.
fn sealed(tokens: TokenStream) -> Option<TokenStream> {
    let tokens = tokens.into_iter().collect_vec();
    let replacement = |(index, token): (usize, &TokenTree)| {
        let TokenTree::Group(group) = token else { return None };
        let inside = sealed(group.stream());
        if group.delimiter() == Delimiter::None {
            let neighbours = Neighbours { before: &tokens[..index], after: &tokens[index + 1..] };
            if let Some(protected) = protect(&inside.clone().unwrap_or_else(|| group.stream()), neighbours) {
                return Some(protected);
            }
        }
        Some(regroup(group, inside?).into())
    };
    let replacements = tokens.iter().enumerate().map(replacement).collect_vec();
    let has_changed = replacements.iter().any(Option::is_some);
    has_changed.then(|| tokens.into_iter().zip(replacements).map(|(old, new)| new.unwrap_or(old.into())).collect())
}

/// The tokens around a fragment, within the group that holds it.
#[derive(Clone, Copy)]
struct Neighbours<'t> {
    before: &'t [TokenTree],
    after: &'t [TokenTree],
}

fn is_word(token: Option<&TokenTree>, word: &str) -> bool {
    matches!(token, Some(TokenTree::Ident(it)) if it == word)
}

impl Neighbours<'_> {
    /// Whether the tokens before it end with this operator, and not with a longer one.
    fn follows(self, operator: &str) -> bool {
        let is_joined = |token: &&TokenTree| matches!(token, TokenTree::Punct(it) if it.spacing() == Spacing::Joint);
        let joined = self.before.iter().rev().skip(1).take_while(is_joined).count();
        let start = self.before.len().saturating_sub(joined + 1);
        self.before[start..].iter().map(TokenTree::to_string).collect::<String>() == operator
    }

    /// Whether an expression here is at the start of a statement or an arm, where it would end with its first block.
    fn begins_statement(self) -> bool {
        match self.before.last() {
            Some(TokenTree::Group(group)) => matches!(group.delimiter(), Delimiter::Brace | Delimiter::None),
            last => last.is_none() || is_sign(last, ";") || self.follows("=>"),
        }
    }

    /// Whether nothing on either side could take a part of it.
    fn leave_it_alone(self) -> bool {
        let starts =
            self.before.is_empty() || is_sign(self.before.last(), ",;") || self.follows("=>") || self.follows("=");
        starts && (self.after.is_empty() || is_sign(self.after.first(), ",;"))
    }

    fn has_operator_next(self) -> bool {
        is_sign(self.after.first(), ".?+-*/%^&|<>=!") || is_word(self.after.first(), "as")
    }

    fn has_group_next(self, delimiter: Delimiter) -> bool {
        matches!(self.after.first(), Some(TokenTree::Group(group)) if group.delimiter() == delimiter)
    }
}

/// What a fragment must become among these neighbours, or `None` if it can stay as it is.
fn protect(fragment: &TokenStream, around: Neighbours<'_>) -> Option<TokenStream> {
    let tokens = fragment.clone().into_iter().collect_vec();
    if is_word(tokens.first(), "let") {
        // A `let` that is passed as a statement is whole without its `;`.
        let is_ended = is_sign(tokens.last(), ";") || is_sign(around.after.first(), ";");
        return (!is_ended && around.begins_statement()).then(|| quote!(#fragment;));
    }
    if let Some(path) = with_turbofish(fragment, around) {
        return Some(path);
    }
    if around.leave_it_alone() {
        return None;
    }
    let is_cast_before_comparison = is_word(around.before.last(), "as") && is_sign(around.after.first(), "<");
    let is_loose = match syn::parse2::<Expr>(fragment.clone()) {
        _ if is_cast_before_comparison => true,
        Ok(expression) => is_loose(&expression, around),
        Err(_) => is_loose_type(fragment) || is_loose_pattern(fragment),
    };
    is_loose.then(|| parenthesized(fragment.clone()))
}

/// The macro's own span keeps the lint on needless parentheses quiet.
pub fn parenthesized(tokens: TokenStream) -> TokenStream {
    let mut group = Group::new(Delimiter::Parenthesis, tokens);
    group.set_span(Span::call_site());
    group.into_token_stream()
}

/// A `$p:path` such as `Pair<u8>` may be used as a value, where its `<` would be a comparison.
fn with_turbofish(fragment: &TokenStream, around: Neighbours<'_>) -> Option<TokenStream> {
    // After `->` it is a type, and stays as the user's other types are spelt.
    if around.follows("->") || !fragment.clone().into_iter().any(|token| is_sign(Some(&token), "<")) {
        return None;
    }
    let mut path: syn::Path = syn::parse2(fragment.clone()).ok()?;
    for segment in &mut path.segments {
        if let PathArguments::AngleBracketed(arguments) = &mut segment.arguments {
            arguments.colon2_token.get_or_insert_default();
        }
    }
    Some(path.into_token_stream())
}

fn is_loose(expression: &Expr, around: Neighbours<'_>) -> bool {
    match expression {
        // A fragment within a fragment has been sealed among its own neighbours, which were none.
        Expr::Group(group) => is_loose(&group.expr, around),
        // `-1` may stand at the end of a range pattern, where parentheses may not.
        Expr::Unary(unary) if matches!(*unary.expr, Expr::Lit(_)) => {
            let is_member = is_sign(around.after.first(), ".") && !is_sign(around.after.get(1), ".");
            is_member || is_sign(around.after.first(), "?") || around.has_group_next(Delimiter::Bracket)
        }
        // `if done $block` needs its braces bare.
        block if ends_with_block(block) => around.begins_statement() && around.has_operator_next(),
        Expr::Array(_) | Expr::Infer(_) | Expr::Lit(_) | Expr::Macro(_) | Expr::Paren(_) | Expr::Path(_) => false,
        Expr::Repeat(_) | Expr::Tuple(_) => false,
        // As a bound or after `->`, `Fn(u8)` and `&str` are not expressions.
        Expr::Call(call) => !matches!(*call.func, Expr::Path(_)),
        _ => !around.follows("->") || !around.has_group_next(Delimiter::Brace),
    }
}

fn is_loose_type(fragment: &TokenStream) -> bool {
    fn has_loose_end(of: &Type) -> bool {
        match of {
            Type::Group(group) => has_loose_end(&group.elem),
            Type::TraitObject(object) => object.dyn_token.is_some(),
            Type::ImplTrait(opaque) => opaque.bounds.len() > 1,
            _ => false,
        }
    }
    syn::parse2(fragment.clone()).is_ok_and(|of| has_loose_end(&of))
}

fn is_loose_pattern(fragment: &TokenStream) -> bool {
    // `name @ ..` must stand bare in its slice, but is then left alone by its neighbours.
    let pattern = Pat::parse_multi_with_leading_vert.parse2(fragment.clone());
    matches!(pattern, Ok(Pat::Or(_) | Pat::Ident(_) | Pat::Range(_) | Pat::Reference(_) | Pat::Struct(_)))
}

/// Whether a `match` arm could leave out the comma after it.
pub fn ends_with_block(expression: &Expr) -> bool {
    use Expr::{Block, Const, ForLoop, If, Loop, Match, Unsafe, While};
    match expression {
        Expr::Group(group) => ends_with_block(&group.expr),
        other => matches!(other, Block(_) | Const(_) | ForLoop(_) | If(_) | Loop(_) | Match(_) | Unsafe(_) | While(_)),
    }
}

/// Reads an expression as the body of a `match` arm is read: one that begins with a block ends there.
pub fn arm(input: ParseStream<'_>) -> syn::Result<Expr> {
    if let Some((inside, _, _)) = input.cursor().group(Delimiter::None)
        && let Ok(block) = syn::parse2::<Expr>(inside.token_stream())
        && ends_with_block(&block)
    {
        input.parse::<TokenTree>()?;
        return Ok(block);
    }
    Expr::parse_with_earlier_boundary_rule(input)
}

/// An expression's tokens, fit to be the body of a `match` arm. Only one such as `{ 1 } + 2` needs parentheses.
pub fn as_arm(expression: &Expr) -> TokenStream {
    let tokens = expression.to_token_stream();
    if arm.parse2(tokens.clone()).is_ok() { tokens } else { parenthesized(tokens) }
}
