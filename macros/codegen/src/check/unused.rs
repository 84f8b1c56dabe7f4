//! Warns of declarations that make no difference, or hardly the one that was meant.

use gramlet_analysis::grammar::Terminal;
use gramlet_analysis::settle::Usage;
use gramlet_analysis::vectors::CollectVec;
use proc_macro2::Span;

use super::checked::Checked;
use super::term::Kind;
use crate::diagnostic::{Diagnostics, Warning};
use crate::raw_string::raw_string;
use crate::syntax::{Matcher, Options, unraw};

/// `used_licences` says of each `#[lookahead]` and `#[prefer]` whether it settles a conflict.
pub fn unused(checked: &Checked<'_>, usage: &Usage, used_licences: &[bool], found: &mut Diagnostics) {
    let mut warn = |options: &Options, span: Span, message: String| {
        if !options.allows_unused && !checked.written.header.options.allows_unused {
            found.warnings.push(Warning { span, message });
        }
    };
    let (rules, tokens) = used(checked);
    for (rule, _) in checked.rules.iter().zip(rules).filter(|(_, used)| !used) {
        warn(&rule.written.options, rule.written.name.span(), format!("the rule `{}` is never used", rule.name));
    }
    let is_greedy = |terminal: Terminal| usage.greedy.contains(&terminal);
    for (terminal, token) in checked.tokens.iter().enumerate() {
        if let Some(declaration) = token.declaration.filter(|_| !tokens[terminal] && token.base.is_none()) {
            warn(&declaration.options, token.span, format!("the token `{}` is never used", token.name));
        }
        let is_inherited = token.base.is_some_and(|base| checked.tokens[base].greedy.is_some());
        let is_idle = !is_greedy(Terminal(terminal)) && !token.twin.is_some_and(is_greedy) && !is_inherited;
        if let Some((line, span)) = token.greedy.filter(|_| is_idle) {
            warn(&line.options, span, format!("`greedy {}` is never used: it settles no conflict", token.name));
        }
    }
    for (_, (line, name)) in checked.ranked.iter().enumerate().filter(|(source, _)| !usage.precedences.contains(source))
    {
        warn(
            &line.options,
            name.span(),
            format!("the precedence of `{}` is never used: it settles no conflict", name.spelling()),
        );
    }
    for (idle, _) in checked.licences.iter().zip(used_licences).filter(|(_, used)| !**used) {
        warn(idle.options, idle.span, format!("this `{}` is never used: it settles no conflict", idle.spelling()));
    }
    for lexeme in &checked.written.lexemes {
        if let Matcher::Literal(text) = &lexeme.matcher
            && looks_like_pattern(&text.value())
        {
            let message = format!(
                "a plain string matches only itself; a pattern is a raw string, `{}`",
                raw_string(&text.value())
            );
            warn(&lexeme.options, text.span(), message);
        }
    }
    let patterns = checked.written.lexemes.iter().filter_map(|lexeme| match &lexeme.matcher {
        Matcher::Pattern(text) => Some(text),
        _ => None,
    });
    let patterns = patterns.chain(checked.written.parts.iter().map(|part| &part.text));
    let patterns: String = patterns.map(|text| text.value()).collect();
    for part in checked.written.parts.iter().filter(|part| !patterns.contains(&format!("(?&{})", unraw(&part.name)))) {
        warn(&part.options, part.name.span(), format!("the pattern `{}` is never used", unraw(&part.name)));
    }
    for mode in &checked.written.modes {
        let mut pushes = checked.written.lexemes.iter().filter_map(|lexeme| lexeme.options.push.as_ref());
        if unraw(&mode.name) != "main" && !pushes.any(|target| unraw(target) == unraw(&mode.name)) {
            warn(
                &mode.options,
                mode.name.span(),
                format!("the mode `{0}` is never used: no token has `#[push({0})]`", mode.name),
            );
        }
    }
}

/// Whether a literal repeats a class of characters, or holds a range: hardly a text that anyone would type.
fn looks_like_pattern(text: &str) -> bool {
    let repeats = ["]+", "]*", "\\d+", "\\w+"].iter().any(|sign| text.contains(sign) && text != *sign);
    repeats || (text.contains('[') && ["0-9", "a-z", "A-Z"].iter().any(|range| text.contains(range)))
}

/// Marks the rules and the tokens that an entry, or a rule with `#[allow(unused)]`, leads to.
fn used(checked: &Checked<'_>) -> (Vec<bool>, Vec<bool>) {
    let mut rules = checked.written.rules.iter().map(|it| it.is_entry() || it.options.allows_unused).collect_vec();
    let mut tokens = vec![false; checked.tokens.len()];
    let mut pending = (0..rules.len()).filter(|&rule| rules[rule]).collect_vec();
    while let Some(rule) = pending.pop() {
        for term in checked.rules[rule].alternatives.iter().flat_map(|alternative| &alternative.terms) {
            term.visit(&mut |term| match term.kind {
                Kind::Token(terminal) => tokens[checked.base(terminal)] = true,
                Kind::Rule(used) if !std::mem::replace(&mut rules[used], true) => pending.push(used),
                _ => {}
            });
        }
    }
    (rules, tokens)
}
