//! What must hold of a grammar's parsers on any text at all.

use gramlet::{Error, ErrorKind, Input, Node, Recovered, Syntax};

/// `parse`, `recover` and `tree` tell one story, the tree loses nothing, and every error can be shown.
pub fn check_text<I, T>(text: &I, parsed: Result<T, Error>, recovered: Recovered<T>, syntax: Syntax<I>)
where
    I: Input + AsRef<[u8]> + ?Sized,
{
    assert_eq!(parsed.as_ref().err(), recovered.errors.first());
    assert!(parsed.is_err() || recovered.value.is_some());
    for error in &recovered.errors {
        assert!(error.span().start <= error.span().end && error.span().end <= text.as_ref().len());
        assert!(!format!("{error:#}").contains(|letter: char| letter.is_control() && letter != '\n'));
    }

    let tree = syntax.tree(text);
    // An action's error counts toward the limit of errors, and `tree` runs no actions.
    let is_syntax = |error: &&Error| !matches!(error.kind(), ErrorKind::Action | ErrorKind::TooManyErrors);
    let syntax_errors: Vec<&Error> = recovered.errors.iter().filter(is_syntax).collect();
    assert_eq!(tree.errors().iter().take(syntax_errors.len()).collect::<Vec<&Error>>(), syntax_errors);
    assert!(tree.errors().len() == syntax_errors.len() || recovered.errors.len() > 100);

    assert_eq!(tree.leaves().flat_map(|leaf| leaf.text().as_ref()).copied().collect::<Vec<u8>>(), text.as_ref());
    let mut pending = vec![tree.root()];
    while let Some(node) = pending.pop() {
        let within =
            |child: &Node<'_, I>| node.span().start <= child.span().start && child.span().end <= node.span().end;
        pending.extend(node.children().inspect(|child| assert!(within(child), "{child:?} is outside {node:?}")));
    }
    if tree.errors().is_empty() {
        assert!(syntax.expected(text).is_ok_and(|next| next.iter().any(|terminal| terminal.name() == "$")));
    }
}
