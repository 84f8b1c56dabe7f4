//! Which tokens exist at a place, in a grammar whose tokens depend on the parser.
//!
//! A contextual token is left out unless the parser can take it, and `~X` stands for `X` where nothing has been skipped.
//! The parser's answers are exact, so the tokens of a text are the same under every algorithm.

use gramlet_tables::{Context, FIRST_OWN, Standing, Tables};

use super::source::{Takes, Token};
use crate::text::first_char;

pub(super) struct Filter<'a> {
    context: &'static Context,
    takes: Takes<'a>,
    /// Whether nothing has been skipped since the last token.
    touches: bool,
    /// Whether the parser can take only `~` tokens, so that nothing else is considered.
    must_touch: bool,
    /// The parser's last few answers, each at its terminal's number modulo the length. A scan asks at every character.
    answers: [Option<(u16, bool)>; 8],
}

impl<'a> Filter<'a> {
    pub fn new(context: &'static Context, takes: Takes<'a>, touches: bool) -> Self {
        let mut others = (FIRST_OWN..context.standings.len()).filter(|&it| !context.standing(it).touches);
        let must_touch = touches && context.touching.iter().any(&mut *takes) && !others.any(&mut *takes);
        Self { context, takes, touches, must_touch, answers: [None; 8] }
    }

    pub fn allows_skips(&self) -> bool {
        !self.must_touch
    }

    /// `~X`, if a match of `X` is that here.
    pub fn twin(&mut self, terminal: usize) -> Option<usize> {
        self.context.twin(terminal).filter(|&twin| self.touches && self.takes(twin))
    }

    /// Whether a match of a terminal counts here as that terminal. `rest` is the text after it.
    pub fn admits(&mut self, terminal: usize, rest: &[u8]) -> bool {
        !self.must_touch
            && !cuts_word(self.context, terminal, rest)
            && (!self.context.standing(terminal).is_contextual || self.takes(terminal))
    }

    /// What the parser would take a match of a terminal for, if anything.
    pub fn taken(&mut self, terminal: usize) -> Option<usize> {
        self.twin(terminal).or_else(|| self.takes(terminal).then_some(terminal))
    }

    fn takes(&mut self, terminal: usize) -> bool {
        let slot = &mut self.answers[terminal % self.answers.len()];
        match *slot {
            Some((asked, answer)) if usize::from(asked) == terminal => answer,
            _ => slot.insert((terminal as u16, (self.takes)(terminal))).1,
        }
    }
}

/// Whether a terminal is a contextual word, and the text after it goes on with the word.
#[inline(always)]
pub(super) fn cuts_word(context: &Context, terminal: usize, rest: &[u8]) -> bool {
    context.standing(terminal).is_whole_word
        && match rest.first() {
            Some(0x80..) => first_char(rest).is_some_and(char::is_alphanumeric),
            Some(&byte) => byte.is_ascii_alphanumeric() || byte == b'_',
            None => false,
        }
}

/// The quick scan knows nothing of the parser. This gives the token that it has found after the offset `from`, as it
/// stands at its place, or `None` if leaving tokens out might give another.
#[inline(always)]
pub(super) fn vet(
    tables: &Tables,
    bytes: &[u8],
    from: usize,
    token: Token,
    mut takes: impl FnMut(usize) -> bool,
) -> Option<Token> {
    let Some(context) = &tables.context else { return Some(token) };
    if context.has_twins() {
        if token.span.start != from {
            context.rivals_of_skips.iter().all(|rival| !takes(rival)).then_some(())?;
        } else if let Some(twin) = context.twin(token.terminal).filter(|&twin| takes(twin)) {
            return Some(Token { terminal: twin, ..token });
        }
    }
    let Standing { is_contested, is_whole_word, .. } = context.standing(token.terminal);
    let is_left_out = is_contested && !takes(token.terminal)
        || is_whole_word && cuts_word(context, token.terminal, &bytes[token.span.end..]);
    (!is_left_out).then_some(token)
}
