//! Whole steps and searches, against the naive stepper on random terms.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use super::naive::Naive;
use crate::course::{Derivations, Verdict};
use crate::engine::{Move, Reduction, Strategy as Order, WholeOptions, WholeRule};
use crate::{Limits, Machine, Renaming, Stop, Syntax, Term};

/// Few names, so that captures are common. Some terms use up the names whose sets are exact.
fn terms() -> impl Strategy<Value = String> {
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
        format!("k = {k}\nz = λa.a\nopen = λx.(λa.a) y x z\n(λq.{term}) k")
    })
}

fn for_each_term(check: impl Fn(&Term)) {
    let config = Config {
        cases: 150,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    };
    let result = TestRunner::new(config).run(&terms(), |text| {
        let reading = crate::Program::new().read(&crate::Source::new("", text), Syntax::Lambda);
        check(&reading.unwrap().expressions[0].term());
        Ok(())
    });
    result.unwrap();
}

fn naive(term: &Term) -> Naive {
    Naive::of(&Machine::new(term, crate::Options::default()).term(u64::MAX).unwrap())
}

fn state(reduction: &Reduction) -> Naive {
    let spelled_out = Naive::of(&reduction.term(u64::MAX).unwrap());
    assert_eq!(naive(&reduction.folded(u64::MAX).unwrap()), spelled_out);
    spelled_out
}

fn options(strategy: Order) -> WholeOptions {
    WholeOptions { strategy, eta: true, fold_numerals: true, ..WholeOptions::default() }
}

#[test]
fn each_strategy_takes_the_steps_of_the_naive_stepper() {
    for_each_term(|term| {
        for order in [Order::Normal, Order::Name, Order::Applicative, Order::Value] {
            let (mut reduction, mut seen) =
                (Reduction::new(term, options(order)), vec![naive(term)]);
            while seen.len() < 20 && reduction.size() < 400 {
                let now = seen.last().unwrap().clone();
                let (rule, results) = if now.steps(Order::Normal, Naive::beta).is_empty() {
                    (WholeRule::Eta, now.steps(Order::Normal, Naive::eta))
                } else {
                    (WholeRule::Beta, now.steps(order, Naive::beta))
                };
                match reduction.advance(&Limits::default()) {
                    Ok(Move::Step(taken)) => {
                        assert_eq!((taken, &state(&reduction)), (rule, &results[0]));
                        seen.push(results[0].clone());
                    }
                    Ok(_) => assert_eq!(state(&reduction), now),
                    Err(stop) => {
                        let came_back = seen[..seen.len() - 1].contains(&now);
                        assert!(if stop == Stop::Loop { came_back } else { results.is_empty() });
                        break;
                    }
                }
            }
        }
    });
}

#[test]
fn any_redex_can_be_chosen_and_opened() {
    for_each_term(|term| {
        let reduction = Reduction::new(term, WholeOptions { eta: false, ..options(Order::Normal) });
        let (redexes, results) =
            (reduction.redexes(1000), naive(term).steps(Order::Normal, Naive::beta));
        assert_eq!(redexes.len(), results.len());
        assert_eq!(reduction.next_redex(), redexes.first().copied());
        for (redex, result) in redexes.into_iter().zip(results) {
            let mut chosen = reduction.clone();
            assert!(chosen.choose(redex));
            let mut inside = chosen.inside(Renaming::Needed, u64::MAX).unwrap().unwrap();
            let redex = Naive::of(&inside.machine.term(u64::MAX).unwrap());
            while inside.machine.step(&Limits::default()).is_ok() {}
            assert_eq!(inside.machine.stats().steps(), inside.steps);
            assert_eq!(Some(Naive::of(&inside.machine.term(u64::MAX).unwrap())), redex.beta());
            assert_eq!(chosen.step(&Limits::default()), Ok(WholeRule::Beta));
            assert_eq!(state(&chosen), result);
        }
    });
}

#[test]
fn what_is_around_a_place_is_all_of_a_small_term_and_little_of_a_large_one() {
    for_each_term(|term| {
        let reduction = Reduction::new(term, options(Order::Applicative));
        let place = reduction.place().unwrap();
        let (around, same, is_cut) = reduction.around(&place, 10_000);
        assert_eq!(
            (around.into_flat().body, same, is_cut),
            (reduction.folded(u64::MAX).unwrap().into_flat().body, place, false)
        );
    });
    let term = Term::parse(r"(\x.x x x) (\x.x x x)", Syntax::Lambda).unwrap();
    let mut reduction = Reduction::new(&term, WholeOptions::default());
    reduction.run(&Limits::steps(500));
    let (around, place, is_cut) = reduction.around(&reduction.place().unwrap(), 20);
    let around = around.flat();
    assert!(is_cut && around.body.len() < 150 && place.sides().len() == 20);
    assert_eq!(around.names[around.definitions[0].name.index()].text, "…");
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
    let style = crate::Style { notation: crate::Notation::Lambda, ..Default::default() };
    let text = |term: &Term| Machine::new(term, crate::Options::default()).print(&style).unwrap();
    let answers = std::cell::Cell::new([0, 0]);
    for_each_term(|term| {
        // Two ways down from one term, of which either may lead to the other.
        let [one, other] = [(1, 1), (3, 2)].map(|(steps, stride)| {
            let mut reduction = Reduction::new(term, WholeOptions::default());
            for step in 1..=steps {
                let redexes = reduction.redexes(20);
                if let Some(&redex) = redexes.iter().cycle().nth(step * stride) {
                    reduction.choose(redex);
                    reduction.step(&Limits::default()).unwrap();
                }
            }
            reduction.term(u64::MAX).unwrap()
        });
        for (from, to) in [(&one, &other), (&other, &one)] {
            let Some(all) = reducts(Naive::of(from)) else { continue };
            let holds = all.contains(&Naive::of(to));
            let file = crate::Source::new("", format!("conf it : {} =*> {}", text(from), text(to)));
            let file = Derivations::read(&file, Syntax::Lambda).unwrap();
            let verdict = file.check(Derivations::LIMITS).next().unwrap().verdict;
            assert_eq!(verdict, if holds { Verdict::Ok } else { Verdict::Invalid });
            let mut counts = answers.get();
            counts[usize::from(holds)] += 1;
            answers.set(counts);
        }
    });
    assert!(answers.get().iter().all(|&count| count >= 50), "{answers:?}");
}
