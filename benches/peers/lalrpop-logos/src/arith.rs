//! Arithmetic through the generated parser, fed by the lexer.

use logos::Logos;

use crate::arith_lexer::Tok;

lalrpop_util::lalrpop_mod!(arith_grammar);

pub fn parse(text: &str) -> Result<Vec<i64>, String> {
    let tokens = Tok::lexer(text).spanned().map(|(t, r)| t.map(|t| (r.start, t, r.end)).map_err(|_| r.start));
    arith_grammar::StmtsParser::new().parse(tokens).map_err(|e| e.to_string())
}
