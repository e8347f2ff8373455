//! The integration tests, by topic, in one binary.

mod batch;
mod cli;
mod command;
mod docs;
mod examples;
mod fl;
mod machine;
mod marking;
mod notations;
mod repl;
mod scheme;
mod session;
mod soup;
mod syntax;
mod term;
mod textbook;
mod trace;
