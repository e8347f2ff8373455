//! Recipes take the single steps, by either back end. `tests/aarch64` runs these on that processor.

use proptest::prelude::{Strategy as Generator, any, prop, prop_oneof};
use proptest::sample::select;

use super::pass::{apply, numeral};
use super::properties::options;
use super::random_terms::{Mix, any_term, check, term};
use super::{Limits, Machine, Options, Stop, Syntax, Term, machine};
use crate::machine::{Strategy, Target};
use crate::{Program, Source};

const HAS_MACHINE_CODE: bool =
    cfg!(all(feature = "machine-code", any(target_arch = "x86_64", target_arch = "aarch64")));

/// A machine that drafts at once. With few `visits` it knows code by its serial, and with many by its looks.
fn eager(text: &str, options: Options, misses: u16, visits: u32) -> Machine {
    let mut machine = machine(text, options);
    let thresholds = &mut machine.pass.recipes.thresholds;
    (thresholds.steps, thresholds.misses, thresholds.visits) = (0, misses, visits);
    machine
}

/// A case applies if recipes took over a fifth of its steps.
#[track_caller]
fn check_programs(usual: u32, percent: u32, programs: impl Generator<Value = String>) {
    let thresholds = (0..3_u16, select(&[1, 40, u32::MAX]), select(&[0, 1, 8]));
    let cases = (programs, options(), any::<bool>(), thresholds, [300..2500_u64, 0..2500, 0..4000]);
    check(
        usual,
        percent,
        &cases,
        |(text, options, machine_code, (misses, visits, reach), stretches)| {
            let options = Options { target: Target::Normal, machine_code, ..options };
            let mut machine = eager(&text, options, misses, visits);
            machine.pass.recipes.thresholds.reach = reach;
            machine.run_beside_single_steps(stretches);
            let record = machine.record;
            assert!(
                record.by_recipes == 0
                    || record.has_machine_code == (machine_code && HAS_MACHINE_CODE)
            );
            5 * record.by_recipes > machine.counts.steps
        },
    );
}

/// The same for one term that has a normal form, in every way. It gives the machines.
#[track_caller]
fn check_always(text: &str, strategies: &[Strategy]) -> Vec<Machine> {
    let mut machines = Vec::new();
    for (&strategy, machine_code) in strategies.iter().flat_map(|it| [(it, true), (it, false)]) {
        for (misses, visits, reach) in [(0, 1, 0), (1, 1, 8), (0, u32::MAX, 8), (1, u32::MAX, 1)] {
            let options = Options { strategy, machine_code, ..Options::default() };
            let machine = machines.push_mut(eager(text, options, misses, visits));
            machine.pass.recipes.thresholds.reach = reach;
            machine.run_beside_single_steps([3000, 5000, 1_000_000]);
            assert!(matches!(machine.run(&Limits::steps(0)), Stop::Normal | Stop::Undefined(_)));
            assert!(machine.record.by_recipes > 0);
        }
    }
    machines
}

const BOTH: &[Strategy] = &[Strategy::Normal, Strategy::Value];

#[test]
fn any_term_under_any_limit() {
    check_programs(1000, 20, any_term());
}

/// Ways to use `f` and `g`: alone, with too few operands or too many, where they would capture, and
/// through two references to one redex.
const USES: &[&str] = &[
    "f",
    "g",
    "(f)a",
    "((f)a)b",
    "((f)g)g",
    "(((f)(g)a)(f)b)c",
    "λx.λy.((f)y)x",
    "λz.λy.((f)z)(λx.z)y",
    "(λh.((k)(h)a)((k)(h)b)((k)h)(h)c)(f)g",
    "(λh.((h)(h)(h)a)b)λx.((f)x)g",
    "(λt.((f)t)t)(g)a",
    "λx.(λt.((f)t)t)(g)x",
    "λx.((f)(g)x)(g)x",
    "λy.(λt.(t)(t)t)((f)g)y",
];

#[test]
fn functions_that_are_used_again() {
    // Each use comes three times, so that one finds the recipes that another wrote, or left behind.
    let uses = prop::collection::vec(select(USES), 2..7);
    let programs = (any_term(), term(Mix::Pure), uses).prop_map(|(f, g, uses)| {
        let thrice = |body, each| format!("((({body}){each}){each}){each}");
        let body = uses.iter().fold("k".to_owned(), thrice);
        format!("(λg.(λf.{body})λx.λy.((λz.{f})g)y)λz.{g}")
    });
    check_programs(1200, 40, programs);
}

/// An expression that is mostly an integer, in which `n` and `m` are integers and `s` is a list of them.
fn integer() -> impl Generator<Value = String> {
    let leaves = [
        "n",
        "m",
        "n",
        "m",
        "(^)s",
        "0",
        "1",
        "-1",
        "7",
        "4611686018427387904",
        "-9223372036854775808",
    ];
    select(leaves.to_vec()).prop_map(String::from).prop_recursive(4, 24, 3, |inner| {
        let shapes = prop_oneof![
            select(&["((+)A)B", "((-)A)B", "((*)A)B", "((/)A)((+)B)n", "(λp.((+)(p)B)(p)C)(-)A"]),
            select(&["((((lt)A)B)C)n", "((((eq)A)B)m)C", "(((zero)A)B)C", "(((nil)(~)s)A)(^)(~)s"]),
            select(&["(λm.A)B", "(λs.A)[B, C]", "(λs.A)((&)B)s", "(λt.(λn.(λm.A)t)t)B"]),
        ];
        (shapes, [inner.clone(), inner.clone(), inner])
            .prop_map(|(shape, [a, b, c])| shape.replace('A', &a).replace('B', &b).replace('C', &c))
    })
}

#[test]
fn loops_over_integers_and_lists() {
    let programs = (integer(), integer()).prop_map(|(element, next)| {
        let rest = format!("(((loop)((+)n)1)((/){next})3)((&)n)s");
        format!("((((?)λloop.λn.λm.λs.((&){element}){rest})-4)2)[3, 5]")
    });
    check_programs(400, 50, programs);
}

#[test]
fn two_references_to_one_redex_among_two_redexes_that_look_alike() {
    // The pairs are built first, and then added. A recipe for the one kind is tried on the other.
    let map = "(?)λmap.λf.λs.(((nil)s)[])((&)(f)(^)s)((map)f)(~)s";
    let (build, add) = ("λp.(nil)(~)p", "λp.((+)(^)p)(^)(~)p");
    let (apart, together) = ("[((*)n)n, ((*)n)n]", "(λt.[t, t])((*)n)n");
    for (first, second) in [(apart, together), (together, apart)] {
        let pairs = format!("((m)λn.((((lt)n)6){first}){second})[1, 2, 3, 4, 5, 6, 7, 8, 9]");
        let text = format!("(λm.(λl.[((m){build})l, ((m){add})l, l]){pairs}){map}");
        check_always(&text, &[Strategy::Normal]);
    }
}

#[test]
fn a_recipe_does_not_outlive_a_reduction_beneath_its_root() {
    // Between two runs of calls, a part of `f` is reduced: in `f` itself, or in a copy that shares it.
    let cases = [
        ("λx.λy.((y)x)(λu.c)y", "((f)a)λp.λq.q", "f"),
        ("λx.λy.((y)x)(λu.c)y", "((f)a)λp.λq.q", "(f)a"),
        ("λx.λy.(x)(λu.u)y", "((f)λv.v)b", "(f)λw.w"),
        ("λx.(x)r", "(f)λh.(h)b", "f"),
    ];
    for (f, call, between) in cases {
        let calls = apply("k", &[call; 8]);
        check_always(&format!("(λr.(λf.(((k){calls}){between}){calls}){f})(?)λg.λy.y"), BOTH);
    }
}

#[test]
fn a_capture_does_not_end_a_recipe() {
    let (both, node) = ("λa.λb.λt.λf.((a)((b)t)f)f", "λs.λl.λn.((n)((s)l)n)((s)l)n");
    let text = apply(&numeral(9), &[node, "λl.λn.l", "λt.λf.t", both]);
    for machine in check_always(&text, &[Strategy::Normal]) {
        let renamings = machine.stats().count(super::Rule::Alpha1);
        assert!(machine.record.renamings_by_recipes > renamings / 2, "{:?}", machine.record);
    }
}

#[test]
fn recipes_take_the_steps_of_many_live_variables() {
    for count in [50, 60, 120] {
        let mut names: Vec<_> = (0..count).map(|n| format!("v{n}")).collect();
        let binders = format!("λ{}.", names.join(".λ"));
        names.rotate_left(1);
        let function =
            format!("(?)λloop.λn.{binders}(((zero)n)v0){}", apply("(loop)((-)n)1", &names));
        let operands: Vec<_> = [12].into_iter().chain(0..count).map(|n| n.to_string()).collect();
        for machine in check_always(&apply(&function, &operands), &[Strategy::Normal]) {
            assert!(
                machine.record.by_recipes > machine.counts.steps / 2,
                "{count}: {:?}",
                machine.record
            );
        }
    }
}

fn ackermann(n: usize) -> String {
    let function = format!("λm.((m)λg.λn.((n)g)(g){})λn.λf.λx.(f)((n)f)x", numeral(1));
    apply(&function, &[numeral(3), numeral(n)])
}

#[test]
fn recipes_take_most_of_a_long_run() {
    let mut machine = machine(&ackermann(7), Options::default());
    assert_eq!(machine.run(&Limits::default()), Stop::Normal);
    assert!(machine.record.by_recipes > machine.counts.steps / 10 * 9);
}

#[test]
fn a_book_that_is_full_of_operations_is_begun_again() {
    for machine_code in [false, true] {
        let mut machine = eager(&ackermann(3), Options { machine_code, ..<_>::default() }, 0, 40);
        machine.pass.recipes.thresholds.operations = 100;
        machine.run_beside_single_steps([5000, 100_000]);
        assert!(machine.record.full_books > 2 && machine.record.by_recipes > 1000);
    }
}

#[test]
fn a_book_that_runs_out_of_serials_is_begun_again() {
    // Each of 20,000 abstractions is applied once, and that is enough for a serial.
    let mut machine =
        eager(&format!("{}a", "(λx.(λy.y)x)".repeat(20_000)), <_>::default(), 1 << 14, 1);
    machine.run_beside_single_steps([1_000_000]);
    assert!(machine.record.full_books > 0);
}

#[test]
fn a_load_or_a_clone_takes_no_recipe_along() {
    let mut reused = eager(&ackermann(4), Options::default(), 0, 1);
    reused.run(&Limits::steps(20_000));
    reused.clone().run_beside_single_steps([30_000, 200_000]);
    // Its nodes get the same serials, in other slots.
    let other = ackermann(3).replace("(f)((n)f)x", "((n)f)(f)x");
    reused.load(&Term::parse(&other, Syntax::Srl).unwrap());
    reused.run_beside_single_steps([200_000]);
}

/// The application in `F` waits in a frame when a draft comes to it again, as a part of code.
#[test]
fn an_emptied_node_is_no_code() {
    let given = "let K = λk.k; let H = λv.λg.((g)λq.q)v; let F = λy.λx.(y)((K)H)x;";
    // A draft must fall on just that step.
    for calls in 0..300 {
        let uses = "((F)λd.0)0, ".repeat(20) + &"((H)0)λa.λb.b, ".repeat(calls);
        let source = Source::new("", format!("{given} [{uses}(F)λv.(v)F]"));
        let term = Program::new().read(&source, Syntax::Srl).unwrap().expressions[0].term();
        let mut machine = Machine::new(&term, Options::default());
        machine.pass.recipes.thresholds.steps = 0;
        machine.run_beside_single_steps([20_000]);
    }
}
