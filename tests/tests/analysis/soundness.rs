//! Rules that derive no text, and rules that derive themselves.

use gramlet_analysis::grammar::{Production, Rule};
use gramlet_analysis::soundness::{Fault, check};
use gramlet_tests::textbook::read;

#[test]
fn a_barren_rule_is_blamed_and_its_users_are_not() {
    assert_eq!(check(&read("S: A x; A: y B; B: z A")), [Fault::Barren(vec![Rule(1), Rule(2)])]);
    assert_eq!(check(&read("S: A | B | x; A: A x; B: x B")), [1, 2].map(|rule| Fault::Barren(vec![Rule(rule)])));
}

#[test]
fn a_cycle_is_given_in_full() {
    let cycle = |productions: &[usize]| [Fault::Cycle(productions.iter().map(|&it| Production(it)).collect())];
    assert_eq!(check(&read("S: S | x")), cycle(&[0]));
    assert_eq!(check(&read("left x; S: A %prec x | x; A: O S O; O: o | ε")), cycle(&[0, 2]));
    assert_eq!(check(&read("L: O | O L; O: k | ε")), cycle(&[1]));
}

#[test]
fn recursion_that_takes_a_token_is_sound() {
    assert_eq!(check(&read("S: O S x | S y | ε; O: o | ε")), []);
}
