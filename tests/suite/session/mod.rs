//! The library's `session`, as a front calls it.

mod alike;

use std::ops::ControlFlow;

use srl::session::{Dialect, Expression, Prelude, Session, Settings, Status, Steps, Strategy};
use srl::{Limits, Source};

fn read(text: &str, dialect: Dialect, settings: &Settings) -> Vec<Expression> {
    Session::new(settings).read(&Source::new("test", text), dialect).unwrap().expressions
}

fn one(text: &str, dialect: Dialect) -> Expression {
    read(text, dialect, &Settings::default()).pop().unwrap()
}

#[test]
fn an_error_leaves_the_definitions_as_they_were() {
    let settings = Settings::default();
    let mut session = Session::new(&settings);
    for (dialect, good, bad) in [
        (Dialect::Srl, "let k = 1", "let k = 2; ("),
        (Dialect::Scheme, "(define k 1)", "(define k 2) (if)"),
    ] {
        let mut read = |text| session.read(&Source::new("test", text), dialect);
        read(good).unwrap();
        assert!(read(bad).is_err());
        assert_eq!(read("k").unwrap().expressions[0].evaluate(&settings).result(), Some("1"));
    }
}

#[test]
fn an_outcome_names_no_option_of_the_command() {
    let mut settings = Settings::default();
    settings.limits = Limits::steps(1234);
    let outcome = one("(sum)(iota)1000", Dialect::Srl).evaluate(&settings);
    assert_eq!((outcome.status(), outcome.result()), (Status::StepLimit, None));
    assert_eq!(outcome.message().unwrap(), "no result within 1,234 steps");
}

#[test]
fn a_caller_can_interrupt() {
    let outcome = one("(sum)(iota)10000000", Dialect::Srl)
        .evaluate_with(&Settings::default(), |_| ControlFlow::Break(()));
    assert_eq!(outcome.status(), Status::Interrupted);
}

#[test]
fn scheme_says_where_it_departs_unless_told_not_to() {
    let (expression, mut settings) = (one("(+ 1\n (- 2 5))", Dialect::Scheme), Settings::default());
    let outcome = expression.evaluate(&settings);
    assert_eq!(outcome.result(), Some("1"));
    assert_eq!(outcome.warnings().iter().map(srl::Diagnostic::line).collect::<Vec<_>>(), [2]);
    settings.warnings = false;
    assert!(expression.evaluate(&settings).warnings().is_empty());
}

#[test]
fn whole_steps_and_eta_count_towards_the_limit() {
    let mut settings = Settings::default();
    (settings.prelude, settings.steps) = (Prelude::Church, Some(Steps::Whole));
    let sum = &read("plus 2 3", Dialect::Lambda, &settings)[0];
    assert_eq!(sum.evaluate(&settings).rules(), [("beta", 6)]);
    settings.strategy = Some(Strategy::Name);
    assert_eq!(sum.evaluate(&settings).rules(), [("beta", 2)]);

    let (expression, mut settings) =
        (one("λa b.(λx.x) f a b", Dialect::Lambda), Settings::default());
    settings.eta = true;
    let outcome = expression.evaluate(&settings);
    assert_eq!((outcome.result(), outcome.rules()), (Some("f"), vec![("beta1", 1), ("eta", 2)]));
    settings.limits = Limits::steps(2);
    assert_eq!(expression.evaluate(&settings).status(), Status::StepLimit);
}

#[test]
fn comparing_crosses_dialects() {
    let (settings, six) = (Settings::default(), one("6", Dialect::Lambda));
    for (dialect, text, equal, status) in [
        (Dialect::Scheme, "(* 2 3)", Some(true), Status::Normal),
        (Dialect::Fl, "2 + 3", Some(false), Status::Normal),
        (Dialect::Srl, "(λx.(x)x)λx.(x)x", None, Status::Loop),
    ] {
        let comparison = six.compare(&one(text, dialect), &settings);
        assert_eq!((comparison.equal(), comparison.status()), (equal, status), "{text}");
    }
}
