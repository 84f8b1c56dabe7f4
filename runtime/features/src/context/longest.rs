//! The longest match among the tokens that exist at a place.

use gramlet_core::lexer::{Automaton, Fault, Judge, Match, Point, Position, Scanner};
use gramlet_core::question::Ask;
use gramlet_core::text::{Span, continues_word, is_quote, units};
use gramlet_tables::{Candidate, END, Shape, Tables};

use super::filter::{Filter, cuts_word};
use crate::{keywords, memo};

/// The longest match that is not left out. Failing that, one that is, for the error to show.
pub(super) fn longest_match(
    scanner: &mut Scanner<'_>,
    start: Point,
    position: &mut Position,
    touches: bool,
    parser: &dyn Ask,
) -> Result<Match, Option<Fault>> {
    let (tables, bytes, mode) = (scanner.tables, scanner.text.bytes(), position.nesting.mode.into());
    let place = Place { tables, bytes, start, mode };
    // A token that only `nonassoc` forbids still exists, or `1 < 2 < 3` would be cut into other tokens.
    let admits = |terminal| parser.admits(terminal);
    let mut judge = Admitted { place, filter: Filter::new(tables.context(), &admits, touches) };
    let scan = memo::longest(scanner, start, &mut judge);
    let found = scan.best.and_then(|best| judge.winner(best)).or_else(|| misplaced(scanner, place));
    scanner.advance(position, touches, scan, found)
}

/// Where a lexeme begins.
#[derive(Clone, Copy)]
struct Place<'a> {
    tables: &'static Tables,
    bytes: &'a [u8],
    start: Point,
    mode: usize,
}

impl Place<'_> {
    fn automaton(self) -> Automaton {
        Automaton(self.tables.lexer())
    }

    /// All that matches up to a point: the longest first, and then in the order in which they win ties.
    fn matches(self, point: Point) -> impl Iterator<Item = Match> {
        let lexer = self.tables.lexer();
        let to_match = move |Candidate { lexeme, back }| Match {
            lexeme,
            terminal: lexer.lexemes[lexeme].terminal.map(usize::from),
            end: self.automaton().before(self.bytes, point.at, back),
            is_misplaced: false,
        };
        // A keyword that stays out of the automaton comes before the name that it hides in.
        let host = lexer.candidates(point.state).next().filter(|it| lexer.lexemes[it.lexeme].host).map(to_match);
        let keyword = host.and_then(|host| {
            let keyword =
                keywords::find(lexer, self.bytes, Span { start: self.start.at, end: host.end }, self.mode, END);
            (keyword != END).then_some(Match { terminal: Some(keyword), ..host })
        });
        keyword.into_iter().chain(lexer.candidates(point.state).map(to_match))
    }
}

/// Accepts the matches that the filter does.
struct Admitted<'a> {
    place: Place<'a>,
    filter: Filter<'a>,
}

impl Admitted<'_> {
    fn winner(&mut self, point: Point) -> Option<Match> {
        // A skip that comes first still loses to a `~` token of the same length.
        let mut skip: Option<Match> = None;
        for found in self.place.matches(point) {
            if skip.is_some_and(|skip| skip.end > found.end) {
                break;
            }
            let Some(terminal) = found.terminal else {
                if skip.is_none() && self.filter.allows_skips() {
                    skip = Some(found);
                }
                continue;
            };
            if let Some(twin) = self.filter.twin(terminal) {
                return Some(Match { terminal: Some(twin), ..found });
            } else if skip.is_none() && self.filter.admits(terminal, &self.place.bytes[found.end..]) {
                return Some(found);
            }
        }
        skip
    }
}

impl Judge for Admitted<'_> {
    fn accepts(&mut self, point: Point) -> bool {
        self.winner(point).is_some()
    }
}

/// What a reader would see at a place where only tokens that are left out match.
///
/// A token that can hold spaces may be a catch-all, such as the rest of a line. To call all of that "found" would be no
/// help. So it counts only between quotes, or if nothing else matches, for just one word or character.
fn misplaced(scanner: &mut Scanner<'_>, place: Place<'_>) -> Option<Match> {
    for allows_catch_all in [false, true] {
        let mut judge = Seen { place, allows_catch_all };
        let best = memo::longest(scanner, place.start, &mut judge).best;
        if let Some(mut found) = best.and_then(|best| judge.winner(best)) {
            if allows_catch_all {
                found.end = place.start.at + first_word(&place.bytes[place.start.at..found.end]);
            }
            return Some(Match { is_misplaced: true, ..found });
        }
    }
    None
}

/// The length of the word or the character that a text begins with.
fn first_word(text: &[u8]) -> usize {
    let word: usize = units(text).take_while(|&unit| continues_word(unit)).map(|unit| unit.len_utf8()).sum();
    word.max(units(text).next().map_or(0, |unit| unit.len_utf8()))
}

/// Accepts the matches that a reader would see, whatever the parser wants.
struct Seen<'a> {
    place: Place<'a>,
    allows_catch_all: bool,
}

impl Seen<'_> {
    fn winner(&self, point: Point) -> Option<Match> {
        self.place.matches(point).find(|found| found.terminal.is_none_or(|terminal| self.sees(terminal, found.end)))
    }

    fn sees(&self, terminal: usize, end: usize) -> bool {
        let Place { tables, bytes, start, .. } = self.place;
        // The opening quote may follow a letter or two, as in `rb"x"`.
        let is_quoted = is_quote(bytes[end - 1]) && bytes[start.at..end - 1].iter().take(3).any(|&it| is_quote(it));
        let is_catch_all = tables.terminal(terminal).shape == Shape::Prose && !is_quoted;
        let is_cut = tables.context().standing(terminal).is_whole_word && cuts_word(&bytes[end..]);
        (self.allows_catch_all || !is_catch_all) && !is_cut
    }
}

impl Judge for Seen<'_> {
    fn accepts(&mut self, point: Point) -> bool {
        self.winner(point).is_some()
    }
}
