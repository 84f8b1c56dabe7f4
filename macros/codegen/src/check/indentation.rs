//! Marks the pairs that `#[indentation]` lists, and checks that the rules can take its tokens.

use gramlet_analysis::grammar::Terminal;
use gramlet_analysis::vectors::CollectVec;
use gramlet_tables::Layout;

use super::checked::Checked;
use super::scope::{Meaning, Scope};
use super::term::Kind;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::syntax::Name;

pub(super) fn mark(checked: &mut Checked<'_>, scope: &Scope, found: &mut Diagnostics) {
    let options = &checked.written.header.options;
    let (Some(indentation), Some(newline)) = (&options.indentation, checked.newline()) else { return };
    if options.tokens.is_some() {
        let error =
            Diagnostic::new(indentation.span, "under `#[tokens]`, indentation is a matter for the outside lexer");
        found.add(error.help("remove `#[indentation]`, and declare the lexer's own tokens for lines and blocks"));
        return;
    }
    for span in checked.written.rules.iter().filter_map(|rule| rule.options.prefix) {
        let error = Diagnostic::new(span, "`#[prefix]` is not offered under `#[indentation]`");
        found.add(error.note("a part of a text has no lines of its own").help("parse a slice of the text instead"));
    }
    for pair in &indentation.pairs {
        let [openers, closers] =
            pair.each_ref().map(|name| found.keep(resolve(checked, scope, name)).unwrap_or_default());
        // Lines do not count in a mode anyway, and its closer must not close a bracket too.
        let pushes =
            |&opener: &Terminal| checked.tokens[opener].declaration.is_some_and(|it| it.options.push.is_some());
        if openers.is_empty() || openers.iter().all(pushes) {
            continue;
        }
        for (name, terminals, role) in [(&pair[0], openers, Layout::Opens), (&pair[1], closers, Layout::Closes)] {
            if terminals.iter().any(|&it| ![Layout::Plain, role].contains(&checked.tokens[it].layout)) {
                let message = format!("`{}` cannot both open and close a pair", name.spelling());
                found.add(
                    Diagnostic::new(name.span(), message).help("let it enter a mode in which another token ends it"),
                );
            }
            let twins = terminals.iter().filter_map(|&it| checked.tokens[it].twin).collect_vec();
            for terminal in terminals.into_iter().chain(twins) {
                checked.tokens[terminal].layout = role;
            }
        }
    }

    let mut is_used = false;
    for term in checked.rules.iter().flat_map(|rule| &rule.alternatives).flat_map(|alternative| &alternative.terms) {
        term.visit(&mut |term| is_used |= matches!(term.kind, Kind::Unknown) || term.kind == Kind::Token(newline));
    }
    if !is_used {
        let is_hidden = !matches!(scope.words.get("NEWLINE"), Some(&Meaning::Token(it)) if it == newline);
        let error =
            Diagnostic::new(indentation.span, "every line ends in the built-in `NEWLINE`, and no rule takes it");
        found.add(error.help(match is_hidden {
            true => "remove the grammar's own `NEWLINE`, which hides the built-in one",
            false => "end a statement with it, as in `rule statement { expr NEWLINE }`",
        }));
    }
}

fn resolve(checked: &Checked<'_>, scope: &Scope, name: &Name) -> Result<Vec<Terminal>, Diagnostic> {
    let (spelling, terminals) = (name.spelling(), scope.terminals(name));
    let error = |problem: &str| Diagnostic::new(name.span(), format!("`{spelling}` {problem}"));
    if let (Name::Word(_), Some(Meaning::Rule(_))) = (name, scope.words.get(&spelling)) {
        Err(error("is a rule, and a pair is two tokens").help("list the tokens of that rule here"))
    } else if let (Name::Literal(_), []) = (name, &terminals[..]) {
        Err(error("is not a token of this grammar").help("use it in a rule, or remove this pair"))
    } else if terminals.is_empty() {
        let tokens = checked.tokens[Terminal::RESERVED..].iter().map(|token| token.name.as_str());
        Err(error("is not a token of this grammar").suggest(&spelling, tokens))
    } else if checked.tokens[terminals[0]].layout_label().is_some() {
        Err(error("cannot be one of a pair").note("no line ends between the tokens of a pair"))
    } else {
        Ok(terminals)
    }
}
