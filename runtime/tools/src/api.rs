//! The `SYNTAX` constant of a grammar.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use gramlet_core::engine::Halt;
use gramlet_core::error::{Error, Terminal};
use gramlet_core::grammar::Grammar;
use gramlet_core::lexer::{Fault, Layer, QuickScan};
use gramlet_core::report::{ExpectedSet, rejection};
use gramlet_core::text::Input;
use gramlet_mending::catch::{Catcher, Catching};
use gramlet_mending::recovery::Means;
use gramlet_tables::Outline;

use super::derive::Deriver;
use super::entries::Built;
use super::language::Language;
use super::random::Random;
use super::spell::Speller;
use super::trace::Trace;
use super::tree::Tree;
use super::tree_builder;

/// How many sentences `generate` tries before it gives up.
const ATTEMPTS: usize = 64;

/// A grammar without its actions, for editors, tests and teaching. It is a grammar's `SYNTAX` constant.
///
/// `I` is `[u8]` under `#[bytes]`.
///
/// ```
/// gramlet::grammar! {
///     grammar Sum;
///     skip r"\s+";
///     token NUM = r"[0-9]+";
///     pub rule sum { sum "+" NUM, NUM }
/// }
///
/// let next: Vec<&str> = Sum::SYNTAX.expected("1 + 2")?.iter().map(|terminal| terminal.name()).collect();
/// assert_eq!(next, [r#""+""#, "$"]);
/// assert_eq!(Sum::SYNTAX.trace("1 + 2").productions(), [2, 1]);
/// assert_eq!(Sum::SYNTAX.tree("1 + + 2").errors().len(), 1);
/// assert!(Sum::parse(&Sum::SYNTAX.generate(7, 20).unwrap()).is_ok());
/// # Ok::<(), gramlet::Error>(())
/// ```
pub struct Syntax<I: ?Sized = str> {
    language: Language,
    input: PhantomData<fn(&I)>,
}

pub const fn syntax<G: Catching + QuickScan, I: ?Sized>(outline: &'static Outline) -> Syntax<I> {
    let build_tree = tree_builder::build_fast::<G>;
    Syntax {
        language: Language::new::<G::Layers>(G::GRAMMAR, G::CATCHER, outline, Some(G::scan::<true>), build_tree),
        input: PhantomData,
    }
}

/// The same for tables that have been made at run time, and so have no code of their own.
pub const fn interpreted<L: Layer, I: ?Sized>(
    grammar: &'static Grammar,
    catcher: Option<Catcher>,
    outline: &'static Outline,
) -> Syntax<I> {
    Syntax { language: Language::new::<L>(grammar, catcher, outline, None, tree_builder::build), input: PhantomData }
}

impl<I: Input + ?Sized> Syntax<I> {
    /// The same grammar, started at another `pub rule`. `None` if it has none of that name.
    pub fn start(&self, rule: &str) -> Option<Self> {
        let Language { outline, .. } = self.language;
        let entry = outline.entries.iter().position(|entry| outline.rules[entry].name == rule)?;
        Some(Self { language: Language { entry, ..self.language }, ..*self })
    }

    /// The tokens that may come after a prefix, with `$` if the text may end there. No `~` token may come after
    /// skipped text.
    ///
    /// # Errors
    ///
    /// The prefix's first syntax error, if no text begins with it, or if it stops in the middle of a token.
    pub fn expected(&self, prefix: &I) -> Result<Vec<Terminal>, Error> {
        let (language, text) = (self.language, prefix.as_text());
        let mut scanner = language.scanner(text);
        scanner.is_truncated = true;
        let lexer = &mut *language.lexer(scanner);
        let (parse, halt) = language.grammar.read(language.task(text), lexer, &mut ());
        let is_all_read = halt == Halt::Rejected && matches!(rejection(&parse, lexer).fault, Some(Fault::Truncated));
        if !is_all_read && let Some(report) = language.grammar.report(&parse, halt, lexer) {
            return Err(language.grammar.error(text, report, None));
        }

        let mut expected = ExpectedSet::of(&parse);
        let ends_in_skip = parse.cursor.position.at < text.bytes().len();
        if let Some(context) = language.tables.context.as_ref().filter(|_| ends_in_skip) {
            expected.terminals.retain(|&terminal| !context.standing(terminal).touches);
        }
        Ok(expected.to_terminals(language.tables))
    }

    /// A tree for any text at all, built with the same recovery as `recover`.
    pub fn tree(&self, text: &I) -> Tree<I> {
        let Built { entries, reports } = (self.language.build_tree)(&self.language, text.as_text());
        let errors = self.language.errors(text.as_text(), reports);
        Tree { language: self.language, text: text.boxed(), entries, errors }
    }

    /// The engine's steps on a text, up to its first error.
    pub fn trace(&self, text: &I) -> Trace {
        Trace::new(self.language, text.as_text())
    }

    /// A random sentence of about `size` tokens that the tables accept. The same seed gives the same sentence.
    ///
    /// `None` if it finds none. A token with `#[extend]` usually needs a `#[sample]` to appear.
    pub fn generate(&self, seed: u64, size: usize) -> Option<String> {
        let mut random = Random(seed);
        let speller = Speller::new(self.language, I::reading, &mut random);
        let deriver = Deriver::new(self.language, |terminal| speller.can_spell(terminal));
        (0..ATTEMPTS).find_map(|attempt| {
            // A long sentence has more ways to go wrong, so later attempts are shorter.
            let sentence = speller.spell(&deriver.sentence(size >> (attempt / 8), &mut random)?, &mut random);
            self.language.accepts(I::reading(&sentence)).then_some(sentence)
        })
    }
}

/// What `recover` would report if it had only panic mode.
pub fn errors_in_panic_mode<I: Input + ?Sized>(syntax: &Syntax<I>, text: &I) -> Vec<Error> {
    let (_, outcome) = syntax.language.recover(text.as_text(), Means::PanicAlone, &mut ());
    syntax.language.errors(text.as_text(), outcome.reports)
}

impl<I: ?Sized> Clone for Syntax<I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<I: ?Sized> Copy for Syntax<I> {}

impl<I: ?Sized> fmt::Debug for Syntax<I> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Syntax").field("start", &self.language.start().name).finish_non_exhaustive()
    }
}
