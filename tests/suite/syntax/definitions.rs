//! What a name means.

use srl::{Program, Source, Syntax, Term};

use super::{check_results, read};

#[test]
fn a_definition_sees_itself_and_those_before_it() {
    check_results(&[
        ("let a = 1; let b = [a]; let a = 2; [a, b]", "[2, [1]]"),
        ("let a = 1; a; let a = 2; a", "1\n2"),
        ("let ones = ((&)1)ones; (^)(~)(~)ones", "1"),
        ("let a = 1; let a = λa.a; a", "λa.a"),
        ("let a = 1; [(λa.a)2, a]", "[2, 1]"),
    ]);
}

#[test]
fn built_ins_and_the_prelude_can_be_shadowed() {
    check_results(&[
        ("(λnil.(nil)[])f", "(f)[]"),
        ("let zero = 0; zero", "0"),
        ("let nil = 0; (length)[nil]", "1"),
        ("let foldl = 0; (sum)[1, 2]", "3"),
    ]);
}

#[test]
fn a_binder_never_captures_a_free_variable_of_a_definition() {
    for (program, result) in [
        ("let f = λx.(g)x; (λg.(f)g)a", "(g)a\n"),
        ("let f = g; let h = [f]; (λg.h)a", "[g]\n"),
        ("let f = g; let h = λg.[f, g]; (h)a", "[g, a]\n"),
        ("let f = g; ((λg.(f)λg.g)a)b", "((g)λg.g)b\n"),
    ] {
        let output = crate::command::srl(&["run", "-e", program]);
        assert_eq!(output.stdout, result);
        assert!(output.stderr.contains("`g` is free in"), "{output:?}");
    }
}

#[test]
fn items_end_at_a_line_end_or_a_semicolon() {
    check_results(&[
        ("a;; b\n\n  c # d", "a\nb\nc"),
        ("let\nk\n=\nλ\nx\n.\n(x)\n [\n1\n,\n2\n]\n(k)f", "(f)[1, 2]"),
        ("(λlet.let)letter\n(λlet.a)let\nb", "letter\na\nb"),
    ]);
}

#[test]
fn a_name_that_is_only_defined_further_down_gets_a_warning() {
    let reading = read(Syntax::Srl, "let f = λh.[h, g, g, sum]\nlet g = f\nlet h = g\nlet sum = 0");
    let warnings: Vec<_> = reading.unwrap().warnings.iter().map(ToString::to_string).collect();
    let expected = "p:1:16: `g` is free here: it is not defined until line 2\n\
                    hint: a definition sees only itself and those before it";
    assert_eq!(warnings, [expected]);
}

#[test]
fn an_operand_that_looks_like_a_new_item_gets_a_warning() {
    let reading = read(Syntax::Srl, "(f)\n  a\n(f)(x)\n(g)y").unwrap();
    let warnings: Vec<_> = reading.warnings.iter().map(ToString::to_string).collect();
    let expected = "p:3:6: the next line is read as this operator's operand\n\
                    hint: if that is meant, indent it; otherwise write `(f)x` for `(f)(x)`";
    assert_eq!(warnings, [expected]);
}

#[test]
fn an_error_leaves_the_program_as_it_was() {
    let mut program = Program::new();
    program.read(&Source::new("p", "let a = 1"), Syntax::Srl).unwrap();
    let term = |program: &Program| {
        format!("{:?}", program.expression(&Source::new("q", "[a, b]"), Syntax::Srl).unwrap())
    };
    let before = term(&program);
    program.read(&Source::new("p", "let a = 2; let a = 3; let b = 4; ("), Syntax::Srl).unwrap_err();
    assert_eq!(term(&program), before);
}

#[test]
fn expressions_know_their_lines() {
    let text = format!("{}let a =\n1\na; b\n\n(f)\nx", "# a long comment\n".repeat(100));
    let reading = read(Syntax::Srl, &text).unwrap();
    assert_eq!(
        reading.expressions.iter().map(srl::Expression::line).collect::<Vec<_>>(),
        [103, 103, 105]
    );
}

#[test]
fn a_term_is_exactly_one_expression() {
    let error = |text| Term::parse(text, Syntax::Srl).unwrap_err().to_string();
    assert_eq!(error("# nothing"), "<text>:1:1: there is no expression");
    assert_eq!(error("a; b"), "<text>:1:4: expected one expression, but a second starts here");
    assert_eq!(error("let a = b"), "<text>:1:1: expected an expression, not a definition");
}
