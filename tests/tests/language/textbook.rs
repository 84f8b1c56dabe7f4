//! The classic grammars through the macro: traces, operators, the dangling else, and TINY.

use gramlet::grammar;

#[test]
fn predictive_traces_are_leftmost_derivations() {
    grammar! { #[algorithm(ll1)] grammar Simple; pub rule S { "a" A S, "b" } rule A { "a", "b" S A } }
    grammar! { #[algorithm(ll1)] grammar Nullable; pub rule S { "c" A "a" } rule A { "c" B, B } rule B { "b" "c" B, () } }
    assert_eq!(Simple::SYNTAX.trace("abbab").productions(), [1, 4, 2, 3, 2]);
    assert_eq!(Nullable::SYNTAX.trace("cbca").productions(), [1, 3, 4, 5]);
}

#[test]
fn shift_reduce_traces_are_rightmost_derivations_in_reverse() {
    grammar! { #[algorithm(lr0)] grammar Prefix; pub rule E { "+" E E, "*" E E, "a", "b" } }
    grammar! { #[algorithm(slr)] grammar Handles; pub rule S { "a" A B "e" } rule A { A "b" "c", "b" } rule B { "d" } }
    grammar! {
        #[algorithm(slr)]
        grammar Layers;
        pub rule E { E "+" T, T }
        rule T { T "*" F, F }
        rule F { "(" E ")", "id" }
    }
    assert_eq!(Prefix::SYNTAX.trace("*a+ba").productions(), [3, 4, 3, 1, 2]);
    assert_eq!(Handles::SYNTAX.trace("abbcde").productions(), [3, 2, 4, 1]);
    assert_eq!(Layers::SYNTAX.trace("id+id*id").productions(), [6, 4, 2, 6, 4, 6, 3, 1]);
}

#[test]
fn actions_see_indirect_left_recursion_as_it_is_written() {
    under! {
        [rewrite, lr0]
        {
            grammar Indirect;
            pub rule S -> String { a:A "a" => format!("({a}a)"), "b" => "b".to_owned() }
            rule A -> String { a:A "c" => format!("[{a}c]"), s:S "d" => format!("[{s}d]"), "e" => "e".to_owned() }
        }
        assert_eq!(Indirect::parse("ecadca").unwrap(), "([[([ec]a)d]c]a)");
    }
}

#[test]
fn backtracking_looks_as_far_ahead_as_it_must() {
    grammar! {
        #[algorithm(backtrack)]
        grammar Far;
        pub rule S -> char { A "x" "y", B "x" "z" }
        rule A -> char { "a" => 'A' }
        rule B -> char { "a" => 'B' }
    }
    grammar! { #[algorithm(backtrack)] grammar Retry; pub rule S -> u8 { "c" A "d" } rule A -> u8 { "a" "b" => 2, "a" => 1 } }
    assert_eq!((Far::parse("axy"), Far::parse("axz")), (Ok('A'), Ok('B')));
    assert_eq!((Retry::parse("cad"), Retry::parse("cabd")), (Ok(1), Ok(2)));
}

#[test]
fn operators_group_by_their_precedence() {
    under! {
        [rewrite, lr0, slr, lalr, lr1, canonical, backtrack]
        {
            grammar Operators;
            skip r" ";
            token ID = r"[a-z]";
            left "+" "-";
            left "*" "/";
            right "^";
            right NEG;
            pub rule E -> String {
                l:E op:("+" | "-" | "*" | "/" | "^") r:E => format!("({l} {op} {r})"),
                "(" E ")",
                #[prec(NEG)] "-" e:E => format!("(- {e})"),
                id:ID => id.to_owned(),
            }
        }
        assert_eq!(Operators::parse("a - b - c").unwrap(), "((a - b) - c)");
        assert_eq!(Operators::parse("a ^ b ^ c").unwrap(), "(a ^ (b ^ c))");
        assert_eq!(Operators::parse("a * (b ^ c) - d / e").unwrap(), "((a * (b ^ c)) - (d / e))");
        assert_eq!(Operators::parse("- a ^ b").unwrap(), "((- a) ^ b)");
    }
}

#[test]
fn a_greedy_else_joins_the_inner_if() {
    under! {
        [ll1, rewrite, lr0, slr, lalr, lr1, canonical, backtrack]
        {
            grammar Dangling;
            skip r" ";
            greedy "e";
            pub rule S -> String { "i" E "t" s:S r:R => format!("if({s}{r})"), "a" => "a".to_owned() }
            rule R -> String { "e" s:S => format!(" else {s}"), () => String::new() }
            rule E { "b" }
        }
        assert_eq!(Dangling::parse("i b t i b t a e a").unwrap(), "if(if(a else a))");
    }
}

#[test]
fn tiny_has_the_same_tree_under_every_algorithm() {
    fn chain(first: String, rest: Vec<(&str, String)>) -> String {
        rest.into_iter().fold(first, |left, (operator, right)| format!("({operator} {left} {right})"))
    }
    let text = "read x; { the factorial }
        if 0 < x then f := 1; repeat f := f * x; x := x - 1 until x = 0; write f else write (1 - 2 - 3) / 4 end";
    let tree = "[(read x) (if (< 0 x) [(:= f 1) (repeat [(:= f (* f x)) (:= x (- x 1))] (= x 0)) (write f)] \
        [(write (/ (- (- 1 2) 3) 4))])]";
    let mut drawings = Vec::new();
    under! {
        [ll1, rewrite, slr, lalr, lr1, canonical, backtrack]
        {
            grammar Tiny;
            skip r"\s+|\{[^}]*\}";
            token ID = r"[a-z]+";
            token NUMBER = r"[0-9]+";
            pub rule program -> String { all:sep1<statement, ";"> => format!("[{}]", all.join(" ")) }
            rule statement -> String {
                "if" t:test "then" a:program b:("else" program)? "end" => format!("(if {t} {a} {})", b.unwrap_or_default()),
                "repeat" body:program "until" t:test => format!("(repeat {body} {t})"),
                id:ID ":=" t:test => format!("(:= {id} {t})"),
                "read" id:ID => format!("(read {id})"),
                "write" t:test => format!("(write {t})"),
            }
            rule test -> String { first:sum rest:(comparison sum)* => chain(first, rest) }
            rule sum -> String { first:term rest:(("+" | "-") term)* => chain(first, rest) }
            rule term -> String { first:factor rest:(("*" | "/") factor)* => chain(first, rest) }
            rule comparison -> &'input str { "<", "=" }
            rule factor -> String { "(" test ")", text:(NUMBER | ID) => text.to_owned() }
        }
        assert_eq!(Tiny::parse(text).unwrap(), tree);
        assert_eq!(crate::names(Tiny::parse("if x then read y write").unwrap_err().expected()), "; else end");
        drawings.push(Tiny::SYNTAX.tree(text).to_string());
    }
    assert!(drawings.iter().all(|drawing| *drawing == drawings[0]));
}
