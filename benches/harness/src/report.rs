//! Prints figures as Markdown tables that also line up in a terminal.

use std::fmt;

pub struct Table(Vec<Vec<String>>);

impl Table {
    pub fn new(headings: impl IntoIterator<Item: ToString>) -> Table {
        let mut table = Table(Vec::new());
        table.row(headings);
        table
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item: ToString>) {
        self.0.push(cells.into_iter().map(|cell| cell.to_string()).collect());
    }
}

impl fmt::Display for Table {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = |column: usize| self.0.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
        let rule: Vec<String> = (0..self.0[0].len()).map(|column| "-".repeat(width(column))).collect();
        for row in [&self.0[0], &rule].into_iter().chain(&self.0[1..]) {
            for (cell, dashes) in row.iter().zip(&rule) {
                write!(out, "| {cell:0$} ", dashes.len())?;
            }
            writeln!(out, "|")?;
        }
        Ok(())
    }
}

#[derive(Clone, Copy)]
pub enum Target {
    AtLeast(f64),
    AtMost(f64),
}

/// A table of figures, each with its target and whether it meets it.
pub struct Targets(Table);

impl Default for Targets {
    fn default() -> Self {
        Targets(Table::new(["what", "figure", "target", "verdict"]))
    }
}

impl Targets {
    pub fn check(&mut self, what: impl ToString, figure: f64, target: Target) {
        let (goal, met) = match target {
            Target::AtLeast(bound) => (format!("at least {bound}"), figure >= bound),
            Target::AtMost(bound) => (format!("at most {bound}"), figure <= bound),
        };
        let digits = if figure.fract() == 0.0 { 0 } else { 2 };
        self.0.row([what.to_string(), format!("{figure:.digits$}"), goal, if met { "met" } else { "MISSED" }.into()]);
    }
}

impl fmt::Display for Targets {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}

pub fn throughput(bytes: usize, seconds: f64) -> String {
    format!("{:.0} MB/s", bytes as f64 / seconds / 1e6)
}
