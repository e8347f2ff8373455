//! The format that the name of an output file asks for, and the limit on what is written.

use super::run;
use crate::command::Folder;

#[test]
fn the_extension_chooses_the_format_unless_the_option_does() {
    for (command, name, format) in [
        ("trace", "t.html", "html"),
        ("trace", "t.HTM", "html"),
        ("trace", "t.tex", "latex"),
        ("trace", "t.jsonl", "jsonl"),
        ("trace", "t.lc", "derivation"),
        ("trace", "t.txt", "text"),
        ("trace", "t.log", "text"),
        ("graph", "g.svg", "svg"),
        ("graph", "g.gv", "dot"),
        ("graph", "g", "dot"),
    ] {
        let folder = Folder::new();
        let expected = folder.srl(&[command, "-e", "(λx.x)a", "--format", format]).stdout;
        folder.check(&[command, "-e", "(λx.x)a", "-o", name], 0, "", "");
        folder.check(&[command, "-e", "(λx.x)a", "-o", "odd.pdf", "--format", format], 0, "", "");
        assert_eq!([folder.read(name), folder.read("odd.pdf")], [&*expected; 2], "{name}");
    }
}

#[test]
fn a_kind_of_file_that_cannot_be_written_is_refused() {
    for (command, name, hint) in [
        ("trace", "t.pdf", "FILE.tex"),
        ("trace", "t.svg", "srl graph"),
        ("graph", "g.png", "dot -Tpng"),
        ("graph", "g.html", ".svg"),
    ] {
        let folder = Folder::new().with(name, "old");
        let output = folder.srl(&[command, "-e", "a", "-o", name]);
        assert!(output.code == 2 && output.stderr.contains(hint), "{output:?}");
        assert_eq!((folder.names().len(), folder.read(name)), (1, "old".into()));
    }
}

#[test]
fn each_digit_of_a_large_integer_counts_towards_the_size() {
    let source = format!("(λn.[n, n]){}", "9".repeat(100));
    for command in ["run", "trace --format jsonl"] {
        assert_eq!(run(&format!("{command} --max-size 150"), &source).code, 3);
        assert_eq!(run(&format!("{command} --max-size 350"), &source).code, 0);
    }
    assert_eq!(run("run --max-size 1", &i64::MAX.to_string()).code, 0);
}
