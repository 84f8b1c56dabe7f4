//! Grammars whose own code breaks no lint. The test forbids every lint that it can.

use gramlet::LexError;

fn rest_of_line(_: &str, rest: &str) -> Result<usize, LexError> {
    rest.find('\n').ok_or_else(|| LexError::unfinished("the line has no end"))
}

gramlet::grammar! {
    /// Every kind of declaration.
    #[explain]
    grammar Full(count: &mut u32, scale: u32);
    skip r"\s+";
    #[extend(rest_of_line)]
    skip "#";
    /// A number.
    #[placeholder(0)]
    token NUMBER: u32 = r"[0-9]+" => |text| text.parse()?;
    token NAME = r"[a-z]+";
    left "+";
    /// A sum.
    pub rule sum -> u32 {
        left:sum "+" right:sum => left.saturating_add(right).saturating_mul(scale),
        "!" => return Err("refused".into()),
        "(" error ")" => 0,
        NUMBER,
    }
    pub rule never_called { sep_trailing<NAME, ","> }
    pub rule wide -> [u32; 8] {
        n1:NUMBER n2:NUMBER n3:NUMBER n4:NUMBER n5:NUMBER n6:NUMBER n7:NUMBER n8:NUMBER => [n1, n2, n3, n4, n5, n6, n7, n8]
    }
    pub rule long -> Vec<Option<(Vec<Option<(u32, u32)>>, &str)>> {
        mark? "a"? "b"? "c"? "d"? "e"? "f"? "g"? ("[" NUMBER ","?)* => Vec::new()
    }
    #[inline]
    rule mark { "*" => *count = count.saturating_add(1) }
}

macro_rules! written_by_a_macro {
    ($name:ident, $vis:vis, $value:expr) => {
        gramlet::grammar! {
            #[tokens(u8)]
            #[algorithm(ll1)]
            grammar $name<T: From<u8>>;
            token ZERO = 0;
            token OTHER: u8 = other => other;
            $vis rule first -> T { ZERO other:OTHER => T::from(other.saturating_add($value.pow(2))) }
            $vis rule second { OTHER }
        }
    };
}

written_by_a_macro!(Outside, pub(crate), 1_u8.saturating_add(1));

fn main() {
    assert_eq!(Full::parse("1 + 2", &mut 0, 2), Ok(6), "a sum");
    assert_eq!(Outside::parse("..", [(Ok::<_, ()>(0), 0..1), (Ok(1), 1..2)]), Ok(5_u32), "outside tokens");
}
