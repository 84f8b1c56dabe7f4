//! One mistake gives one error: callers still compile, and a wrong type is reported at its action alone.

use gramlet::grammar;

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

fn main() {
    let _: [Result<i64, gramlet::Error>; 4] =
        [Conflicting::parse(""), Misspelt::parse(""), Unreadable::parse_expr(""), WrongAction::parse("")];
    let _: Option<i64> = Conflicting::recover("").value;
    let _ = Conflicting::SYNTAX.tree("");
}
