//! `--io`, `--stream` and packed files.

use std::io::{Read, Write};

use crate::command::{Folder, Output, srl};

const CAT: &str = r"\s.s";
/// It takes every cell and every byte apart, and builds them again.
const COPY: &str =
    r"let map = \f l.l (\h t _ z.z (f h) (map f t)) (\x y.y) in map (map (\b x y.b x y))";

fn filter(program: &str, unit: &str, more: &[&str], input: &str) -> Output {
    Folder::new()
        .with("p.lam", program)
        .pipe(&[&["run", "p.lam", "--io", unit], more].concat(), input)
}

#[test]
fn bytes_and_bits_come_through_in_any_order_of_reduction() {
    for strategy in ["normal", "value"] {
        for program in [CAT, COPY] {
            let output = filter(program, "bytes", &["--strategy", strategy], "héllo\0\n");
            assert_eq!((output.code, output.stdout.as_str()), (0, "héllo\0\n"));
        }
    }
    assert_eq!(filter(CAT, "bits", &[], "0110\na").stdout, "011001");
    assert_eq!(filter(CAT, "bytes", &[], "").stdout, "");
    let bits = r"\s z.z (\x y.x) (\z.z (\x y.y) (\z.z (\x x.x) (\x y.y)))";
    assert_eq!(filter(bits, "bits", &[], "").stdout, "011");
}

#[test]
fn what_has_been_read_and_written_is_freed() {
    for (program, bytes) in [(CAT, 200_000), (COPY, 10_000)] {
        let input = "0123456789".repeat(bytes / 10);
        let output = filter(program, "bytes", &["--max-nodes", "8000"], &input);
        assert_eq!(output, Output { code: 0, stdout: input, stderr: String::new() });
    }
    let output = srl(&["run", "--stream", "--max-nodes", "500", "-e", "(iota)20000"]);
    assert_eq!((output.code, output.stdout.lines().last()), (0, Some("20000")));
}

#[test]
fn a_dialogue_answers_before_it_reads_on() {
    let example = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/shout.lam");
    let mut child = Folder::new().spawn(&["run", example, "--io", "bytes"]);
    let (mut stdin, mut stdout) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    for (typed, answer) in [("", "> "), ("Hi, you\n", "HI, YOU\n> "), ("2nd\n", "2ND\n> ")] {
        stdin.write_all(typed.as_bytes()).unwrap();
        let mut heard = vec![0; answer.len()];
        stdout.read_exact(&mut heard).unwrap();
        assert_eq!(heard, answer.as_bytes());
    }
    // It ends with its input still open.
    stdin.write_all(b"\n").unwrap();
    assert_eq!(Output::of(child).code, 0);
}

#[test]
fn output_that_goes_wrong_keeps_its_start_and_names_the_place() {
    for (unit, rest, code, words) in [
        ("bits", r"\z.z (\a b c.c) s", 1, "at bit 2 of the output, there is no bit"),
        ("bits", "free", 1, "at bit 2 of the output, there is no list"),
        ("bits", r"(\x.x x) (\x.x x)", 3, "loops"),
        ("bytes", r"\z.z s s", 1, "at byte 2 of the output, there is no bit"),
        ("bytes", r"\z.z (\x y.y) s", 1, "at byte 2 of the output, there is no byte"),
    ] {
        let output = filter(&format!(r"\s z.z (s (\h t.h)) ({rest})"), unit, &[], "0");
        assert_eq!((output.code, output.stdout.as_str()), (code, "0"));
        assert!(output.stderr.contains(words), "{}", output.stderr);
    }
}

#[test]
fn what_follows_a_binary_term_is_its_first_input() {
    let folder = Folder::new().with("a.blc", "0010ab").with("b.blc8", "/ab").with("c.Blc", "*ab");
    let folder = folder.with("d.Blc", "0010ab").with("saved.blc", "0010\r\n");
    for file in ["a.blc", "b.blc8", "c.Blc", "d.Blc"] {
        assert_eq!(folder.pipe(&["run", file, "--io", "bytes"], "c").stdout, "abc", "{file}");
    }
    assert_eq!(folder.pipe(&["run", "saved.blc", "--io", "bytes"], "c").stdout, "c");
    assert!(folder.srl(&["run", "b.blc8"]).stderr.contains("the term ends in byte 1"));
}

#[test]
fn a_packed_term_reads_back() {
    let folder = Folder::new();
    folder.check(
        &["compile", "-e", "λf.λx.(f)(f)(f)x", "--print", "blc8", "-o", "3.blc8"],
        0,
        "",
        "",
    );
    assert_eq!(
        std::fs::read(folder.path("3.blc8")).unwrap(),
        [0b0000_0111, 0b0011_1001, 0b1101_0000]
    );
    folder.check(&["run", "3.blc8", "--as", "nat"], 0, "3\n", "");
    assert_eq!(folder.srl(&["run", "3.blc8", "--print", "blc8", "--json"]).code, 2);
    assert_eq!(folder.srl(&["trace", "3.blc8", "--print", "blc8"]).code, 2);
}

#[test]
fn a_stream_has_an_element_a_line() {
    for (list, code, stdout) in [
        ("((take)2)((map)λn.[n, x])(from)1", 0, "[1, x]\n[2, x]\n"),
        ("λx.[x, a]", 0, "λx.x\nλx.a\n"),
        ("[a, (^)[], b]", 1, "a\n(^)[]\n"),
        ("((&)a)b", 1, "a\n"),
        ("λx.x", 1, ""),
        ("λx.λy.[y, (λz.z)x]", 0, "λx.λy.y\nλx.λy.x\n"),
    ] {
        let output = srl(&["run", "--stream", "-e", list]);
        assert_eq!((output.code, output.stdout.as_str()), (code, stdout), "{list}");
    }
    assert_eq!(Folder::new().shell("srl run --stream -e '(from)1' | head -2").stdout, "1\n2\n");
}

#[test]
fn anything_may_follow_the_first_term_of_blc() {
    let run = |bytes: &[u8], unit| {
        Folder::new().with("p.blc", bytes).srl(&["run", "p.blc", "--io", unit])
    };
    assert_eq!(run(b"00100010", "bytes").stdout, "0010");
    assert_eq!(run(b"# \xce\xbb\r\n00\r\n10\0\xff#", "bits").stdout, "011");
    for bytes in [&b"001"[..], b"00x10", b""] {
        assert_eq!(run(bytes, "bits").code, 2);
    }
}

#[test]
fn a_program_and_its_input_on_one_pipe_start_at_once() {
    use std::io::{Read, Write};
    let folder = crate::command::Folder::new();
    let args = ["run", "--syntax", "blc", "--io", "bits"];
    let mut child = folder.spawn(&args);
    let (mut stdin, mut seen) = (child.stdin.take().unwrap(), [0; 3]);
    stdin.write_all(b"00").unwrap();
    stdin.write_all(b"10110").unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut seen).unwrap();
    drop(stdin);
    assert_eq!((&seen, child.wait().unwrap().code()), (b"110", Some(0)));
    assert_eq!(["0010\n", "0010\n1"].map(|it| folder.pipe(&args, it).stdout), ["", "01"]);
}
