//! Gives the page the states of one expression's reduction.

use std::ops::ControlFlow;

use serde::Deserialize;

use super::program::Script;
use crate::trace::{STEPS, Stepper};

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
}

/// Keeps the last walk's stepper, so that the next state costs one step.
#[derive(Default)]
pub(super) struct Walker(Option<(Route, Stepper)>);

impl Walker {
    pub fn reach(&mut self, Waypoint { walk, at }: Waypoint) -> Result<&mut Stepper, String> {
        let stepper = match self.0.take().filter(|(last, _)| *last == walk) {
            Some((_, stepper)) => stepper,
            None => walk.stepper()?,
        };
        let (_, stepper) = self.0.insert((walk, stepper));
        go(stepper, at);
        Ok(stepper)
    }
}

impl Route {
    fn stepper(&self) -> Result<Stepper, String> {
        let (expressions, mut settings) = self.program.expressions()?;
        settings.limits.steps = self.program.steps_or(&settings, Some(STEPS));
        let expression =
            expressions.into_iter().nth(self.expression).ok_or("no such expression")?;
        let mut stepper =
            expression.stepper(&settings).map_err(|error| error.message().to_owned())?;
        for &(at, redex) in &self.choices {
            go(&mut stepper, at);
            stepper.choose(redex);
        }
        Ok(stepper)
    }
}

fn go(stepper: &mut Stepper, at: u64) {
    // If it gets no further, its frame says why.
    _ = stepper.go(at, |_| ControlFlow::Continue(()));
}
