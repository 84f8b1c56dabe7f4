//! `#[indentation]` on random layouts: its tokens against a model and against CPython, and its parsers against Earley.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use gramlet::NodeKind;
use gramlet_analysis::grammar::{Grammar, Terminal};
use gramlet_tests::blocks::{Case, assert_first_error};
use gramlet_tests::draft::Draft;
use gramlet_tests::layouts::{self, PIECES};
use gramlet_tests::random::{Random, scaled, seeds, whole_sweep};
use gramlet_tests::{invariants, texts};

const STEPS: [&str; 6] = [" ", "  ", "    ", "\t", " \t", "\t "];

/// A grammar with the tokens of [`layouts`].
macro_rules! layout_grammar {
    ($(#$attribute:tt)* grammar $name:ident $parameters:tt; $($rules:tt)*) => {
        gramlet::grammar! {
            $(#$attribute)*
            #[indentation("(" ")", "[" "]")]
            grammar $name $parameters;
            skip r"[ \t\f]+";
            skip r"#[^\r\n]*";
            skip r"\\(\r\n?|\n)";
            token NAME = r"[a-z]+";
            token STRING = r"'{3}[^']*'{3}";
            $($rules)*
        }
    };
}

layout_grammar! {
    grammar Tokens(names: &mut Vec<&'input str>);
    pub rule all { (), all name:one => names.push(name) }
    rule one -> &str {
        NAME, ":", "(", ")", "[", "]",
        STRING => "STRING",
        NEWLINE => "NEWLINE",
        INDENT => "INDENT",
        DEDENT => "DEDENT",
    }
}

/// The names of the tokens as `parse` finds them, and then that of any fault.
fn names(text: &str) -> Vec<&str> {
    let mut names = Vec::new();
    let Err(error) = Tokens::parse(text, &mut names) else { return names };
    let fault = match error.message() {
        message if message.contains("tabs and spaces") => "MIXED",
        message if message.contains("no enclosing block") => "NO_SUCH_LEVEL",
        _ => "INVALID",
    };
    [names, vec![fault]].concat()
}

/// A program in which some lines have been given another indentation.
fn misindented(random: &mut Random, steps: &[&str]) -> String {
    let mut lines = layouts::program(random, steps);
    while !lines.is_empty() && random.chance(40) {
        let line = random.below(lines.len());
        lines[line].indentation = (0..random.below(4)).map(|_| *random.pick(steps)).collect();
    }
    layouts::join(&lines)
}

fn damaged(random: &mut Random) -> String {
    let text = misindented(random, &STEPS);
    let mut pieces: Vec<&str> = text.split_inclusive(|_| true).collect();
    while random.chance(50) {
        texts::mutate(&mut pieces, &PIECES, random);
    }
    pieces.concat()
}

#[test]
fn the_tokens_are_those_of_the_model() {
    for mut random in seeds(600) {
        let text = damaged(&mut random);
        let known = layouts::model(&text);
        assert_eq!(names(&text), known.iter().map(|token| token.0).collect::<Vec<_>>(), "{text:?}");
        if Tokens::parse(&text, &mut Vec::new()).is_ok() {
            let tree = Tokens::SYNTAX.tree(&text);
            let tokens = tree.leaves().filter(|leaf| leaf.kind() == NodeKind::Token && leaf.name() != "INDENT");
            let starts = known.iter().filter(|token| token.0 != "INDENT").map(|token| token.1);
            assert_eq!(
                tokens.map(|leaf| leaf.span().start).collect::<Vec<_>>(),
                starts.collect::<Vec<_>>(),
                "{text:?}"
            );
        }
    }
}

/// CPython compares two indentations by their widths, once with tabs of 1 column and once with tabs of 8. So it takes a
/// few pairs of which neither begins with the other, such as `"\t"` and `" \t "`. And where a line begins with a
/// continuation, it keeps only the second width, and so refuses a tab that matches.
#[test]
#[ignore = "needs examples/python/fetch-corpus"]
fn the_tokens_are_those_of_cpython_but_for_two_rules_on_tabs() {
    let steps: [&[&str]; 3] = [&STEPS[..3], &["\t"], &STEPS];
    let sources = whole_sweep(9_000).map(Random::new);
    let texts: Vec<_> = sources.zip(steps.iter().cycle()).map(|(mut it, steps)| misindented(&mut it, steps)).collect();
    let (mut mixed, mut continued, mut faults) = (0, 0, 0);
    for (text, theirs) in texts.iter().zip(tokenize(&texts)) {
        let (ours, theirs) = (names(text), theirs.split_whitespace().collect::<Vec<_>>());
        let same = ours.iter().zip(&theirs).take_while(|(ours, theirs)| ours == theirs).count();
        let continues_tab = |line: &str| line.contains('\t') && line.trim_start() == "\\";
        let known = layouts::model(text);
        let read =
            &text[..known[same.min(known.len())..].iter().find(|it| it.0 == "NEWLINE").map_or(text.len(), |it| it.1)];
        match ours.get(same) {
            _ if ours == theirs => faults += usize::from(matches!(ours.last(), Some(&("MIXED" | "NO_SUCH_LEVEL")))),
            Some(&"MIXED") => mixed += 1,
            _ if theirs.last() == Some(&"MIXED") && read.split(['\r', '\n']).any(continues_tab) => continued += 1,
            _ => panic!("{text:?}\n{ours:?}\n{theirs:?}"),
        }
    }
    println!(
        "of {}: {faults} have the same fault, {mixed} differ by the prefix rule, {continued} by a continuation",
        texts.len()
    );
    assert!(faults > texts.len() / 50 && mixed + continued < texts.len() / 5);
}

fn tokenize(texts: &[String]) -> Vec<String> {
    let home = std::env::var_os("GRAMLET_PYTHON")
        .unwrap_or(concat!(env!("CARGO_MANIFEST_DIR"), "/../../target/python").into());
    let mut python = Command::new(PathBuf::from(home).join("cpython/bin/python3.13"))
        .args(["-c", include_str!("tokenize_oracle.py")])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("examples/python/fetch-corpus has been run");
    let hexadecimal = |text: &String| text.bytes().map(|byte| format!("{byte:02x}")).collect::<String>() + "\n";
    python.stdin.take().unwrap().write_all(texts.iter().map(hexadecimal).collect::<String>().as_bytes()).unwrap();
    let output = String::from_utf8(python.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!(output.lines().count(), texts.len());
    output.lines().map(str::to_owned).collect()
}

fn blocks() -> Grammar {
    let mut draft = Draft::default();
    let rules = [
        ("all", "ε | all statement"),
        ("statement", "items NEWLINE | if items block | if items block else block"),
        ("block", ": NEWLINE INDENT statement all DEDENT"),
        ("items", "item | items item"),
        ("item", "NAME | STRING | ( items ) | [ items ]"),
    ];
    rules.iter().for_each(|(rule, sides)| sides.split('|').for_each(|side| draft.add(rule, side)));
    draft.finish()
}

macro_rules! check {
    ($name:ident, $algorithm:ident, { $($catch:tt)* }) => {
        mod $name {
            use super::*;

            layout_grammar! {
                #[algorithm($algorithm)]
                grammar Blocks();
                pub rule all -> String { all:statement* => all.concat() }
                rule statement -> String {
                    items:text<item+> NEWLINE => format!("{items};"),
                    @span "if" item+ then:block other:("else" block)? => format!("{span:?}{then}{other:?}"),
                    $($catch)*
                }
                rule block -> String { ":" NEWLINE INDENT all:statement+ DEDENT => format!("{{{}}}", all.concat()) }
                rule item { NAME, STRING, "(" item+ ")", "[" item+ "]" }
            }

            #[test]
            fn parse_recover_and_tree_agree_with_each_other_and_with_earley() {
                let grammar = blocks();
                for mut random in seeds(120) {
                    let text = damaged(&mut random);
                    let (parsed, recovered) = (Blocks::parse(&text), Blocks::recover(&text));
                    invariants::check_all(Blocks::SYNTAX, text.as_str(), &parsed, &recovered);
                    assert_first_error(&grammar, &text, parsed.as_ref().err(), &format!("{text:?}"));
                    assert!(parsed.is_err() || parsed.ok() == recovered.value, "{text:?}");
                    assert!(recovered.value.is_some() || stringify!($algorithm) == "backtrack", "{text:?}");
                }
            }

            #[test]
            fn one_wrong_indentation_is_nearly_always_one_error() {
                let mut counts = Vec::new();
                for mut random in whole_sweep(200).map(Random::new) {
                    let mut lines = layouts::program(&mut random, &["    "]);
                    let Some(line) = lines.len().checked_sub(1).map(|last| random.within(0..=last)) else { continue };
                    assert!(Blocks::parse(&layouts::join(&lines)).is_ok(), "{:?}", layouts::join(&lines));
                    let width = (lines[line].indentation.len() + random.within(0..=16)).saturating_sub(8);
                    lines[line].indentation = if random.chance(15) { "\t".into() } else { " ".repeat(width) };
                    counts.push(Blocks::recover(&layouts::join(&lines)).errors.len());
                }
                let [one, more] = [1..2, 2..usize::MAX].map(|range| counts.iter().filter(|it| range.contains(it)).count());
                // A line that closes a block by mistake, or an `error` that takes an `if`, may leave an `else` on its own.
                let allowed = if stringify!($($catch)*).is_empty() { one / 100 } else { one / 10 };
                assert!(one > 80 && more <= allowed, "{one} with one error, and {more} with more");
            }
        }
    };
}

check!(under_lr1, lr1, {});
check!(under_ll1, ll1, {});
check!(under_backtrack, backtrack, {});
check!(catching, lr1, { error NEWLINE (INDENT statement+ DEDENT)? => String::new() });

/// A text that has these tokens, if any has.
pub fn spell(grammar: &Grammar, tokens: &[Terminal]) -> String {
    let (mut text, mut width) = (String::new(), 0_usize);
    for word in tokens.iter().map(|&it| texts::literal(grammar, it)) {
        match word {
            "NEWLINE" => text += "\n",
            "INDENT" => width += 2,
            "DEDENT" => width = width.saturating_sub(2),
            _ if text.is_empty() || text.ends_with('\n') => text += &format!("{:width$}{word} ", ""),
            _ => text += &format!("{word} "),
        }
    }
    text
}

#[test]
fn random_grammars_with_blocks_agree_with_earley_and_recover() {
    let mut valid = 0;
    for mut random in seeds(250) {
        let algorithm = *random.pick(&crate::table_algorithms());
        let Some(case) = Case::new(&mut random, algorithm) else { continue };
        for tokens in texts::samples(&case.grammar, &mut random, 8) {
            let mut text = spell(&case.grammar, &tokens);
            text.insert_str(random.within(0..=text.len()), random.pick::<&str>(&["", "", " ", "\n"]));
            valid += usize::from(case.check(&text));
        }
        assert!(case.syntax.generate(0, 20).is_none_or(|text| case.check(&text)));
    }
    assert!(valid > scaled(100), "{valid}");
}
