//! Deep, long and wide programs, and the limits.

use super::{SEMANTICS, check, run};

const MANY: usize = 30_000;

#[test]
fn deep_and_long_programs() {
    let deep = format!("{}(){}", "(".repeat(MANY), ",)".repeat(MANY));
    let long = format!("({}1)", "1, ".repeat(MANY));
    let cases: [(&str, &str); 7] = [
        (&deep, &deep),
        (&long, &long),
        (&format!("0{}", " + 1".repeat(MANY)), "30000"),
        (&format!("let far = 7 in {} x", "let x = far in ".repeat(MANY)), "7"),
        (&format!("{} 7 {}", "let x = ".repeat(MANY), "in x ".repeat(MANY)), "7"),
        (&format!("{} 7", "if false then 0 else ".repeat(MANY)), "7"),
        (&format!("{} x", "λx. ".repeat(MANY)), "<function>"),
    ];
    check(&SEMANTICS, &cases);
}

#[test]
fn deep_recursion_and_what_it_leaves_behind() {
    let sum = "letrec sum = λn. if n = 0 then 0 else n + sum (n - 1) in sum 100000";
    let nest = "letrec nest = λn k. if n = 0 then k else nest (n - 1) (λx. k, 0) in nest 200000 0";
    check(&["operational"], &[(sum, "5000050000"), (nest, "(<function>, 0)")]);
}

#[test]
fn a_loop_runs_in_constant_space_and_the_step_limit_is_exact() {
    let program = "letrec down = λn. if n = 0 then () else down (n - 1) in down 1000";
    let output = run(program, "operational", &["--max-nodes", "20", "--max-steps", "5004"]);
    assert_eq!(output.stdout, "()\n");
    assert_eq!(run(program, "operational", &["--max-steps", "5003"]).code, 3);
}

#[test]
fn the_limits_apply_to_both_semantics() {
    let tree = format!("let t = 0 in {} t", "let t = (t, t) in ".repeat(80));
    let endless = "letrec f = λx. 1 + f (x + 1) in f 0";
    for (program, option, value) in [
        (endless, "--max-steps", "1000"),
        (endless, "--max-nodes", "1000"),
        (endless, "--timeout", "0.01"),
        (&tree, "--max-size", "100000000"),
    ] {
        for semantics in SEMANTICS {
            let output = run(program, semantics, &[option, value]);
            assert_eq!((output.code, &*output.stdout), (3, ""), "{semantics} {option}");
            assert!(output.stderr.contains(option), "{}", output.stderr);
        }
    }
}

#[test]
fn large_integers_count_towards_the_limits() {
    let big = "letrec big = λk. if k = 0 then 3 else let x = big (k - 1) in x * x in
               let b = big 14 in";
    let keep = "letrec keep = λn. if n = 0 then () else (ITEM, keep (n - 1)) in #2 (keep 100, 1)";
    for (rest, option, code) in [
        (&*keep.replace("ITEM", "b + n"), "--max-nodes", 3),
        (&keep.replace("ITEM", "b"), "--max-nodes", 0),
        ("b", "--max-size", 3),
        ("18446744073709551615", "--max-size", 0),
    ] {
        let output = run(&format!("{big} {rest}"), "operational", &[option, "5000"]);
        assert_eq!((output.code, output.stderr.contains(option)), (code, code == 3), "{rest}");
    }
}

#[test]
fn the_time_limit_covers_printing() {
    let tree = format!("let t = 0 in {} t", "let t = (t, t) in ".repeat(80));
    let output = run(&tree, "operational", &["--max-size", "0", "--timeout", "0.05"]);
    assert_eq!((output.code, &*output.stdout), (3, ""));
    assert!(output.stderr.contains("--timeout"), "{}", output.stderr);
}
