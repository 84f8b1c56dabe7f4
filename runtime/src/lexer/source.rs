//! What the driver asks of a lexer.

use alloc::string::String;
use alloc::vec::Vec;

use gramlet_tables::Tables;

use super::nesting::Nesting;
use crate::text::Span;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub terminal: usize,
    pub span: Span,
}

/// All that a lexer needs in order to go on. It is a few words, so forking a parse copies it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Position {
    /// An offset into the text, or the number of an outside lexer's tokens that have been read.
    pub at: usize,
    pub nesting: Nesting,
    pub line: Line,
}

/// How far a line has got, under `#[indentation]`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Line {
    pub(super) stage: Stage,
    /// Whether the parser has taken a token since the last `NEWLINE`.
    pub has_token: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Stage {
    /// Before its indentation.
    #[default]
    Fresh,
    /// The same, but the indentation has been dealt with, and gives no token.
    Excused,
    /// The same, and it is known to close another block. Its level is the top frame.
    Closing,
    /// Its first token has been read.
    Inside,
}

/// Whether the parser could take a terminal next. When a token is read, one that only `nonassoc` forbids counts too.
pub(crate) type Takes<'a> = &'a mut dyn FnMut(usize) -> bool;

/// Why a stretch of text is no token, where there is more to say than that nothing matches.
#[derive(Clone, Debug)]
pub(crate) enum Fault {
    /// The text ends before anything has matched.
    Unfinished,
    /// A token that can hold spaces, such as a string, cannot go on with what stands `at` this offset.
    Broken {
        lexeme: Option<usize>,
        at: usize,
    },
    /// An `#[extend]` function refused. `could_go_on` if more text would help.
    Refused {
        message: String,
        could_go_on: bool,
    },
    /// The text ends in the mode that this token entered.
    Unclosed(Span),
    /// It is a skip, at a place where only a `~` token can come.
    NeedlessSkip,
    NothingToLeave,
    TooDeep,
    /// The line that begins here is neither deeper than the open block nor as deep as any.
    Indentation {
        is_mixed: bool,
    },
    /// A prefix ends here, and the text that it begins may not.
    EndOfPrefix,
}

/// The last stretch of the text, where more text could make it a skip, or a token that the parser can take.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Unfinished {
    pub start: usize,
    /// What it could become. `None` for a skip.
    pub terminal: Option<usize>,
    pub label: Option<&'static str>,
}

/// Text between the tokens that the parser took.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Gap {
    pub kind: GapKind,
    pub span: Span,
}

impl Gap {
    /// Notes a skip, if anyone wants to know.
    #[inline(always)]
    pub(super) fn note(gaps: Option<&mut Vec<Self>>, lexeme: Option<usize>, span: Span) {
        if let Some(gaps) = gaps.filter(|_| !span.is_empty()) {
            gaps.push(Self { kind: GapKind::Skipped(lexeme.map(|it| it as u32)), span });
        }
    }

    /// Forgets those in the text that is about to be read again.
    #[inline(always)]
    pub fn forget_from(gaps: Option<&mut Vec<Self>>, at: usize) {
        let Some(gaps) = gaps else { return };
        while gaps.pop_if(|gap| gap.span.start >= at).is_some() {}
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum GapKind {
    /// With the number of the skip's lexeme, unless it is a byte-order mark or the layout of a line.
    Skipped(Option<u32>),
    /// Recovery passed over it.
    Dropped,
}

/// The part of a lexer that errors and recovery use. They are compiled once, for every kind of lexer.
pub(crate) trait Lexer {
    fn start(&self) -> Position;

    /// Whether only a part of the text is to be parsed, so that it may end before any token.
    fn reads_part(&self) -> bool {
        false
    }

    /// Whether the text could end in the modes of a position.
    fn could_end(&self, _position: Position) -> bool {
        true
    }

    /// Whether a mode has been entered at a position, and not yet left.
    fn is_within(&self, _position: Position, _mode: u16) -> bool {
        false
    }

    /// Moves a position over any skips and one token. At the end it gives `END` for ever.
    ///
    /// The token's own `#[push]` and `#[pop]` wait for [`enter`](Self::enter), so a token that is deleted has none.
    fn read(&mut self, position: &mut Position, takes: Takes<'_>, gaps: Option<&mut Vec<Gap>>) -> Token;

    /// The same, for a caller that will not ask what is [`unfinished`](Self::unfinished).
    fn read_quickly(&mut self, position: &mut Position, takes: Takes<'_>) -> Token {
        self.read(position, takes, None)
    }

    /// What is wrong with the `INVALID` token that was read last.
    fn fault(&self) -> Option<&Fault> {
        None
    }

    /// The first lexeme of the last `read` whose scan was cut short by the end of the text, and could yet succeed.
    fn unfinished(&mut self, _takes: Takes<'_>) -> Option<Unfinished> {
        None
    }

    /// Whether any text in place of the end, which was read last, could be a token that the parser takes.
    fn could_go_on(&self, _takes: Takes<'_>) -> bool {
        true
    }

    /// Changes the modes, brackets and blocks for a token that the parser has taken, whether it was read or made up.
    fn enter(&mut self, _position: &mut Position, _token: Token) {}

    /// Closes the modes and brackets that were opened at this offset or later.
    fn close_from(&self, _position: &mut Position, _offset: usize) {}

    /// Says that no other position will be read from again, so that what forks have left behind can be freed.
    fn settle(&mut self, _position: Position) {}

    /// Whether [`Source::quick`] may be used here. It may not where that could take quadratic time.
    fn allows_quick(&self, _position: Position) -> bool {
        true
    }
}

/// The part of a lexer that is inlined into the loops which run actions. `tables` is then a constant.
pub(crate) trait Source {
    /// An outside lexer's token, or `()`.
    type Payload;

    fn lexer(&mut self) -> &mut dyn Lexer;

    /// As [`Lexer::read`], but only in the common cases. `bytes` is the text, or is empty to say "never".
    fn quick(
        &mut self,
        tables: &Tables,
        bytes: &[u8],
        position: &mut Position,
        takes: impl FnMut(usize) -> bool,
        gaps: Option<&mut Vec<Gap>>,
    ) -> Option<Token>;

    /// As [`Lexer::enter`] and then [`Lexer::settle`]. It does nothing, and says so, if the token is at fault.
    fn enter(&mut self, tables: &Tables, position: &mut Position, token: Token) -> bool;

    /// Hands over what came with the token that ends at a position. Those before it are given up.
    fn payload(&mut self, after: Position) -> Option<Self::Payload>;
}
