//! `srl mark`.

mod formats;

use std::io::Write;
use std::path::{Path, PathBuf};

use formats::MarkFormat;

use crate::Source;
use crate::cli::homework::{Homework, each_file};
use crate::cli::{Destination, Exit, Failure, input, interrupt, report};
use crate::course::{Grade, Sheet, Verdict};
use crate::text::{clip, quote};

/// Mark students' derivations against the lecturer's sheet
///
/// Each block of the sheet is a question. A row is the file, the question, the verdict and the score,
/// separated by tabs. The reasons go to standard error. The exit code is 0 if every answer is ok, 2 if
/// the sheet is wrong, and otherwise 1.
#[derive(clap::Args)]
#[command(after_help = r"A sheet:
  --! points 2
  --! arrows =a> =b>
  eval first : (\x y -> x) a b     -- the student takes this to its normal form
  --! open
  let TWICE = \f x -> f (f x)      -- the student writes this
  --! hidden
  eval test : TWICE g a =~> g (g a)

Examples:
  srl mark sheet.lc --handout -o homework.lc
  srl mark sheet.lc */homework.lc --format csv -o marks.csv")]
pub(super) struct MarkArgs {
    /// The questions, as a file of derivations
    sheet: PathBuf,
    /// What the students handed in; - is standard input
    #[arg(value_name = "FILE", required_unless_present = "handout")]
    files: Vec<PathBuf>,
    /// Print the file that students start from
    #[arg(long, conflicts_with_all = ["files", "only", "format"])]
    handout: bool,
    /// Mark only this question
    #[arg(long, value_name = "NAME")]
    only: Option<String>,
    #[command(flatten)]
    homework: Homework,
    /// How to write the marks
    #[arg(long, default_value = "rows", help_heading = "Output")]
    format: MarkFormat,
    #[command(flatten)]
    destination: Destination,
}

pub(super) fn run(args: &MarkArgs) -> Result<Exit, Failure> {
    let MarkArgs { files, homework, format, .. } = args;
    if format.is_for_a_service() && files.len() > 1 {
        return Err(Failure::new("this format holds the marks of one file")
            .with_hint("for a class, use --format csv"));
    }
    let Ok(program) = homework.program()? else { return Ok(Exit::BadInput) };
    let sheet = Sheet::read(&program, &input::source(&args.sheet)?, homework.syntax(&args.sheet));
    let Ok(mut sheet) = sheet.inspect_err(|errors| _ = homework.tell(errors, &[])) else {
        return Ok(Exit::BadInput);
    };
    sheet.limits = homework.limits();
    let mut output = args.destination.open(&[files, std::slice::from_ref(&args.sheet)].concat())?;
    if args.handout {
        // Only here, since a student may see what marking prints, and a warning quotes the sheet.
        homework.tell(&[], &sheet.warnings());
        output.write_all(sheet.handout().as_bytes())?;
        return Ok(output.finish().map(|()| Exit::Normal)?);
    }
    if let Some(name) = &args.only {
        sheet.keep_only(name).map_err(|names| {
            let hint = format!("it has {}", clip(&names.join(", "), 400));
            Failure::new(format!("the sheet has no question {}", quote(name))).with_hint(hint)
        })?;
    }
    let (mut is_first, mut is_all_right) = (true, true);
    let take = |path: &Path, grades: Vec<Grade>| {
        format.write(path, &grades, std::mem::take(&mut is_first), &mut output)?;
        output.flush()?;
        // One fault in a definition or a file is the reason for many questions.
        let mut reasons: Vec<_> = grades.iter().filter_map(|it| it.reason.as_ref()).collect();
        reasons.dedup();
        reasons.into_iter().for_each(report::diagnostic);
        is_all_right &= grades.iter().all(|grade| grade.verdict == Verdict::Ok);
        Ok(())
    };
    each_file(files, |path| mark(&sheet, path), take)?;
    output.finish()?;
    Ok(if is_all_right || format.is_for_a_service() { Exit::Normal } else { Exit::Undefined })
}

fn mark(sheet: &Sheet, path: &Path) -> Vec<Grade> {
    // A link could lead to the sheet, and a pipe could be silent for ever. The shell's own are in /dev.
    let is_odd = !path.starts_with("/dev") && path.symlink_metadata().is_ok_and(|it| !it.is_file());
    let source =
        if is_odd { Err(Failure::new("it is not a plain file")) } else { input::source(path) };
    match source {
        Ok(source) => sheet.mark_with(&source, interrupt::poll),
        Err(Failure::Input(error)) => sheet.mark_unread(&error),
        Err(Failure::Other { message, .. }) => {
            sheet.mark_unread(&Source::new(&input::name(path), "").error(0..0, message))
        }
        Err(Failure::Interrupted | Failure::ClosedPipe) => Vec::new(),
    }
}
