//! Times completion in large grammars, from a change of the text to the answer.

use std::fs;
use std::time::Instant;

use gramlet_analysis::Algorithm;
use gramlet_editor::{Editor, Project};
use gramlet_tests::{source, yacc};

const ROUNDS: usize = 7;

/// What is typed as a new alternative of the last rule, and a name that must be offered after it.
const TYPED: [(&str, &str); 2] = [("@span \"?\" => span.", "start"), ("\"?\" ", "sep1")];

fn main() {
    let example = |file: &str| fs::read_to_string(Project::checkout().join("examples").join(file)).unwrap();
    let real = |name: &str| source::print(&yacc::read(&yacc::text(name)), "Parser", Algorithm::LR1);
    let grammars = [("lua/syntax", example("lua/syntax.rs")), ("jq", real("jq")), ("postgres", real("postgres"))];

    let project = Project::new("typing", "bumpalo = \"3\"");
    let modules = "mod common { pub mod arena; } mod lua { mod lexical; mod syntax; mod tree; } mod jq; mod postgres;";
    project.write("src/lib.rs", modules);
    for file in ["common/arena.rs", "lua/lexical.rs", "lua/tree.rs"] {
        project.write(&format!("src/{file}"), &example(file));
    }
    grammars.iter().for_each(|(name, _)| project.write(&format!("src/{name}.rs"), ""));
    let mut editor = Editor::open(&project);

    println!("| grammar | in an action | of an item |\n|---|---|---|");
    for (name, text) in &grammars {
        let path = format!("src/{name}.rs");
        let [action, item] = TYPED.map(|(typed, wanted)| median(&mut editor, &path, text, typed, wanted));
        println!("| {name} | {action:.2} s | {item:.2} s |");
        editor.show(&path, "");
    }
}

/// Each round has another text, so that rust-analyzer must expand the macro afresh.
fn median(editor: &mut Editor, path: &str, text: &str, typed: &str, wanted: &str) -> f64 {
    let last_rule = text.rfind(" rule ").unwrap();
    let (before, after) = text.split_at(last_rule + text[last_rule..].find('{').unwrap() + 1);
    let round = |round: usize| {
        let before = format!("{before} {}{typed}", "(), ".repeat(round));
        let start = Instant::now();
        editor.show(path, &format!("{before},{after}"));
        assert!(editor.complete(before.len()).contains(wanted), "`{wanted}` is not offered in {path}");
        start.elapsed().as_secs_f64()
    };
    let mut times: Vec<f64> = (0..ROUNDS).map(round).collect();
    times.sort_by(f64::total_cmp);
    times[ROUNDS / 2]
}
