//! What the editor must do in the files of `project`.

use crate::case::Expect::{self, *};

/// A piece of the file, which stands there once; what it is changed to; and what must then hold.
///
/// `$` is the cursor. If the second text is empty, nothing is changed and the cursor stands in the first.
pub type Case = (&'static str, &'static str, Expect);

pub const FILES: [(&str, &str, &[Case]); 7] = [
    ("src/calc.rs", include_str!("../../project/calc.rs"), CALC),
    ("src/template.rs", include_str!("../../project/template.rs"), TEMPLATE),
    ("src/outside.rs", include_str!("../../project/outside.rs"), OUTSIDE),
    ("src/script.rs", include_str!("../../project/script.rs"), SCRIPT),
    ("src/shared.rs", include_str!("../../project/shared.rs"), SHARED),
    ("src/arrows.rs", include_str!("../../project/arrows.rs"), ARROWS),
    ("src/blocks.rs", include_str!("../../project/blocks.rs"), BLOCKS),
];

/// Changes to `calc.rs` that break a rule which no case of `BESIDE_A_MISTAKE` is about.
pub const MISTAKES: &[(&str, &str)] = &[
    ("n * settings.scale,", "n.,"),
    ("n * settings.scale,", "n * settings."),
    ("n:NUM =>", "n:NUMB =>"),
    ("n:NUM =>", "n: =>"),
    ("\"(\" expr \")\",", "\"(\" expr \")\" | NAME,"),
    ("pub rule pairs -> Vec<Pair<'_>> {", "pub rule pairs -> Vec<Pair<'_> {"),
    ("rule atom ->", "rule new rule atom ->"),
    ("rule atom ->", "rule rule atom ->"),
    ("rule atom ->", "rule new -> rule atom ->"),
    ("rule atom ->", "rule new<A rule atom ->"),
    ("rule atom ->", "ru rule atom ->"),
    ("rule atom ->", "rule atom -> i64 { NUM } rule atom ->"),
    ("/// Adds.", "token NEW"),
    ("/// Adds.", "token NEW: u8 = "),
    ("digits.parse()?;", "digits.parse()?"),
    ("token NUM: i64 =", "token NUM: ="),
    ("token OWNED: String =", "token OWNED: String"),
    ("right NEGATE;", "right NEGATE"),
    ("pub rule pairs ->", "#[unknown] pub rule pairs ->"),
    ("pub rule pairs ->", "pub rule pairs"),
    ("pub rule pairs -> Vec<Pair<'_>>", "pub rule pairs -> "),
    ("pub rule pairs ->", "pub rule pairs< ->"),
];

pub const BESIDE_A_MISTAKE: &[Case] = &[
    ("l - r,", "l.$,", Offers(&["pow"])),
    ("l:expr \"-\"", "l:ex$ \"-\"", Offers(&["expr", "NUM"])),
    ("e:$expr =>", "", Hover(&["A sum", "i64"])),
    ("($OWNED", "", Renames(&["token $OWNED", "($OWNED"])),
    ("Calc::$parse_expr", "", Definition("rule $expr")),
];

#[rustfmt::skip]
const CALC: &[Case] = &[
    // In an action.
    ("l + r,", "l.$,", Offers(&["pow", "checked_add"])),
    ("l + r,", "l.$", Offers(&["pow"])),
    ("l + r,", "l.po$", Offers(&["pow"])),
    ("l + r,", "l.po$,", Offers(&["pow"])),
    ("l - r,", "l - r.$", Offers(&["pow"])),
    ("-e,", "e.$", Offers(&["pow"])),
    ("last.amount,", "last.$", Offers(&["key", "amount"])),
    ("l + r,", "{ l.$ }", Offers(&["pow"])),
    ("l + r,", "match l.$", Offers(&["pow"])),
    ("l + r,", "format!(\"{}\", l.$)", Offers(&["pow"])),
    ("l + r,", "Settings { $ }", Offers(&["scale"])),
    ("l + r,", "$,", Offers(&["l", "r", "settings", "log"])),
    ("l + r,", "$", Offers(&["l", "r", "settings", "log"])),
    ("l + r,", "l + $,", Offers(&["r", "settings"])),
    ("l + r,", "sett$", Offers(&["settings"])),
    ("l + r,", "if l.$", Offers(&["is_positive"])),
    ("l + r,", "l.checked_add(r).ok_or(\"large\")?.$,", Offers(&["pow"])),
    ("l + r,", "Result::<i64, ()>::Ok(l).$,", Offers(&["unwrap_or"])),
    ("n * settings.scale,", "n * settings.$", Offers(&["scale"])),
    ("terms.iter().sum(),", "terms.iter().map(|term| term.$).sum(),", Offers(&["pow"])),
    ("word.len() as i64 * times,", "word.$", Offers(&["push_str"])),
    ("log.push(format!(\"{place:?}\"));", "log.$", Offers(&["push"])),
    ("log.push(format!(\"{place:?}\"));", "let at = place.$;", Offers(&["start", "range"])),
    ("=> inner }", "=> inner.$ }", Offers(&["key", "amount"])),
    ("Vec::<Item>::from_iter(items)", "items[0].$", Offers(&["key", "amount"])),
    ("rule atom ->", "rule unused<X> { x:X n:NUM => n.$ } rule atom ->", Offers(&["pow"])),
    ("n:NUM => n * settings.scale", "x:missing n:NUM => n.$", Offers(&["pow"])),
    // In a conversion.
    ("digits.parse()?;", "digits.$;", Offers(&["parse", "trim"])),
    ("digits.parse()?;", "digits.$", Offers(&["parse"])),
    ("digits.parse()?;", "digits.pa$", Offers(&["parse"])),
    ("digits.parse()?;", "$;", Offers(&["digits", "settings"])),
    ("String::from;", "String::$;", Offers(&["from"])),
    ("String::from;", "|text: &str| text.$", Offers(&["to_owned"])),
    // Of an item.
    ("n:NUM =>", "n:N$ =>", Offers(&["NUM", "NAME", "expr", "list", "sep"])),
    ("n:NUM =>", "n: $ =>", Offers(&["NUM", "expr"])),
    ("n:NUM =>", "n:NUM$ =>", Withholds(&["NEGATE", "Item", "settings", "String"])),
    ("\"(\" expr \")\",", "\"(\" $ \")\",", Offers(&["NUM", "expr"])),
    ("\"(\" expr \")\",", "\"(\" expr \")\", $", Offers(&["NUM", "expr"])),
    ("\"(\" expr \")\",", "\"(\" (NUM | $) \")\",", Offers(&["NUM", "expr"])),
    ("#[prec(NEGATE)]", "$ #[prec(NEGATE)]", Offers(&["NUM", "expr"])),
    ("l:expr \"-\"", "x:at$\n l:expr \"-\"", Offers(&["atom"])),
    ("sep<expr, \",\">", "sep<$, \",\">", Offers(&["NUM", "expr"])),
    ("sep<expr, \",\">", "sep<ex$", Offers(&["expr"])),
    ("terms:sep<expr, \",\">", "terms:li$", Offers(&["list"])),
    ("terms:sep<", "terms:sep$<", Offers(&["sep1"])),
    ("boxed<pair>", "boxed<pair$>", Offers(&["pair", "pairs"])),
    ("Open items:", "Op$ items:", Offers(&["Open", "expr"])),
    ("rule atom ->", "rule new { $ } rule atom ->", Offers(&["NUM", "expr"])),
    ("left PLUS", "left PL$", Offers(&["PLUS"])),
    // At a use.
    ("n:$NUM", "", Definition("token $NUM")),
    ("boxed<$pair>", "", Definition("rule $pair ")),
    ("{ $list<", "", Definition("rule $list")),
    ("left $PLUS", "", Definition("token $PLUS")),
    ("$\"+\" \"(\"", "", Definition("token $PLUS")),
    ("prec($NEGATE)", "", Definition("right $NEGATE")),
    ("inner:$atom", "", Definition("boxed<$atom>")),
    ("n:$NUM", "", Hover(&["A whole number.", "NUM = i64"])),
    ("key:$NAME", "", Hover(&["NAME = &'input str"])),
    ("sep<$expr", "", Hover(&["A sum, or a part of one.", "expr = i64"])),
    ("left $PLUS", "", Hover(&["Adds."])),
    ("{ $list<", "", Hover(&["Items between brackets.", "list<Open, Item, Close> = Vec<Item>"])),
    ("left $PLUS", "", References(&["left $PLUS", "expr $PLUS"])),
    ("boxed<$pair>", "", References(&["\"{\", $pair", "boxed<$pair>"])),
    // At a binding.
    ("$terms:", "", Hover(&["terms: Vec<i64"])),
    ("=> $word.len", "", Hover(&["word: String"])),
    ("@$place", "", Hover(&["place: Span"])),
    ("=> $last.", "", Definition("$last:")),
    ("* $settings.", "", Definition("Calc($settings")),
    ("$l + r", "", Renames(&["$l:expr PLUS", "$l + r"])),
    ("$inner:", "", Renames(&["$inner:", "=> $inner"])),
    ("@$place", "", Renames(&["@$place", "{$place:?}"])),
    ("|$digits|", "", Renames(&["|$digits|", "$digits.parse"])),
    // Renaming.
    ("token $PLUS", "", Renames(&["token $PLUS", "left $PLUS", "expr $PLUS"])),
    ("n:$NUM", "", Renames(&["token $NUM", "\"*\" $NUM", "n:$NUM"])),
    ("rule $atom", "", Renames(&["$atom,", "rule $atom"])),
    ("rule $list", "", Renames(&["{ $list<", "rule $list"])),
    ("prec($NEGATE)", "", Renames(&["right $NEGATE", "prec($NEGATE)"])),
    ("sep<$Item", "", Renames(&["Open, $Item", "-> Vec<$Item>", "sep<$Item", "::<$Item>"])),
    ("rule $pairs", "", Renames(&["rule $pairs"])),
    ("rule $expr", "", Renames(&[
        "amount:$expr", "rule $expr", "l:$expr PLUS", "PLUS r:$expr", "l:$expr \"-\"", "\"-\" r:$expr", "e:$expr", "sep<$expr",
        "\"(\" $expr", "parse_$expr", "recover_$expr",
    ])),
    // At a call.
    ("Calc::$parse_expr", "", Definition("rule $expr")),
    ("Calc::$recover_expr", "", Definition("rule $expr")),
    ("Calc::$parse(", "", Definition("$pub rule pairs")),
    ("let $pairs", "", Hover(&["Vec<Pair<"])),
];

const TEMPLATE: &[Case] = &[
    ("word.len();", "word.$", Offers(&["is_ascii", "to_vec"])),
    ("Part(text.len()),", "text.$", Offers(&["to_vec"])),
    ("size_of_val(&seed)", "seed.$", Offers(&["clone"])),
    ("size:WORD", "size:W$", Offers(&["WORD", "TEXT", "Part"])),
    ("size:$WORD", "", Hover(&["A variable.", "usize"])),
    ("push($code)", "", Definition("mode $code")),
    ("push($code)", "", Renames(&["push($code)", "mode $code"])),
    ("WORD $CLOSE", "", Renames(&["token $CLOSE", "WORD $CLOSE"])),
    ("rule $Part", "", Renames(&["{ $Part*", "rule $Part"])),
    ("Template::$parse_p", "", Definition("$pub rule p")),
];

const OUTSIDE: &[Case] = &[
    ("=> word;", "=> word.$;", Offers(&["push_str"])),
    ("=> number;", "=> number.$", Offers(&["pow"])),
    ("name.len() as u32,", "name.$", Offers(&["push_str"])),
    ("NUMBER,", "NU$,", Offers(&["NUMBER", "cell"])),
    ("$NUMBER,", "", Hover(&["Counts.", "u32"])),
    ("cell, $\",\"", "", Definition("token $\",\"")),
    ("Word($word)", "", Renames(&["Word($word)", "=> $word"])),
    ("Token::$Comma", "", Renames(&["    $Comma", "Token::$Comma"])),
    ("Token, $Stray", "", Definition("type $Stray")),
    ("sep<$cell", "", Renames(&["sep<$cell", "rule $cell"])),
];

const SCRIPT: &[Case] = &[
    ("values[0] + whole.start as u8,", "whole.$", Offers(&["range"])),
    ("values[0] + whole.start as u8,", "values.$", Offers(&["push"])),
    ("otherwise.unwrap_or(0),", "otherwise.$", Offers(&["map_or"])),
    ("passed.len() as u8,", "passed.$", Offers(&["trim"])),
    ("quoted.len() as u8 }", "quoted.$ }", Offers(&["trim"])),
    ("byte.parse()?;", "byte.$", Offers(&["trim"])),
    ("(u8::MAX)", "(u8::M$)", Offers(&["MAX"])),
    ("extend(to_the_quote)", "extend(to_$)", Offers(&["to_the_quote"])),
    ("(ELSE statement)", "(EL$ statement)", Offers(&["ELSE", "error"])),
    ("greedy ELSE", "greedy E$", Offers(&["ELSE"])),
    ("Vec<u8> {", "Opt$ {", Offers(&["Option"])),
    ("Vec<u8> {", "Vec<u$> {", Offers(&["u8"])),
    ("BYTE: u8", "BYTE: u$", Offers(&["u8"])),
    ("extend($to_the_quote)", "", Definition("fn $to_the_quote")),
    ("values:$r#type", "", Hover(&["Has the name of a keyword.", "u8"])),
    ("token $ELSE", "", References(&["($ELSE", "greedy $ELSE"])),
    ("rule $statement", "", References(&["{ $statement*", "\"if\" $statement", "ELSE $statement"])),
    ("greedy $ELSE", "", Renames(&["($ELSE", "greedy $ELSE", "token $ELSE"])),
    ("Error = $ParseIntError", "", Hover(&["struct ParseIntError"])),
    ("let $digits", "", Hover(&["Vec<u16"])),
    ("let $failure", "", Hover(&["ParseIntError"])),
    ("Digits::$parse_digits", "", Hover(&["Vec<u16"])),
];

const SHARED: &[Case] = &[
    ("source.len()", "source.$", Offers(&["trim"])),
    ("text<value>", "text<va$>", Offers(&["value"])),
    ("text<value>", "te$", Offers(&["text"])),
    ("NUMBER, OPEN", "NUMBER$, OPEN", Withholds(&["COMMENT", "DIGIT"])),
    ("use NUMBER", "use NU$", Offers(&["NUMBER", "COMMENT"])),
    ("use NUMBER", "use NUMBER$", Withholds(&["value"])),
    ("text<$value>", "", Definition("rule $value")),
    ("use $NUMBER", "", Definition("token $NUMBER")),
    ("$\"[\" COMMENT", "", Definition("token $OPEN")),
    ("$COMMENT;", "", Definition("skip $COMMENT")),
    ("$COMMENT;", "", Hover(&["To the end of the line."])),
    ("skip $COMMENT", "", Renames(&["skip $COMMENT", "$COMMENT;"])),
    ("let $part", "", Hover(&["(usize, usize)"])),
];

const ARROWS: &[Case] = &[
    ("kind.len(),", "kind.$", Offers(&["trim"])),
    ("names.len() + body,", "names.$,", Offers(&["push"])),
    ("bracket.len(),", "bracket.$", Offers(&["trim"])),
    ("~OPEN", "~OP$", Offers(&["OPEN"])),
    ("contextual REGEX", "contextual RE$", Offers(&["REGEX"])),
    ("~$OPEN", "", Definition("token $OPEN")),
    ("contextual $REGEX", "", Hover(&["Between slashes."])),
    ("sep1<$parameter", "", Hover(&["Looks like an expression until the arrow."])),
    ("contextual $REGEX", "", Renames(&["token $REGEX", "contextual $REGEX", "$REGEX => 2"])),
    ("~$OPEN", "", Renames(&["token $OPEN", "$OPEN names", "~$OPEN", "$OPEN items"])),
    ("rule $parameter", "", Renames(&["sep1<$parameter", "rule $parameter"])),
];

const BLOCKS: &[Case] = &[
    ("end.len(),", "end.$", Offers(&["trim"])),
    ("body.len(),", "body.$", Offers(&["push"])),
    ("NEWLINE INDENT", "NEWLINE IN$", Offers(&["INDENT", "DEDENT", "NEWLINE"])),
    ("$end:", "", Hover(&["end: &"])),
    ("($OPEN CLOSE", "", Definition("token $OPEN")),
    ("($OPEN CLOSE", "", Hover(&["Begins a list."])),
    ("token $CLOSE", "", Renames(&["(OPEN $CLOSE", "token $CLOSE", "item* $CLOSE"])),
];
