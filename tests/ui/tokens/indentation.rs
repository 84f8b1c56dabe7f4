//! What cannot stand together with `#[indentation]`.

use gramlet::grammar;

grammar! {
    grammar Forgotten;
    pub rule s { "a" NEWLINE }
}

grammar! {
    #[indentation]
    grammar Skipped;
    skip r"\s+";
    pub rule s { "a" NEWLINE }
}

grammar! {
    #[indentation]
    grammar Literal;
    pub rule s { "a" NEWLINE, "b" "\n" }
}

grammar! {
    #[indentation]
    grammar Pattern;
    token EOL = r"\r?\n";
    pub rule s { "a" NEWLINE, "b" EOL }
}

grammar! {
    #[indentation]
    grammar Untaken;
    pub rule s { "a" INDENT "b" DEDENT }
}

grammar! {
    #[indentation]
    grammar Hidden;
    token NEWLINE = r"\n";
    pub rule s { "a" NEWLINE }
}

grammar! {
    #[indentation("(", ")")]
    grammar Comma;
    pub rule s { "(" ")" NEWLINE }
}

grammar! {
    #[indentation("(" ")" "[" "]")]
    grammar NoComma;
    pub rule s { "(" ")" "[" "]" NEWLINE }
}

grammar! {
    #[indentation("{" "}", "|" "|", INDENT CLOSE, "(" s, OPN CLOSE)]
    grammar Pairs;
    token OPEN = "(";
    token CLOSE = ")";
    pub rule s { "{" "|" "(" CLOSE NEWLINE }
}

grammar! {
    #[indentation]
    grammar Dependent;
    contextual NEWLINE;
    #[push(inner)]
    token OPEN = "[";
    mode inner { use DEDENT; #[pop] token CLOSE = "]"; }
    pub rule s { OPEN CLOSE NEWLINE ~INDENT DEDENT }
}

grammar! {
    #[indentation]
    grammar Part;
    #[prefix]
    pub rule s { "a" NEWLINE }
}

grammar! {
    #[indentation]
    #[tokens(u8)]
    grammar Outside;
    token A = 1;
    pub rule s { A NEWLINE }
}

grammar! {
    #[indentation]
    grammar Ambiguous;
    skip " ";
    pub rule s { "a" NEWLINE, "if" NEWLINE INDENT s DEDENT s?, "if" NEWLINE INDENT s DEDENT "a" NEWLINE }
}

fn main() {}
