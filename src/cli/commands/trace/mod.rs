//! `srl trace`.

mod follow;
mod options;

use std::io::Write;

pub(super) use follow::follow;
pub(super) use options::{FormatArg, STEPS, Shown, screen};

use crate::cli::exit::Exit;
use crate::cli::failure::Failure;
use crate::cli::input::{self, Input};
use crate::cli::options::{LimitArgs, Printing, Reduction, settings};
use crate::cli::output::Destination;
use crate::cli::report::{self, Throttle};
use crate::trace::page;

/// Print every step
///
/// A line of text has the number of a step, its rule, and the term with the redex that this rule
/// rewrites. The last line has the result.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  srl trace -e '(λx.(y)x)z'
  srl trace --rules arith -e '(sum)[1, 2, 3]'
  srl trace --format html -o steps.html program.srl")]
pub(super) struct Args {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    shown: Shown,
    /// What to write
    #[arg(long, value_enum, default_value_t, help_heading = "Output")]
    format: FormatArg,
    #[command(flatten)]
    reduction: Reduction,
    #[command(flatten)]
    limits: LimitArgs<STEPS>,
    #[command(flatten)]
    printing: Printing,
    #[command(flatten)]
    destination: Destination,
}

pub(super) fn run(args: Args) -> Result<Exit, Failure> {
    let Args { input, shown, format, reduction, limits, printing, destination } = args;
    let settings = settings(&[&input.parsing, &reduction, &limits, &printing]);
    let expressions = input.read()?;
    let mut output = destination.open(&input.paths())?;
    if expressions.is_empty() {
        return Ok(Exit::Normal);
    }
    if format == FormatArg::Html {
        page::open(&title(&input), &mut output)?;
    }
    let (mut exit, mut throttle) = (Exit::Normal, Throttle::default());
    for (place, expression) in expressions.iter().enumerate() {
        if place > 0 && format != FormatArg::Jsonl {
            writeln!(output)?;
        }
        exit = exit.max(follow(expression, &settings, &shown, format, &mut output, &mut throttle)?);
        if exit == Exit::Interrupted {
            break;
        }
    }
    if format == FormatArg::Html {
        page::close(&mut output)?;
    }
    if exit != Exit::Interrupted {
        output.finish()?;
    } else if let Some(path) = output.salvage()? {
        report::note(&format!("the trace so far is in {}", path.display()), None);
    }
    Ok(exit)
}

/// The name of the last file, without the folders: a page is made to be handed on.
fn title(input: &Input) -> String {
    let name = input.files.last().and_then(|path| path.file_name()).filter(|name| *name != "-");
    name.map_or("srl trace".into(), |name| input::name(name.as_ref()))
}
