//! Rows come as soon as they are known, and are whole after Ctrl-C.

use std::io::{BufRead, BufReader, Write};

use crate::command::{Folder, Output};

#[test]
fn each_line_is_answered_as_it_arrives() {
    let folder = Folder::new();
    let mut child = folder.spawn(&["batch", "-", "--jobs", "2"]);
    let mut stdin = child.stdin.take().unwrap();
    let mut rows = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    for (line, row) in [
        ("a\n", "1\tnormal\t0\ta"),
        ("(\r\n", "2\tsyntax-error\t0\t"),
        ("\nb\n", "4\tnormal\t0\tb"),
    ] {
        stdin.write_all(line.as_bytes()).unwrap();
        assert_eq!(rows.next().unwrap(), row);
    }
    drop(stdin);
    assert_eq!((rows.next(), Output::of(child).code), (None, 2));
}

#[cfg(unix)]
mod ctrl_c {
    use std::io::Read;

    use super::*;
    use crate::command::interrupt;

    /// A row, and then one that never comes.
    const STALLS: &str = "a\n((?)λf.λn.(((zero)n)done)(f)((-)n)1)-1\nb";

    #[test]
    fn rows_in_a_pipe_are_whole_even_if_nobody_was_reading() {
        let folder = Folder::new().with("p.srl", "(iota)30");
        let mut child = folder.spawn(&["collide", "p.srl", "--pairs", "1e18"]);
        let mut stdout = BufReader::new(child.stdout.take().unwrap());
        let mut row = String::new();
        stdout.read_line(&mut row).unwrap();
        interrupt(&child);
        assert_eq!(Output::of(child).code, 130);
        assert_only(&row, stdout);
    }

    #[test]
    fn a_row_longer_than_a_pipe_is_finished() {
        let folder = Folder::new().with("p.srl", "a".repeat(200_000));
        let mut child = folder.spawn(&["collide", "p.srl", "--pairs", "1e18"]);
        let mut stdout = BufReader::new(child.stdout.take().unwrap());
        let mut row = String::new();
        stdout.read_line(&mut row).unwrap();
        interrupt(&child);
        assert_only(&row, stdout);
        assert_eq!(Output::of(child).code, 130);
    }

    fn assert_only(row: &str, rest: impl Read) {
        let rest = std::io::read_to_string(rest).unwrap();
        assert!(rest.split_inclusive('\n').all(|line| line == row));
    }

    #[test]
    fn rows_in_a_file_are_kept_and_so_is_an_old_file() {
        let row = "1\tnormal\t0\ta\n";
        for old in [None, Some("old")] {
            let folder = Folder::new().with("p.srl", STALLS);
            let folder = old.into_iter().fold(folder, |folder, old| folder.with("out", old));
            let child = folder.spawn(&["batch", "p.srl", "--max-steps", "0", "-j1", "-o", "out"]);
            let draft = loop {
                let draft = folder.names().into_iter().find(|name| name.ends_with(".partial"));
                if let Some(draft) = draft.filter(|draft| folder.read(draft) == row) {
                    break draft;
                }
            };
            interrupt(&child);
            let kept = if old.is_some() { &draft } else { "out" };
            let stderr = format!("error: interrupted\nnote: the rows so far are in {kept}\n");
            assert_eq!(Output::of(child), Output { code: 130, stdout: String::new(), stderr });
            assert_eq!([folder.read(kept), folder.read("out")], [row, old.unwrap_or(row)]);
        }
    }
}
