//! What `left`, `right` and `nonassoc` say about a token or a production.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Associativity {
    Left,
    Right,
    None,
}

impl Associativity {
    /// The word that starts a precedence line.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::None => "nonassoc",
        }
    }

    pub fn from_keyword(word: &str) -> Option<Self> {
        [Self::Left, Self::Right, Self::None].into_iter().find(|it| it.keyword() == word)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Precedence {
    /// A higher level binds tighter.
    pub level: usize,
    pub associativity: Associativity,
    /// Identifies the name or token on a precedence line that this came from.
    pub source: usize,
}
