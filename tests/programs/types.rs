//! Any type that a field could have can be a rule's, and lifetimes can be left out as in a signature.

use std::borrow::Cow;

const MASK: usize = 6;

struct Sized<const N: usize>;

struct FnLike<'a>(&'a str);

macro_rules! listed {
    ($of:ty) => { Vec<$of> };
}

/// The grammar's entry must have the type of a plain function with the same signature.
macro_rules! as_a_function {
    ($($of:ty = |$word:ident| $value:expr;)*) => {$({
        gramlet::grammar! {
            grammar G;
            token WORD = r"[a-z]+";
            pub rule top -> $of { "(" inner ")" }
            rule inner -> $of { $word:WORD => $value }
        }
        fn parsed(text: &str) -> $of {
            G::parse(text).ok().unwrap()
        }
        let _ = parsed(&String::from("(word)"));
    })*};
}

trait Family {
    type Member<'a>;
    fn member(text: &str) -> Self::Member<'_>;
}

impl Family for () {
    type Member<'a> = &'a str;
    fn member(text: &str) -> &str {
        text
    }
}

type Out<'a> = &'a mut Vec<u8>;

gramlet::grammar! {
    grammar Generic<'a, F: Family, T: Copy + 'a, const N: usize>(seed: &'a T, out: Out<'_>);
    token WORD = r"[a-z]+";
    pub rule all -> (F::Member<'_>, [&'a T; N], Option<<F as Family>::Member<'_>>) {
        member:member seeds:seeds => (member, seeds, None)
    }
    rule member -> F::Member<'_> { word:WORD => { out.push(1); F::member(word) } }
    rule seeds -> [&'a T; N] { "!" => { out.push(2); [seed; N] } }
}

fn main() {
    as_a_function! {
        [u8; MASK & 3] = |_word| [0; 2];
        Sized<{ MASK & 4 }> = |_word| Sized;
        Sized<{ *&MASK }> = |_word| Sized;
        &&str = |word| Box::leak(Box::new(word));
        &mut [&str] = |word| vec![word].leak();
        *const &str = |_word| std::ptr::null();
        (fn(&str) -> &str, &str) = |word| (str::trim, word);
        (for<'a> fn(&'a str) -> &'a str, Cow<'_, str>) = |word| (str::trim, word.into());
        Result<fn(), &str> = |word| Err(word);
        Box<dyn FnOnce(&u8) -> &u8 + '_> = |word| Box::new(move |byte| if word.is_empty() { &0 } else { byte });
        Box<dyn Iterator<Item = &str> + '_> = |word| Box::new(word.split('o'));
        (Box<dyn Fn(&str)>, FnLike<'_>) = |word| (Box::new(|_| ()), FnLike(word));
        &(dyn std::fmt::Debug + Send) = |_word| &1;
        <&str as IntoText<'_>>::Text = |word| word;
        listed!(&str) = |word| vec![word];
        &'static str = |_word| "fixed";
        (&str,) = |word| (word,);
    }
    assert_eq!(FnLike("used").0, "used");

    let mut out = Vec::new();
    assert_eq!(Generic::parse::<(), u8, 2>("ab!", &7, &mut out), Ok(("ab", [&7, &7], None)));
    assert_eq!(out, [1, 2]);
}

trait IntoText<'a> {
    type Text;
}

impl<'a> IntoText<'a> for &'a str {
    type Text = &'a str;
}
