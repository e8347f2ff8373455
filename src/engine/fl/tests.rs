//! The stepper's states are the notes' expressions.

use super::FlStepper;
use crate::engine::ending::Ending;
use crate::machine::{Limits, Stop};
use crate::text::Source;

fn stepper(text: &str) -> FlStepper {
    FlStepper::start(crate::read::fl::parse(&Source::new("test", text)).unwrap().unwrap().into())
}

/// Each state with its redex in `⟦⟧`, after the name of the rule that led to it.
fn trace(text: &str) -> Vec<String> {
    let (mut stepper, mut lines, mut rule) = (stepper(text), Vec::new(), "start");
    loop {
        let mut shown = stepper.show(usize::MAX);
        if let Some(redex) = shown.redex {
            shown.text.insert(redex.end, '⟧');
            shown.text.insert(redex.start, '⟦');
        }
        lines.push(format!("{rule}: {}", shown.text));
        match stepper.step(&Limits::default()) {
            Ok(taken) => rule = taken.name(),
            Err(Ending::Stopped(Stop::Normal)) => return lines,
            Err(halt) => panic!("{halt:?}"),
        }
    }
}

#[test]
fn contexts_go_from_left_to_right() {
    let expected = [
        "start: ⟦let k = λx y. x in #2 (k 1 2, 2 * (1 + 1))⟧",
        "let: #2 (⟦(λx y. x) 1⟧ 2, 2 * (1 + 1))",
        "beta: #2 (⟦(λy. 1) 2⟧, 2 * (1 + 1))",
        "beta: #2 (1, 2 * (⟦1 + 1⟧))",
        "arith: #2 (1, ⟦2 * 2⟧)",
        "arith: ⟦#2 (1, 4)⟧",
        "project: 4",
    ];
    assert_eq!(trace(r"let k = \x y. x in #2 (k 1 2, 2 * (1 + 1))"), expected);
}

#[test]
fn letrec_unfolds_as_in_the_notes() {
    let expected = [
        "start: ⟦letrec f = λb. if b then f else 0 in f true⟧",
        "letrec: ⟦(λb. if b then letrec f = λb. if b then f else 0 in f else 0) true⟧",
        "beta: ⟦if true then letrec f = λb. if b then f else 0 in f else 0⟧",
        "if-true: ⟦letrec f = λb. if b then f else 0 in f⟧",
        "letrec: λb. if b then letrec f = λb. if b then f else 0 in f else 0",
    ];
    assert_eq!(trace("letrec f = λb. if b then f else 0 in f true"), expected);
}

#[test]
fn every_state_is_a_program_that_takes_the_same_next_step() {
    let mut running = stepper(include_str!("../../../examples/collatz.fl"));
    for _ in 0..300 {
        let mut reread = stepper(&running.show(usize::MAX).text);
        let [next, expected] = [&mut reread, &mut running].map(|stepper| {
            let rule = stepper.step(&Limits::default()).unwrap();
            let shown = stepper.show(usize::MAX);
            (rule, shown.text, shown.redex)
        });
        assert_eq!(next, expected);
    }
}

#[test]
fn a_large_state_is_elided_around_its_redex() {
    let (ones, open, close) = ("1, ".repeat(1000), "1 + (".repeat(1000), ")".repeat(1000));
    for text in [format!("({ones} 2 * 3, {ones})"), format!("{open} 2 * 3 {close}")] {
        let shown = stepper(&text).show(20);
        assert_eq!(&shown.text[shown.redex.unwrap()], "2 * 3");
        assert!(shown.elided && shown.text.len() < 100, "{}", shown.text);
    }
}

#[test]
fn a_stepper_can_move_to_another_thread() {
    let mut moved = stepper("(λx. (x, x)) 1");
    let taken = std::thread::spawn(move || moved.step(&Limits::default()).map(super::FlRule::name));
    assert_eq!(taken.join().unwrap(), Ok("beta"));
}
