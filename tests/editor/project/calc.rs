pub struct Settings {
    pub scale: i64,
}

pub struct Pair<'t> {
    pub key: &'t str,
    pub amount: i64,
}

gramlet::grammar! {
    pub grammar Calc(settings: &Settings, log: &mut Vec<String>);

    skip r"\s+";
    /// A whole number.
    token NUM: i64 = r"[0-9]+" => |digits| digits.parse()?;
    token NAME = r"[a-z]+";
    token OWNED: String = r"[A-Z]+" => String::from;
    /// Adds.
    token PLUS = "+";

    left PLUS "-";
    right NEGATE;

    pub rule pairs -> Vec<Pair<'_>> { list<"{", pair, "}"> }

    rule pair -> Pair<'_> {
        key:NAME@place "=" amount:expr => {
            log.push(format!("{place:?}"));
            Pair { key, amount }
        }
    }

    /// A sum, or a part of one.
    pub rule expr -> i64 {
        l:expr PLUS r:expr => l + r,
        l:expr "-" r:expr => l - r,
        #[prec(NEGATE)] "-" e:expr => -e,
        "+" "(" terms:sep<expr, ","> ")" => terms.iter().sum(),
        "#" (word, times):(OWNED "*" NUM) => word.len() as i64 * times,
        last:boxed<pair> => last.amount,
        atom,
    }

    rule atom -> i64 {
        n:NUM => n * settings.scale,
        "(" expr ")",
    }

    /// Items between brackets.
    rule list<Open, Item, Close> -> Vec<Item> { Open items:sep<Item, ","> Close => Vec::<Item>::from_iter(items) }

    rule boxed<atom> -> atom { "[" inner:atom "]" => inner }
}

pub fn total(text: &str, settings: &Settings) -> Option<i64> {
    let expr: i64 = Calc::parse_expr(text, settings, &mut Vec::new()).ok()?;
    let more: i64 = Calc::recover_expr(text, settings, &mut Vec::new()).value?;
    let pairs = Calc::parse(text, settings, &mut Vec::new()).ok()?;
    Some(expr + more + pairs[0].amount)
}
