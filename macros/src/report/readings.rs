//! Writes out example texts, and brackets the two readings of an ambiguous one where they differ.

use std::ops::Range;

use gramlet_analysis::conflict::{Example, Phrase, Tree};
use gramlet_analysis::grammar::{Grammar, Rule, RuleKind, Terminal};

/// The first pair that the text itself does not hold is used.
const BRACKETS: [[&str; 2]; 3] = [["(", ")"], ["[", "]"], ["⟦", "⟧"]];

pub struct Texts<'a> {
    pub grammar: &'a Grammar,
    pub samples: &'a [String],
}

/// What brackets mark.
#[derive(Clone, Copy, PartialEq)]
enum Detail {
    /// Several tokens that only this reading puts together.
    Groups,
    /// What only this reading takes for a rule that the user wrote, with the rule's name.
    Rules,
    /// The same, for lists and other forms too.
    Forms,
}

impl Texts<'_> {
    /// A token that would not show, such as a line break, goes by its name.
    fn token(&self, terminal: Terminal) -> &str {
        let sample: &str = &self.samples[terminal.0];
        let shows: bool = !sample.trim().is_empty() && !sample.contains(char::is_control);
        if shows { sample } else { &self.grammar.terminals[terminal].name }
    }

    pub fn text(&self, tokens: &[Terminal]) -> String {
        tokens.iter().map(|&terminal| self.token(terminal)).collect::<Vec<&str>>().join(" ")
    }

    pub fn example(&self, example: &Example) -> String {
        format!("{} • {}", self.text(&example.before), self.text(&example.after)).trim().to_owned()
    }

    /// With the least detail that tells the readings apart.
    pub fn readings(&self, trees: &[Tree; 2]) -> [String; 2] {
        let text: String = self.text(&trees[0].text());
        let brackets: [&str; 2] =
            BRACKETS.into_iter().find(|pair| !pair.iter().any(|it| text.contains(it))).unwrap_or(BRACKETS[2]);
        let draw = |detail: Detail| {
            [0, 1].map(|side| {
                let pen: Pen<'_> = Pen { texts: self, brackets, detail, others: trees[1 - side].phrases() };
                pen.draw(&trees[side], 0, None)
            })
        };
        let is_clear = |drawn: &[String; 2]| drawn[0] != drawn[1] && !drawn.contains(&text);
        let attempts: [[String; 2]; 3] = [Detail::Groups, Detail::Rules, Detail::Forms].map(draw);
        let best = attempts.iter().find(|drawn| is_clear(drawn)).or(attempts[1..].iter().find(|it| it[0] != it[1]));
        best.unwrap_or(&attempts[0]).clone()
    }
}

struct Pen<'a> {
    texts: &'a Texts<'a>,
    brackets: [&'a str; 2],
    detail: Detail,
    /// The phrases of the other reading.
    others: Vec<Phrase>,
}

impl Pen<'_> {
    /// `marked` is what the nearest brackets around the tree hold, which need no second pair.
    fn draw(&self, tree: &Tree, start: usize, marked: Option<&Range<usize>>) -> String {
        let (production, children) = match tree {
            Tree::Token(terminal) => return self.texts.token(*terminal).to_owned(),
            Tree::Node(production, children) => (*production, children),
        };
        let grammar: &Grammar = self.texts.grammar;
        let (rule, tokens): (Rule, Range<usize>) =
            (grammar.productions[production].rule, start..start + tree.text().len());
        let is_marked: bool = marked != Some(&tokens) && self.is_peculiar(rule, &tokens);
        let (mut parts, mut at): (Vec<String>, usize) = (Vec::new(), start);
        for child in children {
            parts.push(self.draw(child, at, if is_marked { Some(&tokens) } else { marked }));
            at += child.text().len();
        }
        parts.retain(|part| !part.is_empty());
        let ([open, close], inside) = (self.brackets, parts.join(" "));
        match self.detail {
            _ if !is_marked => inside,
            Detail::Groups => format!("{open}{inside}{close}"),
            _ if inside.is_empty() => format!("{open}empty {}{close}", grammar.rules[rule].name),
            _ => format!("{open}{}: {inside}{close}", grammar.rules[rule].name),
        }
    }

    fn is_peculiar(&self, rule: Rule, tokens: &Range<usize>) -> bool {
        let grammar: &Grammar = self.texts.grammar;
        let mut rivals = self.others.iter().filter(|other| other.tokens == *tokens);
        let is_written: bool = grammar.rules[rule].kind == RuleKind::Written;
        match self.detail {
            Detail::Groups => is_written && tokens.len() > 1 && rivals.next().is_none(),
            Detail::Rules if !is_written => false,
            _ => !rivals.any(|other| grammar.productions[other.production].rule == rule),
        }
    }
}
