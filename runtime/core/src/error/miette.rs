//! Lets `miette` draw an error. Attach the text with `Report::with_source_code`.

use alloc::boxed::Box;
use core::fmt::{Debug, Display};

use miette::{Diagnostic, LabeledSpan};

use super::report::Error;

/// The label is the error's span, and the help is its repair.
///
/// ```
/// use miette::Diagnostic;
/// # gramlet::grammar! { grammar Pair; pub rule pair { "a" "," "b" } }
///
/// let error = Pair::recover("ab").errors.remove(0);
/// assert_eq!(error.labels().unwrap().next().unwrap().offset(), 1);
/// assert_eq!(error.help().unwrap().to_string(), "insert `,`");
/// let report = miette::Report::new(error).with_source_code("ab");
/// ```
impl<E: Debug + Display> Diagnostic for Error<E> {
    fn help(&self) -> Option<Box<dyn Display + '_>> {
        Some(Box::new(self.repair()?))
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let mut range = self.span().range();
        // miette draws no empty label at the very end of a text, so that one goes under the last character.
        if let Some(length) = self.excerpt().last_character.filter(|_| range.is_empty()) {
            range.start = range.start.saturating_sub(length);
        }
        Some(Box::new([LabeledSpan::new_primary_with_span(None, range)].into_iter()))
    }
}
