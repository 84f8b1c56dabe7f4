//! Every compile error and warning of the macro, as rustc shows it. `TRYBUILD=overwrite` records new wording.

#[test]
fn mistakes_get_their_messages() {
    trybuild::TestCases::new().compile_fail("ui/*/*.rs");
}
