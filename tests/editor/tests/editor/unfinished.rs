//! The editor's output for a grammar at every stage of being typed. It needs no rust-analyzer.

use crate::cases::FILES;

#[test]
fn a_rule_keeps_its_action_whatever_is_missing_from_another() {
    let file = FILES[0].1;
    let grammar = &file[file.find("pub grammar").unwrap()..file.find("}\n\npub fn").unwrap()];
    let (start, end) = (grammar.find("l:expr PLUS").unwrap(), grammar.find("atom,").unwrap());
    let mut tried = 0;
    for (cut, length) in (start..end).flat_map(|cut| [1, 3, 12].map(|length| (cut, length))) {
        let text = format!("[gramlet] {}{}", &grammar[..cut], &grammar[end.min(cut + length)..]);
        // With a bracket or a quote missing, the macro is not called.
        let Ok(input) = text.parse() else { continue };
        let output = gramlet_codegen::expand_for_editor(input, |_| Default::default()).to_string();
        assert!(output.contains("n * settings . scale") && output.contains("fn parse_expr"), "{text}");
        assert!(!output.contains("Tables"), "{text}");
        tried += 1;
    }
    assert!(tried > 400, "{tried}");
}
