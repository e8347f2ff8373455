//! The programs in `examples/`, each of which states its results in comments.

use std::fs;

use crate::command::{Output, srl};

/// Runs every example of one kind. A comment after code on its line is that code's result.
fn check(extension: &str, comment: &str) {
    let folder = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/examples")).unwrap();
    let paths = folder.map(|entry| entry.unwrap().path());
    let paths: Vec<_> = paths.filter(|path| path.extension() == Some(extension.as_ref())).collect();
    assert!(!paths.is_empty());
    for path in paths {
        let text = fs::read_to_string(&path).unwrap();
        // A program that talks has no result to state, and is tested with the streams.
        if text.contains("--io") {
            continue;
        }
        let commented = text.lines().filter_map(|line| line.split_once(comment));
        let results = commented.filter(|(code, _)| !code.trim().is_empty());
        let stdout: String = results.flat_map(|(_, result)| [result.trim(), "\n"]).collect();
        let expected = Output { code: 0, stdout, stderr: String::new() };
        assert_eq!(srl(&["run", path.to_str().unwrap()]), expected, "{}", path.display());
    }
}

#[test]
fn srl_examples_give_the_results_they_state() {
    check("srl", "#");
}

#[test]
fn lambda_examples_give_the_results_they_state() {
    check("lam", "--");
}
