//! A trace for programs: each state with the rule that led to it, and then how the run ended.

use std::io::{self, Write};

use serde::Serialize;

use super::{Conclusion, RuleText};

#[derive(Serialize)]
struct StateRow<'a> {
    step: u64,
    rule: Option<&'a str>,
    term: &'a str,
}

#[derive(Serialize)]
struct Closing<'a> {
    status: &'a str,
    steps: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<&'a str>,
}

pub(super) fn state(
    step: u64,
    rule: Option<RuleText>,
    term: &str,
    out: &mut dyn Write,
) -> io::Result<()> {
    line(&StateRow { step, rule: rule.map(|rule| rule.name), term }, out)
}

pub(super) fn closing(end: &Conclusion, steps: u64, out: &mut dyn Write) -> io::Result<()> {
    line(&Closing { status: end.ending.status().name(), steps, value: end.asked_value() }, out)
}

fn line(value: &impl Serialize, out: &mut dyn Write) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}
