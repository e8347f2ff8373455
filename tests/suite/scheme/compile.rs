//! The λ-terms that programs become.

use super::srl;
use crate::command::Folder;

const AS_INDICES: [&str; 2] = ["--print", "debruijn"];

/// The article's encodings, for an expectation to be written with.
const ENCODINGS: &str = r"
void = \v. v
yes = \t f. t void
no = \t f. f void
iszero = \n. n (\_. no) yes
add = \n m f z. m f (n f z)
mul = \n m f z. m (n f) z
sub = \n m. m (\n f z. n (\g h. h (g f)) (\u. z) (\u. u)) n
cons = \a d c n. c a d
empty = \c n. n void
half = \y F. F (\x. y y F x)
fix = half half
";

#[track_caller]
fn check(program: &str, expected: &str) {
    let folder = Folder::new().with("p.lam", format!("{ENCODINGS}{expected}"));
    let expected = folder.srl(&[&["compile", "p.lam"], &AS_INDICES[..]].concat());
    assert_eq!(expected.code, 0);
    assert_eq!(srl("compile", program, &AS_INDICES), expected, "{program}");
}

#[test]
fn the_articles_listing() {
    check(
        include_str!("../../../examples/fact.scm"),
        r"(\f. f 5) (fix (\f n.
            iszero (sub n 0) (\_. iszero (sub 0 n)) (\_. no) (\_. 1) (\_. mul n (f (sub n 1)))))",
    );
}

#[test]
fn the_articles_other_forms() {
    check("((λ () #t))", r"(\_. yes) void");
    check("(let ([a 1] [b 2]) (+ a b))", r"(\a b. add a b) 1 2");
    check("(λ (a b) (or a (and b a)))", r"\a b. a (\_. yes) (\_. b (\_. a) (\_. no))");
    check("(cons 0 '())", "cons 0 empty");
    check("pair?", r"\l. l (\_ _. yes) (\_. no)");
    check("null?", r"\l. l (\_ _. no) (\_. yes)");
}

#[test]
fn error_is_a_free_variable_or_where_there_are_none_a_loop() {
    assert_eq!(srl("compile", "car", &AS_INDICES).stdout, "λ1 (λλ2) carError\n");
    let closed = Folder::new().with("p.lam", r"\l. l (\a d. a) (\_. (\x. x x) (\x. x x))");
    let expected = closed.srl(&["compile", "p.lam", "--print", "blc"]);
    assert_eq!(srl("compile", "car", &["--print", "blc"]), expected);
}

#[test]
fn terms_grow_with_their_programs() {
    let ring = |n: usize| {
        let define = |i| format!("(define (f{i} x) (f{} x))\n", (i + 1) % n);
        (0..n).map(define).collect::<String>() + "f0"
    };
    let nested = |n: usize| format!("{}1{}", "(= 1 ".repeat(n), ")".repeat(n));
    let chain = |n: usize| format!("(< {})", "(+ 1 1) ".repeat(n));
    let clauses = |n: usize| format!("(cond {})", "[(zero? 1) 1] ".repeat(n));
    let lines =
        |n: usize| (0..n).map(|i| format!("(define v{i} 1) v{i}\n")).collect::<Vec<_>>().concat();
    for program in [&ring as &dyn Fn(usize) -> String, &nested, &chain, &clauses, &lines] {
        let [small, large] =
            [200, 800].map(|n| srl("compile", &program(n), &AS_INDICES).stdout.len());
        assert!(small > 200 && large < 5 * small, "{small}, {large}: {}", program(2));
    }
}
