//! `srl check`.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::task::Poll;
use std::time::Duration;

use serde::Serialize;

use crate::batch::{Piece, Pool, Turn};
use crate::cli::exit::Exit;
use crate::cli::failure::Failure;
use crate::cli::output::Output;
use crate::cli::{input, report};
use crate::course::{Checked, Derivations, Verdict};
use crate::session::words::{count, seconds};
use crate::text::escape;
use crate::{Diagnostic, Limits, Stop, Syntax};

/// Check derivations that a person wrote, and say why a step is wrong
///
/// The files are in the format of Elsa. Each block gets a row with its name and its verdict: ok,
/// invalid, unfinished or undecided. The reasons go to standard error.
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
  srl check proof.lc --syntax srl")]
pub(super) struct Args {
    /// Each is checked by itself; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// The notation of the terms [default: srl for a .srl file, otherwise lambda]
    #[arg(long)]
    syntax: Option<SyntaxArg>,
    /// Print one object a block, with the reason in it
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    limits: SearchLimits,
}

#[derive(clap::ValueEnum, Clone, Copy)]
enum SyntaxArg {
    /// \f x -> f (f x)
    Lambda,
    /// λf.λx.(f)(f)x, with the paper's axioms as steps
    Srl,
    /// λf.λx.f : f : x, with the paper's axioms as steps
    Colon,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Limits (0 lifts a limit)")]
struct SearchLimits {
    /// The most small steps, or as much work, for one search [default: 10000000]
    #[arg(long, value_name = "N", value_parser = count, allow_negative_numbers = true)]
    max_steps: Option<u64>,
    /// The most nodes in a term [default: 4000000]
    #[arg(long, value_name = "N", value_parser = count, allow_negative_numbers = true)]
    max_nodes: Option<u64>,
    /// The most seconds for one search
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    timeout: Option<Duration>,
}

impl SearchLimits {
    fn get(&self) -> Limits {
        let nodes = self.max_nodes.map(|nodes| usize::try_from(nodes).unwrap_or(usize::MAX));
        Limits {
            steps: self.max_steps.or(Derivations::LIMITS.steps).filter(|&steps| steps > 0),
            nodes: nodes.or(Derivations::LIMITS.nodes).filter(|&nodes| nodes > 0),
            time: self.timeout.filter(|time| !time.is_zero()),
        }
    }
}

/// The name and the blocks of each of some files.
#[derive(Default)]
struct Marks(Vec<(String, Result<Vec<Checked>, Failure>)>);

impl Piece for Marks {
    fn bytes(&self) -> usize {
        self.0.len() << 10
    }
}

pub(super) fn run(Args { files, syntax, json, limits }: Args) -> Result<Exit, Failure> {
    let (is_many, limits) = (files.len() > 1, limits.get());
    let threads = std::thread::available_parallelism().map_or(1, usize::from).min(files.len());
    let mut pool = Pool::start(
        threads,
        |feeder| _ = files.into_iter().all(|path| feeder.push(path) && feeder.flush()),
        move || {
            move |path: &PathBuf, turn: &mut Turn<_, Marks>| {
                turn.piece.0.push((input::name(path), mark(path, syntax, limits)));
            }
        },
    )?;
    let (mut output, mut exit) = (Output::stdout(), Exit::Normal);
    loop {
        Failure::if_interrupted()?;
        let marks = match pool.take(Duration::from_millis(50)) {
            Poll::Pending => continue,
            Poll::Ready(None) => return Ok(output.finish().map(|()| exit)?),
            Poll::Ready(Some(Marks(marks))) => marks,
        };
        for (file, blocks) in marks {
            if blocks.as_ref().is_ok_and(Vec::is_empty) {
                report::note(&format!("{file} has no block"), Some("start one with `eval NAME :`"));
            }
            let blocks = blocks.unwrap_or_else(|failure| {
                exit = exit.max(failure.report());
                Vec::new()
            });
            for block in blocks {
                let name = if is_many {
                    format!("{}:{}", escape(&file), block.name)
                } else {
                    block.name.clone()
                };
                if json {
                    let record = Record::new(&name, &file, &block);
                    serde_json::to_writer(&mut output, &record).map_err(std::io::Error::from)?;
                    writeln!(output)?;
                } else {
                    writeln!(output, "{name}\t{}", block.verdict.name())?;
                }
                output.flush()?;
                exit = exit.max(explain(block));
            }
        }
    }
}

fn mark(path: &Path, syntax: Option<SyntaxArg>, limits: Limits) -> Result<Vec<Checked>, Failure> {
    let syntax = match syntax {
        Some(SyntaxArg::Srl) => Syntax::Srl,
        Some(SyntaxArg::Colon) => Syntax::Colon,
        None if path.extension().is_some_and(|it| it.eq_ignore_ascii_case("srl")) => Syntax::Srl,
        _ => Syntax::Lambda,
    };
    Ok(Derivations::read(&input::source(path)?, syntax)?.check(limits).collect())
}

/// A block under `--json`.
#[derive(Serialize)]
struct Record<'a> {
    name: &'a str,
    verdict: &'static str,
    file: &'a str,
    block: &'a str,
    line: usize,
    arrows: &'a [String],
    reason: Option<Reason<'a>>,
}

#[derive(Serialize)]
struct Reason<'a> {
    line: usize,
    column: usize,
    message: &'a str,
    hints: &'a [String],
}

impl<'a> Record<'a> {
    fn new(name: &'a str, file: &'a str, block: &'a Checked) -> Self {
        let reason = block.reason.as_ref().map(|it| Reason {
            line: it.line(),
            column: it.column(),
            message: it.message(),
            hints: it.hints(),
        });
        let (verdict, line) = (block.verdict.name(), block.line);
        Self { name, verdict, file, block: &block.name, line, arrows: &block.arrows, reason }
    }
}

/// Shows the reason for a verdict, and gives its exit code.
fn explain(block: Checked) -> Exit {
    let option = match block.limit {
        Some(Stop::StepLimit) => Some("--max-steps"),
        Some(Stop::NodeLimit) => Some("--max-nodes"),
        Some(Stop::TimeLimit) => Some("--timeout"),
        _ => None,
    };
    if let Some(reason) = block.reason {
        let hint = option.map(|option| format!("raise {option} to search further"));
        report::diagnostic(&hint.into_iter().fold(reason, Diagnostic::with_hint));
    }
    match block.verdict {
        Verdict::Ok => Exit::Normal,
        Verdict::Invalid | Verdict::Unfinished => Exit::Undefined,
        Verdict::Undecided => Exit::NoResult,
    }
}
