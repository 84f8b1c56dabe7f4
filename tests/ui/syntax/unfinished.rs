// A rule whose signature cannot be read still has its functions, and a broken token still has its type. So each mistake
// gives one error, and the callers get none.
gramlet::grammar! {
    grammar Words;
    token WORD = r"[a-z]+";
    token DIGIT: u8 = ;
    pub rule words -> Vec<&str { WORD+ }
    pub rule count -> usize { all:words digit:DIGIT => all.len() + usize::from(digit) }
    pub rule arrowless Vec<u8> { DIGIT+ }
    pub rule typeless -> { DIGIT+ }
    pub rule bodiless ->
    rule last { WORD }
}

gramlet::grammar! {
    #[tokens(Option<u8>)]
    grammar Outside;
    token SOME: u8 = Some(byte);
    token NONE = None;
    pub rule all -> u8 { byte:SOME NONE => byte }
}

fn main() {
    let words: Vec<&str> = Words::parse_words("a").unwrap();
    let _ = words.len() + Words::parse("a").unwrap().len();
    let _ = Words::parse_arrowless("1").unwrap()[0] + Words::parse_typeless("1").unwrap()[0];
    let _ = Words::parse_bodiless("1").unwrap().len();
}
