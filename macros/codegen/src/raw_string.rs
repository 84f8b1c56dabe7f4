//! Spells a pattern so that it can be pasted into a grammar, and means there what it meant.

/// A pattern as Rust source, with as many `#` as its quotes need. A character that would not show is escaped.
pub fn raw_string(pattern: &str) -> String {
    let mut shown = String::new();
    for letter in pattern.chars() {
        // An escaped control character means what a bare one does, so the backslash before it must not be doubled.
        if letter.is_control() && (shown.len() - shown.trim_end_matches('\\').len()) % 2 == 1 {
            shown.pop();
        }
        match letter {
            '\n' | '\r' | '\t' => shown.extend(letter.escape_default()),
            _ if letter.is_control() => shown += &format!("\\x{:02X}", u32::from(letter)),
            _ => shown.push(letter),
        }
    }
    let mut hashes = String::new();
    while shown.contains(&format!("\"{hashes}")) {
        hashes.push('#');
    }
    format!("r{hashes}\"{shown}\"{hashes}")
}
