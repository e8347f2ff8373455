//! Networks, Modern-AlChemy's rules, and every term of a length.

use std::ops::ControlFlow;

use srl::soup::{Btree, Chemistry, Fate, Generator, Law, Population, Rules, Soup, each_term};
use srl::{Notation, Style, Syntax, Term, TermView};

use crate::command::{Folder, srl};

fn go_on() -> ControlFlow<()> {
    ControlFlow::Continue(())
}

fn term(text: &str) -> Term {
    Term::parse(text, Syntax::Lambda).unwrap()
}

/// With a name for each binder that no other has, so that nothing is captured.
fn put(term: &Term, x: &str, operand: &Term, fresh: &mut u32) -> Term {
    match term.view() {
        TermView::Variable(name) if name == x => operand.clone(),
        TermView::Lambda(y, body) if y != x => {
            *fresh += 1;
            let z = format!("z{fresh}");
            let body = put(body, y, &Term::variable(&z), fresh);
            Term::lambda(&z, &put(&body, x, operand, fresh))
        }
        TermView::Apply(a, b) => {
            Term::apply(&put(a, x, operand, fresh), &put(b, x, operand, fresh))
        }
        _ => term.clone(),
    }
}

/// One step in hybrid applicative order, or by value, looked for from the root.
fn step(term: &Term, by_value: bool, fresh: &mut u32) -> Option<Term> {
    match term.view() {
        TermView::Lambda(x, body) if !by_value => Some(Term::lambda(x, &step(body, false, fresh)?)),
        TermView::Apply(a, b) => (step(a, true, fresh).map(|a| Term::apply(&a, b)))
            .or_else(|| step(b, by_value, fresh).map(|b| Term::apply(a, &b)))
            .or_else(|| match a.view() {
                TermView::Lambda(x, body) => Some(put(body, x, b, fresh)),
                _ => step(a, by_value, fresh).map(|a| Term::apply(&a, b)),
            }),
        _ => None,
    }
}

#[test]
fn modern_rules_take_the_steps_of_a_naive_reducer() {
    let mut chemistry = Chemistry::of(Rules::Modern);
    (chemistry.max_steps, chemistry.max_size) = (Some(6), Some(70));
    let population = Generator::Btree(Btree::default()).generate(40, 5).unwrap();
    let network = Soup::new(&population, &chemistry, 0).unwrap().reactions(None, go_on).unwrap();
    let mut ends = std::collections::BTreeSet::new();
    for it in &network.reactions {
        let mut now = Term::apply(
            &Term::apply(&term("λa b.a b"), &network.terms[it.a]),
            &network.terms[it.b],
        );
        let (mut steps, mut fresh) = (0, 0);
        let fits = |now: &Term, steps| steps < 6 && (steps == 0 || now.size() <= 70);
        while fits(&now, steps)
            && let Some(next) = step(&now, false, &mut fresh)
        {
            (now, steps) = (next, steps + 1);
        }
        let product = it.product.map(|place| &network.terms[place]);
        assert_eq!((product, it.steps), (fits(&now, steps).then_some(&now), steps));
        ends.insert(it.stopped.map(srl::session::Status::name));
    }
    assert_eq!(Vec::from_iter(ends), [None, Some("size-limit"), Some("step-limit")]);
}

#[test]
fn modern_rules_spare_the_parents_and_use_every_law() {
    let mut chemistry = Chemistry::of(Rules::Modern);
    chemistry.laws = ["λa b f.f a b", "λa b f.f b a"].map(|it| Law::new(term(it), 1.0)).into();
    let mut population = Population::new();
    for member in ["λx.x", "λx y.x"] {
        population.add(&term(member), 1).unwrap();
    }
    let mut soup = Soup::new(&population, &chemistry, 1).unwrap();
    assert_eq!(
        (soup.collide(50).unwrap().reactive, soup.count(&term("λx.x")), soup.len()),
        (50, 1, 2)
    );
    soup.set_capacity(10).unwrap();
    assert_eq!(soup.collide(1).unwrap().members, 4);
    assert_eq!(Soup::restore(&soup.checkpoint()).unwrap().collide(20), soup.collide(20));
}

#[test]
fn a_species_that_needs_a_lost_one_is_lost_too() {
    let mut population = Population::new();
    // The first makes the second, which makes the third. The last makes itself.
    for text in ["λa b c d.d", "λb c d.d", "λc d.d", "λx.x x"] {
        population.add(&term(text), 1).unwrap();
    }
    let mut chemistry = Chemistry::default();
    chemistry.laws = vec![Law::new(term("λa b.a (λx.x)"), 1.0)];
    let mut soup = Soup::new(&population, &chemistry, 0).unwrap();
    assert_eq!(
        (soup.self_maintaining(go_on).unwrap(), soup.closure(go_on).unwrap()),
        (vec![], 0.5)
    );
    assert!(
        soup.reactions(None, go_on).unwrap().reactions.iter().all(|it| it.fate == Fate::Reactive)
    );
}

#[test]
fn a_network_is_rows_a_graph_or_a_picture() {
    let folder = Folder::new().with("p.srl", "λx.x {1 3 0}\n(&)a");
    let rows = folder.srl(&["network", "p.srl", "--top", "1"]).stdout;
    assert_eq!(rows, "a\tb\tlaw\tproduct\tfate\tsteps\nλx1.x1\tλx1.x1\t\tλx1.x1\treactive\t1\n");
    for (file, tag, count) in [("n.graphml", "edge", 2), ("n.svg", "circle", 2)] {
        folder.check(&["network", "p.srl", "-o", file], 0, "", "");
        let text = folder.read(file);
        let document = roxmltree::Document::parse(&text).unwrap();
        assert_eq!(document.descendants().filter(|it| it.has_tag_name(tag)).count(), count);
    }
    assert_eq!(folder.srl(&["network", "p.srl", "-o", "n.png"]).code, 2);
    let law = folder.srl(&["soup", "p.srl", "--law", r"\a b.a b"]);
    assert!(law.stderr.contains("--law-syntax lambda"), "{law:?}");
}

#[test]
fn every_closed_term_of_a_length_comes_once_and_in_order() {
    let mut style = Style::default();
    style.notation = Notation::Blc;
    for bits in 0..=15 {
        let mut found = Vec::new();
        let add = |text: String| {
            found.push(Term::parse(&text, Syntax::Srl).unwrap().print(&style).unwrap());
            go_on()
        };
        each_term(bits, add).unwrap();
        let texts = (0..1_u32 << bits).map(|number| format!("{number:0bits$b}"));
        assert_eq!(
            found,
            texts.filter(|it| Term::parse(it, Syntax::Blc).is_ok()).collect::<Vec<_>>()
        );
    }
    assert_eq!(
        srl(&["generate", "all", "--bits", "8", "--ascii"]).stdout,
        "\\x1.\\x2.\\x3.x3\n\\x1.(x1)x1\n"
    );
    assert_eq!(srl(&["generate", "all", "--bits", "9", "--print", "blc"]).stdout, "000000110\n");
}

#[test]
fn a_product_is_written_as_its_species_is() {
    let folder = Folder::new().with("p.srl", "λx.x {1 3 0}\nλa.(a)x1");
    let rows = folder.srl(&["network", "p.srl"]).stdout;
    let row: Vec<_> = rows.lines().nth(2).unwrap().split('\t').collect();
    assert_eq!((row[0], row[3]), ("λx1.x1", row[1]));
}

#[test]
fn modern_rules_refuse_weights_that_they_would_ignore() {
    let folder = Folder::new().with("p.srl", "λx.x {1 3 0}");
    let laws = ["--law", "λa.λb.a", "--law", "λa.λb.b", "--weights", "1,0"];
    let run = folder.srl(&[&["network", "p.srl", "--rules", "modern"], &laws[..]].concat());
    assert!(run.code == 2 && run.stderr.contains("--weights would have no effect"), "{run:?}");
}
