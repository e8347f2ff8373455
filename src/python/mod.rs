//! `srl._native`, the part of the Python module that is Rust. It takes and gives plain data, and
//! the package in `srl/` gives that its names, types and docstrings.
#![expect(clippy::needless_pass_by_value, reason = "Python hands over owned values")]

mod course;
mod errors;
mod generate;
mod interrupt;
mod many;
mod members;
mod options;
mod pickle;
mod program;
mod soup;
mod term;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use super::course::{HeldSheet, check};
    #[pymodule_export]
    use super::generate::{all_terms, btree, fontana};
    #[pymodule_export]
    use super::many::run_many;
    #[pymodule_export]
    use super::members::Members;
    #[pymodule_export]
    use super::options::Keywords;
    #[pymodule_export]
    use super::program::{HeldTrace, ReadProgram};
    #[pymodule_export]
    use super::soup::Reactor;
    #[pymodule_export]
    use super::term::HeldTerm;
    use crate::course::Derivations;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    #[pymodule_export]
    const BATCH_STEPS: u64 = 1_000_000;
    #[pymodule_export]
    const TRACE_STEPS: u64 = crate::trace::STEPS;
    #[pymodule_export]
    const CHECK_STEPS: Option<u64> = Derivations::LIMITS.steps;
    #[pymodule_export]
    const CHECK_NODES: Option<usize> = Derivations::LIMITS.nodes;
}
