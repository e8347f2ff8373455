//! What spreadsheets and services read. The keys are those of each service's own specification.

use serde_json::Value;

use super::{RIGHT, SHEET};
use crate::command::Folder;

const WRONG: &str = include_str!("../../../examples/marking/bob.lc");

#[track_caller]
fn assert_keys_among(object: &Value, known: &str) {
    for key in object.as_object().unwrap().keys() {
        assert!(known.split(' ').any(|it| it == key), "{key}");
    }
}

/// Runs one of the examples' scripts where its service would, and gives its results.
#[cfg(unix)]
fn results(script: &str, [lecturers, students]: [&str; 2]) -> Value {
    let folder = Folder::new().with("sheet.lc", SHEET).with("homework.lc", WRONG);
    let output = folder.shell(&format!(
        "mkdir results {lecturers} {students}; mv sheet.lc {lecturers}; mv homework.lc {students}; \
         ln -s \"$SRL\" {lecturers}/srl; AUTOGRADER=. GRADE=. bash '{}/examples/marking/{script}'",
        env!("CARGO_MANIFEST_DIR")
    ));
    assert_eq!(output.code, 0, "{}", output.stderr);
    serde_json::from_str(&folder.read("results/results.json")).unwrap()
}

#[cfg(unix)]
#[test]
fn gradescope_gets_points() {
    let results = results("gradescope/run_autograder", ["source", "submission"]);
    assert_keys_among(
        &results,
        "score execution_time output visibility stdout_visibility extra_data tests leaderboard",
    );
    let tests = results["tests"].as_array().unwrap();
    for test in tests {
        assert_keys_among(test, "score max_score name number output tags visibility extra_data");
        assert!(
            test["score"].is_number() && test["name"].is_string() && test["output"].is_string()
        );
    }
    assert_eq!((results["score"].as_f64(), tests[0]["max_score"].as_f64()), (Some(1.0), Some(2.0)));
    assert_eq!([&tests[2]["visibility"], &tests[3]["visibility"]], ["visible", "after_published"]);
}

#[cfg(unix)]
#[test]
fn prairielearn_gets_a_share() {
    let results = results("prairielearn/grade.sh", ["tests", "student"]);
    assert_keys_among(&results, "gradable score message output tests");
    for test in results["tests"].as_array().unwrap() {
        assert_keys_among(test, "name description points max_points message output");
        assert!(test["points"].is_number() && test["max_points"].is_number());
    }
    assert_eq!(
        (results["score"].as_f64(), &results["gradable"]),
        (Some(1.0 / 6.0), &Value::Bool(true))
    );
}

#[test]
fn github_classroom_gets_an_exit_code() {
    let folder = Folder::new().with("sheet.lc", SHEET).with("h.lc", WRONG);
    let code = |name| folder.srl(&["mark", "sheet.lc", "h.lc", "--only", name]).code;
    assert_eq!([code("six"), code("negation"), code("seven")], [0, 1, 2]);
}

#[test]
fn no_format_shows_a_hidden_term() {
    let sheet = "let F = TODO\n--! hidden\neval q : F SECRET =~> SECRET TURE\nlet TRUE = λx y.x";
    let folder = Folder::new().with("sheet.lc", sheet).with("h.lc", "let F = λx.x x");
    for format in ["rows", "json", "csv", "gradescope", "prairielearn"] {
        let output = folder.srl(&["mark", "sheet.lc", "h.lc", "--format", format]);
        assert!(output.stderr.contains("the hidden test `q` fails"), "{}", output.stderr);
        assert!(!(output.stdout + &output.stderr).contains("SECRET"), "{format}");
    }
}

#[cfg(unix)]
#[test]
fn no_file_name_is_a_formula() {
    let names = ["=1+1.lc", "@a,\"b\"\t.lc"];
    let folder =
        names.iter().fold(Folder::new().with("sheet.lc", SHEET), |it, name| it.with(name, RIGHT));
    let stdout = |args: &[&str]| folder.srl(&[args, &names].concat()).stdout;
    let csv = "file,six,total\n./=1+1.lc,1,1\n\"./@a,\"\"b\"\"\\t.lc\",1,1\n";
    assert_eq!(stdout(&["mark", "sheet.lc", "--only", "six", "--format", "csv"]), csv);
    for rows in [stdout(&["mark", "sheet.lc"]), stdout(&["check", "--load", "sheet.lc"])] {
        assert!(
            rows.lines().count() > 4 && rows.lines().all(|row| row.starts_with("./")),
            "{rows}"
        );
    }
}
