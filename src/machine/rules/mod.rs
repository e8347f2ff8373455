//! The paper's rules, one file for each family. Each function here takes a single step.

pub(super) mod alpha;
pub(super) mod arithmetic;
pub(super) mod beta;
mod fix;
mod gamma;
