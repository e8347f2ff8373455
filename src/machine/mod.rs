//! The reducer.

pub mod public {}
