//! `parse`, `recover`, `tree` and `expected` on the Lua example.
#![no_main]

use gramlet_examples::common::arena::Arena;
use gramlet_examples::lua::Lua;

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    let arena: Arena = Arena::default();
    gramlet_tests::invariants::check_all(Lua::SYNTAX, text, &Lua::parse(text, &arena), &Lua::recover(text, &arena));
});
