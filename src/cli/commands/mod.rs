//! One file a command.

mod batch;
mod check;
mod collide;
mod compile;
mod completions;
mod equal;
mod generate;
mod graph;
mod man;
mod repl;
mod run;
mod soup;
mod trace;

use clap::Parser;

use super::exit::Exit;
use super::failure::Failure;

/// Revesz's graph-reduction machine for the λ-calculus with lists
///
/// It reads SRL, conventional and binary λ-calculus, Scheme and FL. With no command, it starts
/// the REPL.
#[derive(Parser)]
#[command(name = "srl", bin_name = "srl", version, max_term_width = 100, args_override_self = true)]
#[command(after_help = "Examples:
  srl run -e '(λx.(y)x)z'      prints (y)z
  srl trace -e '(λx.(y)x)z'    shows the three steps
  srl help run                 explains a command")]
pub(super) struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(clap::Subcommand)]
enum Command {
    Run(run::Args),
    Trace(trace::Args),
    Graph(graph::Args),
    Repl(repl::Args),
    Compile(compile::Args),
    Equal(equal::Args),
    Check(check::Args),
    Batch(batch::Args),
    Collide(collide::Args),
    Soup(soup::Args),
    Generate(generate::Args),
    Completions(completions::Args),
    Man(man::Args),
}

pub(super) fn dispatch(cli: Cli) -> Result<Exit, Failure> {
    let Some(command) = cli.command else { return dispatch(Cli::parse_from(["srl", "repl"])) };
    match command {
        Command::Run(args) => run::run(&args),
        Command::Trace(args) => trace::run(args),
        Command::Graph(args) => graph::run(&args),
        Command::Repl(args) => repl::run(&args),
        Command::Compile(args) => compile::run(args),
        Command::Equal(args) => equal::run(&args),
        Command::Check(args) => check::run(args),
        Command::Batch(args) => batch::run(args),
        Command::Collide(args) => collide::run(args),
        Command::Soup(args) => soup::run(&args),
        Command::Generate(args) => generate::run(args),
        Command::Completions(args) => completions::run(args),
        Command::Man(args) => man::run(args),
    }
}
