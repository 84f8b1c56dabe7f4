//! The manual has one text, whose links work in the repository and in rustdoc.

use std::fs;
use std::path::{Path, PathBuf};

use crate::scratch::{Scratch, target};

fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn pages() -> Vec<PathBuf> {
    let files = fs::read_dir(checkout().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    files.filter(|path| path.extension().is_some_and(|it| it == "md")).collect()
}

/// The lines of a page that are outside its blocks of code.
fn prose(page: &Path) -> Vec<String> {
    let text = fs::read_to_string(page).unwrap();
    text.split("```").step_by(2).flat_map(str::lines).map(str::to_owned).collect()
}

/// The targets of a page's links, each as a file and an anchor.
fn links(page: &Path) -> Vec<(String, String)> {
    let lines = prose(page);
    // What stands between backticks only looks like a link.
    let lines: Vec<String> = lines.iter().map(|line| line.split('`').step_by(2).collect()).collect();
    let targets = lines.iter().flat_map(|line| line.split("](").skip(1)).map(|rest| rest.split(')').next().unwrap());
    targets.map(|it| it.split_once('#').unwrap_or((it, ""))).map(|(file, at)| (file.into(), at.into())).collect()
}

/// What GitHub makes of each heading.
fn anchors(page: &Path) -> Vec<String> {
    let anchor = |heading: &str| {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.chars().filter(|&it| it.is_alphanumeric() || it == '-' || it == '_').collect()
    };
    prose(page).iter().filter(|line| line.starts_with('#')).map(|line| anchor(line)).collect()
}

#[test]
fn every_link_leads_to_a_file_that_the_package_has_too() {
    let mut count = 0;
    for page in pages().into_iter().chain([checkout().join("README.md")]) {
        for (file, anchor) in links(&page) {
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(&file) };
            let in_package = checkout().join("runtime").join(target.strip_prefix(checkout()).unwrap());
            assert!(file.is_empty() || in_package.is_file(), "{} links to {file}", page.display());
            assert!(anchor.is_empty() || anchors(&target).contains(&anchor), "{} links to #{anchor}", page.display());
            count += 1;
        }
    }
    assert!(count > 50, "{count}");
}

/// The macro lists what it knows in its errors, so those say what the summary must have.
#[test]
fn the_summary_has_every_declaration_and_attribute() {
    let summary = fs::read_to_string(checkout().join("docs/summary.md")).unwrap();
    let source = r#"[gramlet] #[x] grammar G; #[x] token T = "t"; #[x] skip " "; #[x] pub rule r { #[x] T } x;"#;
    let (_, errors) = gramlet_codegen::expand(source.parse().unwrap());
    let mut count = 0;
    for error in errors {
        let opening = if error.message.contains("is not an attribute") { "`#[" } else { "`" };
        for word in error.notes.iter().flat_map(|note| note.split('`').skip(1).step_by(2)) {
            assert!(summary.contains(&format!("{opening}{word}")), "the summary lacks `{word}`");
            count += 1;
        }
    }
    assert!(count > 40, "{count}");
}

#[test]
#[ignore = "runs rustdoc"]
fn every_page_and_link_is_in_rustdoc() {
    let scratch = Scratch::new("reader", "2024", "");
    scratch.write("src/lib.rs", "");
    scratch.passes("doc --no-deps --package gramlet");
    let html_of = |file: &str| match file.trim_end_matches(".md") {
        "summary" => "macro.grammar.html".to_owned(),
        name => format!("manual/{}/index.html", name.replace('-', "_")),
    };
    let read = |file: &str| fs::read_to_string(target().join("doc/gramlet").join(html_of(file))).unwrap();

    for page in pages() {
        let name = page.file_name().unwrap().to_str().unwrap();
        let html = read(name);
        let hrefs: Vec<&str> = html.split("href=\"").map(|rest| rest.split('"').next().unwrap()).collect();
        for (file, anchor) in links(&page) {
            if file.ends_with(".svg") {
                assert!(html.contains("<img src=\"data:image/svg+xml,"), "{name} lacks {file}");
                continue;
            }
            let place = if file.is_empty() { String::new() } else { html_of(&file).replace("manual/", "") };
            let href = if anchor.is_empty() { place } else { format!("{place}#{anchor}") };
            assert!(hrefs.iter().any(|it| it.ends_with(&href)), "{name} has no link to {href}");
            let other = if file.is_empty() { html.clone() } else { read(&file) };
            assert!(anchor.is_empty() || other.contains(&format!("id=\"{anchor}\"")), "{file} lacks #{anchor}");
        }
    }
}
