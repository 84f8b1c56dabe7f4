//! How the tokens depend on the parser.

use gramlet_analysis::grammar::Terminal;
use gramlet_analysis::vectors::{CollectVec, Order};
use gramlet_tables::{Context, Lists, Standing};

use crate::build::Built;
use crate::check::{Checked, Token};

/// `None` if none does.
pub fn context(checked: &Checked<'_>, built: &Built<'_>) -> Option<Context> {
    checked.has_context().then_some(())?;
    let tokens = &checked.tokens;
    let terminal_of = |lexeme: usize| built.vocabulary.sources[lexeme].terminal;
    let touching = (0..tokens.len()).filter(|&it| tokens[it].base.is_some()).collect_vec();

    // Where only `~` tokens can come, every other token is left out.
    let mut is_contested = vec![!touching.is_empty(); tokens.len()];
    let mut rivals_of_skips = Vec::new();
    if let Some(lexer) = &built.lexer {
        let hosts = (0..lexer.hosts.len()).filter(|&it| lexer.hosts[it]);
        let contested = lexer.dfa.contested().into_iter().chain(lexer.keywords.iter().copied()).map(|it| it.0);
        for token in contested.chain(hosts).filter_map(terminal_of) {
            is_contested[token] |= tokens[token].is_contextual;
        }
        for tie in lexer.dfa.ties().into_iter().filter(|tie| tie.first().is_some_and(|it| terminal_of(it.0).is_none()))
        {
            rivals_of_skips.extend(tie.iter().filter_map(|it| Some(tokens[terminal_of(it.0)?].twin?.0)));
        }
    }
    rivals_of_skips.order();
    rivals_of_skips.dedup();

    let standing = |(token, is_contested): (&Token<'_>, bool)| {
        let is_word = |text: &String| text.chars().all(|it| it.is_alphanumeric() || it == '_');
        let touches = token.base.is_some();
        let is_whole_word = token.is_contextual && !touches && token.literal.as_ref().is_some_and(is_word);
        Standing { is_contextual: token.is_contextual, is_contested, is_whole_word, touches }.encode()
    };
    Some(Context {
        standings: tokens.iter().zip(is_contested).map(standing).collect(),
        twins: tokens.iter().map(|token| token.twin.map_or(0, |Terminal(twin)| twin)).collect(),
        touching: touching.into_iter().collect(),
        rivals_of_skips: rivals_of_skips.into_iter().collect(),
    })
}

/// For each terminal, the rows in which `nonassoc` has emptied its cell. Only a token that depends on the parser cares.
pub fn forbidden(checked: &Checked<'_>, built: &Built<'_>) -> Lists {
    if !checked.has_context() {
        return Lists::default();
    }
    let mut rows = vec![Vec::new(); checked.tokens.len()];
    for (row, terminal) in built.table.forbidden_cells() {
        rows[terminal].push(row);
    }
    rows.into_iter().collect()
}
