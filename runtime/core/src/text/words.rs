//! Adds words to a message.
//!
//! The standard library's ways to do so are inlined, each with its code for growing the string. Every program that can
//! report an error would hold dozens of copies, so messages are put together with these.

use alloc::string::String;
use core::fmt;

#[inline(never)]
pub fn append(out: &mut String, words: &str) {
    out.push_str(words);
}

#[inline(never)]
pub fn push(out: &mut String, character: char) {
    append(out, character.encode_utf8(&mut [0; 4]));
}

#[inline(never)]
pub fn write(out: &mut String, words: fmt::Arguments<'_>) {
    // Only a formatter can fail, and this one never does.
    _ = fmt::write(&mut Appender(out), words);
}

struct Appender<'a>(&'a mut String);

impl fmt::Write for Appender<'_> {
    fn write_str(&mut self, words: &str) -> fmt::Result {
        append(self.0, words);
        Ok(())
    }

    fn write_char(&mut self, character: char) -> fmt::Result {
        push(self.0, character);
        Ok(())
    }
}
