use super::check;
use crate::command::Folder;

#[test]
fn every_ordered_pair_collides() {
    let rows = "1|1|normal|1|λx1.x1\n1|3|normal|1|a\n3|1|normal|0|(a)λx1.x1\n3|3|normal|0|(a)a\n";
    check(&["collide"], ("p.srl", "λx.x\n# note\na"), 0, rows, "");
}

#[test]
fn a_law_sees_the_definitions_and_is_in_the_syntax_of_the_file() {
    let population = ("p.lam", "L = f\na");
    check(&["collide", "--law", "L g"], population, 0, "2|2|normal|0|(((f)g)a)a\n", "");
    let output = Folder::new().pipe(&["collide", "-", "--law", "("], "a");
    assert_eq!((output.code, &*output.stdout), (2, ""));
    assert!(output.stderr.starts_with("error: --law:1:1: "));
}

#[test]
fn a_bad_line_is_left_out() {
    let output = Folder::new().pipe(&["collide", "-"], "(\na");
    assert_eq!((output.code, &*output.stdout), (2, "2\t2\tnormal\t0\t(a)a\n"));
    assert!(output.stderr.starts_with("error: <stdin>:1:1: "));
}

#[test]
fn an_empty_population_has_no_pairs() {
    let note = "note: the input has no expression\n";
    check(&["collide"], ("p.srl", ""), 0, "", note);
    let stderr = format!("{note}error: p.srl has no term to draw pairs from\n");
    check(&["collide", "--pairs", "1"], ("p.srl", ""), 2, "", &stderr);
}

/// The expected pairs come from the Python in `docs/batches.md`. They must never change.
#[test]
fn a_seed_gives_the_same_pairs_for_ever() {
    let folder = Folder::new().with("p.srl", "a\n".repeat(1000));
    for (options, pairs) in [
        (&["--pairs", "3"][..], "884,432 27,971 107,328"),
        (&["--pairs", "3", "--seed", "7"], "390,17 901,583 453,250"),
        (&["--pairs", "3", "--seed", "18446744073709551615"], "894,913 220,427 706,825"),
        // A shard does not draw the pairs of the others, or this would take centuries.
        (&["--pairs", "1e19", "--shard", "5/4000000000000000000"], "246,953 337,199 524,205"),
    ] {
        let rows = folder.srl(&[&["collide", "p.srl"], options].concat()).stdout;
        let drawn = rows.replace("\tnormal\t0\t(a)a\n", " ").replace('\t', ",");
        assert_eq!(drawn.trim_end(), pairs);
    }
}

#[test]
fn a_snapshot_is_a_population_whose_counts_are_ignored() {
    let snapshot = ("p.txt", "(null)\n\\x1.x1 {1 5 0}\n(null)\n");
    let note = "note: 2 lines of `(null)` are skipped\n";
    check(&["collide"], snapshot, 0, "2|2|normal|1|λx1.x1\n", note);
    check(&["batch"], ("p.txt", "a {1 5 0} # five"), 0, "1|normal|0|a\n", "");
    check(&["collide"], ("p.lam", "(null)"), 0, "1|1|normal|0|(null)null\n", "");
}
