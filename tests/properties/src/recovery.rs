//! Recovery ends on any text, loses none of it, and makes repairs that work.

use gramlet::{Error, ErrorKind, Node, NodeKind, Syntax};
use gramlet_analysis::Algorithm;
use gramlet_analysis::grammar::{Grammar, Terminal};
use gramlet_tests::earley::{self, Verdict};
use gramlet_tests::random::{Random, scaled, seeds};
use gramlet_tests::reading::Reading;
use gramlet_tests::{grammars, texts};

use crate::{BACKTRACK, parsers};

/// Near misses, now and then with a character that is no token.
pub fn damaged(grammar: &Grammar, random: &mut Random, count: usize) -> Vec<String> {
    let mut texts: Vec<_> = texts::samples(grammar, random, count).iter().map(|it| texts::spell(grammar, it)).collect();
    for text in &mut texts {
        if random.chance(15) {
            text.insert_str(random.within(0..=text.len()), " § ");
        }
    }
    texts
}

/// The children of each node lie within it, in order.
pub fn assert_nested(node: Node<'_>, context: &str) {
    let mut at = node.span().start;
    for child in node.children() {
        assert!(at <= child.span().start && child.span().end <= node.span().end, "{child:?} in {node:?}: {context}");
        at = child.span().end;
        assert_nested(child, context);
    }
}

/// With its repair applied, a text has no error up to the token after the last edit.
fn assert_repair_works(syntax: Syntax, text: &str, error: &Error, context: &str) {
    let Some(repair) = error.repair() else { return };
    let mut mended = String::new();
    let mut at = 0;
    for edit in repair.edits() {
        mended += &text[at..edit.span().start.max(at)];
        mended += &format!(" {} ", edit.inserted().and_then(|terminal| terminal.literal()).unwrap_or_default());
        at = edit.span().end.max(at);
    }
    let next = text[at..].split_whitespace().next();
    let expected = syntax.expected(&mended).unwrap_or_else(|it| panic!("{repair} leaves {it}: {context}"));
    assert!(next == Some("§") || expected.iter().any(|it| it.literal() == next), "after {repair}: {context}");
}

pub fn assert_recovers(grammar: &Grammar, algorithms: &[Algorithm], random: &mut Random) -> usize {
    let mut repaired = 0;
    for (algorithm, syntax, source) in parsers(grammar, algorithms) {
        for text in damaged(grammar, random, 6) {
            let tree = syntax.tree(&text);
            let context = format!("`{text}` in {source}");
            assert_eq!(tree.leaves().map(|leaf| leaf.text()).collect::<String>(), text, "{context}");
            assert_nested(tree.root(), &context);
            assert!(tree.errors().is_sorted_by_key(|error| error.span().start), "{context}");
            assert!(tree.errors().iter().all(|error| error.kind() != ErrorKind::TooManyErrors), "{context}");
            let Some(first) = tree.errors().first() else { continue };
            if first.kind() != ErrorKind::InvalidToken {
                assert_eq!(
                    Reading::of_error(first, &text),
                    Reading::of_parser(syntax, &text.replace('§', "")),
                    "{context}"
                );
            }
            assert_repair_works(syntax, &text, first, &context);
            repaired += usize::from(first.repair().is_some());

            let is_exact = grammar.terminals.iter().all(|info| info.precedence.is_none() && !info.greedy);
            if algorithm != BACKTRACK && is_exact && !grammar.uses(Terminal::ERROR) {
                let kept = tree.leaves().filter(|leaf| matches!(leaf.kind(), NodeKind::Token | NodeKind::Missing));
                let kept: Vec<_> = kept.map(|leaf| leaf.name().trim_matches('"')).collect();
                let verdict = earley::judge(grammar, &texts::read(grammar, &kept.join(" ")));
                assert!(matches!(verdict, Verdict::Unique(_)), "{kept:?} is no sentence: {context}");
            }
        }
    }
    repaired
}

/// Two of the algorithms, so that more grammars fit in the time.
fn some_algorithms(random: &mut Random) -> [Algorithm; 2] {
    [*random.pick(&Algorithm::ALL[..2]), *random.pick(&Algorithm::ALL[2..])]
}

#[test]
fn recovery_turns_any_text_into_a_sentence() {
    let recover = |mut it| assert_recovers(&grammars::plain(&mut it), &some_algorithms(&mut it), &mut it);
    assert!(seeds(300).map(recover).sum::<usize>() > scaled(500));
}

#[test]
fn recovery_ends_whatever_precedence_forbids() {
    let recover = |mut it| assert_recovers(&grammars::with_precedences(&mut it), &some_algorithms(&mut it), &mut it);
    assert!(seeds(300).map(recover).sum::<usize>() > scaled(500));
}

#[test]
fn error_alternatives_may_stand_anywhere() {
    let recover = |mut it| assert_recovers(&grammars::catching(&mut it), &some_algorithms(&mut it), &mut it);
    assert!(seeds(600).map(recover).sum::<usize>() > scaled(50));
}
