//! `parse`, `recover`, `tree` and `expected` on the Python example, and its printer.
#![no_main]

use gramlet::ErrorKind;
use gramlet_examples::common::arena::Arena;
use gramlet_examples::python::{self, Python};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = python::decode(bytes) else { return };
    let (text, arena) = (&*text, Arena::default());
    let parsed = Python::parse(text, &arena, text);
    let recovered = Python::recover(text, &arena, text);
    let tree = gramlet_tests::invariants::check_syntax(Python::SYNTAX, text);
    assert_eq!(parsed.is_ok(), recovered.errors.is_empty(), "{text:?}");
    // `tree` runs no actions, and a repair may keep one from failing.
    if !parsed.as_ref().is_err_and(|error| error.kind() == ErrorKind::Action) {
        let first = parsed.as_ref().err().map(ToString::to_string);
        assert_eq!(first, recovered.errors.first().map(ToString::to_string), "{text:?}");
        assert_eq!(first, tree.errors().first().map(ToString::to_string), "{text:?}");
    }
    if let Ok(printed) = parsed.map(python::print) {
        assert!(Python::parse(&printed, &Arena::default(), &printed).is_ok(), "{text:?} is printed as {printed:?}");
    }
});
