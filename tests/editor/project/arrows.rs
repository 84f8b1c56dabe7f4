gramlet::grammar! {
    #[lookahead(2)]
    pub grammar Arrows;

    skip " ";
    token NAME = r"[a-z]+";
    /// Between slashes.
    token REGEX = r"/[^/]+/";
    token OPEN = "(";

    contextual REGEX;
    left "*" "/";

    pub rule statement -> usize {
        #[prefer] kind:NAME "*" NAME ";" => kind.len(),
        expr ";",
    }

    rule expr -> usize { OPEN names:sep1<parameter, ","> ")" "=>" body:expr => names.len() + body, product }

    /// Looks like an expression until the arrow.
    #[lookahead]
    rule parameter -> &str { NAME }

    rule product -> usize {
        l:product ("*" | "/") r:product => l + r,
        NAME bracket:~OPEN expr ")" => bracket.len(),
        OPEN items:sep1<expr, ","> ")" => items.len(),
        NAME => 1,
        REGEX => 2,
    }
}
