use super::{ENDLESS, check, doubled};
use crate::command::{Folder, srl};

#[test]
fn a_limit_names_its_option() {
    let huge = doubled(80, "a");
    for (expression, option, value, message) in [
        ("(from)0", "--max-steps", "1e3", "no result within 1,000 steps"),
        ("(from)0", "--max-nodes", "5_000", "no result within 5,000 nodes"),
        ("(from)0", "--max-nodes", "1", "no result within 1 node"),
        (ENDLESS, "--timeout", "0.01", "no result within 0.01 s"),
        (ENDLESS, "--timeout", "1e-300", "no result within 0.000000001 s"),
        (&huge, "--max-size", "1e18", "the result has too many nodes to print"),
    ] {
        let stderr = format!(
            "error: -e:1: {message} ({option})\n\
             hint: raise {option}, or lift the limit with {option} 0\n"
        );
        check(&["run", "-e", expression, option, value], 3, "", &stderr);
    }
}

#[test]
fn the_step_limit_is_exact() {
    let code = |steps| srl(&["run", "-e", "(λx.(y)x)z", "--max-steps", steps]).code;
    assert_eq!(["2", "3"].map(code), [3, 0]);
}

#[test]
fn zero_and_the_largest_value_both_lift_a_limit() {
    for value in ["0", "18446744073709551615"] {
        let limits = ["--max-steps", value, "--max-nodes", value, "--max-size", value];
        check(&[&["run", "-e", "(λx.x)a", "--timeout", "0"], &limits[..]].concat(), 0, "a\n", "");
    }
}

#[test]
fn each_command_has_its_own_default_for_steps() {
    for (command, steps) in [("run", "1000000000"), ("batch", "1000000"), ("equal", "1000000000")] {
        let help = srl(&[command, "-h"]).stdout;
        let line = help.lines().find(|line| line.contains("--max-steps <N>")).unwrap();
        assert!(line.ends_with(&format!("[default: {steps}]")), "{line}");
    }
}

#[test]
fn a_literal_past_the_integer_limit_is_a_size_limit() {
    let output = Folder::new().pipe(&["run", "--json"], &"9".repeat(6_000_000));
    assert_eq!(output.code, 3);
    assert!(output.stdout.starts_with(r#"{"status":"size-limit","result":null"#));
}

#[cfg(target_os = "linux")]
#[test]
fn nesting_that_memory_cannot_hold_is_an_error() {
    let folder = Folder::new().with("deep", "(".repeat(900_000) + "f" + &")x".repeat(900_000));
    for syntax in ["srl", "lambda", "scheme", "fl"] {
        let output = folder.shell(&format!("ulimit -v 1000000; srl run deep --syntax {syntax}"));
        let error =
            "error: deep:1:1: there is not enough memory for brackets that nest 900000 deep";
        assert_eq!((output.code, output.stderr.lines().next()), (2, Some(error)), "{syntax}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_text_that_memory_cannot_hold_is_an_error() {
    for (syntax, text) in [
        ("srl", "(f)".repeat(5_000_000) + "x"),
        ("lambda", "f ".repeat(8_000_000)),
        ("blc", "00".repeat(8_000_000) + "10"),
        ("scheme", format!("(list {})", "1 ".repeat(3_000_000))),
        ("fl", format!("({})", "1, ".repeat(3_000_000))),
    ] {
        let folder = Folder::new().with("long", text);
        let output = folder.shell(&format!("ulimit -v 180000; srl run long --syntax {syntax}"));
        let error = "error: long:1:1: there is not enough memory to read ";
        assert!(output.code == 2 && output.stderr.starts_with(error), "{syntax}: {output:?}");
    }
}

#[test]
fn a_time_limit_covers_writing_the_result() {
    // It takes a few hundred steps, and would take days to write.
    let huge = doubled(45, "a");
    let output = srl(&["run", "-e", &huge, "--max-size", "0", "--timeout", "0.2"]);
    assert_eq!((output.code, output.stdout.as_str()), (3, ""));
    assert!(output.stderr.contains("(--timeout)"), "{}", output.stderr);
}

#[test]
fn a_time_limit_covers_writing_the_result_of_whole_steps() {
    // It takes no step, so only writing looks at the clock.
    let (name, uses) = ("n".repeat(60), "x, ".repeat(10_000));
    let wide = format!("let x = (f){name}; [{uses}x]");
    let output = srl(&["run", "-e", &wide, "--steps", "whole", "--timeout", "1e-9"]);
    assert_eq!((output.code, output.stdout.as_str()), (3, ""));
}

#[test]
fn a_long_name_counts_by_its_length() {
    let name = "v".repeat(100);
    let run = |text: String, more: &[&str]| {
        crate::command::srl(&[&["run", "--max-size", "150", "-e", &text], more].concat()).code
    };
    assert_eq!([run(name.clone(), &[]), run(format!("(λx.(x)x){name}"), &[])], [0, 3]);
    let bound = || format!("λ{name}.{name}");
    assert_eq!([run(bound(), &[]), run(bound(), &["--canonical"])], [3, 0]);
}

/// Each of these took memory, or a number of comparisons, that grew with the square of its size.
#[cfg(target_os = "linux")]
#[test]
fn wide_terms_and_files_fit_small_limits() {
    let list = format!("([{}])a", vec!["(f)x"; 5000].join(", "));
    let redex = r"((\x -> x) a) ";
    let step = format!("conf b : f {} =b> f {} a", redex.repeat(5000), redex.repeat(4999));
    let folder = crate::command::Folder::new().with("list.srl", list).with("step.lc", step);
    let opened = folder.shell("ulimit -v 300000; srl trace list.srl --inside 1 --max-steps 5");
    assert_eq!(opened.code, 3, "{}", &opened.stderr[..200]);
    folder.check(&["check", "step.lc", "--max-steps", "1e5"], 0, "b\tok\n", "");
}

#[test]
fn many_captures_in_one_step_are_all_avoided() {
    let each = |form: fn(usize) -> String| (0..200).map(form).collect::<String>();
    let (binders, operand) = (each(|n| format!("λv{n}.")), each(|n| format!("(v{n})")));
    let term = format!("(λq.{binders}(q)v7)(λv9.v9){operand}a");
    let result =
        |steps| crate::command::srl(&["run", "-e", &term, "--canonical", "--steps", steps]).stdout;
    assert_eq!(result("whole"), result("small"));
}
