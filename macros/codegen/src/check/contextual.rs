//! Marks the tokens that exist only where the parser can take them.

use gramlet_analysis::grammar::Terminal;
use gramlet_analysis::{Algorithm, ll};

use super::checked::Checked;
use super::scope::{Meaning, Scope};
use super::term::Kind;
use crate::diagnostic::{Diagnostic, Diagnostics, Place};

pub(super) fn mark(checked: &mut Checked<'_>, scope: &Scope, found: &mut Diagnostics) {
    let header = &checked.written.header;
    let own = Terminal::RESERVED..checked.tokens.len();
    if header.options.contextual.is_some() {
        let tokens = checked.tokens[own.clone()].iter_mut().filter(|token| token.layout_label().is_none());
        for token in tokens {
            token.listed = Some((&header.options, token.span));
        }
    }
    for (line, name) in checked.written.contextual.iter().flat_map(|line| line.names.iter().map(move |it| (line, it))) {
        let spelling = name.spelling();
        let terminals = scope.terminals(name);
        let error = |problem: &str| Diagnostic::new(name.span(), format!("`{spelling}` {problem}"));
        if let Some(Meaning::Rule(_)) = scope.words.get(&spelling) {
            found.add(error("is a rule, and this line lists tokens").help("list the tokens of that rule here"));
        } else if terminals.iter().any(|&terminal| checked.tokens[terminal].layout_label().is_some()) {
            found.add(
                error("cannot be contextual")
                    .note("the tokens of `#[indentation]` never depend on the parser")
                    .help("to skip line breaks between two tokens, list them, as in `#[indentation(\"(\" \")\")]`"),
            );
            continue;
        } else if terminals.is_empty() {
            let tokens = checked.tokens[own.clone()].iter().map(|token| token.name.as_str());
            found.add(error("is not a token of this grammar").suggest(&spelling, tokens));
        }
        for terminal in terminals {
            checked.tokens[terminal].listed = Some((&line.options, name.span()));
        }
    }

    let mut uses = vec![None; checked.tokens.len()];
    for term in checked.rules.iter().flat_map(|rule| &rule.alternatives).flat_map(|alternative| &alternative.terms) {
        term.visit(&mut |term| {
            if let Kind::Token(terminal) = term.kind {
                uses[terminal].get_or_insert(term.place);
            }
        });
    }
    for (token, used) in checked.tokens.iter_mut().zip(&uses) {
        token.is_contextual |= token.listed.is_some() || token.twin.is_some() && used.is_none();
    }

    if header.algorithm == Algorithm::Ll(ll::Method::Backtrack) {
        let listed = header.options.contextual.or(checked.written.contextual.first().map(|line| line.names[0].span()));
        let touching = checked.tokens.iter().zip(uses).find_map(|(token, used)| token.base.and(used));
        let refused =
            [listed.map(|span| (Place::from(span), "contextual tokens")), touching.map(|place| (place, "`~`"))];
        for (place, what) in refused.into_iter().flatten() {
            found.add(
                Diagnostic::new(place, format!("`backtrack` cannot be used with {what}"))
                    .note("it reads all the tokens before it parses, so they cannot depend on the parser")
                    .help("remove `#[algorithm(backtrack)]`, and put `#[lookahead]` where one token is not enough"),
            );
        }
    }
}
