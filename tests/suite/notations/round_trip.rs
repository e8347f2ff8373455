//! Whatever is printed reads back as the same term.

use proptest::prelude::*;
use srl::{Limits, Machine, Notation, Options, Style, Syntax, Term};

use super::shapes::{Kind, LAMBDA_BINDERS, SRL_BINDERS, Shape, shapes};
use super::{print, runner};

/// Stops each term after a few steps, when binders are most in danger of capturing.
fn check(syntax: Syntax, notation: Notation, kind: Kind) {
    let test = |(shape, steps, [in_colon, canonical, ascii]): (Shape, u64, [bool; 3])| {
        let (written, binders, kind) = if in_colon {
            (Syntax::Colon, SRL_BINDERS, kind)
        } else {
            (Syntax::Lambda, LAMBDA_BINDERS, if kind == Kind::Any { Kind::Pure } else { kind })
        };
        let text = shape.write(kind, binders, &[]);
        let mut machine = Machine::new(&Term::parse(&text, written)?, Options::default());
        machine.run(&Limits::steps(steps));

        let mut style = Style::default();
        // A renaming is never input, so finish any that is under way.
        while machine.print(&style)?.contains('{') {
            machine.step(&Limits::default()).unwrap();
        }
        let expected = print(&machine.term(u64::MAX)?, Notation::Srl, true)?;
        // Only a canonical name is sure to be one variable of the compact notation.
        let canonical = canonical || syntax == Syntax::Compact;
        (style.notation, style.canonical, style.ascii) = (notation, canonical, ascii);
        let mut printed = machine.print(&style)?;
        if syntax == Syntax::Compact {
            printed.retain(|c| c != ' ');
        }
        let found = print(&Term::parse(&printed, syntax)?, Notation::Srl, true)?;
        prop_assert_eq!(found, expected, "{} printed as {}", text, printed);
        Ok(())
    };
    runner(1000).run(&(shapes(), 0..30_u64, any::<[bool; 3]>()), test).unwrap();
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
fn compact() {
    check(Syntax::Compact, Notation::Lambda, Kind::Pure);
}

#[test]
fn de_bruijn() {
    check(Syntax::DeBruijn, Notation::DeBruijn, Kind::Pure);
}

#[test]
fn blc() {
    check(Syntax::Blc, Notation::Blc, Kind::Closed);
}
