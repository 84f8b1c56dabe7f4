//! Gives each name its meaning, and finds the mistakes that need no tables.

mod checked;
mod contextual;
mod indentation;
mod licences;
mod precedence;
mod recursion;
mod rules;
mod scope;
mod sharing;
mod term;
mod tokens;
mod unused;

pub use checked::{Alternative, Checked, Rule, Token};
pub use term::{Kind, Separated, Term};
pub use unused::unused;

use crate::diagnostic::Diagnostics;
use crate::syntax::Written;
use scope::{Meaning, Scope};

pub fn resolve<'a>(written: &'a Written, found: &mut Diagnostics) -> Checked<'a> {
    let mut scope = Scope { ignore_case: written.header.options.ignore_case, ..Scope::default() };
    let modes = tokens::modes(written, found);
    let tokens = tokens::tokens(written, &mut scope, found);
    tokens::parts(written, &scope, found);
    let mut checked = Checked {
        written,
        modes,
        tokens,
        rules: Vec::new(),
        ranked: Vec::new(),
        shared: Vec::new(),
        licences: Vec::new(),
    };
    for (index, rule) in written.rules.iter().enumerate() {
        scope.declare(&rule.name, Meaning::Rule(index), found);
    }
    checked.shared = sharing::shared(&checked, &scope, found);
    precedence::rank(&mut checked, &mut scope, found);
    checked.rules = rules::rules(&checked, &scope, found);
    contextual::mark(&mut checked, &scope, found);
    indentation::mark(&mut checked, &scope, found);
    checked.licences = licences::licences(&checked, found);
    recursion::check(&mut checked.rules, found);
    checked
}
