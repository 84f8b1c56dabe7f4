//! `UnexpectedEnd` is given exactly when some text begins with the one that was parsed.

use gramlet::ErrorKind;
use gramlet_tests::invariants;
use gramlet_tests::modal::Case;
use gramlet_tests::random::{scaled, seeds};

use crate::table_algorithms;

#[test]
fn an_unexpected_end_means_that_more_text_could_help() {
    let mut kinds = Vec::new();
    for mut random in seeds(200) {
        let algorithm = *random.pick(&table_algorithms());
        let Some(mut case) = Case::new(&mut random, algorithm) else { continue };
        for _ in 0..30 {
            let text = case.text(&mut random);
            kinds.extend(case.check(&text));
            invariants::check_syntax(case.syntax, text.as_str());
        }
    }
    let ends = kinds.iter().filter(|&&kind| kind == ErrorKind::UnexpectedEnd).count();
    assert!(ends > scaled(200) && kinds.len() - ends > scaled(200), "{ends} of {}", kinds.len());
}
