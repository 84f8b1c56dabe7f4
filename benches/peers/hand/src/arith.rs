//! Arithmetic by recursive descent, one function for each level of precedence, with no separate lexer.

/// Bytes that may continue a name.
static WORD: [bool; 256] = {
    let mut table = [false; 256];
    let mut i = 0;
    while i < 256 {
        table[i] = (i as u8).is_ascii_alphanumeric() || i == b'_' as usize;
        i += 1;
    }
    table
};

/// Invariant: `i` is at a non-blank byte (or the end) and `c` is that byte (or 0).
struct Parser<'a> {
    bytes: &'a [u8],
    i: usize,
    c: u8,
}

impl Parser<'_> {
    #[inline(always)]
    fn at(&self, i: usize) -> u8 {
        self.bytes.get(i).copied().unwrap_or(0)
    }

    #[inline(always)]
    fn seek(&mut self, mut i: usize) {
        while matches!(self.at(i), b' ' | b'\n' | b'\t' | b'\r') {
            i += 1;
        }
        (self.i, self.c) = (i, self.at(i));
    }

    #[inline(always)]
    fn bump(&mut self) {
        self.seek(self.i + 1)
    }

    #[inline(always)]
    fn factor(&mut self) -> Option<i64> {
        let mut sign: i64 = 1;
        while self.c == b'-' {
            sign = -sign;
            self.bump();
        }
        let mut i = self.i;
        let v = if self.c.is_ascii_digit() {
            let mut n: i64 = 0;
            while let d @ b'0'..=b'9' = self.at(i) {
                n = n.wrapping_mul(10).wrapping_add((d - b'0') as i64);
                i += 1;
            }
            n
        } else if WORD[self.c as usize] {
            while WORD[self.at(i) as usize] {
                i += 1;
            }
            (i - self.i) as i64
        } else if self.c == b'(' {
            self.bump();
            let v = self.expr()?;
            if self.c != b')' {
                return None;
            }
            i = self.i + 1;
            v
        } else {
            return None;
        };
        self.seek(i);
        Some(v.wrapping_mul(sign))
    }

    #[inline(always)]
    fn term(&mut self) -> Option<i64> {
        let mut v = self.factor()?;
        while let op @ (b'*' | b'/') = self.c {
            self.bump();
            let r = self.factor()?;
            v = if op == b'*' { v.wrapping_mul(r) } else { values::div(v, r) };
        }
        Some(v)
    }

    fn expr(&mut self) -> Option<i64> {
        let mut v = self.term()?;
        while let op @ (b'+' | b'-') = self.c {
            self.bump();
            let r = self.term()?;
            v = if op == b'+' { v.wrapping_add(r) } else { v.wrapping_sub(r) };
        }
        Some(v)
    }
}

pub fn parse(text: &str) -> Result<Vec<i64>, String> {
    let mut parser = Parser { bytes: text.as_bytes(), i: 0, c: 0 };
    let mut out = Vec::new();
    parser.seek(0);
    while parser.i < text.len() {
        match parser.expr() {
            Some(v) if parser.c == b';' => {
                out.push(v);
                parser.bump();
            }
            _ => return Err(format!("syntax error at byte {}", parser.i)),
        }
    }
    Ok(out)
}
