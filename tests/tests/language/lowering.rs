//! Long alternatives, inlined rules and shared instances mean what they would if they were written out.

use std::rc::Rc;

use gramlet::grammar;

#[test]
fn a_long_inlined_rule_or_group_in_the_middle_of_a_row_adds_no_conflict() {
    under! {
        [slr, lalr, lr1]
        {
            grammar Field;
            token NAME = r"[A-Z]";
            pub rule line -> String {
                flags:flags NAME NAME => flags,
                ("0"? "1"? "2"? "3"? "4"? "5"? "6"? "7"? "8"? "9"?) NAME "=" => "digits".to_owned(),
                NAME "!" => "call".to_owned(),
            }
            #[inline]
            rule flags -> String {
                a:"a"? "b"? "c"? "d"? "e"? "f"? "g"? h:"h"? "i"? "j"? "k"? "l"? "m"? "n"? "o"? "p"? "q"? "r"? "s"? t:"t"?
                    => [a, h, t].into_iter().flatten().collect()
            }
        }
        let texts = ["XY", "abhtXY", "sXY", "X=", "09X=", "X!"];
        assert_eq!(texts.map(|text| Field::parse(text).unwrap()), ["", "aht", "", "digits", "digits", "call"]);
    }
}

#[test]
fn a_long_operator_has_the_level_of_its_last_token() {
    under! {
        [rewrite, lr1, backtrack]
        {
            #[allow(unused)]
            grammar Marked;
            left "a" "b" "c" "d" "e" "f" "g" "h" "i";
            left "1" "2" "3" "4";
            left "5" "6" "7" "8";
            pub rule e -> String { l:e operator r:e => format!("({l}{r})"), x:("x" | "y" | "z") => x.to_owned() }
            #[inline]
            rule operator { ("a"|"b"|"c"|"d"|"e"|"f"|"g"|"h"|"i") ("1"|"2"|"3"|"4"|"5"|"6"|"7"|"8") }
        }
        assert_eq!(["xa8yi1z", "xi1ya8z"].map(|text| Marked::parse(text).unwrap()), ["((xy)z)", "((xy)z)"]);
    }
}

#[test]
fn a_long_row_may_be_recursive_or_the_item_of_a_list_and_drops_its_values() {
    under! {
        [ll1, lr1]
        {
            grammar Nested(owner: &Rc<()>);
            token X: Rc<()> = "x" => |_| Rc::clone(owner);
            pub rule list -> usize {
                rows:("(" X? "a"? "b"? "c"? "d"? "e"? "f"? ("[" list "]")? ("g" X)? ")")*
                    => rows.iter().map(|row| 1 + row.7.unwrap_or(0) * 10 + usize::from(row.8.is_some()) * 1000).sum()
            }
        }
        let owner = Rc::new(());
        assert_eq!(Nested::parse("(xa)(xf[()(xgx)])()", &owner), Ok(10_023));
        assert_eq!(Nested::recover("(xa[(xgx]gx)", &owner).errors.len(), 1);
        assert_eq!(Rc::strong_count(&owner), 1);
    }
}

#[test]
fn a_users_rule_is_not_taken_for_the_built_in_of_the_same_name() {
    under! {
        [ll1, lr1]
        {
            grammar Ends;
            token D = r"[0-9]";
            pub rule top -> Vec<&'input str> { "a" sep1<D, ";">, "b" sep<D, ";">, "c" sep_trailing<D, ";"> }
            rule sep1<Item, End> -> Vec<Item> { End first:Item => vec![first] }
        }
        assert_eq!(["a;1", "b1;2", "c1;2;"].map(|text| Ends::parse(text).unwrap().concat()), ["1", "12", "12"]);
    }
}

#[test]
fn instances_whose_arguments_have_one_type_may_bind_different_types() {
    grammar! {
        grammar Shared;
        token W = r"[a-z]";
        pub rule top -> (String, String) { shown<"+"> shown<W> }
        rule shown<X> -> String { group:(X W) => format!("{group:?}") }
    }
    assert_eq!(Shared::parse("+abc"), Ok((r#""a""#.to_owned(), r#"("b", "c")"#.to_owned())));
}

#[test]
fn a_literal_argument_is_kept_if_the_rules_type_has_room_for_it() {
    grammar! {
        grammar Room;
        token W = r"[a-z]";
        pub rule top -> (&str, Vec<&str>) { headed<"+", W> }
        rule headed<Head, Item> -> (Head, Vec<Item>) { Head Item* }
    }
    assert_eq!(Room::parse("+ab"), Ok(("+", vec!["a", "b"])));
}

#[test]
fn types_that_differ_only_in_their_spaces_are_two_types() {
    trait Shape {}
    impl Shape for u8 {}
    #[expect(non_camel_case_types, reason = "it is `dyn Shape` without the space")]
    struct dynShape(u8);
    grammar! {
        grammar Spaces;
        pub rule both -> u8 { _:object plain:plain => plain.0 }
        rule object -> Box<dyn Shape> { "o" => Box::new(1) }
        rule plain -> Box<dynShape> { "p" => Box::new(dynShape(2)) }
    }
    assert_eq!(Spaces::parse("op"), Ok(2));
}
