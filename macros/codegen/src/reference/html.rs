//! Writes text from the grammar as HTML, so that no token can be taken for Markdown or for a tag.

pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for letter in text.chars() {
        if letter.is_alphanumeric() || letter == ' ' {
            escaped.push(letter);
        } else {
            escaped += &format!("&#{};", u32::from(letter));
        }
    }
    escaped
}

pub fn code(text: &str) -> String {
    format!("<code>{}</code>", escape(text))
}
