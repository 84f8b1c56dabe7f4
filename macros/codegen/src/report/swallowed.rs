//! Warns of a token that a skip swallows wherever the rules use it.
//!
//! Beside `skip r"#.*"`, the literal `"#if"` does win on the text `#if`, so it is no error. But the rules want something
//! after it, and on `#if x` the comment is the longer match.

use gramlet_analysis::bits::Bits;
use gramlet_analysis::grammar::{Grammar, Symbol, Terminal};
use gramlet_analysis::lexer::{Dfa, Lexeme, Lexer, Spelling};
use gramlet_analysis::sets::Sets;
use gramlet_analysis::vectors::CollectVec;

use super::readings::Texts;
use super::words;
use crate::check::Checked;
use crate::diagnostic::Warning;
use crate::vocabulary::Vocabulary;

pub fn swallowed(checked: &Checked<'_>, vocabulary: &Vocabulary<'_>, lexer: &Lexer, texts: &Texts<'_>) -> Vec<Warning> {
    let skips = Skips { vocabulary, dfa: &lexer.dfa };
    let skips_space = (0..vocabulary.lexicon.modes).any(|mode| skips.longest(Dfa::start(mode), " ").is_some());
    let gap = if skips_space { " " } else { "" };
    let is_layout = |terminal: usize| checked.tokens[terminal].layout_label().is_some();
    let mut sets = None;
    let mut warnings = Vec::new();
    for (lexeme, source) in vocabulary.sources.iter().enumerate() {
        let Some(token) = source.terminal.filter(|&it| !is_layout(it.0)) else { continue };
        let ends = skips.ends(Lexeme(lexeme));
        // What follows a token with `#[extend]` is for its function to say.
        let is_exempt = source.declaration.is_some_and(|it| it.options.allows_unused || it.options.extend.is_some())
            || source.used.is_some_and(|line| line.options.allows_unused);
        // Where only `~` tokens can come, no skip is considered.
        let is_exempt = is_exempt || vocabulary.lexicon.lexemes[lexeme].presence.touches;
        // Nearly every token is let off here, so FOLLOW is seldom needed.
        if is_exempt || ends.is_empty() || !ends.iter().all(|&end| skips.can_follow(end)) {
            continue;
        }
        let next = followers(texts.grammar, sets.get_or_insert_with(|| Sets::new(texts.grammar)), token).members();
        let swallower = |next: usize, gap: &str| {
            let rest = format!("{gap}{}", texts.samples[next]);
            let mut found = ends.iter().map(|&end| skips.longest(end, &rest));
            found.next()?.filter(|_| next >= Terminal::RESERVED && !is_layout(next) && found.all(|it| it.is_some()))
        };
        let is_swallowed = |&next: &usize| swallower(next, "").is_some() && swallower(next, gap).is_some();
        if let Some(&first) = next.first().filter(|_| next.iter().all(is_swallowed))
            && let Some(skip) = swallower(first, gap)
        {
            let message = format!(
                "{} swallows {}: in {:?} the skip is the longer match, and so it is with every token that may come next",
                words::lexeme(texts.grammar, vocabulary, skip),
                words::token(texts.grammar, token),
                format!("{}{gap}{}", texts.samples[token.0], texts.samples[first]),
            );
            warnings.push(Warning { span: source.span, message });
        }
    }
    warnings
}

/// FOLLOW of a token.
fn followers(grammar: &Grammar, sets: &Sets, token: Terminal) -> Bits {
    let reachable = grammar.reachable();
    let mut followers = Bits::new(grammar.terminals.len());
    for info in grammar.productions.iter().filter(|info| reachable[info.rule]) {
        for position in (0..info.symbols.len()).filter(|&it| info.symbols[it] == Symbol::Terminal(token)) {
            let (first, nullable) = sets.first_of(&info.symbols[position + 1..]);
            followers.union(&first);
            if nullable {
                followers.union(&sets.follow[info.rule]);
            }
        }
    }
    followers
}

/// Asks the lexer's automaton about its skips.
struct Skips<'a> {
    vocabulary: &'a Vocabulary<'a>,
    dfa: &'a Dfa,
}

impl Skips<'_> {
    fn is_skip(&self, lexeme: Lexeme) -> bool {
        self.vocabulary.sources[lexeme].terminal.is_none()
    }

    fn winner(&self, state: usize) -> Option<Lexeme> {
        self.dfa.states[state].winner()
    }

    /// The states in which a token's match can end.
    fn ends(&self, lexeme: Lexeme) -> Vec<usize> {
        let info = &self.vocabulary.lexicon.lexemes[lexeme];
        match &info.spelling {
            Spelling::Literal(text) => self.dfa.walk(Dfa::start(info.mode), text).pop().into_iter().collect_vec(),
            Spelling::Pattern(_) => {
                (0..self.dfa.states.len()).filter(|&it| self.winner(it) == Some(lexeme)).collect_vec()
            }
        }
    }

    /// Whether one more character can leave the automaton anywhere but in a token, or dead.
    fn can_follow(&self, state: usize) -> bool {
        let is_open = |&next: &usize| next != Dfa::DEAD && self.winner(next).is_none_or(|it| self.is_skip(it));
        self.dfa.states[state].moves.iter().any(is_open)
    }

    /// The skip that is the longest match as a text is read on from a state, if a skip is.
    fn longest(&self, state: usize, text: &str) -> Option<Lexeme> {
        let mut states = self.dfa.walk(state, text);
        if let Some(last) = states.last_mut() {
            *last = self.dfa.states[*last].at_end;
        }
        let mut matches = states.into_iter().enumerate().rev().filter_map(|(index, state)| {
            self.dfa.states[state].matches.first().filter(|it| it.back <= index).map(|it| it.lexeme)
        });
        matches.next().filter(|&it| self.is_skip(it))
    }
}
