//! Valid text that is probably not what it seems.

use srl::Syntax::{self, Compact, Lambda, Srl};

use super::read;

/// The first warning of each text marks this part of it, and has this in its message or hints.
#[track_caller]
fn check(syntax: Syntax, cases: &[(&str, &str, &str)]) {
    for (text, place, says) in cases {
        let warnings = read(syntax, text).unwrap().warnings;
        let warning = warnings.first().unwrap_or_else(|| panic!("no warning for {text}"));
        let (excerpt, marked) = warning.excerpt();
        assert_eq!(&excerpt[marked], *place, "{text}");
        assert!(warning.to_string().contains(says), "{text}: {warning}");
    }
}

#[test]
fn names_that_are_run_together() {
    check(
        Lambda,
        &[
            ("(λx.xx)(λx.xx)", "xx", "`x x`?\nhint: this looks like what the `compact` syntax"),
            ("fx (λf.λx.f(fx))", "fx", "p:1:13: `fx` is read as one name"),
            ("λy.xyz", "xyz", "`x y z`"),
            ("S = a; K = b; SKK", "SKK", "`S K K`"),
            ("K = a; Kab", "Kab", "`K a b`"),
            ("let id = a in idy", "idy", "`id y`"),
        ],
    );
    check(Srl, &[("λf.λx.fxx", "fxx", "`((f)x)x`")]);
}

#[test]
fn binders_that_are_run_together() {
    check(
        Lambda,
        &[
            ("(λxy.x) a b", "x", "`λx y.`"),
            ("λx₁x₂.x₂", "x₂", "`λx₁ x₂.`"),
            ("λab.ba", "ba", "`λa b.`"),
            ("λfx.f(fx)", "f", "`λf x.`"),
            ("λmnfx.mf(nfx)", "mf", "`λm n f x.`"),
            ("λxy.xz", "xz", "`λx y.`"),
            ("(λxy.xy)y", "y", "`λx y.`"),
        ],
    );
    check(Srl, &[("(λxy.x)a", "x", "`λx.λy.`")]);
}

#[test]
fn signs_of_another_notation() {
    check(
        Lambda,
        &[
            (r"\lambda x.x", "lambda", "`compact`"),
            (r"\lambdax.x", "lambdax", "`compact`"),
            ("((lambda (x) x) a)", "lambda", "`scheme`"),
            ("(λ 1 1) (λ 1 1)", "1", "`debruijn`"),
            ("f x#1", "#", "starts a comment"),
        ],
    );
    assert_eq!(read(Lambda, "λ 0 0").unwrap().warnings[0].suggested_syntax(), None);
}

#[test]
fn slips() {
    let slips = ["FLASE", "FALS", "FALSEE", "FALCE", "False"].map(|it| format!("FALSE = a; {it}"));
    for text in &slips {
        check(Lambda, &[(text, &text[11..], "did you mean `FALSE`?")]);
    }
    check(Lambda, &[("let succ = a in scuc", "scuc", "`succ`")]);
    check(Srl, &[("(lenght)[a]", "lenght", "`length`")]);
    check(Compact, &[("FALSE = a; x FLASE", "FLASE", "`FALSE`")]);
}

#[test]
fn binders_that_do_not_reach_into_a_definition() {
    check(Lambda, &[("g = λy.f y; h = g; λf.h", "h", "`f` is free in `h`")]);
    check(Compact, &[("id = a; λid.id", "id", "`i d`")]);
}

#[test]
fn a_name_gets_one_warning() {
    assert_eq!(read(Lambda, &"λx.xx\n".repeat(100)).unwrap().warnings.len(), 1);
}

#[test]
fn ordinary_names_get_none() {
    let lambda = [
        "(λxs.f xs) ys; λxs.cons x xs; λxs.ys; λacc.a acc; λrest.rest e",
        "λx.next; λa.false; λn.done; λa.alpha; λs.plus; λf.if f; λx.x1; λfoo.f; λis_zero.z",
        "λx1 x2.x1 x3; λf x.let fx = f x in fx; λ0.0; let 2 = a in 2 2; λlambda.lambda",
        "f1 = a; fact = a; I = a; bar = a; f2 fact1 fact' Item baz",
        "a = b; f = b; alpha foo",
        "g = f; λx.g x",
        "a # note",
    ];
    let srl = "(λq.[p, q, r])Q; ((comp)[f, g])h; [cons, last, rest, pairs, sumlist]";
    for (syntax, text) in lambda.map(|it| (Lambda, it)).into_iter().chain([(Srl, srl)]) {
        assert_eq!(read(syntax, text).unwrap().warnings, [], "{text}");
    }
}

#[test]
fn the_examples_get_none() {
    let mut count = 0;
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/examples")).unwrap() {
        let path = entry.unwrap().path();
        let syntax = match path.extension().and_then(|it| it.to_str()) {
            Some("srl") => Srl,
            Some("lam") => Lambda,
            _ => continue,
        };
        let text = std::fs::read_to_string(&path).unwrap();
        assert_eq!(read(syntax, &text).unwrap().warnings, [], "{}", path.display());
        count += 1;
    }
    assert!(count > 1);
}
