//! The frames of layout, and what an `INDENT` or a `DEDENT` does to them.
//!
//! The blocks lie at the bottom of the stack, each with its indentation for an opener. Lines do not count within a
//! bracket, so those lie on top.

use gramlet_core::lexer::{Frames, Kind, Nesting, Position};
use gramlet_core::text::Span;
use gramlet_tables::Layout;

use super::line::{FORM_FEED, Line, Stage};

pub(super) const BLOCK: Kind = Kind(1);
/// A block that recovery has made up. The next line that is deep enough shows its indentation.
pub(super) const UNMEASURED_BLOCK: Kind = Kind(2);
/// An indentation for which the parser has taken no token, or none yet. It opens no block, and so closes none.
pub(super) const STRAY_LEVEL: Kind = Kind(3);
pub(super) const BRACKET: Kind = Kind::DELIMITED;

#[inline(always)]
pub(super) fn counts_lines(nesting: Nesting) -> bool {
    nesting.kind < BRACKET
}

/// Whether a line with this indentation goes on with the open block.
#[inline(always)]
pub(super) fn is_level(bytes: &[u8], frames: &Frames, nesting: Nesting, level: Span) -> bool {
    nesting.kind <= BLOCK && bytes[frames.opener(nesting).range()] == bytes[level.range()]
}

/// How many blocks a line with this indentation seems to open. It is negative if the line closes some.
#[inline(never)]
pub(super) fn opened_by(frames: &Frames, nesting: Nesting, level: &[u8]) -> isize {
    let width = level.iter().rev().take_while(|&&byte| byte != FORM_FEED).count();
    if nesting.kind > BLOCK || width == frames.opener(nesting).len() {
        return 0;
    }
    let deeper = frames.all(nesting).take_while(|&it| frames.opener(it).len() > width);
    match deeper.filter(|it| it.kind == BLOCK).count() {
        0 => 1,
        closed => -(closed as isize),
    }
}

/// Forgets the indentation of the innermost block.
pub(super) fn unmeasure(frames: &mut Frames, nesting: Nesting) -> Nesting {
    if nesting.kind != BLOCK {
        return nesting;
    }
    let outer = frames.below(nesting);
    frames.push(outer, UNMEASURED_BLOCK, frames.opener(outer))
}

/// The parser has taken an `INDENT` or a `DEDENT`, whether that was read or made up.
#[inline(never)]
pub(super) fn enter(frames: &mut Frames, position: &mut Position, role: Layout) {
    let nesting = frames.outside(position.nesting, BRACKET);
    let block = frames.outside(nesting, STRAY_LEVEL);
    let outer = frames.below(block);
    let stage = Line::of(*position).stage();
    let was_measured = matches!(stage, Stage::Measured | Stage::Closing);
    // A line that has been measured has left its level on top, as a stray one.
    let level = (was_measured && nesting != block).then(|| frames.opener(nesting));

    let (nesting, stage) = match (role, level) {
        // The usual case: the line's level becomes a block.
        (Layout::Indent, Some(level)) => (frames.push(frames.below(nesting), BLOCK, level), Stage::Fresh),
        // The `INDENT` is made up, and no line has shown how deep its block is.
        (Layout::Indent, None) => {
            let stage = if stage == Stage::Inside { stage } else { Stage::Measured };
            (frames.push(block, UNMEASURED_BLOCK, frames.opener(block)), stage)
        }
        // The line closes the next block too. To read it again for each would not be linear.
        (_, Some(level)) if outer.kind == BLOCK && level.len() < frames.opener(outer).len() => {
            (frames.push(outer, STRAY_LEVEL, level), Stage::Closing)
        }
        // The usual `DEDENT`. The line is read again, and measured against the outer block.
        _ if was_measured => (outer, Stage::Fresh),
        // The `DEDENT` is made up. Later lines at the level of the block that it closes are stray, and no mistake.
        _ if block.kind != Kind::NOTHING => (frames.push(outer, STRAY_LEVEL, frames.opener(block)), stage),
        _ => (block, stage),
    };
    position.nesting = nesting;
    Line::set_stage(position, stage);
}
