//! Every compile error and warning of the macro, as rustc shows it. `TRYBUILD=overwrite` records new wording.

#[test]
fn mistakes_get_their_messages() {
    trybuild::TestCases::new().compile_fail("*/*.rs");
}

#[test]
fn the_manual_quotes_real_messages() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/conflicts")).unwrap();
    let recorded: String = folder.map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap()).collect();
    let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    let pages = [include_str!("../../README.md"), include_str!("../../docs/conflicts.md")].concat();
    let blocks: Vec<_> = pages.split("```text\n").skip(1).collect();
    assert!(!blocks.is_empty());
    for quoted in blocks.iter().map(|block| block.split("```").next().unwrap()) {
        assert!(words(&recorded).contains(&words(quoted)), "no case gives\n{quoted}");
    }
}
