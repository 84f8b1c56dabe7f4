//! Random sets of tokens with named parts, look-ahead, anchors and lazy repetition, beside plain ones.

use gramlet_analysis::lexer::{Definition, Lexeme, LexemeInfo, Lexicon, Spelling};

use crate::lexicons;
use crate::random::Random;

/// The last two are left out under `#[bytes]`.
const LETTERS: [&str; 14] = ["a", "a", "a", "b", "b", "c", "A", "-", " ", "\n", "\r", "\r\n", "é", "→"];
const ATOMS: [&str; 16] =
    ["a", "a", "b", "b", "c", "-", " ", r"\n", r"\r", "[ab]", "[a-c]", "[^a]", ".", "(?s:.)", "(?i:a)", r"[\r\n]"];
const ANCHORS: [&str; 4] = [r"\A", "(?:^)", "(?m:^)", "(?m:^)"];
const ASSERTIONS: [&str; 6] = [r"\b", r"\b", r"\B", r"\z", "(?:$)", "(?m:$)"];
const PLAIN: [&str; 5] = ["[a-c]+", "[a-cA]+", r"[ \r\n]+", "(?s:.)", "(?s:.)"];

/// A top-level branch of a token, with its named parts written out.
#[derive(Clone, Debug)]
pub struct Branch {
    pub pattern: String,
    pub is_lazy: bool,
}

#[derive(Debug)]
pub struct Tokens {
    /// Its lexemes are named `T0`, `T1` and so on. Any of them may have a fault.
    pub lexicon: Lexicon,
    /// By lexeme.
    pub branches: Vec<Vec<Branch>>,
}

/// A piece of a pattern, as it is written, and with its parts written out.
#[derive(Clone, Default)]
struct Piece {
    written: String,
    expanded: String,
    is_lazy: bool,
    is_nullable: bool,
}

impl Piece {
    fn new(text: &str, is_nullable: bool) -> Self {
        Self { written: text.to_owned(), expanded: text.to_owned(), is_lazy: false, is_nullable }
    }

    fn within(self, before: &str, after: &str) -> Self {
        let [written, expanded] = [&self.written, &self.expanded].map(|text| format!("{before}{text}{after}"));
        Self { written, expanded, ..self }
    }

    fn then(self, next: Self) -> Self {
        Self {
            written: self.written + &next.written,
            expanded: self.expanded + &next.expanded,
            is_lazy: self.is_lazy || next.is_lazy,
            is_nullable: self.is_nullable && next.is_nullable,
        }
    }

    fn or(self, other: Self) -> Self {
        let is_nullable = self.is_nullable || other.is_nullable;
        Self { is_nullable, ..self.within("", "|").then(other).within("(?:", ")") }
    }
}

struct Maker<'a> {
    random: &'a mut Random,
    lexicon: Lexicon,
    /// Uses of the parts and tokens that can stand anywhere.
    named: Vec<Piece>,
    /// Whether the branch at hand will have `(?=..)` or `(?!..)`. Its oracle then backtracks, and so differs from the
    /// `regex` crate on loops whose body can be empty.
    looks_ahead: bool,
}

impl Tokens {
    pub fn any(random: &mut Random) -> Self {
        let (bytes, ignore_case) = (random.chance(20), random.chance(15));
        let lexicon = Lexicon { modes: 1, bytes, ignore_case, ..Lexicon::default() };
        let mut maker = Maker { random, lexicon, named: Vec::new(), looks_ahead: false };
        let branches = (0..maker.random.within(1..=5)).map(|number| maker.token(number)).collect();
        Self { lexicon: maker.lexicon, branches }
    }

    /// A text of single letters and of `words`.
    pub fn text(&self, random: &mut Random, words: &[String]) -> String {
        let letters = &LETTERS[..LETTERS.len() - if self.lexicon.bytes { 2 } else { 0 }];
        let piece = |_| if random.chance(50) { random.pick(words).as_str() } else { *random.pick(letters) };
        (0..6).map(piece).collect::<String>().replace(|it: char| it < '\n', "")
    }
}

impl Maker<'_> {
    fn token(&mut self, number: usize) -> Vec<Branch> {
        let name = format!("T{number}");
        let (spelling, pieces) = match self.random.below(10) {
            0 | 1 => {
                let word: String = (0..self.random.within(1..=3)).map(|_| *self.random.pick(&LETTERS[..8])).collect();
                let piece = Piece::new(&lexicons::escape(&word, self.lexicon.ignore_case), false);
                self.named.push(Piece { written: format!("(?&{name})"), ..piece.clone().within("(?:", ")") });
                (Spelling::Literal(word), vec![piece])
            }
            2..=4 => {
                let pattern = *self.random.pick(&PLAIN);
                (Spelling::Pattern(pattern.to_owned()), vec![Piece::new(pattern, false)])
            }
            _ => {
                let pieces: Vec<Piece> = (0..self.random.within(1..=2)).map(|_| self.branch()).collect();
                let written: Vec<&str> = pieces.iter().map(|piece| piece.written.as_str()).collect();
                (Spelling::Pattern(written.join("|")), pieces)
            }
        };
        self.lexicon.names.push((name, Definition::Lexeme(Lexeme(number))));
        self.lexicon.lexemes.push(LexemeInfo { spelling, mode: 0, plain: true, presence: Default::default() });
        pieces.into_iter().map(|piece| Branch { pattern: piece.expanded, is_lazy: piece.is_lazy }).collect()
    }

    fn branch(&mut self) -> Piece {
        self.looks_ahead = self.random.chance(60);
        let anchor = if self.random.chance(20) { self.random.pick(&ANCHORS) } else { "" };
        Piece::new(anchor, true).then(self.ending(2))
    }

    /// What can stand at the end of a pattern.
    fn ending(&mut self, depth: usize) -> Piece {
        let piece = match self.random.below(if depth == 0 { 4 } else { 8 }) {
            0 => self.body(2, true),
            1..=3 => self.body(2, true).then(self.assertion(2)),
            4 => self.ending(depth - 1).or(self.ending(depth - 1)),
            5 => self.body(1, true).then(self.ending(depth - 1).or(self.assertion(1))),
            6 => self.body(1, true).then(Piece { is_nullable: true, ..self.ending(depth - 1).within("(?:", ")?") }),
            _ => self.ending(depth - 1).then(self.assertion(1)),
        };
        self.perhaps_named(piece)
    }

    fn assertion(&mut self, depth: usize) -> Piece {
        if !self.looks_ahead || depth == 0 || self.random.chance(20) {
            return Piece::new(self.random.pick::<&str>(&ASSERTIONS), true);
        }
        let body = match self.random.below(6) {
            0 => self.body(1, false).or(self.assertion(depth - 1)),
            1 => self.body(1, false).then(self.assertion(depth - 1)),
            2 => self.assertion(depth - 1).then(self.body(1, false)),
            _ => self.body(2, false),
        };
        Piece { is_nullable: true, ..body.within(self.random.pick::<&str>(&["(?=", "(?!"]), ")") }
    }

    /// What takes characters and asserts nothing. It has a bounded length unless it `may_loop`.
    fn body(&mut self, depth: usize, may_loop: bool) -> Piece {
        let piece = match self.random.below(if depth == 0 { 2 } else { 8 }) {
            0 if !self.named.is_empty() && self.random.chance(30) => self.random.pick(&self.named).clone(),
            0 if !self.lexicon.bytes && self.random.chance(20) => Piece::new("[é→]", false),
            0 | 1 => Piece::new(self.random.pick::<&str>(&ATOMS), false),
            2 | 3 => self.body(depth - 1, may_loop).then(self.body(depth - 1, may_loop)),
            4 => self.body(depth - 1, may_loop).or(self.body(depth - 1, may_loop)),
            _ => {
                let body = self.body(depth - 1, may_loop);
                let counts = ["?", "{0,2}", "{1,3}", "*", "*", "+", "+", "{2,}"];
                let may_loop = may_loop && !(self.looks_ahead && body.is_nullable);
                let count = *self.random.pick(&counts[..if may_loop { counts.len() } else { 3 }]);
                let is_lazy = self.random.chance(35);
                Piece {
                    is_lazy: is_lazy || body.is_lazy,
                    is_nullable: body.is_nullable || ["?", "{0,2}", "*"].contains(&count),
                    ..body.within("(?:", &format!("){count}{}", if is_lazy { "?" } else { "" }))
                }
            }
        };
        self.perhaps_named(piece)
    }

    fn perhaps_named(&mut self, piece: Piece) -> Piece {
        if !self.random.chance(10) {
            return piece;
        }
        let number = self.lexicon.parts.len();
        self.lexicon.parts.push(Spelling::Pattern(piece.written.clone()));
        self.lexicon.names.push((format!("P{number}"), Definition::Part(number)));
        Piece { written: format!("(?&P{number})"), ..piece.within("(", ")") }
    }
}
