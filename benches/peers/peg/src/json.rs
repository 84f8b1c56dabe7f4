//! JSON, with the insides of tokens kept out of error tracking.

use values::Json;

peg::parser! { grammar rules() for str {
    rule _ = quiet!{ [' ' | '\t' | '\r' | '\n']* }
    rule digits() = ['0'..='9']+
    rule hex() = ['0'..='9' | 'a'..='f' | 'A'..='F']
    rule number() -> f64
        = quiet!{
            n:$("-"? ("0" / digits()) ("." digits())? (['e' | 'E'] ['+' | '-']? digits())?) { values::float(n) }
        }
        / expected!("number")
    rule string() -> &'input str
        = quiet!{ "\"" s:$((
              [^ '"' | '\\' | '\0'..='\x1f']
            / "\\" (['"' | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't'] / "u" hex()*<4>)
        )*) "\"" { s } }
        / expected!("string")
    rule member() -> (&'input str, Json<'input>) = k:string() _ ":" _ v:value() { (k, v) }
    rule value() -> Json<'input> = v:(
          s:string() { Json::Str(s) }
        / n:number() { Json::Num(n) }
        / "[" _ v:(value() ** ("," _)) "]" { Json::Array(v) }
        / "{" _ v:(member() ** ("," _)) "}" { Json::Object(v) }
        / "null" { Json::Null }
        / "true" { Json::Bool(true) }
        / "false" { Json::Bool(false) }
    ) _ { v }
    pub rule doc() -> Json<'input> = _ v:value() { v }
}}

pub fn parse(text: &str) -> Result<Json<'_>, String> {
    rules::doc(text).map_err(|e| e.to_string())
}
