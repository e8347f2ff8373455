//! `srl trace`.

mod extension;
mod follow;
mod options;

pub(super) use extension::format_of;
pub(super) use follow::{follow, note_parts, note_value};
pub(super) use options::screen;
use options::{TraceFormat, step_number};

use crate::cli::options::{Detailing, Evaluation, decimal, settings};
use crate::cli::{Destination, Exit, Failure, Input, Throttle, input};
use crate::session::Steps;
use crate::trace::{Document, STEPS};

/// Print every step
///
/// A line of text has the number of a step, its rule, and the term with the redex that this rule
/// rewrites. The last line has the result.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  srl trace -e '(λx.(y)x)z'
  srl trace --rules arith -e '(sum)[1, 2, 3]'
  srl trace --steps whole --syntax lambda -e '(λx y.x y y) u v'
  srl trace -o steps.html program.srl")]
#[command(mut_arg("max-steps", |limit| limit.default_value(decimal(STEPS))))]
pub(super) struct TraceArgs {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    shown: Detailing,
    /// Show only whole step N, as the small steps that carry it out
    #[arg(long, value_name = "N", value_parser = step_number, allow_negative_numbers = true)]
    #[arg(help_heading = "What to show")]
    inside: Option<u64>,
    /// What to write [default: by the extension of -o, otherwise text]
    #[arg(long, value_enum, help_heading = "Output")]
    format: Option<TraceFormat>,
    #[command(flatten)]
    evaluation: Evaluation,
    #[command(flatten)]
    destination: Destination,
}

pub(super) fn run(args: TraceArgs) -> Result<Exit, Failure> {
    let TraceArgs { input, shown, inside, format, evaluation, destination } = args;
    let format = format.map_or_else(|| TraceFormat::of(destination.output.as_deref()), Ok)?;
    let mut settings = settings(&[&input.parsing, &evaluation, &shown]);
    let needs_whole = inside.is_some() || format == TraceFormat::Derivation;
    if needs_whole && settings.steps.replace(Steps::Whole) == Some(Steps::Small) {
        let failure = Failure::new("--inside and --format derivation are for whole steps");
        return Err(failure.with_hint("leave out --steps small"));
    }
    if format == TraceFormat::Derivation
        && (settings.detail.rules.is_some() || settings.detail.from.is_some())
    {
        let failure = Failure::new("a derivation has every step");
        return Err(failure.with_hint("leave out --rules and --from"));
    }
    if format == TraceFormat::Derivation {
        settings = settings.translated();
    }
    settings.check().map_err(Failure::new)?;
    let expressions = input.read()?;
    let mut output = destination.open(&input.paths())?;
    if expressions.is_empty() {
        return Ok(Exit::Normal);
    }
    let (kind, title) = (format.kind(inside, &output, &settings)?, title(&input));
    let mut document = Document::new(kind, &title, &settings.detail, &mut output);
    let (mut exit, mut throttle) = (Exit::Normal, Throttle::default());
    for expression in &expressions {
        exit = exit.max(follow::add(&mut document, expression, &settings, &mut throttle)?);
        if exit == Exit::Interrupted {
            break;
        }
    }
    if !document.close()? {
        return Ok(exit);
    }
    if exit == Exit::Interrupted {
        output.salvage("the trace so far is")?;
    } else {
        output.finish()?;
    }
    Ok(exit)
}

/// The name of the last file, without the folders: a page is made to be handed on.
fn title(input: &Input) -> String {
    let name = input.files.last().and_then(|path| path.file_name()).filter(|name| *name != "-");
    name.map_or("srl trace".into(), |name| input::name(name.as_ref()))
}
