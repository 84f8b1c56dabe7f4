//! `parse`, `recover` and `tree` on the JSON example.
#![no_main]

use gramlet_examples::json::Json;

libfuzzer_sys::fuzz_target!(|text: &str| {
    gramlet_fuzz::check_text(text, Json::parse(text), Json::recover(text), Json::SYNTAX);
});
