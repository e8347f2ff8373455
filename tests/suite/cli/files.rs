//! No file of the user's is lost or left half-written.

use std::fs::{self, File, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::Stdio;

use super::{check, doubled};
use crate::command::{Folder, Output};

const COMMANDS: [&str; 4] = ["run", "compile", "batch", "collide"];

#[test]
fn input_that_cannot_be_read_is_named() {
    for command in COMMANDS {
        check(&[command, "."], 2, "", "error: cannot read .: Is a directory\n");
        check(
            &[command, "no\n.srl"],
            2,
            "",
            "error: cannot read no\\n.srl: No such file or directory\n",
        );
    }
    let stderr = "error: cannot read (f)x: No such file or directory\n\
                  hint: this names a file; `srl run -e EXPR` takes an expression\n";
    check(&["run", "(f)x"], 2, "", stderr);
}

#[test]
fn an_endless_stream_is_refused() {
    let stderr = "error: /dev/zero is larger than the limit of 64 MiB\n\
                  hint: `srl batch` takes any number of terms, one a line\n";
    check(&["run", "/dev/zero"], 2, "", stderr);
    check(&["collide", "/dev/zero"], 2, "", stderr);
    assert_eq!(Folder::new().srl(&["batch", "/dev/zero"]).code, 2);
}

#[test]
fn an_input_is_not_overwritten_under_any_name() {
    let folder = Folder::new().with("p.srl", "a");
    symlink("p.srl", folder.path("soft")).unwrap();
    fs::hard_link(folder.path("p.srl"), folder.path("hard")).unwrap();
    let refusal =
        |name| format!("error: {name} is also an input\nhint: write the results to another file\n");
    for command in COMMANDS {
        for name in ["p.srl", "./p.srl", "soft", "hard"] {
            folder.check(&[command, "p.srl", "-o", name], 2, "", &refusal(name));
        }
    }
    let appended = File::options().append(true).open(folder.path("p.srl")).unwrap();
    let output = folder.command(&["batch", "p.srl"]).stdout(appended).output().unwrap();
    assert_eq!(output.stderr, refusal("standard output").as_bytes());
    assert_eq!(folder.read("p.srl"), "a");
}

#[test]
fn a_replaced_file_keeps_its_permissions_and_its_links() {
    let folder = Folder::new().with("out", "old");
    fs::set_permissions(folder.path("out"), Permissions::from_mode(0o640)).unwrap();
    symlink("out", folder.path("link")).unwrap();
    symlink("new", folder.path("dangling")).unwrap();
    for name in ["link", "dangling"] {
        folder.check(&["run", "-e", "a", "-o", name], 0, "", "");
        assert!(folder.path(name).is_symlink());
    }
    assert_eq!(["out", "new"].map(|name| folder.read(name)), ["a\n"; 2]);
    assert_eq!(fs::metadata(folder.path("out")).unwrap().permissions().mode() & 0o777, 0o640);
    assert_eq!(folder.names(), ["dangling", "link", "new", "out"]);
}

#[test]
fn without_a_result_no_file_changes() {
    let folder = Folder::new().with("out", "old");
    for name in ["out", "new"] {
        for expression in ["(?)λx.x", "(", "let a = b"] {
            assert!(!folder.srl(&["run", "-e", expression, "-o", name]).stderr.is_empty());
        }
        assert_eq!(folder.srl(&["batch", ".", "-o", name]).code, 2);
    }
    assert_eq!((folder.names(), folder.read("out")), (vec!["out".into()], "old".into()));
}

#[test]
fn an_unwritable_place_is_reported_before_the_run() {
    for (name, why) in [
        (".", "Is a directory"),
        ("no/out", "No such file or directory"),
        ("no/", "No such file or directory"),
    ] {
        check(
            &["run", "-e", "(?)λx.x", "-o", name],
            2,
            "",
            &format!("error: cannot write {name}: {why}\n"),
        );
    }
}

#[test]
fn devices_are_written_and_not_replaced() {
    for (name, stdout, stderr) in [
        ("-", "a\n", ""),
        ("/dev/stdout", "a\n", ""),
        ("/dev/stderr", "", "a\n"),
        ("/dev/null", "", ""),
    ] {
        check(&["run", "-e", "a", "-o", name], 0, stdout, stderr);
    }
    let folder = Folder::new().with("log", "old\n");
    let log = File::options().append(true).open(folder.path("log")).unwrap();
    folder.command(&["run", "-e", "a", "-o", "/dev/fd/1"]).stdout(log).status().unwrap();
    assert_eq!(folder.read("log"), "old\na\n");
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_reported() {
    let folder = Folder::new().with("p.srl", "a");
    for command in COMMANDS {
        let stderr = "error: cannot write /dev/full: No space left on device\n";
        folder.check(&[command, "p.srl", "-o", "/dev/full"], 2, "", stderr);
    }
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let folder = Folder::new().with("p.srl", "a");
    let closed = || Stdio::from(std::io::pipe().unwrap().1);
    for args in [
        &["run", "-e", &doubled(20, "a")][..],
        &["run", "--json", "-e", &doubled(20, "a")],
        &["collide", "p.srl", "--pairs", "1e18"],
        &["equal", "a", "a"],
        &["completions", "bash"],
        &["man"],
        &["--help"],
    ] {
        let child = folder.command(args).stdout(closed()).stderr(Stdio::piped()).spawn().unwrap();
        let Output { code, stderr, .. } = Output::of(child);
        assert_eq!((code, &*stderr), (0, ""), "{args:?}");
    }
    for (args, code) in
        [(&["run", "-e", "(^)[]", "--stats"][..], 1), (&["run", "-e", "("], 2), (&["x"], 2)]
    {
        let output = folder.command(args).stderr(closed()).output().unwrap();
        assert_eq!(output.status.code(), Some(code), "{args:?}");
    }
}
