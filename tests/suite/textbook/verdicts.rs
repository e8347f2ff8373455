//! The verdict on each kind of step.

use crate::command::Folder;

const DEFINITIONS: &str = r"
let id = \x -> x
let k = \x y -> x
let omega = (\x -> x x) (\x -> x x)
let grow = (\x -> x x x) (\x -> x x x)
let Y = \f -> (\x -> f (x x)) (\x -> f (x x))
";

/// That of each block, with a space between each two.
fn verdict(text: &str, syntax: &str) -> String {
    let prelude = if text.contains("minus") { "church" } else { "none" };
    let args = ["check", "-", "--syntax", syntax, "--prelude", prelude, "--max-steps", "2e5"];
    let rows = Folder::new().pipe(&args, text).stdout;
    rows.lines().filter_map(|row| row.split('\t').nth(1)).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_all(expected: &str, blocks: &[&str]) {
    for block in blocks {
        let text = format!("{DEFINITIONS}conf it : {block}");
        assert_eq!(verdict(&text, "lambda"), expected, "{block}");
    }
}

#[test]
fn right_steps_hold() {
    assert_all(
        "ok",
        &[
            r"\x -> x y =a> λz.z y",
            r"id (id y) =d> (\x -> x) (id y) =b> id y =~> y",
            r"(\x -> x) ((\y -> y) a) =b> (\x -> x) a <b= (\x -> x) ((\z -> a) b)",
            r"(\x y -> a) y =b> \y -> a",
            r"(\id -> id a) k =b> k a",
            r"\id -> id =d> \id -> id",
            r"\x -> id x =e> id <e= \y -> id y",
            r"k a (id b) =p> (\y -> a) (id b) =p> (\y -> a) b <n= k a b",
            r"k a omega =n*> a <*= k a grow",
            r"k (id a) (id b) =p*> (\y -> a) (id b)",
            r"k (id a) =n*:w> \y -> id a =n:h> \z -> a",
            r"2 f =*> \x -> f (f x)",
            r"f \x -> x {- aside -} y =a> f (\z -> z y) -- done",
            r"x_1' x#2 =a>x_1' x#2",
        ],
    );
}

#[test]
fn wrong_steps_do_not() {
    assert_all(
        "invalid",
        &[
            r"\x -> x y =a> \y -> y y",
            r"id =a> \x -> x",
            r"id y =b> y",
            r"id =d> \z -> z",
            r"\id -> id =d> \id x -> x",
            r"(\x y -> x) y =b> \y -> y",
            r"(\x y -> x) y =n> \z -> y",
            r"(\x id -> x) id =b> \id -> id",
            r"\x -> x x =e> x",
            r"(\y -> a) (id b) =p> a",
            r"k a omega =p*> a",
            r"k (id a) b =~> id a",
            r"\x y -> x =~> \x x -> x",
            r"omega =~> a",
            r"(\x -> x) (id a) =b:s> id a",
            r"f (id a) =a:w> f (id a)",
            r"\y -> id a =a:h> \y -> id a",
        ],
    );
}

#[test]
fn a_search_finds_what_no_strategy_comes_to() {
    assert_all(
        "ok",
        &[
            r"f grow (k a b) omega =*> f grow a omega",
            r"(\x -> x x) (id k) grow =*> id k k grow",
            r"Y f =*> f (f (f ((\x -> f (x x)) (\x -> f (x x)))))",
            r"(\x y -> x (id y)) y =*> \z -> y (id z)",
        ],
    );
    assert_all(
        "invalid",
        &[r"Y f =*> f (Y f)", r"omega =*> id omega", r"(\x y -> id x) y =*> \y -> id y"],
    );
    assert_all("undecided", &["grow =*> omega", "grow =p*> id a"]);
}

#[test]
fn an_eval_block_ends_in_a_normal_form() {
    for (last, expected) in
        [(r"(\x y -> x) y", "unfinished"), ("id a", "unfinished"), (r"\x -> f x id", "ok")]
    {
        assert_eq!(verdict(&format!("eval it : {last}{DEFINITIONS}"), "lambda"), expected);
    }
}

#[test]
fn the_axioms_are_steps_in_srl() {
    for (block, holds) in [
        ("(λx.(y)x)z =β4> ((λx.y)z)(λx.x)z =beta2> (y)(λx.x)z =β1> (y)z <β2= (λa.(y)z)b", true),
        ("(λx.(a)b)c =β4> ((λx.a)c)(λx.b)c", true),
        ("(λx.λy.(x)y)y =β3> λz.(λx.(x)z)y", true),
        ("(λx.λy.(x)y)y =β3> λy.(λx.(x)y)y", false),
        ("(λx.λx.x)a =β3> λz.(λx.z)a", true),
        ("(λx.y)z =β1> y", false),
        ("(λx.x)z =β2> x", false),
        ("(λx.[x, b])a =γ2> ([λx.x, λx.b])a =γ1> [(λx.x)a, (λx.b)a]", true),
        ("(λx.[x, b])a =*> [(λx.x)a, b]", true),
        ("(^)[((+)1)2] =arith> (^)[3] =head> 3", true),
        ("(^)[a] =b> a", false),
        ("(^)((&)a)b =cons> (^)((&)a)b =head> a", true),
        ("((&)a)(λx.x)[] =b> [a]", true),
        ("λx.((&)a)((&)x)c =γ2> ((&)λx.a)λx.((&)x)c", true),
        ("(λx.((&)a)x)c =β4> ((λx.(&)a)c)(λx.x)c", true),
        ("(^)((&)a)b =head> b", false),
        ("((&)a)[b] =a> [a, b]", false),
        ("(nil)y =d> (λx.x)y", true),
    ] {
        let expected = if holds { "ok" } else { "invalid" };
        let text = format!("let nil = λx.x conf it : {block}");
        assert_eq!(verdict(&text, "srl"), expected, "{block}");
    }
}

#[test]
fn vast_and_deep_terms_are_no_danger() {
    let doubling = (1..80).map(|n| format!("let d{n} = d{0} d{0}\n", n - 1));
    let doubling = format!("let d0 = \\x -> x\n{}", doubling.collect::<String>());
    assert_eq!(verdict(&format!("{doubling} eval it : d79 =~> d0"), "lambda"), "undecided");
    assert_eq!(verdict(&format!("{doubling} eval it : d79"), "lambda"), "unfinished");
    assert_eq!(verdict(&format!("{doubling} eval it : d79 =b> d0"), "lambda"), "invalid");
    let deep = |inner| format!("{}{inner}{}", "f (".repeat(5000), ")".repeat(5000));
    let text = format!("eval it : {} =b> {}", deep(r"(\x -> x) a"), deep("a"));
    assert_eq!(verdict(&text, "lambda"), "ok");
}

#[cfg(unix)]
#[test]
fn an_endless_search_can_be_interrupted() {
    use std::io::Read;
    let folder = Folder::new()
        .with("a.lc", "eval a : x")
        .with("b.lc", format!("{DEFINITIONS} conf it : grow =*> omega"));
    let mut child =
        folder.spawn(&["check", "a.lc", "b.lc", "--max-steps", "0", "--max-nodes", "0"]);
    child.stdout.as_mut().unwrap().read_exact(&mut [0; "a.lc:a\tok\n".len()]).unwrap();
    crate::command::interrupt(&child);
    let output = crate::command::Output::of(child);
    assert_eq!((output.code, &*output.stdout), (130, ""));
}

#[test]
fn a_cell_whose_tail_is_no_list_is_a_normal_form() {
    assert_eq!(verdict("eval it : ((&)a)((&)b)c", "srl"), "ok");
    assert_eq!(verdict("eval it : ((&)a)((&)b)[]", "srl"), "unfinished");
    assert_eq!(verdict("eval it : λx.((&)a)x", "srl"), "unfinished");
}

#[test]
fn a_fault_loses_only_the_blocks_that_need_it() {
    let text = r"stray let id = \x -> x
        let bad = (id let worse = bad let twice = id let twice = id
        eval a : id (x =~> x
        eval b : id x =~> x
        eval c : worse
        eval d x
        eval e : x =q> x
        eval f : twice
        eval g : 2000000
        eval h : 2 =a> 2 {- eval i : x";
    let stderr = Folder::new().pipe(&["check", "-", "--message-format", "short"], text).stderr;
    let lines: Vec<_> = stderr.lines().filter_map(|line| line.split(':').nth(1)).collect();
    assert_eq!(lines.join(" "), "1 2 2 3 6 7 9 10");
    let folder =
        Folder::new().with("sheet.lc", "let id = λx.x eval b : id x eval c : id eval h : 2");
    let marks = folder.pipe(&["mark", "sheet.lc", "-", "--format", "csv"], text).stdout;
    assert_eq!(marks, "file,b,c,h,total\n<stdin>,1,0,1,2\n");
}

#[test]
fn line_ends_mean_nothing_in_any_notation() {
    for (syntax, block) in [
        ("lambda", "(\\in ->\nin)\nx# ## aside\n=b>\nx#"),
        ("compact", "(λxy.\nx)\nab\n=*> a"),
        ("srl", "(λx.x) #aside\ny#too\n=β1> y"),
        ("colon", "(λx.x)\ny =β1> y"),
    ] {
        assert_eq!(verdict(&format!("eval it : {block}"), syntax), "ok", "{block}");
    }
}

#[test]
fn a_given_definition_keeps_its_meaning_among_the_files_own() {
    let text = r"let pred = \n -> n
        eval a : minus 3 1 =~> 2
        eval b : pred 3 =~> 3
        conf c : (\x pair -> x) cons =n> \pair -> cons";
    assert_eq!(verdict(text, "lambda"), "ok ok ok");
}
