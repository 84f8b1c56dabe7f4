//! Random grammars that use the whole language of rules: forms, bindings, spans, `#[inline]` and `error`.
//!
//! Every action shows what it has bound. `Plain` works out what that must be, from a desugaring of its own.

use gramlet_analysis::Algorithm;

use crate::random::Random;

const TOKENS: [&str; 8] = ["a", "b", "c", "d", "e", "f", "g", "h"];

#[derive(Clone, Debug)]
pub(super) enum Item {
    Literal(&'static str),
    Rule(usize),
    Error,
    Optional(Box<Item>),
    Star(Box<Item>),
    Plus(Box<Item>),
    /// `sep`, `sep1` or `sep_trailing`, with its item and separator.
    Separated(&'static str, Box<Item>, &'static str),
    Text(Box<Item>),
    /// A group, or a choice.
    Branches(Vec<Vec<Item>>),
}

#[derive(Clone, Debug)]
pub(super) struct Alternative {
    /// Each item, whether its value is bound, and whether its span is.
    pub items: Vec<(Item, bool, bool)>,
    pub span: bool,
    /// If not, its value is that of its one item that is not a literal.
    pub has_action: bool,
}

/// The first rule is the entry.
#[derive(Clone, Debug)]
pub struct Sugared {
    pub(super) rules: Vec<Vec<Alternative>>,
    /// Whether the last rule, which then uses no other, is `#[inline]`.
    inlines: bool,
}

impl Sugared {
    /// A grammar that may have any fault or conflict.
    pub fn any(random: &mut Random) -> Self {
        let count = random.within(2..=4);
        let inlines = random.chance(40);
        let spans = *random.pick(&[0, 30, 30]);
        let catches = random.chance(30);
        let rule = |rule: usize| -> Vec<Alternative> {
            let callable = if inlines && rule == count - 1 { 0 } else { count };
            let mut rows: Vec<Vec<Item>> = (0..random.within(1..=3)).map(|_| row(random, 0..=4, 2, callable)).collect();
            if catches && random.chance(50) {
                rows.push([vec![Item::Error], row(random, 0..=1, 0, 0)].concat());
            }
            rows.into_iter().map(|items| alternative(random, items, spans)).collect()
        };
        Self { rules: (0..count).map(rule).collect(), inlines }
    }

    /// A whole call of the macro. The type of every rule is `Shown`, which wraps a `String`.
    pub fn print(&self, name: &str, algorithm: Algorithm) -> String {
        let mut text =
            format!("gramlet::grammar! {{\n#[algorithm({})] grammar {name};\nskip r\" +\";\n", algorithm.name());
        for (number, alternatives) in self.rules.iter().enumerate() {
            let is_inline = self.inlines && number == self.rules.len() - 1;
            let prefix = if number == 0 { "pub " } else { ["", "#[inline] "][usize::from(is_inline)] };
            text += &format!("{prefix}rule r{number} -> Shown {{\n");
            text.extend(alternatives.iter().zip(0..).map(|(it, index)| it.print(&format!("r{number}.{index}"))));
            text += "}\n";
        }
        text + "}\n"
    }
}

fn row(random: &mut Random, lengths: std::ops::RangeInclusive<usize>, depth: usize, rules: usize) -> Vec<Item> {
    (0..random.within(lengths)).map(|_| item(random, depth, rules)).collect()
}

fn item(random: &mut Random, depth: usize, rules: usize) -> Item {
    let inner = |random: &mut Random| loop {
        // `x*?` is not in the language: it takes parentheses.
        if let it @ (Item::Literal(_) | Item::Rule(_) | Item::Branches(_) | Item::Separated(..) | Item::Text(_)) =
            item(random, depth - 1, rules)
        {
            break Box::new(it);
        }
    };
    match random.below(if depth == 0 { 7 } else { 15 }) {
        0..=2 if rules > 0 => Item::Rule(random.below(rules)),
        0..=6 => Item::Literal(random.pick::<&str>(&TOKENS)),
        7 | 8 => Item::Optional(inner(random)),
        9 => Item::Star(inner(random)),
        10 => Item::Plus(inner(random)),
        11 => Item::Separated(
            random.pick::<&str>(&["sep", "sep1", "sep_trailing"]),
            inner(random),
            random.pick::<&str>(&TOKENS),
        ),
        12 => Item::Branches(vec![row(random, 1..=3, depth - 1, rules)]),
        13 => Item::Text(Box::new(item(random, depth - 1, rules))),
        _ => {
            // The branches have one type: that of a rule in each, or else their text.
            let calls = rules > 0 && random.chance(50);
            let branch = |_| {
                let mut items = row(random, 1..=2, 0, 0);
                items.extend(calls.then(|| Item::Rule(random.below(rules))));
                items
            };
            Item::Branches((0..2).map(branch).collect())
        }
    }
}

fn alternative(random: &mut Random, items: Vec<Item>, spans: usize) -> Alternative {
    let valued: Vec<&Item> = items.iter().filter(|item| !matches!(item, Item::Literal(_))).collect();
    let has_action = !matches!(valued[..], [Item::Rule(_)]) || random.chance(40);
    let bind = |item: Item| {
        let value = has_action && !matches!(item, Item::Error) && random.chance(70);
        (item, value, has_action && random.chance(spans))
    };
    Alternative { items: items.into_iter().map(bind).collect(), span: has_action && random.chance(spans), has_action }
}

impl Alternative {
    fn print(&self, tag: &str) -> String {
        let (mut words, mut shown): (Vec<String>, String) = Default::default();
        let mut bind = |wanted: bool, name: String, syntax: String| {
            shown.extend(wanted.then(|| format!(" {{{name}:?}}")));
            if wanted { syntax } else { String::new() }
        };
        words.push(bind(self.span, "all".to_owned(), "@all".to_owned()));
        for (index, (item, value, span)) in self.items.iter().enumerate() {
            let value = bind(*value, format!("v{index}"), format!("v{index}:"));
            words.push(value + &item.print() + &bind(*span, format!("s{index}"), format!("@s{index}")));
        }
        words.extend(self.items.is_empty().then(|| "()".to_owned()));
        words.extend(self.has_action.then(|| format!("=> Shown(format!(\"<{{}}{shown}>\", {tag:?}))")));
        format!("    {},\n", words.join(" ").trim_start())
    }
}

impl Item {
    fn print(&self) -> String {
        match self {
            Self::Literal(text) => format!("{text:?}"),
            Self::Rule(number) => format!("r{number}"),
            Self::Error => "error".to_owned(),
            Self::Optional(item) => item.print() + "?",
            Self::Star(item) => item.print() + "*",
            Self::Plus(item) => item.print() + "+",
            Self::Separated(form, item, separator) => format!("{form}<{}, {separator:?}>", item.print()),
            Self::Text(item) => format!("text<{}>", item.print()),
            Self::Branches(branches) => {
                let branch = |items: &Vec<Self>| items.iter().map(Self::print).collect::<Vec<String>>().join(" ");
                format!("({})", branches.iter().map(branch).collect::<Vec<String>>().join(" | "))
            }
        }
    }
}
