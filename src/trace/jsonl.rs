//! A trace for programs: each state with the rule that led to it, and then how the run ended.

use std::io::{self, Write};

use serde::Serialize;

use super::Law;

#[derive(Serialize)]
struct State<'a> {
    step: u64,
    rule: Option<&'a str>,
    term: &'a str,
}

#[derive(Serialize)]
struct Closing<'a> {
    status: &'a str,
    steps: u64,
}

pub(super) fn state(
    step: u64,
    law: Option<Law>,
    term: &str,
    out: &mut dyn Write,
) -> io::Result<()> {
    line(&State { step, rule: law.map(|law| law.name), term }, out)
}

pub(super) fn closing(status: &str, steps: u64, out: &mut dyn Write) -> io::Result<()> {
    line(&Closing { status, steps }, out)
}

fn line(value: &impl Serialize, out: &mut dyn Write) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}
