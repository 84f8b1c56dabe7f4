//! What a look-ahead still asks of the text.
//!
//! A look-ahead has a bounded length, so it is a finite formula about the characters to come. Reading one character turns
//! it into a simpler formula, its derivative (Brzozowski, "Derivatives of regular expressions"), until it is true or false:
//!
//! ```text
//! (?!ab)  =  Not(Next(a, Next(b, TRUE)))  --a-->  Not(Next(b, TRUE))  --c-->  TRUE
//! ```
//!
//! Equal formulas are stored once, so a state of the automaton can hold one as a number.

use std::collections::HashMap;

use super::regex::{Before, Context};
use crate::index::index;
use crate::vectors::{CollectVec, Order};

index! {
    /// A formula in [`Conditions`].
    Condition
}

impl Condition {
    pub const TRUE: Self = Self(0);
    pub const FALSE: Self = Self(1);
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Formula {
    All(Vec<Condition>),
    Any(Vec<Condition>),
    Not(Condition),
    /// There is a next character, it is in the set of this number, and the condition holds after it.
    Next(usize, Condition),
    After(Before),
}

/// Something that is learnt of the text.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Event {
    /// What came before. It settles each [`Formula::After`] that is about this offset.
    Context(Context),
    /// The next character is of this class.
    Character(usize),
    End,
}

pub struct Conditions {
    formulas: Vec<Formula>,
    /// For each formula, how deep [`Conditions::given`] recurses into it.
    depths: Vec<usize>,
    numbers: HashMap<Formula, Condition>,
    derivatives: HashMap<(Condition, Event), Condition>,
    /// For each set, its classes in rising order. They are known only once every pattern has been compiled.
    pub members: Vec<Vec<usize>>,
    /// How many operands have been handled.
    pub work: usize,
}

impl Conditions {
    pub fn new() -> Self {
        let formulas = vec![Formula::All(Vec::new()), Formula::Any(Vec::new())];
        let numbers = formulas.iter().cloned().zip([Condition::TRUE, Condition::FALSE]).collect();
        Self { formulas, depths: vec![0, 0], numbers, derivatives: HashMap::new(), members: Vec::new(), work: 0 }
    }

    pub fn depth(&self, condition: Condition) -> usize {
        self.depths[condition]
    }

    /// Simplifies a formula, and gives it a number.
    pub fn add(&mut self, formula: Formula) -> Condition {
        self.work += 1;
        match formula {
            Formula::All(operands) => self.join(operands, Formula::All, Condition::TRUE, Condition::FALSE),
            Formula::Any(operands) => self.join(operands, Formula::Any, Condition::FALSE, Condition::TRUE),
            Formula::Not(Condition::TRUE) | Formula::Next(_, Condition::FALSE) => Condition::FALSE,
            Formula::Not(Condition::FALSE) => Condition::TRUE,
            Formula::Not(operand) => self.intern(formula, self.depths[operand] + 1),
            Formula::Next(..) | Formula::After(_) => self.intern(formula, 0),
        }
    }

    /// `All` or `Any`. An operand that is `neutral` makes no difference, and one that is `decisive` is the answer.
    fn join(
        &mut self,
        operands: Vec<Condition>,
        connective: fn(Vec<Condition>) -> Formula,
        neutral: Condition,
        decisive: Condition,
    ) -> Condition {
        let mut flat = Vec::new();
        for operand in operands {
            match (&self.formulas[operand], neutral) {
                (Formula::All(inner), Condition::TRUE) | (Formula::Any(inner), Condition::FALSE) => flat.extend(inner),
                _ => flat.push(operand),
            }
        }
        self.work += flat.len();
        flat.order();
        flat.dedup();
        match flat[..] {
            _ if flat.contains(&decisive) => decisive,
            [] => neutral,
            [only] => only,
            _ => {
                let depth = flat.iter().map(|&operand| self.depths[operand] + 1).max().unwrap_or(0);
                self.intern(connective(flat), depth)
            }
        }
    }

    fn intern(&mut self, formula: Formula, depth: usize) -> Condition {
        *self.numbers.entry(formula).or_insert_with_key(|formula| {
            self.formulas.push(formula.clone());
            self.depths.push(depth);
            Condition(self.formulas.len() - 1)
        })
    }

    /// What is left of a condition after an event.
    pub fn given(&mut self, condition: Condition, event: Event) -> Condition {
        if condition == Condition::TRUE || condition == Condition::FALSE {
            return condition;
        }
        self.work += 1;
        if let Some(&known) = self.derivatives.get(&(condition, event)) {
            return known;
        }
        let each = |operands: Vec<Condition>, this: &mut Self| -> Vec<Condition> {
            operands.into_iter().map(|operand| this.given(operand, event)).collect_vec()
        };
        let left = match (self.formulas[condition].clone(), event) {
            (Formula::All(operands), _) => Formula::All(each(operands, self)),
            (Formula::Any(operands), _) => Formula::Any(each(operands, self)),
            (Formula::Not(operand), _) => Formula::Not(self.given(operand, event)),
            (Formula::Next(set, rest), Event::Character(class)) if self.members[set].binary_search(&class).is_ok() => {
                return rest;
            }
            (Formula::Next(..), Event::Character(_) | Event::End) => return Condition::FALSE,
            (Formula::After(before), Event::Context(context)) => {
                return if context.has(before) { Condition::TRUE } else { Condition::FALSE };
            }
            (Formula::Next(..) | Formula::After(_), _) => return condition,
        };
        let left = self.add(left);
        self.derivatives.insert((condition, event), left);
        left
    }
}
