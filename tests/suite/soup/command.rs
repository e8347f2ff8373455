//! The rows of `srl soup`.

use super::{column, folder, words};
use crate::command::Folder;

/// The counts of reactive, limited and filtered among 100 collisions.
#[track_caller]
fn fates(population: &str, options: &str) -> [u64; 3] {
    let command = format!("soup - --collisions 100 --every 100 {options}");
    let output = Folder::new().pipe(&words(command.trim()), population);
    assert_eq!((output.code, &*output.stderr), (0, ""));
    ["reactive", "limited", "filtered"].map(|it| column(&output.stdout, it)[1].parse().unwrap())
}

#[test]
fn a_row_describes_the_soup() {
    let folder = Folder::new().with("a.txt", "\\x1.x1 {1 5 0}\n(null)\nlet k = λx.λy.x\nk");
    let folder = folder.with("b.lam", "(\\a.a) \\b.b  {2 4 0} -- four\nz {3 0 0}\nz -- {1 9 0}");
    let row = r#"{"seed":0,"collisions":0,"members":11,"species":3,"entropy":0.260649,"new":3,"mean_size":2.0,"reactive":0,"limited":0,"filtered":0}"#;
    let note = "note: 1 line of `(null)` is skipped\n";
    folder.check(&words("soup a.txt b.lam --collisions 0 --json"), 0, &format!("{row}\n"), note);
}

#[test]
fn rows_come_at_the_start_at_each_stride_and_at_the_end() {
    let folder = folder();
    let rows = folder.srl(&words("soup p.srl --collisions 250 --every 100")).stdout;
    assert_eq!(column(&rows, "collisions"), ["0", "100", "200", "250"]);
    let finer = folder.srl(&words("soup p.srl --collisions 250")).stdout;
    assert_eq!(finer.lines().count(), 127);
    assert_eq!(column(&rows, "entropy").last(), column(&finer, "entropy").last());
}

#[test]
fn limits_and_filters_decide_the_fate_of_a_collision() {
    let (identity, constant) = ("λx.x {1 9 0}", "λx.a {1 9 0}");
    assert_eq!(fates(identity, ""), [100, 0, 0]);
    assert_eq!(fates(identity, r"--closed --keep a --keep ^\\x1"), [100, 0, 0]);
    for filter in
        ["--copies 0", "--no-identity", "--keep x2", "--reject λx1", "--keep x --reject x"]
    {
        assert_eq!(fates(identity, filter), [0, 0, 100], "{filter}");
    }
    assert_eq!(fates(constant, "--closed"), [0, 0, 100]);
    assert_eq!(fates(identity, "--max-size 2"), [100, 0, 0]);
    assert_eq!(fates(identity, "--max-size 1"), [0, 100, 0]);
    assert_eq!(fates("λx.(x)x {1 9 0}", "--max-steps 0"), [0, 100, 0]);
    assert_eq!(fates("1\n2", ""), [0, 100, 0]);
    assert_eq!(
        fates(identity, "--law λa.λb.(λx.(x)x)λx.(x)x --law λa.a --weights 0,2"),
        [100, 0, 0]
    );
}

#[test]
fn runs_are_the_same_alone_together_and_in_shards() {
    let folder = folder();
    let rows = |options: &str| {
        folder.srl(&words(&format!("soup p.srl --json --collisions 500 {options}"))).stdout
    };
    let alone = [4, 5, 6].map(|seed| rows(&format!("--seed {seed}")));
    assert_ne!(alone[0].replace("\"seed\":4", "\"seed\":5"), alone[1]);
    assert_eq!(rows("--seed 4 --runs 3 --jobs 1"), alone.concat());
    assert_eq!(rows("--seed 4 --runs 3 --jobs 3"), alone.concat());
    assert_eq!(rows("--seed 4 --runs 3 --shard 1/2"), alone[0].clone() + &alone[2]);
    assert_eq!(rows("--runs 3 --shard 4/4"), "");
}

#[test]
fn a_bad_line_stops_the_soup_unless_the_user_says_otherwise() {
    let text = "a\n(\nb {1 x 0}\n(λx.(x)x)λx.(x)x\nc {1 999999999999 0}\nd";
    let refused = Folder::new().pipe(&words("soup -"), text);
    assert_eq!((refused.code, &*refused.stdout), (2, ""));
    for words in [
        "<stdin>:2:1: ",
        "<stdin>:3:3: expected three whole numbers",
        "<stdin>:4:1: a member needs a normal form: the reduction loops",
        "<stdin>:5:1: a soup can have at most",
        "4 lines are bad",
    ] {
        assert!(refused.stderr.contains(words), "{words} in {}", refused.stderr);
    }
    let started = Folder::new().pipe(&words("soup - --collisions 0 --skip-bad-lines"), text);
    assert_eq!((started.code, column(&started.stdout, "members")), (0, vec!["2"]));
}

#[test]
fn a_bad_choice_is_refused_before_any_row() {
    let folder = folder().with("one.srl", "a");
    for (options, message) in [
        ("one.srl", "a soup needs at least 2 members, and this has 1"),
        ("p.srl --copies 1.5", "--copies must be from 0 to 1"),
        ("p.srl --copies NaN", "--copies must be from 0 to 1"),
        ("p.srl --capacity 1", "--capacity must be from 2"),
        ("p.srl --law a --weights 1,2", "--weights must have one number for each law"),
        ("p.srl --law a --weights 0", "--weights must be finite"),
        ("p.srl --law (", "--law:1:1: "),
        ("p.srl --keep (", "--keep must be a regular expression"),
        ("p.srl --every 0", "invalid value '0' for '--every <N>'"),
        ("p.srl --plot p.srl", "p.srl is also an input"),
        ("p.srl --plot new -o ./new", "--plot and --output name the same file"),
        ("p.srl --snapshots p.srl", "cannot make p.srl"),
    ] {
        let output = folder.srl(&words(&format!("soup {options}")));
        assert_eq!((output.code, &*output.stdout), (2, ""), "{options}");
        assert!(output.stderr.starts_with(&format!("error: {message}")), "{}", output.stderr);
    }
}
