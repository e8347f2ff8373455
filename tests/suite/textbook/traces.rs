//! What `trace --format derivation` writes, `check` accepts, and not if a step is missing.

use fastrand::Rng;

use crate::command::Folder;

/// Some have the name of a binder, or a free variable, or are used only by another.
const DEFINITIONS: [(&str, &str); 5] = [
    ("z", "λx.x"),
    ("k", "λx.λy.x"),
    ("kz", "(k)z"),
    ("open", "λx.(y)x"),
    ("twice", "λf.λx.(f)(f)x"),
];

/// A term in SRL. It has few names, so that captures are common.
fn term(random: &mut Rng, size: usize, is_pure: bool) -> String {
    let name = |random: &mut Rng| random.choice(["x", "y", "z"]).unwrap();
    if size <= 1 {
        return match random.u8(..10) {
            0..3 => random.choice(DEFINITIONS).unwrap().0,
            3 if !is_pure => {
                random.choice(["1", "[]", "(^)[x]", "((+)1)2", "(nil)[]", "(&)y"]).unwrap()
            }
            _ => name(random),
        }
        .into();
    }
    let (first, [x, y]) = (random.usize(1..size), [name(random), name(random)]);
    let [a, b] = [first, size - first].map(|size| term(random, size, is_pure));
    match random.u8(..6) {
        0 => format!("λ{x}.(({a}){b}){x}"),
        1 if !is_pure => format!("[{a}, {b}]"),
        1 | 2 => format!("({a}){b}"),
        _ => format!("(λ{x}.λ{y}.{a}){b}"),
    }
}

fn program(seed: u64, is_pure: bool) -> String {
    let mut random = Rng::with_seed(seed);
    let definitions = DEFINITIONS.map(|(name, body)| format!("let {name} = {body}\n")).concat();
    let terms: Vec<_> = (0..25).map(|n| term(&mut random, 3 + n % 5, is_pure)).collect();
    definitions + &terms.join("\n")
}

/// The verdict on each block of `file`.
fn verdicts(file: &str) -> Vec<String> {
    let output = Folder::new().pipe(&["check", "-"], file);
    assert!(output.code < 2, "{}\n{file}", output.stderr);
    output.stdout.lines().map(|row| row.split_once('\t').unwrap().1.into()).collect()
}

#[test]
fn every_derivation_passes_and_none_with_a_step_dropped() {
    for (seed, strategy) in (0..).zip(["normal", "name", "applicative", "value"]) {
        for notation in ["lambda", "srl"] {
            let args = ["trace", "-", "--format", "derivation", "--steps", "whole", "--eta"];
            let options = ["--strategy", strategy, "--print", notation, "--max-steps", "12"];
            let program = program(seed, notation == "lambda");
            let file = Folder::new().pipe(&[&args[..], &options].concat(), &program).stdout;
            assert_eq!(verdicts(&file), ["ok"; 25], "{file}");

            let (damaged, expected) = without_a_step(&file, matches!(strategy, "normal" | "name"));
            assert!(expected.iter().filter(|&&it| it == "invalid").count() >= 3, "{file}");
            assert_eq!(verdicts(&damaged), expected, "{damaged}");
        }
    }
}

/// `file` with one step taken out of each block that has one before a β step, and the verdicts due.
/// Unless the order `is_outermost`, that β step may discard the work of the one before it, which is
/// then not missed; so only a renaming or an unfolding goes.
fn without_a_step(file: &str, is_outermost: bool) -> (String, Vec<&'static str>) {
    let (mut kept, mut expected) = (Vec::new(), Vec::new());
    let (mut is_before_beta, mut is_damaged) = (false, false);
    for line in file.lines().map(str::trim).rev() {
        let is_missed = is_outermost && line.starts_with('=')
            || line.starts_with("=a>")
            || line.starts_with("=d>");
        if is_before_beta && is_missed && !is_damaged {
            is_damaged = true;
        } else {
            kept.push(line);
        }
        if line.starts_with("eval ") || line.starts_with("conf ") {
            expected.push(if std::mem::take(&mut is_damaged) { "invalid" } else { "ok" });
        }
        is_before_beta = line.starts_with("=b>");
    }
    kept.reverse();
    expected.reverse();
    (kept.join("\n"), expected)
}
