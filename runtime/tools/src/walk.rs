//! Random texts for a terminal, found by walking the lexer's automaton.

use alloc::string::String;
use alloc::vec::Vec;

use gramlet_core::lexer::Automaton;
use gramlet_tables::{Lexer, Preceding};

use super::random::Random;

/// A walk that has grown this long heads for the nearest match.
const WANDER: usize = 6;

/// Each printable ASCII character, with the state that it leads to.
fn moves(lexer: &'static Lexer, state: usize) -> impl Iterator<Item = (char, usize)> {
    (' '..='~').map(move |letter| (letter, Automaton(lexer).after(state, letter as u8)))
}

/// If the terminal matches in a state, or would if the text ended there, how many characters it has only looked at.
fn back(lexer: &Lexer, state: usize, terminal: usize) -> Option<usize> {
    let mut matches = [state, lexer.at_end(state)].into_iter().flat_map(|state| lexer.candidates(state));
    matches.find(|it| lexer.lexemes[it.lexeme].terminal == Some(terminal as u16)).map(|it| it.back)
}

/// For each state, the fewest such characters that lead to a match of the terminal.
pub(super) fn distances(lexer: &'static Lexer, terminal: usize) -> Vec<usize> {
    let is_match = |state: usize| back(lexer, state, terminal).is_some();
    let mut distances: Vec<usize> =
        (0..lexer.matches.len()).map(|it| if is_match(it) { 0 } else { usize::MAX }).collect();
    // Bellman and Ford's relaxation. Most moves lead to a later state, so going backwards it needs few rounds.
    let mut has_changed = true;
    while has_changed {
        has_changed = false;
        for state in (0..distances.len()).rev() {
            for (_, next) in moves(lexer, state) {
                let through = distances[next].saturating_add(1);
                if through < distances[state] {
                    distances[state] = through;
                    has_changed = true;
                }
            }
        }
    }
    distances
}

/// `None` if it comes to no match.
pub(super) fn walk(
    lexer: &'static Lexer,
    distances: &[usize],
    terminal: usize,
    mode: usize,
    random: &mut Random,
) -> Option<String> {
    let mut text = String::new();
    // A token with an anchor can be reached only from the start of a text.
    let starts = [Lexer::start(mode), lexer.start_after(mode, || Preceding::Nothing)];
    let mut state = starts.into_iter().find(|&start| distances[start] != usize::MAX).unwrap_or(starts[0]);
    // At a match it stops one time in three. The longer the text, the likelier that a move must lead nearer to one.
    while distances[state] != 0 || random.below(3) != 0 {
        let bound = if random.below(WANDER) >= text.len() { usize::MAX } else { distances[state] };
        let options: Vec<(char, usize)> = moves(lexer, state).filter(|&(_, next)| distances[next] < bound).collect();
        let Some((letter, next)) = random.pick(&options) else { break };
        text.push(letter);
        state = next;
    }
    // What the pattern has only looked at is no part of the token.
    text.truncate(text.len() - back(lexer, state, terminal)?);
    Some(text)
}
