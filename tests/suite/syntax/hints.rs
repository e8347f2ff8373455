//! A hint never changes what a text means.

use std::cell::Cell;

use proptest::prelude::*;
use srl::{Notation, Syntax, Term};

use crate::command::Folder;
use crate::notations::shapes::{Kind, Shape, shapes};
use crate::notations::{print, runner};

fn meaning(text: &str, syntax: Syntax) -> Result<String, TestCaseError> {
    Ok(print(&Term::parse(text, syntax)?, Notation::Srl, true)?)
}

#[test]
fn a_suggested_notation_reads_the_text_and_a_respelling_is_that_reading() {
    const CASES: u32 = 1000;
    let respelled = Cell::new(0);
    let test = |(shape, written): (Shape, Option<Notation>)| {
        let kind = if written == Some(Notation::Colon) { Kind::Any } else { Kind::Pure };
        let mut text = shape.write(kind, &["x", "y", "f1"], &[]);
        if let Some(notation) = written {
            text = print(&Term::parse(&text, Syntax::Colon)?, notation, false)?;
        }
        let Err(error) = Term::parse(&text, Syntax::Srl) else { return Ok(()) };
        let suggested = match error.suggested_syntax() {
            Some("colon") => Syntax::Colon,
            Some("lambda") => Syntax::Lambda,
            other => return Err(TestCaseError::fail(format!("{other:?} for {text}"))),
        };
        let reading = meaning(&text, suggested)?;
        prop_assert_eq!(suggested == Syntax::Colon, written == Some(Notation::Colon));
        if let Some(spelling) = error.hints()[0].strip_prefix("write `") {
            prop_assert_eq!(meaning(spelling.trim_end_matches('`'), Syntax::Srl)?, reading);
            respelled.set(respelled.get() + 1);
        }
        Ok(())
    };
    let notations = prop::sample::select(&[None, Some(Notation::Colon), Some(Notation::Lambda)]);
    runner(CASES).run(&(shapes(), notations), test).unwrap();
    assert!(respelled.get() > CASES / 5, "only {} were respelled", respelled.get());
}

#[test]
fn one_odd_line_of_a_batch_suggests_no_other_notation() {
    let stderr = |odd: &str| {
        let population = format!("λx.(x)(x)x\n{odd}\nλx.λy.(x)(y)y\n");
        Folder::new().with("p", population).srl(&["batch", "p"]).stderr
    };
    // The last has two readings, so it gets no respelling either.
    for (odd, hint) in
        [("(a)(b)", "write `(a)b`"), ("f x", "write `(f)x`"), ("(f)(g)(x)", "brackets")]
    {
        let stderr = stderr(odd);
        assert!(stderr.contains(&format!("hint: {hint}")), "{stderr}");
        assert!(!stderr.contains("--syntax"), "{stderr}");
    }
}
