//! What a seed gives.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;

use srl::session::Dialect;
use srl::soup::{Chemistry, Error, Law, Population, Soup};
use srl::{Limits, Machine, Options, Source, Stop, Style, Syntax, Term};

use super::random;

const COMPOSE: &str = "λx1.λx2.λx3.(x1)(x2)x3";

fn parse(text: &str) -> Term {
    Term::parse(text, Syntax::Srl).unwrap()
}

fn read(text: &str) -> Population {
    Population::read(&Source::new("p", text), Dialect::Srl).unwrap()
}

/// The reactor as `docs/chemistry.md` defines it, with nothing interned or remembered.
struct Plain {
    members: Vec<(String, Term)>,
    laws: Vec<Term>,
    state: u64,
    machine: Machine,
}

impl Plain {
    fn draw(&mut self) -> u64 {
        self.state = self.state.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let z = (self.state ^ (self.state >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        z ^ (z >> 31)
    }

    fn below(&mut self, bound: usize) -> usize {
        usize::try_from((u128::from(self.draw()) * bound as u128) >> 64).unwrap()
    }

    /// The first law has a quarter of the collisions. Half the copies stay.
    fn collide(&mut self, capacity: usize) {
        let members = self.members.len();
        let (first, other) = (self.below(members), self.below(members - 1));
        let (law, copy, victim) = (self.below(4), self.below(2), self.below(members));
        let [a, b] = [first, other + usize::from(other >= first)].map(|it| &self.members[it]);
        let law = self.laws.get(law.min(1));
        let operator = law.map_or(a.1.clone(), |law| Term::apply(law, &a.1));
        self.machine.load(&Term::apply(&operator, &b.1));
        let mut style = Style::default();
        (style.canonical, style.max_size) = (true, Some(300));
        if self.machine.run(&Limits::steps(1000)) == Stop::Normal
            && let Ok(text) = self.machine.print(&style)
            && (copy == 0 || text != a.0 && text != b.0)
        {
            let product = (text.clone(), parse(&text));
            if members < capacity {
                self.members.push(product);
            } else {
                self.members[victim] = product;
            }
        }
    }

    fn counts(&self) -> BTreeMap<String, usize> {
        let mut counts = BTreeMap::new();
        self.members.iter().for_each(|it| *counts.entry(it.0.clone()).or_default() += 1);
        counts
    }
}

fn chemistry(capacity: usize, laws: bool) -> Chemistry {
    let mut chemistry = Chemistry::default();
    (chemistry.capacity, chemistry.copies) = (Some(capacity), 0.5);
    (chemistry.max_steps, chemistry.max_size) = (Some(1000), Some(300));
    if laws {
        chemistry.laws = vec![Law::new(parse("λf.f"), 1.0), Law::new(parse(COMPOSE), 3.0)];
    }
    chemistry
}

#[test]
fn the_course_is_that_of_the_definition() {
    let mixed =
        read("λx.[x, a] {1 9 0}\nλf.(f)7 {2 9 0}\n(+)1 {3 9 0}\nλx.λy.(x)a {4 9 0}\n^\nλx.x");
    // The second makes enough species for the extinct ones to be forgotten on the way.
    for (population, capacity, laws, stride) in
        [(random(100), 60, false, 500), (random(200), 300, true, 1200), (mixed, 50, false, 100)]
    {
        let mut soup = Soup::new(&population, &chemistry(capacity, laws), 5).unwrap();
        let terms = population.terms().flat_map(|(text, count)| vec![text; count]);
        let members = terms.map(|text| (text.clone(), parse(&text))).collect();
        let machine = Machine::new(&parse("a"), Options::default());
        let laws = if laws { vec![parse("λx1.x1"), parse(COMPOSE)] } else { Vec::new() };
        let mut plain = Plain { members, laws, state: 5, machine };
        while plain.members.len() > capacity {
            let victim = plain.below(plain.members.len());
            plain.members.swap_remove(victim);
        }
        for _ in 0..6 {
            let before: BTreeSet<_> = plain.counts().into_keys().collect();
            (0..stride).for_each(|_| plain.collide(capacity));
            let (row, counts) = (soup.collide(stride).unwrap(), plain.counts());
            assert_eq!(row.new, counts.keys().filter(|it| !before.contains(*it)).count());
            assert_eq!((row.members, row.species), (plain.members.len(), counts.len()));
            assert_eq!(BTreeMap::from_iter(soup.counts()), counts);
        }
    }
}

/// Published results depend on these. They must never change.
#[test]
fn a_seed_gives_the_same_course_for_ever() {
    let course = |chemistry| {
        let row = Soup::new(&random(300), &chemistry, 7).unwrap().collide(5000).unwrap();
        format!("{:?}", (row.species, row.entropy, row.mean_size, row.limited, row.filtered))
    };
    assert_eq!(
        [Chemistry::default(), chemistry(200, true)].map(course),
        ["(106, 1.808939, 22.81, 37, 0)", "(60, 1.614664, 21.77, 30, 1344)"]
    );
}

#[test]
fn a_stop_or_a_checkpoint_changes_nothing() {
    let mut whole = Soup::new(&random(100), &chemistry(100, true), 3).unwrap();
    let (mut broken, mut stops) = (whole.clone(), 0);
    let row = loop {
        match broken.collide_with(5000 - broken.collisions(), |_| ControlFlow::Break(())) {
            Ok(row) => break row,
            Err(error) => assert_eq!(error, Error::Interrupted),
        }
        (broken, stops) = (Soup::restore(&broken.checkpoint()).unwrap(), stops + 1);
    };
    assert!(stops > 1);
    assert_eq!(row, whole.collide(5000).unwrap());
    assert_eq!(broken.checkpoint(), whole.checkpoint());
}

/// Users keep these, so this one must always open.
#[test]
fn an_old_checkpoint_opens() {
    let saved = r#"{"species":["λx1.x1","λx1.λx2.x1"],"members":[0,1,1],"last_row":[0],"capacity":3,
        "laws":[["λx1.λx2.x1",4607182418800017408]],"copies":0,"no_identity":false,"closed":false,
        "keep":[],"reject":["a"],"max_steps":null,"max_size":9,"random":5,"seed":2,"collisions":10,
        "reactive":6,"limited":3,"filtered":1}"#;
    let row = Soup::restore(saved).unwrap().collide(4).unwrap();
    assert_eq!((row.seed, row.collisions, row.members, row.new), (2, 14, 3, 1));
    assert_eq!((row.reactive, row.limited, row.filtered), (6, 3, 5));
    for damaged in [&saved[1..], &saved.replace("[0,1,1]", "[0,2]")] {
        assert!(matches!(Soup::restore(damaged), Err(Error::BadCheckpoint(_))));
    }
}

#[test]
fn members_can_be_added_and_removed() {
    let mut soup = Soup::new(&read("λx.x {1 10 0}"), &Chemistry::default(), 0).unwrap();
    soup.add(&read("(λx.x)λa.a\nλx.λy.x {1 4 0}")).unwrap();
    assert_eq!(soup.snapshot(), "\\x1.x1 {1 11 0}\n\\x1.\\x2.x1 {2 4 0}\n");
    assert_eq!(soup.collide(0).unwrap().members, 10);
    soup.remove(9);
    assert_eq!(soup.collide(1), Err(Error::TooFewMembers(1)));
    soup.remove(9);
    assert_eq!((soup.len(), soup.row().species), (0, 0));
}

#[test]
fn a_free_variable_is_never_captured() {
    let mut chemistry = Chemistry::default();
    (chemistry.capacity, chemistry.keep) = (Some(3), vec![r"^λx2\.x1$".into()]);
    let mut soup = Soup::new(&read("λa.λb.a\nx1"), &chemistry, 0).unwrap();
    while soup.len() < 3 && soup.collisions() < 99 {
        soup.collide(1).unwrap();
    }
    assert_eq!(soup.snapshot(), "x1 {1 1 0}\n\\x2.x1 {2 1 0}\n\\x1.\\x2.x1 {3 1 0}\n");
}

/// The calls of a reactor that was written before there was one in the library.
#[test]
fn a_product_can_be_taken_from_the_machine_and_applied_again() {
    let mut machine = Machine::new(&parse("λx.x"), Options::default());
    let mut member = parse("λf.λx.(f)(f)x");
    for _ in 0..2 {
        machine.load(&Term::apply(&member, &parse("λf.λx.(f)(f)x")));
        assert_eq!(machine.run(&Limits::steps(2000)), Stop::Normal);
        member = machine.term(200).unwrap();
    }
    let mut style = Style::default();
    style.canonical = true;
    assert_eq!(machine.print(&style).unwrap(), format!("λx1.λx2.{}x2", "(x1)".repeat(16)));
}
