//! What a grammar costs to compile. Each figure comes from building small crates, made for the purpose.

mod conflicts;
mod crates;
mod scratch;

use std::fs;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use clap::ValueEnum;
use gramlet_analysis::Algorithm;
use gramlet_tests::{source, yacc};
use harness::report::Target::AtMost;
use harness::report::{Table, Targets};

use scratch::{Cost, Crate, Scratch};

#[derive(clap::Args)]
pub struct Options {
    /// What to measure; everything, unless some are named.
    parts: Vec<Part>,
    /// The folder that holds `awk.y`, `jq.y` and `postgres.y`, if it is not the one that the tests use.
    #[arg(long, value_name = "FOLDER")]
    grammars: Option<PathBuf>,
    /// How many times each crate is built. Its best time counts.
    #[arg(long, default_value = "3")]
    rounds: NonZeroUsize,
}

#[derive(Clone, Copy, ValueEnum)]
enum Part {
    /// A JSON parser's cold build, dependencies and size, beside lalrpop with logos.
    Json,
    /// A rebuild after an edit to the Lua grammar.
    Lua,
    /// The same for the Python grammar.
    Python,
    /// A lexer with 500 case-blind keywords and Unicode names.
    Keywords,
    /// jq's grammar.
    Jq,
    /// PostgreSQL's grammar, beside bison.
    Postgres,
    /// PostgreSQL's grammar with reserved words that are also names, beside its clean build.
    Names,
    /// PostgreSQL's grammar with `#[lookahead(2)]`, beside its usual build.
    Lookahead,
    /// The errors for awk's and jq's conflicts, beside bison's counterexamples, which take minutes.
    Conflicts,
}

pub fn run(options: &Options) -> Result<()> {
    let scratch = Scratch::new()?;
    let mut bench = Bench { options, table: Table::new(["job", "time", "peak memory"]), targets: Targets::default() };
    for part in if options.parts.is_empty() { Part::value_variants() } else { &options.parts } {
        match part {
            Part::Json => bench.json(&scratch)?,
            Part::Lua => bench.lua(&scratch)?,
            Part::Python => bench.python(&scratch)?,
            Part::Keywords => bench.over_empty(&scratch, "500 keywords", &crates::keywords(500))?,
            Part::Jq => bench.over_empty(&scratch, "jq's grammar", &translate(&options.grammar("jq"))?)?,
            Part::Postgres => bench.postgres(&scratch)?,
            Part::Names => bench.names(&scratch)?,
            Part::Lookahead => bench.lookahead(&scratch)?,
            Part::Conflicts => println!("Conflicts\n\n{}", conflicts::run(options, &scratch, &mut bench.targets)?),
        }
    }
    print!("Debug builds\n\n{}\n{}", bench.table, bench.targets);
    Ok(())
}

impl Options {
    fn grammar(&self, name: &str) -> PathBuf {
        self.grammars.as_ref().map_or_else(|| yacc::path(name), |folder| folder.join(format!("{name}.y")))
    }
}

/// A yacc grammar as a call of `grammar!`.
fn translate(path: &Path) -> Result<String> {
    let text = fs::read_to_string(path).with_context(|| path.display().to_string())?;
    Ok(source::print(&yacc::read(&text), "Parser", Algorithm::LR1))
}

/// A named job.
type Job<'a> = (&'a str, &'a dyn Fn() -> Result<Cost>);

struct Bench<'a> {
    options: &'a Options,
    table: Table,
    targets: Targets,
}

impl Bench<'_> {
    fn json(&mut self, scratch: &Scratch) -> Result<()> {
        let ours = crates::gramlet_json(scratch)?;
        let theirs = crates::lalrpop_json(scratch)?;
        let [cold, peer] = self.race([
            ("JSON with gramlet, cold", &|| ours.build_cold()),
            ("JSON with lalrpop and logos, cold", &|| theirs.build_cold()),
        ])?;
        self.targets.check("cold build, as a share of lalrpop's", cold.seconds / peer.seconds, AtMost(0.5));

        let what = format!("crates in the dependency tree (lalrpop: {})", theirs.dependencies()?);
        self.targets.check(what, ours.dependencies()? as f64, AtMost(15.0));

        let empty = scratch.add("empty", "", "fn main() {}")?.release_size()?;
        let added = |it: &Crate| it.release_size().map(|size| (size - empty) as f64 / 1024.0);
        let what = format!("KiB added to a stripped release binary (lalrpop: {:.0})", added(&theirs)?);
        self.targets.check(what, added(&ours)?, AtMost(165.0));
        Ok(())
    }

    fn lua(&mut self, scratch: &Scratch) -> Result<()> {
        let lua = crates::lua(scratch)?;
        lua.build_alone()?;
        let [grammar, beside] = self.race([
            // Another keyword makes another lexer, so the generated code really changes.
            ("Lua, after an edit to the grammar", &|| lua.build_after("lua/syntax.rs", "\"goto", "\"gotos")),
            ("Lua, after an edit beside it", &|| lua.build_after("lua/lexical.rs", "\"malformed", "\"malformed,")),
        ])?;
        self.targets.check("seconds more after editing the Lua grammar", grammar.seconds - beside.seconds, AtMost(1.0));
        Ok(())
    }

    fn python(&mut self, scratch: &Scratch) -> Result<()> {
        let python = crates::python(scratch)?;
        python.build_alone()?;
        let [grammar, beside] = self.race([
            ("Python, after an edit to the grammar", &|| {
                python.build_after("python/syntax.rs", "\"nonlocal", "\"nonlocals")
            }),
            ("Python, after an edit beside it", &|| {
                python.build_after("python/checks.rs", "\"a literal", "\"a literal,")
            }),
        ])?;
        self.targets.check(
            "seconds more after editing the Python grammar",
            grammar.seconds - beside.seconds,
            AtMost(3.0),
        );
        Ok(())
    }

    fn over_empty(&mut self, scratch: &Scratch, name: &str, grammar: &str) -> Result<()> {
        let ours = crates::holding(scratch, grammar)?;
        let empty = crates::empty(scratch)?;
        let [ours, empty] = self.race([(name, &|| ours.build_alone()), ("an empty crate", &|| empty.build_alone())])?;
        self.targets.check(format!("seconds added by {name}"), ours.seconds - empty.seconds, AtMost(1.0));
        Ok(())
    }

    fn postgres(&mut self, scratch: &Scratch) -> Result<()> {
        let path = self.options.grammar("postgres");
        let ours = crates::holding(scratch, &translate(&path)?)?;
        let output = scratch.path().join("postgres.c");
        let bison = || Cost::of(Command::new("bison").args(["-Flr.type=ielr", "-Wnone", "-o"]).args([&output, &path]));
        let [ours, bison] =
            self.race([("PostgreSQL's grammar", &|| ours.build_alone()), ("the same in bison, as IELR", &bison)])?;
        self.targets.check("time for PostgreSQL's grammar / bison's", ours.seconds / bison.seconds, AtMost(10.0));
        self.targets.check("GB of memory for PostgreSQL's grammar", ours.bytes as f64 / 1e9, AtMost(1.0));
        Ok(())
    }

    /// Each edit adds some reserved words to a rule of names.
    fn names(&mut self, scratch: &Scratch) -> Result<()> {
        const EDITS: [(&str, &[&str]); 3] = [
            ("n_ColId", &["T_LIMIT", "T_TABLE", "T_USER"]),
            ("n_ColId", &["T_DEFAULT", "T_LIMIT", "T_OFFSET", "T_ORDER", "T_WINDOW"]),
            ("n_unreserved_keyword", &["T_CASE", "T_FROM", "T_NOT", "T_SELECT"]),
        ];
        let path = self.options.grammar("postgres");
        let clean = crates::holding(scratch, &translate(&path)?)?;
        for (rule, words) in EDITS {
            let mut draft = yacc::draft(&fs::read_to_string(&path)?);
            words.iter().for_each(|word| draft.add(rule, word));
            let edited = crates::variant(scratch, &source::print(&draft.finish(), "Parser", Algorithm::LR1))?;
            let name = format!("{} as names", words.join(", "));
            let reject = || Ok(Cost { seconds: edited.reject_alone("is ambiguous")?, bytes: 0 });
            let [failing, clean] = self.race([(&name, &reject), ("PostgreSQL's grammar", &|| clean.build_alone())])?;
            self.targets.check(format!("time with {name} / clean"), failing.seconds / clean.seconds, AtMost(4.0));
        }
        Ok(())
    }

    /// PostgreSQL's lexer peeks at the token after `NULLS`, and then hands the parser a token of another name.
    /// The second grammar leaves that to the attribute.
    fn lookahead(&mut self, scratch: &Scratch) -> Result<()> {
        let path = self.options.grammar("postgres");
        let usual = translate(&path)?;
        let mut draft = yacc::draft(&fs::read_to_string(&path)?);
        for symbol in draft.productions.iter_mut().flat_map(|line| &mut line.symbols).filter(|it| *it == "T_NULLS_LA") {
            *symbol = "T_NULLS_P".to_owned();
        }
        let merged = source::print(&draft.finish(), "Parser", Algorithm::LR1);
        let clean = crates::holding(scratch, &usual)?;
        for (name, grammar) in [("`#[lookahead(2)]`", usual), ("`#[lookahead(2)]` and one `NULLS`", merged)] {
            let marked = grammar.replacen("pub grammar", "#[lookahead(2)] #[allow(unused)] pub grammar", 1);
            let marked = crates::variant(scratch, &marked)?;
            let [with, without] =
                self.race([(name, &|| marked.build_alone()), ("PostgreSQL's grammar", &|| clean.build_alone())])?;
            self.targets.check(format!("time with {name} / usual"), with.seconds / without.seconds, AtMost(1.5));
        }
        Ok(())
    }

    /// Runs two jobs in turn, and keeps the quickest run of each.
    fn race(&mut self, jobs: [Job; 2]) -> Result<[Cost; 2]> {
        let mut best = [Cost { seconds: f64::INFINITY, bytes: 0 }; 2];
        for _ in 0..self.options.rounds.get() {
            for ((name, job), best) in jobs.iter().zip(&mut best) {
                eprintln!("timing {name}");
                let cost = job().with_context(|| format!("cannot time {name}"))?;
                *best = if cost.seconds < best.seconds { cost } else { *best };
            }
        }
        for ((name, _), Cost { seconds, bytes }) in jobs.iter().zip(best) {
            let memory = if bytes == 0 { String::new() } else { format!("{} MB", bytes / 1_000_000) };
            self.table.row([name.to_string(), format!("{seconds:.2} s"), memory]);
        }
        Ok(best)
    }
}
