//! LaTeX, other people's spellings, and texts that are probably in another notation.

use fastrand::Rng;
use srl::session::{Dialect, Session, Settings};
use srl::{Source, Syntax, Term};

use super::read;
use crate::command::{Folder, srl};

#[track_caller]
fn assert_reads(syntax: Syntax, cases: &[(&str, &str)]) {
    for (text, meant) in cases {
        let reading = read(syntax, text).unwrap_or_else(|error| panic!("{text}: {error}"));
        let found: Vec<_> = reading.expressions.iter().map(srl::Expression::term).collect();
        let meant: Vec<_> =
            meant.split(';').map(|it| Term::parse(it, Syntax::Lambda).unwrap()).collect();
        assert_eq!((found, reading.warnings), (meant, vec![]), "{text}");
    }
}

#[test]
fn latex_is_read_as_it_is_set() {
    assert_reads(
        Syntax::Compact,
        &[
            ("W \\equiv \\lambda pq.pqq\nWa", "(λp q.p q q) a"),
            ("$K \\triangleq \\lambda xy.x$\n$$Ka$$\n\\[ b \\]", "(λx y.x) a; b"),
            (r"I &\coloneqq \lambda x.x \\ Ia", "(λx.x) a"),
            (r"$\lambda x.x$ $y$", "λx.x; y"),
            (r"$\lambda$x.x", "λx.x"),
            (r"\left(\lambda p\cdot p\,p\right)\quad q~r\ s", "(λp.p p) q r s"),
            (r"\bigl[\lambda{x}\mapsto{xy}\bigr]z", "(λx.x y) z"),
            (r"\lambda x_{1}x_{12}'.x_1x_{12}'y_{i}z^{\prime}", "λa b.a b y_i z'"),
            (r"\lambda\mathit{xs}y.\mathsf{map}y\mathit{xs}\mathbf{K}_{1}", "λxs y.map y xs K_1"),
            (r"\lambdax.x", "λx.x"),
            ("W \\equiv λpq.pqq\nWa", "(λp q.p q q) a"),
            (r"λx.x\quad λy.\mathbf{K}", "λx.x λy.K"),
            (r"$Kab$", "K a b"),
            (r"\lambda x.x \\[2mm] y", "λx.x; y"),
            ("a\n$$\n  (\\lambda x.x)\ny\n$$\n\\[ b\nc \\]", "a; (λx.x) y; b c"),
            (r"$\lambda x.x$$y$", "λx.x; y"),
            (r"\lambda_x\lambda_{y}\lambda_.xy", "λx y z.x y"),
            (r"\quad.q", "λq u a d.q"),
            (r"(\to.t)ab -- no \lambda but in a comment", "(λt o.t) a b"),
        ],
    );
}

#[test]
fn other_latex_is_an_error_that_names_it() {
    for (text, named, column) in [
        (r"\lambda p.\frac{p}{q}", r"`\frac`", 11),
        (r"\lambda p.\q.q", r"`\q`", 11),
        (r"\lambda p.p_{ij}", "`_{`", 12),
        (r"\mathbf{f}_{ij}", "`_{`", 11),
        (r"\lambda p.\mathbf K p", r"`\mathbf`", 11),
        (r"(\lambda p.p)q \to q", r"`\to`", 16),
        (r"$\lambda p.p$ and $q$", "`$`", 19),
        (r"\lambda p.f $ gp", "`$`", 13),
    ] {
        let error = read(Syntax::Compact, text).unwrap_err();
        assert!(error.message().starts_with(named) && error.message().contains("LaTeX"), "{error}");
        assert_eq!((error.column(), error.suggested_syntax()), (column, None));
    }
}

#[test]
fn check_and_batch_read_latex_too() {
    let folder = Folder::new().with("p.lc", r"eval e : (\lambda x.x) \quad a =b> a");
    folder.check(&["check", "p.lc", "--syntax", "compact"], 0, "e\tok\n", "");
    let lines = "I \\equiv \\lambda x.x\nI(\\lambda y.y)x_{1}";
    let rows = folder.pipe(&["batch", "-", "--syntax", "compact", "--print", "lambda"], lines);
    assert_eq!(rows.stdout, "2\tnormal\t2\tx_1\n");
    let lines = "\\mathbf{K} \\equiv λxy.x\nJ \\equiv KK\nJ\\,a\\,b\\,\\mathbf{2}";
    let rows = folder.pipe(&["batch", "-", "--syntax", "compact", "--print", "lambda"], lines);
    assert!(rows.stdout.starts_with("3\tnormal\t") && rows.stdout.ends_with("\tb\n"), "{rows:?}");
    let rows = folder.pipe(&["batch", "-", "--syntax", "lambda"], "x/;\nx;");
    assert_eq!(rows.stdout, "2\tnormal\t0\tx\n");
}

#[test]
fn check_respells_each_term_by_itself() {
    let text = "let app = \\fn x -> fn x\neval a : app f x =~> f x\n\
        eval b : (fn x => x) (\\y z => y) =b> lambda y z: y";
    Folder::new().with("p.lc", text).check(&["check", "p.lc"], 0, "a\tok\nb\tok\n", "");
    let output = Folder::new().with("p.lc", "eval a : x /* y").srl(&["check", "p.lc"]);
    assert!(output.stderr.contains("end it with `*/`"), "{output:?}");
}

#[test]
fn a_hint_for_latex_can_be_pasted_into_it() {
    let folder = Folder::new().with("p.lc", r"eval e : (\lambda xy.x)y =b> \lambda y.y");
    let output = folder.srl(&["check", "p.lc", "--syntax", "compact"]);
    assert!(output.stderr.contains("step to `(λx.λy1.x) y`"), "{output:?}");
}

#[test]
fn equal_warns_of_the_notation_as_run_does() {
    assert!(srl(&["equal", "(λp.λq.q)(λr.r)a", "a"]).stderr.contains("--syntax lambda"));
}

#[test]
fn other_spellings_of_a_term_are_read() {
    assert_reads(
        Syntax::Lambda,
        &[
            ("lambda f: lambda x: f(f(x))", "λf x.f (f x)"),
            ("(fun x y -> x) (fn z => z) \\w => w", "(λx y.x) (λz.z) λw.w"),
            ("/* a */\nx/;\nx;\n(lambda x. x) (lambda x. x x); /* b\n# */", "x; (λx.x) λx.x x"),
            ("I ≜ λx.x\n[I [a]] b", "(λx.x) a b"),
            ("f fun x => x", "f λx.x"),
            ("fun fn x -> fn x; lambda fn: fn(a)", "λf x.f x; λf.f a"),
            ("g fn\nfun x -> x; let a = fn in fun x -> a", "g fn; λx.x; (λa x.a) fn"),
            // These were terms already.
            ("fun fn q; \\fun x.fun; \\a fn x.fn", "fun fn q; λa x.a; λa b x.b"),
        ],
    );
    for (text, why) in [
        ("[a)", "no square bracket"),
        ("a /* b", "never closed"),
        ("a x/;", "`/`"),
        ("fun x := x", "`:=`"),
    ] {
        let error = read(Syntax::Lambda, text).map(drop).unwrap_err().to_string();
        assert!(error.contains(why), "{text}: {error}");
    }
}

#[test]
fn no_hint_turns_a_list_into_brackets() {
    let error = read(Syntax::Srl, "f [a]").unwrap_err();
    assert!(error.suggested_syntax().is_none() && !error.to_string().contains("(f)a"), "{error}");
}

#[test]
fn a_text_that_is_probably_meant_otherwise_gets_a_warning() {
    for (options, text, warning) in [
        (&["--syntax", "lambda"][..], "#define D (\\x x x)\nD a", Some("`#define`")),
        (&["--syntax", "lambda"], "λf.λx.(f)(f)x", Some("--syntax srl")),
        (&["--syntax", "lambda"], "λf.λx.f(f)(x); (λx.x)(λy.y)z; (f)x", None),
        (&[], "(λp.λq.q)(λr.r)a", Some("--syntax lambda")),
        (&[], "(f)(g)x; (f) (g) x; (λx.x)3; ((λx.λy.x)a)b; (λx.x)(λy.y)[a]", None),
        (&["--syntax", "srl"], "(λp.λq.q)(λr.r)a", None),
        (&["--syntax", "scheme"], "(let ((quote (lambda (x) 0))) '1)", Some("`quote` is bound")),
        (&["--syntax", "scheme"], "(quote (1))", None),
        (&["--syntax", "lambda", "--strategy", "value"], "λx.(λy.y) x", Some("--steps whole")),
        (&["--syntax", "lambda", "--strategy", "value"], "(λy.y) λx.x", None),
        (&["--syntax", "lambda", "--strategy", "value", "--steps", "whole"], "λx.(λy.y) x", None),
    ] {
        let output = srl(&[&["run", "-e", text], options].concat());
        assert!(
            warning.map_or(output.stderr.is_empty(), |it| output.stderr.contains(it)),
            "{text}: {output:?}"
        );
        assert_eq!(output.code, 0, "{text}");
    }
}

#[test]
fn packed_bits_get_a_hint() {
    let output =
        Folder::new().with("p.blc", [0x21, 0, 0xff]).srl(&["run", "p.blc", "--io", "bytes"]);
    assert!(output.code == 2 && output.stderr.contains("--syntax blc8"), "{output:?}");
    let output = Folder::new().with("p.blc", "{- c -} 0010").srl(&["run", "p.blc"]);
    assert!(output.stderr.contains("`{` is not a bit"), "{output:?}");
}

#[test]
fn in_the_repl_a_hint_says_set() {
    let stderr =
        Folder::new().pipe(&["repl"], "λx y.x\n:set max-steps 1\n(λx.(x)x)a\n:trace").stderr;
    assert!(
        stderr.contains("`:set syntax lambda`") && stderr.contains(":set max-steps 0"),
        "{stderr}"
    );
    assert!(!stderr.contains("--"), "{stderr}");
}

#[test]
fn a_short_message_is_one_line_that_starts_with_its_place() {
    let folder = Folder::new().with("a.lam", "a\n(b").with("b.lam", "λxy.x\n(λx.x x) λx.x x");
    let lines = |file| folder.srl(&["run", file, "--message-format", "short"]).stderr;
    assert_eq!(
        lines("a.lam"),
        "a.lam:2:1: error: this `(` is never closed; hint: each `(` needs its own `)`\n"
    );
    let places: Vec<_> =
        lines("b.lam").lines().map(|it| it[..it.find([' ']).unwrap() + 4].to_owned()).collect();
    assert_eq!(places, ["b.lam:1:5: war", "b.lam:2:1: err"]);
}

#[test]
fn no_mixture_of_these_spellings_panics() {
    let words: Vec<_> = r"\lambda \lambda λ \ lambda fun fn x é K 2 . : => -> → = ≜ \equiv ; / /* */ -- # #define ( ) [ ] { } _ _{ ' ^ \prime $ $$ \[ \] \\[2 \quad \\ \, \mathbf{ \mathbf \é let in eval =b> --!".split(' ').chain([" ", " ", "\n"]).collect();
    let (mut rng, mut valid, session) = (Rng::with_seed(20), 0, Session::new(&Settings::default()));
    for _ in 0..20_000 {
        let text: String = (0..rng.usize(1..9)).map(|_| words[rng.usize(..words.len())]).collect();
        let start = ["", r"\lambda x.", "K = fn x => "][rng.usize(..3)];
        let dialect =
            [Dialect::Lambda, Dialect::Compact, Dialect::DeBruijn, Dialect::Srl][rng.usize(..4)];
        valid += usize::from(
            session.clone().read(&Source::new("", format!("{start}{text}")), dialect).is_ok(),
        );
        _ = session
            .sheet(&Source::new("", format!("eval e : {start}{text}")), dialect)
            .map(|it| it.handout());
    }
    assert!(valid > 500, "{valid}");
}

#[test]
fn a_file_of_definitions_for_derivations_needs_no_block() {
    let folder =
        Folder::new().with("a.lc", r"let two# = \f x -> f (f x)").with("b.lc", "let g = (f)(f)x");
    folder.check(&["run", "a.lc", "-e", "two# s z"], 0, "s (s z)\n", "");
    folder.check(&["run", "b.lc", "-e", "g"], 0, "(f)(f)x\n", "");
}
