//! A grammar's tables, run without its actions.

mod derive;
mod outline;
mod spell;
mod trace;
mod tree;
mod tree_builder;

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

pub use outline::{Outline, RuleInfo, Sample};
pub use trace::Trace;
pub use tree::{Node, NodeKind, Tree};

use crate::engine::Halt;
use crate::error::Error;
use crate::lexer::Scanner;
use crate::recovery::{self, Means};
use crate::run::Run;
use crate::tables::Tables;
use crate::terminal::{END, INVALID};
use crate::tokens::{Fault, Queue, Source, Token, Upcoming};
use crate::{Input, Terminal};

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

/// A [`Syntax`] of either kind of input.
#[derive(Clone, Copy)]
struct Language {
    tables: &'static Tables,
    outline: &'static Outline,
    entry: usize,
}

pub const fn syntax<I: ?Sized>(tables: &'static Tables, outline: &'static Outline) -> Syntax<I> {
    Syntax { language: Language { tables, outline, entry: 0 }, input: PhantomData }
}

impl<I: Input + ?Sized> Syntax<I> {
    /// The same grammar, started at another `pub rule`. `None` if it has none of that name.
    pub fn start(&self, rule: &str) -> Option<Self> {
        let Language { outline, .. } = self.language;
        let entry: usize = outline.entries.iter().position(|entry| outline.rules[entry].name == rule)?;
        Some(Self { language: Language { entry, ..self.language }, ..*self })
    }

    /// The tokens that may come after a prefix, with `$` if the text may end there.
    ///
    /// # Errors
    ///
    /// The prefix's first syntax error, if no text begins with it, or if it stops in the middle of a token.
    pub fn expected(&self, prefix: &I) -> Result<Vec<Terminal>, Error> {
        let Language { tables, entry, .. } = self.language;
        let mut run: Run<'_> = Run::new(tables, prefix.as_text(), entry);
        let mut queue: Queue<Endless<'_>> = Queue::new(Endless(Scanner::new(tables, prefix.as_text())));
        let halt: Halt = run.advance(tables, &mut queue, &mut ());
        let is_all_read: bool = halt != Halt::TooDeep && queue.peek(0).1.is_empty();
        match if is_all_read { None } else { run.report(halt, &mut queue) } {
            Some(report) => Err(Error::syntax(report)),
            None => Ok(run.prospect().to_terminals(tables)),
        }
    }

    /// A tree for any text at all, built with the same recovery as `recover`.
    pub fn tree(&self, text: &I) -> Tree<I> {
        let (entries, reports) = tree_builder::build(self.language, text.as_text());
        Tree { text: text.boxed(), entries, errors: reports.into_iter().map(Error::syntax).collect() }
    }

    /// The engine's steps on a text, up to its first error.
    pub fn trace(&self, text: &I) -> Trace {
        Trace::new(self.language, text.as_text())
    }

    /// A random sentence of about `size` tokens that the tables accept. The same seed gives the same sentence.
    ///
    /// `None` if it finds none. A token with `#[extend]` usually needs a `#[sample]` to appear.
    pub fn generate(&self, seed: u64, size: usize) -> Option<String> {
        let Language { tables, entry, .. } = self.language;
        let mut random: derive::Random = derive::Random(seed);
        let speller: spell::Speller = spell::Speller::new(self.language, I::reading, &mut random);
        let deriver: derive::Deriver = derive::Deriver::new(self.language, |terminal| speller.can_spell(terminal));
        (0..ATTEMPTS).find_map(|attempt| {
            // A long sentence has more ways to go wrong, so later attempts are shorter.
            let sentence: String = speller.spell(&deriver.sentence(size >> (attempt / 8), &mut random)?, &mut random);
            let text = I::reading(&sentence);
            let halt: Halt = Run::new(tables, text, entry).read(&mut Queue::new(Scanner::new(tables, text)), &mut ());
            (halt == Halt::Accepted).then_some(sentence)
        })
    }
}

/// What `recover` would report if it had only panic mode.
pub fn errors_in_panic_mode<I: Input + ?Sized>(syntax: &Syntax<I>, text: &I) -> Vec<Error> {
    let (Language { tables, entry, .. }, text) = (syntax.language, text.as_text());
    let outcome = recovery::read(tables, text, entry, &mut (), Means::PanicAlone);
    outcome.reports.into_iter().map(Error::syntax).collect()
}

/// The tokens of a prefix. Its end is no end of input, so nothing may take it.
struct Endless<'a>(Scanner<'a>);

impl Source for Endless<'_> {
    type Payload = ();

    fn next(&mut self) -> Token<()> {
        let token: Token<()> = self.0.next();
        if token.terminal == END { Token { terminal: INVALID, ..token } } else { token }
    }

    fn fault(&self, start: usize) -> Option<&Fault> {
        self.0.fault(start)
    }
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
