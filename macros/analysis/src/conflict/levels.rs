//! Drafts the declarations that would settle some clashes, and applies them to a grammar.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::clash::{Choice, Clash};
use super::convention::{self, RANKS, Rank};
use super::sorted::sorted_set;
use crate::grammar::{Grammar, ProductionInfo, RuleKind, Symbol, Terminal, last_terminal};
use crate::precedence::{Associativity, Precedence};

/// What to add to a grammar.
#[derive(Clone, Debug, Default)]
pub struct Declarations {
    /// From loosest to tightest.
    pub lines: Vec<Line>,
    /// `#[prec]` for the alternative with this number, which names this [`Name::Fresh`].
    pub marks: Vec<(usize, &'static str)>,
    pub greedy: Vec<Terminal>,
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Name {
    Token(Terminal),
    /// The grammar may use this name already, and the caller must then vary it.
    Fresh(&'static str),
}

/// Gives a level to each token and production of these shift/reduce clashes that lacks one.
pub fn draft(grammar: &Grammar, samples: &[String], clashes: &[&Clash]) -> Declarations {
    let mut ranks = BTreeMap::new();
    for clash in clashes.iter().filter(|clash| grammar.terminals[clash.token].precedence.is_none()) {
        let rank = ranks.entry(Name::Token(clash.token)).or_insert(convention::OPEN_ENDED);
        if let (true, Choice::Shift(operator, _)) = (clash.between_operators, clash.choices[1]) {
            *rank = match grammar.productions[operator].symbols.last() {
                Some(Symbol::Rule(_)) => convention::infix(&samples[clash.token.0]).unwrap_or(convention::OTHER_INFIX),
                _ if *rank == convention::OPEN_ENDED => convention::POSTFIX,
                _ => *rank,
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
    let mut ended: Vec<&ProductionInfo> = grammar.productions.iter().filter(is_ended).collect();
    ended.retain(|info| info.precedence.is_none());
    for variants in ended.chunk_by(|one, other| one.number == other.number) {
        // `#[prec]` covers all the variants of an alternative, so their tokens lend either to all or to none.
        let mut lent = ranks.clone();
        let unlent = variants.iter().find_map(|info| {
            let (rank, fresh) = production_rank(info, samples, &lent);
            let lends = |last: Terminal| *lent.entry(Name::Token(last)).or_insert(rank) == rank;
            (!last_terminal(&info.symbols).is_some_and(lends)).then_some((rank, fresh))
        });
        match unlent {
            Some((rank, fresh)) if grammar.rules[variants[0].rule].kind == RuleKind::Written => {
                ranks.entry(Name::Fresh(fresh)).or_insert(rank);
                marks.push((variants[0].number, fresh));
            }
            _ => ranks = lent,
        }
    }
    let line = |rank: Rank| -> Option<Line> {
        let names: Vec<Name> = ranks.iter().filter(|it| *it.1 == rank).map(|it| *it.0).collect();
        let (position, associativity) = position_of(grammar, samples, rank);
        (!names.is_empty()).then_some(Line { position, associativity, names })
    };
    Declarations { lines: (0..RANKS).filter_map(line).collect(), marks, greedy: Vec::new() }
}

/// The rank that suits a production, and a name for that rank in case its last token cannot lend it.
fn production_rank(info: &ProductionInfo, samples: &[String], ranks: &BTreeMap<Name, Rank>) -> (Rank, &'static str) {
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
        [Symbol::Rule(left), Symbol::Rule(_), ..] if left == info.rule => (convention::OTHER_INFIX, "ADJACENT"),
        [Symbol::Rule(_), Symbol::Rule(_)] => (convention::PREFIX, "PREFIX"),
        _ => (convention::OPEN_ENDED, "LOOSEST"),
    }
}

/// Finds where a rank belongs among the lines that are there, going by the operators on them.
fn position_of(grammar: &Grammar, samples: &[String], rank: Rank) -> (Position, Associativity) {
    let declared = grammar.terminals.iter().zip(samples);
    let mut known: Vec<(Rank, Precedence)> =
        declared.filter_map(|(info, text)| Some((convention::infix(text)?, info.precedence?))).collect();
    // An operator may have an unusual meaning, as `||` has in SQL, so the loosest of each rank speaks for it.
    known.sort_by_key(|it| (Reverse(it.0), it.1.level));
    if let Some((_, peer)) = known.iter().find(|it| it.0 == rank) {
        return (Position::Within(peer.level), peer.associativity);
    }
    let looser = known.iter().find(|it| it.0 < rank).map(|it| it.1.level);
    let on_tokens = grammar.terminals.iter().map(|info| info.precedence);
    let all = on_tokens.chain(grammar.productions.iter().map(|info| info.precedence)).flatten();
    let on_top = rank == convention::POSTFIX || (known.is_empty() && rank >= convention::OTHER_INFIX);
    let after = if on_top { all.map(|precedence| precedence.level).max() } else { looser };
    (after.map_or(Position::First, Position::After), convention::associativity(rank))
}

impl Declarations {
    /// The grammar with these declarations. Its levels are spread out, to leave room for the new ones between them.
    pub(super) fn apply(&self, grammar: &Grammar) -> Grammar {
        let spread = |level: usize| (level + 1) * (RANKS + 1);
        let mut changed = grammar.clone();
        let on_tokens = changed.terminals.iter_mut().map(|info| &mut info.precedence);
        let all = on_tokens.chain(changed.productions.iter_mut().map(|info| &mut info.precedence));
        all.flatten().for_each(|precedence| precedence.level = spread(precedence.level));

        let mut given = BTreeMap::new();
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
            info.greedy |= self.greedy.contains(&Terminal(index));
        }
        for info in &mut changed.productions {
            let marked = self.marks.iter().find(|mark| mark.0 == info.number).map(|it| Name::Fresh(it.1));
            let implied = last_terminal(&info.symbols).filter(|_| info.precedence.is_none()).map(Name::Token);
            info.precedence = marked.or(implied).and_then(|name| given.get(&name).copied()).or(info.precedence);
        }
        changed
    }
}
