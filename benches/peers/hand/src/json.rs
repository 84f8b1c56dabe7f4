//! JSON by recursive descent, with no separate lexer. Strings are scanned four bytes at a time.

use values::Json;

/// Bytes that need no attention inside a string.
static PLAIN: [bool; 256] = {
    let mut table = [false; 256];
    let mut i = 0x20;
    while i < 256 {
        table[i] = i != b'"' as usize && i != b'\\' as usize;
        i += 1;
    }
    table
};

struct Parser<'a> {
    text: &'a str,
    i: usize,
    want: &'static str,
}

impl<'a> Parser<'a> {
    #[inline(always)]
    fn at(&self, i: usize) -> u8 {
        self.text.as_bytes().get(i).copied().unwrap_or(0)
    }

    /// Skips white space and returns the next byte (0 at the end) without consuming it.
    #[inline(always)]
    fn peek(&mut self) -> u8 {
        let mut i = self.i;
        loop {
            let c = self.at(i);
            if !matches!(c, b' ' | b'\n' | b'\t' | b'\r') {
                self.i = i;
                return c;
            }
            i += 1;
        }
    }

    #[cold]
    fn fail<T>(&mut self, i: usize, want: &'static str) -> Option<T> {
        self.i = i;
        self.want = want;
        None
    }

    #[inline(always)]
    fn digits(&mut self, from: usize) -> Option<usize> {
        let mut i = from;
        while self.at(i).is_ascii_digit() {
            i += 1;
        }
        if i == from { self.fail(i, "a digit") } else { Some(i) }
    }

    #[inline(always)]
    fn number(&mut self) -> Option<Json<'a>> {
        let start = self.i;
        let mut i = start + (self.at(start) == b'-') as usize;
        i = if self.at(i) == b'0' { i + 1 } else { self.digits(i)? };
        if self.at(i) == b'.' {
            i = self.digits(i + 1)?;
        }
        if self.at(i) | 0x20 == b'e' {
            i += 1 + matches!(self.at(i + 1), b'+' | b'-') as usize;
            i = self.digits(i)?;
        }
        self.i = i;
        Some(Json::Num(values::float(&self.text[start..i])))
    }

    #[inline(always)]
    fn string(&mut self) -> Option<&'a str> {
        let b = self.text.as_bytes();
        let start = self.i + 1;
        let mut i = start;
        loop {
            while let Some(w) = b.get(i..i + 4) {
                if !(PLAIN[w[0] as usize] & PLAIN[w[1] as usize] & PLAIN[w[2] as usize] & PLAIN[w[3] as usize]) {
                    break;
                }
                i += 4;
            }
            while PLAIN[self.at(i) as usize] {
                i += 1;
            }
            match self.at(i) {
                b'"' => {
                    self.i = i + 1;
                    return Some(&self.text[start..i]);
                }
                b'\\' => match self.at(i + 1) {
                    b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => i += 2,
                    b'u' if (2..6).all(|k| self.at(i + k).is_ascii_hexdigit()) => i += 6,
                    _ => return self.fail(i, "a valid escape"),
                },
                _ => return self.fail(i, "'\"'"),
            }
        }
    }

    #[inline(always)]
    fn word(&mut self, w: &str, v: Json<'a>) -> Option<Json<'a>> {
        if !self.text.as_bytes()[self.i..].starts_with(w.as_bytes()) {
            return self.fail(self.i, "a value");
        }
        self.i += w.len();
        Some(v)
    }

    #[inline(always)]
    fn value(&mut self) -> Option<Json<'a>> {
        match self.peek() {
            b'"' => self.string().map(Json::Str),
            b'-' | b'0'..=b'9' => self.number(),
            b'[' => self.array(),
            b'{' => self.object(),
            b't' => self.word("true", Json::Bool(true)),
            b'f' => self.word("false", Json::Bool(false)),
            b'n' => self.word("null", Json::Null),
            _ => self.fail(self.i, "a value"),
        }
    }

    fn array(&mut self) -> Option<Json<'a>> {
        self.i += 1;
        if self.peek() == b']' {
            self.i += 1;
            return Some(Json::Array(Vec::new()));
        }
        let mut v = Vec::with_capacity(4); // what the first push would allocate
        loop {
            v.push(self.value()?);
            match self.peek() {
                b',' => self.i += 1,
                b']' => {
                    self.i += 1;
                    return Some(Json::Array(v));
                }
                _ => return self.fail(self.i, "',' or ']'"),
            }
        }
    }

    fn object(&mut self) -> Option<Json<'a>> {
        self.i += 1;
        if self.peek() == b'}' {
            self.i += 1;
            return Some(Json::Object(Vec::new()));
        }
        let mut v = Vec::with_capacity(4);
        loop {
            if self.peek() != b'"' {
                return self.fail(self.i, "a string");
            }
            let k = self.string()?;
            if self.peek() != b':' {
                return self.fail(self.i, "':'");
            }
            self.i += 1;
            v.push((k, self.value()?));
            match self.peek() {
                b',' => self.i += 1,
                b'}' => {
                    self.i += 1;
                    return Some(Json::Object(v));
                }
                _ => return self.fail(self.i, "',' or '}'"),
            }
        }
    }
}

pub fn parse(text: &str) -> Result<Json<'_>, String> {
    let mut parser = Parser { text, i: 0, want: "end of input" };
    if let Some(value) = parser.value() {
        parser.peek();
        if parser.i == text.len() {
            return Ok(value);
        }
    }
    Err(format!("expected {} at byte {}", parser.want, parser.i))
}
