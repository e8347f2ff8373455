//! Where the encodings depart from Scheme, the result stays and a warning says so.

use super::srl;

/// The first line of each warning, after `p.scm:`.
fn warnings(stderr: &str) -> Vec<&str> {
    stderr.lines().filter_map(|line| line.strip_prefix("warning: p.scm:")).collect()
}

/// Each program prints its value, and has one warning that starts with these words.
#[track_caller]
fn check(cases: &[(&str, &str, &str)]) {
    for (program, value, warning) in cases {
        let output = srl("run", program, &[]);
        assert_eq!((output.code, output.stdout.trim_end()), (0, *value), "{program}");
        let found = warnings(&output.stderr);
        assert!(found.len() == 1 && found[0].starts_with(warning), "{program}: {found:?}");
    }
}

const PROCEDURE: &str = "#<procedure>";

#[test]
fn values_of_the_wrong_kind() {
    check(&[
        ("(if 1 2 3)", "2", "1:5: the condition is the number 1, which Scheme counts as true"),
        ("(if '() 2 3)", "3", "1:5: the condition is '()"),
        ("(or #f 1 2)", "#t", "1:8: the condition is the number 1"),
        ("(and 0 2)", PROCEDURE, "1:6: the condition is the number 0"),
        ("(not 1)", "#f", "1:1: the condition is the number 1"),
        ("(null? #f)", "#t", "1:1: `null?` is given #f, for which Scheme gives #f"),
        ("(pair? 1)", PROCEDURE, "1:1: `pair?` is given the number 1"),
        ("(car 5)", PROCEDURE, "1:1: `car` is given the number 5, which is an error in Scheme"),
        ("(+ '(1))", "(1)", "1:1: `+` is given a pair"),
        ("(2 (λ (n) (* n n)) 3)", "81", "1:1: the number 2 is called"),
    ]);
}

#[test]
fn the_wrong_number_of_operands() {
    check(&[
        ("(define (f x) 5)\n(f)", "5", "2:1: `f` takes 1 operand but is given 0"),
        ("((λ (x y) x) 1)", PROCEDURE, "1:1: a procedure takes 2 operands but is given 1"),
        ("(let ([f +]) (f 1))", PROCEDURE, "1:14: `+` is given 1 operand, which Scheme allows"),
        ("(let ([f cons]) (f 1))", PROCEDURE, "1:17: `cons` takes 2 operands but is given 1"),
        ("(max 1)", PROCEDURE, "1:1: `max` is given 1 operand, which Scheme allows"),
    ]);
}

#[test]
fn definitions_that_scheme_sees_otherwise() {
    check(&[
        ("(define a (if #t b 0)) (define b 1) a", "1", "1:18: `b` is used before its definition"),
        ("(let () (define a (if #t b 0)) (define b 1) a)", "1", "1:26: `b` is used before"),
        (
            "(define x 1) (define l (list (λ () x))) (define x 2) ((car l))",
            "1",
            "1:36: here Scheme uses another definition of `x`",
        ),
    ]);
}

#[test]
fn a_warning_in_the_library_points_at_the_call() {
    check(&[
        ("(+ 1 (sub1 0))", "1", "1:6: inside `sub1`, subtraction gives 0, where Scheme gives -1"),
        ("(map sub1 '(1 0))", "(0 0)", "1:1: inside `map`, subtraction"),
        ("(map (λ (n) (- n 1)) '(0))", "(0)", "1:13: subtraction"),
        ("(filter (λ (n) n) '(1))", "(1)", "1:1: inside `filter`, the condition is the number 1"),
        ("(list (length #f))", "(0)", "1:7: inside `length`, a list is needed, but #f is found"),
    ]);
}

#[test]
fn the_check_goes_on_after_a_subtraction_and_names_each_place_once() {
    let output = srl("run", "(define (f n) (- n 5))\n(list (f 1) (f 2) (null? 0))", &[]);
    let expected = [
        "1:15: subtraction gives 0, where Scheme gives -4",
        "2:19: `null?` is given the number 0, for which Scheme gives #f",
    ];
    assert_eq!(warnings(&output.stderr), expected);
}

#[test]
fn a_run_without_a_result_is_told_what_led_it_astray() {
    for (program, code, count) in [
        ("(let down ([n 3]) (if (< n 0) 0 (down (- n 1))))", 3, 1),
        ("(let up ([n 0]) (up (+ n 1)))", 3, 0),
        ("(+ 1 #t)", 1, 1),
        ("(cond [#f 1])", 1, 1),
        ("(cadr '(1))", 1, 0),
    ] {
        let output = srl("run", program, &["--max-steps", "50000"]);
        assert_eq!((output.code, warnings(&output.stderr).len()), (code, count), "{program}");
    }
}

#[test]
fn a_check_that_cannot_finish_says_so() {
    let dropped = "((λ (x) 1) (let up ([n 0]) (up (+ n 1))))";
    let output = srl("run", dropped, &["--strategy", "normal", "--max-steps", "1000"]);
    assert_eq!(output.stdout, "1\n");
    assert!(warnings(&output.stderr)[0].contains("not checked"), "{}", output.stderr);
    check(&[(
        "(begin (* 1000 1000 1000 1000 1000 1000 1000) 1)",
        "1",
        "1:1: this was not checked",
    )]);
}

#[test]
fn a_long_check_frees_its_garbage() {
    let program = "(let ([l (iota 150)]) (foldl (λ (a n) (foldl (λ (b n) n) n l)) 0 l))";
    let output = srl("run", program, &["--max-nodes", "20000"]);
    assert_eq!((&*output.stdout, &*output.stderr), ("0\n", ""));
}

#[test]
fn a_trace_warns_too_and_both_can_be_silenced() {
    for command in ["run", "trace"] {
        assert_eq!(warnings(&srl(command, "(- 0 1)", &[]).stderr).len(), 1, "{command}");
        let silenced = srl(command, "(- 0 1)", &["--no-warnings"]);
        assert_eq!((silenced.code, warnings(&silenced.stderr).len()), (0, 0), "{command}");
    }
}
