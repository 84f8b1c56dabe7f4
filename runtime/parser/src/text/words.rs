//! Adds words to a message.
//!
//! The standard library's ways to do so are inlined, each with its code for growing the string. Every program that can
//! report an error would hold dozens of copies, so messages are put together with these.

use alloc::string::String;
use core::fmt;

#[inline(never)]
pub(crate) fn append(out: &mut String, words: &str) {
    out.push_str(words);
}

#[inline(never)]
pub(crate) fn push(out: &mut String, character: char) {
    append(out, character.encode_utf8(&mut [0; 4]));
}

#[inline(never)]
pub(crate) fn write(out: &mut String, words: fmt::Arguments<'_>) {
    append(out, &alloc::fmt::format(words));
}
