//! Programs that are refused, and programs that fail.

use super::srl;
use crate::command::Folder;

/// Nothing runs, and the diagnostic has this place and message.
#[track_caller]
fn check(cases: &[(&str, &str, &str)]) {
    for (program, place, message) in cases {
        let output = srl("run", program, &[]);
        let expected = format!("error: p.scm:{place}: {message}");
        assert_eq!(output.stderr.lines().next(), Some(&*expected));
        assert_eq!((output.code, &*output.stdout), (2, ""), "{message}");
    }
}

#[test]
fn unreadable_text() {
    check(&[
        ("1\n(+ 1 (* 2 3) ; )", "2:1", "this `(` is never closed"),
        ("1 #| a #| b |#", "1:3", "this `#|` is never closed"),
        ("(let ([x 1)) x)", "1:11", "this `)` does not match the `[` on line 1"),
        ("#!/bin/sh \"\n(f #\\) \")\" #;", "2:1", "this `(` is never closed"),
        ("(+ 1 2))", "1:8", "this `)` closes nothing"),
        ("(list ')", "1:8", "expected an expression, found `)`"),
        ("(list #; #; 1)", "1:7", "`#;` has nothing after it"),
        ("'(1 . 2 3)", "1:5", "this dot is out of place"),
        ("{+ 1 2}", "1:1", "unexpected `{`"),
        (&"(".repeat(1_000_001), "1:1000001", "brackets nest more than 1,000,000 deep"),
    ]);
}

#[test]
fn outside_the_subset() {
    check(&[
        ("(let ([x 1]) (set! x 2))", "1:15", "`set!` is outside this subset of Scheme"),
        ("(list \")\")", "1:7", "strings are outside this subset of Scheme"),
        ("(+ 1 -2)", "1:6", "negative numbers are outside this subset of Scheme"),
        ("(- 2)", "1:1", "negative numbers are outside this subset of Scheme"),
        ("1.5", "1:1", "fractions and decimals are outside this subset of Scheme"),
        ("#\\(", "1:1", "characters are outside this subset of Scheme"),
        ("'(1 a)", "1:5", "symbols are outside this subset of Scheme"),
        ("`(1 ,2)", "1:1", "quasiquotations are outside this subset of Scheme"),
        ("(define (f . all) 1)", "1:9", "rest parameters are outside this subset of Scheme"),
        ("1000001", "1:1", "this number is too large to encode: the limit is 1000000"),
        (&"9".repeat(99), "1:1", "this number is too large to encode: the limit is 1000000"),
        (
            &(999_970..1_000_000).map(|n| n.to_string()).collect::<Vec<_>>().join("\n"),
            "21:1",
            "the numbers of this program are too large to encode: the limit on their sum is 20000000",
        ),
    ]);
}

#[test]
fn malformed_forms() {
    check(&[
        ("(if #t 1)", "1:1", "malformed `if`"),
        ("(let (x 1) x)", "1:7", "malformed `let`"),
        ("(λ (x))", "1:1", "malformed `λ`"),
        ("(define x)", "1:1", "malformed `define`"),
        ("(cond [else 1] [#t 2])", "1:7", "malformed `cond`"),
        ("(λ (x 1) x)", "1:7", "expected a name, found `1`"),
        ("(λ (x x) x)", "1:7", "`x` is bound twice"),
        ("(λ () (define x 1))", "1:7", "expected an expression, found a `define`"),
        ("(+ 1 (begin (define x 1) x))", "1:13", "expected an expression, found a `define`"),
        ("(list if)", "1:7", "`if` is syntax, not a value"),
        ("()", "1:1", "`()` is not an expression"),
        ("(1 . 2)", "1:1", "a dotted list is not an expression"),
        ("(car '(1) 2)", "1:1", "`car` takes 1 operand, not 2"),
    ]);
}

#[test]
fn names_without_a_value() {
    check(&[
        ("1 (define (unused) pear)", "1:20", "`pear` is unbound"),
        ("(define a b) (define b 1) a", "1:11", "`b` is used before its definition"),
        ("(letrec ([a (+ a 1)]) a)", "1:16", "`a` is used before its definition"),
        (
            "(define (f) (g)) (define (g) b) (f) (define b 1)",
            "1:34",
            "this call of `f` uses `b` before its definition",
        ),
    ]);
}

#[test]
fn an_error_ends_the_run_even_if_its_value_is_dropped() {
    for (program, message) in [
        ("((λ (x) 1) (car '()))", "`car` was given something that is not a pair"),
        ("(define unused (cdr '())) 1", "`cdr` was given something that is not a pair"),
        ("(begin (car '()) 1)", "`car` was given something that is not a pair"),
        ("(< 2 1 (car '()))", "`car` was given something that is not a pair"),
        ("(list (car 0))", "`car` was given something that is not a pair"),
        ("(cond [#f 1])", "no clause of a `cond` applies, and it has no `else`"),
        ("(define (f) (if #t b 0)) (f) (define b 1)", "`b` is used before its definition"),
        ("(quotient 1 0)", "a number was divided by zero"),
        ("(+ 1 #t)", "arithmetic was done on something that is not a number"),
    ] {
        let output = srl("run", program, &[]);
        assert_eq!((output.code, &*output.stdout), (1, ""), "{program}");
        assert!(output.stderr.contains(message), "{program}: {}", output.stderr);
    }
}

#[test]
fn a_file_does_not_see_the_definitions_of_later_files() {
    let folder = Folder::new().with("a.scm", "(define (f) g)").with("b.scm", "(define g 1) (f)");
    assert_eq!(folder.srl(&["run", "a.scm", "b.scm"]).code, 2);
}
