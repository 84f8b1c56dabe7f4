//! `parse`, `recover`, `tree` and `expected` on the template example, which has modes, `#[extend]` and failing actions.
#![no_main]

use std::collections::HashMap;

use gramlet_examples::template::Template;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let parsed = Template::parse(text, &mut HashMap::new());
    let recovered = Template::recover(text, &mut HashMap::new());
    gramlet_tests::invariants::check_all(Template::SYNTAX, text, &parsed, &recovered);
});
