//! The states of a trace are the notes' expressions.

use srl::Source;
use srl::session::{Dialect, Session, Settings};

use crate::trace::{check, run};

#[test]
fn contexts_go_from_left_to_right() {
    let lines = [
        "1 let «let k = λx y. x in #2 (k 1 2, 2 * (1 + 1))»",
        "2 β #2 («(λx y. x) 1» 2, 2 * (1 + 1))",
        "3 β #2 («(λy. 1) 2», 2 * (1 + 1))",
        "4 arith #2 (1, 2 * («1 + 1»))",
        "5 arith #2 (1, «2 * 2»)",
        "6 project «#2 (1, 4)»",
        "= 4",
    ];
    check("--syntax fl", r"let k = \x y. x in #2 (k 1 2, 2 * (1 + 1))", &lines);
}

#[test]
fn letrec_unfolds_as_in_the_notes() {
    let lines = [
        "1 letrec «letrec f = λb. if b then f else 0 in f true»",
        "2 β «(λb. if b then letrec f = λb. if b then f else 0 in f else 0) true»",
        "3 if-true «if true then letrec f = λb. if b then f else 0 in f else 0»",
        "4 letrec «letrec f = λb. if b then f else 0 in f»",
        "= λb. if b then letrec f = λb. if b then f else 0 in f else 0",
    ];
    check("--syntax fl", "letrec f = λb. if b then f else 0 in f true", &lines);
}

#[test]
fn every_state_is_a_program_that_takes_the_same_next_step() {
    // Each line's rule and marked term, without its number.
    let lines = |program: &str, steps: usize| {
        let output = run(&format!("trace --syntax fl --width 0 --max-steps {steps}"), program);
        output.stdout.lines().take(steps).map(|line| line[6..].to_owned()).collect::<Vec<_>>()
    };
    let all = lines(include_str!("../../../examples/collatz.fl"), 301);
    assert_eq!(all.len(), 301);
    for pair in all.windows(2) {
        let state = pair[0].split_once(' ').unwrap().1.replace(['«', '»'], "");
        assert_eq!(lines(state.trim(), 2), pair);
    }
}

#[test]
fn a_large_state_is_elided_around_its_redex() {
    let (ones, open, close) = ("1, ".repeat(1000), "1 + (".repeat(1000), ")".repeat(1000));
    for text in [format!("({ones} 2 * 3, {ones})"), format!("{open} 2 * 3 {close}")] {
        let output = run("trace --syntax fl --width 80 --max-steps 1", &text).stdout;
        let line = output.lines().next().unwrap();
        assert!(line.contains("«2 * 3»") && line.contains('…') && line.len() < 125, "{line}");
    }
}

#[test]
fn a_trace_can_move_to_another_thread() {
    let settings = Settings::default();
    let reading = Session::new(&settings).read(&Source::new("", "(λx. (x, x)) 1"), Dialect::Fl);
    let trace = reading.unwrap().expressions[0].trace(&settings).unwrap();
    let last = std::thread::spawn(move || trace.last()).join().unwrap().unwrap();
    assert_eq!((last.rule, &*last.term), (Some("beta"), "(1, 1)"));
}
