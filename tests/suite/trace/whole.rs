//! Traces of whole steps.

use super::{check, exponential, run};

const WHOLE: &str = "--syntax lambda --steps whole";

#[test]
fn an_unfolding_and_a_renaming_have_lines_but_no_numbers() {
    let lines =
        ["def «k» y k", "α «(λx.λy.x)» y k", "1 β «(λx.λy1.x) y» k", "2 β «(λy1.y) k»", "= y"];
    check(WHOLE, "k = \\x y.x\nk y k", &lines);
    check(&format!("{WHOLE} --expand --ascii"), "i = \\x.x\ni a", &[r"1 beta <<(\x.x) a>>", "= a"]);
}

#[test]
fn only_the_use_that_is_unfolded_is_marked() {
    let lines =
        ["def f «r» r", "1 β f «((λx.x) a)» r", "def f a «r»", "2 β f a «((λx.x) a)»", "= f a a"];
    check(WHOLE, "r = (\\x.x) a\nf r r", &lines);
    check(WHOLE, "i = \\x.x\ni i", &["def «i» i", "1 β «(λx.x) i»", "= i"]);
}

#[test]
fn a_result_says_which_numeral_and_definitions_it_is() {
    let source = "no = \\a b.b\nother = \\a b.a\n(\\x.x) (\\s z.z)";
    check(WHOLE, source, &["1 β «(λx.x) (λs.λz.z)»", "= λs.λz.z", "= 0 = no"]);
    check(WHOLE, "(\\x.x) 2", &["1 β «(λx.x) 2»", "= 2"]);
    check(WHOLE, "one = (\\x.x) 1\n\\s z.s z", &["= λs.λz.s z", "= 1 = one"]);
    // In SRL, digits are an integer.
    check("--steps whole", "λs.λz.(s)z", &["= λs.λz.(s)z"]);
}

#[test]
fn a_chosen_step_comes_with_what_prepares_it() {
    let source = "let i = λx.x; ((+)(i)1)2";
    check("--steps whole --rules arith", source, &["start ((+)(i)1)2", "2 arith «((+)1)2»", "= 3"]);
    let lines = ["def ((+)(«i»)1)2", "1 β ((+)«(λx.x)1»)2", "= 3"];
    check("--steps whole --rules β", source, &lines);
    check("--steps whole --from 2", source, &["2 arith «((+)1)2»", "= 3"]);
}

#[test]
fn eta_steps_follow_either_size_of_step() {
    check("--eta", "(λg.g)λx.(f)x", &["1 β1 «(λg.g)λx.(f)x»", "2 η «λx.(f)x»", "= f"]);
    check(
        "--eta --steps whole --rules η",
        "(λg.g)λx.(f)x",
        &["start (λg.g)λx.(f)x", "2 η «λx.(f)x»", "= f"],
    );
    let limited =
        check("--eta --max-steps 1", "(λg.g)λx.(f)x", &["1 β1 «(λg.g)λx.(f)x»", "stop «λx.(f)x»"]);
    assert_eq!(limited.code, 3);
}

#[test]
fn json_lines_have_steps_only_and_spell_everything_out() {
    let lines = [
        r#"{"step":0,"rule":null,"term":"(λx.λy.x)y"}"#,
        r#"{"step":1,"rule":"beta","term":"λy1.y"}"#,
        r#"{"status":"normal","steps":1}"#,
    ];
    check(&format!("{WHOLE} --format jsonl"), "k = \\x y.x\nk y", &lines);
}

#[test]
fn inside_shows_the_small_steps_of_one_redex_and_no_others() {
    let lines = [
        "1 β4 «(λx.(x)b)λz.z»",
        "2 β1 («(λx.x)λz.z»)(λx.b)λz.z",
        "3 β2 (λz.z)«(λx.b)λz.z»",
        "= (λz.z)b",
    ];
    check("--inside 2", "(f)(λi.i)(λx.(x)b)λz.z", &lines);
    let renamed = run("trace --inside 1", "let k = λx.λy.x; (k)y").stdout;
    assert!(renamed.starts_with("   1  β3     «(λx.λy.x)y»\n   2  α2 "), "{renamed}");
    assert_eq!(run("trace --inside 1", "([(f)a])b").stderr, "note: E1 stands for (f)a\n");
}

#[test]
fn inside_says_why_there_is_nothing_to_show() {
    for (options, source, code, why) in [
        ("--inside 2", "(λx.x)a", 2, "there is no step 2: the reduction ends at step 1"),
        ("--inside 1 --eta", "λx.(f)x", 2, "step 1 is an η step"),
        ("--inside 1 --syntax fl --semantics operational", "1 + 2", 2, "FL's own steps have no"),
        ("--inside 0", "a", 2, "steps are numbered from 1"),
        ("--inside 1 --steps small", "a", 2, "leave out --steps small"),
        ("--inside 9 --max-steps 5", "(from)1", 3, "no result within 5 steps"),
    ] {
        let output = check(options, source, &[]);
        assert!(output.code == code && output.stderr.contains(why), "{output:?}");
    }
}

#[test]
fn a_value_that_is_asked_for_ends_the_trace() {
    for steps in ["small", "whole"] {
        let options = format!("--syntax lambda --steps {steps} --as bool --from 9");
        check(&options, r"(\x.x) (\a b.a)", &["= λa.λb.a", "= true"]);
        assert_eq!(check(&options, r"\a.a", &["= λa.a"]).code, 1);
    }
    let closing = run("trace --format jsonl --as nat", "λf.λx.(f)x").stdout;
    assert!(closing.ends_with("{\"status\":\"normal\",\"steps\":0,\"value\":\"1\"}\n"));
}

#[test]
fn scheme_has_its_value_and_its_warnings_after_whole_steps_too() {
    let output = run("trace --syntax scheme --steps whole", "(+ 1 2)");
    assert_eq!((output.code, &*output.stderr), (0, "note: the result encodes 3\n"));
    for steps in ["small", "whole"] {
        let output = run(&format!("trace --syntax scheme --steps {steps}"), "(- 1 2)");
        assert!(output.stderr.starts_with("warning: "), "{output:?}");
    }
}

#[test]
fn lines_stay_short_however_large_the_term() {
    let deep = format!("{}(λx.(x)x)a", "(f)".repeat(30_000));
    let long = format!("(λx.[{}x])a", "1, ".repeat(30_000));
    for source in [deep, long, exponential(), "(λx.((x)x)x)λx.((x)x)x".into()] {
        let output = run("trace --steps whole --width 80 --max-steps 60", &source);
        assert!(output.stdout.contains('…'), "{source:.40}");
        for line in output.stdout.lines() {
            let is_last = line.trim().starts_with(['=', 's']);
            assert!(line.chars().count() < 200 && (line.contains('«') || is_last), "{line}");
        }
    }
}
