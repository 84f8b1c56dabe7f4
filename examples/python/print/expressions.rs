//! Expressions and patterns.

use super::row::{Level, Piece, Row};
use crate::python::tree::*;

/// An operator's spelling, its level, and the levels of its operands.
pub fn binary(operator: Binary) -> (&'static str, Level, [Level; 2]) {
    let left = |sign, level, next| (sign, level, [level, next]);
    match operator {
        Binary::BitOr => left("|", Level::BitOr, Level::BitXor),
        Binary::BitXor => left("^", Level::BitXor, Level::BitAnd),
        Binary::BitAnd => left("&", Level::BitAnd, Level::Shift),
        Binary::LShift => left("<<", Level::Shift, Level::Sum),
        Binary::RShift => left(">>", Level::Shift, Level::Sum),
        Binary::Add => left("+", Level::Sum, Level::Product),
        Binary::Sub => left("-", Level::Sum, Level::Product),
        Binary::Mult => left("*", Level::Product, Level::Factor),
        Binary::Div => left("/", Level::Product, Level::Factor),
        Binary::FloorDiv => left("//", Level::Product, Level::Factor),
        Binary::Mod => left("%", Level::Product, Level::Factor),
        Binary::MatMult => left("@", Level::Product, Level::Factor),
        Binary::Pow => ("**", Level::Power, [Level::Await, Level::Factor]),
    }
}

pub fn level(expression: Expr<'_>) -> Level {
    match expression.kind {
        Expression::Named(..) | Expression::Yield(_) | Expression::YieldFrom(_) => Level::Loose,
        Expression::Lambda(..) | Expression::IfExp { .. } => Level::Test,
        Expression::Or(_) => Level::Or,
        Expression::And(_) => Level::And,
        Expression::Unary(Unary::Not, _) => Level::Not,
        Expression::Compare(..) => Level::Compare,
        Expression::Binary(operator, ..) => binary(operator).1,
        Expression::Unary(..) => Level::Factor,
        Expression::Await(_) => Level::Await,
        _ => Level::Primary,
    }
}

fn comparison(operator: Comparison) -> &'static str {
    match operator {
        Comparison::Eq => " == ",
        Comparison::NotEq => " != ",
        Comparison::Lt => " < ",
        Comparison::LtE => " <= ",
        Comparison::Gt => " > ",
        Comparison::GtE => " >= ",
        Comparison::Is => " is ",
        Comparison::IsNot => " is not ",
        Comparison::In => " in ",
        Comparison::NotIn => " not in ",
    }
}

impl<'a> Row<'a> {
    /// An expression, without the parentheses that its place may need.
    pub fn bare(&mut self, expression: Expr<'a>) -> &mut Self {
        match expression.kind {
            Expression::Name(name) => self.text(name),
            Expression::Constant(Constant::None) => self.text("None"),
            Expression::Constant(Constant::True) => self.text("True"),
            Expression::Constant(Constant::False) => self.text("False"),
            Expression::Constant(Constant::Ellipsis) => self.text("..."),
            Expression::Number(value) => self.push(Piece::Number(value)),
            Expression::Strings(all) => self.each(" ", all, |row, it| row.push(Piece::Literal(it.kind))),
            Expression::Attribute(value, name) => {
                // `1.real` would begin with a float.
                let is_number = matches!(value.kind, Expression::Number(_));
                self.at(Level::Primary, value).when(is_number, " ").text(".").text(name.kind)
            }
            Expression::Subscript(value, index) => {
                self.at(Level::Primary, value).text("[");
                match index.kind {
                    Expression::Tuple(items @ [_, ..]) => self.values(items).when(items.len() == 1, ",").text("]"),
                    _ => self.value(index).text("]"),
                }
            }
            Expression::Slice { lower, upper, step } => {
                self.optional("", lower).text(":").optional("", upper).optional(":", step)
            }
            Expression::Call(callee, arguments) => self.at(Level::Primary, callee).arguments(arguments),
            Expression::Await(value) => self.text("await ").at(Level::Primary, value),
            Expression::Unary(Unary::Not, value) => self.text("not ").at(Level::Not, value),
            Expression::Unary(Unary::Plus, value) => self.text("+").at(Level::Factor, value),
            Expression::Unary(Unary::Minus, value) => self.text("-").at(Level::Factor, value),
            Expression::Unary(Unary::Invert, value) => self.text("~").at(Level::Factor, value),
            Expression::Binary(operator, left, right) => {
                let (sign, _, levels) = binary(operator);
                self.at(levels[0], left).text(" ").text(sign).text(" ").at(levels[1], right)
            }
            Expression::Compare(left, rest) => self
                .at(Level::BitOr, left)
                .each("", rest, |row, (operator, right)| row.text(comparison(operator)).at(Level::BitOr, right)),
            Expression::And(all) => self.each(" and ", all, |row, it| row.at(Level::Not, it)),
            Expression::Or(all) => self.each(" or ", all, |row, it| row.at(Level::And, it)),
            Expression::IfExp { body, test, otherwise } => {
                self.at(Level::Or, body).text(" if ").at(Level::Or, test).text(" else ").value(otherwise)
            }
            Expression::Lambda(parameters, body) => {
                self.text("lambda").when(!parameters.is_empty(), " ").parameters(parameters).text(": ").value(body)
            }
            Expression::Named(name, value) => self.text(name.kind).text(" := ").value(value),
            Expression::Starred(value) => self.text("*").at(Level::BitOr, value),
            Expression::Yield(value) => self.text("yield").optional(" ", value),
            Expression::YieldFrom(value) => self.text("yield from ").value(value),
            Expression::Tuple(items) => self.text("(").values(items).when(items.len() == 1, ",").text(")"),
            Expression::List(items) => self.text("[").values(items).text("]"),
            Expression::Set(items) => self.text("{").values(items).text("}"),
            Expression::Dict(entries) => self.text("{").each(", ", entries, Self::entry).text("}"),
            Expression::Generator(item, clauses) => self.text("(").value(item).clauses(clauses).text(")"),
            Expression::ListComp(item, clauses) => self.text("[").value(item).clauses(clauses).text("]"),
            Expression::SetComp(item, clauses) => self.text("{").value(item).clauses(clauses).text("}"),
            Expression::DictComp(&entry, clauses) => self.text("{").entry(entry).clauses(clauses).text("}"),
        }
    }

    fn entry(&mut self, entry: Entry<'a>) -> &mut Self {
        match entry.key {
            Some(key) => self.value(key).text(": ").value(entry.value),
            None => self.text("**").at(Level::BitOr, entry.value),
        }
    }

    fn clauses(&mut self, clauses: &[Clause<'a>]) -> &mut Self {
        self.each("", clauses, |row, Clause { is_async, target, iterable, conditions, .. }| {
            row.when(is_async, " async").text(" for ").value(target).text(" in ").at(Level::Or, iterable);
            row.each("", conditions, |row, condition| row.text(" if ").at(Level::Or, condition))
        })
    }

    pub fn arguments(&mut self, arguments: &[Argument<'a>]) -> &mut Self {
        self.text("(").each(", ", arguments, |row, argument| match argument {
            Argument::Positional(value) => row.value(value),
            Argument::Keyword(keyword) => row.text(keyword.kind.0.kind).text("=").value(keyword.kind.1),
            Argument::Unpacked(value) => row.text("**").value(value.kind),
        });
        self.text(")")
    }

    pub fn parameters(&mut self, parameters: &[Parameter<'a>]) -> &mut Self {
        self.each(", ", parameters, |row, parameter| match parameter.kind {
            Param::Slash => row.text("/"),
            Param::BareStar => row.text("*"),
            Param::Named { stars, name, annotation, default } => {
                row.text(&"**"[..stars.into()]).text(name.kind).optional(": ", annotation).optional("=", default)
            }
        })
    }

    pub fn parts(&mut self, parts: &[Part<'a>]) -> &mut Self {
        self.each("", parts, |row, part| row.push(Piece::Part(part)))
    }

    /// An f-string keeps its quotes, so its text keeps its spelling.
    pub fn part(&mut self, part: Part<'a>) -> &mut Self {
        let Field { value, debug, conversion, specification } = match part {
            Part::Text { spelling, .. } => return self.text(spelling),
            Part::Field(field) => field.kind,
        };
        // The space keeps the brace from pairing with one that begins the value.
        match debug {
            Some(text) => self.text("{").text(text),
            None => self.text("{ ").at(Level::Or, value).text(" "),
        };
        self.text(match conversion {
            Some('s') => "!s",
            Some('r') => "!r",
            Some(_) => "!a",
            None => "",
        });
        specification.into_iter().fold(self, |row, parts| row.text(":").parts(parts)).text("}")
    }

    pub fn pattern(&mut self, pattern: Pat<'a>) -> &mut Self {
        self.push(Piece::Pattern(pattern))
    }

    fn closed_pattern(&mut self, pattern: Pat<'a>) -> &mut Self {
        let is_open = matches!(pattern.kind, Pattern::As(..) | Pattern::Or(_));
        self.when(is_open, "(").pattern(pattern).when(is_open, ")")
    }

    pub fn bare_pattern(&mut self, pattern: Pat<'a>) -> &mut Self {
        let target = |name: Option<Name<'a>>| name.map_or("_", |name| name.kind);
        match pattern.kind {
            Pattern::Value(value) => self.value(value),
            Pattern::Capture(name) => self.text(target(name)),
            Pattern::Star(name) => self.text("*").text(target(name)),
            Pattern::As(pattern, name) => self.closed_pattern(pattern).renamed(Some(name)),
            Pattern::Or(all) => self.each(" | ", all, Self::closed_pattern),
            Pattern::Sequence(items) => self.text("[").each(", ", items, Self::pattern).text("]"),
            Pattern::Mapping { entries, rest } => {
                self.text("{").each(", ", entries, |row, (key, value)| row.value(key).text(": ").pattern(value));
                rest.into_iter()
                    .fold(self, |row, rest| row.when(!entries.is_empty(), ", ").text("**").text(rest.kind))
                    .text("}")
            }
            Pattern::Class(class, arguments) => {
                self.value(class).text("(").each(", ", arguments, |row, (keyword, value)| {
                    keyword.into_iter().fold(row, |row, keyword| row.text(keyword.kind).text("=")).pattern(value)
                });
                self.text(")")
            }
        }
    }
}
