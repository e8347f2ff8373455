use super::check;
use crate::command::{Folder, Output};

#[test]
fn later_input_sees_earlier_definitions() {
    let folder = Folder::new().with("a.srl", "let a = 1").with("b.txt", "let b = [a]; b");
    let output = folder.pipe(&["run", "-e", "[c]", "a.srl", "b.txt", "-"], "let c = [b]");
    assert_eq!(output, Output { code: 0, stdout: "[1]\n[[[1]]]\n".into(), stderr: String::new() });
}

#[test]
fn standard_input_is_read_if_nothing_is_named() {
    assert_eq!(Folder::new().pipe(&["run"], "(λx.x)a").stdout, "a\n");
}

#[test]
fn the_extension_chooses_the_syntax_of_a_file_and_of_what_follows() {
    for (name, text, more, results) in [
        ("K.LAM", "K = \\x y.x", "K (f a) b", "f a\n"),
        ("i.blc", "0010", "0100100010", "0010\n0010\n"),
        ("f.Rkt", "(define (f x) (+ x 1))", "(f 2)", "3\n"),
        ("p.fl", "1 + 1", "2 < 1", "2\nfalse\n"),
    ] {
        Folder::new().with(name, text).check(&["run", name, "-e", more], 0, results, "");
    }
    Folder::new().with("p.lam", "f : a").check(
        &["run", "p.lam", "--syntax=colon"],
        0,
        "f : a\n",
        "",
    );
}

#[test]
fn an_error_shows_its_place_and_nothing_runs() {
    let stderr = "\
error: p.srl:2:2: `[` cannot follow `^` directly
  |
2 | ^[a]
  |  ^
  |
  = hint: write `(^)[a]`
";
    let folder = Folder::new().with("p.srl", "a\n^[a]");
    folder.check(&["run", "p.srl", "-o", "out"], 2, "", stderr);
    assert_eq!(folder.names(), ["p.srl"]);
}

#[test]
fn the_column_is_that_of_the_line_and_not_of_the_excerpt() {
    let output = Folder::new().pipe(&["run"], &format!("[{}, )]", "a".repeat(1_000_000)));
    assert!(output.stderr.starts_with("error: <stdin>:1:1000004: "), "{}", output.stderr);
    assert!(output.stderr.len() < 500);
}

#[test]
fn definitions_alone_get_a_note() {
    let stderr = "note: the input has no expression\nhint: add one, or give one with -e\n";
    check(&["run", "-e", "let a = b"], 0, "", stderr);
}

#[test]
fn thousands_of_messages_are_no_flood() {
    for text in ["later\n".repeat(3000) + "let later = a", "(^)[]\n".repeat(3000)] {
        let Output { stdout, stderr, .. } = Folder::new().pipe(&["run"], &text);
        assert_eq!(stdout.lines().count(), 3000);
        assert!(stderr.len() < 8000, "{stderr}");
        assert!(stderr.ends_with("note: 50 of 3000 messages are shown\n"), "{stderr}");
    }
}

#[test]
fn a_megabyte_name_stays_whole() {
    let name = "é".repeat(500_000);
    assert!(Folder::new().pipe(&["run"], &format!("(λx.x){name}")).stdout == name + "\n");
}

#[test]
fn a_file_of_derivations_gives_its_definitions() {
    let homework = "let K = \\x y -> x\n\neval first :\n  K a b\n  =~> a\n";
    let folder = Folder::new().with("hw.lc", homework).with("term.lc", "(λx.x)a");
    folder.check(&["run", "hw.lc", "-e", "K c d"], 0, "c\n", "");
    assert_eq!(folder.pipe(&["repl", "hw.lc"], "K c d\n").stdout, "c\n");
    folder.check(&["run", "term.lc"], 0, "a\n", "");
}
