//! Whatever is printed reads back as the same term.

use fastrand::Rng;
use srl::{Limits, Machine, Notation, Options, Style, Syntax, Term};

use super::print;

/// Binders that collide with each other, with invented names, with keywords and with built-ins.
const SRL_BINDERS: [&str; 9] = ["x", "y", "x1", "x2", "é", "in", "let", "nil", "v"];
const LAMBDA_BINDERS: [&str; 8] = ["x", "x1", "x'", "x_", "_", "2", "v2", "nil"];
/// Free variables that every notation with names can spell.
const FREE: [&str; 3] = ["x", "x1", "a"];
const CONSTANTS: [&str; 12] =
    ["+", "-", "*", "/", "^", "~", "&", "?", "nil", "0", "-7", "18446744073709551616"];

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Kind {
    Closed,
    Pure,
    Any,
}

/// Writes terms with so many brackets that both `colon` and, if pure, `lambda` read them.
struct Generator {
    random: Rng,
    kind: Kind,
    binders: &'static [&'static str],
    bound: Vec<&'static str>,
}

impl Generator {
    fn term(&mut self, depth: u32) -> String {
        match self.random.u32(if depth == 0 { 7..10 } else { 0..10 }) {
            0..3 => {
                let name = self.random.choice(self.binders).unwrap();
                self.bound.push(name);
                let body = self.term(depth - 1);
                self.bound.pop();
                format!("λ{name}.{body}")
            }
            6 if self.kind == Kind::Any => {
                let elements: Vec<_> =
                    (0..self.random.u32(0..3)).map(|_| self.term(depth - 1)).collect();
                format!("[{}]", elements.join(", "))
            }
            3..7 => format!("({})({})", self.term(depth - 1), self.term(depth - 1)),
            7 if self.kind == Kind::Any => self.random.choice(CONSTANTS).unwrap().into(),
            8 if self.kind >= Kind::Pure => self.random.choice(FREE).unwrap().into(),
            _ => self.random.choice(&self.bound).map_or("λx.x", |name| name).into(),
        }
    }
}

/// Stops each term after a few steps, when binders are most in danger of capturing.
fn check(syntax: Syntax, notation: Notation, kind: Kind) {
    for seed in 0..2000 {
        let (written, binders, kind) = if seed % 2 == 0 {
            (Syntax::Colon, &SRL_BINDERS[..], kind)
        } else {
            (Syntax::Lambda, &LAMBDA_BINDERS[..], if kind == Kind::Any { Kind::Pure } else { kind })
        };
        let mut generator =
            Generator { random: Rng::with_seed(seed), kind, binders, bound: Vec::new() };
        let text = generator.term(6);
        let mut machine = Machine::new(&Term::parse(&text, written).unwrap(), Options::default());
        machine.run(&Limits::steps(generator.random.u64(0..30)));

        let mut style = Style::default();
        // A renaming is never input, so finish any that is under way.
        while machine.print(&style).unwrap().contains('{') {
            machine.step(&Limits::default()).unwrap();
        }
        let expected = print(&machine.term(u64::MAX).unwrap(), Notation::Srl, true).unwrap();
        (style.notation, style.canonical, style.ascii) = (notation, seed % 5 == 0, seed % 3 == 0);
        let printed = machine.print(&style).unwrap();
        let read =
            Term::parse(&printed, syntax).unwrap_or_else(|error| panic!("{printed}: {error}"));
        assert_eq!(
            print(&read, Notation::Srl, true).unwrap(),
            expected,
            "{text} printed as {printed}"
        );
    }
}

#[test]
fn srl() {
    check(Syntax::Srl, Notation::Srl, Kind::Any);
}

#[test]
fn colon() {
    check(Syntax::Colon, Notation::Colon, Kind::Any);
}

#[test]
fn lambda() {
    check(Syntax::Lambda, Notation::Lambda, Kind::Pure);
}

#[test]
fn blc() {
    check(Syntax::Blc, Notation::Blc, Kind::Closed);
}
