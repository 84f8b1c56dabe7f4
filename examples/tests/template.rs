//! Templates: modes inside modes, and comments inside comments.

use crate::run::run;

#[test]
fn the_sample_is_filled_in() {
    let letter =
        "Dear Ada,\n\nyour name, \"ADA\", has 3 letters.\nThat will be $5; write ${name} to keep the braces.\n";
    assert_eq!(run("template template/sample.template", "").printed(), letter);
}

#[test]
fn code_and_strings_nest() {
    assert_eq!(run("template", r#"a{b} ${"c}${"d ${ {# } #} "e" }" | upper}"} \$"#).printed(), "a{b} c}D E $\n");
    assert_eq!(run("template", r#"${" a" + "B " | trim | lower}${"a" + ("b" | upper)}"#).printed(), "abaB\n");
}

#[test]
fn what_is_never_closed_is_reported_where_it_opened() {
    assert_eq!(run("template", "a\n {# b {# c #}\nd").errors(), ["2:2: this comment has no closing `#}`"]);
    assert_eq!(run("template", "a\n ${\"b\"\n").places(), ["2:2"]);
    assert_eq!(run("template", "a\n ${\"b\nc\n").places(), ["2:4"]);
}

#[test]
fn unknown_names_are_errors() {
    assert_eq!(run("template", "${x}").errors(), ["1:3: `x` has no value"]);
    assert!(run("template", r#"${"" | big}"#).errors()[0].starts_with("1:8: `big` is not a filter"));
}

#[test]
fn endless_nesting_is_refused() {
    let errors = run("template", "${\"".repeat(100_000)).errors();
    assert!(errors.len() == 1 && errors[0].contains("deep"), "{errors:?}");
}
