//! Prints the sets, the table and the trace of the classic expression grammar, top-down and then bottom-up.
//!
//! The text to trace is the command line: `cargo run --example textbook -- 'id + id * id'`.

use std::process::ExitCode;

use gramlet::grammar;
use gramlet_examples::common::command::{self, valid};

grammar! {
    /// Without left recursion, as a predictive parser needs it.
    #[algorithm(ll1)]
    #[explain]
    grammar TopDown;

    skip r"\s+";
    token id = r"[A-Za-z0-9_]+";

    pub rule e { t e2 }
    rule e2 { "+" t e2, () }
    rule t { f t2 }
    rule t2 { "*" f t2, () }
    rule f { "(" e ")", id }
}

grammar! {
    /// With left recursion, which costs a shift-reduce parser nothing.
    #[algorithm(slr)]
    #[explain]
    grammar BottomUp;

    skip r"\s+";
    token id = r"[A-Za-z0-9_]+";

    pub rule e { e "+" t, t }
    rule t { t "*" f, f }
    rule f { "(" e ")", id }
}

fn main() -> ExitCode {
    let words: Vec<String> = match command::arguments("textbook [EXPRESSION]", &[]) {
        Ok((_, words)) => words.iter().map(|word| word.display().to_string()).collect(),
        Err(status) => return status,
    };
    let text = if words.is_empty() { "id + id * id".to_owned() } else { words.join(" ") };
    command::attempt("<argument>", |out| {
        for (explanation, syntax) in
            [(TopDown::EXPLANATION, TopDown::SYNTAX), (BottomUp::EXPLANATION, BottomUp::SYNTAX)]
        {
            writeln!(out, "{explanation}\n## Trace\n\n{}", syntax.trace(&text))?;
        }
        valid(BottomUp::recover(&text))
    })
}
