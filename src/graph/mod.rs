//! The shared, acyclic graph.
