//! Tests of: fl.
