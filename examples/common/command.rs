//! The command line of every example: it reads each file named, or standard input, and reports every error as
//! `FILE:LINE:COLUMN: message` above the line and a caret. It exits with 1 on bad input, and with 2 on bad usage.

use std::ffi::OsString;
use std::io::{self, BufWriter, Read, Write};
use std::process::ExitCode;
use std::{env, fs};

use gramlet::{Error, Recovered};

use super::source::Source;

/// Why a command could not finish with one input.
pub enum Failure {
    Input(Vec<Error>),
    Output(io::Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Failure::Input(vec![error])
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Failure::Output(error)
    }
}

/// The value of a text without errors. A repaired text has a value too, but it is only a guess.
pub fn valid<T>(recovered: Recovered<T>) -> Result<T, Failure> {
    match recovered.value {
        Some(value) if recovered.errors.is_empty() => Ok(value),
        _ => Err(Failure::Input(recovered.errors)),
    }
}

/// The work to do on one input, given the flags that were set.
pub type Job = fn(source: &Source, flags: &[&str], out: &mut dyn Write) -> Result<(), Failure>;

/// Runs `job` on each file of the command line, which may also hold any of the `known` flags.
pub fn run(usage: &str, known: &[&str], job: Job) -> ExitCode {
    let (flags, mut paths) = match arguments(usage, known) {
        Ok(arguments) => arguments,
        Err(status) => return status,
    };
    if paths.is_empty() {
        paths.push("-".into());
    }

    let statuses = paths.iter().map(|path| match read(path) {
        (name, Ok(bytes)) => attempt(&name, |out| job(&Source::decode(bytes)?, &flags, out)),
        (name, Err(error)) => complain(1, format!("{name}: {error}")),
    });
    statuses.fold(ExitCode::SUCCESS, |worst, status| if status == ExitCode::SUCCESS { worst } else { status })
}

/// Splits the command line into `known` flags and the rest. If it shows the usage instead, it gives the exit status.
pub fn arguments<'a>(usage: &str, known: &[&'a str]) -> Result<(Vec<&'a str>, Vec<OsString>), ExitCode> {
    let mut flags: Vec<&str> = Vec::new();
    let mut rest: Vec<OsString> = Vec::new();
    for argument in env::args_os().skip(1) {
        if let Some(flag) = known.iter().find(|&&flag| argument == flag) {
            flags.push(flag);
        } else if argument == "--help" || argument == "-h" {
            return Err(attempt("<help>", |out| Ok(writeln!(out, "usage: {usage}")?)));
        } else if argument != "-" && argument.as_encoded_bytes().starts_with(b"-") {
            return Err(complain(2, format!("unknown option `{}`\nusage: {usage}", argument.display())));
        } else {
            rest.push(argument);
        }
    }
    Ok((flags, rest))
}

/// Does some work on the input called `name`, and reports what went wrong.
pub fn attempt(name: &str, work: impl FnOnce(&mut dyn Write) -> Result<(), Failure>) -> ExitCode {
    let mut out = BufWriter::new(io::stdout().lock());
    let outcome = work(&mut out);
    match outcome.and(out.flush().map_err(Failure::Output)) {
        Ok(()) => ExitCode::SUCCESS,
        // Whoever was reading, such as `head`, has seen enough.
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(Failure::Output(error)) => complain(1, format!("cannot write the output: {error}")),
        Err(Failure::Input(errors)) => {
            complain(1, errors.iter().map(|error| describe(name, error)).collect::<Vec<String>>().join("\n"))
        }
    }
}

fn read(path: &OsString) -> (String, io::Result<Vec<u8>>) {
    if path != "-" {
        return (path.display().to_string(), fs::read(path));
    }
    let mut bytes = Vec::new();
    ("<stdin>".to_owned(), io::stdin().read_to_end(&mut bytes).map(|_| bytes))
}

fn describe(name: &str, error: &Error) -> String {
    // The long form is the short form, then the source line and the caret.
    let snippet = format!("{error:#}").split_off(error.to_string().len());
    format!("{name}:{}:{}: {}{snippet}", error.line(), error.column(), error.message())
}

fn complain(status: u8, message: String) -> ExitCode {
    // `eprintln!` would panic on a closed pipe, and there is nowhere left to report that.
    _ = writeln!(io::stderr(), "{message}");
    ExitCode::from(status)
}
