//! Traces as JSON Lines, and their agreement with `srl run`.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::{FACTORIAL, exponential, run};

fn lines(options: &str, source: &str) -> Vec<Value> {
    let output = run(format!("trace --format jsonl {options}").trim(), source);
    output.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn terms_are_whole_and_in_srl() {
    let expected = [
        json!({"step": 0, "rule": null, "term": "((λx.x)f)a"}),
        json!({"step": 1, "rule": "beta1", "term": "(f)a"}),
        json!({"status": "normal", "steps": 1}),
    ];
    assert_eq!(lines("--syntax lambda --width 1", "i = \\x.x\ni f a"), expected);
}

#[test]
fn each_expression_has_its_closing_line() {
    let all = lines("--rules gamma --max-steps 9", "a\n(^)[]\n(λx.(x)x)λx.(x)x\n(from)1");
    let statuses: Vec<_> = all.iter().filter_map(|line| line["status"].as_str()).collect();
    assert_eq!(statuses, ["normal", "undefined", "loop", "step-limit"]);
    assert_eq!(all.len(), 8);
}

#[test]
fn a_term_past_the_size_limit_ends_the_trace() {
    let all = lines("--max-size 2000", &exponential());
    assert_eq!(all[all.len() - 1], json!({"status": "size-limit", "steps": all.len() - 2}));
}

/// Also with definitions by name, since naming one means holding its node.
#[test]
fn run_and_trace_count_the_same_steps() {
    let factorial = format!("{FACTORIAL}(fact)6");
    for (options, source) in [
        ("--strategy normal", &*factorial),
        ("--rename always", &factorial),
        ("--to whnf", "((map)succ)(from)1"),
        ("--to hnf", "(λx.λy.(y)(succ)x)1"),
        ("--strategy normal", "let ones = ((&)1)ones; ((take)3)((zip)ones)((map)succ)ones"),
        ("--strategy normal", "let main = (sum)(reverse)(iota)5; main"),
        ("--strategy normal", "((λx.λy.λz.(x)(y)z)[f, g])z"),
        ("--strategy value", "(λx.((+)x)x)((*)2)3"),
        ("--syntax lambda", "two = \\f x.f (f x)\ntwo two two"),
        ("--syntax fl", "letrec f = \\n. if n = 0 then 1 else n * f (n - 1) in f 4"),
        ("--syntax scheme --to whnf", "((lambda (x) (* x x)) 3)"),
    ] {
        let ran = run(&format!("run --json {options}"), source).stdout;
        let ran: Value = serde_json::from_str(&ran).unwrap();
        assert_eq!(ran["status"], "normal", "{source}");
        for expand in ["", "--expand"] {
            let all = lines(&format!("{options} {expand}"), source);
            let mut counts = BTreeMap::new();
            for rule in all.iter().filter_map(|line| line["rule"].as_str()) {
                *counts.entry(rule).or_insert(0) += 1;
            }
            assert_eq!(json!(counts), ran["rules"], "{options} {source}");
            assert_eq!(all[all.len() - 1], json!({"status": "normal", "steps": ran["steps"]}));
        }
    }
}
