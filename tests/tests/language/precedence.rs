//! `left`, `right`, `nonassoc`, `#[prec]` and `greedy`.

use gramlet::ErrorKind;

use crate::{failure, names};

#[test]
fn each_branch_of_a_choice_has_its_own_level() {
    under! {
        [rewrite, slr, lr1, backtrack]
        {
            grammar Choice;
            token N: u32 = r"[0-9]" => |text| text.parse()?;
            left "+";
            left "*";
            pub rule e -> u32 { l:e op:("+" | "*") r:e => if op == "+" { l + r } else { l * r }, N }
        }
        assert_eq!((Choice::parse("2+3*4"), Choice::parse("2*3+4")), (Ok(14), Ok(10)));
    }
}

#[test]
fn precedence_sees_the_tokens_of_an_inlined_rule() {
    under! {
        [rewrite, lr1, backtrack]
        {
            grammar Spliced;
            token N: u32 = r"[0-9]" => |text| text.parse()?;
            left "+";
            left "*";
            pub rule e -> u32 { l:e op:operator r:e => op(l, r), N }
            #[inline] rule operator -> fn(u32, u32) -> u32 { "+" => u32::wrapping_add, "*" => u32::wrapping_mul }
        }
        assert_eq!((Spliced::parse("2+3*4"), Spliced::parse("2*3+4")), (Ok(14), Ok(10)));
    }
}

#[test]
fn a_nonassociative_operator_does_not_chain() {
    under! {
        [rewrite, lr0, slr, lalr, lr1, canonical, backtrack]
        {
            grammar Compare;
            token N = r"[0-9]";
            nonassoc "<";
            left "+";
            pub rule e { e "<" e, e "+" e, N }
        }
        assert_eq!(Compare::parse("1+2<3+4"), Ok(()));
        assert_eq!(failure(Compare::parse("1<2<3")), (ErrorKind::UnexpectedToken, 3..4));
        assert_eq!(names(Compare::parse("1<2<3").unwrap_err().expected()), "$ +");
    }
}

#[test]
fn an_alternative_takes_the_level_of_its_last_token() {
    under! {
        [rewrite, lr1, backtrack]
        {
            grammar Mixfix;
            token ID = r"[a-z]";
            right "?" ":";
            left "+";
            right "~";
            left "!" "[";
            pub rule e -> String {
                a:e "?" b:e ":" c:e => format!("({a}?{b}:{c})"),
                a:e "+" b:e => format!("({a}+{b})"),
                "~" a:e => format!("(~{a})"),
                a:e "!" => format!("({a}!)"),
                a:e "[" b:e "]" => format!("({a}[{b}])"),
                name:ID => name.to_owned(),
            }
        }
        assert_eq!(Mixfix::parse("a+b?c?d:e:f?g:h+i").unwrap(), "((a+b)?(c?d:e):(f?g:(h+i)))");
        assert_eq!(Mixfix::parse("~a![b+c]+d").unwrap(), "((~((a!)[(b+c)]))+d)");
    }
}

#[test]
fn greedy_continues_an_optional_part_or_a_list() {
    under! {
        [ll1, rewrite, slr, lr1, backtrack]
        {
            grammar Greedy;
            greedy "e" ",";
            pub rule s -> String {
                "i" then:s other:("e" s)? => format!("if({then},{})", other.unwrap_or_default()),
                "f" all:sep1<s, ","> => format!("f({})", all.join(",")),
                "a" => "a".to_owned(),
            }
        }
        assert_eq!(Greedy::parse("iiaea").unwrap(), "if(if(a,a),)");
        assert_eq!(Greedy::parse("fa,fa,a").unwrap(), "f(a,f(a,a))");
    }
}

#[test]
fn precedence_never_makes_a_parser_that_loops() {
    under! {
        [slr, lr1]
        {
            grammar Endless;
            left "y";
            left TIGHT;
            pub rule top { "!" s, "?" }
            rule s { nothing s "x", "y" }
            rule nothing { #[prec(TIGHT)] () }
        }
        assert_eq!(failure(Endless::parse("!y")), (ErrorKind::UnexpectedToken, 1..2));
        assert_eq!(Endless::recover("!y").errors.len(), 1);
    }
}

#[test]
fn lr1_takes_a_sentence_that_precedence_costs_lalr() {
    let mut taken = Vec::new();
    under! {
        [lalr, lr1, canonical]
        {
            grammar Split;
            left "a";
            pub rule s { "a" x "a", "b" x "b" }
            rule x { "a", "a" "a" }
        }
        taken.push(Split::parse("baab").is_ok());
    }
    assert_eq!(taken, [false, true, true]);
}
