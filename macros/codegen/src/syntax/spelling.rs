//! Spells a text as a Rust string, for a message that proposes one.

/// A raw string, with as many `#` as the text needs.
pub fn raw_string(text: &str) -> String {
    let mut hashes = String::new();
    while text.contains(&format!("\"{hashes}")) {
        hashes.push('#');
    }
    format!("r{hashes}\"{text}\"{hashes}")
}

/// A pattern that matches exactly these bytes. It has no space or control character that a reader could miss.
pub fn exact_pattern(bytes: &[u8]) -> String {
    let spell = |&byte: &u8| match char::from(byte) {
        sign if r"\.+*?()|[]{}^$".contains(sign) => format!("\\{sign}"),
        letter if letter.is_ascii_graphic() => letter.to_string(),
        _ => format!("\\x{byte:02X}"),
    };
    raw_string(&bytes.iter().map(spell).collect::<String>())
}
