//! Tests of: trace.
