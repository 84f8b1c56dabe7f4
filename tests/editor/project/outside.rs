pub enum Token {
    Number(u32),
    Word(String),
    Comma,
}

pub type Stray = std::fmt::Error;

gramlet::grammar! {
    #[tokens(Token, Stray)]
    pub grammar Row;

    /// Counts.
    token NUMBER: u32 = Token::Number(number) => number;
    token WORD: String = Token::Word(word) => word;
    /// Separates.
    token "," = Token::Comma;

    pub rule row -> Vec<u32> { sep<cell, ","> }

    rule cell -> u32 {
        NUMBER,
        name:WORD => name.len() as u32,
    }
}
