//! Docs in a grammar behave as they do on a plain item.

use crate::scratch::{Scratch, program, target};

fn page(path: &str) -> String {
    std::fs::read_to_string(target().join("doc").join(path)).unwrap()
}

/// The number of the first line that holds a text.
fn line_of(source: &str, text: &str) -> usize {
    source.lines().position(|line| line.contains(text)).unwrap() + 1
}

#[test]
#[ignore = "runs rustdoc on two crates"]
fn examples_run_and_the_page_survives_a_re_export() {
    let source = program("documented");
    let scratch = Scratch::new("documented", "2021", "");
    scratch.write("src/lib.rs", &source);
    let output = scratch.passes("test --doc");
    assert!(output.contains(" 4 passed"), "{output}");
    for example in ["// header", "// token", "// rule", "// alternative"] {
        let line = format!("(line {})", line_of(&source, example) - 1);
        assert!(output.lines().any(|it| it.starts_with("test src/lib.rs") && it.contains(&line)), "{line}: {output}");
    }
    scratch.passes("clippy");

    let facade = Scratch::new("facade", "2021", "documented.path = \"../documented\"");
    facade.write("src/lib.rs", "#[doc(inline)]\npub use documented::{Bare, Starred, Target};");
    for (scratch, name) in [(scratch, "documented"), (facade, "facade")] {
        scratch.passes("doc --no-deps");
        let starred = page(&format!("{name}/struct.Starred.html"));
        let paragraphs = ["<p>A header in stars.</p>", "<p>Its second paragraph.</p>", "<p>A rule without stars.</p>"];
        let others = ["Put together.", "<p>An alternative.</p>", "<p>Spaces.</p>", "struct.Target.html", "<svg"];
        for part in paragraphs.into_iter().chain(others).chain(["Explanation"]) {
            assert!(starred.contains(part), "{name} has no {part}");
        }
        assert!(!starred.contains("Not for readers"));
        let bare = page(&format!("{name}/struct.Bare.html"));
        assert!(bare.contains("<svg") && bare.contains("struct.String.html") && !bare.contains("__Gramlet"));
    }
}

#[test]
#[ignore = "runs rustdoc"]
fn a_broken_link_is_reported_in_the_users_file() {
    let scratch = Scratch::new("broken", "2024", "");
    let source = "#![deny(rustdoc::broken_intra_doc_links)]
        gramlet::grammar! {
            /// See [OnHeader].
            pub grammar G;
            /// See [OnToken].
            token X = \"x\";
            /// See [OnRule].
            pub rule top {
                /// See [OnAlternative].
                X
            }
        }";
    scratch.write("src/lib.rs", source);
    let outcome = scratch.cargo("doc --no-deps");
    assert!(!outcome.succeeded && !outcome.output.contains("runtime/src"), "{}", outcome.output);
    for link in ["OnHeader", "OnToken", "OnRule", "OnAlternative"] {
        assert!(outcome.output.contains(&format!("error: unresolved link to `{link}`")), "{}", outcome.output);
    }
}
