//! Random alternatives with so many optional items, choices and inlined rules that the macro cannot multiply them out.
//!
//! Two oracles say what they mean. [`Long::written_out`] does multiply them out, and [`Long::sentence`] picks a text and
//! works out its value and the order of its actions from the manual's rules.

use gramlet::Span;
use gramlet_analysis::Algorithm;

use crate::draft::Draft;
use crate::random::Random;

/// How many levels of precedence there are. Token `n` is on level `n % (LEVELS + 1)`, if there is one.
const LEVELS: usize = 3;

enum Item {
    Token(usize),
    /// An ordinary rule, which has an action and matches the token with this number.
    Rule(usize),
    /// The entry rule.
    Recursion,
    Optional(Box<Item>),
    Group(Vec<Item>),
    /// Between rules, so that the branches have one type.
    Choice(Vec<Item>),
    Inline(Vec<Alternative>),
}

struct Alternative {
    /// Tells its action from the others.
    tag: usize,
    items: Vec<Item>,
    /// The level that `#[prec]` names.
    level: Option<usize>,
}

pub struct Long {
    entry: Vec<Alternative>,
    tokens: usize,
    has_precedence: bool,
}

struct Maker<'r> {
    random: &'r mut Random,
    /// Whether tokens are reused and the entry is recursive, so that there may be conflicts.
    is_tangled: bool,
    tokens: usize,
    tags: usize,
}

impl Maker<'_> {
    fn token(&mut self) -> usize {
        if self.is_tangled && self.tokens > 0 && self.random.chance(12) {
            return self.random.below(self.tokens);
        }
        self.tokens += 1;
        self.tokens - 1
    }

    /// A row that cannot be empty, with this many other items.
    fn row(&mut self, length: usize, depth: usize) -> Vec<Item> {
        let mut items: Vec<Item> = (0..length).map(|_| self.item(depth)).collect();
        let token = Item::Token(self.token());
        items.insert(self.random.within(0..=length), token);
        items
    }

    fn item(&mut self, depth: usize) -> Item {
        let length = *self.random.pick(&[0, 0, 1, 2, 7]);
        let item = match self.random.below(if depth == 0 { 4 } else { 8 }) {
            0 | 1 => Item::Token(self.token()),
            2 => Item::Rule(self.token()),
            3 => self.inline(0, 0),
            4 => Item::Group(self.row(length.max(1), depth - 1)),
            5 => Item::Choice(vec![Item::Rule(self.token()), self.inline(length, depth - 1)]),
            _ => self.inline(length, depth - 1),
        };
        if self.random.chance(75) { Item::Optional(Box::new(item)) } else { item }
    }

    fn inline(&mut self, length: usize, depth: usize) -> Item {
        let lengths = &[length, 0][..self.random.within(1..=2)];
        Item::Inline(lengths.iter().map(|&length| self.alternative(length, depth)).collect())
    }

    fn alternative(&mut self, length: usize, depth: usize) -> Alternative {
        let items = self.row(length, depth);
        let level = (self.is_tangled && self.random.chance(15)).then(|| self.random.below(LEVELS));
        self.tags += 1;
        Alternative { tag: self.tags, items, level }
    }
}

impl Long {
    /// One long alternative in which no token stands twice, so that every algorithm accepts it.
    pub fn unambiguous(random: &mut Random) -> Self {
        let mut maker = Maker { random, is_tangled: false, tokens: 0, tags: 0 };
        let entry = vec![maker.alternative(7, 1)];
        Self { entry, tokens: maker.tokens, has_precedence: false }
    }

    /// A long alternative and two short ones, which may be operators, and may conflict.
    pub fn tangled(random: &mut Random) -> Self {
        let mut maker = Maker { random, is_tangled: true, tokens: 0, tags: 0 };
        let length = maker.random.within(1..=7);
        let mut entry = vec![maker.alternative(length, 2), maker.alternative(1, 0), maker.alternative(0, 0)];
        for operator in &mut entry[..2] {
            if maker.random.chance(40) {
                operator.items.insert(0, Item::Recursion);
            }
            if maker.random.chance(40) {
                operator.items.push(Item::Recursion);
            }
        }
        Self { entry, tokens: maker.tokens, has_precedence: true }
    }

    /// How many productions it has when it is written out.
    pub fn paths(&self) -> usize {
        fn row(items: &[Item]) -> usize {
            items.iter().map(paths).fold(1, usize::saturating_mul)
        }
        fn paths(item: &Item) -> usize {
            match item {
                Item::Token(_) | Item::Rule(_) | Item::Recursion => 1,
                Item::Optional(inner) => paths(inner).saturating_add(1),
                Item::Group(items) => row(items),
                Item::Choice(branches) => branches.iter().map(paths).fold(0, usize::saturating_add),
                Item::Inline(alternatives) => {
                    alternatives.iter().map(|it| row(&it.items)).fold(0, usize::saturating_add)
                }
            }
        }
        self.entry.iter().map(|it| row(&it.items)).fold(0, usize::saturating_add)
    }

    /// The names on each precedence line.
    fn levels(&self) -> impl Iterator<Item = (&'static str, Vec<String>)> {
        let lines = ["left", "right", "nonassoc"].into_iter().enumerate().filter(|_| self.has_precedence);
        lines.map(|(level, keyword)| {
            let tokens = (level..self.tokens).step_by(LEVELS + 1).map(|token| format!("T{token}"));
            (keyword, tokens.chain([format!("LEVEL{level}")]).collect())
        })
    }

    /// The input of the macro. Each action adds its tag to `log`, fails if that is `failing`, and shows what it has bound.
    pub fn print(&self, algorithm: Algorithm) -> String {
        let mut text = format!("#[algorithm({})] ", algorithm.name());
        text += "grammar G(log: &mut Vec<usize>, failing: usize);\nskip \" \";\n";
        text.extend((0..self.tokens).map(|token| format!("token T{token} = r\"t{token}\";\n")));
        text.extend(self.levels().map(|(keyword, names)| format!("{keyword} {};\n", names.join(" "))));
        let mut rules = Vec::new();
        let entry: String = self.entry.iter().map(|it| it.print(&mut rules)).collect();
        rules.sort();
        rules.dedup();
        format!("{text}pub rule e -> Shown {{\n{entry}}}\n{}", rules.concat())
    }

    /// The same grammar with a production for each combination of branches.
    pub fn written_out(&self) -> Draft {
        let mut draft = Draft::default();
        draft.declare("start e");
        self.levels().for_each(|(keyword, names)| draft.declare(&format!("{keyword} {}", names.join(" "))));
        let sides: Vec<Side> = self.entry.iter().flat_map(Alternative::sides).collect();
        for Side { words, precedence } in &sides {
            let precedence = precedence.as_ref().map_or_else(String::new, |name| format!(" %prec {name}"));
            draft.add("e", &(words.join(" ") + &precedence));
        }
        for token in (0..self.tokens).filter(|token| sides.iter().any(|it| it.words.contains(&format!("r{token}")))) {
            draft.add(&format!("r{token}"), &format!("T{token}"));
        }
        draft
    }

    /// A random text of an unambiguous grammar.
    pub fn sentence(&self, random: &mut Random) -> Sentence {
        let mut sentence = Sentence { text: " ".to_owned(), ..Sentence::default() };
        sentence.value = sentence.alternative(&self.entry[0], random);
        sentence
    }
}

/// The tag of an ordinary rule's action.
fn rule_tag(token: usize) -> usize {
    10_000 + token
}

impl Alternative {
    /// Adds the rules that it uses to `rules`.
    fn print(&self, rules: &mut Vec<String>) -> String {
        let mut text = self.level.map_or_else(String::new, |level| format!("#[prec(LEVEL{level})] ")) + "@all";
        let mut shown = "{all:?}".to_owned();
        for (index, item) in self.items.iter().enumerate() {
            text += &format!(" v{index}:{}@s{index}", item.print(rules));
            shown += &format!(" {{v{index}:?}} {{s{index}:?}}");
        }
        format!("    {text} => act(log, failing, {}, format!(\"{shown}\"))?,\n", self.tag)
    }

    fn sides(&self) -> Vec<Side> {
        let forced = self.level.map(|level| format!("LEVEL{level}"));
        product(&self.items).into_iter().map(|it| Side { precedence: forced.clone().or(it.precedence), ..it }).collect()
    }
}

impl Item {
    fn print(&self, rules: &mut Vec<String>) -> String {
        let mut all = |items: &[Self]| items.iter().map(|item| item.print(rules)).collect::<Vec<_>>();
        match self {
            Self::Token(token) => format!("T{token}"),
            Self::Recursion => "e".to_owned(),
            Self::Optional(inner) => inner.print(rules) + "?",
            Self::Group(items) => format!("({})", all(items).join(" ")),
            Self::Choice(branches) => format!("({})", all(branches).join(" | ")),
            Self::Rule(token) => {
                let action = format!("act(log, failing, {}, String::new())?", rule_tag(*token));
                rules.push(format!("rule r{token} -> Shown {{ T{token} => {action} }}\n"));
                format!("r{token}")
            }
            Self::Inline(alternatives) => {
                let body: String = alternatives.iter().map(|it| it.print(rules)).collect();
                rules.push(format!("#[inline] rule i{} -> Shown {{\n{body}}}\n", alternatives[0].tag));
                format!("i{}", alternatives[0].tag)
            }
        }
    }

    fn sides(&self) -> Vec<Side> {
        match self {
            Self::Token(token) => {
                vec![Side { words: vec![format!("T{token}")], precedence: Some(format!("T{token}")) }]
            }
            Self::Rule(token) => vec![Side { words: vec![format!("r{token}")], precedence: None }],
            Self::Recursion => vec![Side { words: vec!["e".to_owned()], precedence: None }],
            Self::Optional(inner) => [inner.sides(), vec![Side::default()]].concat(),
            Self::Group(items) => product(items),
            Self::Choice(branches) => branches.iter().flat_map(Self::sides).collect(),
            Self::Inline(alternatives) => alternatives.iter().flat_map(Alternative::sides).collect(),
        }
    }
}

/// A right-hand side, and the name that it takes its precedence from.
#[derive(Clone, Default)]
struct Side {
    words: Vec<String>,
    precedence: Option<String>,
}

fn product(items: &[Item]) -> Vec<Side> {
    let join = |left: &Side, right: &Side| Side {
        words: [&left.words[..], &right.words].concat(),
        precedence: right.precedence.clone().or(left.precedence.clone()),
    };
    items.iter().map(Item::sides).fold(vec![Side::default()], |lefts, rights| {
        lefts.iter().flat_map(|left| rights.iter().map(|right| join(left, right))).collect()
    })
}

#[derive(Default)]
pub struct Sentence {
    pub text: String,
    /// As `Debug` shows it.
    pub value: String,
    /// The tag and span of each ordinary rule, from left to right. Their actions run first.
    pub rules: Vec<(usize, Span)>,
    /// The same for the inlined alternatives in post-order, and last for the entry's.
    pub inlined: Vec<(usize, Span)>,
    /// The span of each token.
    tokens: Vec<Span>,
}

impl Sentence {
    /// The span of the tokens from this index on.
    fn span_from(&self, first: usize) -> Span {
        let end = self.tokens.last().map_or(0, |last| last.end);
        Span { start: self.tokens.get(first).map_or(end, |first| first.start), end }
    }

    fn alternative(&mut self, alternative: &Alternative, random: &mut Random) -> String {
        let first = self.tokens.len();
        let mut shown = String::new();
        for item in &alternative.items {
            let first = self.tokens.len();
            let value = self.item(item, random);
            shown += &format!(" {value} {:?}", self.span_from(first));
        }
        self.inlined.push((alternative.tag, self.span_from(first)));
        format!("<{} {:?}{shown}>", alternative.tag, self.span_from(first))
    }

    fn item(&mut self, item: &Item, random: &mut Random) -> String {
        match item {
            Item::Token(token) => {
                let word = format!("t{token}");
                self.tokens.push((self.text.len()..self.text.len() + word.len()).into());
                self.text += &format!("{word} ");
                format!("{word:?}")
            }
            Item::Rule(token) => {
                self.item(&Item::Token(*token), random);
                self.rules.push((rule_tag(*token), self.span_from(self.tokens.len() - 1)));
                format!("<{} >", rule_tag(*token))
            }
            Item::Recursion => unreachable!("an unambiguous grammar is not recursive"),
            Item::Optional(inner) if random.chance(60) => format!("Some({})", self.item(inner, random)),
            Item::Optional(_) => "None".to_owned(),
            Item::Group(items) => {
                format!("({})", items.iter().map(|item| self.item(item, random)).collect::<Vec<_>>().join(", "))
            }
            Item::Choice(branches) => self.item(random.pick(branches), random),
            Item::Inline(alternatives) => self.alternative(random.pick(alternatives), random),
        }
    }
}
