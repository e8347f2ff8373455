//! The machine, through the library.

mod counts;
mod limits;
mod paper;
mod results;
mod space;

use srl::{Limits, Machine, Options, Program, Source, Stop, Style, Syntax};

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
