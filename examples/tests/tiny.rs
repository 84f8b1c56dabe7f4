//! TINY: its interpreter, and its one tree under every algorithm.

use gramlet_examples::common::arena::Arena;
use gramlet_examples::common::outline::Outline;

use crate::run::{example, file, finish, flat, run};

#[test]
fn the_sample_writes_factorials() {
    assert_eq!(run("tiny tiny/sample.tiny", "").printed(), "1\n2\n6\n24\n120\n1\n");
}

#[test]
fn names_may_be_in_any_script() {
    assert_eq!(run("tiny", "größe := 2; 長さ := 3; write größe * 長さ").printed(), "6\n");
}

#[test]
fn read_takes_numbers_from_standard_input() {
    let program = file("read a; read b;\nwrite a - b");
    let given = |input: &str| finish(example("tiny").arg(program.path()), input);
    assert_eq!(given("10\r\n  -3").printed(), "13\n");
    assert_eq!(given("\u{FEFF}10 3").printed(), "7\n");
    assert!(given("10").err.contains(":1:9: standard input has no number left to read\n"));
    assert!(given("ten").err.contains(":1:1: read `ten`, which is not a 64-bit integer\n"));
}

#[test]
fn a_fault_is_reported_after_what_was_written() {
    let outcome = run("tiny", "write 1;\nwrite 2 + 9223372036854775807 * 2");
    assert_eq!(outcome.out, "1\n");
    assert_eq!(outcome.errors(), ["2:11: the result does not fit in 64 bits"]);
}

#[test]
fn every_mistake_is_reported() {
    let errors = run("tiny", "x := 1 + ;\nwrite x;\nif x thne write 1 end;\nwrite x;\nread until").errors();
    assert_eq!(errors.len(), 3, "{errors:?}");
    assert!(errors[0].starts_with("1:10: expected an expression"), "{errors:?}");
    assert!(errors[1].starts_with("3:6: ") && errors[1].contains("did you mean `then`"), "{errors:?}");
    assert!(errors[2].starts_with("5:6: ") && errors[2].contains("reserved"), "{errors:?}");
}

#[test]
fn a_sum_of_a_million_terms_is_walked_and_dropped() {
    assert_eq!(run("tiny", "write 1".to_owned() + &"+1".repeat(999_999)).printed(), "1000000\n");
}

/// Compiles the example's own grammar again, with its `#[algorithm]` replaced.
macro_rules! under {
    ($($name:ident: $($algorithm:ident),+;)*) => {
        $(under!(@module $name, ($($algorithm),+), $);)*

        #[test]
        fn every_algorithm_gives_the_same_tree() {
            let text = "repeat if a < 1 = b then x := 1 - 2 - 3 * (4 + 5) / 6 else read y; write y end until 0";
            let tree = "(program (repeat (program (if (Equal (Less a 1) b) \
                (program (assign x (Subtract (Subtract 1 2) (Divide (Multiply 3 (Add 4 5)) 6)))) \
                (program (read y) (write y)))) 0))";
            assert_eq!(flat(&run("tiny --ast", text).printed()), tree);
            $(
                let arena = Arena::default();
                let program = $name::Tiny::parse(text, &arena).unwrap();
                assert_eq!(flat(&(&program as &dyn Outline).to_string()), tree, stringify!($name));
            )*
        }
    };
    (@module $name:ident, $algorithm:tt, $d:tt) => {
        #[path = "../tiny"]
        mod $name {
            macro_rules! replace {
                (#[doc = $d doc:tt] #[algorithm(ll1)] $d($d rest:tt)*) => {
                    gramlet::grammar! { #[algorithm $algorithm] $d($d rest)* }
                };
            }
            use gramlet_examples::tiny::tree;
            use replace as grammar;

            #[allow(clippy::duplicate_mod)]
            mod syntax;
            pub use syntax::Tiny;
        }
    };
}

under! {
    rewrite: ll1, rewrite;
    slr: slr;
    lalr: lalr;
    lr1: lr1;
    canonical: canonical;
    backtrack: backtrack;
}
