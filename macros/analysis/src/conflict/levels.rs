//! Drafts the declarations that would settle some clashes, and applies them to a grammar.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::clash::{Choice, Clash};
use super::convention::{self, RANKS, Rank};
use crate::grammar::{Grammar, ProductionInfo, RuleKind, Symbol, Terminal, last_terminal};
use crate::precedence::{Associativity, Precedence};
use crate::vectors::{CollectVec, Order, sorted_set};

/// What to add to a grammar.
#[derive(Clone, Debug, Default)]
pub struct Declarations {
    /// From loosest to tightest.
    pub lines: Vec<Line>,
    pub marks: Vec<Mark>,
    pub greedy: Vec<Terminal>,
}

/// A `#[prec(name)]`.
#[derive(Clone, Copy, Debug)]
pub struct Mark {
    /// The number of the alternative that gets it.
    pub alternative: usize,
    pub name: Name,
}

#[derive(Clone, Debug)]
pub struct Line {
    pub position: Position,
    pub associativity: Associativity,
    pub names: Vec<Name>,
}

/// Where a line goes among the grammar's own, which are named by their levels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Position {
    First,
    After(usize),
    /// Its names join that line.
    Within(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Name {
    Token(Terminal),
    /// The grammar may use this name already, and the caller must then vary it.
    Fresh(&'static str),
}

/// Gives a level to each token and production of these shift/reduce clashes that lacks one.
pub fn draft(grammar: &Grammar, samples: &[String], clashes: &[&Clash]) -> Declarations {
    let mut ranks = HashMap::new();
    for clash in clashes.iter().filter(|clash| grammar.terminals[clash.token].precedence.is_none()) {
        let rank = ranks.entry(Name::Token(clash.token)).or_insert(convention::OPEN_ENDED);
        if let (true, Choice::Shift(operator, _)) = (clash.between_operators, clash.choices[1]) {
            let info = &grammar.productions[operator];
            let words = operator_words(info);
            *rank = match info.symbols.last() {
                _ if is_application(info) && *rank == convention::OPEN_ENDED => convention::APPLICATION,
                _ if is_application(info) => *rank,
                Some(Symbol::Rule(_)) if words.is_empty() => {
                    infix_rank(&[clash.token], samples).unwrap_or(convention::OTHER_INFIX)
                }
                Some(Symbol::Rule(_)) => infix_rank(&words, samples).unwrap_or(convention::OTHER_INFIX),
                _ if *rank != convention::OPEN_ENDED => *rank,
                // `e "is" "null"` binds as a comparison does, though it has no operand on its right.
                _ => infix_rank(&words, samples)
                    .filter(|_| {
                        words.len() > 1 && words.iter().all(|it| samples[it.0].starts_with(char::is_alphabetic))
                    })
                    .unwrap_or(convention::POSTFIX),
            };
        }
    }
    let mut marks = Vec::new();
    let ended = sorted_set(clashes.iter().filter_map(|clash| clash.choices[0].production()));
    // One clash stands for all the variants of an alternative that end alike.
    let is_like = |info: &ProductionInfo, other: &ProductionInfo| {
        (info.number, info.rule, info.symbols.last()) == (other.number, other.rule, other.symbols.last())
    };
    let is_ended = |info: &&ProductionInfo| ended.iter().any(|&it| is_like(info, &grammar.productions[it]));
    let mut ended = grammar.productions.iter().filter(is_ended).collect_vec();
    ended.retain(|info| info.precedence.is_none());
    for variants in ended.chunk_by(|one, other| one.number == other.number) {
        let alternative = variants[0].number;
        let is_written = grammar.rules[variants[0].rule].kind == RuleKind::Written;
        if is_written && let Some(first) = variants.iter().find_map(|info| misleading_operator(info, &ranks)) {
            if grammar.terminals[first[0]].precedence.is_none() {
                ranks
                    .entry(Name::Token(first[0]))
                    .or_insert(infix_rank(&first, samples).unwrap_or(convention::OTHER_INFIX));
            }
            marks.push(Mark { alternative, name: Name::Token(first[0]) });
            continue;
        }
        // `#[prec]` covers all the variants of an alternative, so their tokens lend either to all or to none.
        let mut lent = ranks.clone();
        let unlent = variants.iter().find_map(|info| {
            let (rank, fresh) = production_rank(info, samples, &lent);
            let lends = |last: Terminal| *lent.entry(Name::Token(last)).or_insert(rank) == rank;
            (!last_terminal(&info.symbols).is_some_and(lends)).then_some((rank, fresh))
        });
        match unlent {
            Some((rank, fresh)) if is_written => {
                ranks.entry(Name::Fresh(fresh)).or_insert(rank);
                marks.push(Mark { alternative, name: Name::Fresh(fresh) });
            }
            _ => ranks = lent,
        }
    }
    let line = |rank: Rank| -> Option<Line> {
        let names = sorted_set(ranks.iter().filter(|it| *it.1 == rank).map(|it| *it.0));
        let (position, associativity) = position_of(grammar, samples, rank);
        (!names.is_empty()).then_some(Line { position, associativity, names })
    };
    Declarations { lines: (0..RANKS).filter_map(line).collect_vec(), marks, greedy: Vec::new() }
}

/// The tokens that follow the left operand: `"is" "not"` in `e "is" "not" e`.
fn operator_words(info: &ProductionInfo) -> Vec<Terminal> {
    let [Symbol::Rule(_), rest @ ..] = &info.symbols[..] else { return Vec::new() };
    rest.iter().map_while(|&symbol| if let Symbol::Terminal(word) = symbol { Some(word) } else { None }).collect_vec()
}

/// The words of an infix operator that has several, unless its last is an operator of the same rank anyway.
///
/// The parser weighs such an operator by its first word when that comes next, but by its last once it has been read.
/// `#[prec(first)]` makes the two agree, and leaves the last word free for its other uses.
fn misleading_operator(info: &ProductionInfo, ranks: &HashMap<Name, Rank>) -> Option<Vec<Terminal>> {
    let words = operator_words(info);
    let [first, .., last] = words[..] else { return None };
    let rank = |word: Terminal| ranks.get(&Name::Token(word));
    let agree = rank(first).is_some() && rank(first) == rank(last);
    (words.len() + 2 == info.symbols.len() && !agree).then_some(words)
}

/// That of the first word which has a usual rank, so `not in` ranks as `in` does.
fn infix_rank(words: &[Terminal], samples: &[String]) -> Option<Rank> {
    words.iter().find_map(|word| convention::infix(&samples[word.0]))
}

/// Whether a production puts two operands side by side, as `e → e e` does.
fn is_application(info: &ProductionInfo) -> bool {
    matches!(info.symbols[..], [Symbol::Rule(left), Symbol::Rule(_)] if left == info.rule)
}

/// The rank that suits a production, and a name for that rank in case its last token cannot lend it.
fn production_rank(info: &ProductionInfo, samples: &[String], ranks: &HashMap<Name, Rank>) -> (Rank, &'static str) {
    match info.symbols[..] {
        [Symbol::Terminal(operator), Symbol::Rule(_)] => match convention::prefix(&samples[operator.0]) {
            convention::PREFIX => (convention::PREFIX, "PREFIX"),
            convention::OPEN_ENDED => (convention::OPEN_ENDED, "LOOSEST"),
            other => (other, "NEGATION"),
        },
        [Symbol::Rule(_), Symbol::Terminal(operator), Symbol::Rule(_)]
            if !ranks.contains_key(&Name::Token(operator)) =>
        {
            (convention::infix(&samples[operator.0]).unwrap_or(convention::OTHER_INFIX), "INFIX")
        }
        [Symbol::Rule(_), Symbol::Terminal(operator), ..] => {
            (ranks.get(&Name::Token(operator)).copied().unwrap_or(convention::OPEN_ENDED), "INFIX")
        }
        _ if is_application(info) => (convention::APPLICATION, "ADJACENT"),
        [Symbol::Rule(left), Symbol::Rule(_), ..] if left == info.rule => (convention::OTHER_INFIX, "ADJACENT"),
        [Symbol::Rule(_), Symbol::Rule(_)] => (convention::PREFIX, "PREFIX"),
        _ => (convention::OPEN_ENDED, "LOOSEST"),
    }
}

/// Finds where a rank belongs among the lines that are there, going by the operators on them.
fn position_of(grammar: &Grammar, samples: &[String], rank: Rank) -> (Position, Associativity) {
    let declared = grammar.terminals.iter().zip(samples);
    let mut known =
        declared.filter_map(|(info, text)| Some((convention::infix(text)?, info.precedence?))).collect_vec();
    let applications = grammar.productions.iter().filter(|info| is_application(info));
    known.extend(applications.filter_map(|info| Some((convention::APPLICATION, info.precedence?))));
    // An operator may have an unusual meaning, as `||` has in SQL, so the loosest of each rank speaks for it.
    known.order_by_key(|it| (Reverse(it.0), it.1.level));
    if let Some((_, peer)) = known.iter().find(|it| it.0 == rank) {
        return (Position::Within(peer.level), peer.associativity);
    }
    let looser = known.iter().find(|it| it.0 < rank).map(|it| it.1.level);
    let on_tokens = grammar.terminals.iter().map(|info| info.precedence);
    let all = on_tokens.chain(grammar.productions.iter().map(|info| info.precedence)).flatten();
    // Prefix operators are not among the known ones, so what must bind tighter than they do goes as high as it can.
    let on_top = rank >= convention::APPLICATION || (known.is_empty() && rank >= convention::OTHER_INFIX);
    let ceiling = known.iter().filter(|it| it.0 > rank).map(|it| it.1.level).min().unwrap_or(usize::MAX);
    let after = if on_top { all.map(|it| it.level).filter(|&level| level < ceiling).max() } else { looser };
    (after.map_or(Position::First, Position::After), convention::associativity(rank))
}

impl Declarations {
    /// The grammar with these declarations. Its levels are spread out, to leave room for the new ones between them.
    pub(super) fn apply(&self, grammar: &Grammar) -> Grammar {
        let spread = |level: usize| (level + 1) * (RANKS + 1);
        let mut changed = grammar.clone();
        let on_tokens = changed.terminals.iter_mut().map(|info| &mut info.precedence);
        let all = on_tokens.chain(changed.productions.iter_mut().map(|info| &mut info.precedence));
        for precedence in all.flatten() {
            precedence.level = spread(precedence.level);
        }

        let mut given = HashMap::new();
        for (line, offset) in self.lines.iter().zip(1..) {
            let level = match line.position {
                Position::First => offset,
                Position::After(level) => spread(level) + offset,
                Position::Within(level) => spread(level),
            };
            let precedence = Precedence { level, associativity: line.associativity, source: usize::MAX };
            given.extend(line.names.iter().map(|&name| (name, precedence)));
        }
        for (index, info) in changed.terminals.iter_mut().enumerate() {
            info.precedence = info.precedence.or(given.get(&Name::Token(Terminal(index))).copied());
            given.extend(info.precedence.map(|precedence| (Name::Token(Terminal(index)), precedence)));
            info.greedy |= self.greedy.contains(&Terminal(index));
        }
        for info in &mut changed.productions {
            let marked = self.marks.iter().find(|mark| mark.alternative == info.number).map(|mark| mark.name);
            let implied = last_terminal(&info.symbols).filter(|_| info.precedence.is_none()).map(Name::Token);
            info.precedence = marked.or(implied).and_then(|name| given.get(&name).copied()).or(info.precedence);
        }
        changed
    }
}
