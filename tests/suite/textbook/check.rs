//! `srl check`.

use crate::command::{Folder, srl};

/// Runs `srl`, and asserts its exit code, its standard output and a part of its standard error.
#[track_caller]
fn says(folder: &Folder, args: &[&str], code: i32, stdout: &str, part: &str) {
    let output = folder.srl(args);
    assert_eq!((output.code, output.stdout.as_str()), (code, stdout), "{}", output.stderr);
    assert!(output.stderr.contains(part), "{}", output.stderr);
}

#[test]
fn a_bad_file_does_not_stop_the_others() {
    let folder = Folder::new()
        .with("a.lc", "eval one : x =b> y eval two : x")
        .with("b.lc", "eval one : (x")
        .with("c.srl", "eval one : (λx.x)a =β1> a");
    let output = folder.srl(&["check", "a.lc", "b.lc", "missing.lc", "c.srl"]);
    let rows = "a.lc:one\tinvalid\na.lc:two\tok\nc.srl:one\tok\n";
    assert_eq!((output.code, output.stdout.as_str()), (2, rows));
    for part in ["a.lc:1:14", "b.lc:1:12", "cannot read missing.lc"] {
        assert!(output.stderr.contains(part), "{}", output.stderr);
    }
}

#[test]
fn an_undecided_block_names_its_limit() {
    let text = r"conf it : (\x -> x x x) (\x -> x x x) =*> (\x -> x x) (\x -> x x)";
    let output = Folder::new().pipe(&["check", "-", "--json", "--max-steps", "1e4"], text);
    let object: serde_json::Value = serde_json::from_str(&output.stdout).unwrap();
    assert_eq!(
        (output.code, &object["name"], &object["verdict"]),
        (3, &"it".into(), &"undecided".into())
    );
    assert_eq!(object["arrows"], serde_json::json!(["=*>"]));
    assert_eq!(object["reason"]["column"], 39);
    assert!(output.stderr.contains("--max-steps"));
}

#[test]
fn the_examples_are_right() {
    for name in ["composition", "homework"] {
        let output = srl(&["check", &format!("{}/examples/{name}.lc", env!("CARGO_MANIFEST_DIR"))]);
        assert_eq!((output.code, output.stderr.as_str()), (0, ""));
    }
}

#[test]
fn every_fault_of_a_file_is_told() {
    let output = Folder::new().pipe(&["check", "-"], "eval a : (x\neval b : x\neval c : x =q> x");
    assert_eq!((output.code, output.stdout.as_str()), (2, ""));
    assert!([":1:10", ":3:12"].iter().all(|it| output.stderr.contains(it)), "{}", output.stderr);
}

#[test]
fn it_warns_as_run_does() {
    let folder = Folder::new().with("p.lc", "eval it : (λpq.q) a =b> q");
    says(&folder, &["check", "p.lc"], 0, "it\tok\n", "`--syntax compact`");
    assert_eq!(folder.srl(&["check", "p.lc", "--no-warnings"]).stderr, "");
    assert_eq!(folder.srl(&["check", "p.lc", "--syntax", "compact"]).stdout, "it\tinvalid\n");
}

#[test]
fn a_prelude_and_loaded_files_give_definitions() {
    let folder = Folder::new()
        .with("given.lam", "double = \\n.plus n n\nopen = \\x.y")
        .with("more.lc", r"let two# = \f x -> f (f x)")
        .with("bad.lam", "a = (x\nb = y)(")
        .with("p.lc", "eval it : double two# =~> 4")
        .with("q.lc", "eval it : open")
        .with("r.srl", "eval it : (succ)1 =~> 2");
    let loads = ["check", "--prelude", "church", "--load", "given.lam", "--load", "more.lc"];
    assert_eq!(folder.srl(&[&loads[..], &["p.lc"]].concat()).stdout, "it\tok\n");
    says(&folder, &[&loads[..], &["q.lc"]].concat(), 2, "", "`y` is free in the definition");
    says(&folder, &["check", "--load", "bad.lam", "p.lc"], 2, "", "bad.lam:2:");
    assert_eq!(folder.srl(&["check", "r.srl"]).stdout, "it\tinvalid\n");
    assert_eq!(folder.srl(&["check", "r.srl", "--prelude", "standard"]).stdout, "it\tok\n");
}

#[test]
fn a_program_can_use_any_name_that_a_file_defines() {
    let text = "let two = \\x -> x\nlet two# = \\in x# ->\nin (in x#)\neval it : two#";
    let folder = Folder::new().with("p.lc", text).with("bad.lc", "let a = (\\x -> x\neval it : a");
    folder.check(&["run", "p.lc", "-e", "two# f (two x) # twice"], 0, "f (f x)\n", "");
    says(&folder, &["run", "bad.lc", "-e", "a"], 2, "", "bad.lc:1:9");
}

#[test]
fn a_redex_on_a_later_line_is_given_its_line() {
    let folder = Folder::new().with("p.lc", "eval it : f (g a)\n  b\n  ((\\x -> x) c)");
    says(&folder, &["check", "p.lc"], 1, "it\tunfinished\n", "`(\\x -> x) c`, on line 3");
}
