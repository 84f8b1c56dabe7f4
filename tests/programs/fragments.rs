//! Whatever a `macro_rules!` passes to a grammar means what it does in plain Rust.

#[derive(Clone, Copy, Debug, PartialEq)]
struct Pair<T> {
    one: T,
    other: T,
}

#[derive(Debug, PartialEq)]
struct Wrapper<T>(T);

struct Holder {
    call: fn() -> i32,
}

const HOLDER: Holder = Holder { call: || 5 };

/// `twin! { (MATCHER) (ARGUMENTS) CODE }` puts the same code in an action, a conversion and a plain expression.
macro_rules! twin {
    (($($matcher:tt)*) ($($arguments:tt)*) $($code:tt)*) => {{
        macro_rules! both {
            ($($matcher)*) => {{
                gramlet::grammar! {
                    grammar G;
                    token T: String = "t" => |_| format!("{:?}", $($code)*);
                    pub rule s -> String { T, "a" value:value => format!("{:?}", value) }
                    rule value -> Box<dyn std::fmt::Debug> { () => Box::new({ $($code)* }) }
                }
                let plain = format!("{:?}", $($code)*);
                assert_eq!((G::parse("a"), G::parse("t")), (Ok(plain.clone()), Ok(plain)), "{}", line!());
            }};
        }
        both!($($arguments)*);
    }};
}

fn expressions() {
    twin! { ($x:expr) (1 + 2) $x * 2 }
    twin! { ($x:expr) (-4_i32) $x.abs() }
    twin! { ($x:literal) (-4_i32) $x.signum() - $x }
    twin! { ($x:expr) (!0_u8) $x.count_ones() }
    twin! { ($x:expr) (1..4) $x.sum::<i32>() }
    twin! { ($x:expr) (300_u16 as u8 as i32) $x < 50 }
    twin! { ($x:expr) (|n: i32| n + 1) $x(2) }
    twin! { ($x:expr) (HOLDER.call) $x() }
    twin! { ($x:expr) (&[1, 2]) $x[1] }
    twin! { ($x:expr) (if true { 1 } else { 2 }) $x + 10 }
    twin! { ($x:expr) (match 1 { 1 => "one", _ => "many" }) $x.len() }
    twin! { ($x:expr) ({ 3 }) $x - 1 }
    twin! { ($x:expr) (Pair { one: 1, other: 2 }) match $x { Pair { one, other } => one + other } }
    twin! { ($x:expr) (Pair { one: true, other: false }.one) if $x { 1 } else { 2 } }
    twin! { ($x:expr) (1 + 2) stringify!($x) }
    twin! { ($x:expr) (false || true) !$x }
}

fn other_kinds() {
    twin! { ($b:block) ({ 7 }) if false $b else { 1 + $b } }
    twin! { ($s:stmt, $n:ident) (let n = 4, n) { $s $n + 1 } }
    twin! { ($i:item) (const SEVEN: u8 = 7;) { $i SEVEN } }
    twin! { ($p:path) (Wrapper<u8>) $p(3) }
    twin! { ($p:path) (Option<u8>::None) $p }
    twin! { ($t:ty) (Vec<u8>) <$t>::new() }
    twin! { ($t:ty) (dyn std::fmt::Debug + Send) { let shown: &$t = &1; format!("{:?}", shown) } }
    twin! { ($t:ty) (u32) 1_u8 as $t < 2 }
    twin! { ($p:pat) (1..=3) matches!(&2, &$p) }
    twin! { ($p:pat) ((1 | 2)) match 2 { n @ $p => n, _ => 0 } }
    twin! { ($low:literal, $high:literal) (-5, -1) match -3 { $low..=$high => 1, _ => 0 } }
    twin! { ($l:lifetime) ('outer) $l: loop { loop { break $l 4 } } }
    twin! { ($m:meta) (cfg(any())) { let n = 1; #[$m] let n = 2; n } }
}

macro_rules! declarations {
    ($vis:vis, $m:meta, $life:lifetime, $out:ty, $object:ty, $value:ty, $text:literal, $binding:pat, $sum:expr, $block:block, $f:path) => {
        gramlet::grammar! {
            #[$m]
            $vis grammar Declared<$life>(out: $out, shown: &$object);
            token D: u8 = $text => $f;
            pub rule top -> $value {
                "a" => $block
                ("b" | "c") => $block
                $binding:pair => { out.push($sum); vec![shown.to_string()] }
            }
            rule pair -> Pair<u8> { one:D other:D => Pair { one, other } }
        }
    };
}

fn digit(text: &str) -> u8 {
    text.as_bytes()[0] - b'0'
}

declarations!(
    pub(crate), derive(PartialEq), 'a, &'a mut Vec<u8>, dyn std::fmt::Display + Sync, Vec<String>, r"[0-9]",
    Pair { one, other }, one + other, { Vec::new() }, self::digit
);

macro_rules! hygienic {
    ($name:ident) => {
        gramlet::grammar! {
            grammar Apart(n: u8, $name: u8);
            token D: u8 = r"[0-9]" => digit;
            pub rule parameters -> u8 { "p" => n * 10 + $name }
            pub rule theirs -> u8 { $name:D => n * 10 + $name }
            pub rule ours -> u8 { n:D => n * 10 + $name }
        }
    };
}

hygienic!(n);

fn main() {
    expressions();
    other_kinds();

    let mut out = Vec::new();
    assert_eq!(Declared::parse("34", &mut out, &9), Ok(vec!["9".to_owned()]));
    assert_eq!(Declared::parse("c", &mut out, &9), Ok(Vec::new()));
    assert_eq!((out, Declared), (vec![7], Declared));

    assert_eq!(Apart::parse_parameters("p", 1, 2), Ok(12));
    assert_eq!(Apart::parse_theirs("5", 1, 2), Ok(15));
    assert_eq!(Apart::parse_ours("5", 1, 2), Ok(52));
}
