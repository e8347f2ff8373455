//! From text to terms.

pub mod public {}
