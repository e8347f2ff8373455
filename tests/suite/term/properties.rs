//! Random terms, against a plain recursive account of them.

use std::collections::BTreeSet;

use fastrand::Rng;
use srl::{Limits, Machine, Notation, Options, Style, Syntax, Term, TermView};

use super::{hash, read, rebuilt, srl, style};

const NAMES: [&str; 4] = ["x", "y", "x1", "x2"];

/// A term whose parts are shared, some of them read with definitions and some built.
fn random(rng: &mut Rng, is_pure: bool) -> Term {
    let mut pool: Vec<_> = NAMES.into_iter().map(Term::variable).collect();
    pool.extend([srl("let d = (x)y; λx.λy.((d)x)d"), read("λλ2 x1 1", Syntax::DeBruijn)]);
    if !is_pure {
        pool.extend([Term::integer(-3), srl("+"), srl("nil"), srl("(&)x"), Term::list([])]);
    }
    rng.shuffle(&mut pool);
    for _ in 0..rng.usize(1..14) {
        let [a, b] = [3, 6].map(|recent| pool[pool.len() - rng.usize(1..=recent)].clone());
        pool.push(match rng.u8(..if is_pure { 6 } else { 7 }) {
            0..3 => Term::lambda(NAMES[rng.usize(..NAMES.len())], &a),
            3..6 => Term::apply(&a, &b),
            _ => Term::list([a, b]),
        });
    }
    pool.pop().unwrap()
}

fn each(check: impl Fn(&Term, bool)) {
    let mut rng = Rng::with_seed(18);
    for round in 0..1000 {
        let is_pure = round % 2 == 0;
        let mut term = random(&mut rng, is_pure);
        if round % 3 == 0 {
            term = NAMES.iter().fold(term, |body, name| Term::lambda(name, &body));
        }
        check(&term, is_pure);
        // Part of the way, the machine has renamed binders and remainders.
        let mut machine = Machine::new(&term, Options::default());
        machine.run(&Limits::steps(rng.u64(1..30)));
        check(&machine.term(100_000).unwrap(), is_pure);
    }
}

/// A word for each node, with de Bruijn's indices for bound variables.
fn nameless(term: &Term) -> Vec<String> {
    fn words(term: &Term, scope: &[&str]) -> Vec<String> {
        let word = |word: String| vec![word];
        match term.view() {
            TermView::Variable(name) => word(match scope.iter().position(|&it| it == name) {
                Some(index) => format!("#{index}"),
                None => format!("${name}"),
            }),
            TermView::Lambda(name, body) => {
                [word("λ".into()), words(body, &[&[name], scope].concat())].concat()
            }
            TermView::Apply(a, b) => [word("@".into()), words(a, scope), words(b, scope)].concat(),
            TermView::List(elements) => elements.iter().rfold(word("[]".into()), |tail, head| {
                [word(",".into()), words(head, scope), tail].concat()
            }),
            other => word(format!("{other:?}")),
        }
    }
    words(term, &[])
}

#[test]
fn a_term_that_is_built_again_is_equal() {
    each(|term, _| {
        let again = rebuilt(term);
        assert_eq!((term, &again), (&again, term));
        assert_eq!((hash(&again), again.depth()), (hash(term), term.depth()));
    });
}

#[test]
fn terms_are_equal_if_their_nameless_forms_are() {
    let (mut rng, mut equal) = (Rng::with_seed(4), 0);
    for _ in 0..3000 {
        // One part, used under several binders, tries what is remembered of a shared one.
        let part = random(&mut rng, true);
        let [a, b] = [(); 2].map(|()| {
            let mut bind = |body: &Term| Term::lambda(["x", "y", "z"][rng.usize(..3)], body);
            let pair = Term::apply(&bind(&part), &bind(&part));
            bind(&pair)
        });
        let expected = nameless(&a) == nameless(&b);
        assert_eq!((a == b, hash(&a) == hash(&b)), (expected, expected), "{a} and {b}");
        equal += u32::from(expected);
    }
    assert!((300..2700).contains(&equal), "{equal}");
}

#[test]
fn the_measures_are_those_of_the_tree() {
    each(|term, _| {
        let words = nameless(term);
        let free = words.iter().filter_map(|word| word.strip_prefix('$').map(String::from));
        assert_eq!(term.free(), free.collect::<BTreeSet<_>>());
        assert_eq!(term.size(), words.len() as u64);
        let bits = term.print(&style(Notation::Blc)).ok().map(|text| text.len() as u64);
        assert_eq!(term.bits(), bits, "{term}");
    });
}

#[test]
fn a_term_prints_as_the_machine_does_and_reads_back() {
    let notations = [
        (Notation::Srl, Syntax::Srl),
        (Notation::Colon, Syntax::Colon),
        (Notation::Lambda, Syntax::Lambda),
        (Notation::DeBruijn, Syntax::DeBruijn),
        (Notation::Blc, Syntax::Blc),
    ];
    each(|term, is_pure| {
        let machine = Machine::new(term, Options::default());
        assert_eq!(Ok(term.to_string()), machine.print(&Style::default()));
        for (notation, syntax) in notations {
            let text = term.print(&style(notation));
            assert_eq!(text, machine.print(&style(notation)));
            match text {
                Ok(text) => assert_eq!(&Term::parse(&text, syntax).unwrap(), term),
                Err(_) => assert!(!is_pure || notation == Notation::Blc),
            }
        }
    });
}
