use std::num::ParseIntError;

fn to_the_quote(_: &str, rest: &str) -> Result<usize, gramlet::LexError> {
    rest.find('\'').map(|length| length + 1).ok_or_else(|| gramlet::LexError::unfinished("a quotation"))
}

macro_rules! list_of {
    ($name:ident, $number:ty) => {
        gramlet::grammar! {
            pub grammar $name;
            token DIGIT: $number = r"[0-9]" => |digit| digit.parse()?;
            pub rule digits -> Vec<$number> { DIGIT+ }
        }
    };
}

list_of!(Digits, u16);

gramlet::grammar! {
    #[algorithm(ll1)]
    #[ignore_case]
    pub grammar Script;

    pub rule script -> Vec<u8> { statement* }

    rule statement -> u8 {
        @whole "print" values:r#type+ ";" => values[0] + whole.start as u8,
        "if" statement otherwise:(ELSE statement)? => otherwise.unwrap_or(0),
        "bad" passed:error ";" => passed.len() as u8,
    }

    /// Has the name of a keyword.
    #[inline]
    rule r#type -> u8 { BYTE, quoted:QUOTED => quoted.len() as u8 }

    greedy ELSE;
    type Error = ParseIntError;

    skip " ";
    token ELSE = "else";
    #[placeholder(u8::MAX)]
    token BYTE: u8 = r"[0-9]+" => |byte| byte.parse()?;
    #[extend(to_the_quote)]
    token QUOTED = "'";
}

pub fn first(text: &str) -> Option<u16> {
    let digits = Digits::parse_digits(text).ok()?;
    let failure = Script::parse_script(text).err()?;
    Some(digits[0] + u16::from(failure.action_error().is_some()))
}
