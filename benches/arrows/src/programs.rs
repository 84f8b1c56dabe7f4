//! Seeded random programs of about a given size.

use fastrand::Rng;

const NAMES: [&str; 12] =
    ["x", "i", "n", "key", "map", "item", "list", "value", "index", "result", "filter", "options"];

/// Every `(` that opens an expression is followed by an operand and an operator, which settles what it is.
pub fn without_conflicts(size: usize) -> String {
    Writer { rng: Rng::with_seed(1), has_conflicts: false }.program(size, |writer| writer.statement(3))
}

/// Calls with callbacks, functions with bodies, and arithmetic.
pub fn mixed(size: usize) -> String {
    Writer { rng: Rng::with_seed(1), has_conflicts: true }.program(size, |writer| writer.statement(3))
}

/// Nothing but lists of names in parentheses, half of them parameters. Most tokens are read with two readings open.
pub fn all_conflicts(size: usize) -> String {
    Writer { rng: Rng::with_seed(1), has_conflicts: true }.program(size, |writer| {
        let names = writer.list(1, Writer::parameter);
        if writer.rng.bool() { format!("({names}) => {};\n", writer.name()) } else { format!("({names});\n") }
    })
}

struct Writer {
    rng: Rng,
    has_conflicts: bool,
}

impl Writer {
    fn program(mut self, size: usize, statement: fn(&mut Self) -> String) -> String {
        let mut text = String::new();
        while text.len() < size {
            text += &statement(&mut self);
        }
        text
    }

    fn statement(&mut self, depth: usize) -> String {
        match self.rng.usize(..10) {
            0..4 => format!("let {} = {};\n", self.name(), self.expr(depth)),
            4 if depth > 0 => format!("if ({} < {}) {}\n", self.name(), self.operand(1), self.block(depth - 1)),
            4..6 => format!("return {};\n", self.expr(depth)),
            _ => format!("{};\n", self.call(depth)),
        }
    }

    fn block(&mut self, depth: usize) -> String {
        let statements: String = (0..self.rng.usize(1..4)).map(|_| format!("    {}", self.statement(depth))).collect();
        format!("{{\n{statements}}}")
    }

    fn expr(&mut self, depth: usize) -> String {
        match self.rng.usize(..10) {
            0..3 if depth > 0 => {
                let head =
                    if self.has_conflicts { format!("({})", self.list(0, Self::parameter)) } else { self.name() };
                format!("{head} => {}", if self.rng.bool() { self.block(depth - 1) } else { self.expr(depth - 1) })
            }
            0..6 => self.binary(depth),
            _ => self.operand(depth),
        }
    }

    fn binary(&mut self, depth: usize) -> String {
        format!("{} {} {}", self.operand(depth), ["+", "-", "*", "<"][self.rng.usize(..4)], self.operand(depth))
    }

    fn operand(&mut self, depth: usize) -> String {
        match self.rng.usize(..20) {
            0..3 if depth > 0 => self.call(depth - 1),
            3..5 if depth > 0 => format!("({} * {})", self.name(), self.binary(depth - 1)),
            5 if depth > 0 => format!("[{}]", self.list(0, |writer| writer.expr(depth - 1))),
            6 if self.has_conflicts => format!("({})", self.list(1, Self::name)),
            7..10 => self.rng.u32(..1000).to_string(),
            10 => format!("\"{} {}\"", self.name(), self.name()),
            11..14 => format!("{}.{}", self.name(), self.name()),
            _ => self.name(),
        }
    }

    fn call(&mut self, depth: usize) -> String {
        format!("{}.{}({})", self.name(), self.name(), self.list(0, |writer| writer.expr(depth)))
    }

    fn parameter(&mut self) -> String {
        if self.rng.usize(..10) == 0 { format!("[{}]", self.list(1, Self::name)) } else { self.name() }
    }

    fn list(&mut self, least: usize, item: impl Fn(&mut Self) -> String) -> String {
        (0..self.rng.usize(least..=3)).map(|_| item(self)).collect::<Vec<String>>().join(", ")
    }

    fn name(&mut self) -> String {
        NAMES[self.rng.usize(..NAMES.len())].to_owned()
    }
}
