//! Resolves the `use` lines, by which a token or a skip belongs to several modes.

use gramlet_analysis::grammar::Terminal;
use gramlet_analysis::vectors::CollectVec;

use super::checked::{Checked, Shared};
use super::scope::{Meaning, Scope};
use crate::diagnostic::{Diagnostic, Diagnostics, Warning};
use crate::syntax::{Lexeme, Name, unraw};

pub(super) fn shared<'a>(checked: &Checked<'a>, scope: &Scope, found: &mut Diagnostics) -> Vec<Shared<'a>> {
    let header = &checked.written.header.options;
    let mut all: Vec<Shared<'a>> = Vec::new();
    for line in &checked.written.uses {
        let mode = checked.mode_of_block(line.mode);
        for name in &line.names {
            let Some((terminal, declaration)) = found.keep(resolve(checked, scope, name)) else { continue };
            let home = declaration.map_or(0, |lexeme| checked.mode_of(lexeme));
            if home != mode && !all.iter().any(|it| it.mode == mode && it.is(terminal, declaration)) {
                all.push(Shared { terminal, declaration, mode, line, span: name.span() });
            } else if !line.options.allows_unused && !header.allows_unused {
                let message = format!("`{}` belongs to the mode `{}` already", name.spelling(), checked.modes[mode]);
                found.warnings.push(Warning { span: name.span(), message });
            }
        }
    }
    all
}

/// The terminal, unless it is a skip, and the declaration, unless it is a literal that has none.
fn resolve<'a>(
    checked: &Checked<'a>,
    scope: &Scope,
    name: &Name,
) -> Result<(Option<Terminal>, Option<&'a Lexeme>), Diagnostic> {
    let spelling = name.spelling();
    let error = |problem: &str| Diagnostic::new(name.span(), format!("`{spelling}` {problem}"));
    match (name, scope.words.get(&spelling), &scope.terminals(name)[..]) {
        (Name::Touching(_, bare), ..) => {
            Err(error("cannot stand in a `use` line").help(format!("write `{}`; its `~` comes with it", bare.source())))
        }
        (_, Some(&Meaning::Skip(index)), _) => Ok((None, Some(&checked.written.lexemes[index]))),
        (_, Some(Meaning::Rule(_)), _) => Err(error("is a rule, and `use` lists tokens and skips")),
        (.., &[terminal]) if checked.tokens[terminal].layout_label().is_some() => {
            Err(error("cannot stand in a `use` line")
                .note("once a mode has been entered, lines do not count until it is left"))
        }
        (.., &[terminal]) => Ok((Some(terminal), checked.tokens[terminal].declaration)),
        (Name::Literal(_), _, []) => Err(error("is not a token of this grammar")
            .help(format!("use it in a rule; or if it is a skip, name it: `skip NAME = {};`", name.source()))),
        (.., []) if checked.modes.contains(&spelling) => {
            Err(error("is a mode, and `use` lists tokens and skips").help("list each one that this mode needs"))
        }
        (.., []) => {
            let names = checked.written.lexemes.iter().filter_map(Lexeme::word).map(unraw).collect_vec();
            Err(error("is not a token or a skip of this grammar").suggest(&spelling, names.iter().map(String::as_str)))
        }
        (.., several) => {
            let names = several.iter().map(|&terminal| checked.tokens[terminal].name.as_str()).collect_vec();
            Err(error("is a different token in each of several modes")
                .help(format!("write the name of the one that is meant: `{}`", names.join("` or `"))))
        }
    }
}
