//! The language in gramlet, three ways.

use crate::digest::Kind::*;
use crate::digest::{leaf, node};

macro_rules! language {
    ($(#[$header:meta])* $name:ident, $open:literal, $(#[$attribute:meta])?) => {
        gramlet::grammar! {
            $(#[$header])*
            #[max_depth(1_000_010)]
            pub grammar $name;

            skip r"[ \t\r\n]+";
            token NAME = r"[A-Za-z_][A-Za-z0-9_]*";
            token LITERAL = r#"[0-9]+|"[^"]*""#;

            left "<";
            left "+" "-";
            left "*";

            pub rule program -> u64 { all:statement* => node(Block, &all) }

            rule block -> u64 { "{" all:statement* "}" => node(Block, &all) }

            rule statement -> u64 {
                "let" name:NAME "=" value:expr ";" => node(Let, &[leaf(Name, name), value]),
                "return" value:expr ";" => node(Return, &[value]),
                "if" "(" test:expr ")" body:block => node(If, &[test, body]),
                expr ";",
            }

            rule expr -> u64 {
                $open all:sep<parameter, ","> ")" "=>" body:(block | expr) => node(Function, &[node(Pattern, &all), body]),
                name:NAME "=>" body:(block | expr) => node(Function, &[leaf(Parameter, name), body]),
                binary,
            }

            $(#[$attribute])?
            rule parameter -> u64 {
                name:NAME => leaf(Parameter, name),
                "[" all:sep1<parameter, ","> "]" => node(Pattern, &all),
            }

            rule binary -> u64 {
                l:binary "<" r:binary => node(Less, &[l, r]),
                l:binary "+" r:binary => node(Add, &[l, r]),
                l:binary "-" r:binary => node(Subtract, &[l, r]),
                l:binary "*" r:binary => node(Multiply, &[l, r]),
                operand,
            }

            rule operand -> u64 {
                callee:operand "(" all:sep<expr, ","> ")" => node(Call, &[callee, node(Sequence, &all)]),
                object:operand "." name:NAME => node(Member, &[object, leaf(Name, name)]),
                "(" all:sep1<expr, ","> ")" => node(Sequence, &all),
                "[" all:sep<expr, ","> "]" => node(Array, &all),
                name:NAME => leaf(Name, name),
                text:LITERAL => leaf(Literal, text),
            }
        }
    };
}

language!(LookingAhead, "(", #[lookahead]);
language!(
    #[algorithm(backtrack)]
    Backtracking,
    "(",
);
language! {
    /// Parameters open with a token of their own, so one token of lookahead is enough.
    OneToken, "#(",
}

gramlet::grammar! {
    /// A row of `x`s has a reading for each binary tree with that many leaves.
    pub grammar Trees;
    pub rule tree { #[prefer] tree "x", tree tree, "x" }
}
