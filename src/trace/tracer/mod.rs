//! A reduction that is taken one step at a time, and looked at in between.

mod frames;
mod small;
mod whole;

use small::SmallSteps;
pub(super) use whole::Loaded;
use whole::WholeSteps;

use super::Next;
use crate::engine::Reduction;
use crate::engine::ending::Ending;
use crate::engine::fl;
use crate::{Limits, Machine, Options, PrintError, Renaming, Style, Term};

#[derive(Clone)]
pub(crate) struct Tracer {
    engine: Engine,
    /// That of its pictures, unless a view has another.
    style: Style,
    /// Whether η steps are still to follow the small steps.
    awaits_eta: bool,
}

#[derive(Clone)]
enum Engine {
    Small(Box<SmallSteps>),
    Whole(Box<WholeSteps>),
    Fl(Box<fl::Stepper>),
}

/// One whole step, as the small steps that carry it out.
pub(crate) struct Opened {
    pub tracer: Tracer,
    pub steps: u64,
    /// The variables that stand for parts of a list, and their meanings.
    pub parts: Vec<(String, String)>,
}

impl Tracer {
    /// Takes over a machine that has made no step. Unless `expand`, definitions show by name.
    pub fn small(machine: Machine, style: Style, expand: bool, eta: bool) -> Self {
        let engine = Engine::Small(Box::new(SmallSteps::new(machine, expand)));
        Self { engine, style, awaits_eta: eta }
    }

    /// `renaming` is for the small steps inside the whole ones.
    pub fn whole(reduction: Reduction, style: Style, renaming: Renaming, limits: &Limits) -> Self {
        let steps = WholeSteps { reduction, earlier: 0, renaming, most_nodes: limits.nodes };
        Self { engine: Engine::Whole(Box::new(steps)), style, awaits_eta: false }
    }

    /// Follows FL's operational semantics, which has no graph.
    pub fn fl(stepper: fl::Stepper) -> Self {
        Self { engine: Engine::Fl(Box::new(stepper)), style: Style::default(), awaits_eta: false }
    }

    /// A machine that holds the current term, unless that is FL or has more than `max_size` nodes.
    pub fn into_machine(self, options: Options, max_size: u64) -> Option<Machine> {
        match self.engine {
            Engine::Small(small) => Some(small.machine),
            Engine::Whole(_) => Some(Machine::new(&self.whole_term(max_size)?, options)),
            Engine::Fl(_) => None,
        }
    }

    /// The current term, if it came by whole steps and has at most `max_size` nodes.
    pub fn whole_term(&self, max_size: u64) -> Option<Term> {
        self.whole_steps()?.reduction.folded(max_size).ok()
    }

    fn whole_steps(&self) -> Option<&WholeSteps> {
        if let Engine::Whole(whole) = &self.engine { Some(whole) } else { None }
    }

    pub fn takes_whole_steps(&self) -> bool {
        self.whole_steps().is_some()
    }

    /// Whether its steps are those inside one whole step.
    pub fn is_inside(&self) -> bool {
        matches!(&self.engine, Engine::Small(small) if small.total.is_some())
    }

    pub fn steps(&self) -> u64 {
        match &self.engine {
            Engine::Small(small) => small.machine.stats().steps(),
            Engine::Whole(whole) => whole.steps(),
            Engine::Fl(stepper) => stepper.steps(),
        }
    }

    /// Goes to the next state: by a step, or by what prepares a whole step.
    pub fn advance(&mut self, limits: &Limits) -> Result<(), Ending> {
        self.turn_to_eta()?;
        match &mut self.engine {
            Engine::Small(small) => small.step(limits),
            Engine::Whole(whole) => Ok(whole.advance(limits)?),
            Engine::Fl(stepper) => stepper.step(limits).map(drop),
        }
    }

    /// Takes one step, with all that prepares it.
    pub fn step(&mut self, limits: &Limits) -> Result<(), Ending> {
        let before = self.steps();
        while self.steps() == before {
            self.advance(limits)?;
        }
        Ok(())
    }

    /// What comes next, without taking the step.
    pub fn next(&mut self) -> Next {
        if self.turn_to_eta().is_err() {
            return Next::Stopped;
        }
        match &mut self.engine {
            Engine::Small(small) => small.look().0,
            Engine::Whole(whole) => whole.next(),
            Engine::Fl(stepper) => {
                stepper.next().map_or_else(|it| Next::at(&it), |it| Next::Step(it.into()))
            }
        }
    }

    /// Makes the redex at this place in [`Self::choices`] the next, if there is one.
    pub fn choose(&mut self, choice: usize) -> bool {
        let Engine::Whole(whole) = &mut self.engine else { return false };
        whole.choices().get(choice).is_some_and(|&redex| whole.reduction.choose(redex))
    }

    /// The coming whole step as small steps, with any renaming that it still needs. There is none
    /// for small steps, for η, and at the end.
    pub fn open(&self) -> Result<Option<Opened>, PrintError> {
        let Some(mut whole) = self.whole_steps().cloned() else { return Ok(None) };
        let limits = Limits { steps: None, nodes: whole.most_nodes, time: None };
        while whole.next().rule() == Some(super::RuleText::UNFOLDING)
            && whole.advance(&limits).is_ok()
        {}
        let Some(inside) = whole.inside()? else { return Ok(None) };
        let small =
            SmallSteps { total: Some(inside.steps), ..SmallSteps::new(inside.machine, false) };
        let tracer = Self { engine: Engine::Small(Box::new(small)), ..*self };
        let meaning = |(name, term)| Ok((name, Loaded::new(&term, &[]).line(self.style)?));
        let parts = inside.parts.into_iter().map(meaning).collect::<Result<_, _>>()?;
        Ok(Some(Opened { tracer, steps: inside.steps, parts }))
    }

    /// Hands the normal form of small steps over to η steps, if they are wanted and it has any.
    fn turn_to_eta(&mut self) -> Result<(), PrintError> {
        let (true, Engine::Small(small)) = (self.awaits_eta, &mut self.engine) else {
            return Ok(());
        };
        if small.look().0 != Next::Finished {
            return Ok(());
        }
        let term = small.machine.term(self.style.max_size.unwrap_or(u64::MAX))?;
        let (reduction, earlier) = (Reduction::eta_only(&term), small.machine.stats().steps());
        self.awaits_eta = false;
        if reduction.next_redex().is_some() {
            let renaming = Renaming::default();
            let whole = WholeSteps { reduction, earlier, renaming, most_nodes: None };
            self.engine = Engine::Whole(Box::new(whole));
        }
        Ok(())
    }
}
