//! Ctrl-C, at each stage of a run.

use std::io::{BufRead, BufReader, Read, Write};

use super::{ENDLESS, doubled};
use crate::command::{Folder, Output, interrupt};

#[test]
fn while_reading() {
    let mut child = Folder::new().spawn(&["run", "-"]);
    let mut stdin = child.stdin.take().unwrap();
    // More than a pipe holds, so the command has begun to read.
    stdin.write_all(&vec![b' '; 1 << 20]).unwrap();
    interrupt(&child);
    let stderr = "error: interrupted\n".into();
    assert_eq!(Output::of(child), Output { code: 130, stdout: String::new(), stderr });
}

#[test]
fn while_reducing() {
    let folder = Folder::new().with("out", "old");
    let mut child = folder.spawn(&["run", "-e", "(^)[]", "-e", ENDLESS, "-e", "a", "-o", "out"]);
    let mut stderr = BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
    assert!(stderr.next().unwrap().contains("undefined"));
    interrupt(&child);
    assert!(stderr.next().unwrap().ends_with("interrupted"));
    assert_eq!(Output::of(child).code, 130);
    assert_eq!((folder.names(), folder.read("out")), (vec!["out".into()], "old".into()));
}

#[test]
fn while_printing_to_a_reader_who_has_stopped() {
    let mut child = Folder::new().spawn(&["run", "-e", &doubled(20, "a")]);
    let mut stdout = child.stdout.take().unwrap();
    stdout.read_exact(&mut [0]).unwrap();
    interrupt(&child);
    assert_eq!(Output::of(child).code, 130);
}

#[test]
fn while_printing_to_a_file() {
    let folder = Folder::new().with("out", "old");
    let child = folder.spawn(&["run", "-e", &doubled(30, "a"), "--max-size", "0", "-o", "out"]);
    while folder.names().len() < 2 {
        std::thread::yield_now();
    }
    interrupt(&child);
    assert_eq!(Output::of(child).code, 130);
    assert_eq!((folder.names(), folder.read("out")), (vec!["out".into()], "old".into()));
}

#[test]
fn an_ignored_signal_stays_ignored() {
    // The first row shows that the command has started, and the pipe keeps it from ending.
    let script = r#"
        trap '' INT; mkfifo in out
        "$SRL" batch - <in >out & exec 3>in 4<out
        echo a >&3; read row <&4; kill -INT $!; sleep 1
        echo b >&3; exec 3>&-; cat <&4; wait $!"#;
    let output = Folder::new().shell(script);
    assert_eq!((output.code, output.stdout.as_str()), (0, "2\tnormal\t0\tb\n"));
}
