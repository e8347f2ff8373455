//! Traces as text.

use std::io::{BufRead, BufReader};

use super::{FACTORIAL, check, exponential, run};
use crate::command::{Folder, Output};

#[test]
fn a_line_has_the_rule_for_its_own_redex() {
    let lines = ["1 β4 «(λx.(y)x)z»", "2 β2 («(λx.y)z»)(λx.x)z", "3 β1 (y)«(λx.x)z»", "= (y)z"];
    let output = check("", "(λx.(y)x)z", &lines);
    assert_eq!((output.code, &*output.stderr), (0, ""));
}

#[test]
fn ascii_is_all_ascii() {
    check("--ascii", "(λx.x)λy.y", &["1 beta1 <<(\\x.x)\\y.y>>", "= \\y.y"]);
    assert!(run("trace --ascii --width 40", &exponential()).stdout.is_ascii());
}

#[test]
fn a_shared_redex_is_marked_wherever_it_shows() {
    let source = "let six = ((*)2)3; [six, ((*)2)3, six]";
    let lines =
        ["1 arith [«((*)2)3», ((*)2)3, «((*)2)3»]", "2 arith [6, «((*)2)3», 6]", "= [6, 6, 6]"];
    check("", source, &lines);
}

#[test]
fn a_definition_has_its_name_until_a_step_touches_it() {
    let source = "let k = λx.x; let inner = (k)a; let outer = [inner]; [(k)b, outer]";
    check("", source, &["1 β1 [«(k)b», outer]", "2 β1 [b, [«(k)a»]]", "= [b, [a]]"]);
    check("--expand", "let k = λx.x; (k)k", &["1 β1 «(λx.x)λx.x»", "= λx.x"]);
}

#[test]
fn a_definition_is_spelled_out_where_its_name_means_something_else() {
    let output = run("trace --from 2", "let i = λa.a; (λx.λi.[x, x, x, x, x, x, x, i])i");
    let last = output.stdout.lines().last().unwrap();
    assert_eq!(last.trim(), format!("=      [{}λi.i]", "λi.λa.a, ".repeat(7)));
    check(
        "",
        "let f = λx.x; let g = [f]; let f = λy.g; [f, (^)g]",
        &[
            "1 γ2 [«λy.g», (^)g]",
            "2 γ2 [((&)λy.λx.x)«λy.[]», (^)g]",
            "3 head [[λy.λx.x], «(^)g»]",
            "= [[λy.λx.x], λx.x]",
        ],
    );
}

#[test]
fn unfolding_marks_one_call_and_keeps_the_name() {
    let source = "let f = λx.f; let g = (f)a; [g, f]";
    let lines = ["1 fix [(«(?)λf.λx.f»)a, f]", "stop [(«(λf.λx.f)f»)a, f]"];
    check("--max-steps 1", source, &lines);
}

#[test]
fn rules_are_chosen_by_name_letter_or_family() {
    let source = "(λx.(^)x)[((+)1)2]";
    let numbers = |rules: &str| -> Vec<u32> {
        let output = run(&format!("trace --rules {rules}"), source);
        output.stdout.lines().filter_map(|line| line.get(..4)?.trim().parse().ok()).collect()
    };
    for (rules, expected) in [
        ("beta4", &[1][..]),
        ("β₄,Beta1", &[1, 3]),
        ("β", &[1, 2, 3]),
        ("list", &[4]),
        ("builtin", &[4, 5]),
        ("gamma", &[]),
        ("all", &[1, 2, 3, 4, 5]),
    ] {
        assert_eq!(numbers(rules), expected, "{rules}");
    }
    check("--rules arith", source, &["start (λx.(^)x)[((+)1)2]", "5 arith «((+)1)2»", "= 3"]);
    let wrong = check("--rules beta5", source, &[]);
    assert_eq!(wrong.code, 2);
    assert!(wrong.stderr.contains("the families are alpha, beta, gamma, list, builtin and all"));
}

#[test]
fn a_limit_keeps_the_steps_and_its_hint_goes_on() {
    let source = "(λx.(y)x)z";
    let lines = ["1 β4 «(λx.(y)x)z»", "2 β2 («(λx.y)z»)(λx.x)z", "stop (y)«(λx.x)z»"];
    let output = check("--max-steps 2", source, &lines);
    let message = "error: <stdin>:1: no result within 2 steps (--max-steps)\n\
                   hint: go on with --from 3 --max-steps 4\n";
    assert_eq!((output.code, &*output.stderr), (3, message));
    let rest = check("--from 3 --max-steps 4", source, &["3 β1 (y)«(λx.x)z»", "= (y)z"]);
    assert_eq!(rest.code, 0);
}

#[test]
fn each_expression_is_traced_and_the_worst_exit_wins() {
    let output = check("", "(^)[]\n(λx.x)a", &["stop (^)[]", "", "1 β1 «(λx.x)a»", "= a"]);
    assert_eq!(output.code, 1);
}

#[test]
fn every_syntax_is_traced() {
    check("--syntax lambda", "i = \\x.x\ni f a", &["1 β1 «i f» a", "= f a"]);
    check("--syntax colon", "f : (λx.x) : a", &["1 β1 f : «(λx.x) : a»", "= f : a"]);
    check("--syntax blc", "0100100010", &["1 β1 «0100100010»", "= 0010"]);
    check("--syntax fl", "1 + 2 * 3", &["1 arith 1 + «2 * 3»", "2 arith «1 + 6»", "= 7"]);
    for (options, source) in [("scheme", "(+ 1 2)"), ("fl --semantics translation", "1 + 2")] {
        let output = run(&format!("trace --syntax {options}"), source);
        assert!(output.stdout.starts_with("   1  β"), "{output:?}");
        assert_eq!((output.code, &*output.stderr), (0, "note: the result encodes 3\n"));
    }
}

#[test]
fn lines_stay_short_and_keep_their_redex() {
    let (many, name) = (30_000, "n".repeat(30_000));
    for source in [
        exponential(),
        format!("{FACTORIAL}(fact)100"),
        format!("{}(λx.(x)x)a", "(f)".repeat(many)),
        format!("(λa.{}f{})a", "(".repeat(many), ")a".repeat(many)),
        format!("(λx.λy.(x){}z)y", "(y)".repeat(many)),
        format!("(λx.[{}x])a", "1, ".repeat(many)),
        format!("(λ{name}.({name}){name})a{name}"),
        format!("(from){}", "7".repeat(many)),
    ] {
        let output = run("trace --width 80 --max-steps 600", &source);
        assert!(output.stdout.contains('…'), "{source:.40}");
        for line in output.stdout.lines() {
            assert!(line.chars().count() < 200, "{line}");
            assert!(line.contains('«') || line.trim().starts_with('='), "{line}");
        }
    }
}

#[test]
fn without_elision_the_size_limit_holds() {
    let output = run("trace --width 0 --max-size 5000", &exponential());
    assert_eq!(output.code, 3);
    assert!(output.stderr.contains("--max-size"));
    assert_eq!(output.stdout.matches('…').count(), 1);
}

#[test]
fn an_endless_trace_ends_quietly_with_its_reader() {
    for format in ["text", "jsonl", "latex", "html"] {
        let args = ["trace", "-e", "(from)1", "--max-steps", "0", "--format", format];
        let folder = Folder::new();
        let mut child = folder.spawn(&args);
        assert_eq!(BufReader::new(child.stdout.take().unwrap()).lines().take(3).count(), 3);
        let output = Output::of(child);
        assert_eq!((output.code, &*output.stderr), (0, ""), "{format}");
    }
}

#[cfg(unix)]
#[test]
fn a_terminal_gets_colour_instead_of_marks() {
    let (folder, args) = (Folder::new(), ["trace", "-e", "(f)(λx.x)a"]);
    let (_, shown) = crate::command::Terminal::open(&folder, &args, true).ends();
    assert!(shown.contains("\u{1b}[31m") && !shown.contains('«'), "{shown:?}");
}
