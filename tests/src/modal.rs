//! Random grammars with comments, long strings and modes, and an oracle for whether a text can be continued.
//!
//! The oracle has a lexer of its own, with a stack of modes, over `regex-automata`. It tries every short continuation,
//! and asks Earley whether the tokens then begin a sentence.

use gramlet::{ErrorKind, Syntax};
use gramlet_analysis::Algorithm;
use gramlet_analysis::grammar::{Grammar, Terminal};
use gramlet_analysis::lexer::{LexemeInfo, Lexicon, Spelling};

use crate::earley::Chart;
use crate::lexicons::{Found, Oracle};
use crate::random::Random;
use crate::{grammars, load, texts};

/// What the random grammar's terminals stand for. Several begin alike, so a token can be the start of another.
const MEANINGS: [(&str, &[&str]); 8] = [
    ("\"/\"", &["/"]),
    ("\"*\"", &["*"]),
    ("\"x\"", &["x"]),
    ("\"xx\"", &["xx"]),
    ("SHORT", &["''", "'x'"]),
    ("LONG", &["'''x\n'''"]),
    ("quoted", &["<>", "<x x>"]),
    ("\"/x/\"", &["/x/"]),
];
/// What texts are made of.
pub const PIECES: [&str; 10] = ["/", "*", "x", "'", "<", ">", " ", "\n", "(", ")"];
/// Enough to finish any token, or to make one into another.
const CONTINUATIONS: [&str; 16] =
    ["", "x", "/", "*/", "x/", "'", "''", "'''", "''''", "'''''", "*x*/", "x*/", "x'", "x'''", "'x'''", "''x'''"];

#[derive(Clone, Copy, PartialEq)]
enum Change {
    None,
    Push(usize),
    Pop,
}

struct Declared {
    /// `None` for a skip.
    name: Option<&'static str>,
    spelling: &'static str,
    mode: usize,
    change: Change,
}

const fn declared(name: Option<&'static str>, spelling: &'static str, mode: usize, change: Change) -> Declared {
    Declared { name, spelling, mode, change }
}

const MODES: [&str; 3] = ["main", "string", "note"];
const LEXEMES: [Declared; 11] = [
    declared(None, r"[ \n]+", 0, Change::None),
    declared(None, r"/\*([^*]|\*+[^*/])*\*+/", 0, Change::None),
    declared(Some("SHORT"), r"'[^'\n]*'", 0, Change::None),
    declared(Some("LONG"), r"'''[^']*'''", 0, Change::None),
    declared(Some("OPEN"), r"<", 0, Change::Push(1)),
    declared(None, r"\(", 0, Change::Push(2)),
    declared(Some("TEXT"), r"[x ]+", 1, Change::None),
    declared(Some("CLOSE"), r">", 1, Change::Pop),
    declared(None, r"\(", 2, Change::Push(2)),
    declared(None, r"\)", 2, Change::Pop),
    declared(None, r"[^()]+", 2, Change::None),
];

/// A lexeme's terminal, or `None` for a skip, and what it does to the modes.
type Meaning = (Option<Terminal>, Change);

pub struct Case {
    pub syntax: Syntax,
    /// The random grammar, and the same with the terminals that stand for its own.
    shape: Grammar,
    grammar: Grammar,
    pub source: String,
    /// For each mode, its lexer, and what each of its lexemes means.
    modes: Vec<(Oracle, Vec<Meaning>)>,
    /// The texts of each terminal of the random grammar, by its name.
    meanings: Vec<(&'static str, &'static [&'static str])>,
}

impl Case {
    /// `None` if the algorithm refuses the grammar.
    pub fn new(random: &mut Random, algorithm: Algorithm) -> Option<Self> {
        let mut draft = grammars::plain_draft(random);
        let shape = draft.finish();
        let mut meanings = MEANINGS.to_vec();
        random.shuffle(&mut meanings);
        for word in draft.productions.iter_mut().flat_map(|line| &mut line.symbols) {
            if let [letter @ b'a'..=b'f'] = *word.as_bytes() {
                *word = meanings[usize::from(letter - b'a')].0.to_owned();
            }
        }
        draft.add("quoted", "OPEN CLOSE");
        draft.add("quoted", "OPEN TEXT CLOSE");
        let grammar = draft.finish();
        gramlet_analysis::build(&grammar, algorithm).ok().filter(|table| !table.has_conflicts())?;
        let terminal =
            |name: &str| grammar.terminals.iter().position(|it| it.name == format!("{name:?}")).map(Terminal);

        let mut source = format!("#[algorithm({})] grammar G;\n", algorithm.name());
        let mut modes = Vec::new();
        for (mode, mode_name) in MODES.iter().enumerate() {
            let mut lexicon = Lexicon { modes: 1, ..Lexicon::default() };
            let mut meanings = Vec::new();
            source += &format!("mode {mode_name} {{");
            for lexeme in LEXEMES.iter().filter(|lexeme| lexeme.mode == mode) {
                source += &match lexeme.change {
                    Change::None => String::new(),
                    Change::Push(mode) => format!("#[push({})]", MODES[mode]),
                    Change::Pop => "#[pop]".to_owned(),
                };
                let keyword = lexeme.name.map_or("skip".to_owned(), |name| format!("token {name} ="));
                source += &format!("{keyword} r\"{}\";", lexeme.spelling);
                lexicon.lexemes.push(LexemeInfo {
                    spelling: Spelling::Pattern(lexeme.spelling.into()),
                    mode: 0,
                    plain: true,
                    presence: Default::default(),
                });
                meanings.push((lexeme.name.map(|name| terminal(name).unwrap_or(Terminal::INVALID)), lexeme.change));
            }
            source += "}\n";
            for (name, spellings) in MEANINGS.iter().filter(|it| mode == 0 && it.0.starts_with('"')) {
                if let Some(terminal) = terminal(name) {
                    lexicon.lexemes.push(LexemeInfo {
                        spelling: Spelling::Literal(spellings[0].into()),
                        mode: 0,
                        plain: true,
                        presence: Default::default(),
                    });
                    meanings.push((Some(terminal), Change::None));
                }
            }
            modes.push((Oracle::new(&lexicon), meanings));
        }
        for (index, rule) in grammar.rules.iter().enumerate() {
            let lines = draft.productions.iter().filter(|line| line.rule == rule.name);
            let sides: Vec<String> = lines.map(|line| format!("() {}", line.symbols.join(" "))).collect();
            source +=
                &format!("{} rule {} {{ {} }}\n", if index == 0 { "pub" } else { "" }, rule.name, sides.join(", "));
        }
        Some(Self { syntax: load::source(&source).expect(&source), shape, grammar, source, modes, meanings })
    }

    /// The start and the terminal of each lexeme, if all of a text is lexemes.
    fn lex(&mut self, text: &str) -> Option<Vec<(usize, Option<Terminal>)>> {
        let (mut lexemes, mut modes, mut at) = (Vec::new(), vec![0], 0);
        while at < text.len() {
            let (oracle, meanings) = &mut self.modes[*modes.last()?];
            let Found::Token(lexeme, length) = oracle.first(&text.as_bytes()[at..]) else { return None };
            let (terminal, change) = meanings[lexeme];
            match change {
                Change::None => {}
                Change::Push(mode) => modes.push(mode),
                Change::Pop => _ = modes.pop(),
            }
            lexemes.push((at, terminal));
            at += length;
        }
        Some(lexemes)
    }

    /// For each continuation after which the text begins a sentence, the starts of the lexemes.
    fn readings(&mut self, text: &str) -> Vec<Vec<usize>> {
        let lexed: Vec<_> = CONTINUATIONS.iter().filter_map(|more| self.lex(&format!("{text}{more}"))).collect();
        let is_viable = |lexemes: &Vec<(usize, Option<Terminal>)>| {
            let tokens: Vec<Terminal> = lexemes.iter().filter_map(|lexeme| lexeme.1).collect();
            Chart::new(&self.grammar, self.grammar.entries[0], &tokens).position() == tokens.len()
        };
        lexed.into_iter().filter(is_viable).map(|lexemes| lexemes.iter().map(|lexeme| lexeme.0).collect()).collect()
    }

    /// A sentence or a near miss, cut off somewhere, and now and then with a stray piece in it.
    pub fn text(&self, random: &mut Random) -> String {
        let shape = &self.shape;
        let tokens = texts::samples(shape, random, 1).concat();
        let mut text = String::new();
        for token in tokens {
            text +=
                random.pick::<&str>(self.meanings[usize::from(texts::literal(shape, token).as_bytes()[0] - b'a')].1);
            text += random.pick::<&str>(&[" ", " ", " ", "", " /* x */ ", "(x(*))"]);
        }
        if random.chance(40) {
            text.insert_str(random.within(0..=text.len()), random.pick::<&str>(&PIECES));
        }
        text.truncate(random.within(0..=text.len()));
        text
    }

    /// Holds a text's first error to the oracle, and gives its kind.
    pub fn check(&mut self, text: &str) -> Option<ErrorKind> {
        let tree = self.syntax.tree(text);
        let error = tree.errors().first()?;
        let readings = self.readings(text);
        let context = || format!("{error:?} for {text:?} in {}", self.source);
        assert_eq!(error.kind() == ErrorKind::UnexpectedEnd, !readings.is_empty(), "{}", context());
        // It points at the start of what is open, or else just after the last token.
        let is_placed = error.span().is_empty() || readings.iter().any(|starts| starts.contains(&error.span().start));
        assert!(readings.is_empty() || is_placed, "{}", context());
        Some(error.kind())
    }
}
