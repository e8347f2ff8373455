//! Tests of: scheme.
