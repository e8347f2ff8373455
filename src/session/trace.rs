//! Taking an expression's steps one at a time.

use std::ops::ControlFlow;

use super::{Expression, Settings};
use crate::Diagnostic;
use crate::engine::{Ending, Status};
use crate::trace::{Stepper, Tracer};

/// The states of a reduction, from the expression itself to the last.
pub struct Trace {
    tracer: Tracer,
    has_begun: bool,
    ending: Option<Ending>,
}

/// One state of a reduction.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// How many steps led to it.
    pub number: u64,
    /// The name of the rule of the last of them.
    pub rule: Option<&'static str>,
    /// The whole expression.
    pub term: String,
}

impl Expression {
    /// The steps that [`Self::evaluate`] takes. Each is taken when it is asked for.
    ///
    /// # Errors
    ///
    /// If it is FL that is too large to translate.
    pub fn trace(&self, settings: &Settings) -> Result<Trace, Diagnostic> {
        let tracer = Tracer::new(&self.subject, self.plan(settings), true)?;
        Ok(Trace { tracer, has_begun: false, ending: None })
    }

    /// Its states as `settings` show them, to be gone through once.
    pub(crate) fn tracer(&self, settings: &Settings) -> Result<Tracer, Diagnostic> {
        Tracer::new(&self.subject, self.plan(settings), settings.detail.expand)
    }

    /// The page that steps through `expressions`.
    #[cfg(feature = "python")]
    pub(crate) fn page(
        title: &str,
        expressions: &[Self],
        settings: &Settings,
        mut poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Result<String, Diagnostic> {
        use crate::trace::{Document, DocumentError, DocumentKind, Format};
        let mut bytes = Vec::new();
        let mut document = Document::new(
            DocumentKind::Trace(Format::Html, None),
            title,
            &settings.detail,
            &mut bytes,
        );
        // Writing to memory does not fail.
        for it in expressions {
            if let Err(DocumentError::Input(error)) =
                document.add((&it.subject, it.plan(settings)), &mut poll, |_, _| {})
            {
                return Err(error);
            }
        }
        _ = document.close();
        Ok(String::from_utf8_lossy(&bytes).into_owned())
    }

    /// Its states, to be walked through forward and back.
    pub(crate) fn stepper(&self, settings: &Settings) -> Result<Stepper, Diagnostic> {
        Ok(Stepper::new(self.tracer(settings)?, self.subject.clone(), settings.detail.clone()))
    }
}

impl Trace {
    /// Why there are no more steps, once the iterator has ended.
    pub fn status(&self) -> Option<Status> {
        self.ending.as_ref().map(Ending::status)
    }

    fn advance(&mut self) -> Result<Step, Ending> {
        let mut rule = None;
        if std::mem::replace(&mut self.has_begun, true) {
            let stepped = self.tracer.step();
            let review = |ending| self.tracer.engine.review(ending, |_| ControlFlow::Continue(()));
            rule = Some(stepped.map_err(|ending| review(ending).ending)?);
        }
        let term = self.tracer.spelled_out(&self.tracer.engine.plan.style)?;
        Ok(Step { number: self.tracer.steps(), rule, term })
    }
}

impl Iterator for Trace {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        if self.ending.is_some() {
            return None;
        }
        self.advance().map_err(|ending| self.ending = Some(ending)).ok()
    }
}
