//! Mistakes on precedence lines.

use gramlet::grammar;

grammar! {
    grammar Lines;
    token ELSE = "else";
    left operator;
    left "+";
    right "+" NEG;
    greedy ELS;
    pub rule e {
        e operator e,
        #[prec(NGE)] "-" e,
        #[prec(HIGH)] "!" e,
        ELSE,
    }
    rule operator { "+" }
}

fn main() {}
