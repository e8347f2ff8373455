//! Gives the page the states of one expression's reduction.

use serde::Deserialize;
use serde_json::{Value, json};

use super::Asker;
use super::program::Script;
use super::run::other_names;
use crate::session::Expression;
use crate::trace::{EqualNames, STEPS, Stepper};

/// A way through a reduction. The page sends all of it each time, since it may have ended the
/// worker that knew it.
#[derive(Deserialize, PartialEq)]
struct Route {
    program: Script,
    expression: usize,
    /// The states at which the user chose a redex, in order, each with that redex.
    choices: Vec<(u64, usize)>,
}

/// One state on such a way.
#[derive(Deserialize)]
pub(super) struct Waypoint {
    walk: Route,
    at: u64,
    /// The small step that is open in its whole step.
    inside: Option<u64>,
}

pub(super) struct Journey {
    route: Route,
    expression: Expression,
    pub stepper: Stepper,
    /// For each choice, how many steps came before it. One that cannot be made has none.
    chosen: Vec<Option<u64>>,
}

/// Keeps the last walk, so that the next state costs one step.
#[derive(Default)]
pub(super) struct Walker(Option<Journey>);

impl Walker {
    pub fn reach(&mut self, point: Waypoint, asker: &Asker) -> Result<&mut Journey, String> {
        let last = self.0.take().filter(|last| last.route == point.walk);
        let walk = self.0.insert(last.map_or_else(|| Journey::new(point.walk, asker), Ok)?);
        // If it gets no further, its frame says why.
        _ = walk.stepper.go(point.at, |_| asker.poll());
        Ok(walk)
    }

    /// Writes what is shown at `point`.
    pub fn export(
        &mut self,
        point: Waypoint,
        asker: &Asker,
        write: fn(&mut Stepper) -> Option<String>,
    ) -> Result<String, String> {
        let inside = point.inside;
        let stepper = &mut self.reach(point, asker)?.stepper;
        let mut opened = inside.and_then(|_| stepper.opened());
        if let (Some(opened), Some(small)) = (&mut opened, inside) {
            _ = opened.go(small, |_| asker.poll());
        }
        write(opened.as_mut().unwrap_or(stepper)).ok_or("there is no graph to save".into())
    }
}

impl Journey {
    fn new(route: Route, asker: &Asker) -> Result<Self, String> {
        let (expressions, mut settings) = route.program.expressions()?;
        settings.limits.steps = route.program.steps_or(&settings, Some(STEPS));
        let expression = expressions.into_iter().nth(route.expression).ok_or("no expression")?;
        let mut stepper = expression.stepper(&settings).map_err(|it| it.message().to_owned())?;
        let chosen = route.choices.iter().map(|&(at, redex)| {
            let is_there = stepper.go(at, |_| asker.poll()).is_ok() && stepper.choose(redex);
            is_there.then(|| stepper.tracer().steps())
        });
        Ok(Self { chosen: chosen.collect(), route, expression, stepper })
    }

    pub fn frame(&mut self) -> Value {
        let mut frame = self.stepper.frame_json();
        let tracer = self.stepper.tracer();
        // Whole steps have found these names already.
        if frame["kind"] == "finished" && tracer.whole().is_none() {
            let result = tracer.engine.term(EqualNames::NODES);
            let names = other_names(result.as_ref(), &self.expression, &mut EqualNames::default());
            frame["end"]["names"] = names.into();
        }
        json!({ "frame": frame, "chosen": self.chosen })
    }
}
