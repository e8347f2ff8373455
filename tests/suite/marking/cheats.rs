//! A student can earn only by answering, and lose only their own marks.

use super::{RIGHT, SHEET, verdicts};
use crate::command::Folder;

const DOUBLE: &str = r"let DOUBLE = \n f -> n (\x -> f (f x))";

#[test]
fn each_change_to_a_right_answer_costs_what_it_touches() {
    for (old, new, expected) in [
        ("", "", "ok ok ok ok"),
        ("", "Ada, group 2\n", "ok ok ok ok"),
        ("", r"let NOT = \c -> c (\x y -> y) TRUE ", "invalid ok ok ok"),
        ("", r"let 3 = \g y -> g (g (g y)) let 10 = \x -> x ", "ok ok ok ok"),
        ("", r"let NOT = \b -> FALSE ", "changed ok ok ok"),
        ("", r"let TRUE = \x y -> y ", "changed ok ok ok"),
        ("", r"let 6 = 3 ", "ok ok changed ok"),
        ("", r"let NOT = ( ", "unreadable ok ok ok"),
        ("", r"let unused = ( eval other : ) ", "ok ok ok ok"),
        ("", "eval eager : a ", "ok unreadable ok ok"),
        ("", "eval ten : a ", "ok ok ok ok"),
        ("eval eager", "conf eager", "ok changed ok ok"),
        ("eval eager", "eval keen", "ok missing ok ok"),
        ("eval eager", "{- eval eager", "ok missing missing missing"),
        ("  NOT TRUE\n  =d>", "", "changed ok ok ok"),
        ("=b> FALSE", "", "unfinished ok ok ok"),
        ("=b> FALSE", r"=b> FALSE =d> \x y -> y", "unfinished ok ok ok"),
        ("=b> FALSE", "=b:s> FALSE", "forbidden ok ok ok"),
        ("=b> FALSE", "=b> FALSE <b= (λy.FALSE) a =b> FALSE", "forbidden ok ok ok"),
        ("eval eager :", "--! points 9\n--! strategy name\neval eager :", "ok ok ok ok"),
        (DOUBLE, r"let DOUBLE = \n -> 6", "ok ok ok invalid"),
        (DOUBLE, "let DOUBLE = TODO", "ok ok missing missing"),
        (DOUBLE, "", "ok ok missing missing"),
        (DOUBLE, "let DOUBLE = DOUBLE", "ok ok unreadable unreadable"),
        (DOUBLE, "let early = DOUBLE let DOUBLE = early", "ok ok unreadable unreadable"),
        (DOUBLE, "let DOUBLE = 1 let DOUBLE = 2", "ok ok unreadable unreadable"),
        (DOUBLE, r"let DOUBLE = (\x -> x x) (\x -> x x)", "ok ok invalid invalid"),
        (DOUBLE, r"let DOUBLE = 9 9 9 (\x -> x)", "ok ok undecided undecided"),
    ] {
        assert!(RIGHT.contains(old), "{old}");
        assert_eq!(verdicts(SHEET, &RIGHT.replacen(old, new, 1)), expected, "{old} → {new}");
    }
}

#[test]
fn a_free_variable_of_the_question_stays_free() {
    let sheet = r"eval q : (\x -> x) y a";
    assert_eq!(verdicts(sheet, r"let y = \x -> x eval q : (\x -> x) y a =*> a"), "changed");
    assert_eq!(verdicts(sheet, r"let i = \x -> x eval q : (\x -> x) y a =d> i y a =*> y a"), "ok");
}

#[test]
fn an_unwritten_helper_is_captured_by_no_binder() {
    let answer = r"let h = TODO conf q : \x -> x =a> \TODO -> TODO =d> \TODO -> h =a> \x -> h";
    assert_eq!(verdicts(r"conf q : \x -> x", answer), "invalid");
}

#[test]
fn a_first_line_brings_no_built_in_functions() {
    let sheet = "let F = TODO\n--! hidden\neval q : F a =~> a";
    assert_eq!(verdicts(sheet, "-- syntax: srl\nlet F = λx.(^)[x]"), "unreadable");
    assert_eq!(verdicts(sheet, "-- syntax: compact\nlet F = λx.(λyz.y)xx"), "ok");
}

#[test]
fn a_given_definition_uses_the_students_open_one() {
    let sheet = "--! open\nlet F = λx.x\nlet G = λx.F (F x)\nlet H = TODO\neval q : H a =~> a\n--! hidden\neval r : G b =~> b";
    assert_eq!(verdicts(sheet, "let F = λy.y let H = G eval q : H a =~> a"), "ok ok");
    assert_eq!(verdicts(sheet, "let F = λy z.y let H = G eval q : H a =~> a"), "invalid invalid");
    assert_eq!(verdicts(sheet, "let H = G eval q : H a =~> a"), "missing missing");
    assert_eq!(
        verdicts(sheet, "let F = λy z.y let G = λx.x let H = G eval q : H a =~> a"),
        "changed invalid"
    );
}

#[test]
fn no_arrow_gets_round_a_strategy() {
    let sheet = "--! strategy value\neval q : (λx.a) ((λy.y) b)";
    for (steps, expected) in [
        ("=p> (λx.a) b =n> a", "ok"),
        ("=~> a", "ok"),
        ("=b> a", "invalid"),
        ("=n> a", "invalid"),
        ("=*> (λx.a) b", "unfinished"),
    ] {
        assert_eq!(
            verdicts(sheet, &format!("eval q : (λx.a) ((λy.y) b) {steps}")),
            expected,
            "{steps}"
        );
    }
    let endless = "eval q : (λx.a) ((λy.y y) (λy.y y))";
    assert_eq!(
        verdicts(&format!("--! strategy value\n{endless}"), &format!("{endless} =~> a")),
        "invalid"
    );
    let weak = "eval q : λx.(λy.y) x";
    assert_eq!(verdicts(&format!("--! strategy name\n{weak}"), weak), "ok");
    assert_eq!(
        verdicts(&format!("--! strategy name\n{weak}"), &format!("{weak} =b> λx.x")),
        "invalid"
    );
}

#[test]
fn an_answer_of_many_slow_steps_is_cut_short() {
    let slow = format!("conf q : a {}", "<*= 4 5 (λx.x) a =*> a ".repeat(1000));
    let folder = Folder::new().with("sheet.lc", "conf q : a").with("slow.lc", slow);
    let output = folder.srl(&["mark", "sheet.lc", "slow.lc", "--max-steps", "1e4"]);
    assert_eq!(output.stdout, "slow.lc\tq\tundecided\t0\n");
    assert!(output.stderr.contains("too much work"), "{}", output.stderr);
}

#[test]
fn every_file_gets_its_rows() {
    let doubling: Vec<_> = (0..200).map(|n| format!("let d{} = d{n} d{n}\n", n + 1)).collect();
    let doubling = doubling.concat();
    let vast = format!(
        "let d0 = λx.x\n{doubling}let TRUE = d200 let DOUBLE = d200\n{}",
        RIGHT.replace(DOUBLE, "")
    );
    let deep = RIGHT.replace("=b> FALSE", &format!("=b> {}FALSE", "(".repeat(1_000_001)));
    let folder = Folder::new().with("sheet.lc", SHEET).with("binary", [0, 1, 0, 0, 200]);
    let folder =
        folder.with("vast", vast).with("deep", deep).with("empty", "").with("right", RIGHT);
    let files = ["binary", "absent", ".", "vast", "deep", "empty", "right"];
    let output = folder.srl(&[&["mark", "sheet.lc", "--format", "csv"], &files[..]].concat());
    let totals: Vec<_> = output.stdout.lines().filter_map(|row| row.rsplit(',').next()).collect();
    assert_eq!((output.code, totals.join(" ").as_str()), (1, "total 0 0 0 1 4 0 6"));
}

#[cfg(unix)]
#[test]
fn a_link_to_the_sheet_and_a_silent_pipe_earn_nothing() {
    let folder = Folder::new().with("sheet.lc", "eval q : (λx.x) a =b> a");
    let output =
        folder.shell("ln -s sheet.lc link; mkfifo pipe; srl mark sheet.lc link pipe sheet.lc");
    assert_eq!(
        output.stdout,
        "link\tq\tunreadable\t0\npipe\tq\tunreadable\t0\nsheet.lc\tq\tok\t1\n"
    );
}

#[test]
fn names_that_only_hidden_tests_and_model_answers_use_do_not_show() {
    let sheet = "--! open\nlet F = λp.fst p\neval q : F (λs.s a b) =~> a\n\
        --! hidden\neval h : F (pair 7 b) =~> 7";
    let answer = |body| format!("{body}\neval q : F (λs.s a b) =~> a");
    let folder = Folder::new().with("sheet.lc", sheet).with("probe", answer("let F = λp.succ 6"));
    let own = answer("let pair = λx y.x let fst = λx.x let F = λp.fst p pair");
    let args = ["mark", "sheet.lc", "own", "probe", "--prelude", "church", "--format", "csv"];
    let output = folder.with("own", own).srl(&args);
    assert_eq!(output.stdout, "file,q,h,total\nown,1,1,2\nprobe,0,1,1\n");
    assert!(output.stderr.contains("normal form is") && !output.stderr.contains("`7`"));
}
