//! The lexer's input: the tokens and skips of each mode.

use crate::index::index;

index! {
    /// A token or a skip, as one mode declares it.
    Lexeme
}

#[derive(Clone, Debug)]
pub enum Spelling {
    Literal(String),
    /// In the `regex` crate's syntax.
    Pattern(String),
}

#[derive(Clone, Debug)]
pub struct LexemeInfo {
    pub spelling: Spelling,
    pub mode: usize,
    /// Whether it is a token that neither changes the mode nor has its match extended.
    pub plain: bool,
    pub presence: Presence,
}

/// How a lexeme depends on the parser.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Presence {
    /// It is left out where the parser cannot take it.
    pub is_contextual: bool,
    /// It is written with `~`, so there may be places where other lexemes are not considered.
    pub touches: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Definition {
    Lexeme(Lexeme),
    /// An index into [`Lexicon::parts`].
    Part(usize),
}

#[derive(Clone, Debug, Default)]
pub struct Lexicon {
    /// In the order of declaration.
    pub lexemes: Vec<LexemeInfo>,
    /// The `pattern` declarations, which only other patterns use.
    pub parts: Vec<Spelling>,
    /// What `(?&NAME)` can refer to.
    pub names: Vec<(String, Definition)>,
    pub modes: usize,
    pub bytes: bool,
    pub ignore_case: bool,
}

impl Lexicon {
    pub fn spelling(&self, definition: Definition) -> &Spelling {
        match definition {
            Definition::Lexeme(lexeme) => &self.lexemes[lexeme].spelling,
            Definition::Part(part) => &self.parts[part],
        }
    }

    /// Whether any lexeme depends on the parser.
    pub fn has_context(&self) -> bool {
        self.lexemes.iter().any(|info| info.presence != Presence::default())
    }
}
