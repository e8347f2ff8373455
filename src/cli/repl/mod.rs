//! `srl repl`.
