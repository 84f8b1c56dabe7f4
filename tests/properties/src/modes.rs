//! Random text for a grammar with modes, `#[extend]`, fallible actions and `error`, where recovery has most to undo.

use gramlet::LexError;
use gramlet_tests::invariants;
use gramlet_tests::random::seeds;

const PIECES: [&str; 18] =
    ["a", "if", "1", "999", " ", "\r\n", "\"", "\"", "{", "}", "(", ")", ";", "<<", ">>", "/*", "*/", "é"];

fn long(_: &str, rest: &str) -> Result<usize, LexError> {
    let length = rest.find(">>").ok_or_else(|| LexError::unfinished("open"))?;
    if rest[..length].contains(';') { Err(LexError::invalid("a semicolon")) } else { Ok(length + 2) }
}

macro_rules! check {
    ($name:ident, $($algorithm:tt)*) => {
        #[test]
        fn $name() {
            gramlet::grammar! {
                #[algorithm($($algorithm)*)]
                #[max_depth(12)]
                grammar Template;
                skip r"\s+";
                token ID = r"[a-z]+";
                token BYTE: u8 = r"[0-9]+" => |text| text.parse()?;
                #[extend(long)] token LONG = "<<";
                #[push(string)] token OPEN = "\"";
                #[pop] token RESUME = "}";
                #[push(comment)] skip "/*";
                mode comment { #[push(comment)] skip "/*"; #[pop] skip "*/"; skip r"(?s)."; }
                mode string { token TEXT = r#"[^"{;]+"#; #[push(main)] token HOLE = "{"; #[pop] token CLOSE = "\""; }
                pub rule values -> String { all:value* => all.concat() }
                rule value -> String {
                    text:(ID | LONG) => text.to_owned(),
                    "if" byte:BYTE ";" => (byte.checked_sub(2).ok_or("too small")?).to_string(),
                    OPEN parts:(text | HOLE values RESUME)* CLOSE => parts.concat(),
                    "(" inner ")",
                }
                rule text -> String { text:TEXT => text.to_owned() }
                rule inner -> String { value values => String::new(), error => String::new() }
            }
            for mut random in seeds(300) {
                let text: String = (0..random.within(0..=12)).map(|_| *random.pick(&PIECES)).collect();
                let (parsed, recovered) = (Template::parse(&text), Template::recover(&text));
                invariants::check_all(Template::SYNTAX, text.as_str(), &parsed, &recovered);
                assert!(parsed.is_err() || parsed.ok() == recovered.value, "{text:?}");
                assert!(recovered.errors.iter().all(|error| text.get(error.span().range()).is_some()), "{text:?}");
            }
        }
    };
}

check!(parse_recover_and_tree_agree_under_ll1, ll1);
check!(parse_recover_and_tree_agree_under_lr1, lr1);
check!(parse_recover_and_tree_agree_under_backtrack, backtrack);
