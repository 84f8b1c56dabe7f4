//! The table of stack, input and action that textbooks draw.
//!
//! The driver parses the text, and so says what its tokens are and where it stops. But its engines take short cuts that
//! a student should not see, so the tables are then stepped through on those tokens, one move at a time.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use gramlet_core::engine::Halt;
use gramlet_core::lexer::{Care, Gaps, Lexer};
use gramlet_core::parse::{Listener, Parse};
use gramlet_core::question::{Ask, TakesAll};
use gramlet_core::text::Text;
use gramlet_core::token::{Incoming, Token};
use gramlet_tables::{END, INVALID};
use unicode_width::UnicodeWidthStr;

use super::language::Language;
use super::tracer::{Steps, Tracer};

/// The steps of one parse. `Display` draws them as a table.
///
/// ```
/// # gramlet::grammar! { #[algorithm(ll1)] grammar Nest; pub rule nest { "(" nest ")", "x" } }
/// let table = "\
/// stack       input    action
/// $ nest      ( x ) $  predict 1: nest → ( nest )
/// $ ) nest (  ( x ) $  match (
/// $ ) nest    x ) $    predict 2: nest → x
/// $ ) x       x ) $    match x
/// $ )         ) $      match )
/// $           $        accept
/// ";
/// assert_eq!(Nest::SYNTAX.trace("(x)").to_string(), table);
/// ```
#[derive(Clone, Debug)]
pub struct Trace {
    rows: Vec<[String; 3]>,
    productions: Vec<usize>,
}

impl Trace {
    pub(super) fn new(language: Language, text: Text<'_>) -> Self {
        let lexer = &mut *language.lexer(language.scanner(text));
        let mut shifted = Shifted(Vec::new());
        let (parse, halt) = language.grammar.read(language.task(text), lexer, &mut shifted);
        let verdict = match language.grammar.report(&parse, halt, lexer) {
            Some(report) => format!("error: {}", report.message),
            None => "accept".into(),
        };
        let tokens = all_tokens(&parse, halt, lexer, shifted.0);
        // The tables alone would take the token at which such a parse has halted.
        let is_cut_short = matches!(halt, Halt::TooDeep | Halt::Refused);
        let stop = tokens.iter().position(|token| is_cut_short && token.span == parse.halted_on);
        let Steps { rows, productions } = Tracer::run(language, text, &tokens, stop, verdict);
        Self { rows, productions }
    }

    /// The productions in the order applied, numbered as in `EXPLANATION`: as they are reduced under LR, and as they are
    /// predicted under LL. `backtrack` applies none unless it accepts.
    pub fn productions(&self) -> Vec<usize> {
        self.productions.clone()
    }
}

impl fmt::Display for Trace {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let widths = [0, 1].map(|column| self.rows.iter().map(|row| row[column].width()).max().unwrap_or(0));
        for row in &self.rows {
            for (cell, width) in row.iter().zip(widths) {
                write!(out, "{cell}{}", " ".repeat(width - cell.width() + 2))?;
            }
            writeln!(out, "{}", row[2])?;
        }
        Ok(())
    }
}

/// Hears the tokens that are shifted.
struct Shifted(Vec<Token>);

impl Listener for Shifted {
    fn shift(&mut self, incoming: Incoming) -> Result<(), Halt> {
        self.0.push(incoming.token);
        Ok(())
    }
}

/// The tokens that a parse has shifted, and then the rest, up to the end or to the first invalid one.
fn all_tokens(parse: &Parse<'_>, halt: Halt, lexer: &mut dyn Lexer, mut tokens: Vec<Token>) -> Vec<Token> {
    if halt == Halt::Accepted {
        tokens.push(Token::empty(END, parse.cursor.end));
        return tokens;
    }
    let held = parse.engine.held();
    // A token that went too deep has been read, whether or not it was shifted.
    if tokens.len() + held.len() < parse.taken {
        tokens.push(Token { terminal: INVALID, span: parse.halted_on });
    }
    tokens.extend(held.iter().map(|held| held.token));
    let mut position = parse.cursor.position;
    let mut parser: &dyn Ask = parse;
    while tokens.last().is_none_or(|last| !matches!(last.terminal, END | INVALID)) {
        let token = lexer.read(&mut position, parser, Care::Thorough(Gaps::NONE));
        lexer.enter(&mut position, token);
        tokens.push(token);
        parser = &TakesAll;
    }
    tokens
}
