//! Whole steps: `order` chooses each, and `contract` has the machine carry it out.

mod around;
mod contract;
mod inside;
mod known;
mod loops;
mod options;
mod order;
mod place;
mod reduction;
mod rename;
mod stats;
#[cfg(test)]
mod tests;
mod view;
mod zipper;

pub(super) use contract::Contractor;
pub use inside::Inside;
pub use known::Known;
pub use options::Options;
pub use place::Place;
pub use reduction::{Move, Reduction};
pub(super) use rename::{Capture, without_capture};
pub use stats::Stats;
pub use view::Redex;
pub(super) use zipper::Zipper;
