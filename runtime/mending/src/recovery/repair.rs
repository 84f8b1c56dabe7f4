//! Where the search for a repair begins, for each kind of token that a parse can halt at.

use gramlet_core::lexer::{Automaton, Fault, Lexer, Next, Rejection};
use gramlet_core::parse::Parse;
use gramlet_core::report::rejection;
use gramlet_tables::INVALID;

use super::candidate::Candidate;
use super::edit::{MISSPELLING, Plan};
use super::search::Search;
use super::strings;
use crate::race::RESUMED;
use crate::spelling::near_keywords;

/// A token that runs to the end of the text is cut short only if the rest then parses for this many tokens.
const WELL_RESUMED: usize = 12;

/// The best repair at the token that a parse has rejected, and the steps that the search took.
pub(super) fn plan(parse: &Parse<'_>, lexer: &mut dyn Lexer, budget: usize) -> (Option<Plan>, usize) {
    let (tables, text) = (parse.task.tables, parse.task.text);
    let Rejection { token, after, fault, unfinished, .. } = rejection(parse, lexer);
    let (next, span) = (Next { token, after }, token.span);
    let mut search = Search::new(parse, lexer);

    if tables.terminal(token.terminal).literal.is_none() {
        for (keyword, edits) in near_keywords(tables, text.part(span)) {
            if let Some(candidate) = respelling(&mut search, next, keyword, edits) {
                search.offer(candidate);
            }
        }
    }

    // If the token is invalid, the terminal that it was probably meant to be.
    let mut meant = unfinished.and_then(|unfinished| unfinished.terminal);
    match fault {
        Some(Fault::Unfinished | Fault::Refused { .. }) if span.end == text.bytes().len() => {
            return (to_the_end(&mut search, next, meant, budget), search.machine.steps());
        }
        Some(Fault::Broken(stuck)) => {
            if let Some(lexeme) = Automaton(tables.lexer()).nearest_lexeme(stuck.state) {
                meant = lexeme.terminal.map(usize::from);
            }
            strings::offer_cut(&mut search, next, span.end, 0, meant);
            strings::offer_cuts(&mut search, next, span.end, meant);
        }
        _ => {}
    }
    strings::offer_next_quote(&mut search, next);
    search.offer(search.root.clone());
    (search.best(RESUMED, budget), search.machine.steps())
}

/// For a token that is never finished. Deleting it would always do, but takes the rest of the text with it.
pub(super) fn to_the_end(search: &mut Search<'_>, next: Next, meant: Option<usize>, budget: usize) -> Option<Plan> {
    let end = search.bytes().len();
    strings::offer_cuts(search, next, end, meant);
    if let Some(plan) = search.best(WELL_RESUMED, budget / 2) {
        return Some(plan);
    }
    strings::offer_cut(search, next, end, 0, meant);
    search.best(RESUMED, search.machine.steps() + budget / 2)
}

/// Puts a keyword in the place of the word that is next.
pub(super) fn respelling(search: &mut Search<'_>, next: Next, keyword: usize, edits: usize) -> Option<Candidate> {
    let Search { root, machine, .. } = search;
    let weight = MISSPELLING + edits;
    // The word is deleted as it was read, before the keyword can change the mode.
    if next.token.terminal == INVALID || !machine.tables().terminal(keyword).change.is_none() {
        return root.deleting(next, 0).inserting(machine, keyword, weight);
    }
    let inserted = root.inserting(machine, keyword, weight)?;
    let again = inserted.fork.peek(machine);
    (again.token.span == next.token.span).then(|| inserted.deleting(again, 0))
}
