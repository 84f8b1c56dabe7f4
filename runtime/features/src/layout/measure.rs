//! What the indentation of a line means.
//!
//! In a valid text there are three cases: it is the open block's, it is deeper and opens a block, or it is an outer
//! block's and closes this one. The others arise after a mistake, when the levels on the stack can no longer be trusted.
//! Only there is the parser asked what it wants.

use gramlet_core::lexer::{Frames, Kind, Nesting, Position, Scanner};
use gramlet_core::question::Ask;
use gramlet_core::text::Span;
use gramlet_tables::END;

use super::blocks::{BLOCK, STRAY_LEVEL, UNMEASURED_BLOCK, counts_lines, is_level, unmeasure};
use super::line::{Line, Stage, indentation};

/// What the parser gets for a token that has been read.
pub(super) enum Verdict {
    Same,
    /// Nothing yet.
    ReadAgain,
    /// An empty token of this terminal.
    Instead(usize),
    /// An empty `INVALID` token.
    Refused(Misfit),
}

/// What is wrong with an indentation.
#[derive(Clone, Copy)]
pub(super) enum Misfit {
    Mixed,
    NoSuchLevel,
    TooDeep,
}

/// For a token that begins at `start`, and has been read from `before` up to `position`. Unless the parser gets that
/// token, the position goes back to the start of the line.
pub(super) fn first_token(
    scanner: &mut Scanner<'_>,
    before: Position,
    position: &mut Position,
    start: usize,
    parser: &dyn Ask,
) -> Verdict {
    Line::set_stage(position, Stage::Inside);
    if Line::of(before) != Line::FRESH || !counts_lines(before.nesting) {
        return Verdict::Same;
    }
    let bytes = scanner.text.bytes();
    let level = indentation(&bytes[..start], before.at);
    if is_level(bytes, &scanner.frames, before.nesting, level) {
        return Verdict::Same;
    }
    *position = before;
    Line::set_stage(position, Stage::Measured);
    measure(scanner, &mut position.nesting, level, parser)
}

fn measure(scanner: &mut Scanner<'_>, nesting: &mut Nesting, level: Span, parser: &dyn Ask) -> Verdict {
    let (tables, bytes, frames) = (scanner.tables, scanner.text.bytes(), &mut scanner.frames);
    let (indent, dedent) = (tables.indentation().indent(), tables.indentation().dedent());
    let line = &bytes[level.range()];
    let deepens = |open: Span| line.len() > open.len() && line.starts_with(&bytes[open.range()]);

    // A stray level lasts for one line, unless the parser now needs a block, as it does after the `if` here:
    //
    //     a = 1
    //        if a:      a stray level: its `INDENT` has been deleted
    //           b = 2
    let mut was_astray = false;
    let mut needs_block = false;
    while nesting.kind == STRAY_LEVEL && !needs_block {
        let must_open = || !line.is_empty() && !parser.admits(dedent) && !parser.admits(END);
        needs_block = parser.admits(indent) && (deepens(frames.opener(*nesting)) || must_open());
        if !needs_block {
            *nesting = frames.below(*nesting);
            was_astray = true;
        }
    }

    let open = frames.opener(*nesting);
    let verdict = if needs_block {
        Verdict::Instead(indent)
    } else if deepens(open) {
        if nesting.kind == UNMEASURED_BLOCK && !parser.admits(indent) {
            // This line is in the block that was made up, and so shows its indentation.
            *nesting = frames.push(frames.below(*nesting), BLOCK, level);
            return Verdict::ReadAgain;
        } else if nesting.depth as usize >= tables.max_depth {
            Verdict::Refused(Misfit::TooDeep)
        } else if was_astray && !parser.admits(indent) {
            Verdict::ReadAgain
        } else {
            // A valid line that opens a block.
            Verdict::Instead(indent)
        }
    } else if matches!(nesting.kind, Kind::NOTHING | BLOCK) && *line == bytes[open.range()] {
        // The stray levels are gone, and the line is back in step.
        return Verdict::ReadAgain;
    } else if encloses(bytes, frames, *nesting, line) {
        // A valid line that closes a block.
        Verdict::Instead(dedent)
    } else if nesting.kind == UNMEASURED_BLOCK {
        // A block that had to be made up shows that the line before it, which may have set a level, was misplaced.
        let outer = unmeasure(frames, frames.below(*nesting));
        *nesting = frames.push(outer, BLOCK, open);
        Verdict::Instead(dedent)
    } else if was_astray {
        // The mistake has been reported once.
        Verdict::ReadAgain
    } else {
        // If the parser needs a block here, it is the line before this one whose level was wrong.
        if parser.admits(indent) && !parser.admits(dedent) {
            *nesting = unmeasure(frames, *nesting);
        }
        Verdict::Refused(if bytes[open.range()].starts_with(line) { Misfit::NoSuchLevel } else { Misfit::Mixed })
    };

    // Until the parser takes a token for it, the level is stray.
    *nesting = frames.push(*nesting, STRAY_LEVEL, level);
    verdict
}

/// Whether a line belongs to a block that is open, or may.
fn encloses(bytes: &[u8], frames: &Frames, nesting: Nesting, line: &[u8]) -> bool {
    let holds_line = |block: Nesting| {
        let level = &bytes[frames.opener(block).range()];
        if block.kind == UNMEASURED_BLOCK { line.starts_with(level) } else { line == level }
    };
    line.is_empty() || frames.all(nesting).any(holds_line)
}
