//! Whole steps, and derivations.

mod check;
mod naive;
mod properties;
mod reasons;
mod steps;
mod traces;
mod verdicts;
