//! Terms as values.
#![allow(clippy::mutable_key_type, reason = "what a term remembers does not change its hash")]

mod properties;
mod scale;

use std::collections::HashSet;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use srl::{
    Limits, Machine, Notation, Options, Program, Source, Stop, Style, Syntax, Term, TermView,
};

/// The last expression of a program.
fn read(text: &str, syntax: Syntax) -> Term {
    let reading = Program::new().read(&Source::new("test", text), syntax).unwrap();
    reading.expressions.last().unwrap().term()
}

fn srl(text: &str) -> Term {
    read(text, Syntax::Srl)
}

fn style(notation: Notation) -> Style {
    let mut style = Style::default();
    style.notation = notation;
    style
}

fn hash(term: &Term) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(term)
}

fn normal_form(term: &Term) -> Term {
    let mut machine = Machine::new(term, Options::default());
    assert_eq!(machine.run(&Limits::default()), Stop::Normal);
    machine.term(u64::MAX).unwrap()
}

/// Takes `term` apart all the way down, and builds it again.
fn rebuilt(term: &Term) -> Term {
    let (mut views, mut todo) = (Vec::new(), vec![term]);
    while let Some(term) = todo.pop() {
        let view = term.view();
        match &view {
            TermView::Lambda(_, body) => todo.push(body),
            TermView::Apply(operator, operand) => todo.extend([operand, operator]),
            TermView::List(elements) => todo.extend(elements.iter().rev()),
            _ => {}
        }
        views.push(view);
    }
    let mut built = Vec::new();
    for view in views.into_iter().rev() {
        let mut next = || built.pop().unwrap();
        let term = match view {
            TermView::Variable(name) => Term::variable(name),
            TermView::Lambda(name, _) => Term::lambda(name, &next()),
            TermView::Apply(..) => Term::apply(&next(), &next()),
            TermView::List(elements) => Term::list(elements.iter().map(|_| next())),
            TermView::Integer(value) => Term::integer(value.clone()),
            TermView::Builtin(text) => Term::parse(text, Syntax::Srl).unwrap(),
            other => panic!("{other:?}"),
        };
        built.push(term);
    }
    built.pop().unwrap()
}

#[test]
fn terms_are_keys_up_to_bound_names() {
    fn is_for_threads(_: &(impl Send + Sync)) {}
    let texts = ["λx.λy.x", "λy.λx.y", "let k = λa.λb.a; k", "λx.λx.x", "λx.λy.z", "λx.λy.w"];
    let keys: HashSet<_> = texts.into_iter().map(srl).collect();
    assert_eq!(keys.len(), 4);
    assert!(keys.contains(&read("λλ2", Syntax::DeBruijn)));
    is_for_threads(&keys);
}

#[test]
fn a_built_term_runs() {
    let list = Term::list([Term::integer(1), Term::integer(u64::MAX), Term::variable("x")]);
    let term = Term::apply(&srl("(map)(+)1"), &list);
    assert_eq!(normal_form(&term).to_string(), "[2, 18446744073709551616, ((+)1)x]");
    assert_eq!((list.size(), list.depth(), list.bits()), (7, 4, None));
}

#[test]
fn a_binder_that_is_kept_apart_captures_nothing_when_it_is_built_again() {
    let cases = [
        (srl("let d = (y)y1; λy.(d)y"), "λz.((y)y1)z"),
        (read("λ1 x1", Syntax::DeBruijn), "λz.(z)x1"),
        (normal_form(&srl("(λx.λy.(x)y)y")), "λz.(y)z"),
    ];
    for (term, expected) in cases {
        assert_eq!(rebuilt(&term), srl(expected));
        assert_eq!(term, srl(expected));
    }
}

#[test]
fn a_new_binder_binds_the_variables_of_definitions() {
    let term = Term::lambda("y", &srl("let d = (y)y; λy.(d)y"));
    assert_eq!(term, srl("λa.λb.((a)a)b"));
    assert_eq!(normal_form(&Term::apply(&term, &srl("c"))), srl("λb.((c)c)b"));
}

#[test]
fn a_cell_without_a_list_for_its_tail_equals_its_text() {
    let result = normal_form(&srl("((&)a)((&)b)c"));
    assert_eq!(result, srl(&result.to_string()));
    assert_eq!(rebuilt(&result), result);
}

#[test]
fn no_name_is_shown_as_another_term() {
    for name in
        ["", "a b", "1", "nil", "let", "x'", "(f)x", "λx.x", "+", "[]", "𝑥", "e\u{301}", "#"]
    {
        let free = Term::apply(&Term::variable(name), &srl("[x, é]"));
        assert!(Term::parse(&free.to_string(), Syntax::Srl).is_err(), "{free}");
        let bound = Term::lambda(name, &free);
        assert_eq!(srl(&bound.to_string()), bound);
    }
}

#[test]
fn the_fixed_point_has_the_bits_of_its_text() {
    let term = srl("λf.(?)f");
    assert_eq!(term.bits(), Some(term.print(&style(Notation::Blc)).unwrap().len() as u64));
}
