//! The JSON example, with serde_json as the oracle for its values.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::run::run;

#[track_caller]
fn assert_same_value(text: &[u8], name: &Path) {
    let printed = run("json", text).printed();
    let [ours, theirs] = [printed.as_bytes(), text].map(|it| serde_json::from_slice::<Value>(it).unwrap());
    assert!(ours == theirs, "{} has changed its value", name.display());
}

fn shared(folder: &str) -> Vec<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/data").join(folder);
    let files = fs::read_dir(&folder).unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    files.map(|entry| entry.unwrap().path()).filter(|path| path.extension().is_some_and(|it| it == "json")).collect()
}

#[test]
fn the_sample_keeps_its_value() {
    assert_same_value(include_bytes!("../json/sample.json"), Path::new("the sample"));
}

#[test]
fn escapes_are_decoded_and_numbers_are_kept() {
    let printed = run("json", r#"{ "\u0041\/\ud83c\udf6e\u000a\u0001": [1.10, 1e400, -0, {}], "": [] }"#).printed();
    assert_eq!(printed.trim_end(), r#"{"A/🍮\n\u0001":[1.10,1e400,-0,{}],"":[]}"#);
}

#[test]
fn half_a_surrogate_pair_is_an_error() {
    let errors = run("json", r#"["\ud83c!"]"#).errors();
    assert_eq!(errors, [r"1:2: `\uD83C` is half of a surrogate pair, and the other half is missing"]);
}

#[test]
fn every_mistake_is_reported() {
    let text = "{\n\"a\": [1 2],\n\"b\" true,\n\"c\": [null, false,],\n\"d\": 1\n}";
    assert_eq!(run("json", text).places(), ["2:9", "3:5", "4:19"]);
}

#[test]
fn deep_nesting_is_printed_or_refused() {
    let nest = |depth: usize| "[".repeat(depth) + &"]".repeat(depth) + "\n";
    assert!(run("json", nest(9_000)).printed() == nest(9_000));
    let errors = run("json", nest(1_000_000)).errors();
    assert!(errors.len() == 1 && errors[0].contains("deep"), "{errors:?}");
}

#[test]
#[ignore = "needs ../shared/data/json-suite"]
fn the_test_suite_gets_its_verdicts() {
    let files = shared("json-suite");
    assert!(files.len() > 300);
    for path in files {
        let text = fs::read(&path).unwrap();
        match path.file_name().unwrap().as_encoded_bytes()[0] {
            b'y' => assert_same_value(&text, &path),
            b'n' => assert_eq!(run("json", text).status, Some(1), "{}", path.display()),
            _ => assert!(matches!(run("json", text).status, Some(0 | 1)), "{}", path.display()),
        }
    }
}

#[test]
#[ignore = "needs ../shared/data/json"]
fn real_files_keep_their_values() {
    let files = shared("json");
    assert_eq!(files.len(), 3);
    files.iter().for_each(|path| assert_same_value(&fs::read(path).unwrap(), path));
}
