//! Grammars under a real rust-analyzer. It is slow to start, so one test runs all the cases, and reports all that fail.

mod case;
mod cases;
mod unfinished;

use gramlet_editor::{Editor, Project};

use case::{change, require};
use cases::{BESIDE_A_MISTAKE, Case, FILES, MISTAKES};

#[test]
#[ignore = "needs tests/editor/fetch-rust-analyzer"]
fn a_grammar_feels_like_rust() {
    let project = Project::new("cases", "");
    project.write("src/lib.rs", include_str!("../../project/lib.rs"));
    FILES.iter().for_each(|(path, file, _)| project.write(path, file));
    assert_eq!(project.check(), [""; 0]);

    let mut editor = Editor::open(&project);
    let mut failures = Vec::new();
    for (path, file, cases) in FILES {
        failures.extend(run(&mut editor, path, file, cases));
        editor.show(path, file);
        let reported = editor.diagnostics();
        failures.extend(require(reported.is_empty(), reported).err().map(|it| format!("{path} is sound: {it}")));
    }

    let (path, file, _) = FILES[0];
    for (old, new) in MISTAKES {
        let broken = change(file, old, new);
        let mut wrong = run(&mut editor, path, &broken, BESIDE_A_MISTAKE);
        wrong.extend(has_no_follow_on_errors(&mut editor, &project, path, &broken));
        failures.extend(wrong.iter().map(|failure| format!("beside `{new}`, {failure}")));
    }
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

fn run(editor: &mut Editor, path: &str, file: &str, cases: &[Case]) -> Vec<String> {
    let failure = |(old, new, expect): &Case| {
        let answer = case::run(editor, path, file, old, new, expect).err()?;
        Some(format!("{path}: `{old}` as `{new}`: expected {expect:?}, found {answer}"))
    };
    cases.iter().filter_map(failure).collect()
}

/// The editor marks the grammar and not its caller, and cargo gives one error and then its closing line.
fn has_no_follow_on_errors(editor: &mut Editor, project: &Project, path: &str, broken: &str) -> Vec<String> {
    editor.show(path, broken);
    let marked = editor.diagnostics();
    let caller = broken.find("pub fn").unwrap();
    let in_editor = require(!marked.is_empty() && marked.iter().all(|&(start, _)| start < caller), marked);
    project.write(path, broken);
    let reported = project.check();
    [in_editor, require(reported.len() == 2, reported)].into_iter().filter_map(Result::err).collect()
}
