//! From the graph to text.

pub mod public {}
