//! `srl check`.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::Duration;

use serde::Serialize;

use crate::cli::homework::{Homework, LIMITS, ReasonRecord, cell, each_file};
use crate::cli::{Exit, Failure, Output, input, interrupt, report};
use crate::course::{Checked, Derivations, Verdict};
use crate::engine::Ending;
use crate::session::words::{lifted, seconds};
use crate::text::escape;
use crate::{Diagnostic, Limits};

/// Check derivations that a person wrote, and say why a step is wrong
///
/// The files are in the format of Elsa. Each block gets a row with its name and its verdict: ok,
/// invalid, unfinished, undecided or forbidden. The reasons go to standard error.
#[derive(clap::Args)]
#[command(after_help = r"A file:
  let id = \x -> x
  eval twice :
    id (id y)
    =d> (\x -> x) (id y)     -- spell a definition out
    =b> id y                 -- one β step; =a> renames, and =*> is any number of steps
    =~> y                    -- the normal form

Examples:
  srl check homework.lc
  srl check submissions/*.lc --json > marks.jsonl
  srl check sums.lc --prelude church --load given.lam
  srl check proof.lc --syntax srl")]
pub(super) struct CheckArgs {
    /// Each is checked by itself; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Print one object a block, with the reason in it
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    homework: Homework,
    /// The most seconds for one search
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true, help_heading = LIMITS)]
    timeout: Option<Duration>,
}

pub(super) fn run(
    CheckArgs { files, json, homework, timeout }: CheckArgs,
) -> Result<Exit, Failure> {
    let program = match homework.program()? {
        Ok(program) => program,
        Err(exit) => return Ok(exit),
    };
    let limits = Limits { time: timeout.and_then(lifted), ..homework.limits() };
    let check = |path: &Path| -> Result<_, Failure> {
        let file = Derivations::read_on(&program, &input::source(path)?, homework.syntax(path));
        // A file that has an error gets no rows.
        let check = || file.check_with(limits, interrupt::poll).collect();
        let blocks: Vec<_> = if file.errors.is_empty() { check() } else { Vec::new() };
        Ok((blocks, file.errors, file.warnings))
    };
    let (mut output, mut exit) = (Output::stdout(), Exit::Normal);
    each_file(&files, check, |path, found| {
        let Ok((blocks, errors, warnings)) = found.inspect_err(|it| exit = exit.max(it.report()))
        else {
            return Ok(());
        };
        let file = input::name(path);
        if let Some(failed) = homework.tell(&errors, &warnings) {
            exit = exit.max(failed);
        } else if blocks.is_empty() {
            report::note(&format!("{file} has no block"), Some("start one with `eval NAME :`"));
        }
        let prefix = if json { escape(&file) } else { cell(path) } + ":";
        for block in blocks {
            let name = format!("{}{}", if files.len() > 1 { &prefix } else { "" }, block.name);
            if json {
                let record = BlockRecord::new(&name, &file, &block);
                serde_json::to_writer(&mut output, &record).map_err(std::io::Error::from)?;
                writeln!(output)?;
            } else {
                writeln!(output, "{name}\t{}", block.verdict.name())?;
            }
            output.flush()?;
            exit = exit.max(explain(block));
        }
        Ok(())
    })?;
    Ok(output.finish().map(|()| exit)?)
}

/// A block under `--json`.
#[derive(Serialize)]
struct BlockRecord<'a> {
    name: &'a str,
    verdict: &'static str,
    file: &'a str,
    block: &'a str,
    line: usize,
    arrows: &'a [String],
    reason: Option<ReasonRecord<'a>>,
}

impl<'a> BlockRecord<'a> {
    fn new(name: &'a str, file: &'a str, block: &'a Checked) -> Self {
        let (verdict, line, reason) =
            (block.verdict.name(), block.line, block.reason.as_ref().map(Into::into));
        Self { name, verdict, file, block: &block.name, line, arrows: &block.arrows, reason }
    }
}

/// Shows the reason for a verdict, and gives its exit code.
fn explain(block: Checked) -> Exit {
    if let Some(reason) = block.reason {
        let limit = block.limit.and_then(|stop| Ending::from(stop).limit());
        let hint = limit.map(|limit| format!("raise --{} to search further", limit.setting()));
        report::diagnostic(&hint.into_iter().fold(reason, Diagnostic::with_hint));
    }
    match block.verdict {
        Verdict::Ok => Exit::Normal,
        Verdict::Undecided => Exit::NoResult,
        _ => Exit::Undefined,
    }
}
