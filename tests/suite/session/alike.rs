//! A run and a trace end alike, in every dialect and under every setting.

use srl::session::{Dialect, Prelude, Semantics, Settings, Status, Steps, Strategy};
use srl::{Limits, Notation, Renaming, Syntax, Target, Term};

use super::read;
use crate::command::srl;

const PROGRAMS: &[(Dialect, &str)] = &[
    (Dialect::Srl, "let sq = λn.((*)n)n; (sq)(sq)3"),
    (Dialect::Srl, "((map)λx.[x, (^)[]])[1, 2]"),
    (Dialect::Srl, "λa.((λx.(f)x)(^)[])a"),
    (Dialect::Srl, "(λx.[x, λy.(x)y])y"),
    (Dialect::Srl, "(λx.a)(λx.(x)x)λx.(x)x"),
    (Dialect::Colon, "(λx.f : x) : (λy.y) : a"),
    (Dialect::Lambda, "pred (plus 1 2)"),
    (Dialect::Lambda, "λy.(λx y.x y) y ((λz.z) y)"),
    (Dialect::Lambda, "Y f"),
    (Dialect::Compact, "(λxy.yx)ab"),
    (Dialect::DeBruijn, "(λ1) (λλ2 1)"),
    (Dialect::Blc, "0100100010"),
    (Dialect::Scheme, "(+ 1 2)"),
    (Dialect::Scheme, "(car '())"),
    (Dialect::Scheme, "(+ 1 (cdr '()))"),
    (Dialect::Scheme, "(define (both x) (cons x x)) (both #t)"),
    (Dialect::Scheme, "(lambda (x) ((lambda (y) y) x))"),
    (Dialect::Fl, "let x = 2 in (x + 1, x)"),
    (Dialect::Fl, "1 2"),
];

/// Each way to combine the settings that decide which steps are taken.
fn every_setting() -> Vec<Settings> {
    fn vary<T: Copy>(all: &mut Vec<Settings>, values: &[T], set: fn(&mut Settings, T)) {
        for mut settings in all.clone() {
            for &value in values {
                set(&mut settings, value);
                all.push(settings.clone());
            }
        }
    }
    let mut usual = Settings::default();
    (usual.prelude, usual.limits) = (Prelude::Church, Limits::steps(250));
    let mut all = vec![usual];
    let strategies = [Strategy::Normal, Strategy::Name, Strategy::Applicative, Strategy::Value];
    vary(&mut all, &strategies, |it, strategy| it.strategy = Some(strategy));
    vary(&mut all, &[Steps::Whole], |it, steps| it.steps = Some(steps));
    vary(&mut all, &[Target::Normal, Target::Head, Target::WeakHead], |it, to| {
        it.target = Some(to);
    });
    vary(&mut all, &[Notation::Srl], |it, notation| it.notation = Some(notation));
    let others: [fn(&mut Settings); 4] = [
        |it| it.eta = it.target.is_none(),
        |it| it.renaming = Renaming::Always,
        |it| it.semantics = Some(Semantics::Operational),
        |it| it.semantics = Some(Semantics::Translation),
    ];
    for settings in all.clone() {
        all.extend(others.map(|set| {
            let mut settings = settings.clone();
            set(&mut settings);
            settings
        }));
    }
    all.dedup();
    all
}

#[test]
fn over_dialects_and_settings() {
    let (all, mut statuses) = (every_setting(), Vec::new());
    for &(dialect, text) in PROGRAMS {
        let expression = read(text, dialect, &all[0]).pop().unwrap();
        for settings in &all {
            let outcome = expression.evaluate(settings);
            let mut trace = expression.trace(settings).unwrap();
            let last = trace.by_ref().last().unwrap();
            let (status, context) = (outcome.status(), format!("{text} under {settings:?}"));
            statuses.push(status);
            assert_eq!(outcome.rules().iter().map(|rule| rule.1).sum::<u64>(), outcome.steps());
            // A run counts the steps that read a value back, and looks for loops less often.
            if matches!(dialect, Dialect::Scheme | Dialect::Fl) && outcome.term().is_none() {
                let is_limited = status == Status::StepLimit;
                assert!(is_limited || trace.status() == Some(status), "{context}");
                assert!(last.number <= outcome.steps(), "{context}");
                continue;
            }
            assert_eq!(trace.status(), Some(status), "{context}");
            assert!(last.number == outcome.steps() || status == Status::Loop, "{context}");
            if let (Some(result), Some(_)) = (outcome.result(), settings.notation) {
                let [traced, run] = [&last.term, result].map(|it| Term::parse(it, Syntax::Srl));
                let canonical = |term: Term| {
                    let mut style = srl::Style::default();
                    style.canonical = true;
                    term.print(&style).unwrap()
                };
                assert_eq!(canonical(traced.unwrap()), canonical(run.unwrap()), "{context}");
            }
        }
    }
    for status in [Status::Normal, Status::Undefined, Status::StepLimit, Status::Loop] {
        assert!(statuses.contains(&status), "nothing ended as {status:?}");
    }
}

/// The status and the steps that `run` and `trace` report.
fn endings(args: &[&str]) -> [(String, u64); 2] {
    [["run", "--json"], ["trace", "--format=jsonl"]].map(|verb| {
        let output = srl(&[&verb[..], args].concat()).stdout;
        let end: serde_json::Value = serde_json::from_str(output.lines().last().unwrap()).unwrap();
        (end["status"].as_str().unwrap().into(), end["steps"].as_u64().unwrap())
    })
}

#[test]
fn a_fault_of_scheme_is_undefined_in_whole_steps_too() {
    let [run, trace] = endings(&["--syntax=scheme", "--steps=whole", "-e", "(car '())"]);
    assert_eq!((run.0.as_str(), &run), ("undefined", &trace));
}

#[test]
fn the_term_of_a_value_has_no_remainder_left() {
    let [run, trace] = endings(&["--syntax=scheme", "--print=lambda", "-e", "(+ 1 2)"]);
    assert_eq!((run.1, &run), (17, &trace));
}

#[test]
fn a_type_is_read_back_alike() {
    for (steps, text, status) in [("small", "2 3", "normal"), ("whole", "λx y z.x", "undefined")] {
        let [run, trace] = endings(&["--syntax=lambda", "--as=nat", "--steps", steps, "-e", text]);
        assert_eq!((run.0.as_str(), &run), (status, &trace));
    }
}
