//! `UnexpectedEnd` is given exactly when some text begins with the one that was parsed.
//!
//! The oracle has a lexer of its own, with a stack of modes, over `regex-automata`. It tries every short continuation,
//! and asks Earley whether the tokens then begin a sentence.

use gramlet::ErrorKind;
use gramlet_analysis::Algorithm;
use gramlet_analysis::grammar::{Grammar, Terminal};
use gramlet_analysis::lexer::{LexemeInfo, Lexicon, Spelling};
use gramlet_tests::earley::Chart;
use gramlet_tests::lexicons::{Found, Oracle};
use gramlet_tests::random::{Random, seeds};
use gramlet_tests::{grammars, load, texts};

use crate::table_algorithms;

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
const PIECES: [&str; 10] = ["/", "*", "x", "'", "<", ">", " ", "\n", "(", ")"];
/// Enough to finish any token, or to make one into another.
const CONTINUATIONS: [&str; 13] = ["", "x", "/", "*/", "x/", "'", "''", "'''", "''''", "'''''", "*x*/", "x*/", "x'''"];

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

struct Case {
    grammar: Grammar,
    source: String,
    /// For each mode, its lexer, and for each of that lexer's lexemes a terminal and a change.
    modes: Vec<(Oracle, Vec<(Option<Terminal>, Change)>)>,
    /// The texts of each terminal of the random grammar, by its name.
    meanings: Vec<(&'static str, &'static [&'static str])>,
}

impl Case {
    fn new(random: &mut Random) -> (Self, Grammar) {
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
        let terminal =
            |name: &str| grammar.terminals.iter().position(|it| it.name == format!("{name:?}")).map(Terminal);

        let mut source = String::new();
        let mut modes = Vec::new();
        for (mode, mode_name) in MODES.iter().enumerate() {
            let mut lexicon = Lexicon { lexemes: Vec::new(), modes: 1, bytes: false, ignore_case: false };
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
        (Self { grammar, source, modes, meanings }, shape)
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
    fn text(&self, shape: &Grammar, tokens: &[Terminal], random: &mut Random) -> String {
        let mut text = String::new();
        for &token in tokens {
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
}

#[test]
fn an_unexpected_end_means_that_more_text_could_help() {
    let (mut ends, mut others) = (0, 0);
    for mut random in seeds(250) {
        let (mut case, shape) = Case::new(&mut random);
        let algorithm: Algorithm = *random.pick(&table_algorithms());
        if gramlet_analysis::build(&case.grammar, algorithm).map_or(true, |table| table.has_conflicts()) {
            continue;
        }
        let source = format!("#[algorithm({})] grammar G;\n{}", algorithm.name(), case.source);
        let syntax = load::source::<str>(&source).expect(&source);
        for tokens in texts::samples(&shape, &mut random, 40) {
            let text = case.text(&shape, &tokens, &mut random);
            let tree = syntax.tree(&text);
            assert_eq!(tree.leaves().map(|leaf| leaf.text()).collect::<String>(), text, "{source}");
            let Some(error) = tree.errors().first() else { continue };
            let readings = case.readings(&text);
            assert_eq!(
                error.kind() == ErrorKind::UnexpectedEnd,
                !readings.is_empty(),
                "{error:?} for {text:?} in {source}"
            );
            // It points at the start of what is open, or else just after the last token.
            let start = error.span().start;
            assert!(readings.is_empty() || error.span().is_empty() || readings.iter().any(|it| it.contains(&start)));
            *if readings.is_empty() { &mut others } else { &mut ends } += 1;
        }
    }
    assert!(ends > 300 && others > 300, "{ends} and {others}");
}
