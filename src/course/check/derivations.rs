//! The verdict on each block of a file.

use std::ops::{ControlFlow, Range};

use super::file::{ClaimedStep, Line, TreeBlock, TreeFile};
use super::judge::Judge;
use super::reason::WhyWrong;
use super::search::Poll;
use crate::engine::tree::Reach;
use crate::{Diagnostic, Limits, Program, Source, Stop, Syntax};

/// A file of derivations that has been read, and can be checked.
#[derive(Clone, Debug)]
pub(crate) struct Derivations {
    file: TreeFile,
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

/// Whether a block is right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Verdict {
    /// Every step holds, and an `eval` block ends in a normal form.
    Ok,
    /// A step does not hold.
    Invalid,
    /// Every step holds, but an `eval` block does not end in a normal form.
    Unfinished,
    /// A search reached a limit before it found whether a step holds.
    Undecided,
}

impl Verdict {
    /// Its name in rows and objects, such as `ok`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ok => "ok",
            Self::Invalid => "invalid",
            Self::Unfinished => "unfinished",
            Self::Undecided => "undecided",
        }
    }
}

/// What is wrong with a block.
struct BlockFault {
    verdict: Verdict,
    span: Range<usize>,
    reason: WhyWrong,
    limit: Option<Stop>,
}

impl Derivations {
    /// Limits under which an endless search ends in a fraction of a second.
    pub const LIMITS: Limits =
        Limits { steps: Some(10_000_000), nodes: Some(4_000_000), time: None };

    /// Reads a file whose terms are in `syntax`. [`Syntax::Lambda`] stands for Elsa's `\x y -> x`.
    /// A first line `-- syntax: srl`, `colon`, `compact` or `lambda` overrides it.
    ///
    /// # Errors
    ///
    /// At a syntax error, a name that is defined twice, a second block of one name, or a definition
    /// that is not closed.
    pub fn read(source: &Source, syntax: Syntax) -> Result<Self, Diagnostic> {
        Self::read_on(&Program::without_prelude(), source, syntax).whole()
    }

    /// Itself if nothing of it was lost, and otherwise its first error.
    pub fn whole(self) -> Result<Self, Diagnostic> {
        self.errors.first().cloned().map_or(Ok(self), Err)
    }

    /// The same for a file that sees the definitions of `program`. It goes on after a fault, and has
    /// the blocks that are free of any.
    pub fn read_on(program: &Program, source: &Source, syntax: Syntax) -> Self {
        let mut written = program.derivations(source, syntax);
        let file = TreeFile::new(source, &mut written);
        Self { file, errors: written.errors, warnings: written.warnings }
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
        let (source, mut flow) = (&self.file.source, ControlFlow::Continue(()));
        let mut poll = move || {
            flow?;
            flow = poll();
            flow
        };
        self.file.blocks.iter().map(move |block| {
            let text = |span: &Range<usize>| source.text()[span.clone()].to_owned();
            let right = Checked {
                name: text(&block.name),
                line: source.line(block.name.start),
                arrows: block.steps.iter().map(|step| text(&step.span)).collect(),
                verdict: Verdict::Ok,
                reason: None,
                limit: None,
            };
            let Err(BlockFault { verdict, span, reason, limit }) =
                self.block(block, limits, &mut poll)
            else {
                return right;
            };
            let error = source.error(span, reason.message);
            let reason = Some(reason.hints.into_iter().fold(error, Diagnostic::with_hint));
            Checked { verdict, reason, limit, ..right }
        })
    }

    fn block(&self, block: &TreeBlock, limits: Limits, poll: Poll) -> Result<(), BlockFault> {
        let mut last = &block.first;
        for step in &block.steps {
            self.step(last, step, limits, poll)?;
            last = &step.to;
        }
        if !block.must_finish || last.is_normal() {
            return Ok(());
        }
        let judge = Judge::new(&self.file, [last, last], limits, poll);
        let reason = judge.unfinished("the last term is not in normal form", Reach::Full);
        Err(BlockFault {
            verdict: Verdict::Unfinished,
            span: last.span.clone(),
            reason,
            limit: None,
        })
    }

    fn step(
        &self,
        before: &Line,
        ClaimedStep { arrow, span, to }: &ClaimedStep,
        limits: Limits,
        poll: Poll,
    ) -> Result<(), BlockFault> {
        let lines = if arrow.is_backward { [to, before] } else { [before, to] };
        if arrow.form.is_none()
            && !arrow.claim.is_symmetric()
            && lines.iter().any(|line| line.has_cons())
            && let [Some(from), Some(to)] = lines.map(Line::with_cells)
        {
            let mut judge =
                Judge { has_cells: true, ..Judge::new(&self.file, [&from, &to], limits, poll) };
            if judge.holds(arrow.claim, false) == Ok(true) {
                return Ok(());
            }
        }
        let mut judge = Judge::new(&self.file, lines, limits, poll);
        let (reason, limit) = match (judge.holds(arrow.claim, arrow.form.is_some()), arrow.form) {
            (Ok(true), Some(reach)) if to.spelled_out.has(reach) => {
                let form = match reach {
                    Reach::Weak => "weak normal form, as `:w` says",
                    Reach::Head => "head normal form, as `:h` says",
                    _ => "normal form, as `:s` says",
                };
                (
                    judge.unfinished(&format!("the term after the arrow is not in {form}"), reach),
                    None,
                )
            }
            (Ok(true), _) => return Ok(()),
            (Ok(false), _) => (judge.explain(*arrow), None),
            (Err(stop), _) => (undecided(&stop), Some(stop)),
        };
        let verdict = if limit.is_some() { Verdict::Undecided } else { Verdict::Invalid };
        Err(BlockFault { verdict, span: span.clone(), reason, limit })
    }
}

fn undecided(stop: &Stop) -> WhyWrong {
    let limit = match stop {
        Stop::Interrupted => return WhyWrong::new("the search was interrupted"),
        Stop::NodeLimit => "nodes",
        Stop::TimeLimit => "time",
        Stop::SizeLimit => "the size of an integer",
        _ => "steps",
    };
    WhyWrong::new(format!("this step could not be decided within the limit on {limit}"))
        .hint("the term may have no normal form; if the step is right, split it up")
}
