//! `srl trace`.

use std::io::Write;

use super::exit::{Exit, Failure};
use super::input::{self, Input};
use super::options::{LimitArgs, Printing, Reduction, count};
use super::output::{Destination, Output};
use super::problem::Problem;
use super::reader::{Expression, Subject};
use super::report::{self, Throttle};
use super::status::Status;
use super::{graph, interrupt};
use crate::church::{self, fl::Halt};
use crate::trace::{End, Format, Plan, Screen, Selection, Trace, Tracer, View, page};
use crate::{Limits, Machine, Notation, Stop};

/// The most nodes that a step of the web page has by default: about what a projector can show.
const PAGE_NODES: usize = 80;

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
    settings: Settings,
    #[command(flatten)]
    destination: Destination,
}

/// The options that decide a trace.
#[derive(clap::Args, Clone, Debug)]
pub(super) struct Settings {
    #[command(flatten)]
    pub steps: Shown,
    /// What to write
    #[arg(long, value_enum, default_value_t, help_heading = "Output")]
    pub format: FormatArg,
    #[command(flatten)]
    pub reduction: Reduction,
    #[command(flatten)]
    pub limits: LimitArgs<10_000>,
    #[command(flatten)]
    pub printing: Printing,
}

#[derive(clap::ValueEnum, Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum FormatArg {
    /// One line a step
    #[default]
    Text,
    /// One JSON object a step, with the whole term
    Jsonl,
    /// A derivation to paste into a document
    Latex,
    /// A page that steps through the term and its graph
    Html,
}

/// Which steps show, and how much of each.
#[derive(clap::Args, Clone, Debug, Default)]
#[command(next_help_heading = "What to show")]
pub(super) struct Shown {
    /// Only steps by these rules or families, such as beta3,β4,gamma,list,builtin
    #[arg(long, value_name = "LIST")]
    pub rules: Option<Selection>,
    /// Only steps from the Nth on
    #[arg(long, value_name = "N", value_parser = count)]
    pub from: Option<u64>,
    /// Spell out the definitions that no step has touched yet
    #[arg(long)]
    pub expand: bool,
    /// Elide a term to about N characters around its redex; 0 never elides [default: 300]
    #[arg(long, value_name = "N", value_parser = count)]
    pub width: Option<u64>,
    /// The most nodes to draw for a step of the page [default: 80]
    #[arg(long, value_name = "N", value_parser = graph::drawn)]
    pub max_drawn: Option<usize>,
}

pub(super) fn run(Args { mut input, settings, destination }: Args) -> Result<Exit, Failure> {
    // As for `run`, these options ask for a λ-term.
    if settings.printing.print.is_some() || settings.reduction.to.is_some() {
        input.parsing.semantics = input.parsing.semantics.or(input.parsing.translating().semantics);
    }
    let expressions = input.read()?;
    let mut output = destination.open(&input.paths())?;
    if expressions.is_empty() {
        return Ok(Exit::Normal);
    }
    if settings.format == FormatArg::Html {
        page::open(&title(&input), &mut output)?;
    }
    let (mut exit, mut throttle) = (Exit::Normal, Throttle::default());
    for (place, expression) in expressions.iter().enumerate() {
        if place > 0 && settings.format != FormatArg::Jsonl {
            writeln!(output)?;
        }
        exit = exit.max(follow(expression, &settings, &mut output, &mut throttle)?);
        if exit == Exit::Interrupted {
            break;
        }
    }
    if settings.format == FormatArg::Html {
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

/// Makes ready to take the steps that `run` takes.
pub(super) fn tracer(expression: &Expression, reduction: Reduction, expand: bool) -> Tracer {
    let mut machine = match expression.subject(Notation::Srl) {
        Subject::Term(term) => Machine::new(&term, reduction.options(expression.dialect)),
        Subject::Fl(stepper) => return Tracer::fl(stepper),
    };
    if expression.dialect.language().is_some() && reduction.to.is_none() {
        // A procedure is a value, whatever remainders are left in its body.
        let root = machine.root();
        machine.graph_mut().retain(root);
        machine.inspect(root);
    }
    Tracer::new(machine, expand)
}

/// Writes the trace of one expression, and reports how it ended.
pub(super) fn follow(
    expression: &Expression,
    settings: &Settings,
    output: &mut Output,
    throttle: &mut Throttle,
) -> Result<Exit, Failure> {
    let limits = settings.limits.limits();
    let mut tracer = tracer(expression, settings.reduction, settings.steps.expand);
    let mut trace = Trace::new(settings.format(output), settings.plan(expression), output);
    let end = trace.follow(&mut tracer, interrupt::poll)?;
    let steps = tracer.steps();
    let (value, problem) = match end {
        End::Halt(Halt::Stopped(Stop::Normal)) => read_back(tracer, expression, settings),
        End::Halt(halt) => (None, problem(halt, expression)),
        End::Unprintable(error) => (None, Some(error.into())),
    };
    let status = problem.as_ref().map_or(Status::Normal, Problem::status);
    let message = problem.as_ref().map(|problem| problem.message(&limits));
    let (next, limit) = (steps + 1, steps.saturating_mul(2));
    let hint = format!("go on with --from {next} --max-steps {limit}");
    match (problem, message) {
        (_, Some(message)) if status == Status::StepLimit => {
            trace.end(status.name(), Some(&format!("{message}; {hint}")))?;
            throttle.error(&format!("{}: {message}", expression.place), Some(&hint));
        }
        (problem, message) => {
            trace.end(status.name(), message.as_deref())?;
            problem.inspect(|it| it.report(Some(&expression.place), &limits, throttle));
        }
    }
    if let Some(value) = value {
        report::note(&format!("the result encodes {value}"), None);
    }
    Ok(status.exit())
}

/// What is wrong with a run that halted so, in the words of the expression's own language.
pub(super) fn problem(halt: Halt, expression: &Expression) -> Option<Problem> {
    match halt {
        Halt::Stopped(stop @ Stop::Undefined(_)) if expression.dialect.language().is_some() => {
            Some(church::Failure::from(stop).into())
        }
        halt => Problem::of_fl(halt),
    }
}

/// The value of a compiled program, if it is short and soon found, or what is wrong with it.
fn read_back(
    tracer: Tracer,
    expression: &Expression,
    settings: &Settings,
) -> (Option<String>, Option<Problem>) {
    const STEPS: u64 = 10_000_000;
    const SIZE: u64 = 1000;
    let steps = Some(tracer.steps().saturating_add(STEPS));
    let language = expression.dialect.language().filter(|_| settings.reduction.to.is_none());
    let (Some(language), Some(mut machine)) = (language, tracer.into_machine()) else {
        return (None, None);
    };
    let limits = Limits { steps, ..settings.limits.limits() };
    match church::evaluate(&mut machine, language, &limits, Some(SIZE), |_| interrupt::poll()) {
        Ok(value) => (Some(value).filter(|value| value.len() as u64 <= SIZE), None),
        Err(failure @ church::Failure::Undefined(_)) => (None, Some(failure.into())),
        Err(_) => (None, None),
    }
}

impl Settings {
    fn format(&self, output: &Output) -> Format {
        match self.format {
            FormatArg::Text => {
                Format::Text(Screen { colour: output.wants_colour(), ascii: self.printing.ascii })
            }
            FormatArg::Jsonl => Format::Jsonl,
            FormatArg::Latex => Format::Latex,
            FormatArg::Html => Format::Html,
        }
    }

    fn plan(&self, expression: &Expression) -> Plan {
        let is_for_programs = self.format == FormatArg::Jsonl;
        let notation = if is_for_programs { Notation::Srl } else { expression.dialect.notation() };
        let mut view = View::new(self.printing.style(notation, self.limits.size));
        view.style.ascii &= self.format != FormatArg::Latex;
        if let Some(width) = self.steps.width {
            view.width = (width > 0).then(|| width.try_into().unwrap_or(usize::MAX));
        }
        if self.format == FormatArg::Html {
            view.nodes = Some(self.steps.max_drawn.unwrap_or(PAGE_NODES));
        }
        let rules = self.steps.rules.clone().unwrap_or_default();
        let skip = self.steps.from.unwrap_or(0).saturating_sub(1);
        Plan { limits: self.limits.limits(), rules, skip, view }
    }
}
