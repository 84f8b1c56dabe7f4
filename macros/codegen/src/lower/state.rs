//! The state of a lowering in progress: what has been made, and what is still to do.

use std::collections::{HashMap, VecDeque};

use gramlet_analysis::Algorithm;
use gramlet_analysis::grammar::Rule;
use gramlet_analysis::vectors::CollectVec;

use super::lowered::{Lowered, Origin};
use super::types::Type;
use crate::check::{self, Checked, Term};
use crate::diagnostic::Diagnostic;
use crate::limits;

/// Lowering fails only at a limit.
pub type Made<T> = Result<T, Diagnostic>;

pub struct Lowering<'a> {
    pub out: Lowered<'a>,
    /// Whether each written rule is spliced into its users.
    pub inlined: Vec<bool>,
    pub known_rules: HashMap<RuleKey, Rule>,
    /// Indexes in [`Lowered::actions`].
    pub known_actions: HashMap<ActionKey, usize>,
    /// The rules that still lack their productions.
    pub jobs: VecDeque<(Rule, Job<'a>)>,
    /// The highest number that a production has so far. Those of the written alternatives come first.
    pub last_number: usize,
    pub instances: usize,
    /// How many symbols and items have been copied.
    pub work: usize,
    /// How many inlined rules are being spliced, one within another.
    pub depth: usize,
}

/// What a rule stands for. Uses with equal keys share one rule.
#[derive(PartialEq, Eq, Hash)]
pub enum RuleKey {
    Term(Term),
    /// A `sep_trailing` list that is not empty.
    OpenList(Term),
}

/// All that an action's function depends on. Instances with equal keys share one function.
#[derive(PartialEq, Eq, Hash)]
pub struct ActionKey {
    /// The alternative's number.
    pub alternative: usize,
    pub arguments: Vec<Type>,
    /// These do not follow from the arguments' types: a group leaves out a literal, but keeps any other text.
    pub bindings: Vec<Type>,
}

/// A written rule, with an argument for each of its parameters.
pub struct Instance<'a> {
    pub rule: &'a check::Rule<'a>,
    pub arguments: Vec<Term>,
    /// Each parameter's name, and its argument's type.
    pub types: Vec<(String, Type)>,
    pub value_type: Type,
}

impl Instance<'_> {
    /// The parameters that name types in an action. There, a name in lower case is far more likely a variable.
    pub fn types_in_actions(&self) -> Vec<(String, Type)> {
        self.types.iter().filter(|(name, _)| name.starts_with(char::is_uppercase)).cloned().collect_vec()
    }
}

/// How a rule gets its productions.
pub enum Job<'a> {
    Written(Instance<'a>),
    /// `item+` or `sep1<item, separator>`.
    List(Term, Origin<'a>),
}

impl<'a> Lowering<'a> {
    pub fn new(checked: &'a Checked<'a>, algorithm: Algorithm, also_inline: &[usize]) -> Self {
        let rules = checked.rules.iter().enumerate();
        Self {
            out: Lowered::new(checked, algorithm),
            inlined: rules.map(|(index, rule)| rule.is_inline || also_inline.contains(&index)).collect_vec(),
            known_rules: HashMap::new(),
            known_actions: HashMap::new(),
            jobs: VecDeque::new(),
            last_number: checked.rules.iter().map(|rule| rule.alternatives.len()).sum(),
            instances: 0,
            work: 0,
            depth: 0,
        }
    }

    /// Counts some copying against the limit.
    pub fn spend(&mut self, work: usize, origin: Origin<'_>) -> Made<()> {
        self.work += work;
        if self.work > limits::MULTIPLIED_SYMBOLS { Err(too_large(origin)) } else { Ok(()) }
    }
}

pub fn too_large(origin: Origin<'_>) -> Diagnostic {
    let length = limits::PRODUCTION_LENGTH;
    let nesting = limits::NESTING;
    let all = limits::MULTIPLIED_SYMBOLS;
    Diagnostic::new(origin.place, format!("`{}` grows too large when it is multiplied out", origin.rule.name))
        .note(format!(
            "the limits are {length} symbols in a production, {nesting} levels of `#[inline]`, and {all} symbols in all"
        ))
        .help("remove `#[inline]` from a rule that it uses, or move a part of it into a rule of its own")
}
