//! Whole steps, and the checking of derivations.

mod whole;
