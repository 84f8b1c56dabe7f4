//! The items of an alternative: `?`, `*`, `+`, groups, choices, the `sep` forms, rules with parameters, and `#[inline]`.

use gramlet::{ErrorKind, grammar};

use crate::{failure, names};

#[test]
fn each_form_has_its_value() {
    under! {
        [ll1, rewrite, slr, lr1, backtrack]
        {
            grammar Forms;
            skip r" +";
            token ID = r"[a-z]+";
            token NUM: u8 = r"[0-9]+" => |text| text.parse()?;
            pub rule counts -> (Option<u8>, Vec<&'input str>, Vec<u8>) { NUM? ":" ID* NUM+ }
            pub rule groups -> (Vec<u8>, Option<(&'input str, u8)>) { ("," NUM)* (ID "=" NUM)? }
            pub rule choice -> (&'input str, u8) { sign:("+" | "-" | ID) number:(NUM | "(" NUM ")") => (sign, number) }
            pub rule literals -> &'input str { ("<" ">") }
            pub rule nested -> Vec<(Vec<u8>, Option<Vec<&'input str>>)> { ("[" NUM* (":" ID+)? "]")* }
            pub rule nothing -> Option<u8> { n:NUM => Some(n), () => None }
        }
        assert_eq!(Forms::parse_counts("1 : a b 2 3"), Ok((Some(1), vec!["a", "b"], vec![2, 3])));
        assert_eq!(Forms::parse_counts(": 2"), Ok((None, vec![], vec![2])));
        assert_eq!(names(Forms::parse_counts(":").unwrap_err().expected()), "ID NUM");
        assert_eq!(Forms::parse_groups(", 1 , 2 x = 3"), Ok((vec![1, 2], Some(("x", 3)))));
        assert_eq!(Forms::parse_groups(""), Ok((vec![], None)));
        assert_eq!((Forms::parse_choice("- (4)"), Forms::parse_choice("x 5")), (Ok(("-", 4)), Ok(("x", 5))));
        assert_eq!(Forms::parse_literals(" <  > "), Ok("<  >"));
        assert_eq!(Forms::parse_nested("[1 2] [: a]"), Ok(vec![(vec![1, 2], None), (vec![], Some(vec!["a"]))]));
        assert_eq!((Forms::parse_nothing(""), Forms::parse_nothing("1")), (Ok(None), Ok(Some(1))));
    }
}

#[test]
fn the_three_separated_lists_differ_at_their_ends() {
    under! {
        [ll1, rewrite, slr, lr1, backtrack]
        {
            grammar Lists;
            token D: u8 = r"[0-9]" => |text| text.parse()?;
            pub rule any -> Vec<u8> { sep<D, ","> }
            pub rule some -> Vec<u8> { sep1<D, ","> }
            pub rule trailing -> Vec<u8> { sep_trailing<D, ("," | ";")> }
            pub rule rows -> Vec<Vec<u8>> { sep1<sep<D, ",">, ";"> }
        }
        let all = |text| [Lists::parse_any, Lists::parse_some, Lists::parse_trailing].map(|parse| parse(text).ok());
        assert_eq!(all(""), [Some(vec![]), None, Some(vec![])]);
        assert_eq!(all("1,2,3"), [(); 3].map(|()| Some(vec![1, 2, 3])));
        assert_eq!(all("1,2,"), [None, None, Some(vec![1, 2])]);
        assert_eq!((all(","), all("1,,")), ([None, None, None], [None, None, None]));
        assert_eq!(Lists::parse_rows("1,2;;3"), Ok(vec![vec![1, 2], vec![], vec![3]]));
    }
}

#[test]
fn a_binding_is_a_pattern() {
    grammar! {
        grammar Bind;
        token D: u8 = r"[0-9]" => |text| text.parse()?;
        pub rule digits -> Vec<u8> {
            "a" mut all:D* "," last:D => { all.push(last); all }
            (a, b):("b" D D) => vec![b, a],
            "c" (a, (mut b, _)):(D (D D)) _:D => { b += 1; vec![a, b] },
        }
    }
    assert_eq!(
        ["a12,3", "b12", "c1234"].map(|text| Bind::parse(text).unwrap()),
        [vec![1, 2, 3], vec![2, 1], vec![1, 3]]
    );
}

#[test]
fn a_rule_of_no_type_drops_the_values_of_its_items() {
    grammar! {
        grammar Unit;
        token ID = r"[a-z]";
        pub rule units -> Vec<()> { unit* }
        rule unit { ID ID, "(" ID+ ")" }
    }
    assert_eq!(Unit::parse("ab(cde)"), Ok(vec![(), ()]));
}

#[test]
fn a_parameter_stands_for_its_argument_and_for_that_arguments_type() {
    under! {
        [ll1, lr1, backtrack]
        {
            grammar Generic;
            token ID = r"[a-z]";
            token D: u8 = r"[0-9]" => |text| text.parse()?;
            pub rule top -> (Vec<(&'input str, u8)>, (u8, Option<u8>)) { many<pair<ID, D>> pair<between<"(", D, ")">, D?> }
            rule pair<A, B> -> (A, B) { A ":" B }
            rule between<Open, X, Close> -> X { Open x:X Close => x }
            rule many<X> -> Vec<X> {
                first:X mut rest:many<X> => { rest.insert(0, first); rest }
                () => Vec::new(),
            }
        }
        assert_eq!(Generic::parse("a:1b:2(3):"), Ok((vec![("a", 1), ("b", 2)], (3, None))));
    }
}

#[test]
fn a_users_declaration_hides_a_built_in() {
    grammar! {
        grammar Hidden;
        token error = r"E[0-9]+";
        pub rule top -> (&'input str, &'input str) { sep<error, "!"> }
        rule sep<A, B> -> (A, B) { a:A b:B => (a, b) }
    }
    assert_eq!(Hidden::parse("E1!"), Ok(("E1", "!")));
}

#[test]
fn under_lr_forms_conflict_only_where_their_multiplied_out_alternatives_would() {
    under! {
        [slr, lr1]
        {
            grammar Late;
            pub rule top -> usize {
                a:"a"? "a" "b" => usize::from(a.is_some()),
                xs:"x"* "y" => 10 + xs.len(),
                xs:"x"+ "z" => 20 + xs.len(),
                ("p" | "q") "r" => 30,
                "p" "r" "s" => 40,
            }
        }
        assert_eq!(["ab", "aab", "y", "xxy", "xz", "pr", "prs"].map(|it| Late::parse(it).unwrap()), [0, 1, 10, 12, 21, 30, 40]);
    }
}

#[test]
fn many_optional_items_do_not_multiply() {
    under! {
        [ll1, lr1, backtrack]
        {
            grammar Flags;
            pub rule flags -> String {
                "!" a:"a"? "b"? "c"? "d"? "e"? "f"? "g"? "h"? "i"? "j"? "k"? l:"l"? "m"? "n"? "o"? "p"? "q"? "r"? "s"? "t"?
                    "u"? "v"? "w"? x:"x"? => [a, l, x].into_iter().flatten().collect()
            }
        }
        assert_eq!(["!", "!abx", "!klmw"].map(|text| Flags::parse(text).unwrap()), ["", "ax", "l"]);
        assert_eq!(failure(Flags::parse("!vc")), (ErrorKind::UnexpectedToken, 2..3));
        assert_eq!(names(Flags::parse("!vc").unwrap_err().expected()), "$ w x");
    }
}

#[test]
fn inlining_a_rule_into_a_form_keeps_a_grammar_ll1() {
    grammar! {
        #[algorithm(ll1)]
        grammar Signs;
        pub rule top -> (Option<i8>, i8) { ("(" sign ")")? ("a" sign | "b" sign) }
        #[inline] rule sign -> i8 { "+" => 1, "-" => -1 }
    }
    assert_eq!(Signs::parse("(-)b+"), Ok((Some(-1), 1)));
}

#[test]
fn inlined_rules_nest_and_keep_their_actions() {
    under! {
        [rewrite, lalr, backtrack]
        {
            grammar Inlined;
            token D: i32 = r"[0-9]" => |text| text.parse()?;
            pub rule top -> i32 { a:signed "," b:signed => a * 10 + b, "+"? D "!" => 0 }
            #[inline] rule signed -> i32 { sign:sign digit:D => if digit == 0 { Err("zero")? } else { sign * digit } }
            #[inline] rule sign -> i32 { "-" => -1, "+" => 1, () => 1 }
        }
        assert_eq!(["-1,2", "3,-4", "+5!"].map(|text| Inlined::parse(text).unwrap()), [-8, 26, 0]);
        assert_eq!(failure(Inlined::parse("1,-0")), (ErrorKind::Action, 2..4));
    }
}

#[test]
fn an_inlined_action_in_a_form_runs_at_the_same_time_under_every_table() {
    under! {
        [ll1, rewrite, slr, lr1] {
            grammar Order(log: &mut String);
            pub rule s { "(" sign? digit (sign | "=") digit => log.push('s') }
            #[inline] rule sign { "+" => log.push('+'), "-" => log.push('-') }
            rule digit { "1" => log.push('1') }
        }
        let mut log = String::new();
        Order::parse("(+1-1", &mut log).unwrap();
        assert_eq!(log, "11+-s");
    }
}

#[test]
fn the_text_of_an_item_runs_from_its_first_token_to_its_last() {
    under! {
        [ll1, rewrite, lalr, lr1, backtrack]
        {
            grammar Paths(log: &mut Vec<u8>);
            skip " ";
            token BYTE: u8 = r"[0-9]+" => |text| text.parse()?;
            pub rule all -> (&str, &str, Vec<&str>) { text<sep1<byte, ".">> text<"!"?> text<group<byte>>* }
            rule byte -> u8 { byte:BYTE => { log.push(byte); byte } }
            #[inline]
            rule group<Item> -> Item { "(" Item ")" }
        }
        let mut log = Vec::new();
        assert_eq!(Paths::parse(" 1 . 2  ( 3) (4) ", &mut log), Ok(("1 . 2", "", vec!["( 3)", "(4)"])));
        assert_eq!(log, [1, 2, 3, 4]);
        assert!(Paths::parse("256", &mut log).is_err());
    }
}

#[test]
fn the_text_of_an_item_adds_no_conflict() {
    gramlet::grammar! {
        #[bytes]
        grammar Sums;
        left "+";
        pub rule s -> &[u8] { text<"a"+> "x", "a"+ "y" => b"list", text<e> }
        rule e { e text<("+" | "+" "+")> e, "1" }
    }
    assert_eq!(
        [&b"aax"[..], b"aay", b"1+1++1"].map(|text| Sums::parse(text).unwrap()),
        [&b"aa"[..], b"list", b"1+1++1"]
    );
}

#[test]
fn a_rule_called_text_hides_the_built_in() {
    gramlet::grammar! {
        grammar Own;
        pub rule all -> u8 { text<"a"> }
        rule text<Item> -> u8 { Item => 7 }
    }
    assert_eq!(Own::parse("a"), Ok(7));
}
