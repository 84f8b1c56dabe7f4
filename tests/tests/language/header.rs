//! The header: generics, parameters, the error type, and entry points.

use std::collections::HashMap;
use std::str::FromStr;

use gramlet::{ErrorKind, grammar};

use crate::failure;

#[test]
fn actions_and_conversions_see_the_parameters() {
    struct Env<'a> {
        values: HashMap<&'a str, i64>,
        reads: usize,
    }
    under! {
        [ll1, lr1, backtrack]
        {
            grammar Eval<'a>(env: &mut Env<'a>, scale: i64);
            skip r" +";
            token NUM: i64 = r"[0-9]+" => |text| text.parse::<i64>()? * scale;
            token ID: i64 = r"[a-z]+" => |name| { env.reads += 1; *env.values.get(name).ok_or("unknown")? };
            pub rule sum -> i64 { terms:sep1<(NUM | ID), "+"> => { env.reads += 100; terms.iter().sum::<i64>() + scale } }
        }
        let mut env = Env { values: HashMap::from([("x", 7)]), reads: 0 };
        assert_eq!(Eval::parse("2 + x + x", &mut env, 10), Ok(44));
        assert_eq!(env.reads, 102);
        assert_eq!(Eval::recover("2 + x", &mut env, 1).value, Some(10));
        assert_eq!(env.reads, 203);
    }
}

#[test]
fn a_parameter_may_borrow_from_the_text_or_elide_its_lifetimes() {
    grammar! {
        grammar Words(seen: &mut Vec<&'input str>, stop: &[&str], count: &mut dyn FnMut(&str));
        skip r" +";
        token WORD = r"[a-z]+";
        pub rule words { word* }
        rule word { word:WORD => if stop.contains(&word) { count(word) } else { seen.push(word) } }
    }
    let mut seen = Vec::new();
    let mut letters = 0;
    assert_eq!(Words::parse("to the sea", &mut seen, &["the"], &mut |word| letters += word.len()), Ok(()));
    assert_eq!((seen, letters), (vec!["to", "sea"], 3));
}

#[test]
fn a_rule_may_return_an_associated_type() {
    trait Builder {
        type Out;
        fn leaf(&mut self) -> Self::Out;
        fn pair(&mut self, left: Self::Out, right: Self::Out) -> Self::Out;
    }
    struct Depth;
    impl Builder for Depth {
        type Out = usize;
        fn leaf(&mut self) -> usize {
            0
        }
        fn pair(&mut self, left: usize, right: usize) -> usize {
            left.max(right) + 1
        }
    }
    grammar! {
        grammar Pairs<B: Builder>(builder: &mut B);
        pub rule tree -> B::Out { "." => builder.leaf(), "(" l:tree r:tree ")" => builder.pair(l, r) }
    }
    assert_eq!(Pairs::parse("((..).)", &mut Depth), Ok(2));
}

#[test]
fn a_generic_parameter_may_be_used_only_in_actions() {
    grammar! {
        grammar Size<T, const N: usize>;
        pub rule size -> usize { "size" => size_of::<T>() * N }
    }
    assert_eq!(Size::parse::<u32, 3>("size"), Ok(12));
}

#[test]
fn a_where_clause_bounds_the_generics() {
    grammar! {
        grammar List<T> where T: FromStr, T::Err: std::error::Error + Send + Sync + 'static;
        token ITEM: T = r"[^,]+" => |text| text.parse()?;
        pub rule list -> Vec<T> { sep<ITEM, ","> }
    }
    assert_eq!(List::parse("1,2"), Ok(vec![1_u8, 2]));
    assert_eq!(List::parse("true"), Ok(vec![true]));
    assert_eq!(failure(List::parse::<u8>("1,256")), (ErrorKind::Action, 2..5));
}

#[test]
fn the_error_type_may_be_the_users_own() {
    #[derive(Debug, PartialEq)]
    enum Mistake {
        Number(std::num::ParseIntError),
        Zero,
    }
    impl From<std::num::ParseIntError> for Mistake {
        fn from(error: std::num::ParseIntError) -> Self {
            Self::Number(error)
        }
    }
    impl std::fmt::Display for Mistake {
        fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            out.write_str("a mistake")
        }
    }
    grammar! {
        grammar Ratio;
        type Error = Mistake;
        token NUM: u8 = r"[0-9]+" => |text| text.parse()?;
        pub rule ratio -> u8 { a:NUM "/" b:NUM => match b { 0 => return Err(Mistake::Zero), _ => a / b } }
    }
    let error = Ratio::parse("1/0").unwrap_err();
    assert_eq!((error.action_error(), error.message()), (Some(&Mistake::Zero), "a mistake".to_owned()));
    assert!(matches!(Ratio::parse("1/999").unwrap_err().action_error(), Some(Mistake::Number(_))));
    assert_eq!(Ratio::parse("1/").unwrap_err().action_error(), None);
    let boxed: Box<dyn std::error::Error + Send + Sync> = error.into();
    assert_eq!(boxed.to_string(), "a mistake at line 1, column 1");
}

#[test]
fn the_error_type_may_be_generic_or_borrow_from_the_text() {
    grammar! {
        grammar Refuse<E: Copy + std::fmt::Display>(reason: E);
        type Error = E;
        pub rule no { "no" => return Err(reason) }
    }
    grammar! {
        grammar Blame;
        type Error = &'input str;
        token WORD = r"[a-z]+";
        pub rule word { word:WORD => Err(word)? }
    }
    assert_eq!(Refuse::parse("no", 7).unwrap_err().action_error(), Some(&7));
    assert_eq!(Blame::parse(&String::from("me")).unwrap_err().action_error(), Some(&"me"));
}

#[test]
fn each_public_rule_is_an_entry_and_the_first_is_the_default() {
    under! {
        [ll1, slr, lr1, canonical, backtrack]
        {
            grammar Two;
            rule unit -> usize { "x" => 1 }
            pub rule list -> Vec<usize> { "[" item* "]" }
            pub(crate) rule item -> usize { unit, items:list => items.iter().sum() }
        }
        assert_eq!(Two::parse("[x[xx]]"), Ok(vec![1, 2]));
        assert_eq!(Two::parse_list("[]"), Ok(vec![]));
        assert_eq!(Two::parse_item("[x[xx]]"), Ok(3));
        assert_eq!(Two::recover_item("x").value, Some(1));
        assert_eq!(failure(Two::parse("x")), (ErrorKind::UnexpectedToken, 0..1));
        assert!(Two::SYNTAX.start("item").unwrap().tree("x").errors().is_empty());
        assert!(Two::SYNTAX.start("unit").is_none() && Two::SYNTAX.start("nothing").is_none());
    }
}

#[test]
fn declarations_come_in_any_order_and_any_letter_case() {
    grammar! {
        grammar Order;
        pub rule SUM -> u32 { l:SUM "-" r:SUM => l - r, digit }
        left "-";
        token digit: u32 = r"[0-9]" => |text| text.parse()?;
        skip r" ";
    }
    assert_eq!(Order::parse_SUM("9 - 3 - 2"), Ok(4));
}

#[test]
fn the_default_algorithm_accepts_what_lalr_does_not() {
    grammar! {
        grammar Crossed;
        pub rule s -> char { "a" a "d", "b" b "d", "a" b "e", "b" a "e" }
        rule a -> char { "c" => 'A' }
        rule b -> char { "c" => 'B' }
    }
    assert_eq!(["acd", "bcd", "ace", "bce"].map(|text| Crossed::parse(text).unwrap()), ['A', 'B', 'B', 'A']);
}

#[test]
fn a_mutable_parameter_may_name_its_lifetime() {
    gramlet::grammar! {
        grammar Count<'a>(count: &'a mut usize);
        pub rule marks { mark* }
        rule mark { "|" => *count += 1 }
    }
    let mut count = 0;
    Count::parse("|||", &mut count).unwrap();
    assert_eq!(count, 3);
}

#[test]
fn a_syntax_can_be_shared_between_threads_and_held_across_a_panic() {
    gramlet::grammar! { grammar One; pub rule one { "1" } }
    let syntax = &One::SYNTAX;
    let count = || std::panic::catch_unwind(|| syntax.tree("11").errors().len()).unwrap();
    assert_eq!(std::thread::scope(|scope| scope.spawn(count).join().unwrap()), 1);
}
