//! The machine, through the library.

mod counts;
mod limits;
mod naive;
mod paper;
mod properties;
#[path = "../../support/random_terms.rs"]
mod random_terms;
mod results;
mod rules;
mod space;

use srl::{Limits, Machine, Options, Program, Source, Stop, Style, Syntax, Term};

/// A machine with a term that sees no prelude.
fn machine(text: &str, options: Options) -> Machine {
    Machine::new(&Term::parse(text, Syntax::Srl).unwrap(), options)
}

/// A machine with the last expression of an SRL program.
fn load_with(text: &str, options: Options) -> Machine {
    let reading = Program::new().read(&Source::new("test", text), Syntax::Srl).unwrap();
    Machine::new(&reading.expressions.last().unwrap().term(), options)
}

fn load(text: &str) -> Machine {
    load_with(text, Options::default())
}

fn print(machine: &Machine) -> String {
    machine.print(&Style::default()).unwrap()
}

#[track_caller]
fn finish(mut machine: Machine) -> Machine {
    assert_eq!(machine.run(&Limits::default()), Stop::Normal);
    machine
}

#[track_caller]
fn check(text: &str, expected: &str) {
    assert_eq!(print(&finish(load(text))), expected, "{text}");
}
