//! Taking steps: all of them, or one at a time. Both ways end alike.

use std::ops::ControlFlow;

use super::fl::FlRule;
use super::{Ending, Engine, Method, Reduction, Stage, WholeRule};
use crate::machine::{Redex, read_back};
use crate::{Limits, PrintError, Renaming, Stop, Term};

/// The most nodes of a redex that is opened.
const LARGEST_OPENED: u64 = 1_000_000;

/// Each variable that takes the place of part of a list, and what it stands for.
type StandIns = Vec<(String, Term)>;

/// What leads to the next state.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Coming {
    Small(Redex),
    Whole(WholeRule),
    /// A definition is spelled out for the whole step by this rule. That is no step.
    Unfolding(WholeRule),
    /// Binders are renamed for the whole step by this rule. Nor is that.
    Renaming(WholeRule),
    Fl(FlRule),
}

impl Engine {
    /// Takes steps until none is left, or a limit is reached.
    pub fn run(&mut self, mut poll: impl FnMut(u64) -> ControlFlow<()>) -> Ending {
        loop {
            let limits = self.limits();
            let ending = match &mut self.stage {
                Stage::Small(machine) => {
                    let stop = machine.run_with(&limits, |stats| poll(stats.steps()));
                    Ending::of(machine, stop)
                }
                Stage::Whole(whole) => whole.run_with(&limits, |stats| poll(stats.steps())).into(),
                Stage::Fl(stepper) => stepper.run_with(&limits, &mut poll),
            };
            if let Err(ending) = self.go_on(ending) {
                return ending;
            }
        }
    }

    /// Goes to the next state: by a step, or by what prepares a whole step.
    pub fn advance(&mut self) -> Result<(), Ending> {
        loop {
            let (limits, is_over) = (self.limits(), self.is_over());
            let advanced = match &mut self.stage {
                _ if is_over => Err(Ending::NORMAL),
                Stage::Small(machine) => {
                    machine.step(&limits).map(drop).map_err(|stop| Ending::of(machine, stop))
                }
                Stage::Whole(whole) => whole.advance(&limits).map(drop).map_err(Ending::from),
                Stage::Fl(stepper) => stepper.step(&limits),
            };
            let Err(ending) = advanced else { return Ok(()) };
            self.go_on(ending)?;
        }
    }

    /// What [`Self::advance`] would do, whatever the limits on steps and time.
    pub fn coming(&mut self) -> Result<Coming, Ending> {
        loop {
            let (limits, is_over) = (self.plan.limits, self.is_over());
            let coming = match &mut self.stage {
                _ if is_over => Err(Ending::NORMAL),
                Stage::Small(machine) => {
                    machine.next().map(Coming::Small).map_err(|stop| Ending::of(machine, stop))
                }
                Stage::Whole(whole) => whole.coming(limits.nodes).map_err(Ending::from),
                Stage::Fl(stepper) => stepper.next().map(Coming::Fl),
            };
            let Err(ending) = coming else { return coming };
            self.go_on(ending)?;
        }
    }

    /// The plan's limits, for the steps of this stage.
    fn limits(&self) -> Limits {
        let steps = self.plan.limits.steps.map(|it| it.saturating_sub(self.steps_before_eta()));
        Limits { steps, ..self.plan.limits }
    }

    fn is_over(&self) -> bool {
        self.inside.is_some_and(|steps| steps == self.steps())
    }

    /// The stage has come to `ending`. Hands small steps over to η steps, if those are wanted and
    /// there are any. Otherwise it gives the ending of the whole run.
    fn go_on(&mut self, ending: Ending) -> Result<(), Ending> {
        if let Stage::Small(machine) = &self.stage
            && let Method::Small { eta: true, .. } = self.plan.method
            && ending.has_result()
        {
            let most = self.plan.limits.nodes.map_or(u64::MAX, |nodes| nodes as u64);
            let reduction = Reduction::eta_only(&machine.term(most).map_err(|_| Stop::NodeLimit)?);
            if reduction.next_redex().is_some() {
                self.before_eta = Some((machine.stats(), ending).into());
                self.stage = Stage::Whole(reduction.into());
                return Ok(());
            }
        }
        Err(self.explain(match &self.before_eta {
            Some(before) if ending.is_normal() => before.1.clone(),
            _ => ending,
        }))
    }

    /// In the words of the expression's own language.
    pub fn explain(&self, ending: Ending) -> Ending {
        match ending {
            Ending::Stopped(stop) if self.plan.is_compiled => read_back::explain(stop).into(),
            ending => ending,
        }
    }

    /// The coming whole step as small steps, with any renaming that it still needs. There is none
    /// for small steps, for η, and at the end.
    pub fn open(&self) -> Result<Option<(Self, StandIns)>, PrintError> {
        let Stage::Whole(whole) = &self.stage else { return Ok(None) };
        let (mut whole, nodes) = (whole.clone(), self.plan.limits.nodes);
        while matches!(whole.coming(nodes), Ok(Coming::Unfolding(_)))
            && whole.advance(&Limits { steps: None, nodes, time: None }).is_ok()
        {}
        let renaming = match self.plan.method {
            Method::Whole { renaming, .. } => renaming,
            _ => Renaming::default(),
        };
        Ok(whole.inside(renaming, LARGEST_OPENED)?.map(|inside| {
            let engine = Self::at(self.plan.clone(), Stage::Small(inside.machine.into()));
            (Self { inside: Some(inside.steps), ..engine }, inside.parts)
        }))
    }

    /// If its steps are those inside one whole step, how many they are.
    pub fn steps_inside(&self) -> Option<u64> {
        self.inside
    }
}
