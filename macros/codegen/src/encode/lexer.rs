//! The lexer's automaton, with what each of its matches means.

use gramlet_analysis::lexer::{self, Lexeme};
use gramlet_analysis::vectors::CollectVec;
use gramlet_tables::{Keyword, Keywords, Lexer, ModeChange};

use crate::check::Checked;
use crate::syntax::{Options, unraw};
use crate::vocabulary::Vocabulary;

pub fn mode_change(checked: &Checked<'_>, options: Option<&Options>) -> ModeChange {
    let entered = options.and_then(|options| checked.mode_named(options.push.as_ref()?));
    ModeChange { pop: options.is_some_and(|options| options.pop), push: entered.map(|mode| mode as u16) }
}

pub fn lexer(checked: &Checked<'_>, vocabulary: &Vocabulary<'_>, built: &lexer::Lexer) -> Lexer {
    let Vocabulary { lexicon, sources } = vocabulary;
    let options = |lexeme: Lexeme| sources[lexeme].declaration.map(|declaration| &declaration.options);
    let terminal = |lexeme: Lexeme| sources[lexeme].terminal.map(|terminal| terminal.0 as u16);
    let extended = checked.written.lexemes.iter().filter(|lexeme| lexeme.options.extend.is_some()).collect_vec();
    let info = |lexeme: Lexeme| gramlet_tables::Lexeme {
        terminal: terminal(lexeme),
        name: sources[lexeme].declaration.and_then(|it| it.skip_name.as_ref()).map(|name| &*unraw(name).leak()),
        label: options(lexeme)
            .and_then(|it| it.label.clone())
            .filter(|_| terminal(lexeme).is_none())
            .map(|it| &*it.leak()),
        mode: lexicon.lexemes[lexeme].mode as u16,
        change: mode_change(checked, options(lexeme)),
        host: built.hosts[lexeme],
        extend: sources[lexeme]
            .declaration
            .and_then(|own| extended.iter().position(|&it| std::ptr::eq(it, own)))
            .map(|it| it as u16),
    };
    let keyword = |&lexeme: &Lexeme| {
        let mode = lexicon.lexemes[lexeme].mode as u16;
        Keyword::new(built.key(lexicon, lexeme).leak(), mode, terminal(lexeme).unwrap_or_default())
    };
    let keywords = Keywords::new(built.keywords.iter().map(keyword).collect_vec().leak(), lexicon.ignore_case);
    let mut lexer = built.pack(lexicon, info, keywords);
    lexer.open_ended = (0..lexicon.modes).map(|mode| is_open_ended(&lexer, mode)).collect_vec().leak();
    lexer
}

/// The end of the text closes a mode that nothing leaves. It also does whatever a line break would, however that is
/// spelt: if the break leaves the mode for another, the question passes to that one.
fn is_open_ended(lexer: &Lexer, mode: usize) -> bool {
    let mut current = mode;
    for _ in 0..=lexer.lexemes.len() {
        let after = |text: &str| {
            let step = |state: usize, byte: u8| lexer.moves.get(state, lexer.narrow.get(byte.into()));
            let state = lexer.at_end(text.bytes().fold(Lexer::start(current), step));
            Some(lexer.lexemes[lexer.matched(state)?].change)
        };
        match ["\n", "\r\n", "\r"].into_iter().filter_map(after).find(|change| change.pop) {
            Some(ModeChange { push: Some(next), .. }) => current = next.into(),
            Some(ModeChange { push: None, .. }) => return true,
            None => return !lexer.lexemes.iter().any(|it| usize::from(it.mode) == current && it.change.pop),
        }
    }
    // Line breaks lead round in a circle.
    true
}
