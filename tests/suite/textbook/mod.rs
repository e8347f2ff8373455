//! Whole steps, and derivations.

mod check;
mod naive;
mod properties;
mod steps;
mod traces;
