//! However fast a run is, it uses each rule as often as release 0.1.0 did.

use std::{collections::BTreeMap, fs, path::Path};

use srl::{Limits, Machine, Options, Program, Rule, Source, Syntax};

/// `counts.txt` has a line for each of the workloads, after at most so many steps.
const STEPS: u64 = 6_000_000;

fn counts(path: &Path, options: Options) -> String {
    let is_srl = path.extension().is_some_and(|extension| extension == "srl");
    let source = Source::new("workload", fs::read_to_string(path).unwrap());
    let reading = Program::new().read(&source, if is_srl { Syntax::Srl } else { Syntax::Lambda });
    let mut machine = Machine::new(&reading.unwrap().expressions[0].term(), options);
    machine.run(&Limits::steps(STEPS));
    let counts = Rule::ALL.iter().map(|&rule| (rule.name(), machine.stats().count(rule)));
    let used = counts.filter(|&(_, count)| count > 0);
    used.map(|(name, count)| format!("{name}={count}")).collect::<Vec<_>>().join(" ")
}

fn check(machine_code: bool) {
    let mut options = Options::default();
    options.machine_code = machine_code;
    let mut pinned: BTreeMap<_, _> =
        include_str!("counts.txt").lines().map(|line| line.split_once(' ').unwrap()).collect();
    for file in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/benches/workloads")).unwrap() {
        let path = file.unwrap().path();
        let name = path.file_name().unwrap().to_str().unwrap();
        assert_eq!(Some(&*counts(&path, options)), pinned.remove(name), "{name}");
    }
    assert!(pinned.is_empty(), "{pinned:?}");
}

#[test]
fn the_workloads_take_the_released_steps() {
    check(true);
}

#[test]
fn they_take_the_same_without_machine_code() {
    check(false);
}
