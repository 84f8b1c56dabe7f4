//! Keeps the expressions that a `macro_rules!` has passed in whole.
//!
//! They arrive in invisible groups, which rustc ignores once they have been through a procedural macro. With `1 + 1`
//! for `$x`, the action `$x * 2` would come to 3.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Expr;

/// An expression's tokens, with parentheses for each invisible group that an operator could tear apart.
pub fn sealed(expression: &Expr) -> TokenStream {
    seal(expression.to_token_stream())
}

fn seal(tokens: TokenStream) -> TokenStream {
    let seal_token = |token: TokenTree| -> TokenTree {
        let TokenTree::Group(group) = token else { return token };
        let is_loose =
            group.delimiter() == Delimiter::None && syn::parse2(group.stream()).is_ok_and(|it| has_operator(&it));
        // The macro's own span keeps the lint on needless parentheses quiet.
        let (delimiter, span) =
            if is_loose { (Delimiter::Parenthesis, Span::call_site()) } else { (group.delimiter(), group.span()) };
        let mut sealed = Group::new(delimiter, seal(group.stream()));
        sealed.set_span(span);
        sealed.into()
    };
    tokens.into_iter().map(seal_token).collect()
}

/// A negative literal is left alone, since it may stand in a pattern.
fn has_operator(expression: &Expr) -> bool {
    match expression {
        Expr::Unary(unary) => !matches!(*unary.expr, Expr::Lit(_)),
        other => {
            matches!(other, Expr::Binary(_) | Expr::Cast(_) | Expr::Closure(_) | Expr::Range(_) | Expr::Reference(_))
        }
    }
}
