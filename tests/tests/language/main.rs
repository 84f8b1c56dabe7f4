//! The grammar language and what it generates, used as an outsider uses them.

/// `under! { [ll1, lr1] { GRAMMAR } STATEMENTS }` runs the statements once for each algorithm.
macro_rules! under {
    ([$($algorithm:ident),+] $grammar:tt $($statements:tt)*) => {
        under!(@each [$($algorithm)+] $grammar { $($statements)* })
    };
    (@each [$($algorithm:ident)+] $grammar:tt $block:tt) => {{
        $(under!(@one $algorithm $grammar $block);)+
    }};
    (@one rewrite $grammar:tt $block:tt) => {
        under!(@one (ll1, rewrite) $grammar $block)
    };
    (@one $algorithm:ident $grammar:tt $block:tt) => {
        under!(@one ($algorithm) $grammar $block)
    };
    (@one $algorithm:tt { $($grammar:tt)* } $block:tt) => {{
        println!("under {}", stringify!($algorithm));
        gramlet::grammar! { #[algorithm $algorithm] $($grammar)* }
        $block
    }};
}

mod actions;
mod contextual;
mod ends;
mod errors;
mod explanation;
mod forms;
mod generate;
mod header;
mod hygiene;
mod indentation;
mod levels;
mod limits;
mod lookahead;
mod lowering;
mod messages;
mod modes;
mod no_hints;
mod outside;
mod parts;
mod patterns;
mod precedence;
mod recovery;
mod reference;
mod repairs;
mod spans;
mod textbook;
mod tokens;
mod touching;
mod trees;

use std::fmt::Debug;
use std::ops::Range;

use gramlet::{Error, ErrorKind, Terminal};

/// The kind and the span of a parse's error.
#[track_caller]
fn failure<T: Debug, E>(result: Result<T, Error<E>>) -> (ErrorKind, Range<usize>) {
    let error = result.unwrap_err();
    (error.kind(), error.span().into())
}

/// The terminals' names without their quotes, in sorted order.
fn names(terminals: &[Terminal]) -> String {
    let mut names: Vec<_> = terminals.iter().map(|terminal| terminal.name().trim_matches('"')).collect();
    names.sort_unstable();
    names.join(" ")
}
