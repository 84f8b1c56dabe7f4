//! Makes a page of the manual fit for rustdoc, so that there is one copy of its text.
//!
//! A page links to others by their files, as in `tokens.md#modes`. In rustdoc each page is a module, and there are no files.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

/// The page that documents `grammar!` itself.
const OF_THE_MACRO: &str = "summary";

/// The text of a page, from the name of its file.
pub fn page(name: &str) -> io::Result<String> {
    let folder = folder();
    let text = fs::read_to_string(folder.join(name))?;
    // Rustdoc gives the page a title of its own.
    let mut rest = text.split_once('\n').map_or("", |(_, body)| body);
    let mut page = String::new();
    while let Some((before, after)) = rest.split_once("](")
        && let Some((target, after)) = after.split_once(')')
    {
        page += &format!("{before}]({})", relink(&folder, target)?);
        rest = after;
    }
    Ok(page + rest)
}

/// A published crate holds the folder. In a checkout that is a symbolic link, which git on Windows may not have made.
fn folder() -> PathBuf {
    let package = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let own = package.join("docs");
    if own.is_dir() { own } else { package.join("../docs") }
}

/// What looks like a link may be a piece of a pattern, so anything but a page or a picture is left as it is.
fn relink(folder: &Path, target: &str) -> io::Result<String> {
    if target.ends_with(".svg") {
        let encoded: String = fs::read(folder.join(target))?.into_iter().map(percent_encoded).collect();
        return Ok(format!("data:image/svg+xml,{encoded}"));
    }
    Ok(match target.split_once(".md") {
        Some((OF_THE_MACRO, fragment)) => format!("macro@crate::grammar{fragment}"),
        Some((page, fragment)) => format!("crate::manual::{}{fragment}", page.replace('-', "_")),
        None => target.to_owned(),
    })
}

fn percent_encoded(byte: u8) -> String {
    if byte.is_ascii_alphanumeric() { char::from(byte).into() } else { format!("%{byte:02X}") }
}
