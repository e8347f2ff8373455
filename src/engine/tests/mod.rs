mod naive;
mod properties;
mod steps;

use std::ops::ControlFlow;

use super::Reduction;
use crate::{Limits, Stop};

impl Reduction {
    fn run(&mut self, limits: &Limits) -> Stop {
        self.run_with(limits, |_| ControlFlow::Continue(()))
    }
}
