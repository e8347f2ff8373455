//! Whole steps: `order` chooses each, and `contract` has the machine carry it out.

mod around;
mod contract;
mod inside;
mod loops;
mod options;
mod order;
mod place;
mod reduction;
mod rename;
mod stats;
mod view;
mod zipper;

pub(crate) use contract::Contractor;
pub(crate) use options::WholeOptions;
pub(crate) use place::Place;
pub(crate) use reduction::{Move, Reduction};
pub(crate) use rename::{Capture, without_capture};
pub(crate) use view::WholeRedex;
pub(crate) use zipper::Zipper;
