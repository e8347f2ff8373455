//! `srl._native`, the part of the Python module that is Rust. It takes and gives plain data, and
//! the package in `srl/` gives that its names, types and docstrings.
#![expect(clippy::needless_pass_by_value, reason = "Python hands over owned values")]

mod errors;
mod interrupt;
mod many;
mod options;
mod program;
mod soup;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use super::many::run_many;
    #[pymodule_export]
    use super::options::Options;
    #[pymodule_export]
    use super::program::{Program, Steps, check};
    #[pymodule_export]
    use super::soup::{Members, Reactor, btree, fontana};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
