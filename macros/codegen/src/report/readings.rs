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
    /// Each item, if the whole is a list.
    Items,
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
        let shows = !sample.trim().is_empty() && !sample.contains(char::is_control);
        if shows { sample } else { &self.grammar.terminals[terminal].name }
    }

    pub fn text(&self, tokens: &[Terminal]) -> String {
        let gap = |terminal: Terminal| if self.grammar.terminals[terminal].name.starts_with('~') { "" } else { " " };
        tokens.iter().flat_map(|&terminal| [gap(terminal), self.token(terminal)]).skip(1).collect()
    }

    /// A text within a sentence of a message.
    pub fn quoted(&self, tokens: &[Terminal]) -> String {
        if tokens.is_empty() { "the empty text".to_owned() } else { format!("`{}`", self.text(tokens)) }
    }

    pub fn example(&self, example: &Example) -> String {
        format!("{} • {}", self.text(&example.before), self.text(&example.after)).trim().to_owned()
    }

    /// With the least detail that tells the readings apart.
    pub fn readings(&self, trees: &[Tree; 2]) -> [String; 2] {
        let text = self.text(&trees[0].text());
        let brackets =
            BRACKETS.into_iter().find(|pair| !pair.iter().any(|it| text.contains(it))).unwrap_or(BRACKETS[2]);
        let draw = |detail: Detail| {
            [0, 1].map(|side| {
                let pen = Pen { texts: self, brackets, detail, others: trees[1 - side].phrases() };
                pen.draw(&trees[side], 0)
            })
        };
        // Bare brackets say little unless both readings have some.
        let is_clear = |drawn: &[String; 2]| drawn[0] != drawn[1] && !drawn.contains(&text);
        let attempts = [Detail::Items, Detail::Groups, Detail::Rules, Detail::Forms].map(draw);
        let best =
            attempts[..2].iter().find(|drawn| is_clear(drawn)).or(attempts[2..].iter().find(|it| it[0] != it[1]));
        let best = best.unwrap_or(&attempts[0]).clone();
        best.map(|reading| if reading.is_empty() { self.quoted(&[]) } else { reading })
    }
}

struct Pen<'a> {
    texts: &'a Texts<'a>,
    brackets: [&'a str; 2],
    detail: Detail,
    /// The phrases of the other reading, the last of which is the whole.
    others: Vec<Phrase>,
}

impl Pen<'_> {
    /// Only the outermost differences are bracketed, since those within follow from them.
    fn draw(&self, tree: &Tree, start: usize) -> String {
        let text = tree.text();
        let Tree::Node(production, children) = tree else { return self.texts.text(&text) };
        let rule = self.texts.grammar.productions[*production].rule;
        if self.is_peculiar(rule, &(start..start + text.len())) {
            let [open, close] = self.brackets;
            let name = &self.texts.grammar.rules[rule].name;
            return match self.detail {
                Detail::Items | Detail::Groups => format!("{open}{}{close}", self.texts.text(&text)),
                _ if text.is_empty() => format!("{open}empty {name}{close}"),
                _ => format!("{open}{name}: {}{close}", self.texts.text(&text)),
            };
        }
        let mut parts = Vec::new();
        let mut at = start;
        for child in children {
            parts.extend(Some(self.draw(child, at)).filter(|part| !part.is_empty()));
            at += child.text().len();
        }
        parts.join(" ")
    }

    fn is_peculiar(&self, rule: Rule, tokens: &Range<usize>) -> bool {
        let grammar = self.texts.grammar;
        let rule_of = |phrase: &Phrase| grammar.productions[phrase.production].rule;
        let mut rivals = self.others.iter().filter(|other| other.tokens == *tokens);

        match self.detail {
            Detail::Items => {
                let is_list = |whole: Rule| whole != rule && grammar.rules[whole].kind == RuleKind::List;
                !tokens.is_empty() && self.others.last().map(rule_of).is_some_and(is_list)
            }
            Detail::Groups => tokens.len() > 1 && rivals.next().is_none(),
            Detail::Rules if grammar.rules[rule].kind != RuleKind::Written => false,
            _ => !rivals.any(|other| rule_of(other) == rule),
        }
    }
}
