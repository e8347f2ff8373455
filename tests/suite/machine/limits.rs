//! Why a run stops, and going on from there.

use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use srl::{Limits, Machine, Options, PrintError, Stop, Style};

use super::{finish, load, print};

const ENDLESS: &str = "(length)(from)1";

#[test]
fn a_step_limit_is_exact() {
    let text = "(sum)(iota)1000";
    let steps = finish(load(text)).stats().steps();
    assert_eq!(load(text).run(&Limits::steps(steps)), Stop::Normal);
    for limit in [0, 1, 4096, steps / 2, steps - 1] {
        let mut machine = load(text);
        assert_eq!(machine.run(&Limits::steps(limit)), Stop::StepLimit);
        assert_eq!(machine.stats().steps(), limit);
        let machine = finish(machine);
        assert_eq!((machine.stats().steps(), print(&machine).as_str()), (steps, "500500"));
    }
}

#[test]
fn a_node_limit_bounds_the_graph_and_the_stack() {
    let mut limits = Limits::default();
    limits.nodes = Some(10_000);
    for text in ["(from)1", "((?)λf.λn.((((lt)n)0)0)((+)1)(f)((+)n)1)0"] {
        assert_eq!(load(text).run(&limits), Stop::NodeLimit, "{text}");
    }
}

#[test]
fn time_runs_out() {
    let mut limits = Limits::default();
    (limits.steps, limits.time) = (None, Some(Duration::from_millis(1)));
    assert_eq!(load(ENDLESS).run(&limits), Stop::TimeLimit);
}

#[test]
fn an_integer_may_not_grow_without_end() {
    let text = format!("let square = λn.((*)n)n; {}2", "(square)".repeat(40));
    assert_eq!(load(&text).run(&Limits::default()), Stop::SizeLimit);
}

#[test]
fn an_interrupted_run_resumes() {
    let text = "(length)(iota)20000";
    let (mut machine, mut steps) = (load(text), 0);
    while machine.run_with(&Limits::default(), |_| ControlFlow::Break(())) == Stop::Interrupted {
        assert!(machine.stats().steps() > steps);
        steps = machine.stats().steps();
    }
    assert!(steps > 0);
    assert_eq!(print(&machine), "20000");
    assert_eq!(machine.stats().steps(), finish(load(text)).stats().steps());
}

#[test]
fn a_panic_in_the_callback_leaves_a_whole_expression() {
    let fib = "let fib = λn.((((lt)n)2)n)((+)(fib)((-)n)1)(fib)((-)n)2; (fib)22";
    let mut machine = load(fib);
    let run = || machine.run_with(&Limits::default(), |_| panic!("in the callback"));
    assert!(catch_unwind(AssertUnwindSafe(run)).is_err());
    let copy = Machine::new(&machine.term(1 << 24).unwrap(), Options::default());
    assert_eq!(print(&finish(copy)), "17711");
    assert_eq!(print(&finish(machine)), "17711");
}

#[test]
fn single_steps_free_the_sets_of_many_variables() {
    let names: Vec<_> = (0..200).map(|n| format!("v{n}")).collect();
    let function = format!("λ{}.({})z", names.join(".λ"), names.join(")("));
    let text = format!("{}{function}{}", "(".repeat(200), ")a".repeat(200));
    let mut limits = Limits::default();
    limits.nodes = Some(20_000);
    let mut machine = load(&text);
    let stop = std::iter::repeat_with(|| machine.step(&limits)).find_map(Result::err);
    assert_eq!(stop, Some(Stop::Normal));
}

#[test]
fn a_state_that_comes_back_is_a_loop() {
    for text in ["(λx.(x)x)λx.(x)x", "(?)λx.x", "λy.[a, ((?)λf.λx.(f)x)y]"] {
        assert_eq!(load(text).run(&Limits::default()), Stop::Loop, "{text}");
        assert_eq!(load(text).run(&Limits::steps(200)), Stop::Loop, "{text}");
    }
    assert_eq!(load(ENDLESS).run(&Limits::steps(100_000)), Stop::StepLimit);
}

#[test]
fn a_small_graph_for_a_huge_tree_is_normalised_but_not_printed() {
    let machine = finish(load(&format!("let both = λx.((f)x)x; {}a", "(both)".repeat(200))));
    assert_eq!(machine.print(&Style::default()), Err(PrintError::TooLarge(100_000_000)));
}
