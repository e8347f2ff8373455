//! What there is to say about the last state of a trace.

use std::ops::ControlFlow;

use super::EqualNames;
use crate::engine::Known;
use crate::engine::ending::{Ending, Status};
use crate::machine::read_back;
use crate::session::dialect::FrontEnd;
use crate::session::expression::Code;
use crate::session::{Evaluator, Expression, Settings, Strategy};
use crate::term::Token;
use crate::trace::{Conclusion, Tracer};
use crate::{Machine, Options, Target, Term};

/// A value that nobody asked for is looked for this long, and shown up to this size.
const VALUE_STEPS: u64 = 10_000_000;
const VALUE_SIZE: u64 = 1000;
/// A result of up to this many nodes is given up to this many other names.
const NAMED_SIZE: u64 = 5000;
const MOST_NAMES: usize = 4;

impl Expression {
    /// How its tracer ended, in the words of its own language.
    pub(crate) fn explain(&self, ending: Ending) -> Ending {
        match ending {
            Ending::Stopped(stop) if self.dialect.language().is_some() => {
                read_back::explain(stop).into()
            }
            ending => ending,
        }
    }

    /// Looks for what the last state of its tracer encodes or equals.
    pub(super) fn conclude(
        &self,
        tracer: Tracer,
        ending: Ending,
        settings: &Settings,
        known: &mut EqualNames,
        mut poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Conclusion {
        let (mut steps, is_inside) = (tracer.steps(), tracer.is_inside());
        let mut end = Conclusion {
            ending: self.explain(ending),
            message: None,
            value: None,
            is_value_asked: settings.encoding.is_some(),
            names: Vec::new(),
            remark: None,
            warnings: Vec::new(),
        };
        if end.ending.is_normal() && !is_inside {
            end.names =
                tracer.whole_term(NAMED_SIZE).map_or(Vec::new(), |it| self.names_of(&it, known));
            end.remark = self.stopping_rule(settings);
            if end.is_value_asked || self.has_value(settings) {
                (end.value, end.ending) = self.value(tracer, settings, &mut steps, &mut poll);
            }
        }
        if !is_inside {
            end.warnings = self.check_run((steps, &end.ending), settings, poll);
        }
        end.message = end.ending.message(&settings.limits);
        end
    }

    /// Reads the value back, and adds to `steps` what that takes.
    fn value(
        &self,
        tracer: Tracer,
        settings: &Settings,
        steps: &mut u64,
        poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> (Option<String>, Ending) {
        let (is_asked, most) = (settings.encoding.is_some(), settings.max_size.unwrap_or(u64::MAX));
        let mut settings = Settings { notation: None, ..settings.clone() };
        settings.limits.steps = Some(steps.saturating_add(VALUE_STEPS));
        if !is_asked {
            (settings.steps, settings.strategy, settings.max_size) = (None, None, Some(VALUE_SIZE));
        }
        let Some(machine) = tracer.into_machine(settings.options(self.dialect), most) else {
            return (None, if is_asked { Ending::TooLarge } else { Ending::NORMAL });
        };
        let mut evaluator = Evaluator::new(&settings, self.dialect);
        evaluator.machine = machine;
        let outcome = evaluator.finish(poll).written();
        *steps = outcome.steps().max(*steps);
        if is_asked || outcome.status() == Status::Undefined {
            return (outcome.result.filter(|_| outcome.ending.is_normal()), outcome.ending);
        }
        (outcome.result.filter(|value| value.len() as u64 <= VALUE_SIZE), Ending::NORMAL)
    }

    /// The numeral and the definitions that `result` is, but for a name that it is shown by.
    fn names_of(&self, result: &Term, known: &mut EqualNames) -> Vec<String> {
        let mut names = Vec::new();
        if self.dialect.notation().is_pure() {
            names.extend(Known::new(result).numeral().map(|number| number.to_string()));
        }
        if let (Code::Parsed(parsed), FrontEnd::Parser(syntax)) =
            (&self.code, self.dialect.front_end())
        {
            let equal =
                known.of(&Machine::new(result, Options::default()), parsed.definitions(syntax));
            names.extend(equal.into_iter().take(MOST_NAMES).map(String::from));
        }
        let result = result.flat();
        if let [Token::Definition(shown)] = result.body[..] {
            let shown = &result.names[result.definitions[shown as usize].name.index()];
            names.retain(|name| *name != shown.text);
        }
        names.dedup();
        names
    }

    /// Why the last term may have redexes although no step is left, if it may.
    fn stopping_rule(&self, settings: &Settings) -> Option<&'static str> {
        if self.stepper(settings).is_some() {
            return None;
        }
        match (settings.whole_steps(self.dialect), settings.options(self.dialect).target) {
            (Some(Strategy::Value), _) => Some("Call by value takes no step under a λ."),
            (Some(Strategy::Name), _) => {
                Some("Call by name takes no step under a λ or in an operand.")
            }
            (_, Target::Normal) => None,
            (Some(_), _) if settings.target.is_none() => None,
            _ if self.has_value(settings) => {
                Some("The term is a function, so the redexes under its λ are left as they are.")
            }
            _ => Some("No redex is left at the head. Any others are left as they are."),
        }
    }
}
