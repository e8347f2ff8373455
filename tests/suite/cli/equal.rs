use super::{check, doubled};
use crate::command::{Folder, srl};

#[test]
fn bound_names_do_not_count_and_all_else_does() {
    for (a, b, equal) in [
        ("(λx.λy.x)a", "λz.a", true),
        ("λx.λx.x", "λa.λb.b", true),
        ("λx.λx.x", "λa.λb.a", false),
        ("λx.λy.(x)y", "λy.λx.(y)x", true),
        ("λx.λy.(x)y", "λy.λx.(x)y", false),
        ("[x, λx.x]", "[x, λy.y]", true),
        ("[λx.x, x]", "[λy.y, y]", false),
        ("λx.x", "λy.x", false),
        ("(λx.λy.(x)y)y", "λz.(y)z", true),
        ("λx.(f)x", "f", false),
        ("-7", "((-)0)7", true),
        ("((*)99999999999999999999)2", "199999999999999999998", true),
        ("1", "a", false),
        ("+", "*", false),
        ("[a, b]", "[a]", false),
        // One shared node is bound in one place and free in the other.
        ("let s = (f)x; [s, λx.s]", "let s = (f)x; [s, λy.s]", true),
        ("(λs.λx.λy.((p)(s)x)(s)y)f", "λx.λy.(λs.((p)s)s)(f)x", false),
    ] {
        for (a, b) in [(a, b), (b, a)] {
            assert_eq!(srl(&["equal", a, b]).code, i32::from(!equal), "{a} and {b}");
        }
    }
}

#[test]
fn a_difference_is_marked() {
    check(&["equal", "λx.x", "λy.y"], 0, "equal\n", "");
    let shown = "\
different
A: λx1.λx2.x1
B: λx1.λx2.x2
            ^
";
    check(&["equal", "λx.λy.x", "λx.λy.y"], 1, shown, "");
    let shown = "\
different
A: … 41, 42, 43, 44, 45, 46, 47, 48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 58, …
B: … 41, 42, 43, 44, 45, 46, 47, 48, 49, a]
                                         ^
";
    check(&["equal", "(iota)99", "((append)(iota)49)[a]"], 1, shown, "");
}

#[test]
fn a_shared_node_is_compared_once() {
    check(&["equal", &doubled(80, "a"), &doubled(80, "a")], 0, "equal\n", "");
    let under = |name: &str| format!("λ{name}.{}", doubled(80, name));
    check(&["equal", &under("a"), &under("b")], 0, "equal\n", "");
    let note = "note: cannot show where: the result has too many nodes to print (--max-size)\n";
    check(&["equal", &doubled(80, "a"), &doubled(80, "b")], 1, "different\n", note);
}

#[test]
fn sides_may_be_files_and_may_share_definitions() {
    let folder = Folder::new()
        .with("sk.lam", "K = \\x y.x\nS = \\x y z.x z (y z)")
        .with("i.blc", "0010")
        .with("deep.srl", format!("λf.λx.{}x", "(f)".repeat(200_000)));
    folder.check(&["equal", "--load", "sk.lam", "S K K", "i.blc"], 0, "equal\n", "");
    folder.check(&["equal", "deep.srl", "deep.srl"], 0, "equal\n", "");
    let stderr = "error: sk.lam has 0 expressions, where one is needed\n";
    folder.check(&["equal", "sk.lam", "a"], 2, "", stderr);
    let missing = folder.srl(&["equal", "ski.lam", "a"]).stderr;
    assert!(missing.starts_with("error: cannot read ski.lam: "), "{missing}");
    folder.check(&["equal", "λfl.fl", "i.blc"], 0, "equal\n", "");
}

#[test]
fn compiled_programs_are_compared_by_their_terms() {
    check(&["equal", "--syntax", "scheme", "(+ 1 2)", "3"], 0, "equal\n", "");
    assert_eq!(srl(&["equal", "--syntax", "fl", "1 + 2", "4"]).code, 1);
}

#[test]
fn without_a_normal_form_there_is_no_verdict() {
    let stderr = "error: B:1: the reduction loops: it came back to a state that it had been in\n";
    check(&["equal", "a", "(?)λx.x"], 3, "", stderr);
    check(
        &["equal", "a", "(?)λx.x", "--json"],
        3,
        "{\"status\":\"loop\",\"equal\":null}\n",
        stderr,
    );
    check(&["equal", "a", "b", "--json"], 1, "{\"status\":\"normal\",\"equal\":false}\n", "");
}

#[test]
fn a_difference_is_shown_in_the_notation_of_the_question() {
    let output = srl(&["equal", "--syntax", "lambda", "λx.f x x", "λx.f x y"]);
    assert_eq!(output.stdout, "different\nA: λx1.f x1 x1\nB: λx1.f x1 y\n            ^\n");
}
