use super::check;
use crate::command::Folder;

#[test]
fn a_term_gives_a_row_with_canonical_names() {
    let text = "(λx.(y)x)z\n\n  # note\nλq.q # more\n-7";
    check(
        &["batch"],
        ("p.srl", text),
        0,
        "1|normal|3|(y)z\n4|normal|0|λx1.x1\n5|normal|0|-7\n",
        "",
    );
}

#[test]
fn limits_hold_for_each_term_and_are_no_error() {
    let text = "(from)0\n(^)[]\n[a, b, c, d]\n(λx.x)a\n";
    let rows = "1|step-limit|9|\n2|undefined|0|(^)[]\n3|size-limit|0|\n4|normal|1|a\n";
    check(&["batch", "--max-steps", "9", "--max-size", "5"], ("p.srl", text), 0, rows, "");
}

#[test]
fn a_bad_line_loses_no_other() {
    let stderr = "\
error: p.srl:2:4: expected one expression, but a second starts here
  |
2 | b; c
  |    ^
";
    let rows = "1|normal|0|a\n2|syntax-error|0|\n3|normal|0|d\n";
    check(&["batch"], ("p.srl", "a\nb; c\nd"), 2, rows, stderr);
}

#[test]
fn thousands_of_bad_lines_are_no_flood() {
    let output = Folder::new().pipe(&["batch", "-"], &"(a\n".repeat(5000));
    assert_eq!((output.code, output.stdout.matches("syntax-error").count()), (2, 5000));
    assert_eq!(output.stderr.matches("hint").count(), 5);
    assert!(output.stderr.ends_with(
        "error: <stdin>:50:1: this `(` is never closed\nnote: 50 of 5000 messages are shown\n"
    ));
}

#[test]
fn a_definition_holds_for_the_lines_below_it() {
    let text = "k\nlet k = a\nk\nk\nk\nlet k = b\nk";
    let rows = "1|normal|0|k\n3|normal|0|a\n4|normal|0|a\n5|normal|0|a\n7|normal|0|b\n";
    check(&["batch"], ("p.srl", text), 0, rows, "");
    check(&["batch"], ("p.srl", "let k = a"), 0, "", "note: the input has no expression\n");
}

#[test]
fn every_syntax_can_be_batched() {
    for (name, text, row) in [
        ("p.lam", "-- note\nI = \\x.x\nlet a = f in I a b", "3|(f)b"),
        ("p.blc", "\n0010", "2|λx1.x1"),
        ("p.scm", "#lang racket\n; note\n(define (f x) (+ x 1))\n(f 2)", "4|3"),
        ("p.fl", "-- note\n(1 + 1, true)", "2|(2, true)"),
    ] {
        let output = Folder::new().with(name, text).srl(&["batch", name]);
        let columns: Vec<_> = output.stdout.trim_end().split('\t').collect();
        assert_eq!((output.code, columns.len()), (0, 4), "{output:?}");
        assert_eq!([columns[0], columns[3]].join("|"), row);
    }
}

#[test]
fn a_file_may_be_saved_in_any_way() {
    let text = "\u{feff}λx.x\r\n\r\n(é)\u{a0}b\r\n";
    let wide: Vec<_> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let guessed = "\
warning: p.srl:3:1: the text is not UTF-8, so it is read as Windows-1252
  |
3 | (é)b
  | ^^^^
  |
  = hint: if that is wrong, save it as UTF-8
";
    for (bytes, stderr) in [(text.as_bytes(), ""), (&wide, ""), (b"\\x.x\r\r(\xe9)b", guessed)] {
        let rows = "1\tnormal\t0\tλx1.x1\n3\tnormal\t0\t(é)b\n";
        Folder::new().with("p.srl", bytes).check(&["batch", "p.srl"], 0, rows, stderr);
    }
}

#[test]
fn json_rows_start_with_their_lines() {
    let rest = r#""status":"normal","result":"a","steps":1,"rules":{"beta2":1},"peak_nodes":"#;
    let first_row = |command, text| Folder::new().pipe(&[command, "-", "--json"], text).stdout;
    assert!(first_row("batch", "\n(λx.a)b").starts_with(&format!(r#"{{"line":2,{rest}"#)));
    assert!(first_row("collide", "λx.a").starts_with(&format!(r#"{{"lines":[1,1],{rest}"#)));
}

#[test]
fn statistics_sum_up_by_status() {
    let args = ["batch", "-", "--stats", "--max-steps", "9"];
    let stderr = Folder::new().pipe(&args, "a\n(from)0\n(λx.x)a\n(^)[]").stderr;
    let words = stderr.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(words.starts_with("rows 4 normal 2 undefined 1 step-limit 1 steps 10 "), "{words}");
}

#[test]
fn only_a_whole_file_in_another_notation_gets_the_hint() {
    for (text, is_hinted) in [("f x\n\\x.x\ng y z", true), ("\\x.(x)x\n(a)(b)\n\\y.y", false)] {
        for command in ["batch", "collide", "soup"] {
            let output = Folder::new().pipe(&[command, "-"], text);
            assert_eq!((output.code, output.stderr.contains("--syntax lambda")), (2, is_hinted));
        }
    }
}
