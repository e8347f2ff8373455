//! What programs print.

use srl::Source;
use srl::session::{Dialect, Session, Settings};

use super::check;
use crate::command::Folder;

#[test]
fn the_examples() {
    check(&[
        (include_str!("../../../examples/fact.scm"), "120"),
        (
            include_str!("../../../examples/queens.scm"),
            "((2 4 6 1 3 5) (3 6 2 5 1 4) (4 1 5 2 6 3) (5 3 1 6 4 2))",
        ),
    ]);
}

#[test]
fn values_with_the_same_term_are_told_apart() {
    check(&[
        ("(list #f '() 0 #t 1)", "(#f () 0 #t 1)"),
        ("(list (λ (f z) z) (λ (t f) (f (λ (v) v))))", "(#<procedure> #<procedure>)"),
        ("(list (+ 0 0) (* 0 9) (- 1 1) (- 4 1))", "(0 0 0 3)"),
        ("(list + cons length)", "(#<procedure> #<procedure> #<procedure>)"),
        ("(define (self) self) (self)", "#<procedure>"),
        ("(λ (x) ((λ (y) (y y)) (λ (y) (y y y))))", "#<procedure>"),
        ("'((1 . 2) (3 4 . 5) () . #t)", "((1 . 2) (3 4 . 5) () . #t)"),
        ("(quote (1 . (2 . ())))", "(1 2)"),
    ]);
}

#[test]
fn primitives_take_any_number_of_operands() {
    check(&[
        ("(list (+) (*) (+ 4) (+ 1 2 3) (* 2 3 4) (- 9 2 3) (list))", "(0 1 4 6 24 4 ())"),
        ("(list (and) (or) (and 7) (and #t #t 7) (or #f #f 7) (and #t #f 7))", "(#t #f 7 7 7 #f)"),
        ("(list (< 1 2 3 4) (< 1 3 2 4) (<= 2 2 3) (> 3 2 2) (>= 3 2 2))", "(#t #f #t #f #t)"),
        ("(list (= 2 2 (+ 1 1)) (= 2 2 3) (= (+ 1 2) 3) (= 3 (* 2 2)) (= 5))", "(#t #f #t #f #t)"),
        ("(< 0 (if (< 1 2 3) 1 0) 2)", "#t"),
        ("(list (not #f) (pair? '(1)) (pair? '()) (null? '(1)) (zero? 2))", "(#t #t #f #f #f)"),
    ]);
}

#[test]
fn forms() {
    check(&[
        ("(cond [(> 1 2) 1] [(> 2 1) 2] [else 3]) (cond [#f 1] [#t]) (cond [else 3])", "2\n#t\n3"),
        ("(let* ([a 1] [a (+ a 1)] [b (* a a)]) (list a b))", "(2 4)"),
        ("(let () 1) (let* () 2) (letrec () 3) (begin 1 4) ((lambda () 1 5))", "1\n2\n3\n4\n5"),
        ("(let ([go 3]) (let go ([n go]) (if (zero? n) 9 (go (- n 1)))))", "9"),
        ("(or #t (car '())) (if #f (car '()) 1)", "#t\n1"),
        ("#lang racket\n#| a #| ) |# b |# (+ 1 #;(2 \"x\") #; #; 3 4 5) ; (", "6"),
    ]);
}

#[test]
fn any_name_can_be_bound() {
    check(&[
        ("(let ([_ 1] [f 2] [z 3] [void 4]) (if #t ((λ () (list _ f z void))) 0))", "(1 2 3 4)"),
        ("(let ([n 1] [m 2] [x 3]) (< n m x))", "#t"),
        ("(let ([if (λ (a b c) c)]) (list (if #t 1 2) (and #t 5) (cond [#t 6])))", "(2 5 6)"),
        ("(let ([zero? 1] [- 2] [and 3]) (= zero? 1))", "#t"),
        ("(let ([cons 1] [cond 2]) (list cons cond))", "(1 2)"),
        ("(let ([else #f]) (cond [else 1] [#t 2]))", "2"),
        ("(let ([define +]) (define 1 2) (define 3 4))", "7"),
        ("(+ 1 2 3) (define (f) (+ 3 4)) (define + *) (f)", "6\n12"),
    ]);
}

#[test]
fn definitions_come_in_any_order_that_scheme_accepts() {
    check(&[
        ("(define (area) (* side side)) (define side 3) (define a (area)) a", "9"),
        ("(define (f) (define a 2) (define (g) (+ a b)) (define b (+ a 1)) (g)) (f)", "5"),
        ("(define (f now) (if now later 0)) (f #f) (define later 1) (f #t)", "0\n1"),
        ("(define s (cons 1 (λ () s))) ((cdr ((cdr s))))", "(1 . #<procedure>)"),
        (
            "(define (f n) (if (zero? n) table ((car table) (- n 1))))
             (define table (list f 7))
             (f 3)",
            "(#<procedure> 7)",
        ),
        (
            "(letrec ([a (λ (n) (if (zero? n) 0 (b (- n 1))))]
                      [b (λ (n) (if (zero? n) 1 (c (- n 1))))]
                      [c (λ (n) (if (zero? n) 2 (a (- n 1))))])
               (list (a 6) (a 7) (a 8) (c 1)))",
            "(0 1 2 0)",
        ),
    ]);
}

#[test]
fn a_name_defined_again_changes_functions_but_not_values() {
    check(&[
        ("(define x 1) (define x (+ x 1)) x", "2"),
        ("(define (f) 1) (define (g) (f)) (g) (define (f) 2) (g)", "1\n2"),
        ("(define x 1) (define (f) x) (define y (f)) (define x 2) (list y (f))", "(1 2)"),
        ("(define old car) (define (car l) (+ 1 (old l))) (car '(1))", "2"),
    ]);
}

#[test]
fn later_files_see_earlier_definitions() {
    let folder =
        Folder::new().with("a.scm", "(define (twice n) (* 2 n))").with("b.ss", "(twice 4)");
    assert_eq!(folder.srl(&["run", "a.scm", "b.ss"]).stdout, "8\n");
}

#[test]
fn a_begin_may_hold_definitions() {
    check(&[
        ("(begin (define x 1) x) (+ x 1)", "1\n2"),
        ("(define (f) (g)) (begin (begin (define (g) 3)) 4 (f))", "3"),
        ("(define (f) (begin (define a 1) (define (g) b)) (define b 2) (+ a (g))) (f)", "3"),
        ("(let () (begin (define a 1) a))", "1"),
        ("(let ([define +]) (begin (define 1 2)))", "3"),
    ]);
}

#[test]
fn a_form_that_is_only_its_variable_keeps_the_name() {
    check(&[("(define x 1) (list (and x) (let* () x) (cond [else x]) (begin x))", "(1 1 1 1)")]);
}

#[test]
fn a_source_with_an_error_defines_nothing() {
    let mut session = Session::new(&Settings::default());
    let mut read = |text| session.read(&Source::new("p", text), Dialect::Scheme);
    read("(define x 1)").unwrap();
    read("(define x 2) (define y 3) z").unwrap_err();
    read("y").unwrap_err();
    assert_eq!(
        read("x").unwrap().expressions[0].evaluate(&Settings::default()).result(),
        Some("1")
    );
}
