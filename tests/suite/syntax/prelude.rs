//! Every definition of the prelude.

use srl::Source;
use srl::session::{Dialect, Prelude, Session, Settings};

use super::check_results;

#[test]
fn the_papers_functions() {
    check_results(&[(
        "[(list)a, (plus)[1, 2], ((pair)a)b, (((cond)true)a)b, ((append)[a])[b], (((comp)f)g)x]",
        "[[a], 3, [a, b], a, [a, b], (f)(g)x]",
    )]);
}

#[test]
fn truth_values_and_comparisons() {
    let bits = |list| format!("((map)λp.((p)1)0){list}");
    let against_two = |name| bits(format!("((map)λn.(({name})n)2)[1, 2, 3]"));
    check_results(&[
        (&bits("((map)not)[true, false]".into()), "[0, 1]"),
        (&bits("[((and)true)true, ((and)true)false, ((and)false)(^)[]]".into()), "[1, 0, 0]"),
        (&bits("[((or)false)false, ((or)false)true, ((or)true)(^)[]]".into()), "[0, 1, 1]"),
        (
            &bits("[((any)zero)(from)-3, ((any)zero)[], ((all)zero)(from)0, ((all)zero)[]]".into()),
            "[1, 0, 0, 1]",
        ),
        (&against_two("le"), "[1, 1, 0]"),
        (&against_two("gt"), "[0, 0, 1]"),
        (&against_two("ge"), "[0, 1, 1]"),
        (&against_two("ne"), "[1, 0, 1]"),
    ]);
}

#[test]
fn integers() {
    check_results(&[("[(succ)1, (pred)0, ((mod)7)3, ((mod)-7)3]", "[2, -1, 1, -1]")]);
}

#[test]
fn lists() {
    check_results(&[
        ("[(iota)3, (iota)0, ((range)2)4]", "[[1, 2, 3], [], [2, 3, 4]]"),
        ("[((take)5)[a], ((take)-1)[a], ((drop)5)[a], ((drop)-1)[a]]", "[[a], [], [], [a]]"),
        ("(((foldr)f)z)[a, b]; (((foldl)f)z)[a, b]", "((f)a)((f)b)z\n((f)((f)z)a)b"),
        ("(reverse)[a, [b, c]]; (concat)[[a], [], [b]]", "[[b, c], a]\n[a, b]"),
        ("[(length)[], (sum)[], (product)[], (product)(iota)4]", "[0, 0, 1, 24]"),
    ]);
}

#[test]
fn lists_are_read_only_as_far_as_needed() {
    check_results(&[
        ("((take)2)((filter)(lt)4)((map)(*)2)((drop)1)(from)0", "[6, 8]"),
        ("((zip)[a, b])(from)0", "[[a, 0], [b, 1]]"),
        ("((nth)2)((append)(from)5)(^)[]", "7"),
        ("(length)[(^)[], (^)[]]", "2"),
    ]);
}

#[test]
fn long_lists() {
    check_results(&[("(sum)(iota)100000; (^)(reverse)(iota)100000", "5000050000\n100000")]);
    let output = crate::command::srl(&["run", "--max-nodes", "2000", "-e", "(length)(iota)100000"]);
    assert_eq!(output.stdout, "100000\n");
}

#[test]
fn no_name_has_only_one_letter() {
    let lines = include_str!("../../../src/read/prelude.srl").lines();
    let names: Vec<_> =
        lines.filter_map(|line| line.strip_prefix("let ")?.split(' ').next()).collect();
    assert!(names.contains(&"append") && names.iter().all(|name| name.chars().count() > 1));
}

#[test]
fn churchs_encodings_compute() {
    let mut settings = Settings::default();
    settings.prelude = Prelude::Church;
    let result = |text: &str| {
        let reading = Session::new(&settings).read(&Source::new("p", text.trim()), Dialect::Lambda);
        reading.unwrap().expressions[0].evaluate(&settings).term().unwrap().clone()
    };
    let cases = [
        ("S K K a; I a; if true a b; fst (pair a b); snd (pair b a); Y (K a)", "a"),
        ("not false; and true true; or false true; xor true false; isnil nil", "true"),
        ("and true false; or false false; xor true true; isnil (cons a nil)", "false"),
        ("iszero 0; leq 2 2; lt 1 2; eq 2 2", "true"),
        ("iszero 1; leq 3 2; lt 2 2; eq 1 2; eq 2 1", "false"),
        ("succ 5; pred 7; plus 2 4; add 6 0; minus 8 2; sub 6 0; mult 2 3; mul 3 2", "6"),
        ("pow 2 3; exp 8 1", "8"),
        ("pow 3 0; length (cons a nil); head (tail (cons 0 (cons 1 nil)))", "1"),
        ("map f (append (cons a nil) (cons b nil))", "pair (f a) (pair (f b) nil)"),
        ("foldr f z (cons a (cons b nil))", "f a (f b z)"),
    ];
    for (terms, expected) in cases {
        for term in terms.split(';') {
            assert_eq!(result(term), result(expected), "{term}");
        }
    }
}
