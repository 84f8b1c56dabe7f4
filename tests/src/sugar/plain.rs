//! The textbook desugaring, with a rule for each form, and the value that a derivation in it stands for.

use std::ops::Range;

use gramlet::Span;
use gramlet_analysis::grammar::{Grammar, Production, Symbol};

use super::sugared::{Alternative, Item, Sugared};
use crate::draft::Draft;

/// Which way lists recurse. That changes a grammar's class, but not its values.
#[derive(Clone, Copy, PartialEq)]
pub enum Lists {
    Left,
    Right,
}

/// How a production makes its value.
#[derive(Clone)]
enum Meaning {
    /// An alternative, with its tag.
    Action(String, Alternative),
    /// Which of the items are not literals.
    Group(Vec<bool>),
    Optional,
    /// Part of a list: which of the symbols are not separators.
    Pieces(Vec<bool>),
    /// A whole list, whose pieces are its first symbol.
    List,
}

pub struct Plain {
    pub grammar: Grammar,
    meanings: Vec<Meaning>,
}

struct Builder {
    lists: Lists,
    /// Each production's rule, words and meaning.
    lines: Vec<(String, String, Meaning)>,
    forms: usize,
}

impl Plain {
    pub fn new(sugared: &Sugared, lists: Lists) -> Self {
        let mut builder = Builder { lists, lines: Vec::new(), forms: 0 };
        for (number, alternatives) in sugared.rules.iter().enumerate() {
            for (index, alternative) in alternatives.iter().enumerate() {
                let (words, group) = builder.row(alternative.items.iter().map(|it| &it.0));
                let action = Meaning::Action(format!("r{number}.{index}"), alternative.clone());
                builder.lines.push((format!("r{number}"), words, if alternative.has_action { action } else { group }));
            }
        }
        let mut draft = Draft::default();
        draft.declare("start r0");
        builder.lines.iter().for_each(|(rule, words, _)| draft.add(rule, words));
        Self { grammar: draft.finish(), meanings: builder.lines.into_iter().map(|line| line.2).collect() }
    }

    /// The value of a text whose tokens are single letters, given its productions in post-order.
    pub fn value(&self, text: &str, post_order: &[Production]) -> String {
        let starts: Vec<usize> = text.match_indices(char::is_alphabetic).map(|(start, _)| start).collect();
        let mut evaluator = Evaluator { plain: self, text, rest: post_order, unread: &starts };
        evaluator.rule().0.concat()
    }
}

impl Builder {
    fn row<'a>(&mut self, items: impl Iterator<Item = &'a Item>) -> (String, Meaning) {
        let (words, valued): (Vec<String>, Vec<bool>) =
            items.map(|item| (self.symbol(item), !matches!(item, Item::Literal(_)))).unzip();
        (words.join(" "), Meaning::Group(valued))
    }

    fn symbol(&mut self, item: &Item) -> String {
        let sides = match item {
            Item::Literal(text) => return (*text).to_owned(),
            Item::Rule(number) => return format!("r{number}"),
            Item::Error => return "error".to_owned(),
            Item::Optional(item) => [self.symbol(item), String::new()].map(|side| (side, Meaning::Optional)).to_vec(),
            Item::Star(item) => self.list(item, "", true, false),
            Item::Plus(item) => self.list(item, "", false, false),
            Item::Separated(form, item, separator) => {
                self.list(item, separator, *form != "sep1", *form == "sep_trailing")
            }
            Item::Text(item) => vec![(self.symbol(item), Meaning::Group(vec![false]))],
            Item::Branches(branches) => branches.iter().map(|items| self.row(items.iter())).collect(),
        };
        let rule = self.fresh();
        self.lines.extend(sides.into_iter().map(|(words, meaning)| (rule.clone(), words, meaning)));
        rule
    }

    /// The right-hand sides of a whole list.
    fn list(&mut self, item: &Item, separator: &str, may_be_empty: bool, may_trail: bool) -> Vec<(String, Meaning)> {
        let item = self.symbol(item);
        let some = self.fresh();
        let rest = self.fresh();
        let after = self.fresh();
        let mut whole = vec![some.clone()];
        let left = self.lists == Lists::Left;
        whole.extend((left && may_trail).then(|| format!("{some} {separator}")));
        whole.extend(may_be_empty.then(String::new));
        let mut add = |rule: &str, before: &[&str], separator: &str, after: &[&str]| {
            let words = [before, &[separator], after].concat().join(" ");
            let kept =
                before.iter().map(|_| true).chain(separator.chars().map(|_| false)).chain(after.iter().map(|_| true));
            self.lines.push((rule.to_owned(), words, Meaning::Pieces(kept.collect())));
        };
        if left {
            add(&some, &[&item], "", &[]);
            add(&some, &[&some], separator, &[&item]);
        } else {
            add(&some, &[&item, &rest], "", &[]);
            add(&rest, &[], separator, &[&after]);
            add(&rest, &[], "", &[]);
            add(&after, &[&some], "", &[]);
            if may_trail {
                add(&after, &[], "", &[]);
            }
        }
        whole.into_iter().map(|words| (words, Meaning::List)).collect()
    }

    fn fresh(&mut self) -> String {
        self.forms += 1;
        format!("form{}", self.forms)
    }
}

/// A value as `Debug` shows it, in one piece unless it is part of a list, and its span.
type Shown = (Vec<String>, Span);

/// Walks a derivation from its right end.
struct Evaluator<'a> {
    plain: &'a Plain,
    text: &'a str,
    rest: &'a [Production],
    /// Where the tokens start that have not been passed yet.
    unread: &'a [usize],
}

impl Evaluator<'_> {
    fn rule(&mut self) -> Shown {
        let production = *self.rest.split_off_last().expect("a production");
        let unread = self.unread;
        let end = self.unread.last().map_or(0, |start| start + 1);
        let symbols = self.plain.grammar.productions[production].symbols.iter().rev();
        let mut parts: Vec<Shown> = symbols.map(|symbol| self.symbol(*symbol)).collect();
        parts.reverse();
        let span: Span = (*unread.get(self.unread.len()).unwrap_or(&end)..end).into();
        let chosen = |marks: &[bool]| -> Vec<String> {
            parts.iter().zip(marks).filter(|pair| *pair.1).flat_map(|pair| pair.0.0.clone()).collect()
        };
        let value = match &self.plain.meanings[production] {
            Meaning::Pieces(kept) => return (chosen(kept), span),
            Meaning::List => format!("[{}]", chosen(&[true]).join(", ")),
            Meaning::Optional => chosen(&[true]).first().map_or("None".to_owned(), |value| format!("Some({value})")),
            Meaning::Group(valued) => match &chosen(valued)[..] {
                [] => format!("{:?}", &self.text[Range::from(span)]),
                [only] => only.clone(),
                several => format!("({})", several.join(", ")),
            },
            Meaning::Action(tag, alternative) => {
                let mut words = vec![tag.clone()];
                words.extend(alternative.span.then(|| format!("{span:?}")));
                for ((value, span), &(_, binds_value, binds_span)) in parts.iter().zip(&alternative.items) {
                    words.extend(binds_value.then(|| value.concat()));
                    words.extend(binds_span.then(|| format!("{span:?}")));
                }
                format!("<{}>", words.join(" "))
            }
        };
        (vec![value], span)
    }

    fn symbol(&mut self, symbol: Symbol) -> Shown {
        if symbol.rule().is_some() {
            return self.rule();
        }
        let start = *self.unread.split_off_last().expect("a token");
        (vec![self.plain.grammar.name(symbol).to_owned()], (start..start + 1).into())
    }
}
