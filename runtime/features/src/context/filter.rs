//! Which tokens exist at one place.

use gramlet_core::text::first_char;
use gramlet_tables::{Context, FIRST_OWN};

/// Whether the parser has a use for a terminal.
type Takes<'a> = &'a dyn Fn(usize) -> bool;

pub struct Filter<'a> {
    context: &'a Context,
    takes: Takes<'a>,
    /// Whether nothing has been skipped since the last token.
    touches: bool,
    /// Whether the parser can take only `~` tokens, so that nothing else is considered.
    must_touch: bool,
    /// The parser's last few answers, each at its terminal's number modulo the length. A scan asks at every character.
    answers: [Option<(u16, bool)>; 8],
}

impl<'a> Filter<'a> {
    pub fn new(context: &'a Context, takes: Takes<'a>, touches: bool) -> Self {
        let mut others = (FIRST_OWN..context.standings.len()).filter(|&it| !context.standing(it).touches);
        let must_touch = touches && context.touching.iter().any(takes) && !others.any(takes);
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
        let standing = self.context.standing(terminal);
        if self.must_touch || standing.is_whole_word && cuts_word(rest) {
            return false;
        }
        !standing.is_contextual || self.takes(terminal)
    }

    fn takes(&mut self, terminal: usize) -> bool {
        let slot = &mut self.answers[terminal % self.answers.len()];
        if let Some((asked, answer)) = *slot
            && usize::from(asked) == terminal
        {
            return answer;
        }
        let answer = (self.takes)(terminal);
        *slot = Some((terminal as u16, answer));
        answer
    }
}

/// Whether the text after a word goes on with it, as `ing` does after the `match` of `matching`.
#[inline(always)]
pub(super) fn cuts_word(rest: &[u8]) -> bool {
    match rest.first() {
        Some(0x80..) => first_char(rest).is_some_and(char::is_alphanumeric),
        Some(&byte) => byte.is_ascii_alphanumeric() || byte == b'_',
        None => false,
    }
}
