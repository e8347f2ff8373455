//! Terms that would run for ever, and what is said about them.

use crate::command::srl;

fn status(syntax: &str, text: &str, more: &[&str]) -> String {
    let run = ["run", "--json", "--max-steps", "1e5", "--syntax", syntax, "-e", text];
    let output = srl(&[&run, more].concat());
    output.stdout.split('"').nth(3).unwrap().into()
}

const Y: &str = "(λf.(λx.f (x x)) (λx.f (x x)))";

#[test]
fn a_term_that_needs_itself_in_a_larger_one_is_a_loop() {
    for text in [
        "(λx.x x x) (λx.x x x)".into(),
        "(λx.x x) (λx.x (x x))".into(),
        format!("{Y} g"),
        format!("{Y} (λr a.r)"),
        format!("{Y} (λr a.a (r (a a)))"),
    ] {
        assert_eq!(status("lambda", &text, &[]), "loop", "{text}");
    }
    assert_eq!(status("srl", "let x = ((+)x)1; x", &[]), "loop");
    assert_eq!(status("srl", "let ones = ((&)1)ones; ones", &[]), "loop");
    assert_eq!(status("scheme", "(define (f n) (+ 1 (f n))) (f 0)", &[]), "loop");
}

#[test]
fn a_loop_beneath_a_deep_stack_is_found_long_before_the_limit() {
    let text = format!("(λx.x x) (λx.x x){}", " a".repeat(5000));
    let run = srl(&["run", "--json", "--syntax", "lambda", "-e", &text]);
    let row: serde_json::Value = serde_json::from_str(&run.stdout).unwrap();
    assert_eq!(row["status"], "loop");
    assert!(row["steps"].as_u64().unwrap() < 20_000, "{}", row["steps"]);
}

#[test]
fn what_is_not_needed_is_not_accused() {
    assert_eq!(status("lambda", &format!("{Y} g"), &["--to", "hnf"]), "normal");
    assert_eq!(status("lambda", &format!("{Y} (λr a.r)"), &["--to", "whnf"]), "normal");
    for text in [
        // The redex comes up again inside its own result, but only its head is wanted there.
        "let s = [1, (^)s]; s",
        // The same function, on a free variable whose operand holds the next call.
        "let f = λx.(g)x; (f)(h)(f)(h)(f)a",
        "let down = λn.(((zero)n)a)(g)(down)(pred)n; (down)300",
    ] {
        // A trace looks for a loop at every step.
        assert_eq!(srl(&["trace", "--from", "1e6", "-e", text]).code, 0, "{text}");
    }
}

#[test]
fn a_recursive_function_alone_is_told_where_to_stop() {
    for function in ["length", "map", "from", "reverse"] {
        let output = srl(&["run", "-e", function, "--max-steps", "1e5"]);
        assert_eq!(output.code, 3);
        assert!(output.stderr.contains("under its own binder"), "{}", output.stderr);
        assert!(output.stderr.contains("--to whnf") && !output.stderr.contains("lift"));
    }
    let long = srl(&["run", "-e", "λx.(sum)(iota)1000000", "--max-steps", "1e5"]);
    assert!(long.stderr.contains("lift the limit"), "{}", long.stderr);
}
