//! A lecturer's questions, and the definitions that go with them.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::course::check::definitions::free_variables;
use crate::course::check::file::{TreeBlock, TreeFile};
use crate::course::check::instructions::Instructions;
use crate::course::{Derivations, Verdict};
use crate::engine::tree::{Tree, Vocabulary};
use crate::read::derivation::{ItemPlace, notation};
use crate::term::NameId;
use crate::text::quote;
use crate::{Diagnostic, Limits, Program, Source, Syntax, Term};

/// A file of derivations, each of whose blocks is a question.
/// [`Session::sheet`](crate::session::Session::sheet) reads one.
#[derive(Clone, Debug)]
pub struct Sheet {
    pub(super) file: TreeFile,
    /// What a submission is read after. It has a stand-in for each definition of the sheet.
    pub(super) program: Program,
    /// Each uses only those before it.
    pub(super) definitions: Vec<SheetDefinition>,
    /// Where each is that a student may know of.
    places: FxHashMap<NameId, usize>,
    pub(super) comments: Vec<Range<usize>>,
    pub(super) questions: Vec<Question>,
    /// For each search. It has none on time.
    pub(crate) limits: Limits,
    warnings: Vec<Diagnostic>,
}

#[derive(Clone, Debug)]
pub(super) struct SheetDefinition {
    pub name: NameId,
    pub written: Tree,
    /// The names in it. Those of an open one are the lecturer's own business.
    pub uses: Vec<NameId>,
    /// None for a numeral, or one from a prelude.
    pub place: Option<ItemPlace>,
    /// The student writes it.
    pub is_open: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Question {
    pub name: String,
    pub block: TreeBlock,
    /// The names that are free in the terms that count, or in the given definitions that they use.
    pub needs: Vec<NameId>,
}

impl Sheet {
    /// Reads one that sees the definitions of `program`, or gives all its errors.
    pub(crate) fn read(
        program: &Program,
        source: &Source,
        syntax: Syntax,
    ) -> Result<Self, Vec<Diagnostic>> {
        let mut written = program.derivations(source, notation(source, syntax), true);
        let (instructions, refused) = Instructions::of_items(source, &written);
        written.errors.extend(refused);
        let mut sheet = Self {
            file: TreeFile::new(source, written.syntax, Vocabulary::default()),
            program: program.clone(),
            definitions: Vec::new(),
            places: FxHashMap::default(),
            comments: std::mem::take(&mut written.comments),
            questions: Vec::new(),
            limits: Derivations::LIMITS,
            warnings: std::mem::take(&mut written.warnings),
        };
        let stand_in = Term::lambda("x", &Term::variable("x"));
        for definition in written.definitions.drain(..) {
            let is_open =
                definition.is_todo || definition.item.is_some_and(|it| instructions[it].is_open);
            let place = definition.item.map(|it| written.items[it].clone());
            if place.is_some() {
                sheet.program.define(&definition.name.text, &stand_in, "");
            }
            let (name, written) = sheet.file.define(definition);
            let uses =
                if is_open || place.is_none() { Vec::new() } else { free_variables(&written) };
            sheet.places.insert(name, sheet.definitions.len());
            sheet.definitions.push(SheetDefinition { name, written, uses, place, is_open });
        }
        for block in sheet.file.blocks(&mut written, &instructions) {
            let ends = [&block.first, block.last()];
            let lines: Vec<_> =
                if block.instructions.is_hidden { block.lines().collect() } else { ends.into() };
            let named = lines.into_iter().flat_map(|line| free_variables(&line.written));
            let needs = reached(named, |name| sheet.definition(name).map(|it| &it.uses[..]));
            let name = sheet.file.text(&block.place.name).into();
            sheet.questions.push(Question { name, block, needs });
        }
        // A numeral or a prelude's name that only hidden tests and model answers use is a secret.
        let shown = sheet.questions.iter().filter(|it| !it.block.instructions.is_hidden);
        let used = sheet.definitions.iter().flat_map(|it| &it.uses);
        let used: FxHashSet<_> = used.chain(shown.flat_map(|it| &it.needs)).collect();
        sheet
            .places
            .retain(|name, at| sheet.definitions[*at].place.is_some() || used.contains(name));
        if written.errors.is_empty() && sheet.questions.is_empty() {
            let error = source.error(0..0, "the sheet has no question");
            written.errors.push(error.with_hint("start one with `eval NAME :`"));
        }
        if written.errors.is_empty() { Ok(sheet) } else { Err(written.errors) }
    }

    /// About what is valid but probably not meant, such as a hidden test that the sheet's own
    /// definitions fail.
    #[must_use]
    pub fn warnings(&self) -> Vec<Diagnostic> {
        const CHECK_IT: &str = "`srl check` on the sheet says why";
        let (mut own, mut warnings) = (self.clone(), self.warnings.clone());
        own.questions.retain(|it| it.block.instructions.is_hidden);
        for (question, grade) in own.questions.iter().zip(own.mark(&self.file.source)) {
            let name = quote(&question.name);
            let (message, hint) = match grade.verdict {
                Verdict::Ok if !question.needs.iter().any(|&it| self.is_open(it)) => {
                    (format!("even an empty file passes {name}"), "it uses no open definition")
                }
                Verdict::Ok | Verdict::Missing => continue,
                _ => (format!("the sheet itself fails its hidden test {name}"), CHECK_IT),
            };
            let warning = self.file.source.warning(question.block.place.name.clone(), message);
            warnings.push(warning.with_hint(hint));
        }
        warnings
    }

    /// Forgets all questions but this one, or else gives their names.
    pub(crate) fn keep_only(&mut self, name: &str) -> Result<(), Vec<String>> {
        let others =
            self.questions.extract_if(.., |it| it.name != name).map(|it| it.name).collect();
        if self.questions.is_empty() { Err(others) } else { Ok(()) }
    }

    pub(super) fn definition(&self, name: NameId) -> Option<&SheetDefinition> {
        self.places.get(&name).map(|&place| &self.definitions[place])
    }

    pub(super) fn is_open(&self, name: NameId) -> bool {
        self.definition(name).is_some_and(|it| it.is_open)
    }
}

/// `names` and all that they use, directly or not, each once.
pub(super) fn reached<'a>(
    names: impl IntoIterator<Item = NameId>,
    uses: impl Fn(NameId) -> Option<&'a [NameId]>,
) -> Vec<NameId> {
    let mut seen = FxHashSet::default();
    let (mut all, mut next): (Vec<_>, _) =
        (names.into_iter().filter(|&it| seen.insert(it)).collect(), 0);
    while let Some(&name) = all.get(next) {
        all.extend(uses(name).into_iter().flatten().filter(|&&it| seen.insert(it)));
        next += 1;
    }
    all
}
