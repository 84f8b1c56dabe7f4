//! JSON through the generated parser, fed by the lexer.

use logos::Logos;

use crate::json_lexer::Tok;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::vec_init_then_push, reason = "`vec![x]` leaves no room for a second item, which is slower")]
    json_grammar
);

pub fn parse(text: &str) -> Result<values::Json<'_>, String> {
    let tokens = Tok::lexer(text).spanned().map(|(t, r)| t.map(|t| (r.start, t, r.end)).map_err(|_| r.start));
    json_grammar::ValueParser::new().parse(tokens).map_err(|e| e.to_string())
}
