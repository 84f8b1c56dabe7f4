//! Spans of alternatives and of items.

use std::ops::Range;

#[test]
fn a_span_runs_from_first_token_to_last_and_an_empty_one_follows_the_token_before() {
    under! {
        [ll1, slr, lr1, backtrack]
        {
            grammar Spanned;
            skip r" +";
            pub rule top -> [Range<usize>; 4] { @all phrase:phrase mark:"!"@bang => [all.into(), phrase.0, phrase.1, bang.start..bang.start + mark.len()] }
            rule phrase -> (Range<usize>, Range<usize>) { @all front "k" back:back => (all.into(), back) }
            rule front { "f", () }
            rule back -> Range<usize> { @span "j" => span.into(), @span () => span.into() }
        }
        assert_eq!(Spanned::parse("k   !"), Ok([0..5, 0..1, 1..1, 4..5]));
        assert_eq!(Spanned::parse("  k j ! "), Ok([2..7, 2..5, 4..5, 6..7]));
        assert_eq!(Spanned::parse(" f k !"), Ok([1..6, 1..4, 4..4, 5..6]));
    }
}

#[test]
fn every_form_has_a_span() {
    under! {
        [ll1, lr1, backtrack]
        {
            grammar Forms;
            skip r" +";
            pub rule top -> Vec<Range<usize>> {
                "[" "a"?@a "b"*@b ("c" "d" | "e")@c sep_trailing<"f", ",">@f spliced@g "]" => [a, b, c, f, g].map(Range::from).to_vec()
            }
            #[inline] rule spliced { "g" "h", () }
        }
        assert_eq!(Forms::parse("[ a b b c d f , f , g h ]"), Ok(vec![2..3, 4..7, 8..11, 12..19, 20..23]));
        assert_eq!(Forms::parse(" [  e  ]"), Ok(vec![2..2, 2..2, 4..5, 5..5, 5..5]));
    }
}

#[test]
fn a_rewritten_rule_has_the_spans_of_the_rule_as_written() {
    under! {
        [rewrite, lr1, backtrack]
        {
            grammar Chain(spans: &mut Vec<Range<usize>>);
            skip r" +";
            pub rule chain { @span chain "." "x" "!" => spans.push(span.into()), chain "." "x"@span => spans.push(span.into()), "x" }
        }
        let mut spans = Vec::new();
        assert_eq!(Chain::parse(" x . x . x ! ", &mut spans), Ok(()));
        assert_eq!(spans, [5..6, 1..12]);
    }
}
