//! Recognises the conflicts that come of letting keywords be names, as `rule name { ID, "get", "set" }` does.
//!
//! Each keyword brings clashes of its own, but the user has made one decision, and gets one error. There are two shapes:
//!
//! ```text
//! x • get        one choice can take any `name` next, and the other takes only this keyword
//! get • x        the keyword has been read, and one choice ends `name → "get"`
//! ```
//!
//! In the second, the next token is a bystander: the clash is there before `ID` and before every keyword alike.

use super::clash::{Cell, Choice, Clash};
use super::grammar_index::GrammarIndex;
use crate::bits::Bits;
use crate::grammar::{Grammar, Production, Rule, RuleKind, Symbol, Terminal};
use crate::table::Table;
use crate::vectors::{CollectVec, sorted_set};

const SEVERAL: usize = 3;

/// A rule of names, and those of its keywords that cause conflicts.
#[derive(Debug)]
pub struct KeywordNames {
    pub rule: Rule,
    pub keywords: Vec<Terminal>,
}

/// For one clash, the productions that let the next token be a name, and the token that has just ended.
struct Suspects {
    next: Option<Production>,
    ended: Option<Production>,
}

/// The token of a production that holds nothing else.
pub fn sole_token(grammar: &Grammar, production: Production) -> Option<Terminal> {
    if let [Symbol::Terminal(token)] = grammar.productions[production].symbols[..] { Some(token) } else { None }
}

/// Sets [`Clash::keyword`].
pub fn blame(index: &GrammarIndex<'_>, table: &Table, clashes: &mut [Clash]) {
    let grammar = index.grammar;
    // For each keyword, the productions that let it be a name.
    let mut as_name = vec![Vec::new(); grammar.terminals.len()];
    for rule in (0..grammar.rules.len()).map(Rule).filter(|&rule| is_name_rule(index, rule)) {
        for &production in &grammar.rules[rule].productions {
            if let Some(word) = sole_token(grammar, production).filter(|word| index.keywords[word.0]) {
                as_name[word].push(production);
            }
        }
    }
    let next_is_name = |clash: &Clash| {
        let takes_any = |name: Production, side: usize| {
            let names = &index.sets.first[grammar.productions[name].rule];
            names.difference(&open_tokens(index, table, clash, side)).is_empty()
        };
        as_name[clash.token].iter().copied().find(|&name| takes_any(name, 0) != takes_any(name, 1))
    };
    let ends_name = |clash: &Clash| {
        let is_name = |&it: &Production| sole_token(grammar, it).is_some_and(|word| as_name[word].contains(&it));
        // Of two rules that list the keyword, the longer is the one of names.
        let length = |it: &Production| grammar.rules[grammar.productions[*it].rule].productions.len();
        clash.choices.iter().filter_map(|choice| choice.production()).filter(is_name).max_by_key(length)
    };
    let mut suspects = Vec::new();
    for alike in clashes.chunk_by(|left, right| left.signature.choices == right.signature.choices) {
        // The next token is to blame only if these choices clash before nothing but such keywords.
        let next: Option<Vec<Production>> = alike.iter().map(next_is_name).collect();
        for (position, clash) in alike.iter().enumerate() {
            suspects.push(Suspects { next: next.as_ref().map(|names| names[position]), ended: ends_name(clash) });
        }
    }
    // Where one keyword stands before another, the first is blamed only if it causes trouble on its own too.
    let guilty = sorted_set(suspects.iter().filter_map(|it| it.next.xor(it.ended)));
    for (clash, Suspects { next, ended }) in clashes.iter_mut().zip(suspects).filter(|(it, _)| !it.between_operators) {
        clash.keyword = ended.filter(|it| guilty.contains(it)).or(next);
    }
}

/// Whether a rule looks like one that lists names. It has one of these shapes:
///
/// ```text
/// name { ID, "get" }                              single symbols, not all of them keywords
/// soft { "get", "set" }                           single keywords, where a rule of single symbols uses this one
/// name { ID, "get", "set", "let", "[" ID "]" }    several keywords beside another single token
/// ```
fn is_name_rule(index: &GrammarIndex<'_>, rule: Rule) -> bool {
    let grammar = index.grammar;
    let info = &grammar.rules[rule];
    let is_list = |rule: Rule| grammar.rules[rule].productions.len() > 1 && grammar.sides(rule).all(|it| it.len() == 1);
    let tokens = info.productions.iter().filter_map(|&it| sole_token(grammar, it)).collect_vec();
    let keywords = tokens.iter().filter(|token| index.keywords[token.0]).count();
    if info.kind != RuleKind::Written {
        false
    } else if is_list(rule) {
        keywords < info.productions.len() || index.uses[rule].iter().any(|&item| is_list(index.items[item].rule))
    } else {
        keywords >= SEVERAL && keywords < tokens.len()
    }
}

/// The tokens before which one of a clash's choices is possible, in the clash's own row of the table.
fn open_tokens(index: &GrammarIndex<'_>, table: &Table, clash: &Clash, side: usize) -> Bits {
    let mut open = Bits::new(index.grammar.terminals.len());
    match (table, clash.cell, clash.choices[side]) {
        (Table::Lr(table), Cell::State(state), Choice::Reduce(production)) => {
            let complete = table.automaton.core(state).complete.iter();
            for &(_, slot) in
                complete.filter(|(item, _)| table.automaton.items.all[*item].production == Some(production))
            {
                open.union(table.lookaheads.get(state, slot));
            }
        }
        (Table::Lr(_), _, Choice::Shift(production, dot)) => {
            // Before its first symbol, an alternative stands for its whole rule.
            let item = &index.items[index.item(production, dot)];
            open.union(if dot == 0 { &index.sets.first[item.rule] } else { &item.first });
        }
        (Table::Ll(table), ..) => {
            let branch = &table.rewritten.productions[clash.item_pairs[0][side].0];
            let (first, nullable) = table.sets.first_of(&branch.symbols);
            open = first;
            if nullable {
                open.union(&table.sets.follow[branch.rule]);
            }
        }
        _ => {}
    }
    open
}
