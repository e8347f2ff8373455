//! The functions that a program need not define.

use super::{check, srl};
use crate::command::Folder;

#[test]
fn numbers() {
    check(&[
        (
            "(list (add1 1) (sub1 1) (1+ 0) (1- 3) (abs 4) (square 3) (expt 2 5))",
            "(2 0 1 2 4 9 32)",
        ),
        ("(map even? '(0 1 2)) (map odd? '(0 1 1001))", "(#t #f #t)\n(#f #t #t)"),
        ("(list (positive? 0) (positive? 2) (negative? 0))", "(#f #t #f)"),
        (
            "(map (λ (n) (cons (quotient n 3) (remainder n 3))) '(0 2 3 7))",
            "((0 . 0) (0 . 2) (1 . 0) (2 . 1))",
        ),
        (
            "(list (quotient 5 1) (modulo 1000 7) (gcd 12 18) (gcd 0 0) (lcm 4 6) (lcm 0 3))",
            "(5 6 6 0 12 0)",
        ),
        ("(list (min 3 2) (max 3 2) (min 4 2 3) (max 1 5 2 3) (gcd 8 12 6))", "(2 3 2 5 2)"),
    ]);
}

#[test]
fn lists() {
    check(&[
        (
            "(map (λ (f) (f '(1 2 3 4))) (list first second third cadddr last length))",
            "(1 2 3 4 4 4)",
        ),
        (
            "(define t '(((1 . 2) 3 . 4) (5 . 6) 7 . 8))
             (map (λ (f) (f t)) (list caaar cdaar cadar cddar caadr cdadr caddr cdddr))",
            "(1 2 3 4 5 6 7 8)",
        ),
        (
            "(list (rest '(1 2)) (list-tail '(1 2) 2) (list-ref '(4 5) 1) (empty? '()))",
            "((2) () 5 #t)",
        ),
        ("(append (iota 3) (iota 0) (reverse '(3 4))) (append '(1) 2)", "(0 1 2 4 3)\n(1 . 2)"),
        ("(filter odd? (iota 6))", "(1 3 5)"),
        (
            "(map (λ (fold) (fold cons 0 '(1 2))) (list foldl foldr fold-left fold-right))",
            "((2 1 . 0) (1 2 . 0) ((0 . 1) . 2) (1 2 . 0))",
        ),
    ]);
}

#[test]
fn a_programs_own_definition_comes_first_and_leaves_the_library_alone() {
    check(&[
        ("(define (f l) (length l)) (define (length l) 9) (f '())", "9"),
        ("(let ([append (λ (a b c) c)]) (append 1 2 3))", "3"),
        ("(define (car l) 9) (define (fold-left a) a) (list (cadr '(1 2)) (length '(1)))", "(2 1)"),
    ]);
    let folder = Folder::new()
        .with("a.scm", "(define (f) (max 1 2 3)) (define n (max 1 2)) (f)")
        .with("b.scm", "(define (max a b c) 0) (list (f) n)");
    folder.check(&["run", "a.scm", "b.scm"], 0, "3\n(0 2)\n", "");
}

#[test]
fn its_private_forms_are_not_the_programs() {
    assert!(srl("run", "(repeat 1 car '(1))", &[]).stderr.contains("`repeat` is unbound"));
}

#[test]
fn every_function_is_well_formed_and_documented() {
    let texts = include_str!("../../../src/read/scheme/library.scm").split("\n(define (").skip(1);
    let names: Vec<_> = texts.map(|text| text.split_once(' ').unwrap().0).collect();
    assert!(names.len() > 40);
    for name in &names {
        assert!(include_str!("../../../docs/scheme.md").contains(&format!("`{name}`")), "{name}");
    }
    check(&[(&names.join(" "), &vec!["#<procedure>"; names.len()].join("\n"))]);
}
