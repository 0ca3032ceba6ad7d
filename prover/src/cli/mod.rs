//! The command line: one file for each command, which turns its flags into a [`Reply`].

mod answer;
mod classify;
mod convert;
mod crosscheck;
mod define;
mod definitions;
mod explain;
mod flags;
mod listing;
mod process;
mod prove;
mod reply;
mod test;
mod verify;

use crate::{Control, Error};
use clap::{CommandFactory, Parser, Subcommand};
use reply::{Exit, Reply};
use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::process::ExitCode;
use std::time::Duration;

const EXIT_CODES: &str = "\
Exit codes:
  0  yes, certified
  1  no, certified; or a disagreement, a stale certificate or a failed test
  2  bad usage or input
  3  unknown, with a reason
  4  a bug in riq

Run `riq COMMAND --help` for its flags and an example.";

/// Proves subsumptions, interpolants and definitions for OWL ontologies, each with a certificate
#[derive(Parser)]
#[command(name = "riq", bin_name = "riq", version, after_help = EXIT_CODES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    general: General,
}

#[derive(Clone, Copy, clap::Args)]
#[command(next_help_heading = "General")]
struct General {
    /// Print one JSON object on standard output
    #[arg(long, global = true)]
    json: bool,
    /// Give up after this long, with the answer unknown
    #[arg(long, global = true, value_name = "SECONDS", value_parser = flags::seconds)]
    timeout: Option<Duration>,
    /// How many threads to use [default: one for each core]
    #[arg(long, global = true, value_name = "N")]
    threads: Option<NonZeroUsize>,
}

#[derive(Subcommand)]
enum Command {
    /// Decide whether SUB is a subclass of SUPER
    Prove(prove::Prove),
    /// Find a concept between SUB and SUPER, in the names that both sides share
    Interpolate(prove::Interpolate),
    /// Find a definition of CLASS in the allowed names
    Define(define::Define),
    /// Compute the whole class hierarchy
    Classify(classify::Classify),
    /// Judge the hierarchy that another reasoner inferred
    Crosscheck(crosscheck::Crosscheck),
    /// Check a certificate and write a report on it
    Explain(explain::Explain),
    /// Check whether stored certificates hold for this release of an ontology
    Verify(verify::Verify),
    /// Ask a suite's questions, and compare the answers with its snapshots
    Test(test::Test),
    /// Write an ontology in functional syntax, with its imports merged
    Convert(convert::Convert),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(riq completions bash)")]
    Completions { shell: clap_complete::Shell },
}

/// What every command is run with.
struct Context {
    json: bool,
    control: Control,
}

impl Command {
    fn run(&self, context: &Context) -> Result<Reply, Error> {
        match self {
            Command::Prove(command) => command.run(context),
            Command::Interpolate(command) => command.run(context),
            Command::Define(command) => command.run(context),
            Command::Classify(command) => command.run(context),
            Command::Crosscheck(command) => command.run(context),
            Command::Explain(command) => command.run(context),
            Command::Verify(command) => command.run(context),
            Command::Test(command) => command.run(context),
            Command::Convert(command) => command.run(context),
            Command::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(*shell, &mut Arguments::command(), "riq", &mut script);
                Ok(Reply::document(None, script))
            }
        }
    }
}

/// Runs `riq` with these arguments, the first being the program's name. It takes over the
/// process's panic hook, Ctrl-C and thread pool, so it is to be called once, from `main`.
pub fn command_line(arguments: impl IntoIterator<Item = OsString>) -> ExitCode {
    let exit = match Arguments::try_parse_from(arguments) {
        Ok(Arguments { command, general }) => {
            process::supervise(general, move |context| command.run(context))
        }
        Err(error) => {
            let _ = error.print();
            if error.use_stderr() {
                Exit::BadInput
            } else {
                Exit::Yes
            }
        }
    };
    ExitCode::from(exit as u8)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_flags_are_consistent_and_every_command_has_an_example() {
        Arguments::command().debug_assert();
        for command in Arguments::command().get_subcommands() {
            let help = command.get_after_help().map(ToString::to_string);
            let example = format!("riq {}", command.get_name());
            assert!(
                help.is_some_and(|help| help.contains(&example)),
                "{example}"
            );
        }
    }
}
