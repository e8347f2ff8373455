//! FL's operational semantics: reductions on the program itself, with no graph.

mod answer;
mod loops;
mod number;
mod pieces;
mod rule;
mod show;
mod stepper;
mod stuck;
mod value;
mod weight;

pub(crate) use answer::FlAnswer;
pub(crate) use rule::FlRule;
pub(crate) use stepper::FlStepper;
