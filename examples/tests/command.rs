//! The command line that the examples share, and the two examples that are only commands.

use std::io::Read;
use std::process::Stdio;

use crate::run::{example, file, finish, run};

#[test]
fn an_error_shows_its_file_line_and_caret() {
    let bad = file("{\n  \"a\": [1, 2 3]\n}");
    let outcome = finish(example("json").arg(bad.path()), "");
    let lines: Vec<&str> = outcome.err.lines().collect();
    assert_eq!((outcome.status, outcome.out.as_str(), lines.len()), (Some(1), "", 3));
    assert_eq!(lines[0], format!("{}:2:14: expected `,` or `]`, found `3`", bad.path().display()));
    assert!(lines[1].ends_with("  \"a\": [1, 2 3]"));
    assert_eq!(lines[2].find('^'), lines[1].find('3'));
}

#[test]
fn a_bad_file_does_not_stop_the_others() {
    let bad = file("[");
    let good = file("[ 1 ]");
    let outcome = finish(example("json no-such-file").args([bad.path(), good.path()]).arg("-"), "2");
    assert_eq!((outcome.status, outcome.out.as_str()), (Some(1), "[1]\n2\n"));
    assert!(outcome.err.starts_with("no-such-file: "), "{}", outcome.err);
    assert!(outcome.err.contains(&format!("{}:1:2: ", bad.path().display())), "{}", outcome.err);
}

#[test]
fn usage_is_shown_on_request_and_for_an_unknown_option() {
    for name in ["calc", "json", "logos", "lua", "query", "template", "textbook", "tiny", "toml"] {
        assert!(run(&format!("{name} --help"), "").printed().starts_with(&format!("usage: {name} ")));
        let outcome = run(&format!("{name} --nope"), "");
        assert_eq!(outcome.status, Some(2));
        assert!(outcome.err.starts_with("unknown option `--nope`\nusage: "), "{}", outcome.err);
    }
}

#[test]
fn a_reader_that_stops_early_is_no_error() {
    let long = file("write 1234567890;".repeat(50_000) + "write 0");
    let mut child = example("tiny").arg(long.path()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn tokens_can_come_from_logos() {
    assert_eq!(run("logos logos/sample.time", "").printed(), format!("{} seconds\n", 2 * 5400 + 15 * 60 - 45));
    assert_eq!(run("logos", "1h + ? 2m").places(), ["1:6"]);
    assert_eq!(run("logos", "1h 30").places(), ["1:6"]);
}

#[test]
fn textbook_shows_both_methods() {
    let printed = run("textbook a + b * c", "").printed();
    let (top_down, bottom_up) = printed.split_once("algorithm: slr").unwrap();
    assert!(top_down.contains("algorithm: ll1") && top_down.contains(r#"FIRST(e2) = { "+", ε }"#));
    assert!(bottom_up.contains("states: 12") && bottom_up.contains(r#"FOLLOW(e) = { "+", ")", $ }"#));
    assert!([top_down, bottom_up].iter().all(|half| half.split_once("## Trace").unwrap().1.contains("accept")));

    let outcome = run("textbook a + * c", "");
    assert_eq!((outcome.status, outcome.out.matches("## Trace").count()), (Some(1), 2));
    assert!(outcome.err.starts_with("<argument>:1:5: "), "{}", outcome.err);
}
