//! Gathers the `#[lookahead]` and `#[prefer]` attributes, and refuses those that the algorithm does not offer.

use std::ops::Range;

use gramlet_analysis::grammar::{Licence, Reach};
use gramlet_analysis::{Algorithm, ll};

use super::checked::{Checked, Licensed};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::syntax::Options;

pub(super) fn licences<'a>(checked: &Checked<'a>, found: &mut Diagnostics) -> Vec<Licensed<'a>> {
    let header = &checked.written.header;
    let mut sites: Vec<(&'a Options, Range<usize>)> = vec![(&header.options, 0..usize::MAX)];
    for rule in &checked.rules {
        let first = rule.alternatives.first().map_or(0, |alternative| alternative.number);
        sites.push((&rule.written.options, first..first + rule.alternatives.len()));
        sites.extend(rule.alternatives.iter().map(|it| (&it.written.options, it.number..it.number + 1)));
    }
    let mut licences = Vec::new();
    for (options, alternatives) in sites {
        let lookahead = options.lookahead.map(|(reach, span)| (reach, span, false));
        for (reach, span, is_preference) in
            lookahead.into_iter().chain(options.prefer.map(|it| (Reach::Unbounded, it, true)))
        {
            let licence = Licence { alternatives: alternatives.clone(), reach, is_preference };
            licences.push(Licensed { licence, options, span });
        }
    }
    for licensed in &licences {
        let error = |algorithm: &str| {
            Diagnostic::new(licensed.span, format!("`{}` is not offered under `{algorithm}`", licensed.spelling()))
        };
        match header.algorithm {
            Algorithm::Ll(ll::Method::Backtrack) => found.add(
                error("backtrack")
                    .note("that algorithm reads as far as it must, and prefers the earlier alternative")
                    .help("remove this attribute, or remove `#[algorithm(backtrack)]` to have conflicts checked"),
            ),
            Algorithm::Ll(_) if licensed.licence.is_preference => {
                found.add(error("ll1").help("remove `#[algorithm(..)]`, to get `lr1`"))
            }
            Algorithm::Ll(_) if licensed.licence.reach == Reach::Unbounded => {
                found.add(error("ll1").help(
                    "remove `#[algorithm(..)]`, to get `lr1`, or write a number of tokens, as in `#[lookahead(2)]`",
                ))
            }
            _ => {}
        }
    }
    licences
}
