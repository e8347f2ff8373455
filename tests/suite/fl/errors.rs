//! Programs that are refused, and programs that get stuck.

use super::run;

/// Nothing is printed, and the diagnostic has this place and message.
#[track_caller]
fn check(semantics: &str, code: i32, cases: &[(&str, &str, &str)]) {
    for (program, place, message) in cases {
        let output = run(program, semantics, &[]);
        let expected = format!("error: p.fl:{place}: {message}");
        assert_eq!(output.stderr.lines().next(), Some(&*expected));
        assert_eq!((output.code, &*output.stdout), (code, ""), "{message}");
    }
}

#[test]
fn bad_programs() {
    let cases = [
        ("let x = x in 1", "1:9", "`x` is unbound"),
        ("(letrec f = λx. x in 1, f)", "1:25", "`f` is unbound"),
        ("letrec f = λx. x and f = λx. x in 1", "1:22", "`f` is bound twice"),
        ("letrec f = 1 + 2 in f", "1:12", "expected a λ"),
        ("#0 (1,)", "1:1", "items are counted from `#1`"),
        ("#x", "1:2", "expected the number of an item, found `x`"),
        ("1 < 2 = 3", "1:7", "comparisons do not chain"),
        ("if true then 1", "1:1", "this `if` has no `else`"),
        ("let x = (1,\n2 in x", "2:3", "expected `)`, found `in`"),
        ("let x = 1", "1:1", "this `let` has no `in`"),
        ("let in = 1 in 2", "1:5", "expected a name, found `in`"),
        ("let f x = x in f", "1:7", "expected `=`, found `x`"),
        ("λx x + 1", "1:6", "expected `.`, found `+`"),
        ("λ. 1", "1:2", "expected a name, found `.`"),
        ("1 +\n", "1:4", "expected an expression, found the end of the text"),
        ("-1", "1:1", "expected an expression, found `-`"),
        ("2 > 1", "1:3", "expected an operator or an operand, found `>`"),
        (&"if (".repeat(500_001), "1:2000001", "brackets nest more than 1,000,000 deep"),
    ];
    check("operational", 2, &cases);
}

#[test]
fn numbers_too_large_to_encode() {
    let message = "this number is too large to encode: the limit is 1000000";
    check("translation", 2, &[("1 + 1000001", "1:5", message), ("#1000001 ()", "1:1", message)]);
}

#[test]
fn a_stuck_program_shows_the_subexpression_at_fault() {
    let cases = [
        (
            "let n = 3 in\n1 + (if n then n else 0)",
            "2:6",
            "stuck at `if 3 then 3 else 0`: `if` needs a boolean, not a number",
        ),
        ("(λx. 1) (#3 (1, 1 + 1))", "1:10", "stuck at `#3 (1, 2)`: the tuple has no item 3"),
        ("#1 true", "1:1", "stuck at `#1 true`: `#1` needs a tuple, not a boolean"),
        ("() 1", "1:1", "stuck at `() 1`: only a function can be applied, not a tuple"),
        ("1 < λx. x", "1:1", "stuck at `1 < (λx. x)`: `<` needs numbers, not a function"),
    ];
    check("operational", 1, &cases);
}

#[test]
fn letters_run_together_get_a_hint() {
    for (program, hint) in [
        ("(λxy. x) 1 2", Some("write `λx y`")),
        ("λfx1x'. λz. x'", Some("write `λf x1 x'`")),
        ("λf x. fx", Some("write `f x`")),
        ("let xy = 1 in x", None),
        ("λnumber. n", None),
    ] {
        let stderr = run(program, "operational", &[]).stderr;
        assert!(stderr.contains("is unbound"), "{stderr}");
        assert!(hint.map_or(!stderr.contains("one name"), |it| stderr.contains(it)), "{stderr}");
    }
}
