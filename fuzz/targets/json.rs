//! `parse`, `recover`, `tree` and `expected` on the JSON example.
#![no_main]

use gramlet_examples::json::Json;

libfuzzer_sys::fuzz_target!(|text: &str| {
    gramlet_tests::invariants::check_all(Json::SYNTAX, text, &Json::parse(text), &Json::recover(text));
});
