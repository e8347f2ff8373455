//! The trace of one expression, in any dialect.

use super::Settings;
use crate::cli::exit::{Exit, Failure};
use crate::cli::interrupt;
use crate::cli::options::Reduction;
use crate::cli::output::Output;
use crate::cli::problem::Problem;
use crate::cli::reader::{Expression, Subject};
use crate::cli::report::{self, Throttle};
use crate::cli::status::Status;
use crate::fl::Halt;
use crate::trace::{End, Trace, Tracer};
use crate::{Limits, Machine, Notation, Stop, church};

/// Makes ready to take the steps that `run` takes.
pub(in crate::cli) fn tracer(
    expression: &Expression,
    reduction: Reduction,
    expand: bool,
) -> Tracer {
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
pub(in crate::cli) fn follow(
    expression: &Expression,
    settings: &Settings,
    output: &mut Output,
    throttle: &mut Throttle,
) -> Result<Exit, Failure> {
    let limits = settings.limits.limits();
    let mut tracer = tracer(expression, settings.reduction, settings.shown.expand);
    let mut trace = Trace::new(settings.format(output), settings.plan(expression.dialect), output);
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
pub(in crate::cli) fn problem(halt: Halt, expression: &Expression) -> Option<Problem> {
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
