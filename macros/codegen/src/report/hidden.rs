//! Reports the tokens that contextual ones hide.
//!
//! That is no mistake in itself, since the hider is left out wherever the parser cannot take it. It matters only at the
//! places where the parser can take both.

use std::cell::OnceCell;

use gramlet_analysis::bits::Bits;
use gramlet_analysis::grammar::Terminal;
use gramlet_analysis::lexer::{Lexeme, Lexer};
use gramlet_analysis::places::{Place, Places};
use gramlet_analysis::vectors::CollectVec;
use gramlet_analysis::{Table, conflict};

use super::readings::Texts;
use super::words;
use crate::check::{Checked, Token};
use crate::diagnostic::{Diagnostic, Diagnostics, Warning};
use crate::lower::Lowered;
use crate::syntax::Options;
use crate::vocabulary::Vocabulary;

/// A token that wins no text outright. For each of its texts, these are the lexemes that come before it.
struct Loser<'a> {
    token: Terminal,
    hiders: Vec<&'a [Lexeme]>,
}

/// A listed literal, and another token that matches its text.
struct Shadow {
    literal: Terminal,
    other: Terminal,
}

struct Inquiry<'a> {
    checked: &'a Checked<'a>,
    vocabulary: &'a Vocabulary<'a>,
    texts: &'a Texts<'a>,
    places: Places,
    keywords: OnceCell<Vec<bool>>,
}

/// Also gives the literals for which `greedy` has said that they are meant to win.
pub fn hidden(
    lowered: &Lowered<'_>,
    vocabulary: &Vocabulary<'_>,
    lexer: &Lexer,
    table: &Table,
    texts: &Texts<'_>,
    found: &mut Diagnostics,
) -> Vec<Terminal> {
    let checked = lowered.checked;
    if !checked.has_context() {
        return Vec::new();
    }
    let ties = lexer.dfa.ties();
    let losers = losers(checked, vocabulary, &ties);
    let shadows = shadows(checked, vocabulary, lexer);
    let matter = matter(checked, vocabulary, &losers, &shadows);
    if matter.is_empty() {
        return Vec::new();
    }
    let places = Places::new(&lowered.grammar, table, &matter);
    let inquiry = Inquiry { checked, vocabulary, texts, places, keywords: OnceCell::new() };
    for loser in &losers {
        inquiry.report_loser(loser, found);
    }

    let mut preferred = Vec::new();
    for alike in shadows.chunk_by(|one, other| one.literal == other.literal) {
        let Some((shadow, place)) = alike.iter().find_map(|it| Some((it, inquiry.shared_place(it)?))) else { continue };
        if checked.tokens[shadow.literal].greedy.is_some() {
            preferred.push(shadow.literal);
        } else if losers.iter().all(|loser| loser.token != shadow.other) {
            found.warnings.extend(inquiry.shadow_warning(shadow, place));
        }
    }
    preferred
}

fn losers<'a>(checked: &Checked<'_>, vocabulary: &Vocabulary<'_>, ties: &'a [Vec<Lexeme>]) -> Vec<Loser<'a>> {
    let mut hiders = vec![Vec::new(); checked.tokens.len()];
    for tie in ties {
        for (rank, &lexeme) in tie.iter().enumerate() {
            vocabulary.sources[lexeme].terminal.inspect(|&token| hiders[token].push(&tie[..rank]));
        }
    }
    let all = (0..checked.tokens.len())
        .map(Terminal)
        .map(|token| Loser { token, hiders: hiders[checked.base(token)].clone() });
    all.filter(|loser| !loser.hiders.is_empty() && loser.hiders.iter().all(|before| !before.is_empty())).collect_vec()
}

fn shadows(checked: &Checked<'_>, vocabulary: &Vocabulary<'_>, lexer: &Lexer) -> Vec<Shadow> {
    let mut shadows = Vec::new();
    for (source, info) in vocabulary.sources.iter().zip(&vocabulary.lexicon.lexemes) {
        let Some(literal) = source.terminal.filter(|&it| checked.tokens[it].listed.is_some()) else { continue };
        let Some(text) = &checked.tokens[literal].literal else { continue };
        let others = lexer.dfa.matches_of(info.mode, text).into_iter().filter_map(|it| vocabulary.sources[it].terminal);
        shadows
            .extend(others.filter(|&it| checked.tokens[it].literal.is_none()).map(|other| Shadow { literal, other }));
    }
    shadows
}

/// The terminals by which places must be told apart.
fn matter(checked: &Checked<'_>, vocabulary: &Vocabulary<'_>, losers: &[Loser<'_>], shadows: &[Shadow]) -> Bits {
    let mut tokens = shadows.iter().flat_map(|it| [it.literal, it.other]).collect_vec();
    for loser in losers {
        let hiders = loser.hiders.iter().copied().flatten().filter_map(|&it| vocabulary.sources[it].terminal);
        tokens.extend(hiders.chain([loser.token]));
        // For a `~` token it matters whether the parser can take anything else at all.
        tokens.extend(checked.tokens[loser.token].base.iter().flat_map(|_| (0..checked.tokens.len()).map(Terminal)));
    }
    let mut matter = Bits::new(checked.tokens.len());
    tokens
        .iter()
        .flat_map(|&it| checked.tokens[it].twin.into_iter().chain([it]))
        .for_each(|it| _ = matter.insert(it.0));
    matter
}

impl Inquiry<'_> {
    fn report_loser(&self, loser: &Loser<'_>, found: &mut Diagnostics) {
        let places = self.places.all.iter().filter(|place| place.expected.contains(loser.token.0));
        let verdicts = places.map(|place| (place, self.winner(loser, place))).collect_vec();
        let Some(&(place, Some(winner))) = verdicts.iter().find(|(_, winner)| winner.is_some()) else { return };
        let token = &self.checked.tokens[loser.token];
        let name = words::token(self.texts.grammar, loser.token);
        let winner_name = words::lexeme(self.texts.grammar, self.vocabulary, winner);
        let example = format!("{} goes to {winner_name}", self.example(place, loser.token));
        let hider = self.vocabulary.sources[winner].terminal.map(|it| (&self.checked.tokens[it], it));
        let help = match hider {
            Some((hider, it)) if !hider.is_contextual && !place.expected.contains(it.0) => {
                format!("add `contextual {};`, which leaves it out where it cannot stand", hider.name)
            }
            Some((Token { literal: Some(_), .. }, _)) => {
                format!("where the rules have both, use only one of {name} and {winner_name}")
            }
            _ => format!("declare {name} before {winner_name}, or let the two match different texts"),
        };
        if self.places.is_complete && verdicts.iter().all(|(_, winner)| winner.is_some()) {
            let message =
                format!("{name} can never win: wherever the parser can take it, its texts go to another token");
            let error = Diagnostic::new(token.span, message).note(example).help(help);
            found.add(
                error.also(
                    self.vocabulary.sources[winner].span,
                    format!("{winner_name}, which takes that text, is here"),
                ),
            );
        } else if !self.is_allowed(token.declaration.map(|it| &it.options)) {
            let message = format!("at one place where the parser can take {name}, it always loses: {example}\n{help}");
            found.warnings.push(Warning { span: token.span, message });
        }
    }

    /// A lexeme that hides a token at a place, if none of the token's texts is left to it there.
    fn winner(&self, loser: &Loser<'_>, place: &Place) -> Option<Lexeme> {
        let tokens = &self.checked.tokens;
        let touches = tokens[loser.token].base.is_some();
        let is_expected = |token: Terminal| place.expected.contains(token.0);
        let must_touch =
            place.expected.members().iter().all(|&it| it < Terminal::RESERVED || tokens[it].base.is_some());
        let hides = |lexeme: &&Lexeme| match self.vocabulary.sources[**lexeme].terminal {
            None => !touches,
            Some(hider) if touches && tokens[hider].twin.is_some_and(is_expected) => true,
            Some(hider) => !must_touch && (!tokens[hider].is_contextual || is_expected(hider)),
        };
        let winners: Option<Vec<Lexeme>> =
            loser.hiders.iter().map(|before| before.iter().find(hides).copied()).collect();
        winners?.first().copied()
    }

    fn shared_place(&self, shadow: &Shadow) -> Option<&Place> {
        self.places
            .all
            .iter()
            .find(|place| [shadow.literal, shadow.other].iter().all(|it| place.expected.contains(it.0)))
    }

    fn shadow_warning(&self, shadow: &Shadow, place: &Place) -> Option<Warning> {
        let (options, span) = self.checked.tokens[shadow.literal].listed.filter(|it| !self.is_allowed(Some(it.0)))?;
        let [literal, other] = [shadow.literal, shadow.other].map(|it| &self.checked.tokens[it].name);
        let unlist = if options.contextual.is_some() {
            "list the other tokens in place of `#[contextual]`"
        } else {
            "take it off this line"
        };
        let message = format!(
            "the parser can take both `{literal}` and `{other}` at one place, and the literal wins: {} is never `{other}`\n\
             if that is meant, add `greedy {literal};`\n\
             to have both, {unlist}, and use `#[lookahead] rule name {{ {other}, {literal} }}` for `{other}`",
            self.example(place, shadow.literal)
        );
        Some(Warning { span, message })
    }

    fn is_allowed(&self, options: Option<&Options>) -> bool {
        options.into_iter().chain([&self.checked.written.header.options]).any(|it| it.allows_unused)
    }

    /// A token's text at a place, as the subject of a sentence.
    fn example(&self, place: &Place, token: Terminal) -> String {
        let keywords = self.keywords.get_or_init(|| words::keywords(self.checked));
        let text = format!("{:?}", self.texts.samples[token.0]);
        match conflict::shortest_text(self.texts.grammar, keywords, &self.places.prefix(place)) {
            Some(before) if before.is_empty() => format!("at the start of a text, {text}"),
            Some(before) => format!("after {}, {text}", self.texts.quoted(&before)),
            None => text,
        }
    }
}
