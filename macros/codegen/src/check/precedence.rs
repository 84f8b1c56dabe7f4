//! Applies the `left`, `right`, `nonassoc` and `greedy` lines to the tokens.

use gramlet_analysis::grammar::Terminal;
use gramlet_analysis::precedence::Precedence;
use gramlet_analysis::vectors::CollectVec;

use super::checked::{Checked, Token};
use super::scope::{Meaning, Scope};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::syntax::Name;

pub(super) fn rank(checked: &mut Checked<'_>, scope: &mut Scope, found: &mut Diagnostics) {
    let lines = checked.written.lines.iter().enumerate();
    for (level, line, name) in lines.flat_map(|(level, line)| line.names.iter().map(move |name| (level, line, name))) {
        let spelling = name.spelling();
        let terminals = scope.terminals(name);
        let error = |message: &str| Diagnostic::new(name.span(), format!("`{spelling}` {message}"));
        if let Some(Meaning::Rule(_)) = scope.words.get(&name.bare().spelling()) {
            let help = "list the tokens of that rule here, and make it `#[inline]` so that they count where it is used";
            found.add(error("is a rule, and this line lists tokens").help(help));
            continue;
        }
        if let Some(Meaning::Skip(_)) = scope.words.get(&name.bare().spelling()) {
            found.add(error("is a skip, and this line lists tokens"));
            continue;
        }
        let Some(associativity) = line.associativity else {
            if terminals.is_empty() {
                let tokens = checked.tokens[Terminal::RESERVED..].iter().map(|token| token.name.as_str());
                found.add(error("is not a token of this grammar").suggest(&spelling, tokens));
            }
            for terminal in terminals {
                checked.tokens[terminal].greedy = Some((line, name.span()));
            }
            continue;
        };
        let precedence = Precedence { level, associativity, source: checked.ranked.len() };
        checked.ranked.push((line, name));
        let mut is_repeated = terminals.is_empty() && scope.levels.insert(spelling.clone(), precedence).is_some();
        for terminal in terminals {
            is_repeated |= checked.tokens[terminal].precedence.replace(precedence).is_some();
        }
        if is_repeated {
            let help = "to give it another in one alternative, list a fresh name here and put `#[prec(NAME)]` there";
            found.add(error("has a precedence already").help(help));
        }
    }
    for twin in 0..checked.tokens.len() {
        let Some(base) = checked.tokens[twin].base else { continue };
        let Token { precedence, greedy, .. } = checked.tokens[base];
        let twin = &mut checked.tokens[twin];
        (twin.precedence, twin.greedy) = (twin.precedence.or(precedence), twin.greedy.or(greedy));
    }
}

/// What `#[prec(name)]` means.
pub(super) fn named(checked: &Checked<'_>, scope: &Scope, name: &Name) -> Result<Precedence, Diagnostic> {
    let of_token = scope.terminals(name).first().and_then(|&it| checked.tokens[it].precedence);
    of_token.or_else(|| scope.levels.get(&name.spelling()).copied()).ok_or_else(|| {
        let ranked = checked.ranked.iter().map(|(_, name)| name.spelling()).collect_vec();
        let error = Diagnostic::new(name.span(), format!("`{}` has no precedence", name.spelling()))
            .suggest(&name.spelling(), ranked.iter().map(String::as_str));
        let or = if error.helps.is_empty() { "" } else { "or " };
        error.help(format!(
            "{or}list it on a precedence line, such as `right {};`; later lines bind tighter",
            name.source()
        ))
    })
}
