//! Reducing an expression: by the paper's small steps, by a textbook's whole ones, or by FL's own.
//!
//! A [`Plan`] says which, how far, and what the result is. An [`Engine`] carries it out, for every
//! verb of every front: this file loads it, `steps` takes the steps, and `result` reads the end.

pub(crate) mod ending;
pub(crate) mod fl;
mod outcome;
mod plan;
mod result;
mod scheme;
mod steps;
mod strategy;
mod streams;
mod subject;
pub(crate) mod tree;
pub(crate) mod whole;

use std::fmt;
use std::sync::Arc;

pub use ending::Status;
pub(crate) use ending::{Ending, Limit};
use fl::FlStepper;
pub use outcome::Outcome;
pub(crate) use outcome::{Cost, Text};
pub(crate) use plan::{Method, Plan, Wanted};
pub(crate) use steps::Coming;
pub use strategy::Strategy;
pub(crate) use subject::Subject;
pub(crate) use tree::WholeRule;
pub(crate) use whole::{Move, Place, Reduction, WholeOptions, WholeRedex};

use crate::machine::graph::Image;
use crate::term::Flat;
use crate::{Diagnostic, Machine, Stats, Term};

/// Reduces one expression after another. It must be loaded before it runs.
///
/// Wherever a method takes `poll`, that is told the count of steps now and then, and may interrupt.
#[derive(Clone)]
pub(crate) struct Engine {
    pub plan: Plan,
    stage: Stage,
    /// What the small steps cost and how they ended, once η steps have taken over from them.
    before_eta: Option<Box<(Stats, Ending)>>,
    /// If the steps are those inside one whole step, how many they are.
    inside: Option<u64>,
    /// The program that the term was compiled from, if that is Scheme.
    scheme: Option<Arc<crate::read::scheme::SchemeProgram>>,
}

/// What holds the expression as it stands.
#[derive(Clone)]
pub(crate) enum Stage {
    Small(Box<Machine>),
    Whole(Box<Reduction>),
    Fl(Box<FlStepper>),
}

impl Engine {
    pub fn new(plan: Plan) -> Self {
        let stage = Stage::Small(unloaded(&plan));
        Self::at(plan, stage)
    }

    /// One that goes on from `stage`.
    pub fn at(plan: Plan, stage: Stage) -> Self {
        Self { plan, stage, before_eta: None, inside: None, scheme: None }
    }

    /// Starts afresh. FL may be too large to translate.
    pub fn load(&mut self, subject: &Subject) -> Result<(), Diagnostic> {
        match (subject, self.plan.method) {
            (Subject::Fl(program), Method::Fl) => {
                self.stage = Stage::Fl(FlStepper::start(Arc::clone(program)).into());
            }
            (Subject::Term(term), _) => self.load_term(term),
            _ => self.load_term(&subject.term(self.plan.style.notation)?),
        }
        self.answer_for(subject);
        Ok(())
    }

    /// Its warnings are to be about `subject`, whose term it holds.
    pub fn answer_for(&mut self, subject: &Subject) {
        if let Subject::Scheme(program) = subject {
            self.scheme = Some(Arc::clone(program));
        }
    }

    pub fn load_term(&mut self, term: &Term) {
        if let Method::Whole { options, .. } = self.plan.method {
            let load = if self.plan.is_watched { Reduction::new } else { Reduction::bare };
            (self.stage, self.scheme) = (Stage::Whole(load(term, options).into()), None);
        } else {
            self.load_flat(&term.flat());
        }
    }

    /// For small steps.
    pub fn load_flat(&mut self, term: &Flat) {
        let wants_value = matches!(self.plan.wanted, Wanted::Value(_));
        let machine = self.fresh_machine();
        machine.load_flat(term);
        if wants_value {
            // A procedure is a value, whatever remainders are left in its body.
            machine.aim_at_value();
        }
    }

    /// Like loading their application, but faster. It says whether the two and the plan allow that.
    pub fn load_images(&mut self, operator: &Image, operand: &Image) -> bool {
        let is_plain = !self.plan.takes_whole_steps() && !self.plan.is_compiled;
        is_plain && self.fresh_machine().load_images(operator, operand)
    }

    /// The machine, to be loaded. For small terms, that is much faster than making a new one.
    fn fresh_machine(&mut self) -> &mut Machine {
        (self.before_eta, self.scheme) = (None, None);
        if !matches!(self.stage, Stage::Small(_)) {
            self.stage = Stage::Small(unloaded(&self.plan));
        }
        let Stage::Small(machine) = &mut self.stage else { unreachable!("it has just been made") };
        machine
    }

    pub fn stage(&self) -> &Stage {
        &self.stage
    }

    /// For an observer, which holds nodes and chooses redexes.
    pub fn stage_mut(&mut self) -> &mut Stage {
        &mut self.stage
    }

    pub fn steps(&self) -> u64 {
        match &self.stage {
            Stage::Small(machine) => machine.stats().steps(),
            Stage::Whole(reduction) => self.steps_before_eta() + reduction.stats().steps(),
            Stage::Fl(stepper) => stepper.steps(),
        }
    }

    fn steps_before_eta(&self) -> u64 {
        self.before_eta.as_ref().map_or(0, |before| before.0.steps())
    }

    pub fn cost(&self) -> Cost {
        match &self.stage {
            Stage::Small(machine) => Cost::Machine(machine.stats()),
            Stage::Whole(reduction) => {
                let small = self.before_eta.as_ref().map(|before| before.0).unwrap_or_default();
                let (mut rules, whole) = (Cost::Machine(small).rules(), reduction.stats());
                rules.extend(whole.rules());
                Cost::Other { rules, peak_nodes: whole.peak_nodes().max(small.peak_nodes()) }
            }
            Stage::Fl(stepper) => stepper.cost(),
        }
    }
}

impl fmt::Debug for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Engine").field("plan", &self.plan).finish_non_exhaustive()
    }
}

fn unloaded(plan: &Plan) -> Box<Machine> {
    let options = match plan.method {
        Method::Small { options, .. } => options,
        Method::Whole { .. } | Method::Fl => crate::Options::default(),
    };
    Machine::unloaded(options).into()
}
