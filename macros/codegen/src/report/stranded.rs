//! Warns of a literal that stands where the lexer is never in its mode.
//!
//! In `QUOTE TEXT "," UNQUOTE` the lexer is in the string's mode at the comma, but a literal that no mode declares
//! belongs to `main`. This finds the modes that the lexer may be in before each symbol. It ignores the depth of the
//! stack of modes, so it may find too many and miss a mistake, but it never finds too few.

use std::collections::{BTreeMap, HashMap};

use gramlet_analysis::bits::Bits;
use gramlet_analysis::conflict;
use gramlet_analysis::grammar::{Production, Symbol, Terminal};
use gramlet_analysis::vectors::CollectVec;

use super::readings::Texts;
use super::words;
use crate::check::Kind;
use crate::diagnostic::Warning;
use crate::lower::Lowered;
use crate::vocabulary::Vocabulary;

/// What reading a token or a skip does to the mode.
struct Effect {
    /// `None` for a skip.
    token: Option<Terminal>,
    mode: usize,
    push: Option<usize>,
    pop: bool,
}

/// The modes that the lexer may be in. All the sets only grow, until they agree with every production.
struct Flow {
    /// By terminal.
    after_token: Vec<Bits>,
    /// By rule.
    before_rule: Vec<Bits>,
    after_rule: Vec<Bits>,
}

/// A literal that cannot be read, and the modes that the lexer may be in there.
struct Stranded {
    production: Production,
    position: usize,
    modes: Bits,
}

pub fn stranded(lowered: &Lowered<'_>, vocabulary: &Vocabulary<'_>, texts: &Texts<'_>) -> Vec<Warning> {
    let Lowered { checked, grammar, .. } = lowered;
    if checked.modes.len() == 1 {
        return Vec::new();
    }
    let effects = effects(lowered, vocabulary);
    let flow = Flow::new(lowered, &effects);
    let mut homes = vec![Bits::new(checked.modes.len()); grammar.terminals.len()];
    for effect in &effects {
        if let Some(token) = effect.token {
            homes[token].insert(effect.mode);
        }
    }

    // An alternative has a production for each way to take its `?` and choices. One that reads the literal is enough.
    let mut uses: BTreeMap<(usize, Terminal), Option<Stranded>> = BTreeMap::new();
    for (production, info) in grammar.productions.iter().enumerate() {
        let mut modes = &flow.before_rule[info.rule];
        let mut here = HashMap::new();
        for (position, &symbol) in info.symbols.iter().enumerate() {
            if let Symbol::Terminal(token) = symbol
                && checked.tokens[token].literal.is_some()
                && !modes.is_empty()
            {
                let is_readable = homes[checked.base(token)].members().into_iter().any(|home| modes.contains(home));
                let stranded = Stranded { production: Production(production), position, modes: modes.clone() };
                here.insert(token, Some(stranded).filter(|_| !is_readable));
                if !is_readable {
                    break;
                }
            }
            modes = flow.after(symbol);
        }
        let alternative = lowered.origins[production].alternative.number;
        for (token, stranded) in here {
            if stranded.is_none() {
                uses.insert((alternative, token), None);
            } else {
                uses.entry((alternative, token)).or_insert(stranded);
            }
        }
    }
    let found = uses.into_iter().filter_map(|((_, token), stranded)| Some((token, stranded?)));
    found
        .filter_map(|(token, stranded)| warning(lowered, texts, token, &homes[checked.base(token)], &stranded))
        .collect_vec()
}

/// `None` if it is allowed.
fn warning(lowered: &Lowered<'_>, texts: &Texts<'_>, token: Terminal, homes: &Bits, at: &Stranded) -> Option<Warning> {
    let Lowered { checked, grammar, .. } = lowered;
    let origin = &lowered.origins[at.production];
    let declared = checked.tokens[token].declaration.map(|it| &it.options);
    if declared
        .into_iter()
        .chain([&origin.rule.written.options, &origin.alternative.written.options])
        .any(|it| it.allows_unused)
    {
        return None;
    }
    let mut spans = Vec::new();
    for term in &origin.alternative.terms {
        term.visit(&mut |term| {
            spans.extend(matches!(term.kind, Kind::Token(it) if it == token).then_some(term.place.first))
        });
    }
    let names = |modes: &Bits| -> Vec<String> {
        modes.members().into_iter().map(|mode| format!("`{}`", checked.modes[mode])).collect_vec()
    };
    let (modes, homes) = (names(&at.modes).join(" or "), names(homes));
    let example = conflict::example_at(grammar, &words::keywords(checked), at.production, at.position);
    let message = format!(
        "{} can never be read here: it belongs to the mode{} {}, but{} the lexer is in {modes}\nadd `use {};` to {modes}",
        words::token(grammar, token),
        if homes.len() == 1 { "" } else { "s" },
        words::list(homes),
        example.map_or(String::new(), |example| format!(" at `{}`", texts.example(&example))),
        checked.tokens[checked.base(token)].name,
    );
    Some(Warning { span: if let [only] = spans[..] { only } else { origin.place.first }, message })
}

fn effects(lowered: &Lowered<'_>, vocabulary: &Vocabulary<'_>) -> Vec<Effect> {
    let lexemes = vocabulary.sources.iter().zip(&vocabulary.lexicon.lexemes);
    let effects = lexemes.map(|(source, info)| {
        let options = source.declaration.map(|it| &it.options);
        let push = options.and_then(|it| lowered.checked.mode_named(it.push.as_ref()?));
        Effect { token: source.terminal, mode: info.mode, push, pop: options.is_some_and(|it| it.pop) }
    });
    effects.collect_vec()
}

impl Flow {
    fn new(lowered: &Lowered<'_>, effects: &[Effect]) -> Self {
        let grammar = &lowered.grammar;
        let count = lowered.checked.modes.len();
        let none = Bits::new(count);
        let beneath = beneath(effects, count);
        let after = |effect: &Effect| match effect.push {
            None if effect.pop => beneath[effect.mode].clone(),
            push => only(push.unwrap_or(effect.mode), count),
        };
        // A skip can change the mode between any two tokens.
        let with_skips = |mut modes: Bits| {
            let skips = || effects.iter().filter(|effect| effect.token.is_none());
            while skips().any(|skip| modes.contains(skip.mode) && modes.union(&after(skip))) {}
            modes
        };
        let rules = vec![none.clone(); grammar.rules.len()];
        let mut flow =
            Self { after_token: vec![none; grammar.terminals.len()], before_rule: rules.clone(), after_rule: rules };
        for effect in effects {
            effect.token.inspect(|&token| _ = flow.after_token[token].union(&with_skips(after(effect))));
        }
        if let Some(Terminal(newline)) = lowered.checked.newline() {
            flow.after_token[newline..newline + 3].fill(with_skips(only(0, count)));
        }
        for (twin, token) in lowered.checked.tokens.iter().enumerate() {
            token.base.inspect(|&base| flow.after_token[twin] = flow.after_token[base].clone());
        }
        for mode in 0..count {
            flow.after_token[Terminal::ERROR].insert(mode);
        }
        for &entry in &grammar.entries {
            flow.before_rule[entry] = with_skips(only(0, count));
        }

        let mut grew = true;
        while std::mem::take(&mut grew) {
            for info in &grammar.productions {
                let mut modes = flow.before_rule[info.rule].clone();
                if modes.is_empty() {
                    continue;
                }
                for &symbol in &info.symbols {
                    grew |= symbol.rule().is_some_and(|rule| flow.before_rule[rule].union(&modes));
                    modes = flow.after(symbol).clone();
                }
                grew |= flow.after_rule[info.rule].union(&modes);
            }
        }
        flow
    }

    fn after(&self, symbol: Symbol) -> &Bits {
        match symbol {
            Symbol::Terminal(token) => &self.after_token[token],
            Symbol::Rule(rule) => &self.after_rule[rule],
        }
    }
}

/// For each mode, those that can lie just beneath it on the stack.
fn beneath(effects: &[Effect], count: usize) -> Vec<Bits> {
    let mut beneath = vec![Bits::new(count); count];
    let mut grew = true;
    while std::mem::take(&mut grew) {
        for effect in effects {
            let Some(entered) = effect.push else { continue };
            // With `#[pop]` too, the new mode replaces the old one. At the bottom of the stack there is none to leave.
            let under = if effect.pop { beneath[effect.mode].clone() } else { only(effect.mode, count) };
            grew |= beneath[entered].union(&under);
        }
    }
    beneath
}

fn only(mode: usize, count: usize) -> Bits {
    let mut modes = Bits::new(count);
    modes.insert(mode);
    modes
}
