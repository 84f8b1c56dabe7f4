//! `r#x` is `x`, no name of the user's gets in the way, and the header takes the attributes of an item.
#![deny(deprecated)]

gramlet::grammar! {
    #[r#algorithm(r#lalr)]
    grammar r#Raw<r#T: From<u8>>(r#x: u8, r#in: u8);
    type r#Error = std::num::ParseIntError;
    token r#D: u8 = r"[0-9]" => |r#x| x.parse()?;
    #[push(r#inner)] token r#OPEN = "<";
    mode inner { #[r#pop] token CLOSE = ">"; }
    left r#MINUS;
    token MINUS = "-";
    pub rule r#top -> T { x:r#match<r#sum> OPEN r#CLOSE => T::from(r#x + r#in) }
    pub rule sum -> u8 { l:sum MINUS r:r#sum => l - r, D }
    rule r#match<r#type> -> r#type { first<r#type> }
    #[r#inline] rule first<Item> -> r#Item { items:r#sep1<r#Item, ","> => { let first: r#Item = items[0]; first } }
}

#[allow(non_camel_case_types, non_upper_case_globals, dead_code)]
mod crowded {
    struct str;
    struct bool;
    struct char;
    struct u8;
    struct u16;
    struct u32;
    struct u64;
    struct usize;
    const text: i32 = 1;
    static tokens: i32 = 2;
    struct unused;
    struct __values_of_mine;

    gramlet::grammar! {
        #[explain]
        pub grammar Text;
        skip r"\s+";
        skip r"/\*([^*]|\*+[^*/])*\*+/";
        token WORD = r"\w+";
        pub rule top -> i32 { words:WORD* "if" "a"? "b"? "c"? "d"? "e"? "f"? "g"? => words.len() as i32 + text + tokens }
    }

    gramlet::grammar! {
        #[bytes]
        pub grammar Bytes;
        token ANY = r"[a-z]+";
        pub rule top -> i32 { all:ANY => all.len() as i32 }
    }

    gramlet::grammar! {
        #[tokens(i32)]
        pub grammar Outside;
        token ONE = 1;
        pub rule top -> i32 { ONE => text + tokens }
    }
}

gramlet::grammar! {
    /// This one is switched off, so its mistake is never seen.
    #[cfg(any())]
    grammar Chosen;
    pub rule top -> Missing { missing }
}

gramlet::grammar! {
    #[derive(Default, PartialEq, Eq, Clone)]
    #[cfg(all())]
    #[cfg_attr(all(), ignore_case, derive(PartialOrd, std::fmt::Debug))]
    #[cfg_attr(any(), bytes)]
    #[derive(Hash)]
    grammar Chosen;
    token WORD: String = r"[0-9]+" => String::from;
    token TRIMMED: &str = r" [a-z] " => str::trim;
    pub rule top -> (String, &str) { "n" WORD TRIMMED }
}

gramlet::grammar! {
    grammar Continued;
    skip "\\\r\n";
    skip "\\";
    skip "\\relax";
    pub rule count -> usize { all:"x"* => all.len() }
}

fn main() {
    assert_eq!(Raw::parse_top::<u32>("9-2-1,4<>", 100, 10), Ok(16));
    assert_eq!(crowded::Text::parse("x y if g"), Ok(5));
    assert_eq!(crowded::Bytes::parse(b"abc"), Ok(3));
    assert_eq!(crowded::Outside::parse("1", vec![(Ok::<_, ()>(1), 0..1)]), Ok(3));
    assert_eq!(Chosen::parse("N12 a "), Ok(("12".to_owned(), "a")));
    assert!(Chosen >= Default::default());
    assert_eq!(Continued::parse("x\\\r\nx\\x\\relaxx"), Ok(4));
    assert!(Continued::parse("x\r\nx").is_err());
}
