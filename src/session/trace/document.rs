//! The traces of a program's expressions, as one document.

use std::io::{self, Write};
use std::ops::ControlFlow;

use super::{Detail, EqualNames};
use crate::engine::ending::Ending;
use crate::session::{Expression, Settings};
use crate::trace::{self, Conclusion, Format, Opened, Trace, Tracer, derivation};
use crate::{Diagnostic, Notation, Stop, Target};

/// What kind of document to write. The last two are for whole steps.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Output {
    Trace(Format),
    /// The small steps of the whole step with this number.
    Inside(Format, u64),
    /// A file for `check`.
    Derivation,
}

#[derive(Debug)]
pub(crate) enum DocumentError {
    Io(io::Error),
    Input(Diagnostic),
    /// The step that was to be opened cannot be. This says why.
    NoInside(String),
}

pub(crate) struct Document<'a> {
    output: Output,
    title: &'a str,
    settings: &'a Settings,
    detail: &'a Detail,
    out: &'a mut dyn Write,
    begun: bool,
    derivation: Option<derivation::File>,
    known: EqualNames,
}

/// How one trace went.
pub(crate) struct Traced {
    pub end: Conclusion,
    /// As [`Opened::parts`].
    pub parts: Vec<(String, String)>,
}

/// The page that steps through `expressions`.
#[cfg(any(test, feature = "python"))]
pub(crate) fn page(
    title: &str,
    expressions: &[Expression],
    settings: &Settings,
    detail: &Detail,
    mut poll: impl FnMut(u64) -> ControlFlow<()>,
) -> Result<String, Diagnostic> {
    let mut bytes = Vec::new();
    let mut document =
        Document::new(Output::Trace(Format::Html), title, settings, detail, &mut bytes);
    // Writing to memory does not fail.
    for expression in expressions {
        if let Err(DocumentError::Input(error)) = document.add(expression, &mut poll, |_, _| {}) {
            return Err(error);
        }
    }
    _ = document.close();
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

impl<'a> Document<'a> {
    /// `title` is that of a page.
    pub fn new(
        output: Output,
        title: &'a str,
        settings: &'a Settings,
        detail: &'a Detail,
        out: &'a mut dyn Write,
    ) -> Self {
        Self {
            output,
            title,
            settings,
            detail,
            out,
            begun: false,
            derivation: None,
            known: EqualNames::default(),
        }
    }

    /// Writes the trace of one more expression. `reword` is told its conclusion and its number of
    /// steps, and may put the message in the words of the front.
    pub fn add(
        &mut self,
        expression: &Expression,
        mut poll: impl FnMut(u64) -> ControlFlow<()>,
        reword: impl FnOnce(&mut Conclusion, u64),
    ) -> Result<Traced, DocumentError> {
        let (Output::Trace(format) | Output::Inside(format, _)) = self.output else {
            return self.derive(expression, poll);
        };
        let mut tracer = expression.tracer(self.settings, self.detail.expand)?;
        let mut parts = Vec::new();
        if let Output::Inside(_, number) = self.output {
            match self.open(&mut tracer, number, &mut poll)? {
                Ok(opened) => (tracer, parts) = (opened.tracer, opened.parts),
                Err(ending) => {
                    let end =
                        expression.conclude(tracer, ending, self.settings, &mut self.known, poll);
                    return Ok(Traced { end, parts });
                }
            }
        }
        self.begin()?;
        let plan = self.detail.plan(format, self.settings, expression.dialect);
        let mut trace = Trace::new(format, plan, self.out);
        let (ending, steps) = (trace.follow(&mut tracer, &mut poll)?, tracer.steps());
        let mut end = expression.conclude(tracer, ending, self.settings, &mut self.known, poll);
        reword(&mut end, steps);
        trace.end(&end)?;
        Ok(Traced { end, parts })
    }

    /// Ends it, and says whether anything was written.
    pub fn close(self) -> io::Result<bool> {
        if self.begun && matches!(self.format(), Some(Format::Html)) {
            trace::page::close(self.out)?;
        }
        Ok(self.begun)
    }

    fn format(&self) -> Option<Format> {
        if let Output::Trace(it) | Output::Inside(it, _) = self.output { Some(it) } else { None }
    }

    /// Writes what comes before a trace.
    fn begin(&mut self) -> io::Result<()> {
        match (self.format(), std::mem::replace(&mut self.begun, true)) {
            (Some(Format::Html), false) => trace::page::open(self.title, self.out),
            (Some(Format::Jsonl), _) | (_, false) => Ok(()),
            (_, true) => writeln!(self.out),
        }
    }

    /// Goes on to the whole step `number` and opens it, unless the run is cut short before that.
    fn open(
        &self,
        tracer: &mut Tracer,
        number: u64,
        mut poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Result<Result<Opened, Ending>, DocumentError> {
        let mut go = || loop {
            if poll(tracer.steps()).is_break() {
                return Err(Stop::Interrupted.into());
            }
            let before = tracer.clone();
            tracer.step(&self.settings.limits)?;
            if tracer.steps() >= number {
                return Ok(before.open()?);
            }
        };
        let why = match go() {
            Ok(Some(opened)) => return Ok(Ok(opened)),
            Ok(None) => format!("step {number} is an η step, which has no small steps"),
            Err(Ending::Stopped(Stop::Normal)) => {
                format!("there is no step {number}: the reduction ends at step {}", tracer.steps())
            }
            Err(ending) => return Ok(Err(ending)),
        };
        Err(DocumentError::NoInside(why))
    }

    fn derive(
        &mut self,
        expression: &Expression,
        mut poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Result<Traced, DocumentError> {
        let term = expression.term(Notation::Srl)?;
        self.begin()?;
        let (settings, out) = (self.settings, &mut *self.out);
        let style = settings.style(expression.dialect.notation());
        let file = match &mut self.derivation {
            Some(file) => file,
            none => none.insert(derivation::File::new(style, out)?),
        };
        let options = (expression.whole_options(settings).unwrap_or_default(), self.detail.expand);
        let (reduction, ending) = file.add(&term, options, &settings.limits, out, &mut poll)?;
        let tracer = Tracer::whole(reduction, style, settings.renaming, &settings.limits);
        // The file's names have lost the marks by which a value of Scheme or FL is read.
        let settings = Settings { target: Some(Target::Normal), ..settings.clone() };
        let end = expression.conclude(tracer, ending, &settings, &mut self.known, poll);
        derivation::File::end(&end.equals(), out)?;
        out.flush()?;
        Ok(Traced { end, parts: Vec::new() })
    }
}

impl From<io::Error> for DocumentError {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl From<Diagnostic> for DocumentError {
    fn from(error: Diagnostic) -> Self {
        Self::Input(error)
    }
}
