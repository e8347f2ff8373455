//! `srl check`.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::task::Poll;
use std::time::Duration;

use serde::Serialize;

use crate::batch::{Piece, Pool, Turn};
use crate::cli::exit::Exit;
use crate::cli::failure::Failure;
use crate::cli::options::choice;
use crate::cli::output::Output;
use crate::cli::report::Throttle;
use crate::cli::{input, report};
use crate::course::{Checked, Derivations, Verdict};
use crate::engine::ending::Ending;
use crate::session::Prelude;
use crate::session::words::{count, seconds};
use crate::text::escape;
use crate::{Diagnostic, Limits, Program, Stop, Syntax};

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
  srl check sums.lc --prelude church --load given.lam
  srl check proof.lc --syntax srl")]
pub(super) struct CheckArgs {
    /// Each is checked by itself; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// The notation of the terms [default: srl for a .srl file, otherwise lambda]
    #[arg(long)]
    syntax: Option<SyntaxArg>,
    /// The definitions to start with [default: none]
    #[arg(long, value_name = "NAME", value_parser = choice::<Prelude>())]
    prelude: Option<Prelude>,
    /// Definitions for every file, whose own replace them
    #[arg(short, long, value_name = "FILE")]
    load: Vec<PathBuf>,
    /// Do not warn about input that is valid but probably not meant
    #[arg(long)]
    no_warnings: bool,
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
    /// λfx.f(fx), where each letter is a variable
    Compact,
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

/// The name of each of some files, and what was found in it.
#[derive(Default)]
struct Marks(Vec<(String, Result<Findings, Failure>)>);

struct Findings {
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
    /// A file that has an error gets no rows.
    blocks: Vec<Checked>,
}

impl Piece for Marks {
    fn bytes(&self) -> usize {
        self.0.len() << 10
    }
}

pub(super) fn run(args: CheckArgs) -> Result<Exit, Failure> {
    let CheckArgs { files, syntax, prelude, load, no_warnings, json, limits } = args;
    let mut program = match prelude {
        Some(Prelude::Standard) => Program::new(),
        Some(Prelude::Church) => Program::new().with_church_prelude(),
        _ => Program::without_prelude(),
    };
    for path in &load {
        let source = input::source(path)?;
        let source =
            if input::has_extension(path, "lc") { source.of_derivations() } else { source };
        let (reading, errors) = program.read_on(&source, syntax_of(path, syntax));
        if let Some(exit) = tell(&errors, if no_warnings { &[] } else { &reading.warnings }) {
            return Ok(exit);
        }
    }
    let (is_many, limits) = (files.len() > 1, limits.get());
    let threads = std::thread::available_parallelism().map_or(1, usize::from).min(files.len());
    let mut pool = Pool::start(
        threads,
        |feeder| _ = files.into_iter().all(|path| feeder.push(path) && feeder.flush()),
        move || {
            let program = program.clone();
            move |path: &PathBuf, turn: &mut Turn<_, Marks>| {
                turn.piece.0.push((input::name(path), mark(&program, path, syntax, limits)));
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
        for (file, findings) in marks {
            let Findings { errors, warnings, blocks } = match findings {
                Ok(findings) => findings,
                Err(failure) => {
                    exit = exit.max(failure.report());
                    continue;
                }
            };
            if let Some(failed) = tell(&errors, if no_warnings { &[] } else { &warnings }) {
                exit = exit.max(failed);
            } else if blocks.is_empty() {
                report::note(&format!("{file} has no block"), Some("start one with `eval NAME :`"));
            }
            for block in blocks {
                let name = if is_many {
                    format!("{}:{}", escape(&file), block.name)
                } else {
                    block.name.clone()
                };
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
        }
    }
}

fn syntax_of(path: &Path, chosen: Option<SyntaxArg>) -> Syntax {
    match chosen {
        Some(SyntaxArg::Srl) => Syntax::Srl,
        Some(SyntaxArg::Colon) => Syntax::Colon,
        Some(SyntaxArg::Compact) => Syntax::Compact,
        None if input::has_extension(path, "srl") => Syntax::Srl,
        _ => Syntax::Lambda,
    }
}

fn mark(
    program: &Program,
    path: &Path,
    syntax: Option<SyntaxArg>,
    limits: Limits,
) -> Result<Findings, Failure> {
    let file = Derivations::read_on(program, &input::source(path)?, syntax_of(path, syntax));
    let blocks = if file.errors.is_empty() { file.check(limits).collect() } else { Vec::new() };
    Ok(Findings { errors: file.errors, warnings: file.warnings, blocks })
}

/// Shows the errors of a file and gives their exit code, or else shows its warnings.
fn tell(errors: &[Diagnostic], warnings: &[Diagnostic]) -> Option<Exit> {
    let mut throttle = Throttle::default();
    for diagnostic in if errors.is_empty() { warnings } else { errors } {
        throttle.diagnostic(diagnostic);
    }
    errors.first().map(|error| Ending::from(error.clone()).status().into())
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

#[derive(Serialize)]
struct ReasonRecord<'a> {
    line: usize,
    column: usize,
    message: &'a str,
    hints: &'a [String],
}

impl<'a> BlockRecord<'a> {
    fn new(name: &'a str, file: &'a str, block: &'a Checked) -> Self {
        let reason = block.reason.as_ref().map(|it| ReasonRecord {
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
