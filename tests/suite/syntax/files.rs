//! Files as people save and paste them.

use srl::{Program, Source, Syntax};

const CLEAN: &str = "# café\nlet first = λgröße.(^)(~)größe\n(first)[1, ((*)-2)5]\n";

/// The lines and terms of a file's expressions, or its error.
fn meaning(bytes: &[u8]) -> String {
    let source = Source::decode("p", bytes);
    match source.and_then(|source| Program::new().read(&source, Syntax::Srl)) {
        Ok(reading) => {
            let terms: Vec<_> =
                reading.expressions.iter().map(|it| (it.line(), it.term())).collect();
            format!("{terms:?}")
        }
        Err(error) => error.to_string(),
    }
}

fn windows_1252(text: &str) -> Vec<u8> {
    text.chars().map(|c| u8::try_from(c).unwrap_or(b'?')).collect()
}

#[test]
fn other_encodings_mean_the_same() {
    let marked = format!("\u{feff}{CLEAN}");
    let mut files = vec![marked.clone().into_bytes(), windows_1252(&CLEAN.replace('λ', "\\"))];
    for text in [CLEAN, &marked] {
        files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
    }
    files.push([b"# caf\xe9", &CLEAN.as_bytes()[7..]].concat());
    for bytes in files {
        assert_eq!(meaning(&bytes), meaning(CLEAN.as_bytes()), "{bytes:?}");
    }
}

#[test]
fn other_spellings_mean_the_same() {
    let changes = [
        ("\n", "\r\n"),
        ("\n", "\r"),
        ("\n", "\u{2028}"),
        ("\n", " \t\n  "),
        ("]\n", "]"),
        ("]\n", "]\r\n\x1a"),
        (" ", "\u{a0}"),
        (" ", "\u{2009}"),
        (" ", "\u{3000}"),
        ("(", "\u{200b}("),
        ("rs", "r\u{ad}s"),
        ("λ", "𝜆"),
        ("λ", "\\"),
        ("^", "ˆ"),
        ("~", "˜"),
        ("-", "−"),
        ("-", "–"),
        ("*", "∗"),
        ("(fi", "(ﬁ"),
        ("λg", "λ𝑔"),
        ("(", "（"),
        ("λgrö", "λgro\u{308}"),
    ];
    for (from, to) in changes {
        assert!(CLEAN.contains(from));
        assert_eq!(
            meaning(CLEAN.replace(from, to).as_bytes()),
            meaning(CLEAN.as_bytes()),
            "{to:?}"
        );
    }
}

#[test]
fn what_is_not_text_is_refused() {
    let not_text = "this is not text: it holds a zero byte\n\
                    hint: a program is plain text in UTF-8, UTF-16 or Windows-1252";
    assert_eq!(meaning(&(0..=255).collect::<Vec<u8>>()), format!("p:1:1: {not_text}"));
    assert_eq!(meaning(&[0; 64]), format!("p:1:1: {not_text}"));
    assert_eq!(
        meaning(b"\xff\xfe\0\0a\0\0\0"),
        "p:1:1: the text is in UTF-32\nhint: save it as UTF-8"
    );
    assert_eq!(
        meaning(br"{\rtf1\ansi a}"),
        "p:1:1: this is a document or an archive, not plain text\nhint: save it as plain text"
    );
    assert_eq!(
        meaning(&vec![b' '; (64 << 20) + 1]),
        "p:1:1: the input is larger than the limit of 64 MiB"
    );
}

#[test]
fn damage_from_saving_is_named() {
    let cases: [(&[u8], &str); 4] = [
        (b"\x1b[31ma\x1b[0m", "the text holds a terminal's colour codes; save it without them"),
        (
            &windows_1252("λx.x"),
            "the encoding may have lost a `λ` here; save the text as UTF-8, or write `\\` for `λ`",
        ),
        (
            "Î»x.x".as_bytes(),
            "`Î»` is a `λ` whose UTF-8 was taken for Windows-1252; save the original as UTF-8",
        ),
        (
            b"\xebx.x",
            "the text is not UTF-8, so its encoding was taken for Windows-1252; save it as UTF-8",
        ),
    ];
    for (bytes, hint) in cases {
        assert_eq!(meaning(bytes).rsplit_once("\nhint: ").unwrap().1, hint);
    }
}

#[test]
fn scheme_and_fl_get_the_same_hints() {
    let cases: [(&str, &[u8], &str); 4] = [
        ("p.scm", b"((\xeb (x) x) 1)", "Windows-1252; save it as UTF-8"),
        ("p.fl", b"\xebx. x", "Windows-1252; save it as UTF-8"),
        ("p.scm", b"(\\x.x x) y", "`--syntax lambda` reads"),
        ("p.fl", b"(define (f x) x)", "`--syntax scheme` reads"),
    ];
    for (name, bytes, hint) in cases {
        let stderr = crate::command::Folder::new().with(name, bytes).srl(&["run", name]).stderr;
        assert!(stderr.trim_end().ends_with(hint), "{stderr}");
    }
}

#[test]
fn a_guessed_name_that_could_reach_the_result_gets_a_warning() {
    let source = Source::decode("p", &windows_1252("[größe]")).unwrap();
    assert_eq!(
        Program::new().read(&source, Syntax::Srl).unwrap().warnings[0].to_string(),
        "p:1:2: the text is not UTF-8, so `größe` was read as Windows-1252\n\
         hint: if that is wrong, save it as UTF-8"
    );
}
