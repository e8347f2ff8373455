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
mod mark;
mod repl;
mod run;
mod soup;
mod trace;

use std::sync::atomic::Ordering::Relaxed;

use clap::Parser;

use super::{Exit, Failure, report};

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
    command: Option<Verb>,
    /// With short, each message is one line that an editor can jump to: `file:line:column: error: …`
    #[arg(long, global = true, value_name = "FORMAT", value_parser = ["human", "short"], help_heading = "Messages", hide_short_help = true)]
    message_format: Option<String>,
}

#[derive(clap::Subcommand)]
enum Verb {
    Run(run::RunArgs),
    Trace(trace::TraceArgs),
    Graph(graph::GraphArgs),
    Repl(repl::ReplArgs),
    Compile(compile::CompileArgs),
    Equal(equal::EqualArgs),
    Check(check::CheckArgs),
    Mark(mark::MarkArgs),
    Batch(batch::BatchArgs),
    Collide(collide::CollideArgs),
    Soup(soup::SoupArgs),
    Network(soup::NetworkArgs),
    Generate(generate::GenerateArgs),
    Completions(completions::CompletionsArgs),
    Man(man::ManArgs),
}

pub(super) fn dispatch(cli: Cli) -> Result<Exit, Failure> {
    report::IS_SHORT.fetch_or(cli.message_format.is_some_and(|it| it == "short"), Relaxed);
    let Some(command) = cli.command else { return dispatch(Cli::parse_from(["srl", "repl"])) };
    match command {
        Verb::Run(args) => run::run(&args),
        Verb::Trace(args) => trace::run(args),
        Verb::Graph(args) => graph::run(&args),
        Verb::Repl(args) => repl::run(&args),
        Verb::Compile(args) => compile::run(args),
        Verb::Equal(args) => equal::run(&args),
        Verb::Check(args) => check::run(args),
        Verb::Mark(args) => mark::run(&args),
        Verb::Batch(args) => batch::run(args),
        Verb::Collide(args) => collide::run(args),
        Verb::Soup(args) => soup::run(&args),
        Verb::Network(args) => soup::network(&args),
        Verb::Generate(args) => generate::run(args),
        Verb::Completions(args) => completions::run(args),
        Verb::Man(args) => man::run(args),
    }
}
