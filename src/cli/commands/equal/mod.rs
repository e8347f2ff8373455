//! `srl equal`.

mod compare;
mod difference;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::Instant;

use crate::cli::dialect::Dialect;
use crate::cli::exit::{Exit, Failure};
use crate::cli::input::{self, Parsing};
use crate::cli::options::{LimitArgs, Printing, Reduction, TargetArg};
use crate::cli::outcome::Cost;
use crate::cli::output::Destination;
use crate::cli::problem::Problem;
use crate::cli::progress;
use crate::cli::reader::{Place, Reader};
use crate::cli::report::{self, Throttle};
use crate::cli::status::Status;
use crate::{Machine, Notation, Options, Source, Stop, Strategy, Term};

/// Say whether two expressions have the same normal form, up to bound names
///
/// The exit code is 0 if they have, and 1 if they differ; the first difference is shown.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  srl equal '(λx.λy.x)a' 'λz.a'
  srl equal --load combinators.lam 'S K K' '\\x.x'
  srl equal mine.lam expected.blc")]
pub(super) struct Args {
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
    reduction: Reduction,
    #[command(flatten)]
    limits: LimitArgs,
    #[command(flatten)]
    printing: Printing,
    /// Print an object: status, equal
    #[arg(long, help_heading = "Output")]
    json: bool,
    /// Report steps, nodes and time on standard error
    #[arg(long, help_heading = "Output")]
    stats: bool,
    #[command(flatten)]
    destination: Destination,
}

/// One of the two expressions.
struct Side {
    place: Place,
    term: Term,
    options: Options,
}

pub(super) fn run(mut args: Args) -> Result<Exit, Failure> {
    args.reduction.to.get_or_insert(TargetArg::Nf);
    let mut reader = args.parsing.translating().reader();
    let mut dialect = args.parsing.syntax.unwrap_or_default();
    for path in &args.load {
        dialect = args.parsing.dialect(path);
        reader.read(&input::source(path)?, dialect)?;
    }
    let a = args.side("A", &args.a, reader.clone(), dialect)?;
    let b = args.side("B", &args.b, reader, dialect)?;
    let files = [&args.a, &args.b].into_iter().filter_map(|text| file(text)).map(PathBuf::from);
    let mut output = args.destination.open(&files.chain(args.load.clone()).collect::<Vec<_>>())?;

    let verdict = args.verdict(&a, &b);
    match &verdict {
        _ if args.json => {
            let status = verdict.as_ref().map_or_else(|status| *status, |_| Status::Normal).name();
            let equal = verdict.as_ref().map_or("null".into(), |it| it.is_none().to_string());
            writeln!(output, r#"{{"status":"{status}","equal":{equal}}}"#)?;
        }
        Ok(None) => writeln!(output, "equal")?,
        Ok(Some(machines)) => {
            let style = args.printing.style(Notation::Srl, args.limits.size);
            writeln!(output, "different")?;
            match difference::show(machines, style) {
                Ok(lines) => output.write_all(lines.as_bytes())?,
                Err(problem) => {
                    output.flush()?;
                    let why = Problem::from(problem).message(&args.limits.limits());
                    report::note(&format!("cannot show where: {why}"), None);
                }
            }
        }
        Err(_) => {}
    }
    let exit = verdict.map_or_else(Status::exit, |it| it.map_or(Exit::Normal, |_| Exit::Undefined));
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

impl Args {
    fn side(
        &self,
        name: &str,
        text: &str,
        mut reader: Reader,
        dialect: Dialect,
    ) -> Result<Side, Failure> {
        let (source, dialect) = match file(text) {
            Some(path) => (input::source(path)?, self.parsing.dialect(path)),
            None => (Source::new(name, text), dialect),
        };
        let reading = reader.read(&source, dialect)?;
        let mut throttle = Throttle::default();
        reading.warnings.iter().for_each(|warning| throttle.diagnostic(warning));
        if let [expression] = &reading.expressions[..]
            && let Some(term) = expression.subject(Notation::Srl).term()
        {
            let options = self.reduction.options(dialect);
            return Ok(Side { place: expression.place.clone(), term, options });
        }
        let (name, found) = (source.name(), reading.expressions.len());
        Err(Failure::new(format!("{name} has {found} expressions, where one is needed")))
    }

    /// The two normal forms if they differ. A problem is reported here.
    fn verdict(&self, a: &Side, b: &Side) -> Result<Option<[Machine; 2]>, Status> {
        let machines = [self.reduce(a)?, self.reduce(b)?];
        let Some(same) = compare::same(&machines, self.limits.size.get()) else {
            let hint = "raise --max-size, or lift the limit with --max-size 0";
            report::error("the results have too many nodes to compare (--max-size)", Some(hint));
            return Err(Status::SizeLimit);
        };
        Ok((!same).then_some(machines))
    }

    fn reduce(&self, side: &Side) -> Result<Machine, Status> {
        let (limits, start) = (self.limits.limits(), Instant::now());
        let (mut machine, mut watch) = (Machine::new(&side.term, side.options), progress::watch());
        let stop = machine.run_with(&limits, move |stats| watch(stats.steps()));
        if self.stats {
            report::line(&Cost::Machine(machine.stats()).summary(start.elapsed()));
        }
        // In normal order an undefined operation is part of a normal form, like any other.
        if let (Stop::Undefined(why), Strategy::Normal) = (&stop, side.options.strategy) {
            report::note(&format!("{}: the result is undefined: {why}", side.place), None);
        } else if let Some(problem) = Problem::of(stop) {
            problem.report(Some(&side.place), &limits, &mut Throttle::default());
            return Err(problem.status());
        }
        Ok(machine)
    }
}
