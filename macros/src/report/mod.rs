//! Puts what the analysis finds into words, at the user's own spans.

use gramlet_analysis::lexer::{self, PatternFault};
use gramlet_analysis::{Refusal, Table, soundness};

use crate::build::Vocabulary;
use crate::diagnostic::Diagnostic;
use crate::lower::Lowered;

pub fn unsound(lowered: &Lowered<'_>, fault: &soundness::Fault) -> Diagnostic {
    match fault {
        soundness::Fault::Barren(rules) => Diagnostic::new(
            lowered.rules[rules[0]].place,
            format!("`{}` derives no text", lowered.grammar.rules[rules[0]].name),
        ),
        soundness::Fault::Cycle(cycle) => {
            let origin = lowered.origins[cycle[0]];
            Diagnostic::new(
                origin.place,
                format!("`{}` derives itself by production {}", origin.rule.name, origin.alternative.number),
            )
        }
    }
}

pub fn lexer(_lowered: &Lowered<'_>, vocabulary: &Vocabulary<'_>, fault: &lexer::Fault) -> Diagnostic {
    let (lexeme, message): (lexer::Lexeme, String) = match fault {
        lexer::Fault::Pattern(lexeme, PatternFault::Syntax { reason, .. }) => (*lexeme, reason.clone()),
        lexer::Fault::Pattern(lexeme, other) => (*lexeme, format!("this pattern cannot be used: {other:?}")),
        lexer::Fault::TooLarge(lexeme) => (*lexeme, "this pattern makes the lexer too large".to_owned()),
        lexer::Fault::NeverWins { loser, text, .. } => {
            (*loser, format!("this token can never win: {text:?} goes to another"))
        }
    };
    Diagnostic::new(vocabulary.sources[lexeme].span, message)
}

pub fn refusal(lowered: &Lowered<'_>, refusal: &Refusal) -> Vec<Diagnostic> {
    vec![Diagnostic::new(lowered.checked.written.header.name.span(), format!("no table can be built: {refusal:?}"))]
}

/// `samples` holds a text for each terminal.
pub fn conflicts(lowered: &Lowered<'_>, table: &Table, samples: &[String]) -> Vec<Diagnostic> {
    let (terminal, production) = match table {
        Table::Lr(table) => {
            (table.conflicts[0].terminal, table.automaton.items.all[table.conflicts[0].reductions[0]].production)
        }
        Table::Ll(table) => {
            let conflict = &table.conflicts[0];
            (
                conflict.terminal,
                table.form.goals[conflict.goal].branches.iter().find_map(|branch| branch.origins.first().copied()),
            )
        }
    };
    let place = production.map_or(lowered.checked.written.header.name.span().into(), |it| lowered.origins[it].place);
    vec![Diagnostic::new(place, format!("this alternative has a conflict on `{}`", samples[terminal.0]))]
}
