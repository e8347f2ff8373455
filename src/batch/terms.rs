//! Reading one term a line, with definitions, comments and counts among them.

use std::borrow::Cow;
use std::sync::Arc;

use super::tag;
use crate::session::{Dialect, Expression, Session, Settings};
use crate::{Diagnostic, Notation, Source, Syntax, Term};

/// A line that should hold a term.
pub(crate) struct TermLine {
    source: Source,
    count: u64,
    state: LineState,
}

enum LineState {
    /// With the definitions above it.
    Unparsed(Dialect, Arc<Session>),
    Parsed(Box<Result<Expression, Diagnostic>>),
}

impl TermLine {
    pub fn number(&self) -> usize {
        self.source.line(0)
    }

    pub fn parse(&self) -> Result<Cow<'_, Expression>, Diagnostic> {
        match &self.state {
            LineState::Unparsed(dialect, session) => {
                one(session, &self.source, *dialect).map(Cow::Owned)
            }
            LineState::Parsed(read) => {
                (**read).as_ref().map(Cow::Borrowed).map_err(Diagnostic::clone)
            }
        }
    }
}

/// One odd line says nothing of a file's notation: see [`Terms::looks_conventional`].
fn one(session: &Session, line: &Source, dialect: Dialect) -> Result<Expression, Diagnostic> {
    session.one(line, dialect).map_err(Diagnostic::without_suggestion)
}

/// A line of a population.
pub(crate) struct Member {
    pub source: Source,
    pub term: Term,
    pub count: u64,
    pub warnings: Vec<Diagnostic>,
}

/// Takes lines in order, keeps their definitions, and passes over blanks and comments.
#[derive(Clone, Debug)]
pub(crate) struct Terms {
    pub dialect: Dialect,
    session: Arc<Session>,
    definitions: u64,
    since_definition: u64,
    /// Whether any line was meant to hold a term.
    pub has_any: bool,
    /// How many lines of a population were `(null)`.
    pub nulls: u64,
    /// The first few short lines that were taken as SRL.
    sample: Vec<String>,
}

impl Terms {
    pub fn new(settings: &Settings, dialect: Dialect) -> Self {
        let session = Arc::new(Session::new(settings));
        Self {
            dialect,
            session,
            definitions: 0,
            since_definition: 0,
            has_any: false,
            nulls: 0,
            sample: Vec::new(),
        }
    }

    /// The line, unless it is no more than a comment or a definition.
    pub fn take(&mut self, source: Source) -> Option<TermLine> {
        if self.is_blank(&source) || self.define(&source) {
            return None;
        }
        self.has_any = true;
        let (source, count) = match tag::split(&source) {
            Ok(tagged) => tagged.unwrap_or((source, 1)),
            Err(error) => {
                let state = LineState::Parsed(Err(error).into());
                return Some(TermLine { source, count: 1, state });
            }
        };
        if self.sample.len() < 20 && self.dialect == Dialect::Srl && source.text().len() < 2000 {
            self.sample.push(source.text().into());
        }
        // A definition copies all the others if an unparsed line still shares them. To keep the
        // work linear, share them only once as many terms as definitions have gone by in a row.
        self.since_definition += 1;
        let state = if self.since_definition <= self.definitions {
            LineState::Parsed(one(&self.session, &source, self.dialect).into())
        } else {
            LineState::Unparsed(self.dialect, Arc::clone(&self.session))
        };
        Some(TermLine { source, count, state })
    }

    /// As [`Self::take`], for a line of a population.
    pub fn member(&mut self, source: Source) -> Result<Option<Member>, Diagnostic> {
        let Some(line) = self.take(source) else { return Ok(None) };
        // Fontana's generator writes this where it has failed. In other dialects it is a term.
        if self.dialect == Dialect::Srl && line.source.text().trim() == "(null)" {
            self.nulls += 1;
            self.sample.pop_if(|last| last == line.source.text());
            return Ok(None);
        }
        let expression = line.parse()?;
        let term = expression.subject.term(Notation::Srl)?;
        let warnings = expression.warnings.clone();
        Ok(Some(Member { source: line.source, term, count: line.count, warnings }))
    }

    /// How many definitions have been read.
    pub fn defined(&self) -> usize {
        self.session.count()
    }

    /// A term that sees the definitions so far, such as a law.
    pub fn term(&self, source: &Source) -> Result<Term, Diagnostic> {
        self.session.one(source, self.dialect)?.subject.term(Notation::Srl)
    }

    /// The same, perhaps in a notation of its own. `choice` says how a user would choose that, since
    /// changing the notation of the members too would misread them.
    pub fn law(
        &self,
        source: &Source,
        own: Option<Dialect>,
        choice: fn(&str) -> String,
    ) -> Result<Term, Diagnostic> {
        let read = self.session.one(source, own.unwrap_or(self.dialect)).map_err(|error| {
            let hint = error
                .suggested_syntax()
                .map(|it| format!("this law looks like what `{}` reads", choice(it)));
            hint.into_iter().fold(error.without_suggestion(), Diagnostic::with_hint)
        });
        read?.subject.term(Notation::Srl)
    }

    /// Whether the first lines are all in the conventional notation, and most are not SRL.
    pub fn looks_conventional(&self) -> bool {
        let misfits =
            |syntax| self.sample.iter().filter(|it| Term::parse(it, syntax).is_err()).count();
        2 * misfits(Syntax::Srl) > self.sample.len() && misfits(Syntax::Lambda) == 0
    }

    // A line that looks like a term is left unparsed by the next two, so that the workers share the
    // parsing and a shard skips the lines of the others.

    fn is_blank(&self, line: &Source) -> bool {
        let text = line.text().trim_ascii();
        let may_be = text.starts_with(['#', ';', '-', '/']) || text.ends_with("/;");
        text.is_empty() || may_be && Session::is_blank(line, self.dialect)
    }

    /// Keeps the definitions of a line, and says whether that is all it holds.
    fn define(&mut self, line: &Source) -> bool {
        if !self.dialect.may_define(line) {
            return false;
        }
        (self.definitions, self.since_definition) = (self.definitions + 1, 0);
        let reading = Arc::make_mut(&mut self.session).read(line, self.dialect);
        reading.is_ok_and(|reading| reading.expressions.is_empty())
    }
}
