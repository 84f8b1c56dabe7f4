//! Operators that lack a precedence.

use gramlet::grammar;

grammar! {
    grammar One;
    token NUM = r"[0-9]+";
    pub rule expr { expr "+" expr, NUM }
}

grammar! {
    grammar Ten;
    token NUM = r"[0-9]+";
    pub rule expr {
        expr "+" expr,
        expr "-" expr,
        expr ("*" | "/" | "%") expr,
        expr "^" expr,
        expr ("<" | "==") expr,
        expr "&&" expr,
        expr "||" expr,
        "-" expr,
        expr "[" expr "]",
        "(" expr ")",
        NUM,
    }
}

grammar! {
    grammar Forgotten;
    token NUM = r"[0-9]+";
    left "+";
    right "^";
    pub rule expr { expr "+" expr, expr "-" expr, expr "*" expr, expr "^" expr, NUM }
}

grammar! {
    grammar InARule;
    token NUM = r"[0-9]+";
    left "+";
    left "*";
    pub rule expr { expr operator expr, NUM }
    rule operator { "+", "*" }
}

grammar! {
    grammar Applied;
    token ID = r"[a-z]+";
    pub rule term { term term, "(" term ")", ID }
}

grammar! {
    #[algorithm(ll1, rewrite)]
    grammar Rewritten;
    token NUM = r"[0-9]+";
    pub rule expr { expr "+" expr, expr "*" expr, NUM }
}

grammar! {
    grammar Unmarked;
    token NUM = r"[0-9]+";
    left "-";
    right UNARY;
    pub rule expr { expr "-" expr, sign expr, NUM }
    rule sign { "-", "~" }
}

grammar! {
    grammar TwoWords;
    token ID = r"[a-z]+";
    left "is";
    left "+";
    pub rule expr { expr "is" "not"? expr, expr "+" expr, ID }
}

grammar! {
    grammar Negated;
    token ID = r"[a-z]+";
    pub rule term { term term, "!" term, term "+" term, ID }
}

grammar! {
    grammar Looser;
    token NUM = r"[0-9]+";
    left "*";
    pub rule expr { expr "+" expr, expr "*" expr, NUM }
}

grammar! {
    #[tokens(Token)]
    grammar Outside;
    #[sample("42")]
    token NUM: i64 = Token::Number(number) => number;
    #[sample("+")]
    token PLUS = Token::Plus;
    pub rule expr { expr PLUS expr, NUM }
}

enum Token {
    Number(i64),
    Plus,
}

fn main() {}
