//! Lets `miette` draw an error. Attach the text with `Report::with_source_code`.

use alloc::boxed::Box;
use core::fmt::{Debug, Display};

use miette::{Diagnostic, LabeledSpan};

use super::Error;

impl<E: Debug + Display> Diagnostic for Error<E> {
    fn help(&self) -> Option<Box<dyn Display + '_>> {
        Some(Box::new(self.repair()?))
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        Some(Box::new([LabeledSpan::new_primary_with_span(None, self.span().range())].into_iter()))
    }
}
