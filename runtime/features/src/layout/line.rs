//! How far a line has got, and where its indentation is.

use gramlet_core::lexer::{Position, byte, spaces};
use gramlet_core::text::{Span, is_line_break};

/// It starts an indentation afresh.
pub(super) const FORM_FEED: u8 = 0x0C;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stage {
    /// Before its indentation.
    Fresh,
    /// The same, but the indentation has been dealt with, and gives no further token.
    Measured,
    /// The same, but it is known to close another block. Its level is the top frame.
    Closing,
    /// Its first token has been read.
    Inside,
}

/// What [`Position::flags`] holds: a stage, and below it whether the parser has taken a token since the last `NEWLINE`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Line(u8);

impl Line {
    /// Those stages, with no token taken.
    pub const FRESH: Self = Self((Stage::Fresh as u8) << 1);
    pub const CLOSING: Self = Self((Stage::Closing as u8) << 1);

    #[inline(always)]
    pub fn of(position: Position) -> Self {
        Self(position.flags)
    }

    #[inline(always)]
    pub fn stage(self) -> Stage {
        match self.0 >> 1 {
            0 => Stage::Fresh,
            1 => Stage::Measured,
            2 => Stage::Closing,
            _ => Stage::Inside,
        }
    }

    #[inline(always)]
    pub fn has_token(self) -> bool {
        self.0 & 1 != 0
    }

    #[inline(always)]
    pub fn set_stage(position: &mut Position, stage: Stage) {
        position.flags = (stage as u8) << 1 | position.flags & 1;
    }

    #[inline(always)]
    pub fn set_has_token(position: &mut Position, has_token: bool) {
        position.flags = position.flags & !1 | u8::from(has_token);
    }
}

/// Whether the parser has taken a token since the last `NEWLINE`.
#[inline]
pub fn has_token(position: Position) -> bool {
    Line::of(position).has_token()
}

/// Passes over the spaces, tabs and form feeds at the start of a line.
#[inline]
pub fn after_indentation(bytes: &[u8], at: usize) -> usize {
    let mut at = spaces(bytes, at);
    while let Some(b' ' | b'\t' | FORM_FEED) = byte(bytes, at) {
        at += 1;
    }
    at
}

/// The indentation of the line that begins at an offset. `bytes` ends where its first token begins.
///
/// A skip may hold line breaks. If it stands at the margin, the indentation is that of a later line.
pub(super) fn indentation(bytes: &[u8], mut at: usize) -> Span {
    loop {
        let end = after_indentation(bytes, at);
        let has_only_spaces = spaces(bytes, at) == end;
        let feed = if has_only_spaces { None } else { bytes[at..end].iter().rposition(|&it| it == FORM_FEED) };
        let level = Span { start: feed.map_or(at, |feed| at + feed + 1), end };
        match bytes[end..].iter().position(|&it| is_line_break(it)) {
            Some(skipped) if level.is_empty() => at = end + skipped + 1,
            _ => return level,
        }
    }
}
