//! Whole steps and searches, against the naive stepper on random terms.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use srl::session::{Dialect, Expression, Session, Settings, Steps, Strategy as Order};
use srl::{Program, Source, Syntax, Term};

use super::naive::Naive;
use crate::trace::run;

/// Definitions, and an expression that uses them.
#[derive(Debug)]
struct Case(String, String);

impl Case {
    fn source(&self) -> String {
        format!("{}\n{}", self.0, self.1)
    }

    /// What a line that shows these definitions by name stands for.
    fn read(&self, text: &str) -> Naive {
        let source = Source::new("", format!("{}\n{}", self.0, text.replace(['«', '»'], "")));
        Naive::of(&Program::new().read(&source, Syntax::Lambda).unwrap().expressions[0].term())
    }

    /// The rule and the term of each line of a trace, without the other names of its result.
    fn states<'a>(&self, trace: &'a str) -> Vec<(&'a str, Naive)> {
        let mut lines: Vec<_> =
            trace.lines().map(|line| line[6..].split_once(' ').unwrap()).collect();
        lines.dedup_by(|a, b| a.0 == "=" && b.0 == "=");
        lines.into_iter().map(|(rule, text)| (rule, self.read(text.trim()))).collect()
    }

    fn expression(&self, strategy: Order) -> (Expression, Settings) {
        let mut settings = Settings::default();
        (settings.steps, settings.strategy) = (Some(Steps::Whole), Some(strategy));
        let reading =
            Session::new(&settings).read(&Source::new("", self.source()), Dialect::Lambda);
        (reading.unwrap().expressions.remove(0), settings)
    }
}

/// Few names, so that captures are common. Some terms use up the names whose sets are exact.
fn terms() -> impl Strategy<Value = Case> {
    let name = || prop::sample::select(vec!["x", "y", "z", "y1"]);
    let leaf = prop_oneof![8 => name(), 1 => Just("2"), 1 => Just("k"), 1 => Just("open")];
    let term = leaf.prop_map(String::from).prop_recursive(6, 40, 2, move |part| {
        prop_oneof![
            (name(), part.clone()).prop_map(|(x, e)| format!("(λ{x}.{e})")),
            (name(), part.clone()).prop_map(|(x, e)| format!("(λ{x}.{e} {x})")),
            (part.clone(), part.clone()).prop_map(|(a, b)| format!("({a} {b})")),
            (name(), name(), part.clone(), part)
                .prop_map(|(x, y, e, a)| format!("((λ{x} {y}.{e}) {a})")),
        ]
    });
    (term, 0..4).prop_map(|(term, wide)| {
        let crowd: Vec<_> = (0..64).map(|n| format!("w{n}")).collect();
        let k =
            if wide == 0 { format!("λx.x (λ{}.x)", crowd.join(" ")) } else { "λx y.x".into() };
        Case(format!("k = {k}\nz = λa.a\nopen = λx.(λa.a) y x z"), format!("(λq.{term}) k"))
    })
}

fn for_each_case(check: impl Fn(&Case)) {
    let config = Config {
        cases: 150,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    };
    let result = TestRunner::new(config).run(&terms(), |case| {
        check(&case);
        Ok(())
    });
    result.unwrap();
}

#[test]
fn each_strategy_takes_the_steps_of_the_naive_stepper() {
    const TRACE: &str = "trace --syntax lambda --steps whole --eta --max-steps 20 --max-nodes 400";
    for_each_case(|case| {
        // Given a width, a line is made of what is around the redex, which here is all of the term.
        for (order, options) in [
            (Order::Normal, "normal --width 0"),
            (Order::Name, "name --width 0"),
            (Order::Applicative, "applicative --width 1e7"),
            (Order::Value, "value --width 0"),
        ] {
            let output = run(&format!("{TRACE} --strategy {options}"), &case.source());
            let (mut now, mut seen) = (case.read(&case.1), Vec::new());
            for (rule, state) in case.states(&output.stdout) {
                assert_eq!(state, now);
                let (due, results) = if now.steps(Order::Normal, Naive::beta).is_empty() {
                    ("η", now.steps(Order::Normal, Naive::eta))
                } else {
                    ("β", now.steps(order, Naive::beta))
                };
                match rule {
                    "def" | "α" => {}
                    "=" => {
                        let (expression, mut settings) = case.expression(order);
                        settings.eta = true;
                        assert_eq!(Naive::of(expression.evaluate(&settings).term().unwrap()), now);
                        assert_eq!(results, []);
                    }
                    "stop" if output.stderr.contains("loops") => assert!(seen.contains(&now)),
                    "stop" => assert!(output.stderr.contains("no result within"), "{output:?}"),
                    _ => {
                        assert_eq!(rule, due);
                        seen.push(std::mem::replace(&mut now, results[0].clone()));
                    }
                }
            }
            assert!(matches!(output.code, 0 | 3) && !output.stdout.is_empty(), "{output:?}");
        }
    });
}

#[test]
fn any_redex_can_be_chosen_and_opened() {
    for_each_case(|case| {
        let results = case.read(&case.1).steps(Order::Normal, Naive::beta);
        let mut commands = vec![format!("{}\n:redexes {}", case.0, case.1)];
        for number in 1..=results.len() {
            commands.extend([format!(":pick {number}"), ":back 99".into(), ":inside".into()]);
        }
        // A definition is shown between the answers, to tell them apart.
        let script = commands.join("\n:defs z\n");
        let output = run("repl --syntax lambda --steps whole --width 0", &script).stdout;
        let answers: Vec<_> = output.split("z = λa.a\n").collect();
        assert_eq!((answers.len(), answers[0].lines().count()), (commands.len(), results.len()));
        for (answer, result) in answers[1..].chunks(3).zip(results) {
            assert_eq!(case.states(answer[0])[0].1, result);
            let inside: Vec<_> = answer[2].lines().collect();
            let [redex, made] = [0, inside.len() - 1].map(|at| case.states(inside[at]).remove(0));
            assert_eq!((made.0, Some(made.1)), ("=", redex.1.beta()));
        }
    });
}

/// All that `from` reduces to, unless that is much.
fn reducts(from: Naive) -> Option<Vec<Naive>> {
    let (mut all, mut done) = (vec![from], 0);
    while done < all.len() {
        for next in all[done].steps(Order::Normal, Naive::beta) {
            all.extend((!all.contains(&next)).then_some(next));
        }
        done += 1;
        if all.len() > 30 {
            return None;
        }
    }
    Some(all)
}

#[test]
fn a_search_agrees_with_trying_every_step() {
    let claims = std::cell::RefCell::new(Vec::new());
    for_each_case(|case| {
        // Two ways down from one term, of which either may lead to the other.
        let [one, other] = [(Order::Applicative, 1), (Order::Normal, 3)].map(|(order, steps)| {
            let (expression, settings) = case.expression(order);
            expression.trace(&settings).unwrap().take(steps + 1).last().unwrap().term
        });
        let naive = |text| Naive::of(&Term::parse(text, Syntax::Lambda).unwrap());
        for (from, to) in [(&one, &other), (&other, &one)] {
            let Some(all) = reducts(naive(from)) else { continue };
            let verdict = if all.contains(&naive(to)) { "ok" } else { "invalid" };
            claims.borrow_mut().push((format!("{from} =*> {to}"), verdict));
        }
    });
    let (claims, expected): (Vec<_>, Vec<_>) = claims.into_inner().into_iter().unzip();
    let blocks = claims.iter().enumerate().map(|(at, claim)| format!("conf c{at} : {claim}"));
    let rows = run("check -", &blocks.collect::<Vec<_>>().join("\n")).stdout;
    let verdicts: Vec<_> = rows.lines().map(|row| row.split_once('\t').unwrap().1).collect();
    assert_eq!(verdicts, expected);
    for verdict in ["ok", "invalid"] {
        assert!(verdicts.iter().filter(|it| **it == verdict).count() >= 50, "{verdict}");
    }
}
