//! The facts about a token that a parse cannot take.

use gramlet_tables::{END, INVALID};

use super::state::Parse;
use crate::lexer::{Fault, Lexer, Position, Token, Unfinished};

pub(crate) struct Rejection {
    pub token: Token,
    pub fault: Option<Fault>,
    /// This token, or an earlier one, if more text could make it something that the parser takes.
    pub unfinished: Option<Unfinished>,
    /// Whether it is the end of the text, or a token of layout that the end has made.
    pub is_end: bool,
    /// Whether the text ends here, and more of it could help.
    pub could_go_on: bool,
    /// Whether only skipped text is in the way.
    pub lacks_touch: bool,
    /// The terminal after the token.
    pub next: usize,
}

impl Parse<'_> {
    /// Reads the token at which the parse has halted, once more.
    pub fn rejection(&self, lexer: &mut dyn Lexer) -> Rejection {
        let takes = &mut |terminal| self.can_take(terminal);
        let mut position = self.position;
        let token = lexer.read(&mut position, &mut |terminal| self.admits(terminal), None);
        let fault = lexer.fault().filter(|_| token.terminal == INVALID).cloned();
        let unfinished = self.doubts.unfinished.or_else(|| lexer.unfinished(takes));
        let is_layout = self.tables.is_layout(token.terminal);
        let is_end = token.terminal == END || is_layout && token.span.start == self.text.bytes().len();
        let could_go_on =
            (is_end || matches!(fault, Some(Fault::Unclosed(_)))) && (is_layout || lexer.could_go_on(takes));
        let lacks_touch = !is_layout && self.lacks_touch(lexer, token, position, fault.as_ref());
        lexer.enter(&mut position, token);
        let next = lexer.read(&mut position, &mut |_| true, None).terminal;
        Rejection { token, fault, unfinished, is_end, could_go_on, lacks_touch, next }
    }

    /// Whether the parser would take the token that has been read up to a position, were nothing skipped before it.
    fn lacks_touch(&self, lexer: &mut dyn Lexer, token: Token, after: Position, fault: Option<&Fault>) -> bool {
        let Some(context) = self.tables.context.as_ref().filter(|context| context.has_twins()) else { return false };
        let mut position = match fault {
            Some(Fault::NeedlessSkip) => after,
            None if self.tables.lexer.is_some() => Position { at: token.span.start, ..after },
            _ => return context.twin(token.terminal).is_some_and(|twin| self.can_take(twin)),
        };
        self.can_take(lexer.read(&mut position, &mut |terminal| self.admits(terminal), None).terminal)
    }
}
