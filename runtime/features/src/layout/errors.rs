//! The words and the places of errors at tokens that have no text.

use gramlet_core::lexer::{Fault, Rejection, Scanner};
use gramlet_core::question::Ask;
use gramlet_core::text::{Span, empty_at};
use gramlet_tables::Layout;

use super::line::{after_indentation, has_token};
use super::measure::Misfit;

/// For the line that begins at `start`.
#[cold]
pub(super) fn fault(misfit: Misfit, bytes: &[u8], start: usize) -> Fault {
    let message = match misfit {
        Misfit::Mixed => "this line's indentation mixes tabs and spaces differently from the lines before it",
        Misfit::NoSuchLevel => "this line's indentation matches no enclosing block",
        Misfit::TooDeep => return Fault::TooDeep,
    };
    Fault::Malformed { message: message.into(), span: Span { start, end: after_indentation(bytes, start) } }
}

pub(super) fn diagnose(scanner: &Scanner<'_>, rejection: &mut Rejection, parser: &dyn Ask) {
    let (tables, bytes, token) = (scanner.tables, scanner.text.bytes(), rejection.token);
    let terminals = tables.indentation();
    if tables.is_layout(token.terminal) && token.span.start == bytes.len() {
        // It is the end of the text that has made this token, so more text would unmake it.
        rejection.is_end = true;
        rejection.could_go_on = true;
    } else if !rejection.could_go_on {
        // No lexeme gives the start or the end of a block, so the inner layers have not thought of those.
        rejection.could_go_on = parser.takes(terminals.indent()) || parser.takes(terminals.dedent());
    }

    let start = token.span.start;
    rejection.span = match tables.terminal(token.terminal).layout {
        _ if rejection.is_end && has_token(rejection.from) => empty_at(rejection.last_end),
        // The last token was one of layout, so what is missing is shown at the end of the line before it.
        _ if rejection.is_end => empty_at(bytes[..rejection.last_end].trim_ascii_end().len()),
        Layout::Indent => Span { start, end: after_indentation(bytes, start) },
        Layout::Dedent => empty_at(after_indentation(bytes, start)),
        _ => rejection.span,
    };
}
