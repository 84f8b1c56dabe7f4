pub enum Token {
    Number(u32),
    Word(String),
    Comma,
}

gramlet::grammar! {
    #[tokens(Token)]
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
