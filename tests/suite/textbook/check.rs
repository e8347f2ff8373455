//! `srl check`.

use crate::command::{Folder, srl};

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
