//! Puts one question to the editor, and compares the answer.

use gramlet_editor::Editor;

const NEW_NAME: &str = "renamed";

/// A place is a piece of the file that stands there once, with a `$` in it.
#[derive(Debug)]
pub enum Expect {
    /// Completion offers all of these.
    Offers(&'static [&'static str]),
    /// Completion offers something, but none of these.
    Withholds(&'static [&'static str]),
    /// The text of the hover holds all of these.
    Hover(&'static [&'static str]),
    /// There is one definition, at this place.
    Definition(&'static str),
    /// The uses are at exactly these places.
    References(&'static [&'static str]),
    /// Renaming changes the words at these places, and nothing else.
    Renames(&'static [&'static str]),
}

/// Gives the editor's answer if it is wrong.
pub fn run(editor: &mut Editor, path: &str, file: &str, old: &str, new: &str, expect: &Expect) -> Result<(), String> {
    let (text, cursor) = match new.find('$') {
        Some(cursor) => (change(file, old, &new.replace('$', "")), place(file, old) + cursor),
        None => (file.to_owned(), place(file, old)),
    };
    editor.show(path, &text);
    let places = |pieces: &[&str]| {
        let mut places: Vec<usize> = pieces.iter().map(|piece| place(&text, piece)).collect();
        places.sort_unstable();
        places
    };
    let same_places = |found: Vec<usize>, pieces: &[&str]| {
        let lines: Vec<_> = found.iter().map(|&start| text.get(start..).and_then(|it| it.lines().next())).collect();
        require(found == places(pieces), lines)
    };
    match *expect {
        Expect::Offers(names) => {
            let offered = editor.complete(cursor);
            require(names.iter().all(|&name| offered.contains(name)), offered)
        }
        Expect::Withholds(names) => {
            let offered = editor.complete(cursor);
            require(!offered.is_empty() && !names.iter().any(|&name| offered.contains(name)), offered)
        }
        Expect::Hover(parts) => {
            let hover = editor.hover(cursor);
            require(parts.iter().all(|part| hover.contains(part)), hover)
        }
        Expect::Definition(piece) => same_places(editor.definitions(cursor), &[piece]),
        Expect::References(pieces) => same_places(editor.references(cursor), pieces),
        Expect::Renames(pieces) => {
            let mut expected = text.clone();
            for start in places(pieces).into_iter().rev() {
                let length = text[start..].find(|it: char| !it.is_alphanumeric() && it != '_').unwrap();
                expected.replace_range(start..start + length, NEW_NAME);
            }
            let renamed = editor.rename(cursor, NEW_NAME)?;
            let wrong: Vec<_> = renamed.lines().zip(expected.lines()).filter(|(one, other)| one != other).collect();
            require(renamed == expected, wrong)
        }
    }
}

pub fn change(file: &str, old: &str, new: &str) -> String {
    let start = place(file, old);
    [&file[..start], new, &file[start + old.len()..]].concat()
}

/// The offset of the `$` in a piece, or else of its start.
fn place(file: &str, piece: &str) -> usize {
    let starts: Vec<_> = file.match_indices(&piece.replace('$', "")).map(|(start, _)| start).collect();
    assert_eq!(starts.len(), 1, "`{piece}` should stand once in the file");
    starts[0] + piece.find('$').unwrap_or(0)
}

pub fn require(holds: bool, answer: impl std::fmt::Debug) -> Result<(), String> {
    if holds { Ok(()) } else { Err(format!("{answer:?}").chars().take(600).collect()) }
}
