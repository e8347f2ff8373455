//! `srl equal`.

use std::io::Write;
use std::path::{Path, PathBuf};

use crate::Source;
use crate::cli::input::{self, ProgramFile};
use crate::cli::options::{Comparing, Parsing, checked};
use crate::cli::{Destination, Exit, Failure, Throttle, ending, progress, report, stats};
use crate::engine::Limit;
use crate::session::{Dialect, Expression, Likeness, Session};

/// Say whether two expressions have the same normal form, up to bound names
///
/// The exit code is 0 if they have, and 1 if they differ; the first difference is shown.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  srl equal '(λx.λy.x)a' 'λz.a'
  srl equal --load combinators.lam 'S K K' '\\x.x'
  srl equal mine.lam expected.blc")]
pub(super) struct EqualArgs {
    /// An expression, or a file with a known extension that holds one
    #[arg(allow_negative_numbers = true)]
    a: String,
    /// Another
    #[arg(allow_negative_numbers = true)]
    b: String,
    /// Definitions for both, which are then in the language of the last such file
    #[arg(short, long, value_name = "FILE", help_heading = "Input")]
    load: Vec<PathBuf>,
    #[command(flatten)]
    parsing: Parsing,
    #[command(flatten)]
    comparing: Comparing,
    /// Print an object: status, equal
    #[arg(long, help_heading = "Output")]
    json: bool,
    /// Report steps, nodes and time on standard error
    #[arg(long, help_heading = "Output")]
    stats: bool,
    #[command(flatten)]
    destination: Destination,
}

pub(super) fn run(args: &EqualArgs) -> Result<Exit, Failure> {
    let settings = checked(&[&args.parsing, &args.comparing])?;
    let mut session = Session::new(&settings);
    let mut dialect = settings.syntax.unwrap_or_default();
    for path in &args.load {
        let source;
        (source, dialect) = ProgramFile::read(path, args.parsing.dialect(path))?.source()?;
        session.read(&source, dialect)?;
    }
    let a = args.side("A", &args.a, session.clone(), dialect)?;
    let b = args.side("B", &args.b, session, dialect)?;
    let files = [&args.a, &args.b].into_iter().filter_map(|text| file(text)).map(PathBuf::from);
    let mut output = args.destination.open(&files.chain(args.load.clone()).collect::<Vec<_>>())?;

    let comparison = a.compare_with(&b, &settings, progress::watch());
    for (run, side) in comparison.runs.iter().zip([&a, &b]) {
        run.warnings.iter().for_each(report::diagnostic);
        if args.stats {
            report::line(&stats::summary(&run.cost, run.time));
        }
        if !matches!(&comparison.verdict, Likeness::Unfinished(ending) if *ending == run.ending)
            && let Some(message) = run.ending.message(&settings.limits)
        {
            report::note(&format!("{}: {message}", side.place), None);
        }
    }
    match &comparison.verdict {
        Likeness::Unfinished(ending) => {
            let place = if comparison.runs.len() < 2 { &a.place } else { &b.place };
            Throttle::default().ending(ending, Some(place), &settings.limits);
        }
        Likeness::TooLarge => report::error(
            "the results have too many nodes to compare (--max-size)",
            Some(&ending::hint(Limit::Size)),
        ),
        _ if args.json => {}
        Likeness::Equal => writeln!(output, "equal")?,
        Likeness::Different(Ok(lines)) => write!(output, "different\n{lines}")?,
        Likeness::Different(Err(why)) => {
            writeln!(output, "different")?;
            output.flush()?;
            let why = ending::message(why, &settings.limits).unwrap_or_default();
            report::note(&format!("cannot show where: {why}"), None);
        }
    }
    let (status, equal) = (comparison.status(), comparison.equal());
    if args.json {
        let (status, equal) = (status.name(), serde_json::Value::from(equal));
        writeln!(output, r#"{{"status":"{status}","equal":{equal}}}"#)?;
    }
    let exit = if equal == Some(false) { Exit::Undefined } else { status.into() };
    if exit != Exit::Interrupted {
        output.finish_if_used()?;
    }
    Ok(exit)
}

/// The file that an argument names, if it does.
fn file(text: &str) -> Option<&Path> {
    // An expression can end like a file's name only after a binder, as `λfl.fl` does.
    let has_binder = || Source::new("", text).text().contains(['λ', '\\']);
    Some(Path::new(text)).filter(|it| Dialect::of(it).is_some() && (it.exists() || !has_binder()))
}

impl EqualArgs {
    fn side(
        &self,
        name: &str,
        text: &str,
        mut session: Session,
        dialect: Dialect,
    ) -> Result<Expression, Failure> {
        let is_unlabelled = self.parsing.syntax().is_none() && self.load.is_empty();
        let (source, dialect) = match file(text) {
            Some(path) => ProgramFile::read(path, self.parsing.dialect(path))?.source()?,
            None => (Source::new(name, text).unlabelled(is_unlabelled), dialect),
        };
        let reading = session.read(&source, dialect)?;
        let mut throttle = Throttle::default();
        reading.warnings.iter().for_each(|warning| throttle.diagnostic(warning));
        input::only(source.name(), reading.expressions)
    }
}
