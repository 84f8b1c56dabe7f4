//! JSON through the generated parser.

use std::sync::LazyLock;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::vec_init_then_push, reason = "`vec![x]` leaves no room for a second item, which is slower")]
    json_grammar
);

// `new` compiles the token regexes, so it is done once.
static PARSER: LazyLock<json_grammar::ValueParser> = LazyLock::new(json_grammar::ValueParser::new);

pub fn parse(text: &str) -> Result<values::Json<'_>, String> {
    PARSER.parse(text).map_err(|e| e.to_string())
}
