//! The calculator.

use crate::run::run;

#[test]
fn precedence_and_variables_work() {
    assert_eq!(run("calc calc/sample.calc", "").printed(), "5\n7\n-4\n512\n");
    assert_eq!(run("calc", "8 - 3 - 2; 7 % 4 * 2; größe = .5e1; größe / 2").printed(), "3\n6\n2.5\n");
}

#[test]
fn a_failed_action_is_reported_at_its_alternative() {
    assert_eq!(run("calc", "1\n2 + 3 / 0").errors(), ["2:5: division by zero"]);
    assert_eq!(run("calc", "1 + x").errors(), ["1:5: `x` has no value"]);
    assert_eq!(run("calc", "1e999").errors(), ["1:1: the number is too large"]);
    assert_eq!(run("calc", "(-1) ^ 0.5").errors(), ["1:1: the result is not a real number"]);
}

#[test]
fn every_mistake_is_reported_and_nothing_is_printed() {
    let outcome = run("calc", "1 + * 2\n3\n(4 + 5\n6 $ 7\n");
    assert_eq!(outcome.out, "");
    assert_eq!(outcome.places(), ["1:5", "3:7", "4:3"]);
}
