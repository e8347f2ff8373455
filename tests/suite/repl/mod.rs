//! Tests of: repl.
