//! Whole β steps, strategies and derivations, as courses teach them.

mod strategy;

pub use strategy::Strategy;
