//! From an expression to its outcome, in any dialect.

use std::ops::ControlFlow;

use super::dialect::Dialect;
use super::input::Parsing;
use super::options::{LimitArgs, Printing, Reduction};
use super::outcome::{Cost, Outcome, Text};
use super::problem::Problem;
use super::reader::Subject;
use crate::church::{self, Encoding, Language};
use crate::{Limits, Machine, Notation, Options, Stop, Style, Target};

/// The options that decide a result.
#[derive(clap::Args, Clone, Copy, Debug)]
pub(super) struct Evaluation<const STEPS: u64 = 1_000_000_000> {
    #[command(flatten)]
    pub reduction: Reduction,
    #[command(flatten)]
    pub limits: LimitArgs<STEPS>,
    #[command(flatten)]
    pub printing: Printing,
    /// Read a Church-encoded result back
    #[arg(long = "as", value_name = "TYPE", conflicts_with = "to", help_heading = "Output")]
    pub encoding: Option<EncodingArg>,
}

#[derive(clap::ValueEnum, Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum EncodingArg {
    /// λf.λx.(f)(f)x is 2
    Nat,
    /// λu.λv.u is true
    Bool,
}

impl<const STEPS: u64> Evaluation<STEPS> {
    /// Whether the result of Scheme or FL is to be its λ-term, and not the value that it encodes.
    fn wants_term(&self) -> bool {
        self.printing.print.is_some() || self.reduction.to.is_some() || self.encoding.is_some()
    }

    /// Has FL translated if a λ-term is wanted, unless the user chose its semantics.
    pub fn suit(&self, parsing: Parsing) -> Parsing {
        if self.wants_term() { parsing.preferring_translation() } else { parsing }
    }

    /// One for expressions in `dialect`, which prints in the notation `default` unless told otherwise.
    pub fn evaluator(&self, dialect: Dialect, default: Notation) -> Evaluator {
        let mut options = self.reduction.options(dialect);
        let answer = match (self.encoding, dialect.language()) {
            (Some(EncodingArg::Nat), _) => Answer::Encoded(Encoding::Nat),
            (Some(EncodingArg::Bool), _) => Answer::Encoded(Encoding::Bool),
            (None, Some(language)) if !self.wants_term() => Answer::Value(language),
            (None, _) => Answer::Term,
        };
        if self.encoding.is_some() {
            options.target = Target::Normal;
        }
        let style = self.printing.style(default, self.limits.size);
        Evaluator { options, limits: self.limits.limits(), style, answer, machine: None }
    }
}

/// Evaluates one expression after another on the same machine.
pub(super) struct Evaluator {
    options: Options,
    pub limits: Limits,
    pub style: Style,
    answer: Answer,
    /// As the last term left it.
    pub machine: Option<Machine>,
}

/// What to make of a finished machine.
#[derive(Clone, Copy)]
enum Answer {
    Term,
    Encoded(Encoding),
    Value(Language),
}

impl Evaluator {
    /// Now and then `poll` is told the count of steps, and may interrupt.
    pub fn evaluate(
        &mut self,
        subject: Subject,
        poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Outcome<'_> {
        match subject {
            Subject::Term(term) => self.reduce(move |machine| machine.load(&term), poll),
            Subject::Fl(mut stepper) => {
                let value = match Problem::of_fl(stepper.run_with(&self.limits, poll)) {
                    None => stepper.value(self.style.max_size).ok_or(Problem::TooLarge),
                    Some(problem) => Err(problem),
                };
                Outcome::new(value.map(Text::Value), Cost::Fl(stepper))
            }
        }
    }

    /// Evaluates what `load` puts in the machine.
    pub fn reduce(
        &mut self,
        load: impl FnOnce(&mut Machine),
        mut poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Outcome<'_> {
        let (limits, max_size) = (&self.limits, self.style.max_size);
        let machine = self.machine.get_or_insert_with(|| Machine::unloaded(self.options));
        load(machine);
        if let Answer::Value(language) = self.answer {
            let value = church::evaluate(machine, language, limits, max_size, poll);
            let value = value.map(Text::Value).map_err(Problem::from);
            return Outcome::new(value, Cost::Machine(machine.stats()));
        }
        let stop = machine.run_with(limits, |stats| poll(stats.steps()));
        let cost = Cost::Machine(machine.stats());
        match (self.answer, stop) {
            (Answer::Encoded(encoding), Stop::Normal) => {
                let value = encoding.read(machine, max_size);
                Outcome::new(value.map(Text::Value).map_err(Problem::from), cost)
            }
            (Answer::Term, stop @ (Stop::Normal | Stop::Undefined(_))) => {
                let text = machine.display(&self.style).map(Text::Term).map_err(Problem::from);
                let outcome = Outcome::new(text, cost);
                Outcome { problem: outcome.problem.or(Problem::of(stop)), ..outcome }
            }
            (_, stop) => Outcome::new(Err(Problem::Stopped(stop)), cost),
        }
    }
}
