//! Lists a grammar's patterns and literals for the lexer, and remembers where each was written.

use gramlet_analysis::grammar::Terminal;
use gramlet_analysis::lexer::{Definition, Lexeme, LexemeInfo, Lexicon, Presence, Spelling};
use gramlet_analysis::vectors::CollectVec;
use proc_macro2::Span;

use crate::check::{Checked, Token};
use crate::syntax::{self, Matcher, unraw};

/// The lexer's input, and where each part of it comes from.
pub struct Vocabulary<'a> {
    pub lexicon: Lexicon,
    /// Beside the lexicon's lexemes.
    pub sources: Vec<Source<'a>>,
}

#[derive(Clone, Copy)]
pub struct Source<'a> {
    /// `None` for a skip.
    pub terminal: Option<Terminal>,
    /// `None` for a literal that is only used.
    pub declaration: Option<&'a syntax::Lexeme>,
    /// Of the pattern or the literal, or of its name in a `use` line.
    pub span: Span,
    /// The line that gives it to this mode, unless this is its own.
    pub used: Option<&'a syntax::Use>,
}

/// The built-in `NEWLINE`, the declarations in their order, which settles ties, and then the other literals.
pub fn vocabulary<'a>(checked: &Checked<'a>) -> Vocabulary<'a> {
    let options = &checked.written.header.options;
    let parts = &checked.written.parts;
    let lexicon = Lexicon {
        lexemes: Vec::new(),
        parts: parts.iter().map(|part| Spelling::Pattern(part.text.value())).collect_vec(),
        names: parts.iter().enumerate().map(|(index, part)| (unraw(&part.name), Definition::Part(index))).collect_vec(),
        modes: checked.modes.len(),
        bytes: options.bytes,
        ignore_case: options.ignore_case,
    };
    let mut vocabulary = Vocabulary { lexicon, sources: Vec::new() };
    if let Some(newline) = checked.newline() {
        let spelling = Spelling::Pattern(r"\r\n?|\n".to_owned());
        let info = LexemeInfo { spelling, mode: 0, plain: true, presence: Presence::default() };
        let source =
            Source { terminal: Some(newline), declaration: None, span: checked.tokens[newline].span, used: None };
        vocabulary.add(checked, info, source);
    }
    for lexeme in &checked.written.lexemes {
        let (spelling, span) = match &lexeme.matcher {
            Matcher::Literal(text) => (Spelling::Literal(text.value()), text.span()),
            Matcher::Pattern(text) => (Spelling::Pattern(text.value()), text.span()),
            Matcher::Outside(..) => continue,
        };
        let definition = Definition::Lexeme(Lexeme(vocabulary.sources.len()));
        vocabulary.lexicon.names.extend(lexeme.word().map(|name| (unraw(name), definition)));
        let syntax::Options { extend, push, pop, .. } = &lexeme.options;
        let plain = lexeme.name.is_some() && extend.is_none() && push.is_none() && !pop;
        let terminal = checked.terminal_of(lexeme);
        let presence = terminal.map(|terminal| presence(&checked.tokens[terminal])).unwrap_or_default();
        let info = LexemeInfo { spelling, mode: checked.mode_of(lexeme), plain, presence };
        vocabulary.add(checked, info, Source { terminal, declaration: Some(lexeme), span, used: None });
    }
    for (terminal, token) in checked.tokens.iter().enumerate().filter(|(_, token)| token.declaration.is_none()) {
        if let (Some(text), None) = (&token.literal, token.base) {
            let info = LexemeInfo {
                spelling: Spelling::Literal(text.clone()),
                mode: 0,
                plain: true,
                presence: presence(token),
            };
            let source = Source { terminal: Some(Terminal(terminal)), declaration: None, span: token.span, used: None };
            vocabulary.add(checked, info, source);
        }
    }
    vocabulary
}

impl<'a> Vocabulary<'a> {
    /// Adds a lexeme to its own mode, and then to each that uses it. So it has one place in the order of all modes.
    fn add(&mut self, checked: &Checked<'a>, info: LexemeInfo, source: Source<'a>) {
        let own = self.sources.len();
        self.lexicon.lexemes.push(info);
        self.sources.push(source);
        for shared in checked.shared.iter().filter(|it| it.is(source.terminal, source.declaration)) {
            self.lexicon.lexemes.push(LexemeInfo { mode: shared.mode, ..self.lexicon.lexemes[own].clone() });
            self.sources.push(Source { span: shared.span, used: Some(shared.line), ..source });
        }
    }
}

fn presence(token: &Token<'_>) -> Presence {
    Presence { is_contextual: token.is_contextual, touches: token.twin.is_some() }
}
