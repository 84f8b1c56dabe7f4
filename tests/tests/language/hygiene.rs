//! Generated code takes no name from its user, adds only one, and sets off no lint.
#![deny(warnings, clippy::pedantic, clippy::nursery, unused_qualifications, unused_results, unused_lifetimes)]
#![deny(elided_lifetimes_in_paths, missing_docs, missing_debug_implementations, trivial_casts, trivial_numeric_casts)]

use gramlet::grammar;

#[expect(dead_code, unused_macros, reason = "these only stand in the way")]
#[no_implicit_prelude]
mod shadowed {
    struct Result;
    struct Option;
    struct Vec;
    struct Box;
    struct Error;
    struct Span;
    struct Ok;
    struct Err;
    struct Some;
    struct None;
    mod core {}
    mod alloc {}
    mod std {}
    mod gramlet {}
    macro_rules! vec {
        () => {};
    }
    macro_rules! unreachable {
        () => {};
    }

    ::gramlet::grammar! {
        pub grammar Shadowed;
        skip r" +";
        token ID = r"[a-z]+";
        token NUM: usize = r"[0-9]+" => |text| text.parse()?;
        pub rule top -> usize { @span _names:ID* "if" number:NUM? => number.unwrap_or(0) + span.end }
    }
}

#[test]
fn the_user_may_take_the_preludes_names() {
    assert_eq!(shadowed::Shadowed::parse("a b if 10"), Ok(19));
}

#[test]
fn the_user_may_bind_any_name() {
    grammar! {
        grammar Bound(text: u8, tokens: u8, actions: u8);
        token D: u8 = r"[0-9]" => |value| value.parse::<u8>()? + text;
        pub rule sum -> u8 { input:D state:D stack:D spans:D value:D r#type:r#loop => input + state + stack + spans + value + r#type + tokens + actions }
        pub rule r#loop -> u8 { D }
    }
    assert_eq!(Bound::parse("111111", 1, 20, 100), Ok(132));
    assert_eq!(Bound::parse_loop("1", 1, 0, 0), Ok(2));
}

#[test]
#[expect(non_upper_case_globals, reason = "a constant turns a binding of its name into a pattern")]
fn the_users_items_capture_nothing_and_are_seen_by_actions() {
    const span: u8 = 2;
    const value: u8 = 3;
    const terminal: u8 = 4;
    const production: u8 = 5;
    const at: u8 = 6;
    const bytes: u8 = 7;
    struct Actions(u8);
    struct Tables(u8);
    grammar! {
        grammar Items;
        token ID = r"[a-z]+";
        pub rule sum -> u8 { ID+ => Actions(1 + span + value).0 + Tables(terminal + production + at + bytes).0 }
    }
    assert_eq!(Items::parse("x"), Ok(28));
}

#[test]
fn a_macro_may_write_a_grammar() {
    macro_rules! words {
        ($vis:vis $name:ident -> $ty:ty, skipping $skip:literal, $($word:literal => $value:expr),+; $rule:ident $block:block) => {
            grammar! {
                $vis grammar $name;
                skip $skip;
                pub rule $rule -> Vec<$ty> { word* }
                rule word -> $ty { $($word => $value * 2,)+ "?" => $block, $("!" $word => $value),+ }
            }
        };
    }
    words!(Numbers -> u8, skipping r"\s+", "one" => 1, "two" => 1 + 1; numbers { 9 });
    assert_eq!(Numbers::parse_numbers("two one ? ! two"), Ok(vec![4, 2, 9, 2]));
}

/// Public, so that the lints on documentation and on `must_use` apply.
pub mod re_exported {
    mod facade {
        pub use gramlet::grammar as parser;
    }

    facade::parser! {
        /// Two grammars may share a module.
        #[explain]
        pub grammar First;
        skip r"\s+";
        /// A number.
        token NUM: u8 = r"[0-9]+" => |text| text.parse()?;
        /// Numbers.
        pub rule list -> Vec<u8> { sep_trailing<NUM, ","> }
    }

    facade::parser! {
        /// It has the other's names.
        #[algorithm(ll1)]
        pub grammar Second<T: Default>(unused: &mut T);
        /// Nothing.
        pub rule list { "x"?, "!" => return Err("no".into()) }
    }
}

#[test]
fn the_macro_may_be_re_exported() {
    assert_eq!(re_exported::First::parse("1, 2,"), Ok(vec![1, 2]));
    assert_eq!(re_exported::Second::parse("x", &mut 0), Ok(()));
    assert_eq!(size_of_val(&re_exported::First), 0);
}

#[test]
fn the_users_own_actions_are_still_linted() {
    #[expect(unused_variables, clippy::cast_lossless, reason = "each is set off by the action alone")]
    mod linted {
        gramlet::grammar! {
            pub grammar Linted;
            token D: u8 = r"[0-9]" => |text| text.parse()?;
            pub rule first -> u32 { first:D second:D => first as u32 }
        }
    }
    assert_eq!(linted::Linted::parse("12"), Ok(1));
}
