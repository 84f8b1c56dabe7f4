//! `parse`, `recover`, `tree` and `expected` on a compiled grammar that has several readings open most of the time.
//!
//! It has `#[lookahead]`, `#[prefer]`, contextual tokens, `~`, a mode and `error`. Each byte of the input is a token.
#![no_main]

gramlet::grammar! {
    #[max_depth(100)]
    grammar Script;

    skip " ";
    token NAME = r"[a-z]+";
    token REGEX = r"/[^/]*/";
    #[push(string)]
    token QUOTE = "'";
    mode string {
        token TEXT = r"[^']+";
        #[pop]
        token UNQUOTE = "'";
    }

    contextual REGEX;
    nonassoc "is";
    right "not";
    left "*" "/";

    pub rule script -> Vec<String> { statement* }

    rule statement -> String {
        #[prefer] kind:NAME "*" name:NAME ";" => format!("declare {name}: {kind}"),
        "match" subject:expr ":" "{" cases:statement* "}" => format!("match {subject} {cases:?}"),
        expr ";",
        error ";" => String::new(),
    }

    rule expr -> String {
        "(" names:sep<parameter, ","> ")" "=>" body:expr => format!("({names:?} => {body})"),
        binary,
    }

    #[lookahead]
    rule parameter -> String {
        name:name => name.to_owned(),
        name:name "=" default:expr => format!("({name} or {default})"),
        "(" parameter ")",
    }

    rule binary -> String {
        l:binary operator:("*" | "/" | "is") r:binary => format!("({l} {operator} {r})"),
        #[prefer] #[prec("is")] l:binary "is" "not" r:binary => format!("({l} differs from {r})"),
        "not" operand:binary => format!("(not {operand})"),
        operand,
    }

    rule operand -> String {
        callee:operand ~"(" arguments:sep<expr, ","> ")" => format!("{callee}{arguments:?}"),
        list:operand "[" index:expr "]" => format!("{list}.at({index})"),
        "(" items:sep<item, ","> ")" => format!("{items:?}"),
        "[" items:sep<expr, ","> "]" => format!("list{items:?}"),
        text:(name | REGEX) => text.to_owned(),
        QUOTE text:TEXT UNQUOTE => text.to_owned(),
    }

    rule item -> String { expr, name:name "=" value:expr => format!("({name} is set to {value})") }

    #[lookahead]
    rule name -> &str { NAME, "match" }
}

const PIECES: [&str; 21] = [
    "a ", "a", "match ", "match", "is ", "not ", "(", " (", ")", "[", "]", "{", "}", ",", ";", ":", "=", "=>", "*",
    "/", "'",
];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let text: String = input.iter().map(|&byte| PIECES[usize::from(byte) % PIECES.len()]).collect();
    let (parsed, recovered) = (Script::parse(&text), Script::recover(&text));
    gramlet_tests::invariants::check_all(Script::SYNTAX, text.as_str(), &parsed, &recovered);
    assert!(parsed.is_err() || parsed.ok() == recovered.value, "{text}");
});
