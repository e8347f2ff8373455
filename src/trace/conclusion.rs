//! What there is to say about the last state of a trace.

use std::ops::ControlFlow;

use super::{EqualNames, Tracer};
use crate::engine::{Ending, Reduction, Subject, Wanted};
use crate::term::Token;
use crate::{Diagnostic, Notation};

/// A result is given up to this many other names.
const MOST_NAMES: usize = 4;

/// What there is to say after the last state.
#[derive(Clone, Debug)]
pub(crate) struct Conclusion {
    pub ending: Ending,
    /// What went wrong, if anything did.
    pub message: Option<String>,
    /// What the result encodes: a value of Scheme or FL, or one of the type that was asked for.
    pub value: Option<String>,
    pub is_value_asked: bool,
    /// The definitions and the numeral that the result equals.
    pub names: Vec<String>,
    /// The one of them that a model answer ends with.
    fittest: Option<String>,
    /// Why a finished term may still have redexes, if it may.
    pub remark: Option<&'static str>,
    /// Where Scheme would have done otherwise.
    pub warnings: Vec<Diagnostic>,
}

impl Conclusion {
    pub(super) fn asked_value(&self) -> Option<&str> {
        self.value.as_deref().filter(|_| self.is_value_asked)
    }

    /// One other way to write the result, since 0, `nil` and `false` are not all meant at once.
    pub fn fittest(&self) -> Option<&str> {
        self.asked_value().or(self.fittest.as_deref())
    }

    /// The other ways to write the result.
    pub fn equals(&self) -> Vec<&str> {
        self.asked_value()
            .map_or_else(|| self.names.iter().map(String::as_str).collect(), |it| vec![it])
    }
}

impl Tracer {
    /// Looks for what its last state encodes or equals. It was loaded with `subject`.
    pub(super) fn conclude(
        &self,
        ending: Ending,
        subject: &Subject,
        known: &mut EqualNames,
        poll: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Conclusion {
        let plan = &self.engine.plan;
        let is_finished = ending.is_normal() && self.engine.steps_inside().is_none();
        let names =
            self.whole().filter(|_| is_finished).and_then(|it| self.names_of(it, subject, known));
        let (names, fittest) = names.unwrap_or_default();
        let outcome = self.engine.review(ending, poll);
        Conclusion {
            message: outcome.message(),
            ending: outcome.ending,
            value: outcome.result,
            is_value_asked: matches!(plan.wanted, Wanted::Decoded(_)),
            names,
            fittest,
            remark: plan.stopping_rule().filter(|_| is_finished),
            warnings: outcome.warnings,
        }
    }

    /// The numeral and the definitions that the result is, but for a name that it is shown by.
    /// The fittest is one that the expression uses, or else the first.
    fn names_of(
        &self,
        whole: &Reduction,
        subject: &Subject,
        known: &mut EqualNames,
    ) -> Option<(Vec<String>, Option<String>)> {
        let result = whole.folded(EqualNames::NODES).ok()?;
        let numeral = whole.tree().numeral().filter(|_| self.engine.plan.input.is_pure());
        let mut names = Vec::from_iter(numeral.map(|number| number.to_string()));
        if let Some(definitions) = subject.definitions() {
            let equal = known.of(&result, definitions);
            names.extend(equal.into_iter().take(MOST_NAMES).map(String::from));
        }
        let (result, start) = (result.flat(), subject.term(Notation::Srl).ok()?);
        let start = start.flat();
        let is_used = |name: &&String| {
            start.definitions.iter().any(|it| start.names[it.name.index()].text == **name)
        };
        let mut fittest = names.iter().find(is_used).or(names.first()).cloned();
        if let [Token::Definition(shown)] = result.body[..] {
            let shown = &result.names[result.definitions[shown as usize].name.index()];
            names.retain(|name| *name != shown.text);
            fittest = None;
        }
        names.dedup();
        Some((names, fittest))
    }
}
