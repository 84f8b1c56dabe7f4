//! Refuses a skip or a literal that would take the line breaks which `#[indentation]` needs.

use gramlet_analysis::lexer::{self, Lexeme, Spelling};
use gramlet_analysis::vectors::CollectVec;

use super::words;
use crate::diagnostic::Diagnostic;
use crate::lower::Lowered;
use crate::vocabulary::Vocabulary;

pub fn line_breaks(lowered: &Lowered<'_>, vocabulary: &Vocabulary<'_>) -> Vec<Diagnostic> {
    let lexemes = vocabulary.lexicon.lexemes.iter().zip(&vocabulary.sources).enumerate();
    let in_main = lexemes.filter(|(_, (info, _))| info.mode == 0 && lowered.checked.newline().is_some());
    let errors = in_main.filter_map(|(index, (info, source))| {
        let (lexeme, is_skip) = (Lexeme(index), source.terminal.is_none());
        let is_suspect = is_skip || matches!(info.spelling, Spelling::Literal(_));
        let matches = |text: &&str| is_suspect && lexer::matches(&vocabulary.lexicon, lexeme, text);
        let text = ["\n", "\r\n", "\r"].into_iter().find(matches)?;
        let name = words::lexeme(&lowered.grammar, vocabulary, lexeme);
        let error = Diagnostic::new(source.span, format!("{name} matches the line break {text:?}"))
            .note("under `#[indentation]` a line break is the token `NEWLINE`, and blank lines are skipped for you");
        Some(error.help(match is_skip {
            true => "leave line breaks out of it, as in `skip r\"[ \\t]+\";`",
            false => "write `NEWLINE` in its place",
        }))
    });
    errors.collect_vec()
}
