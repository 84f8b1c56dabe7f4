//! Takes the sugar out: instances, `#[inline]`, groups and repetitions become plain productions, each with a [`Recipe`]
//! that rebuilds the values which the user's actions expect.

mod actions;
mod multiply;
mod recipe;
mod rules;
mod storage;
mod types;

use std::collections::{HashMap, VecDeque};

use gramlet_analysis::Algorithm;
use gramlet_analysis::grammar::{Grammar, Rule, Symbol, TerminalInfo};

pub use actions::Action;
pub use recipe::{Call, Recipe, Value};
pub use storage::Storage;
pub use types::{Type, Types, name_lifetimes};

use crate::check::{self, Checked};
use crate::diagnostic::{Diagnostics, Place};

pub struct Lowered<'a> {
    pub checked: &'a Checked<'a>,
    pub algorithm: Algorithm,
    pub grammar: Grammar,
    /// Whether the grammar is all there, and was not cut short at a limit.
    pub is_complete: bool,
    /// By terminal, and by rule.
    pub token_types: Vec<Type>,
    pub rules: Vec<RuleOrigin>,
    /// By production.
    pub origins: Vec<Origin<'a>>,
    pub recipes: Vec<Recipe>,
    pub actions: Vec<Action<'a>>,
    pub types: Types,
    /// What each `#[inline]` rule with a label was spliced in as, by its place in [`Checked::rules`].
    pub spliced: HashMap<usize, Vec<Vec<Symbol>>>,
}

pub struct RuleOrigin {
    /// Its place in [`Checked::rules`], unless it stands for a form such as `item+`.
    pub written: Option<usize>,
    pub value_type: Type,
    /// The rule's name, or the first use of the form.
    pub place: Place,
}

/// The alternative that a production comes from.
#[derive(Clone, Copy)]
pub struct Origin<'a> {
    pub rule: &'a check::Rule<'a>,
    pub alternative: &'a check::Alternative<'a>,
    /// Of the alternative, or of the form within it.
    pub place: Place,
}

struct Lowering<'a> {
    out: Lowered<'a>,
    /// By their places in [`Checked::rules`].
    inlined: Vec<bool>,
    /// The rules that have been made, by what tells them apart.
    made: HashMap<String, Rule>,
    /// The rules that still lack their productions.
    jobs: VecDeque<(Rule, rules::Job<'a>)>,
    /// The actions that have been made, by the alternative's number and the instance's arguments.
    known_actions: HashMap<(usize, String), usize>,
    last_number: usize,
    instances: usize,
    /// What has been copied in multiplying out, and how deep that has gone.
    work: usize,
    depth: usize,
}

/// `also_inline` names rules to treat as `#[inline]`, by their places in [`Checked::rules`].
pub fn lower<'a>(
    checked: &'a Checked<'a>,
    algorithm: Algorithm,
    also_inline: &[usize],
    found: &mut Diagnostics,
) -> Lowered<'a> {
    let terminal = |token: &check::Token<'_>| TerminalInfo {
        name: token.name.clone(),
        precedence: token.precedence,
        greedy: token.greedy.is_some(),
    };
    let mut types = Types::new(checked.written.header.options.bytes);
    let token_type =
        |token: &check::Token<'_>| token.conversion().map_or(Type::TEXT, |it| types.declared(&it.value_type, &[]));
    let token_types: Vec<Type> = checked.tokens.iter().map(token_type).collect();
    let (rules, origins, recipes, actions, spliced) = Default::default();
    let grammar = Grammar { terminals: checked.tokens.iter().map(terminal).collect(), ..Grammar::default() };
    let mut lowering = Lowering {
        out: Lowered {
            checked,
            algorithm,
            grammar,
            is_complete: false,
            token_types,
            rules,
            origins,
            recipes,
            actions,
            types,
            spliced,
        },
        inlined: checked
            .rules
            .iter()
            .enumerate()
            .map(|(place, rule)| rule.is_inline || also_inline.contains(&place))
            .collect(),
        made: HashMap::new(),
        jobs: VecDeque::new(),
        known_actions: HashMap::new(),
        last_number: checked.rules.iter().map(|rule| rule.alternatives.len()).sum(),
        instances: 0,
        work: 0,
        depth: 0,
    };
    lowering.out.is_complete = found.keep(lowering.all_rules()).is_some();
    lowering.out
}

impl Lowered<'_> {
    pub fn type_of(&self, symbol: Symbol) -> Type {
        match symbol {
            Symbol::Terminal(terminal) => self.token_types[terminal],
            Symbol::Rule(rule) => self.rules[rule].value_type,
        }
    }
}
