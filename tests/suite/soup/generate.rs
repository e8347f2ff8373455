//! `srl generate`.

use std::collections::HashSet;

use super::words;
use crate::command::{Folder, srl};

fn terms(options: &str) -> String {
    let output = srl(&words(&format!("generate {options}")));
    assert_eq!((output.code, &*output.stderr), (0, ""));
    output.stdout
}

#[test]
fn terms_are_distinct_closed_normal_and_canonical() {
    for generator in ["fontana", "btree", "fontana --depth 12 --drop-closed", "btree --free 1"] {
        let terms = terms(&format!("{generator} --count 300"));
        assert_eq!(terms.lines().collect::<HashSet<_>>().len(), 300);
        let rows = (1..).zip(terms.lines()).map(|(line, it)| format!("{line}\tnormal\t0\t{it}\n"));
        assert_eq!(Folder::new().pipe(&["batch", "-"], &terms).stdout, rows.collect::<String>());
        // Binary notation has no free variables.
        assert_eq!(Folder::new().pipe(&words("run - --print blc"), &terms).code, 0);
    }
}

/// Published results depend on these. They must never change.
#[test]
fn a_seed_gives_the_same_terms_for_ever() {
    let last = |generator| terms(&format!("{generator} --count 100 --seed 1 --ascii"));
    let last = ["fontana", "btree"].map(|it| last(it).lines().last().unwrap().to_owned());
    assert_eq!(
        last,
        [r"\x1.\x2.\x3.\x4.((x4)(((x3)x4)\x5.x2)x4)((x4)x2)x1", r"\x1.\x2.\x3.\x4.(x4)\x5.\x6.x3"]
    );
}

#[test]
fn the_parameters_shape_the_terms() {
    let only = |options| terms(&format!("{options} --count 1 --names 1"));
    assert_eq!(only("fontana --depth 2 --abstraction 1..0 --application 0..1"), "λx1.(x1)x1\n");
    assert_eq!(only("fontana --depth 2 --abstraction 0 --application 1"), "λx1.((x1)x1)(x1)x1\n");
    assert_eq!(only("btree --nodes 2 --free 0"), "λx1.x1\n");
    assert_eq!(only("btree --nodes 2 --free 1"), "λx1.λx2.x1\n");
}

#[test]
fn parameters_that_cannot_work_are_refused() {
    for (options, message) in [
        ("btree --nodes 2", "these parameters do not give that many distinct terms: 2 were found"),
        ("fontana --abstraction 1 --application 0 --names 1 --drop-closed", "these parameters"),
        ("btree --nodes 0", "--nodes must be from 1 to 10,000"),
        ("fontana --abstraction 0.9", "--abstraction and the chance of an application must"),
    ] {
        let output = srl(&words(&format!("generate {options}")));
        assert_eq!((output.code, &*output.stdout), (2, ""), "{options}");
        assert!(output.stderr.starts_with(&format!("error: {message}")), "{}", output.stderr);
    }
}
