//! `--format derivation`, held against `srl check`.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use super::run;

const STRATEGIES: [&str; 4] = ["normal", "name", "applicative", "value"];

fn derive(options: &str, source: &str) -> String {
    run(&format!("trace --format derivation {options}"), source).stdout
}

/// The verdict on each block.
fn verdicts(file: &str) -> Vec<String> {
    let output = run("check -", file);
    assert!(output.code < 2, "{file}\n{}", output.stderr);
    output.stdout.lines().map(|row| row.split_once('\t').unwrap().1.into()).collect()
}

#[track_caller]
fn passes(options: &str, source: &str) -> String {
    let file = derive(options, source);
    let verdicts = verdicts(&file);
    assert!(!verdicts.is_empty() && verdicts.iter().all(|it| it == "ok"), "{file}\n{verdicts:?}");
    file
}

/// Few names, so that binders clash with one another and with the definitions `i` and `k`.
fn term() -> impl Strategy<Value = String> {
    let name = || prop::sample::select(&["x", "y", "y1", "i", "k"][..]);
    prop_oneof![4 => name(), 1 => Just("2")].prop_map(String::from).prop_recursive(
        5,
        24,
        2,
        move |part| {
            prop_oneof![
                (name(), part.clone()).prop_map(|(x, body)| format!("(\\{x}.{body})")),
                (part.clone(), part.clone()).prop_map(|(f, a)| format!("({f} {a})")),
                (name(), part.clone(), part)
                    .prop_map(|(x, body, a)| format!("((\\{x}.{body}) {a})")),
            ]
        },
    )
}

#[test]
fn every_derivation_passes_and_none_without_its_last_step() {
    let config =
        Config { cases: 12, failure_persistence: None, max_shrink_iters: 200, ..Config::default() };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let dropped = std::cell::Cell::new(0);
    let cases = (prop::collection::vec(term(), 1..40), 0..STRATEGIES.len(), any::<bool>());
    let outcome = runner.run(&cases, |(terms, strategy, eta)| {
        let source = format!("i = \\x.x\nk = \\x y.i x\n{}", terms.join("\n"));
        let eta = if eta { " --eta" } else { "" };
        let options =
            format!("--syntax lambda --max-steps 12 --strategy {}{eta}", STRATEGIES[strategy]);
        let file = passes(&options, &source);
        prop_assert_eq!(verdicts(&file).len(), terms.len());

        let (mut broken, mut is_broken) = (String::new(), Vec::new());
        for paragraph in file.split("\n\n") {
            let mut lines: Vec<_> = paragraph.lines().collect();
            let last = lines.iter().rposition(|line| line.starts_with("  =b>"));
            let last = last.filter(|_| paragraph.starts_with("eval"));
            lines.truncate(last.unwrap_or(lines.len()));
            is_broken.extend((!paragraph.starts_with("let")).then_some(last.is_some()));
            broken += &(lines.join("\n") + "\n");
        }
        let is_refused: Vec<_> = verdicts(&broken).iter().map(|it| it != "ok").collect();
        dropped.set(dropped.get() + is_broken.iter().filter(|&&it| it).count());
        prop_assert_eq!(is_refused, is_broken);
        Ok(())
    });
    outcome.unwrap();
    assert!(dropped.get() >= 50, "{}", dropped.get());
}

#[test]
fn no_line_of_a_derivation_can_be_left_out() {
    let file = passes("--syntax lambda", "k = \\x y.x\n(\\m n f x.m f (n f x)) 2 1 (k y)");
    let lines: Vec<_> = file.lines().collect();
    let is_step = |at: &usize| lines[*at].starts_with("  =b>") || lines[*at].starts_with("  =a>");
    let steps: Vec<_> = (0..lines.len()).filter(is_step).collect();
    assert!(steps.len() > 6);
    for at in steps {
        let rest = [&lines[..at], &lines[at + 1..]].concat().join("\n");
        assert_ne!(verdicts(&rest), ["ok"], "{rest}");
    }
}

#[test]
fn every_language_has_derivations() {
    for (options, source) in [
        ("--syntax srl", "(sum)[1]\n(^)((map)succ)[1, 2]\n((λx.λy.λz.(x)(y)z)[f, g])h"),
        ("--syntax srl --print lambda", "(λx.λy.(x)y)y"),
        ("--syntax srl", "let zero = λx.x; (zero)((mod)1)((pow)2)0"),
        ("--syntax colon", "(λx.x : x) : ^ : [a]"),
        ("--syntax lambda --print srl", "is_one' = \\x.x\nis_one' 1"),
        ("--syntax lambda --expand", "i = \\x.x\ni 1"),
        ("--syntax blc", "0100100010"),
        ("--syntax scheme", "(define (twice? f) (f (f 1))) (twice? (lambda (z) (+ z z)))"),
        ("--syntax fl", "let x = 1 in x + 1"),
    ] {
        passes(options, source);
    }
}

#[test]
fn a_name_has_one_meaning_in_the_whole_file() {
    passes("--syntax srl", "(λx.x)f; let f = λa.a; (f)b; let f = λa.λb.a; (f)c");
    passes("--syntax lambda", "eval = \\conf.conf\neval eval1");
}

#[test]
fn a_derivation_that_stops_early_claims_no_normal_form() {
    for (options, source) in [
        ("--strategy name", r"\x.(\y.y) x"),
        ("--max-steps 3", r"(\x.x x x) (\x.x x x)"),
        ("--strategy normal", r"(\x.x x) (\x.x x)"),
    ] {
        assert!(passes(&format!("--syntax lambda {options}"), source).starts_with("conf e1 :"));
    }
}

#[test]
fn what_a_derivation_cannot_be_is_refused() {
    for options in ["--rules beta", "--from 2", "--inside 1", "--steps small"] {
        let output = run(&format!("trace --format derivation {options}"), "(λx.x)a");
        assert_eq!((output.code, &*output.stdout), (2, ""), "{options}");
    }
    let output = run("trace --format derivation --print lambda", "(+)a");
    assert!(output.code == 1 && output.stderr.contains("cannot express"), "{output:?}");
}

#[test]
fn fl_is_derived_by_its_translation_under_either_semantics() {
    for strategy in ["", " --strategy name"] {
        let [operational, translation] = ["operational", "translation"].map(|semantics| {
            let options =
                format!("--syntax fl --format derivation --semantics {semantics}{strategy}");
            super::run(&format!("trace {options}"), "1 + 0")
        });
        assert_eq!((operational.code, &operational), (0, &translation));
    }
}

#[test]
fn a_recursive_definition_is_written_with_a_combinator() {
    let program = r"Y = \a.a; f = \n.n (\m.f m) (\u.Y); f (\s z.s (\s z.z))";
    for (strategy, definition) in [("normal", "let Y1 = "), ("value", "let Z = ")] {
        let folder = crate::command::Folder::new().with("p.lam", program);
        let trace = folder.srl(&["trace", "p.lam", "--strategy", strategy, "-o", "p.lc"]);
        assert!(trace.code == 0 && folder.read("p.lc").contains(definition), "{}", trace.stderr);
        folder.check(&["check", "p.lc"], 0, "e1\tok\n", "");
    }
}

#[test]
fn a_model_answer_ends_with_the_one_name_that_fits() {
    let latex = |term| {
        let options =
            ["--syntax", "lambda", "--prelude", "church", "--steps", "whole", "--format", "latex"];
        crate::command::srl(&[&["trace", "-e", term], &options[..]].concat()).stdout
    };
    for (term, end) in [("pred 1", "$0$"), ("(λb x y.b x y) (iszero 1)", r"$\mathit{false}$")] {
        let text = latex(term);
        assert_eq!(text.matches("{$=$}").count(), 1, "{text}");
        assert!(text.ends_with(&format!("{end}\n\\end{{list}}\n")), "{text}");
    }
    assert!(latex("(λx y.x) y").contains("y_{1}"));
}
