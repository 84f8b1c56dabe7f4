//! Where the search for a repair begins, for each kind of token that a parse can halt at.

use gramlet_tables::INVALID;

use super::edit::{MISSPELLING, Plan};
use super::search::{Candidate, RESUMED, Search};
use super::strings;
use crate::driver::{Next, Parse, near_keywords};
use crate::lexer::{Fault, Lexer};

/// A token that runs to the end of the text is cut short only if the rest then parses for this many tokens.
const WELL_RESUMED: usize = 12;

/// The best repair at the token that a parse has rejected, and the steps that the search took.
pub(super) fn plan(parse: &Parse<'_>, lexer: &mut dyn Lexer, budget: usize) -> (Option<Plan>, usize) {
    let rejection = parse.rejection(lexer);
    let mut search = Search::new(parse, lexer);
    let next = search.explorer.peek(&search.root.fork);
    search.explorer.probe.steps = 0;
    let span = next.token.span;
    let meant = match rejection.fault {
        Some(Fault::Broken { lexeme: Some(lexeme), .. }) => {
            parse.tables.lexer.as_ref().and_then(|it| it.lexemes[lexeme].terminal).map(usize::from)
        }
        _ => rejection.unfinished.and_then(|unfinished| unfinished.terminal),
    };
    if parse.tables.terminals[next.token.terminal].literal.is_none() {
        for (keyword, edits) in near_keywords(parse.tables, parse.text.part(span)) {
            if let Some(candidate) = respelling(&mut search, next, keyword, edits) {
                search.offer(candidate);
            }
        }
    }
    let plan = match rejection.fault {
        Some(Fault::Unfinished | Fault::Refused { .. }) if span.end == parse.text.bytes().len() => {
            to_the_end(&mut search, next, meant, budget)
        }
        Some(Fault::Broken { .. }) => {
            strings::offer_cut(&mut search, next, span.end, 0, meant);
            strings::offer_cuts(&mut search, next, span.end, meant);
            strings::offer_next_quote(&mut search, next);
            search.offer(search.root.clone());
            search.best(RESUMED, budget)
        }
        _ => {
            strings::offer_next_quote(&mut search, next);
            search.offer(search.root.clone());
            search.best(RESUMED, budget)
        }
    };
    (plan, search.explorer.probe.steps)
}

/// For a token that is never finished. Deleting it would always do, but takes the rest of the text with it.
pub(super) fn to_the_end(search: &mut Search<'_>, next: Next, meant: Option<usize>, budget: usize) -> Option<Plan> {
    let end = search.parse.text.bytes().len();
    strings::offer_cuts(search, next, end, meant);
    search.best(WELL_RESUMED, budget / 2).or_else(|| {
        strings::offer_cut(search, next, end, 0, meant);
        search.best(RESUMED, search.explorer.probe.steps + budget / 2)
    })
}

/// Puts a keyword in the place of the word that is next.
pub(super) fn respelling(search: &mut Search<'_>, next: Next, keyword: usize, edits: usize) -> Option<Candidate> {
    let root = search.root.clone();
    let weight = MISSPELLING + edits;
    // The word is deleted as it was read, before the keyword can change the mode.
    if next.token.terminal == INVALID || !search.parse.tables.terminals[keyword].change.is_none() {
        return search.insertion(&Search::deletion(&root, next, 0), keyword, weight);
    }
    let inserted = search.insertion(&root, keyword, weight)?;
    let again = Some(search.explorer.peek(&inserted.fork)).filter(|again| again.token.span == next.token.span)?;
    Some(Search::deletion(&inserted, again, 0))
}
