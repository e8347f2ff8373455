//! The traces of a program's expressions, as one document.

use std::io::{self, Write};
use std::ops::ControlFlow;

use super::{Conclusion, Detail, EqualNames, Format, Opened, Recorder, Tracer, derivation, page};
use crate::engine::{Ending, Engine, Method, Plan, Stage, Subject, Wanted, WholeOptions};
use crate::{Diagnostic, Notation, Stop};

/// What kind of document to write.
#[derive(Clone, Copy, Debug)]
pub(crate) enum DocumentKind {
    /// With a number, of only the small steps of that whole step.
    Trace(Format, Option<u64>),
    /// Whole steps, as a file for `check`.
    Derivation,
}

#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub(crate) enum DocumentError {
    Io(#[from] io::Error),
    Input(#[from] Diagnostic),
    /// The step that was to be opened cannot be. This says why.
    NoInside(String),
}

pub(crate) struct Document<'a> {
    kind: DocumentKind,
    title: &'a str,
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

impl<'a> Document<'a> {
    /// `title` is that of a page.
    pub fn new(
        kind: DocumentKind,
        title: &'a str,
        detail: &'a Detail,
        out: &'a mut dyn Write,
    ) -> Self {
        let known = EqualNames::default();
        Self { kind, title, detail, out, begun: false, derivation: None, known }
    }

    /// Writes the trace of one more expression. `reword` is told its conclusion and its number of
    /// steps, and may put the message in the words of the front.
    pub fn add(
        &mut self,
        (subject, plan): (&Subject, Plan),
        mut poll: impl FnMut(u64) -> ControlFlow<()>,
        reword: impl FnOnce(&mut Conclusion, u64),
    ) -> Result<Traced, DocumentError> {
        let DocumentKind::Trace(format, inside) = self.kind else {
            return self.derive(subject, plan, poll);
        };
        let mut tracer = Tracer::new(subject, plan, self.detail.expand)?;
        let mut parts = Vec::new();
        if let Some(number) = inside {
            match open(&mut tracer, number, &mut poll)? {
                Ok(opened) => (tracer, parts) = (opened.tracer, opened.parts),
                Err(ending) => {
                    let end = tracer.conclude(ending, subject, &mut self.known, poll);
                    return Ok(Traced { end, parts });
                }
            }
        }
        self.begin()?;
        let mut trace = Recorder::new(format, self.detail, &tracer.engine.plan, self.out);
        let (ending, steps) = (trace.follow(&mut tracer, &mut poll)?, tracer.steps());
        let mut end = tracer.conclude(ending, subject, &mut self.known, poll);
        reword(&mut end, steps);
        trace.end(&end)?;
        Ok(Traced { end, parts })
    }

    /// Ends it, and says whether anything was written.
    pub fn close(self) -> io::Result<bool> {
        if self.begun && matches!(self.kind, DocumentKind::Trace(Format::Html, _)) {
            page::close(self.out)?;
        }
        Ok(self.begun)
    }

    /// Writes what comes before a trace.
    fn begin(&mut self) -> io::Result<()> {
        match (self.kind, std::mem::replace(&mut self.begun, true)) {
            (DocumentKind::Trace(Format::Html, _), false) => page::open(self.title, self.out),
            (DocumentKind::Trace(Format::Jsonl, _), _) | (_, false) => Ok(()),
            (_, true) => writeln!(self.out),
        }
    }

    fn derive(
        &mut self,
        subject: &Subject,
        mut plan: Plan,
        mut poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Result<Traced, DocumentError> {
        let term = subject.term(Notation::Srl)?;
        self.begin()?;
        let out = &mut *self.out;
        let file = match &mut self.derivation {
            Some(file) => file,
            none => none.insert(derivation::File::new(plan.style, out)?),
        };
        let options = match plan.method {
            Method::Whole { options, .. } => options,
            Method::Small { .. } | Method::Fl => WholeOptions::default(),
        };
        let (reduction, ending) =
            file.add(&term, (options, self.detail.expand), &plan.limits, out, &mut poll)?;
        // The file's names have lost the marks by which a value of Scheme or FL is read.
        if !matches!(plan.wanted, Wanted::Decoded(_)) {
            plan.wanted = Wanted::Term;
        }
        let mut engine = Engine::at(plan, Stage::Whole(reduction.into()));
        engine.answer_for(subject);
        let ending = engine.explain(ending);
        let end = Tracer::of(engine, false).conclude(ending, subject, &mut self.known, poll);
        derivation::File::end(&end.equals(), out)?;
        out.flush()?;
        Ok(Traced { end, parts: Vec::new() })
    }
}

/// Goes on to the whole step `number` and opens it, unless the run is cut short before that.
fn open(
    tracer: &mut Tracer,
    number: u64,
    poll: impl FnMut(u64) -> ControlFlow<()>,
) -> Result<Result<Opened, Ending>, DocumentError> {
    let opened = tracer.go_to(number - 1, poll).and_then(|()| {
        let before = tracer.clone();
        tracer.step()?;
        Ok(before.open()?)
    });
    let why = match opened {
        Ok(Some(opened)) => return Ok(Ok(opened)),
        Ok(None) if tracer.whole().is_none() => "FL's own steps have no small steps".into(),
        Ok(None) => format!("step {number} is an η step, which has no small steps"),
        Err(Ending::Stopped(Stop::Normal)) => {
            format!("there is no step {number}: the reduction ends at step {}", tracer.steps())
        }
        Err(ending) => return Ok(Err(ending)),
    };
    Err(DocumentError::NoInside(why))
}
