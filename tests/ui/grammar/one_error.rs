//! One mistake gives one error: callers still compile, and a wrong type is reported at its action alone.

use gramlet::grammar;
use lexical::rest_of_line;

grammar! {
    grammar Conflicting;
    token NUM: i64 = r"[0-9]+" => |text| text.parse()?;
    pub rule expr -> i64 { l:expr "+" r:expr => l + r, NUM }
}

grammar! {
    grammar Misspelt;
    token NUM: i64 = r"[0-9]+" => |text| text.parse()?;
    pub rule expr -> i64 { "-" n:NUN => -n, NUM }
}

grammar! {
    grammar Unreadable;
    token NUM: i64 = r"[0-9]+" => |text| text.parse()?;
    pub rule expr -> i64 { "(" expr ")" | NUM }
}

grammar! {
    grammar WrongAction;
    token NUM: i64 = r"[0-9]+" => |text| text.parse()?;
    pub rule expr -> i64 { "-" n:NUM => n.to_string(), NUM }
}

grammar! {
    grammar WrongItem;
    token NUM = r"[0-9]+";
    pub rule expr -> i64 { "(" expr ")", NUM }
}

grammar! {
    grammar WrongBranch;
    token NUM: i64 = r"[0-9]+" => |text| text.parse()?;
    pub rule expr -> i64 { "=" n:(NUM | "none") => n }
}

grammar! {
    grammar WrongConversion;
    token NUM: i64 = r"[0-9]+" => |text| text.parse();
    pub rule expr -> i64 { NUM }
}

grammar! {
    grammar Parameters(mut scale: i64, double: impl Fn(i64) -> i64 + Copy);
    pub rule expr -> i64 { "1" => double(scale) }
}

grammar! {
    grammar Extended;
    #[extend(rest_of_line)]
    skip "#";
    pub rule s { "a", "a" }
}

mod lexical {
    pub fn rest_of_line(_: &str, rest: &str) -> Result<usize, gramlet::LexError> {
        Ok(rest.find('\n').unwrap_or(rest.len()))
    }
}

fn main() {
    let _ = Parameters::parse("", 1, |it| 2 * it);
    let _: [Result<i64, gramlet::Error>; 4] =
        [Conflicting::parse(""), Misspelt::parse(""), Unreadable::parse_expr(""), WrongAction::parse("")];
    let _: Option<i64> = Conflicting::recover("").value;
    let _ = Conflicting::SYNTAX.tree("");
}
