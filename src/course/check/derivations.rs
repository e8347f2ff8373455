//! The verdict on each block of a file.

use std::ops::{ControlFlow, Range};

use super::block::Effort;
use super::file::{TreeBlock, TreeFile};
use super::instructions::Instructions;
use crate::engine::tree::Vocabulary;
use crate::read::derivation::notation;
use crate::text::Cause;
use crate::{Diagnostic, Limits, Program, Source, Stop, Syntax};

/// A file of derivations that has been read, and can be checked.
#[derive(Clone, Debug)]
pub(crate) struct Derivations {
    file: TreeFile,
    blocks: Vec<TreeBlock>,
    /// Each has lost a definition or a block, and the blocks that need that definition.
    pub errors: Vec<Diagnostic>,
    /// About what is valid but probably not meant.
    pub warnings: Vec<Diagnostic>,
}

/// What was found of one `eval` or `conf` block.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Checked {
    /// The name of the block.
    pub name: String,
    /// The line of its name, counting from 1.
    pub line: usize,
    /// Its arrows as they are written, since an exercise may forbid some.
    pub arrows: Vec<String>,
    /// Whether it is right.
    pub verdict: Verdict,
    /// Unless it is right: its first bad step, or its last term, and what is wrong there.
    pub reason: Option<Diagnostic>,
    /// If it is undecided, the limit that was reached.
    pub limit: Option<Stop>,
}

/// Whether a block is right, or an answer earns its points.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// Every step holds, and it ends where it should.
    Ok,
    /// There is no answer, or no open definition that the question needs.
    Missing,
    /// The answer has an error or is there twice, or a definition that it needs has one.
    Unreadable,
    /// It is about another term, or gives another meaning to one of the question's names.
    Changed,
    /// It uses an arrow that is not allowed.
    Forbidden,
    /// A step does not hold.
    Invalid,
    /// Every step holds, but it does not end where it should.
    Unfinished,
    /// A search reached a limit before it found whether a step holds.
    Undecided,
}

impl Verdict {
    /// Its name in rows and objects, such as `ok`.
    #[must_use]
    pub fn name(self) -> &'static str {
        match self {
            Self::Ok => "ok",
            Self::Missing => "missing",
            Self::Unreadable => "unreadable",
            Self::Changed => "changed",
            Self::Forbidden => "forbidden",
            Self::Invalid => "invalid",
            Self::Unfinished => "unfinished",
            Self::Undecided => "undecided",
        }
    }
}

impl Derivations {
    /// Limits under which an endless search ends in a fraction of a second.
    pub const LIMITS: Limits =
        Limits { steps: Some(10_000_000), nodes: Some(4_000_000), time: None };

    /// Itself if nothing of it was lost, and otherwise its first error.
    pub fn whole(self) -> Result<Self, Diagnostic> {
        self.errors.first().cloned().map_or(Ok(self), Err)
    }

    /// Reads a file that sees the definitions of `program`, and whose terms are in `syntax`.
    /// [`Syntax::Lambda`] stands for Elsa's `\x y -> x`. A first line `-- syntax: srl`, `colon`,
    /// `compact` or `lambda` overrides it.
    ///
    /// It goes on after a fault, and has the blocks that are free of any. A fault is a syntax error, a
    /// name that is defined twice, a second block of one name, or a definition that is not closed.
    pub fn read_on(program: &Program, source: &Source, syntax: Syntax) -> Self {
        let mut written = program.derivations(source, notation(source, syntax), true);
        let (instructions, refused) = Instructions::of_items(source, &written);
        let mut file = TreeFile::new(source, written.syntax, Vocabulary::default());
        written.definitions.drain(..).for_each(|definition| _ = file.define(definition));
        let blocks = file.blocks(&mut written, &instructions);
        written.warnings.extend(refused.into_iter().map(|it| it.because(Cause::Warning)));
        written.warnings.sort_by_key(Diagnostic::start);
        Self { file, blocks, errors: written.errors, warnings: written.warnings }
    }

    /// Checks each block when it is asked for, in the order of the file. The limits hold for each
    /// search: that on steps is on small steps, or on work that takes about as long.
    pub fn check(&self, limits: Limits) -> impl ExactSizeIterator<Item = Checked> {
        self.check_with(limits, || ControlFlow::Continue(()))
    }

    /// Like [`Self::check`], but searches call `poll` often. Once it has broken, every search ends
    /// soon, undecided and with the limit [`Stop::Interrupted`].
    pub fn check_with(
        &self,
        limits: Limits,
        mut poll: impl FnMut() -> ControlFlow<()>,
    ) -> impl ExactSizeIterator<Item = Checked> {
        let (file, mut flow) = (&self.file, ControlFlow::Continue(()));
        let mut poll = move || {
            flow?;
            flow = poll();
            flow
        };
        self.blocks.iter().map(move |block| {
            let text = |span: &Range<usize>| file.text(span).to_owned();
            let fault =
                file.check(block, &mut Effort { limits, left: u64::MAX, poll: &mut poll }).err();
            Checked {
                name: text(&block.place.name),
                line: file.source.line(block.place.name.start),
                arrows: block.steps.iter().map(|step| text(&step.span)).collect(),
                verdict: fault.as_ref().map_or(Verdict::Ok, |it| it.verdict),
                limit: fault.as_ref().and_then(|it| it.limit.clone()),
                reason: fault.map(|it| it.reason),
            }
        })
    }
}
