//! `srl graph`.

use std::io;
use std::path::Path;

use super::trace::format_of;
use crate::Diagnostic;
use crate::cli::options::{Reducing, checked};
use crate::cli::{Destination, Exit, Failure, Input, Output, Throttle, interrupt, report};
use crate::engine::Ending;
use crate::session::words::{count, drawn};
use crate::session::{Expression, Settings};
use crate::trace::{Picture, View, write_dot, write_svg};

/// Draw the shared graph
///
/// A node that several expressions share is drawn once, with a blue ring. The next redex is red,
/// and the machine's stack is amber. FL is drawn as its translation, and a term
/// under whole steps as a tree.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  srl graph -e '(λx.((+)x)x)((*)2)3' --step 5 -o sharing.svg
  srl graph program.srl | dot -Tpdf -o program.pdf")]
pub(super) struct GraphArgs {
    #[command(flatten)]
    input: Input,
    /// Take N steps first
    #[arg(long, value_name = "N", value_parser = count, default_value = "0")]
    #[arg(allow_negative_numbers = true, help_heading = "What to show")]
    step: u64,
    /// Spell out the definitions that no step has touched yet
    #[arg(long, help_heading = "What to show")]
    expand: bool,
    /// The most nodes to draw; a larger graph is cut around its redex
    #[arg(long, value_name = "N", value_parser = drawn, default_value_t = View::NODES)]
    #[arg(allow_negative_numbers = true, help_heading = "What to show")]
    max_drawn: usize,
    /// What to write [default: by the extension of -o, otherwise dot]
    #[arg(long, help_heading = "Output")]
    format: Option<PictureFormat>,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    reducing: Reducing,
}

#[derive(clap::ValueEnum, Clone, Copy, Debug)]
pub(super) enum PictureFormat {
    /// For Graphviz
    Dot,
    /// A finished picture
    Svg,
}

impl PictureFormat {
    /// The format that the name of `file` asks for.
    pub fn of(file: Option<&Path>) -> Result<Self, Failure> {
        let formats = [("svg", Self::Svg), ("dot", Self::Dot), ("gv", Self::Dot)];
        let hint = |extension: &str| match extension {
            "pdf" | "png" | "ps" | "eps" | "jpg" | "jpeg" | "gif" => format!(
                "write FILE.svg, or have Graphviz do it: srl graph … | dot -T{extension} -o FILE.{extension}"
            ),
            _ => "a picture can be a .svg, .dot or .gv file".into(),
        };
        Ok(format_of(file, &formats, hint)?.unwrap_or(Self::Dot))
    }

    pub fn write(self, pictures: &[Picture], output: &mut Output) -> io::Result<()> {
        match self {
            Self::Dot => write_dot(pictures, output),
            Self::Svg => write_svg(pictures, output),
        }
    }
}

pub(super) fn run(args: &GraphArgs) -> Result<Exit, Failure> {
    let mut settings = checked(&[&args.reducing])?.translated();
    settings.detail.expand = args.expand;
    let file = args.destination.output.as_deref();
    let format = args.format.map_or_else(|| PictureFormat::of(file), Ok)?;
    let expressions = args.input.read()?;
    let mut output = args.destination.open(&args.input.paths())?;
    let (mut exit, mut throttle, mut pictures) = (Exit::Normal, Throttle::default(), Vec::new());
    for expression in &expressions {
        let (picture, ending) = args.draw(expression, &settings)?;
        pictures.extend(picture);
        exit = exit.max(throttle.ending(&ending, Some(&expression.place), &settings.limits));
        if exit == Exit::Interrupted {
            return Ok(exit);
        }
    }
    if pictures.is_empty() {
        return Ok(exit);
    }
    format.write(&pictures, &mut output)?;
    output.finish()?;
    Ok(exit)
}

impl GraphArgs {
    /// A run that ends before the step is drawn as it ended, unless a limit ended it.
    fn draw(
        &self,
        expression: &Expression,
        settings: &Settings,
    ) -> Result<(Option<Picture>, Ending), Diagnostic> {
        let mut tracer = expression.tracer(settings)?;
        let Err(ending) = tracer.go_to(self.step, |_| interrupt::poll()) else {
            return Ok((tracer.picture(self.max_drawn), Ending::NORMAL));
        };
        if ending.is_normal() {
            let (place, steps) = (&expression.place, tracer.steps());
            report::note(&format!("{place}: the reduction ends at step {steps}"), None);
        }
        Ok((tracer.picture(self.max_drawn).filter(|_| ending.has_result()), ending))
    }
}
