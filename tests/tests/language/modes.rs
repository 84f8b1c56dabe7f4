//! Tokens beyond regular ones: modes and `#[extend]`.

use gramlet::{ErrorKind, LexError, grammar};

use crate::failure;

#[test]
fn modes_nest() {
    under! {
        [ll1, lr1, backtrack]
        {
            grammar Template;
            skip r" +";
            token ID = r"[a-z]+";
            #[push(string)] token OPEN = "\"";
            #[pop] token RESUME = "}";
            mode string {
                token TEXT = r#"[^"{]+"#;
                #[push(main)] token HOLE = "{";
                #[pop] token CLOSE = "\"";
            }
            pub rule values -> String { values:value* => values.join("+") }
            rule value -> String { name:ID => name.to_uppercase(), "if" => "?".to_owned(), OPEN parts:part* CLOSE => parts.concat() }
            rule part -> String { text:TEXT => text.to_owned(), HOLE inner:values RESUME => format!("<{inner}>") }
        }
        assert_eq!(Template::parse(r#"a " b { c "if{if}" } e" f"#).unwrap(), "A+ b <C+if<?>> e+F");
        assert_eq!(failure(Template::parse(r#"a "b c"#)), (ErrorKind::UnexpectedEnd, 2..3));
        assert_eq!(failure(Template::parse(r#""b { c "#)), (ErrorKind::UnexpectedEnd, 3..4));
        assert_eq!(failure(Template::parse("a }")).1, 2..3);
    }
}

#[test]
fn leaving_a_mode_that_was_never_entered_is_an_error_even_where_the_rules_allow_it() {
    grammar! {
        grammar Loose;
        #[push(main)] token OPEN = "(";
        #[pop] token CLOSE = ")";
        pub rule any { (OPEN | CLOSE)* }
    }
    assert_eq!(Loose::parse("(())"), Ok(()));
    assert_eq!(failure(Loose::parse("())")), (ErrorKind::InvalidToken, 2..3));
}

#[test]
fn skips_may_enter_and_leave_modes() {
    grammar! {
        #[max_depth(50)]
        grammar Comments;
        #[push(comment)] skip "/*";
        mode comment {
            #[push(comment)] skip "/*";
            #[pop] skip "*/";
            skip r"[^*/]+|[*/]";
        }
        pub rule count -> usize { xs:"x"* => xs.len() }
    }
    assert_eq!(Comments::parse("x/* x /* x */ * x */x"), Ok(2));
    assert_eq!(failure(Comments::parse("x/* /* */")), (ErrorKind::UnexpectedEnd, 1..3));
    assert_eq!(failure(Comments::parse(&"/*".repeat(60))).0, ErrorKind::TooDeep);
}

/// The rest of `[==[ ... ]==]`.
fn long_bracket(opener: &str, rest: &str) -> Result<usize, LexError> {
    let closer = opener.replace('[', "]");
    let length = rest.find(&closer).ok_or_else(|| LexError::unfinished("this bracket is never closed"))?;
    if rest[..length].contains('\0') { Err(LexError::invalid("no NUL here")) } else { Ok(length + closer.len()) }
}

#[test]
fn a_function_may_extend_a_token_or_a_skip() {
    fn comment(opener: &str, rest: &str) -> Result<usize, LexError> {
        self::long_bracket(&opener[2..], rest)
    }
    under! {
        [ll1, lr1, backtrack]
        {
            grammar Long;
            skip r" +";
            #[extend(comment)] skip r"--\[=*\[";
            #[extend(self::long_bracket)] token LONG = r"\[=*\[";
            pub rule strings -> Vec<&'input str> { LONG* }
        }
        assert_eq!(Long::parse("[=[ ]] é ]=] --[[ [[ ]] [[]]"), Ok(vec!["[=[ ]] é ]=]", "[[]]"]));
        for (text, kind, message) in [
            ("[[]] [[a", ErrorKind::UnexpectedEnd, "this bracket is never closed"),
            ("[[]] --[[a", ErrorKind::UnexpectedEnd, "this bracket is never closed"),
            ("[[]] [[\0]]", ErrorKind::InvalidToken, "no NUL here"),
        ] {
            let error = Long::parse(text).unwrap_err();
            assert_eq!((error.kind(), error.span().start, &*error.message()), (kind, 5, message));
        }
    }
}

#[test]
fn an_impossible_length_is_an_error() {
    fn counted(count: &str, _: &str) -> Result<usize, LexError> {
        Ok(count.parse().unwrap())
    }
    fn counted_bytes(count: &[u8], _: &[u8]) -> Result<usize, LexError> {
        counted(str::from_utf8(count).unwrap(), "")
    }
    grammar! {
        grammar Counted;
        #[extend(counted)] token FIELD = r"[0-9]+";
        pub rule fields -> Vec<&'input str> { FIELD* }
    }
    grammar! {
        #[bytes]
        grammar CountedBytes;
        #[extend(counted_bytes)] token FIELD = r"[0-9]+";
        pub rule fields -> usize { fields:FIELD* => fields.len() }
    }
    assert_eq!(Counted::parse("2é1x0"), Ok(vec!["2é", "1x", "0"]));
    for text in ["1é", "3ab", &format!("{}a", usize::MAX)] {
        assert_eq!(failure(Counted::parse(text)).0, ErrorKind::InvalidToken);
    }
    assert_eq!(CountedBytes::parse(b"1\xC32ab"), Ok(2));
    assert_eq!(failure(CountedBytes::parse(b"3ab")).0, ErrorKind::InvalidToken);
}

#[test]
fn a_mode_uses_the_tokens_and_skips_of_another() {
    under! {
        [ll1, lr1, backtrack]
        {
            grammar Shared;
            skip SPACE = " ";
            skip r"\n";
            token NUM: u8 = r"[0-9]+" => |text| text.parse()?;
            #[push(list)] token OPEN = "[";
            use WORD;
            mode list {
                token WORD = r"[a-z0-9]+";
                #[pop] token CLOSE = "]";
                use NUM "[" SPACE "nil";
            }
            pub rule all -> u8 { items:item* => items.iter().sum() }
            rule item -> u8 { NUM, WORD => 100, "nil" => 0, "[" all "]" }
        }
        assert_eq!(Shared::parse("1\n[2 [3 nil] 4a] nil b"), Ok(206));
        assert_eq!(Shared::parse("[1\n]").unwrap_err().span().range(), 2..3);
        let names: Vec<_> = Shared::SYNTAX.tree("\n[1 ] ").leaves().map(|leaf| leaf.name()).collect();
        assert_eq!(names, ["skip", "OPEN", "NUM", "SPACE", "CLOSE", "SPACE"]);
    }
}

#[test]
fn a_shared_token_is_generated_with_the_separator_of_its_mode() {
    gramlet::grammar! {
        grammar Lists;
        skip " ";
        token WORD = r"[a-z]+";
        #[push(list)] token OPEN = "[";
        mode list { skip ","; use WORD; #[pop] token CLOSE = "]"; }
        pub rule all { WORD WORD "[" WORD WORD "]" }
    }
    let text = Lists::SYNTAX.generate(0, 10).unwrap();
    assert_eq!(text.replace(char::is_alphabetic, ""), "  [,,,]");
}
