//! Whole steps on chosen terms.

use std::ops::ControlFlow;
use std::time::Duration;

use crate::engine::tree::Side;
use crate::engine::{Move, Reduction, Strategy, WholeOptions, WholeRule};
use crate::{Limits, Machine, Program, Renaming, Source, Stop, Style, Syntax, Target, Term};

fn term(text: &str, syntax: Syntax) -> Term {
    Program::new().read(&Source::new("test", text), syntax).unwrap().expressions[0].term()
}

fn options(strategy: Strategy) -> WholeOptions {
    WholeOptions { strategy, ..WholeOptions::default() }
}

fn start(text: &str, strategy: Strategy) -> Reduction {
    Reduction::new(&term(text, Syntax::Srl), options(strategy))
}

fn print(term: &Term) -> String {
    Machine::new(term, crate::Options::default()).print(&Style::default()).unwrap()
}

fn state(reduction: &Reduction) -> String {
    print(&reduction.term(u64::MAX).unwrap())
}

/// Each step's rule and result.
fn steps(mut reduction: Reduction) -> Vec<String> {
    let step = || {
        let rule = reduction.step(&Limits::steps(20)).ok()?;
        Some(format!("{} {}", rule.name(), state(&reduction)))
    };
    std::iter::from_fn(step).collect()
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
        assert_eq!(steps(start(text, Strategy::Normal)), expected, "{text}");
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
        let mut reduction = start(text, strategy);
        assert_eq!(reduction.run(&Limits::steps(10_000)), Stop::Normal, "{text}");
        assert_eq!(state(&reduction), expected);
    }
}

#[test]
fn an_undefined_operation_is_named() {
    let stop = |text, strategy| start(text, strategy).run(&Limits::default());
    assert!(matches!(stop("(f)((/)1)(λx.x)0", Strategy::Normal), Stop::Undefined(_)));
    assert_eq!(stop("(λx.a)(^)[]", Strategy::Normal), Stop::Normal);
    assert!(matches!(stop("(λx.a)(^)[]", Strategy::Value), Stop::Undefined(_)));
    assert_eq!(stop("(f)(^)[]", Strategy::Name), Stop::Normal);
}

#[test]
fn names_stay_folded_until_a_step_needs_them() {
    let options = WholeOptions { fold_numerals: true, ..WholeOptions::default() };
    let text = "k = \\x y.x\nid = \\x.x\nk (id y) id 2";
    let mut reduction = Reduction::new(&term(text, Syntax::Lambda), options);
    let advance = || {
        let place = reduction.place()?.sides().len();
        Some((reduction.advance(&Limits::default()).unwrap(), place))
    };
    let expected = [
        (Move::Unfold("k".into()), 3),
        (Move::Rename(vec![("y".into(), "y1".into())]), 3),
        (Move::Step(WholeRule::Beta), 2),
        (Move::Step(WholeRule::Beta), 1),
        (Move::Unfold("id".into()), 2),
        (Move::Step(WholeRule::Beta), 1),
    ];
    assert_eq!(std::iter::from_fn(advance).collect::<Vec<_>>(), expected);
    assert_eq!(reduction.stats().rules().collect::<Vec<_>>(), [("beta", 3)]);
}

#[test]
fn a_chosen_redex_goes_first_and_then_the_strategy_goes_on() {
    let mut reduction = start("((f)(λx.x)a)(λy.y)(λz.z)b", Strategy::Normal);
    let last = reduction.redexes(10)[2];
    assert_eq!(reduction.place_of(last).sides(), [Side::Second, Side::Second]);
    assert!(reduction.choose(last));
    let expected = ["beta ((f)(λx.x)a)(λy.y)b", "beta ((f)a)(λy.y)b", "beta ((f)a)b"];
    assert_eq!(steps(reduction.clone()), expected);
    reduction.step(&Limits::default()).unwrap();
    assert!(!reduction.choose(last));
}

#[test]
fn a_step_opens_into_small_ones() {
    let small = |text| {
        let inside = start(text, Strategy::Normal).inside(Renaming::Needed, 100);
        let mut inside = inside.unwrap().unwrap();
        let rules =
            (0..inside.steps).map(|_| inside.machine.step(&Limits::default()).unwrap().name());
        let rules = rules.collect::<Vec<_>>().join(" ");
        format!("{rules}: {}", inside.machine.print(&Style::default()).unwrap())
    };
    assert_eq!(small("(g)(λx.(x)a)λz.z"), "beta4 beta1 beta2: (λz.z)a");
    assert_eq!(small("(λx.λy.x)y"), "beta3 alpha2 beta1: λy1.y");
    assert_eq!(small("([λx.x, g])a"), "gamma1 gamma1 gamma1: [(E1)a, (g)a]");
    assert_eq!(small("(?)f"), "fix: (f)(?)f");
}

#[test]
fn a_target_ends_any_strategy_early() {
    for (strategy, target, expected) in [
        (Strategy::Normal, Target::WeakHead, "λy.(λz.z)(y)(λz.z)a"),
        (Strategy::Normal, Target::Head, "λy.(y)(λz.z)a"),
        (Strategy::Applicative, Target::WeakHead, "λy.(y)a"),
    ] {
        let options = WholeOptions { target, ..options(strategy) };
        let mut reduction =
            Reduction::new(&term("(λx.x)λy.(λz.z)(y)(λz.z)a", Syntax::Srl), options);
        assert_eq!(
            (reduction.run(&Limits::default()), state(&reduction)),
            (Stop::Normal, expected.into())
        );
    }
}

#[test]
fn eta_alone_leaves_beta_redexes() {
    let reduction = Reduction::eta_only(&term("λx.λy.(((λz.z)f)x)y", Syntax::Srl));
    assert_eq!(steps(reduction), ["eta λx.((λz.z)f)x", "eta (λz.z)f"]);
}

#[test]
fn a_term_that_comes_back_is_a_loop() {
    let mut omega = start("(f)(λx.(x)x)λy.(y)y", Strategy::Normal);
    assert_eq!((omega.run(&Limits::default()), omega.stats().steps()), (Stop::Loop, 1));
    let long = format!("(λx.(x)x)λy.{}(y)y", "(λi.i)".repeat(200));
    assert_eq!(start(&long, Strategy::Name).run(&Limits::steps(2000)), Stop::Loop);
}

#[test]
fn the_limits_hold() {
    let growing = || start("(λx.((x)x)x)λx.((x)x)x", Strategy::Normal);
    let (mut reduction, mut limits) = (growing(), Limits::steps(7));
    assert_eq!((reduction.run(&limits), reduction.stats().steps()), (Stop::StepLimit, 7));
    (limits.steps, limits.nodes) = (None, Some(1000));
    assert_eq!(reduction.run(&limits), Stop::NodeLimit);
    (limits.nodes, limits.time) = (None, Some(Duration::from_millis(1)));
    assert_eq!(reduction.run(&limits), Stop::TimeLimit);
    assert_eq!(
        growing().run_with(&Limits::default(), |_| ControlFlow::Break(())),
        Stop::Interrupted
    );
    let squares = "((?)λf.λn.(f)((*)n)n)99999999999999999999";
    assert_eq!(start(squares, Strategy::Normal).run(&Limits::default()), Stop::NodeLimit);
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
                let options = WholeOptions { eta: true, ..options(strategy) };
                let mut reduction = Reduction::new(&term(&text, Syntax::Srl), options);
                assert_eq!(reduction.run(&Limits::default()), Stop::Normal);
                assert_eq!(reduction.stats().steps(), count as u64);
            }
        }
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn a_reduction_can_go_to_another_thread() {
    let mut reduction = start("(λx.x)a", Strategy::Normal);
    assert_eq!(
        std::thread::spawn(move || reduction.run(&Limits::default())).join().unwrap(),
        Stop::Normal
    );
}

#[test]
fn a_result_is_known_up_to_bound_names() {
    let term = |text| term(text, Syntax::Lambda);
    let mut sum = Reduction::new(&term(r"(\m n s z.m s (n s z)) 2 3"), WholeOptions::default());
    assert_eq!((sum.run(&Limits::default()), sum.stats().steps()), (Stop::Normal, 6));
    assert_eq!(sum.tree().numeral(), Some(5));
    assert_eq!(Reduction::new(&term(r"\x x.x x"), WholeOptions::default()).tree().numeral(), None);
}

#[test]
fn a_name_that_a_binder_hides_is_unfolded_in_no_move() {
    let text = "z = \\x.x\nza = z a\n\\z.za";
    let mut reduction = Reduction::new(&term(text, Syntax::Lambda), WholeOptions::default());
    let moves: Vec<_> = std::iter::from_fn(|| reduction.advance(&Limits::default()).ok()).collect();
    assert_eq!(moves, [Move::Unfold("za".into()), Move::Step(WholeRule::Beta)]);
}

#[test]
fn only_a_numeral_in_digits_is_folded_and_only_a_definition_that_may_be() {
    let folded = |text, options| {
        let term =
            Reduction::new(&term(text, Syntax::Lambda), options).folded(1000).unwrap().into_flat();
        let names = term.definitions.iter().map(|it| term.names[it.name.index()].text.as_str());
        names.collect::<Vec<_>>().join(" ")
    };
    let text = "open = \\x.g x\nclosed = \\x.x\nopen closed 2 (\\f x.f x)";
    assert_eq!(folded(text, WholeOptions::default()), "closed open");
    let options = WholeOptions {
        fold_numerals: true,
        fold_open_definitions: false,
        ..WholeOptions::default()
    };
    assert_eq!(folded(text, options), "closed 2");
}
