//! Arithmetic through the generated parser.

use std::sync::LazyLock;

lalrpop_util::lalrpop_mod!(arith_grammar);

static PARSER: LazyLock<arith_grammar::StmtsParser> = LazyLock::new(arith_grammar::StmtsParser::new);

pub fn parse(text: &str) -> Result<Vec<i64>, String> {
    PARSER.parse(text).map_err(|e| e.to_string())
}
