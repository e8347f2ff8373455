//! A student's file, read after a sheet, and the verdict on each of its answers.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::sheet::{Question, Sheet, SheetDefinition, reached};
use crate::course::Verdict;
use crate::course::check::definitions::{FileDefinitions, free_variables};
use crate::course::check::file::{TreeBlock, TreeFile};
use crate::course::check::{BlockFault, Effort};
use crate::engine::tree::Tree;
use crate::read::derivation::{WrittenFile, notation};
use crate::term::NameId;
use crate::text::{clip, quote};
use crate::{Diagnostic, Source};

/// The most nodes of a definition that is compared with the sheet's, spelled out.
const LARGEST: u64 = 1 << 20;

pub(super) struct Submission<'a> {
    sheet: &'a Sheet,
    written: WrittenFile,
    /// With the student's definitions, and the given ones that the student left out.
    file: TreeFile,
    /// The sheet, with the student's open definitions in place of its own.
    exam: TreeFile,
    own: FxHashMap<NameId, OwnDefinition>,
    /// The student's definitions that cannot be used, and why.
    broken: FxHashMap<NameId, Diagnostic>,
}

struct OwnDefinition {
    /// Where its name is.
    span: Range<usize>,
    written: Tree,
    uses: Vec<NameId>,
    is_todo: bool,
}

impl<'a> Submission<'a> {
    pub fn read(sheet: &'a Sheet, source: &Source) -> Self {
        // A first line cannot bring SRL's built-in functions to a sheet of pure terms.
        let (usual, declared) = (sheet.file.syntax, notation(source, sheet.file.syntax));
        let syntax = if declared.is_pure() == usual.is_pure() { declared } else { usual };
        let written = sheet.program.derivations(source, syntax, false);
        let mut file = TreeFile::new(source, syntax, sheet.file.names.clone());
        let broken = written.broken.iter().map(|(name, why)| (file.names.plain(name), why.clone()));
        let (broken, own) = (broken.collect(), FxHashMap::default());
        let exam = TreeFile { definitions: FileDefinitions::default(), ..sheet.file.clone() };
        let mut this = Self { sheet, written, file, exam, own, broken };
        this.link();
        for SheetDefinition { name, written, is_open, .. } in &sheet.definitions {
            let theirs = this.file.definitions.get(*name).filter(|_| *is_open).cloned();
            let body = theirs.unwrap_or_else(|| this.exam.definitions.spell_out(written));
            this.exam.definitions.add(*name, body);
        }
        this
    }

    /// Makes the student's definitions in order, and each given one that they left out as soon as
    /// all that it uses is there.
    fn link(&mut self) {
        let (sheet, definitions) = (self.sheet, std::mem::take(&mut self.written.definitions));
        let mut left_out: Vec<_> = sheet.definitions.iter().filter(|it| !it.is_open).collect();
        let theirs = definitions.iter().filter(|it| it.item.is_some());
        let theirs: FxHashSet<_> = theirs.map(|it| self.file.names.intern(&it.name)).collect();
        left_out.retain(|it| sheet.definition(it.name).is_some());
        left_out.retain(|it| it.place.is_none() || !theirs.contains(&it.name));
        let mut supply = |known: &mut FileDefinitions| {
            left_out.retain(|given| {
                let is_ready = given.uses.iter().all(|&name| known.get(name).is_some());
                if is_ready {
                    known.add(given.name, known.spell_out(&given.written));
                }
                !is_ready
            });
        };
        supply(&mut self.file.definitions);
        for definition in definitions {
            let (item, is_todo) = (definition.item, definition.is_todo);
            let name = self.file.names.intern(&definition.name);
            let (is_of_sheet, is_new) =
                (sheet.definition(name).is_some(), self.file.definitions.get(name).is_none());
            if item.is_none() && is_of_sheet {
                continue;
            }
            let (_, written) = self.file.define(definition);
            let Some(span) = item.map(|it| self.written.items[it].name.clone()) else { continue };
            let uses = if is_todo { Vec::new() } else { free_variables(&written) };
            // A stand-in lets the reader pass a name that is not there yet.
            let is_early =
                |&&it: &&NameId| it == name && is_new || self.file.definitions.get(it).is_none();
            if let Some(&early) = uses.iter().find(is_early) {
                let [needy, early] = [name, early].map(|it| self.name(it));
                let message = format!("{needy} uses {early}, which is not defined before it");
                self.broken.insert(name, self.file.source.error(span.clone(), message));
            }
            self.own.insert(name, OwnDefinition { span, written, uses, is_todo });
            if is_of_sheet {
                supply(&mut self.file.definitions);
            }
        }
    }

    pub fn answers(&mut self, question: &Question, effort: &mut Effort) -> Result<(), BlockFault> {
        if question.block.instructions.is_hidden {
            return self.passes(question, effort);
        }
        let block = self.block(question)?;
        let lines = block.iter().flat_map(TreeBlock::lines);
        let named = lines.flat_map(|line| free_variables(&line.written));
        let used = self.usable(question.needs.iter().copied().chain(named))?;
        let mut block = block.map_err(|error| BlockFault::new(Verdict::Unreadable, error))?;
        self.check_unchanged(question, &block, &used)
            .map_err(|it| BlockFault::new(Verdict::Changed, it))?;
        block.must_finish = question.block.must_finish;
        self.file.names.settle();
        self.file.check(&block, effort)?;
        let (due, last) = (question.block.last(), block.last());
        if question.block.steps.is_empty() || last.written.is_like(&due.written, &self.file.names) {
            return Ok(());
        }
        let error =
            self.file.source.error(last.span.clone(), "the steps hold, but they end elsewhere");
        let error = error.with_hint(format!("the last term must be {}", self.quoted(&due.span)));
        Err(BlockFault::new(Verdict::Unfinished, error))
    }

    /// Checks a hidden block as it stands in the sheet.
    fn passes(&mut self, question: &Question, effort: &mut Effort) -> Result<(), BlockFault> {
        let mut open = question.needs.iter().copied().filter(|&name| self.sheet.is_open(name));
        self.usable(open.clone())?;
        let mut block = question.block.clone();
        (block.instructions.arrows, self.exam.names) = (None, self.file.names.clone());
        for line in block.steps.iter_mut().map(|it| &mut it.to).chain([&mut block.first]) {
            line.spelled_out = self.exam.definitions.spell_out(&line.written);
        }
        self.exam.check(&block, effort).map_err(|fault| {
            let span = open.find_map(|name| self.own.get(&name)).map_or(0..0, |it| it.span.clone());
            let how = if fault.limit.is_some() { "reaches a limit" } else { "fails" };
            let message = format!("the hidden test {} {how}", quote(&question.name));
            BlockFault { reason: self.file.source.error(span, message), ..fault }
        })
    }

    /// The student's block for `question`, if there is one, or else its error.
    fn block(&mut self, question: &Question) -> Result<Result<TreeBlock, Diagnostic>, BlockFault> {
        let WrittenFile { blocks, items, errors, .. } = &mut self.written;
        // A second block of one name has an error, so the last one tells.
        let found =
            blocks.iter().rposition(|it| self.file.text(&items[it.item].name) == question.name);
        let Some(block) = found.map(|at| blocks.remove(at)) else {
            let message = format!("there is no block {}", quote(&question.name));
            let cause =
                errors.first().map(|it| format!("line {} may be why: {}", it.line(), it.message()));
            let error = self.file.source.error(0..0, message);
            let error = cause.into_iter().fold(error, Diagnostic::with_hint);
            return Err(BlockFault::new(Verdict::Missing, error));
        };
        let place = &items[block.item];
        Ok(self.file.block(block, place, &question.block.instructions))
    }

    /// `names` and all that they use, if each open one is written and none is broken.
    fn usable(&self, names: impl Iterator<Item = NameId>) -> Result<Vec<NameId>, BlockFault> {
        let given = |name| self.sheet.definition(name).map(|it| &it.uses[..]);
        let used = reached(names, |name| {
            self.own.get(&name).map(|it| &it.uses[..]).or_else(|| given(name))
        });
        let open = used.iter().filter(|&&it| self.sheet.is_open(it));
        for &name in open.filter(|it| !self.broken.contains_key(it)) {
            let own = self.own.get(&name);
            if own.is_none_or(|it| it.is_todo) {
                let message =
                    format!("the definition of {} is still to be written", self.name(name));
                let error = self.file.source.error(own.map_or(0..0, |it| it.span.clone()), message);
                return Err(BlockFault::new(Verdict::Missing, error));
            }
        }
        let broken = used.iter().find_map(|name| self.broken.get(name));
        broken.map_or(Ok(used), |why| Err(BlockFault::new(Verdict::Unreadable, why.clone())))
    }

    fn check_unchanged(
        &self,
        question: &Question,
        block: &TreeBlock,
        used: &[NameId],
    ) -> Result<(), Diagnostic> {
        let (due, source) = (&question.block, &self.file.source);
        if !block.first.written.is_like(&due.first.written, &self.file.names) {
            let message = "this is not the term of the question";
            let hint = format!("the first term must be {}", self.quoted(&due.first.span));
            return Err(source.error(block.first.span.clone(), message).with_hint(hint));
        } else if due.must_finish && !block.must_finish {
            let message = "this question is an `eval` block, not a `conf` block";
            return Err(source.error(block.place.whole.start..block.place.name.start, message));
        }
        for (name, own) in used.iter().filter_map(|&name| Some((name, self.own.get(&name)?))) {
            let Some(what) = self.other_meaning(name, own, question) else { continue };
            let message = format!("{} is {what}, and gets another meaning here", self.name(name));
            let error = source.error(own.span.clone(), message);
            return Err(error.with_hint("delete this definition, or give it another name"));
        }
        Ok(())
    }

    /// What `name` is to the question, if the student's definition makes it something else.
    fn other_meaning(
        &self,
        name: NameId,
        own: &OwnDefinition,
        question: &Question,
    ) -> Option<&'static str> {
        let (names, body) = (&self.file.names, self.file.definitions.get(name)?);
        match (self.sheet.definition(name), names.text(name).parse::<u64>()) {
            (Some(SheetDefinition { is_open: true, .. }), _) => None,
            (Some(given), _) => {
                let is_same = |it: &Tree| it.size() <= LARGEST && it.is_like(body, names);
                let is_kept = own.written.is_like(&given.written, names)
                    || self.exam.definitions.get(name).is_some_and(is_same);
                let what =
                    given.place.as_ref().map_or("defined already", |_| "defined by the sheet");
                (!is_kept).then_some(what)
            }
            (None, Ok(number)) => (body.numeral() != Some(number)).then_some("a numeral"),
            (None, Err(_)) => {
                question.needs.contains(&name).then_some("a free variable of the question")
            }
        }
    }

    fn name(&self, name: NameId) -> String {
        quote(self.file.names.text(name))
    }

    /// A term as the sheet has it, on one line.
    fn quoted(&self, span: &Range<usize>) -> String {
        let lines =
            self.sheet.file.text(span).lines().map(|it| it.split("--").next().unwrap_or(it).trim());
        format!("`{}`", clip(&lines.collect::<Vec<_>>().join(" "), 160))
    }
}
