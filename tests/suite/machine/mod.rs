//! Tests of: machine.
