//! `srl mark`: its verdicts, its formats, and the ways in which one might cheat it.

mod cheats;
mod formats;
mod hints;
mod sheets;

use srl::Source;
use srl::course::Sheet;
use srl::session::{Dialect, Session, Settings};

const SHEET: &str = include_str!("../../../examples/marking/sheet.lc");
const RIGHT: &str = include_str!("../../../examples/marking/ada.lc");

fn sheet(text: &str) -> Sheet {
    Session::new(&Settings::default())
        .sheet(&Source::new("sheet.lc", text), Dialect::Lambda)
        .unwrap()
}

/// With a space between each two.
fn verdicts(questions: &str, answers: &str) -> String {
    let grades = sheet(questions).mark(&Source::new("answers.lc", answers));
    assert!(grades.iter().all(|it| it.reason.is_none() == (it.verdict.name() == "ok")));
    grades.iter().map(|it| it.verdict.name()).collect::<Vec<_>>().join(" ")
}
