//! Whole steps on chosen terms.

use std::ops::ControlFlow;
use std::time::Duration;

use srl::session::{Dialect, Expression, Outcome, Session, Settings, Status, Steps, Strategy};
use srl::{Limits, Source, Target};

use crate::trace::{check, run};

const LAMBDA: &str = "--syntax lambda --steps whole";

fn read(text: &str) -> Expression {
    let reading = Session::new(&Settings::default()).read(&Source::new("", text), Dialect::Srl);
    reading.unwrap().expressions.remove(0)
}

fn whole(strategy: Strategy) -> Settings {
    let mut settings = Settings::default();
    (settings.steps, settings.strategy) = (Some(Steps::Whole), Some(strategy));
    settings
}

fn evaluate(text: &str, strategy: Strategy) -> Outcome {
    read(text).evaluate(&whole(strategy))
}

#[test]
fn each_operation_of_srl_is_one_step() {
    for (text, expected) in [
        ("λz.([f, g])z", &["gamma1 λz.[(f)z, (g)z]", "gamma2 [λz.(f)z, λz.(g)z]"][..]),
        ("(λx.[x, [λy.x], b])a", &["beta [a, [λy.a], b]"]),
        ("([λx.x])a", &["gamma1 [(λx.x)a]", "beta [a]"]),
        ("(?)λf.a", &["fix (λf.a)(?)λf.a", "beta a"]),
        ("(^)(~)((&)a)[b]", &["cons (^)(~)[a, b]", "tail (^)[b]", "head b"]),
        ("((nil)[])v", &["nil (λu.λv.u)v", "beta λv1.v"]),
        ("(zero)((-)((*)2)3)6", &["arith (zero)((-)6)6", "arith (zero)0", "arith λu.λv.u"]),
    ] {
        let steps = read(text).trace(&whole(Strategy::Normal)).unwrap().skip(1);
        let steps: Vec<_> = steps.map(|it| format!("{} {}", it.rule.unwrap(), it.term)).collect();
        assert_eq!(steps, expected, "{text}");
    }
}

#[test]
fn programs_give_what_small_steps_give() {
    let fact = "let fact = λn.(((zero)n)1)((*)n)(fact)((-)n)1; (fact)4";
    let delayed = "let fact = λn.((((zero)n)λd.1)λd.((*)n)(fact)((-)n)1)0; (fact)25";
    for (text, strategy, expected) in [
        (fact, Strategy::Normal, "24"),
        (fact, Strategy::Name, "24"),
        (delayed, Strategy::Value, "15511210043330985984000000"),
        ("((take)3)((map)succ)(from)1", Strategy::Normal, "[2, 3, 4]"),
        ("(nil)λx.λy.[]", Strategy::Name, "λu.λv.u"),
        ("(nil)λx.λy.[]", Strategy::Value, "λu.λv.u"),
    ] {
        let outcome = evaluate(text, strategy);
        assert_eq!(
            (outcome.status(), outcome.result()),
            (Status::Normal, Some(expected)),
            "{text}"
        );
    }
}

#[test]
fn an_undefined_operation_is_named() {
    for (text, strategy, status) in [
        ("(f)((/)1)(λx.x)0", Strategy::Normal, Status::Undefined),
        ("(λx.a)(^)[]", Strategy::Normal, Status::Normal),
        ("(λx.a)(^)[]", Strategy::Value, Status::Undefined),
        ("(f)(^)[]", Strategy::Name, Status::Normal),
    ] {
        assert_eq!(evaluate(text, strategy).status(), status, "{text}");
    }
}

#[test]
fn names_stay_folded_until_a_step_needs_them() {
    let lines = [
        "def «k» (id y) id 2",
        "α «(λx.λy.x)» (id y) id 2",
        "1 β «(λx.λy1.x) (id y)» id 2",
        "2 β «(λy1.id y) id» 2",
        "def «id» y 2",
        "3 β «(λx.x) y» 2",
        "= y 2",
    ];
    check(LAMBDA, "k = \\x y.x\nid = \\x.x\nk (id y) id 2", &lines);
}

#[test]
fn a_chosen_redex_goes_first_and_then_the_strategy_goes_on() {
    let script = ":step ((f)(λx.x)a)(λy.y)(λz.z)b\n:pick 3\n:step\n:step\n:pick 3";
    let output = run("repl --steps whole", script);
    let terms: Vec<_> =
        output.stdout.lines().skip(1).filter_map(|it| it.rsplit(' ').next()).collect();
    assert_eq!(terms, ["((f)«(λx.x)a»)(λy.y)b", "((f)a)«(λy.y)b»", "((f)a)b"]);
    assert!(output.stderr.contains("there is no redex 3"));
}

#[test]
fn a_step_opens_into_small_ones() {
    for (text, expected) in [
        ("(g)(λx.(x)a)λz.z", "β4 β1 β2 (λz.z)a"),
        ("(λx.λy.x)y", "β3 α2 β1 λy1.y"),
        ("([λx.x, g])a", "γ1 γ1 γ1 [(E1)a,"),
        ("(?)f", "fix (f)(?)f"),
    ] {
        // A step's line has its rule second, and the last line has the result there.
        let output = run("trace --inside 1", text).stdout;
        let words: Vec<_> = output.lines().filter_map(|it| it.split_whitespace().nth(1)).collect();
        assert_eq!(words.join(" "), expected);
    }
    assert!(run("trace --inside 1", "([λx.x, g])a").stdout.ends_with(" [(E1)a, (g)a]\n"));
}

#[test]
fn a_target_ends_any_strategy_early() {
    for (strategy, target, expected) in [
        (Strategy::Normal, Target::WeakHead, "λy.(λz.z)(y)(λz.z)a"),
        (Strategy::Normal, Target::Head, "λy.(y)(λz.z)a"),
        (Strategy::Applicative, Target::WeakHead, "λy.(y)a"),
    ] {
        let mut settings = whole(strategy);
        settings.target = Some(target);
        let outcome = read("(λx.x)λy.(λz.z)(y)(λz.z)a").evaluate(&settings);
        assert_eq!((outcome.status(), outcome.result()), (Status::Normal, Some(expected)));
    }
}

#[test]
fn eta_after_small_steps_leaves_beta_redexes() {
    let lines = ["1 η λx.«λy.(((λz.z)(^)[])x)y»", "2 η «λx.((λz.z)(^)[])x»", "stop (λz.z)(^)[]"];
    check("--eta --strategy value", "λx.λy.(((λz.z)(^)[])x)y", &lines);
}

#[test]
fn a_term_that_comes_back_is_a_loop() {
    let omega = evaluate("(f)(λx.(x)x)λy.(y)y", Strategy::Normal);
    assert_eq!((omega.status(), omega.steps()), (Status::Loop, 1));
    let long = evaluate(&format!("(λx.(x)x)λy.{}(y)y", "(λi.i)".repeat(200)), Strategy::Name);
    assert!(long.status() == Status::Loop && long.steps() <= 2000);
}

#[test]
fn the_limits_hold() {
    let (growing, mut settings) = (read("(λx.((x)x)x)λx.((x)x)x"), whole(Strategy::Normal));
    let interrupted = growing.evaluate_with(&settings, |_| ControlFlow::Break(()));
    assert_eq!(interrupted.status(), Status::Interrupted);
    settings.limits = Limits::steps(7);
    let outcome = growing.evaluate(&settings);
    assert_eq!((outcome.status(), outcome.steps()), (Status::StepLimit, 7));
    (settings.limits.steps, settings.limits.nodes) = (None, Some(1000));
    assert_eq!(growing.evaluate(&settings).status(), Status::NodeLimit);
    (settings.limits.nodes, settings.limits.time) = (None, Some(Duration::from_millis(1)));
    assert_eq!(growing.evaluate(&settings).status(), Status::TimeLimit);
    let squares = "((?)λf.λn.(f)((*)n)n)99999999999999999999";
    assert_eq!(evaluate(squares, Strategy::Normal).status(), Status::NodeLimit);
}

#[test]
fn a_line_has_little_of_a_large_term() {
    let near = "… «(λx.x x x) (λx.x x x)» … … … … …";
    let options = format!("{LAMBDA} --from 500 --max-steps 500 --width 40");
    check(&options, r"(\x.x x x) (\x.x x x)", &[&format!("500 β {near}"), &format!("stop {near}")]);
}

#[test]
fn deep_terms_overflow_nothing() {
    const DEPTH: usize = 10_000;
    let binders: Vec<_> = (0..DEPTH).map(|n| format!("λx{n}.")).collect();
    let operands: Vec<_> = (0..DEPTH).map(|n| format!(")x{n}")).collect();
    let work = move || {
        for (text, count) in [
            (format!("{}a", "(λx.x)".repeat(DEPTH)), DEPTH),
            (format!("(λx.{}x)y", "λy.(y)".repeat(DEPTH)), 1),
            (format!("(λx.(f)[{}x])y", "x, ".repeat(DEPTH)), 1),
            (format!("{}{}f{}", binders.concat(), "(".repeat(DEPTH), operands.concat()), DEPTH),
        ] {
            for strategy in [Strategy::Normal, Strategy::Applicative] {
                let (expression, mut settings) = (read(&text), whole(strategy));
                settings.eta = true;
                let outcome = expression.evaluate(&settings);
                assert_eq!((outcome.status(), outcome.steps()), (Status::Normal, count as u64));
                assert!(expression.trace(&settings).is_ok());
            }
        }
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn a_reduction_can_go_to_another_thread() {
    let trace = read("(λx.x)a").trace(&whole(Strategy::Normal)).unwrap();
    assert_eq!(std::thread::spawn(move || trace.last()).join().unwrap().unwrap().term, "a");
}

#[test]
fn a_result_is_known_up_to_bound_names() {
    let lines = ["6 β λs.λz.s (s «((λx.s (s (s x))) z)»)", "= λs.λz.s (s (s (s (s z))))", "= 5"];
    check(&format!("{LAMBDA} --from 6"), r"(\m n s z.m s (n s z)) 2 3", &lines);
    check(LAMBDA, r"\x x.x x", &["= λx.λx.x x"]);
}

#[test]
fn a_name_that_a_binder_hides_is_unfolded_in_no_move() {
    check(LAMBDA, "z = \\x.x\nza = z a\n\\z.za", &["def λz.«za»", "1 β λz.«(λx.x) a»", "= λz.a"]);
}

#[test]
fn only_a_numeral_in_digits_is_folded_and_only_a_definition_that_may_be() {
    let text = "open = \\x.g x\nclosed = \\x.x\nh open closed 2 (\\f x.f x)";
    check(LAMBDA, text, &["= h open closed 2 (λf.λx.f x)"]);
    let in_srl = "= ((((h)open)closed)λf.λx.(f)(f)x)λf.λx.(f)x";
    check(&format!("{LAMBDA} --print srl"), text, &[in_srl]);
    let file = run("trace --syntax lambda --format derivation", text).stdout;
    assert!(file.ends_with("  h (\\x -> g x) closed 2 (\\f x -> f x)\n"), "{file}");
}
