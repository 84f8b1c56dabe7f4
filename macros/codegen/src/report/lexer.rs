//! The errors for tokens from which no lexer can be built.

use gramlet_analysis::lexer::{self, Fault, Lexeme, Spelling};
use gramlet_analysis::vectors::CollectVec;
use gramlet_analysis::{Algorithm, limits, ll};

use super::{pattern, words};
use crate::diagnostic::Diagnostic;
use crate::lower::Lowered;
use crate::vocabulary::Vocabulary;

pub fn lexer(lowered: &Lowered<'_>, vocabulary: &Vocabulary<'_>, faults: &[Fault]) -> Vec<Diagnostic> {
    // A mistake in a pattern is the same in every mode that uses it.
    let is_echo = |fault: &Fault| match *fault {
        Fault::Pattern(lexeme, _) => vocabulary.sources[lexeme].used.is_some(),
        // A token that hides the built-in `NEWLINE` has had its error.
        Fault::NeverWins { loser, winner, .. } => {
            let name = |lexeme| words::lexeme(&lowered.grammar, vocabulary, lexeme);
            is_newline(lowered, vocabulary, winner) && name(loser) == name(winner)
        }
        _ => false,
    };
    faults.iter().filter(|fault| !is_echo(fault)).map(|fault| explain(lowered, vocabulary, fault)).collect_vec()
}

fn is_newline(lowered: &Lowered<'_>, vocabulary: &Vocabulary<'_>, lexeme: Lexeme) -> bool {
    lowered.checked.newline().is_some_and(|newline| vocabulary.sources[lexeme].terminal == Some(newline))
}

fn explain(lowered: &Lowered<'_>, vocabulary: &Vocabulary<'_>, fault: &Fault) -> Diagnostic {
    let name = |lexeme: Lexeme| words::lexeme(&lowered.grammar, vocabulary, lexeme);
    let error = |lexeme: Lexeme, problem: &str| {
        Diagnostic::new(vocabulary.sources[lexeme].span, format!("{} {problem}", name(lexeme)))
    };
    let spelling = |lexeme: Lexeme| &vocabulary.lexicon.lexemes[lexeme].spelling;
    match *fault {
        Fault::Pattern(lexeme, ref fault) => {
            pattern::explain(spelling(lexeme), &vocabulary.lexicon, fault, |problem| error(lexeme, problem))
        }
        Fault::Part(part, ref fault) => {
            let written = &lowered.checked.written.parts[part];
            let error = |problem: &str| Diagnostic::new(written.text.span(), format!("`{}` {problem}", written.name));
            pattern::explain(&vocabulary.lexicon.parts[part], &vocabulary.lexicon, fault, error)
        }
        Fault::AlwaysShorter { loser, winner, ref text } => {
            error(loser, "can never win: wherever its look-ahead holds, another token is longer")
                .note(format!("{text:?} goes to {}, because look-ahead does not count towards a match", name(winner)))
                .help(format!(
                    "let {} take what it looks at, or keep {} from matching there",
                    name(loser),
                    name(winner)
                ))
                .also(vocabulary.sources[winner].span, format!("{}, which takes that text, is here", name(winner)))
        }
        Fault::TooLarge(lexeme) => error(lexeme, "makes the lexer too large")
            .note(format!(
                "a lexer has at most {} states, and a count such as `{{20}}` can multiply them",
                limits::LEXER_STATES
            ))
            .help("match more loosely, with `+` or `*`, and check the text in a conversion"),
        Fault::NeverWins { loser, winner, ref text } if is_newline(lowered, vocabulary, winner) => {
            error(loser, "can never win: every text that it matches goes to another token")
                .note(format!("{text:?} goes to `NEWLINE`, which under `#[indentation]` is every line break"))
                .help(format!("remove {}, and write `NEWLINE` where a line ends", name(loser)))
        }
        Fault::NeverWins { loser, winner, ref text } => {
            let given = vocabulary.sources[loser].declaration.and_then(|it| it.options.samples.first());
            let given = given.map(|sample| sample.value());
            let is_tie =
                |text: &String| [loser, winner].iter().all(|&it| lexer::matches(&vocabulary.lexicon, it, text));
            let text = given.as_ref().filter(|it| is_tie(it)).unwrap_or(text);
            let loser_name = name(loser);
            let winner_name = name(winner);
            let (rule, help) = match (spelling(loser), spelling(winner)) {
                (Spelling::Pattern(_), Spelling::Pattern(_)) if vocabulary.sources[winner].terminal.is_none() => (
                    "the earlier of two patterns wins a tie",
                    format!("take what {loser_name} should match out of the pattern of that `skip`"),
                ),
                (Spelling::Pattern(_), Spelling::Pattern(_)) => (
                    "the earlier of two patterns wins a tie",
                    format!("declare {loser_name} before {winner_name}, or remove it if the two match the same texts"),
                ),
                (Spelling::Pattern(_), Spelling::Literal(_)) => (
                    "a literal wins a tie with a pattern",
                    format!("in the rules, use either {loser_name} or the literals that it matches, not both"),
                ),
                (Spelling::Literal(_), _) => ("the two are the same text", "keep one of the two".to_owned()),
            };
            let backtracks = lowered.algorithm == Algorithm::Ll(ll::Method::Backtrack);
            let by_place = vocabulary.sources[winner].terminal.filter(|_| !backtracks).map(|winner| {
                let line = format!("contextual {};", lowered.checked.tokens[winner].name);
                format!("if the two stand at different places, add `{line}`, which leaves it out where it cannot stand")
            });
            error(loser, "can never win: every text that it matches goes to another token")
                .note(format!("{text:?} goes to {winner_name}, because {rule}"))
                .helps(words::either([help].into_iter().chain(by_place).collect_vec()))
                .also(vocabulary.sources[winner].span, format!("{winner_name}, which takes that text, is here"))
        }
    }
}
