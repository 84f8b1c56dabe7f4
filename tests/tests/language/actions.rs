//! When actions run, how they fail, and what becomes of their values.

use std::rc::Rc;

use gramlet::{ErrorKind, grammar};

use crate::failure;

#[test]
fn actions_run_once_each_in_post_order() {
    under! {
        [rewrite, slr, lalr, lr1, canonical, backtrack]
        {
            grammar Order(log: &mut String);
            token D: () = r"[0-9]" => |text| log.push_str(text);
            pub rule sum { sum "+" item => log.push('+'), item => log.push('s') }
            rule item { "(" sum ")" "!" => log.push('!'), "(" sum ")" nothing => log.push('p'), D }
            rule nothing { () => log.push('e') }
        }
        let mut log = String::new();
        assert_eq!(Order::parse("1+((2)+3)!", &mut log), Ok(()));
        assert_eq!(log, "1s2seps3+!+");
    }
}

#[test]
fn a_failing_action_stops_the_parse_with_the_span_of_its_alternative() {
    under! {
        [rewrite, lr1, backtrack]
        {
            grammar Divide(divisions: &mut usize);
            skip r" +";
            token N: u32 = r"[0-9]+" => |text| text.parse()?;
            pub rule all -> Vec<u32> { sep<e, ","> }
            rule e -> u32 {
                l:e "/" r:N => { *divisions += 1; l.checked_div(r).ok_or("division by zero")? }
                "!" => return Err("bang".into()),
                N,
            }
        }
        let mut divisions = 0;
        let error = Divide::parse("1 , 8 / 2 / 0 / 1 , 4 / 2", &mut divisions).unwrap_err();
        assert_eq!((error.kind(), error.span().into(), divisions), (ErrorKind::Action, 4..13, 2));
        assert_eq!(error.action_error().unwrap().to_string(), "division by zero");
        assert!(error.expected().is_empty());
        assert_eq!(failure(Divide::parse("1, !", &mut 0)), (ErrorKind::Action, 3..4));
    }
}

#[test]
fn every_value_is_dropped_whatever_ends_the_parse() {
    under! {
        [ll1, lr1, backtrack]
        {
            #[max_depth(40)]
            grammar Owned(owner: &Rc<()>);
            token X: Rc<()> = "x" => |_| Rc::clone(owner);
            pub rule list -> Vec<Rc<()>> { items:item* => items.concat() }
            rule item -> Vec<Rc<()>> {
                x:X => vec![x],
                "(" list ")",
                "[" list error "]" => Vec::new(),
                "!" => Err("refused")?,
                "#" => panic!("an action panics"),
            }
        }
        let owner = Rc::new(());
        assert_eq!(Owned::parse("x(xx)", &owner).map(|_held| Rc::strong_count(&owner)), Ok(4));
        for text in ["x(x(x", "x(x!x)", "x(x?", "x[x(x]x", &"x(".repeat(50)] {
            assert!(Owned::parse(text, &owner).is_err());
            assert!(!Owned::recover(text, &owner).errors.is_empty());
        }
        assert!(std::panic::catch_unwind(|| Owned::parse("x(x#)", &owner).is_ok()).is_err());
        assert_eq!(Rc::strong_count(&owner), 1);
    }
}

#[test]
fn a_value_that_nobody_binds_does_not_pile_up() {
    grammar! {
        grammar Unbound(owner: &Rc<()>);
        pub rule top -> usize { item* "." => Rc::strong_count(owner) }
        rule item -> Rc<()> { "x" => Rc::clone(owner) }
    }
    assert_eq!(Unbound::parse("xxxx.", &Rc::new(())), Ok(1));
}

#[test]
fn an_action_may_be_any_expression() {
    type Lazy<'a> = Box<dyn Fn() -> usize + 'a>;
    grammar! {
        grammar Any;
        token WORD = r"[a-z]+";
        pub rule lazy -> Lazy<'input> {
            "1" word:WORD => Box::new(move || word.len()),
            "2" word:WORD => match word { "x" => Box::new(|| 20), _ => return Ok(Box::new(|| 21)) }
            "3" => if [1, 2].iter().any(|&it| it > 1) { Box::new(|| 30) } else { unreachable!() }
            "4" => 'found: { for it in 40.. { if it % 7 == 0 { break 'found Box::new(move || it) } } unreachable!() }
            "5" => Box::new(|| std::collections::HashMap::<u8, u8>::new().len()),
        }
    }
    assert_eq!(["1abc", "2x", "2y", "3", "4", "5"].map(|text| Any::parse(text).unwrap()()), [3, 20, 21, 30, 42, 0]);
}

#[test]
fn an_action_may_call_its_own_parser() {
    grammar! {
        grammar Quoting;
        token QUOTED = r"'[^']*'";
        pub rule count -> usize { xs:"x"* => xs.len(), text:QUOTED => 10 * Quoting::parse(text.trim_matches('\''))? }
    }
    assert_eq!(Quoting::parse("'xxx'"), Ok(30));
}
