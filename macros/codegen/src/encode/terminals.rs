//! What the runtime knows of each token, beyond its number. A token's attribute that matters at run time goes here.

use gramlet_analysis::grammar::Terminal;
use gramlet_analysis::precedence::Associativity;
use gramlet_analysis::vectors::CollectVec;
use gramlet_tables::{Bracket, Layout, Shape, Sieve, TerminalInfo};

use super::lexer::mode_change;
use crate::build::Built;
use crate::check::{Checked, Token};

pub fn terminals(checked: &Checked<'_>, built: &Built<'_>) -> Vec<TerminalInfo> {
    let shadows = shadows(checked, built);
    let mut shapes = vec![Shape::Other; checked.tokens.len()];
    for &name in shadows.iter().flatten() {
        shapes[name] = Shape::Name;
    }
    for lexeme in built.lexer.iter().flat_map(|lexer| lexer.dfa.prose()) {
        built.vocabulary.sources[lexeme].terminal.inspect(|&terminal| shapes[terminal] = Shape::Prose);
    }
    let info = |(terminal, token): (usize, &Token<'_>)| {
        let options = token.declaration.map(|declaration| &declaration.options);
        let label = options.and_then(|options| options.label.clone()).or(token.layout_label().map(str::to_owned));
        TerminalInfo {
            name: token.name.clone().leak(),
            literal: token.literal.clone().map(|literal| &*literal.leak()),
            label: if Terminal(terminal) == Terminal::END { Some("end of input") } else { label.map(|it| &*it.leak()) },
            bracket: token.literal.as_deref().map_or(Bracket::Neither, Bracket::of),
            shape: match &token.literal {
                Some(literal) if literal.starts_with(char::is_alphabetic) => Shape::Keyword,
                Some(_) => Shape::Sign,
                None if token.layout_label().is_some() => Shape::Layout,
                None => shapes[checked.base(Terminal(terminal))],
            },
            change: mode_change(checked, options),
            layout: token.layout,
            is_inert: mode_change(checked, options).is_none() && token.layout == Layout::Plain,
            shadows: shadows[terminal].map_or(0, |name| name.0 as u16),
            insertable: token.conversion().is_none() || options.is_some_and(|options| options.placeholder.is_some()),
            nonassoc: token.precedence.is_some_and(|it| it.associativity == Associativity::None),
        }
    };
    checked.tokens.iter().enumerate().map(info).collect_vec()
}

/// For the keywords that a slip of the finger would turn into a name.
pub fn sieves(terminals: &[TerminalInfo]) -> Vec<Sieve> {
    let shadowing = (0..).zip(terminals).filter(|(_, info)| info.shadows != 0);
    let keywords = shadowing.filter_map(|(terminal, info)| Some((terminal, info.keyword()?)));
    Sieve::all(&keywords.filter(|(_, text)| text.chars().count() > 1).collect_vec())
}

/// For each terminal that is a word, the pattern's terminal that would have matched its text.
fn shadows(checked: &Checked<'_>, built: &Built<'_>) -> Vec<Option<Terminal>> {
    let mut shadows = vec![None; checked.tokens.len()];
    let Some(lexer) = &built.lexer else { return shadows };
    let (sources, lexicon) = (&built.vocabulary.sources, &built.vocabulary.lexicon);
    for (source, info) in sources.iter().zip(&lexicon.lexemes) {
        let Some(terminal) = source.terminal else { continue };
        let Some(word) = checked.tokens[terminal].literal.as_ref().filter(|it| it.starts_with(char::is_alphabetic))
        else {
            continue;
        };
        let mut spellings = vec![word.clone()];
        if lexicon.ignore_case {
            spellings.extend([word.to_lowercase(), word.to_uppercase()]);
        }
        let matches = spellings.iter().flat_map(|spelling| lexer.dfa.matches_of(info.mode, spelling));
        let mut rivals = matches.filter_map(|lexeme| sources[lexeme].terminal);
        shadows[terminal] = shadows[terminal].or(rivals.find(|&rival| checked.tokens[rival].literal.is_none()));
    }
    shadows
}
