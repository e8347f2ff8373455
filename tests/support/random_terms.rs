//! Seeded random terms, with few names so that captures are common. The suite and the tests inside the
//! machine share them. `SRL_TEST_CASES` asks for more.

use std::cell::Cell;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// Tries `property`, which says whether a case applied. At least `percent` of them must.
#[track_caller]
pub fn check<G: Strategy>(
    usual: u32,
    percent: u32,
    cases: &G,
    property: impl Fn(G::Value) -> bool,
) {
    let count = std::env::var("SRL_TEST_CASES").map_or(usual, |count| count.parse().unwrap());
    let mut config = Config::with_cases(count);
    (config.rng_seed, config.failure_persistence) = (RngSeed::Fixed(1), None);
    config.max_shrink_iters = 2000;
    let applied = Cell::new(0);
    let outcome = TestRunner::new(config).run(cases, |case| {
        applied.set(applied.get() + u32::from(property(case)));
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
    assert!(applied.get() * 100 >= count * percent, "only {} of {count} applied", applied.get());
}

/// What a term may be made of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mix {
    Pure,
    Full,
    /// With so many live binders, around it and within it, that some of its variables are wide.
    Wide,
}

const BINDERS: &[&str] = &["x", "y", "z", "f"];

#[derive(Clone, Debug)]
enum Sort {
    Atom(&'static str),
    /// The variable of a binder around it, counted from the innermost.
    Bound(usize),
    Lambda(&'static str, Box<Self>),
    Apply(Box<[Self; 2]>),
    List(Box<[Self; 2]>),
    /// Under so many live binders that the outermost are wide, as are any live ones around them.
    Crowd(&'static str, Box<Self>),
}

use Sort::{Apply, Atom, Bound, Crowd, Lambda, List};

pub fn any_term() -> impl Strategy<Value = String> {
    prop_oneof![3 => term(Mix::Pure), 6 => term(Mix::Full), 1 => term(Mix::Wide)]
}

pub fn term(mix: Mix) -> impl Strategy<Value = String> {
    let leaf = leaf(mix);
    let inner = (0..4).fold(leaf.clone(), |inner, _| {
        prop_oneof![1 => leaf.clone(), 6 => branch(mix, &inner)].boxed()
    });
    branch(mix, &branch(mix, &inner)).prop_map(move |shape| {
        let shape = if mix == Mix::Wide { Crowd("w", shape.into()) } else { shape };
        shape.text(&mut Vec::new())
    })
}

fn leaf(mix: Mix) -> BoxedStrategy<Sort> {
    let atoms = |atoms: &'static [_]| select(atoms).prop_map(Atom);
    let variable = prop_oneof![1 => atoms(&["a", "x", "y"]), 8 => (0..12_usize).prop_map(Bound)];
    let constant = atoms(&["-1", "0", "1", "2", "3", "0", "1", "[]", "+", "&", "^", "?", "nil"]);
    let crowd = Just(Crowd("v", Atom("a").into()));
    match mix {
        Mix::Pure => variable.boxed(),
        Mix::Full => prop_oneof![16 => variable, 3 => constant].boxed(),
        Mix::Wide => prop_oneof![16 => variable, 3 => constant, 1 => crowd].boxed(),
    }
}

fn branch(mix: Mix, inner: &BoxedStrategy<Sort>) -> BoxedStrategy<Sort> {
    let under = |binders: usize| {
        (prop::collection::vec(select(BINDERS), binders), inner.clone()).prop_map(
            |(names, body)| names.into_iter().fold(body, |body, name| Lambda(name, body.into())),
        )
    };
    let apply = |(operator, operand)| Apply([operator, operand].into());
    let pure = prop_oneof![
        3 => under(1),
        4 => (under(0), under(0)).prop_map(apply),
        2 => (under(1), under(1)).prop_map(apply),
        1 => (under(3), under(0)).prop_map(apply),
    ];
    if mix == Mix::Pure {
        return pure.boxed();
    }
    let call =
        |operations: &'static [_]| (select(operations).prop_map(Atom), under(0)).prop_map(apply);
    prop_oneof![
        10 => pure,
        1 => (under(0), under(0)).prop_map(|(first, second)| List([first, second].into())),
        2 => (call(&["+", "-", "/", "lt", "&", "&"]), under(0)).prop_map(apply),
        2 => call(&["^", "~", "nil", "zero"]),
        1 => (Just(Atom("?")), prop_oneof![under(1), under(2)]).prop_map(apply),
    ]
    .boxed()
}

impl Sort {
    fn text(&self, scope: &mut Vec<String>) -> String {
        let mut within = |names: &[String], body: &Self| {
            scope.extend_from_slice(names);
            let text = body.text(scope);
            scope.truncate(scope.len() - names.len());
            text
        };
        match self {
            Atom(text) => (*text).to_owned(),
            Lambda(name, body) => format!("λ{name}.{}", within(&[(*name).to_owned()], body)),
            Apply(parts) => format!("({}){}", parts[0].text(scope), parts[1].text(scope)),
            List(parts) => format!("[{}, {}]", parts[0].text(scope), parts[1].text(scope)),
            Crowd(stem, body) => {
                let names: Vec<_> = (0..62).map(|n| format!("{stem}{n}")).collect();
                let body = within(&names[..12], body);
                format!("λ{}.((k){body})({})k", names.join(".λ"), names.join(")("))
            }
            Bound(index) => scope.iter().rev().cycle().nth(*index).map_or("a", |name| name).into(),
        }
    }
}
