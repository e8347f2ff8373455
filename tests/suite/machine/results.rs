//! What terms reduce to, under each option.

use std::fmt::Write;

use srl::{Limits, Options, Renaming, Rule, Stop, Strategy, Style, Target};

use super::{check, finish, load, load_with, print};

#[test]
fn a_remainder_goes_before_the_redex_around_it() {
    check("((λx.λy.(x)y)a)b", "(a)b");
}

#[test]
fn no_variable_is_captured() {
    check("(λx.λy.(x)y)y", "λy1.(y)y1");
    check("(λx.λy.λy1.((x)y)y1)y", "λy2.λy1.((y)y2)y1");
    check("let f = λx.(g)x; (λg.(f)g)a", "(g)a");
    check("(λx.λnil.(x)nil)nil", "λnil1.(nil)nil1");
}

#[test]
fn an_abstraction_may_be_a_list() {
    check("λx.λy.[x, y]", "[λx.λy.x, λx.λy.y]");
    check("(^)λx.[a, x]", "λx.a");
    check("(nil)λx.λy.[]", "λu.λv.u");
}

#[test]
fn integers_grow_past_a_word_and_back() {
    check("((+)9223372036854775807)1", "9223372036854775808");
    check("((/)-9223372036854775808)-1", "9223372036854775808");
    check("(zero)((-)18446744073709551616)((*)4294967296)4294967296", "λu.λv.u");
}

#[test]
fn an_operation_may_wait_on_a_variable() {
    check("λx.((+)x)((*)2)3", "λx.((+)x)6");
    check("(((+)x)y)a", "(((+)x)y)a");
    check("(^)λx.(y)x", "(^)λx.(y)x");
}

#[test]
fn an_undefined_operation_is_named_and_left_in_the_result() {
    for (text, message) in [
        ("(^)[]", "`^` (head) is applied to the empty list"),
        ("[a, ((/)1)0]", "`/` is asked for a division by zero"),
        ("(3)a", "an integer is applied to something"),
        ("(nil)λx.x", "`nil` needs a list, but is given a function"),
        ("((+)[1])2", "`+` needs an integer, but is given a list"),
    ] {
        let mut machine = load(text);
        let Stop::Undefined(undefined) = machine.run(&Limits::default()) else { panic!("{text}") };
        assert_eq!((undefined.to_string().as_str(), print(&machine).as_str()), (message, text));
    }
}

#[test]
fn only_call_by_value_reduces_a_discarded_operand() {
    let mut by_value = Options::default();
    by_value.strategy = Strategy::Value;
    let stop = |text| load_with(text, by_value).run(&Limits::default());
    check("(λx.a)(^)[]", "a");
    assert!(matches!(stop("(λx.a)(^)[]"), Stop::Undefined(_)));
    check("(λx.a)(λx.(x)x)λx.(x)x", "a");
    assert_eq!(stop("(λx.a)(λx.(x)x)λx.(x)x"), Stop::Loop);
}

#[test]
fn a_run_ends_at_its_target() {
    for (target, expected) in [
        (Target::WeakHead, "λy.(λz.(a)z)(λw.w)y"),
        (Target::Head, "λy.(a)(λw.w)y"),
        (Target::Normal, "λy.(a)y"),
    ] {
        let mut options = Options::default();
        options.target = target;
        let machine = finish(load_with("(λx.λy.(λz.(x)z)(λw.w)y)a", options));
        assert_eq!(print(&machine), expected);
    }
}

#[test]
fn beta3_renames_every_time_only_if_asked() {
    for (renaming, renamed) in [(Renaming::Needed, 0), (Renaming::Always, 1)] {
        let mut options = Options::default();
        options.renaming = renaming;
        let machine = finish(load_with("(λx.λy.(x)y)a", options));
        assert_eq!(machine.stats().count(Rule::Alpha1), renamed);
    }
}

#[test]
fn hundreds_of_variables_may_be_live_at_once() {
    let (mut binders, mut body, mut operands) = (String::new(), String::new(), String::new());
    for n in 0..300 {
        write!(binders, "λv{n}.").unwrap();
        write!(body, "(v{n})").unwrap();
        write!(operands, ")a{n}").unwrap();
    }
    check(
        &format!("{}{binders}{body}z{operands}", "(".repeat(300)),
        &(body.replace('v', "a") + "z"),
    );
}

#[test]
fn canonical_names_skip_those_that_are_free() {
    let mut style = Style::default();
    (style.canonical, style.ascii) = (true, true);
    assert_eq!(load("λa.λb.((x2)a)λa.b").print(&style).unwrap(), r"\x1.\x3.((x2)x1)\x4.x3");
}
