use super::check;
use crate::command::srl;

#[test]
fn each_expression_gives_a_line() {
    check(&["run", "-e", "(λx.(y)x)z; ((+)1)2", "-e", "-7"], 0, "(y)z\n3\n-7\n", "");
}

#[test]
fn options_choose_the_result() {
    let nested = "(λx.λy.(y)(λz.z)x)a";
    for (options, expression, result) in [
        (&["--to", "hnf"][..], "λy.(λx.x)(y)(λz.z)a", "λy.(y)(λz.z)a"),
        (&["--to", "whnf"], "λy.(λx.x)y", "λy.(λx.x)y"),
        (&["--to", "whnf", "--to", "nf"], "λy.(λx.x)y", "λy.y"),
        (&["--ascii", "--canonical"], nested, "\\x1.(x1)a"),
        (&["--print", "colon"], nested, "λy.y : a"),
        (&["--print", "debruijn"], nested, "λ1 a"),
        (&["--print", "blc"], "λf.λx.(f)x", "00000111010"),
        (&["--syntax", "lambda"], "(\\x.x x) (f a)", "f a (f a)"),
        (&["--syntax", "lambda", "--as", "nat"], "(\\m n.n m) 2 10", "1024"),
        (&["--as", "bool"], "((lt)1)2", "true"),
        (&["--no-prelude"], "(succ)1", "(succ)1"),
        (&["--syntax", "scheme"], "(cons 1 (+ 1 1))", "(1 . 2)"),
        (&["--syntax", "scheme", "--as", "nat"], "(+ 1 1)", "2"),
        (&["--syntax", "scheme", "--print", "srl", "--canonical"], "(λ (x) x)", "λx1.x1"),
        (&["--syntax", "fl"], "(1 + 1, true)", "(2, true)"),
        (&["--syntax", "fl", "--semantics", "translation"], "if 3 then 1 else 0", "1"),
        (&["--syntax", "fl", "--print", "debruijn", "--to", "nf"], "1 + 1", "λλ2 (2 1)"),
    ] {
        check(&[&["run", "-e", expression], options].concat(), 0, &format!("{result}\n"), "");
    }
}

#[test]
fn the_order_of_reduction_can_be_chosen() {
    let discards = "(λx.y)(λx.(x)x)λx.(x)x";
    check(&["run", "-e", discards], 0, "y\n", "");
    assert_eq!(srl(&["run", "-e", discards, "--strategy", "value"]).code, 3);
    let renames = |when| {
        srl(&["run", "--json", "-e", "(λx.λy.(x)y)a", "--rename", when]).stdout.contains("alpha")
    };
    assert!(renames("always") && !renames("needed"));
}

#[test]
fn all_expressions_run_and_the_highest_code_wins() {
    check(
        &["run", "-e", "(λx.(x)x)λx.(x)x\n(^)[]\na"],
        3,
        "(^)[]\na\n",
        "error: -e:1: the reduction loops: it came back to a state that it had been in\n\
         error: -e:2: the result is undefined: `^` (head) is applied to the empty list\n",
    );
}

#[test]
fn a_result_that_the_notation_lacks_is_an_error() {
    let message = "error: -e:1: blc notation cannot express a list\n";
    check(&["run", "-e", "[]", "--print", "blc"], 1, "", message);
}

#[test]
fn json_has_a_line_for_every_outcome() {
    for (args, code, line) in [
        (
            &["(λx.(y)x)z"][..],
            0,
            r#"{"status":"normal","result":"(y)z","steps":3,"rules":{"beta1":1,"beta2":1,"beta4":1},"peak_nodes":N}"#,
        ),
        (
            &["λx.x", "--ascii"],
            0,
            r#"{"status":"normal","result":"\\x.x","steps":0,"rules":{},"peak_nodes":N}"#,
        ),
        (
            &["(λx.(y)x)z", "--max-steps", "1"],
            3,
            r#"{"status":"step-limit","result":null,"steps":1,"rules":{"beta4":1},"peak_nodes":N,"message":"no result within 1 step (--max-steps)"}"#,
        ),
        (
            &["1 + 2", "--syntax", "fl"],
            0,
            r#"{"status":"normal","result":"3","steps":1,"rules":{"arith":1},"peak_nodes":N}"#,
        ),
        (
            &["("],
            2,
            r#"{"status":"syntax-error","result":null,"steps":0,"rules":{},"peak_nodes":N,"message":"-e:1:1: this `(` is never closed"}"#,
        ),
    ] {
        let output = srl(&[&["run", "--json", "-e"], args].concat());
        // The peak is the machine's own business.
        let peak =
            &serde_json::from_str::<serde_json::Value>(&output.stdout).unwrap()["peak_nodes"];
        let line = line.replace(":N", &format!(":{}", peak.as_u64().unwrap()));
        assert_eq!((output.code, output.stdout), (code, line + "\n"));
    }
}

#[test]
fn statistics_go_to_standard_error() {
    let output = srl(&["run", "--stats", "-e", "(λx.(y)x)z"]);
    assert_eq!(output.stdout, "(y)z\n");
    let words = output.stderr.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(words.starts_with("steps 3 beta1 1 beta2 1 beta4 1 peak nodes "), "{words}");
}
