use std::ops::ControlFlow;

use serde_json::{Value, json};

use crate::session::{Dialect, Session, Settings, Status, Steps};
use crate::trace::Stepper;
use crate::{Limits, Source};

fn stepper(text: &str, steps: Steps) -> Stepper {
    let settings =
        Settings { steps: Some(steps), limits: Limits::steps(300), ..Settings::default() };
    let reading = Session::new(&settings).read(&Source::new("-", text), Dialect::Lambda);
    reading.unwrap().expressions[0].stepper(&settings).unwrap()
}

fn frame(stepper: &mut Stepper, at: u64) -> Value {
    _ = stepper.go(at, |_| ControlFlow::Continue(()));
    stepper.frame_json()
}

fn text(stepper: &mut Stepper, at: u64) -> String {
    frame(stepper, at)["term"].as_array().unwrap().iter().filter_map(Value::as_str).collect()
}

#[test]
fn an_endless_term_ends_at_the_limit_or_when_it_is_interrupted() {
    let mut stepper = stepper(r"(\x.f (x x)) (\x.f (x x))", Steps::Whole);
    let poll = |steps| if steps < 7 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) };
    assert_eq!(stepper.go(u64::MAX, poll).unwrap_err().status(), Status::Interrupted);
    assert_eq!(stepper.frame_json()["notice"], "interrupted");
    let last = frame(&mut stepper, u64::MAX);
    assert_eq!((&last["at"], &last["kind"]), (&json!(300), &json!("stopped")));
    assert_eq!(last["end"]["message"], "no result within 300 steps");
}

#[test]
fn a_chosen_redex_stays_chosen_until_an_earlier_choice() {
    let mut stepper = stepper(r"f ((\a.a) p) ((\b.b) q) ((\c.c) r)", Steps::Whole);
    assert!(!stepper.choose(3) && stepper.choose(2));
    assert_eq!(text(&mut stepper, 1), "f ((λa.a) p) ((λb.b) q) r");
    assert!(stepper.choose(1));
    assert_eq!(text(&mut stepper, 0), "f ((λa.a) p) ((λb.b) q) ((λc.c) r)");
    assert_eq!(text(&mut stepper, 2), "f ((λa.a) p) q r");
    let latex = stepper.latex();
    assert_eq!(latex.matches(r"\item[").count(), 4, "{latex}");
    assert!(latex.contains(r"\underline{\mathstrut (({\lambda}c.c){\ }r)}"), "{latex}");
    text(&mut stepper, 0);
    assert!(stepper.choose(1));
    assert_eq!(text(&mut stepper, 2), "f p q ((λc.c) r)");
}

#[test]
fn only_a_whole_step_opens_or_can_be_chosen() {
    let mut small = stepper(r"(\x.f x) a", Steps::Small);
    assert!(small.inside_json().is_null() && !small.choose(0));
    assert!(small.svg().unwrap().contains(">λx<"));
    let inside = stepper(r"(\x.f x) a", Steps::Whole).inside_json();
    assert_eq!(inside["steps"], 3);
}
