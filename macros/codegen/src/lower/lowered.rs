//! A grammar of plain productions, with where each part comes from and what each reduction does.

use std::collections::HashMap;

use gramlet_analysis::Algorithm;
use gramlet_analysis::grammar::{Grammar, Symbol, TerminalInfo};
use gramlet_analysis::vectors::CollectVec;
use proc_macro2::TokenStream;
use syn::Attribute;

use super::plan::Plan;
use super::recipe::Recipe;
use super::types::{Type, Types};
use crate::check::{self, Checked};
use crate::diagnostic::Place;

pub struct Lowered<'a> {
    pub checked: &'a Checked<'a>,
    pub algorithm: Algorithm,
    pub grammar: Grammar,
    /// Whether the grammar is all there, and was not cut short at a limit.
    pub is_complete: bool,
    /// By terminal.
    pub token_types: Vec<Type>,
    /// By rule.
    pub rules: Vec<RuleOrigin>,
    /// By production.
    pub origins: Vec<Origin<'a>>,
    /// By production.
    pub reductions: Vec<Reduction>,
    /// The plans that were cut into pieces.
    pub long_plans: Vec<Plan>,
    pub actions: Vec<Action<'a>>,
    pub types: Types,
    /// What actions fail with.
    pub error_type: Type,
    /// An outside lexer's token, or `()`.
    pub payload_type: Type,
    /// An outside lexer's error, if the grammar names it.
    pub lexer_error_type: Option<Type>,
    /// The rows of symbols that each `#[inline]` rule with a label stands for, by its index in [`Checked::rules`].
    pub spliced: HashMap<usize, Vec<Vec<Symbol>>>,
}

pub struct RuleOrigin {
    /// Its index in [`Checked::rules`], unless it stands for a form such as `item+`.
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

/// What happens to the values when a production is reduced.
pub enum Reduction {
    /// The production is a whole path through its plan.
    Whole(Recipe),
    Piece(Piece),
}

/// A production that is a part of a path through a long plan.
///
/// The pieces of a path are reduced one straight after another, the last piece first. Each only parks its values and
/// the branches that it took. The first piece then follows the whole plan from left to right, so the actions run in the
/// order that they would have in a single production.
pub struct Piece {
    pub branches: Vec<usize>,
    /// Whether its last symbol stands for the pieces after it.
    pub has_tail: bool,
    /// For a first piece, the index of its plan in [`Lowered::long_plans`].
    pub completes: Option<usize>,
}

/// The user's code for an alternative, or a function that only checks a type.
pub struct Action<'a> {
    pub lints: Vec<&'a Attribute>,
    /// Each pattern, with its type.
    pub parameters: Vec<(TokenStream, Type)>,
    pub result: Type,
    /// The same type with the spans of its rule, for rustc to point at.
    pub declared: TokenStream,
    pub body: TokenStream,
    /// It checks that a branch has the type of its choice, which matters only if the choice's value is used.
    pub is_for_choice: bool,
}

impl<'a> Lowered<'a> {
    /// A grammar with its terminals, and no rules yet.
    pub(super) fn new(checked: &'a Checked<'a>, algorithm: Algorithm) -> Self {
        let terminal = |token: &check::Token<'_>| TerminalInfo {
            name: token.name.clone(),
            precedence: token.precedence,
            greedy: token.greedy.is_some(),
        };
        let written = checked.written;
        let mut types = Types::new(written.header.options.bytes);
        let mut declared_or =
            |declared: Option<&TokenStream>, default: Type| declared.map_or(default, |it| types.declared(it, &[]));
        let converted = checked.tokens.iter().map(|token| token.conversion().map(|it| &it.value_type));
        Self {
            checked,
            algorithm,
            grammar: Grammar {
                terminals: checked.tokens.iter().map(terminal).collect_vec(),
                licences: checked.licences.iter().map(|it| it.licence.clone()).collect_vec(),
                ..Grammar::default()
            },
            is_complete: false,
            token_types: converted.map(|declared| declared_or(declared, Type::TEXT)).collect_vec(),
            rules: Vec::new(),
            origins: Vec::new(),
            reductions: Vec::new(),
            long_plans: Vec::new(),
            actions: Vec::new(),
            error_type: declared_or(written.error_type.as_ref(), Type::BOXED_ERROR),
            payload_type: declared_or(written.header.options.tokens.as_ref(), Type::UNIT),
            lexer_error_type: written.header.options.lexer_error.as_ref().map(|it| types.declared(it, &[])),
            types,
            spliced: HashMap::new(),
        }
    }

    pub fn type_of(&self, symbol: Symbol) -> Type {
        match symbol {
            Symbol::Terminal(terminal) => self.token_types[terminal],
            Symbol::Rule(rule) => self.rules[rule].value_type,
        }
    }
}
