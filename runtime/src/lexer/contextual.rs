//! The longest match among the tokens that exist at a place.

use gramlet_tables::{Context, Lexer, Shape, Tables};

use super::automaton::{Automaton, Point};
use super::filter::{Filter, cuts_word};
use super::longest::{Judge, Match, Matcher};
use super::source::Takes;
use crate::text::{Span, continues_word, is_quote, units};

/// Where a lexeme begins.
#[derive(Clone, Copy)]
pub struct Site<'a> {
    pub(super) tables: &'static Tables,
    pub(super) lexer: &'static Lexer,
    pub(super) bytes: &'a [u8],
    pub(super) start: Point,
    pub(super) mode: usize,
    /// Whether nothing has been skipped since the last token.
    pub(super) touches: bool,
}

/// What a scan has found, and the last point at which the automaton was alive.
pub struct Choice(pub(super) Option<Match>, pub(super) Point);

/// [`choose`], as a pointer, so that other grammars do not link it.
pub type Choose = fn(&mut Matcher, Site<'_>, Takes<'_>) -> Choice;

/// The longest match that is not left out. Failing that, one that is, for the error to show.
pub(super) fn choose(matcher: &mut Matcher, site: Site<'_>, takes: Takes<'_>) -> Choice {
    let context = site.tables.context.as_ref().expect("only a grammar with a context chooses by it");
    let mut admitted = Admitted { site, filter: Filter::new(context, takes, site.touches) };
    let scan = matcher.longest(Automaton(site.lexer), site.bytes, site.start, &mut admitted);
    Choice(scan.best.and_then(|best| admitted.winner(best)).or_else(|| left_out(matcher, site, context)), scan.last)
}

impl Site<'_> {
    /// All that matches up to a point, the longest first, and then in the order in which they win ties. A keyword comes before its host.
    fn matches(self, point: Point) -> impl Iterator<Item = Match> {
        let of = move |(lexeme, back): (usize, usize)| Match {
            lexeme,
            terminal: self.lexer.lexemes[lexeme].terminal.map(usize::from),
            end: Automaton(self.lexer).before(self.bytes, point.at, back),
            is_left_out: false,
        };
        let host = self.lexer.matched(point.state).filter(|&lexeme| self.lexer.lexemes[lexeme].host);
        let keyword = host.and_then(|host| {
            let host = of((host, self.lexer.back(point.state)));
            let keyword = self.lexer.keywords.find(self.bytes, self.start.at..host.end, self.mode, 0);
            (keyword != 0).then_some(Match { terminal: Some(keyword), ..host })
        });
        keyword.into_iter().chain(self.lexer.candidates_with_backs(point.state).map(of))
    }
}

struct Admitted<'a, 'f> {
    site: Site<'a>,
    filter: Filter<'f>,
}

impl Admitted<'_, '_> {
    fn winner(&mut self, point: Point) -> Option<Match> {
        // A skip that comes first still loses to a `~` token.
        let mut skip: Option<Match> = None;
        for found in self.site.matches(point) {
            if skip.is_some_and(|skip| skip.end > found.end) {
                break;
            }
            let Some(terminal) = found.terminal else {
                skip = skip.or(Some(found).filter(|_| self.filter.allows_skips()));
                continue;
            };
            if let Some(twin) = self.filter.twin(terminal) {
                return Some(Match { terminal: Some(twin), ..found });
            } else if skip.is_none() && self.filter.admits(terminal, &self.site.bytes[found.end..]) {
                return Some(found);
            }
        }
        skip
    }
}

impl Judge for Admitted<'_, '_> {
    fn accepts(&mut self, point: Point) -> bool {
        self.winner(point).is_some()
    }
}

/// What a reader would see at a place where only tokens that are left out match. A token that can hold spaces may be a
/// catch-all. So it counts only between quotes, or else for just one word or character.
fn left_out(matcher: &mut Matcher, site: Site<'_>, context: &'static Context) -> Option<Match> {
    let found = [false, true].into_iter().find_map(|allows_catch_all| {
        let mut seen = Seen { site, context, allows_catch_all };
        let best = matcher.longest(Automaton(site.lexer), site.bytes, site.start, &mut seen).best?;
        let found = seen.winner(best)?;
        let span = Span { start: site.start.at, end: found.end };
        Some(Match {
            end: if allows_catch_all { span.start + word(&site.bytes[span.range()]) } else { span.end },
            ..found
        })
    });
    found.map(|found| Match { is_left_out: true, ..found })
}

/// The length of the word or the character that a text begins with.
fn word(text: &[u8]) -> usize {
    let word: usize = units(text).take_while(|&unit| continues_word(unit)).map(|unit| unit.len()).sum();
    word.max(units(text).next().map_or(0, |unit| unit.len()))
}

struct Seen<'a> {
    site: Site<'a>,
    context: &'static Context,
    allows_catch_all: bool,
}

impl Seen<'_> {
    fn winner(&self, point: Point) -> Option<Match> {
        let Site { tables, bytes, start, .. } = self.site;
        let is_seen = |terminal: usize, end: usize| {
            let is_quoted = is_quote(bytes[end - 1]) && bytes[start.at..end - 1].iter().take(3).any(|&it| is_quote(it));
            let is_catch_all = tables.terminals[terminal].shape == Shape::Prose && !is_quoted;
            (self.allows_catch_all || !is_catch_all) && !cuts_word(self.context, terminal, &bytes[end..])
        };
        self.site.matches(point).find(|found| found.terminal.is_none_or(|terminal| is_seen(terminal, found.end)))
    }
}

impl Judge for Seen<'_> {
    fn accepts(&mut self, point: Point) -> bool {
        self.winner(point).is_some()
    }
}
