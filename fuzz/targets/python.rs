//! `parse`, `recover`, `tree` and `expected` on the Python example, and its printer.
#![no_main]

use gramlet_examples::common::arena::Arena;
use gramlet_examples::python::{self, Python};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = python::decode(bytes) else { return };
    let (text, arena) = (&*text, Arena::default());
    let parsed = Python::parse(text, &arena, text);
    gramlet_tests::invariants::check_all(Python::SYNTAX, text, &parsed, &Python::recover(text, &arena, text));
    if let Ok(printed) = parsed.map(python::print) {
        assert!(Python::parse(&printed, &Arena::default(), &printed).is_ok(), "{text:?} is printed as {printed:?}");
    }
});
