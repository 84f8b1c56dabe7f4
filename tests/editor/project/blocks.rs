gramlet::grammar! {
    #[indentation(OPEN CLOSE, "[" "]")]
    pub grammar Blocks;

    skip " ";
    token NAME = r"[a-z]+";
    /// Begins a list.
    token OPEN = "(";
    token CLOSE = ")";

    pub rule entry -> usize {
        item end:NEWLINE => end.len(),
        NAME ":" NEWLINE INDENT body:entry+ DEDENT => body.len(),
    }

    rule item { NAME, OPEN item* CLOSE, "[" item "]" }
}
