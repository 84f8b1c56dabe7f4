//! What must hold of a grammar's parsers on any text at all. The property tests and the fuzzer both assert it.

use gramlet::{Error, ErrorKind, Input, Node, Recovered, Syntax, Terminal, Tree};

/// `parse`, `recover` and `tree` tell one story. `parse` takes the fast loop, and the other two the driver.
pub fn check_all<I, T>(syntax: Syntax<I>, text: &I, parsed: &Result<T, Error>, recovered: &Recovered<T>)
where
    I: Input + AsRef<[u8]> + ?Sized,
{
    // A repair before an action that would have failed may keep it from failing.
    if parsed.as_ref().is_err_and(|error| error.kind() == ErrorKind::Action) {
        assert!(!recovered.errors.is_empty());
    } else {
        assert_eq!(parsed.as_ref().err(), recovered.errors.first());
    }
    assert!(parsed.is_err() || recovered.value.is_some());
    recovered.errors.iter().for_each(|error| check_error(error, text.as_ref()));

    let tree = check_syntax(syntax, text);
    // An action's error counts toward the limit of errors, and `tree` runs no actions.
    let is_syntax = |error: &&Error| !matches!(error.kind(), ErrorKind::Action | ErrorKind::TooManyErrors);
    let syntax_errors: Vec<&Error> = recovered.errors.iter().filter(is_syntax).collect();
    assert_eq!(tree.errors().iter().take(syntax_errors.len()).collect::<Vec<&Error>>(), syntax_errors);
    assert!(tree.errors().len() == syntax_errors.len() || recovered.errors.len() > 100);
}

/// The tree loses nothing, and `expected` and `trace` agree with it.
pub fn check_syntax<I: Input + AsRef<[u8]> + ?Sized>(syntax: Syntax<I>, text: &I) -> Tree<I> {
    let tree = syntax.tree(text);
    let context = String::from_utf8_lossy(text.as_ref());
    assert_eq!(tree.leaves().flat_map(|leaf| leaf.text().as_ref()).copied().collect::<Vec<u8>>(), text.as_ref());
    tree.errors().iter().for_each(|error| check_error(error, text.as_ref()));
    let mut pending = vec![tree.root()];
    while let Some(node) = pending.pop() {
        let within =
            |child: &Node<'_, I>| node.span().start <= child.span().start && child.span().end <= node.span().end;
        pending.extend(
            node.children().inspect(|child| assert!(within(child), "{child:?} is outside {node:?}: {context:?}")),
        );
    }

    // A prefix is refused only for an error that the whole text has too, and that error then comes first.
    let first = tree.errors().first();
    // Under `#[indentation]`, the end of the text first ends its line and its blocks.
    let ends = |terminal: &Terminal| matches!(terminal.name(), "$" | "NEWLINE" | "DEDENT");
    match syntax.expected(text) {
        Ok(next) => assert!(first.is_some() || next.iter().any(ends), "{context:?}"),
        Err(error) => assert_eq!(first.map(Error::span), Some(error.span()), "{context:?}"),
    }
    if text.as_ref().len() < 100 {
        assert_eq!(syntax.trace(text).to_string().ends_with("accept\n"), first.is_none(), "{context:?}");
    }
    tree
}

/// It lies within the text and can be shown, and so can its repair.
fn check_error(error: &Error, text: &[u8]) {
    assert!(error.span().start <= error.span().end && error.span().end <= text.len());
    assert!(
        error.kind() == ErrorKind::Action || !format!("{error:#}").contains(|it: char| it.is_control() && it != '\n')
    );
    if let Some(repair) = error.repair() {
        assert!(!repair.to_string().is_empty() && repair.edits().is_sorted_by_key(|edit| edit.span().start));
    }
}
