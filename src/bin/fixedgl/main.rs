//! The `fixedgl` command.

mod check;
mod eval;
mod host;
mod interruption;
mod process;
mod program;
mod run;

use clap::{CommandFactory, Parser, Subcommand};
use std::{env, error::Error, io, process::ExitCode};

/// Legacy OpenGL, GLU and GLUT on a modern context.
#[derive(Parser)]
#[command(name = "fixedgl", version)]
struct Cli {
    #[command(subcommand)]
    action: Action,
}

#[derive(Subcommand)]
enum Action {
    /// Compile C or C++ coursework, unchanged, and run it
    Run(Box<run::Options>),
    /// Compare homework with a reference, draw by draw
    Check(Box<check::Options>),
    /// Print the matrix after each call, name the view, and follow a point
    Eval(eval::Options),
    /// Print the script that completes this command in a shell
    Completions { shell: clap_complete::Shell },
}

/// How a subcommand ends. An error is printed, and the exit code is then 2, as for a wrong call.
type Outcome = Result<ExitCode, Box<dyn Error>>;

fn main() -> ExitCode {
    let outcome = if env::args_os().nth(1).is_some_and(|first| first == host::FLAG) {
        host::enter(env::args_os().skip(2))
    } else {
        match Cli::parse().action {
            Action::Run(options) => run::run(*options),
            Action::Check(options) => check::run(*options),
            Action::Eval(options) => eval::run(options),
            Action::Completions { shell } => print_completions(shell),
        }
    };
    outcome.unwrap_or_else(|error| {
        eprintln!("fixedgl: {error}");
        ExitCode::from(2)
    })
}

fn print_completions(shell: clap_complete::Shell) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "fixedgl", &mut script);
    io::Write::write_all(&mut io::stdout(), &script)?;
    Ok(ExitCode::SUCCESS)
}
