// A rule whose type cannot be read still has its functions, so their callers get no error.
gramlet::grammar! {
    grammar Words;
    token WORD = r"[a-z]+";
    pub rule words -> Vec<&str { WORD+ }
    pub rule count -> usize { all:words => all.len() }
}

fn main() {
    let words: Vec<&str> = Words::parse_words("a").unwrap();
    let _ = words.len() + Words::parse("a").unwrap().len();
}
