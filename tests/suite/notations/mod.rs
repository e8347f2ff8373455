//! Tests of: notations.
