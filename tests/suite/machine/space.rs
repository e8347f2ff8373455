//! Memory follows the live graph, and nothing recurses on the host stack.

use super::{check, finish, load, print};

#[track_caller]
fn check_constant(program: impl Fn(u32) -> String) {
    let [few, many] = [2000, 20_000].map(|n| finish(load(&program(n))).stats().peak_nodes());
    assert!(many < few + 20, "{few} nodes grew to {many}");
}

#[test]
fn a_tail_recursive_loop_runs_in_constant_space() {
    check_constant(|n| format!("let loop = λn.(((zero)n)done)(loop)(pred)n; (loop){n}"));
}

#[test]
fn a_consumed_stream_runs_in_constant_space() {
    check_constant(|n| format!("(length)((filter)(lt)5)((map)succ)(iota){n}"));
}

const DEEP: usize = 100_000;

#[test]
fn deep_terms_are_reduced_printed_and_dropped() {
    let chain = |link: &str| link.repeat(DEEP);
    check(&format!("(λx.{}x)a", chain("(x)")), &(chain("(a)") + "a"));
    check(&format!("(λx.{}x)a", chain("λy.")), &(chain("λy.") + "a"));
    check(&format!("(λx.λy.(x){}y)y", chain("(y)")), &format!("λy1.(y){}y1", chain("(y1)")));
    check(&format!("{}0", chain("((+)1)")), &DEEP.to_string());
    check(&format!("(λx.a){}b", chain("(f)")), "a");
}

#[test]
fn a_long_list_is_distributed_over() {
    let machine = finish(load(&format!("(λx.[{}x])a", "x, ".repeat(DEEP))));
    assert_eq!(print(&machine), format!("[{}a]", "a, ".repeat(DEEP)));
}
