//! An engine that is taken one step at a time, and looked at in between.

mod frames;
mod pace;
mod scenes;

use std::ops::ControlFlow;

pub(super) use pace::Pace;
pub(super) use scenes::Tableau;

use super::definitions::Definitions;
use super::focus::is_unfolding;
use super::{Next, RuleText};
use crate::engine::{Coming, Ending, Engine, Plan, Reduction, Stage, Subject, WholeRedex};
use crate::{Diagnostic, PrintError};

/// The most redexes that a reader is offered.
const CHOICES: usize = 64;

#[derive(Clone)]
pub(crate) struct Tracer {
    pub engine: Engine,
    /// Those that small steps show by name.
    definitions: Definitions,
}

/// One whole step, as the small steps that carry it out.
pub(crate) struct Opened {
    pub tracer: Tracer,
    pub steps: u64,
    /// The variables that stand for parts of a list, and their meanings.
    pub parts: Vec<(String, String)>,
}

impl Tracer {
    /// Unless `expand`, definitions show by name. FL may be too large to translate.
    pub fn new(subject: &Subject, plan: Plan, expand: bool) -> Result<Self, Diagnostic> {
        let mut engine = Engine::new(Plan { is_watched: true, ..plan });
        engine.load(subject)?;
        Ok(Self::of(engine, expand))
    }

    /// Takes over an engine that has made no step.
    pub(super) fn of(mut engine: Engine, expand: bool) -> Self {
        let nodes = engine.plan.limits.nodes;
        let mut definitions = Definitions::default();
        match (engine.stage_mut(), expand) {
            (Stage::Small(machine), false) => definitions = Definitions::held_by(machine),
            (Stage::Whole(whole), true) => whole.spell_out(nodes.map_or(u64::MAX, |it| it as u64)),
            _ => {}
        }
        Self { engine, definitions }
    }

    /// What holds the term, if the steps are whole.
    pub fn whole(&self) -> Option<&Reduction> {
        if let Stage::Whole(whole) = self.engine.stage() { Some(whole) } else { None }
    }

    pub fn steps(&self) -> u64 {
        self.engine.steps()
    }

    /// What comes next, without taking the step.
    pub fn next(&mut self) -> Next {
        match self.coming() {
            Ok(Coming::Small(redex)) => Next::Step(redex.rule.into()),
            Ok(Coming::Whole(rule)) => Next::Step(rule.into()),
            Ok(Coming::Fl(rule)) => Next::Step(rule.into()),
            Ok(Coming::Unfolding(rule)) => Next::Preparation(RuleText::UNFOLDING, rule.name()),
            Ok(Coming::Renaming(rule)) => Next::Preparation(RuleText::RENAMING, rule.name()),
            Err(ending) => Next::at(&ending),
        }
    }

    /// Any definition that a coming small step will change shows in full from now on.
    fn coming(&mut self) -> Result<Coming, Ending> {
        let coming = self.engine.coming()?;
        if let (Coming::Small(redex), Stage::Small(machine)) = (coming, self.engine.stage_mut()) {
            let unfolds = is_unfolding(machine.graph(), redex.node);
            let changed = if unfolds { machine.path().nth_back(1) } else { Some(redex.node) };
            if let Some(node) = changed {
                self.definitions.touch(machine, node);
            }
        }
        Ok(coming)
    }

    /// Goes to the next state: by a step, or by what prepares a whole step.
    pub fn advance(&mut self) -> Result<(), Ending> {
        if let Stage::Small(_) = self.engine.stage() {
            // If nothing comes, the step says why, after the limits have had their say.
            _ = self.coming();
        }
        self.engine.advance()
    }

    /// Takes one step, with all that prepares it, and gives the name of its rule.
    pub fn step(&mut self) -> Result<&'static str, Ending> {
        loop {
            let next = self.next();
            self.advance()?;
            if let Next::Step(rule) = next {
                return Ok(rule.name);
            }
        }
    }

    /// Goes on until it has taken `steps` in all.
    pub fn go_to(
        &mut self,
        steps: u64,
        poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Result<(), Ending> {
        let mut pace = Pace::new(self.engine.plan.limits.time, poll);
        while self.steps() < steps {
            pace.keep(self, false)?;
            self.advance()?;
        }
        Ok(())
    }

    fn redexes(&self) -> Vec<WholeRedex> {
        self.whole().map(|whole| whole.redexes(CHOICES)).unwrap_or_default()
    }

    /// Makes the redex at this place in [`Self::choices`] the next, if there is one.
    pub fn choose(&mut self, choice: usize) -> bool {
        match (self.redexes().get(choice), self.engine.stage_mut()) {
            (Some(&redex), Stage::Whole(whole)) => whole.choose(redex),
            _ => false,
        }
    }

    /// As [`Engine::open`].
    pub fn open(&self) -> Result<Option<Opened>, PrintError> {
        let Some((engine, parts)) = self.engine.open()? else { return Ok(None) };
        let meaning = |(name, term)| Ok((name, Tableau::new(&term, &[]).line(engine.plan.style)?));
        let parts = parts.into_iter().map(meaning).collect::<Result<_, _>>()?;
        let steps = engine.steps_inside().unwrap_or_default();
        Ok(Some(Opened { tracer: Self::of(engine, false), steps, parts }))
    }
}
