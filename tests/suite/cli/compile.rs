use super::check;

#[test]
fn nothing_is_reduced_and_definitions_are_written_out() {
    check(&["compile", "-e", "let i = λx.x; (i)i; ((+)1)2"], 0, "(λx.x)λx.x\n((+)1)2\n", "");
}

#[test]
fn the_default_notation_is_srl() {
    check(&["compile", "--syntax", "lambda", "-e", "\\x.f x x"], 0, "λx.((f)x)x\n", "");
    check(&["compile", "--syntax", "blc", "-e", "0010", "--print", "debruijn"], 0, "λ1\n", "");
}

#[test]
fn scheme_and_fl_become_terms() {
    for syntax in ["scheme", "fl"] {
        check(
            &["compile", "--syntax", syntax, "-e", "2", "--print=debruijn"],
            0,
            "λλ2 (2 1)\n",
            "",
        );
    }
}

#[test]
fn a_term_that_cannot_be_printed_loses_no_other() {
    let stderr = "error: -e:1: blc notation cannot express a list\n";
    check(&["compile", "-e", "[]\nλx.x", "--print", "blc"], 1, "0010\n", stderr);
}
