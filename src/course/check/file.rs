//! A file of derivations, with its terms as trees.

use std::ops::Range;
use std::sync::Arc;

use super::arrow::{Arrow, StepClaim};
use super::definitions::FileDefinitions;
use super::instructions::Instructions;
use crate::engine::tree::{Folding, Tree, Vocabulary, load};
use crate::read::derivation::{
    ItemPlace, WrittenBlock, WrittenDefinition, WrittenFile, WrittenTerm,
};
use crate::term::{Name, NameId, Term, index};
use crate::text::quote;
use crate::{Diagnostic, Source, Syntax};

#[derive(Clone, Debug)]
pub(in crate::course) struct TreeFile {
    pub source: Source,
    pub syntax: Syntax,
    pub names: Vocabulary,
    pub definitions: FileDefinitions,
}

#[derive(Clone, Debug)]
pub(in crate::course) struct TreeBlock {
    pub place: ItemPlace,
    pub instructions: Instructions,
    /// It is an `eval` block, and so must end in a normal form.
    pub must_finish: bool,
    pub first: Line,
    pub steps: Vec<ClaimedStep>,
}

#[derive(Clone, Debug)]
pub(in crate::course) struct ClaimedStep {
    pub arrow: Arrow,
    /// Where the arrow is.
    pub span: Range<usize>,
    pub to: Line,
}

/// A term of a block.
#[derive(Clone, Debug)]
pub(in crate::course) struct Line {
    /// Defined names are variables here.
    pub written: Tree,
    pub spelled_out: Tree,
    pub span: Range<usize>,
    /// Where each node of the written term is, in prefix order.
    pub places: Arc<[Range<u32>]>,
}

impl TreeBlock {
    pub fn lines(&self) -> impl DoubleEndedIterator<Item = &Line> {
        std::iter::once(&self.first).chain(self.steps.iter().map(|step| &step.to))
    }

    pub fn last(&self) -> &Line {
        self.steps.last().map_or(&self.first, |step| &step.to)
    }
}

impl TreeFile {
    /// One with no definition yet.
    pub fn new(source: &Source, syntax: Syntax, names: Vocabulary) -> Self {
        Self { source: source.clone(), syntax, names, definitions: FileDefinitions::default() }
    }

    pub fn text(&self, span: &Range<usize>) -> &str {
        &self.source.text()[span.clone()]
    }

    /// Adds a definition, and gives its name and its body as it is written.
    pub fn define(&mut self, definition: WrittenDefinition) -> (NameId, Tree) {
        let name = self.names.intern(&definition.name);
        let (written, spelled_out) = if definition.item.is_some() {
            let written = load(&definition.term, Folding::default(), &mut self.names);
            (written.clone(), self.definitions.spell_out(&written))
        } else {
            let closed = load_closed(definition.term, &mut self.names);
            (closed.clone(), closed)
        };
        self.definitions.add(name, spelled_out);
        (name, written)
    }

    /// The blocks of `written` that can be read. A fault in an arrow is added to its errors.
    pub fn blocks(
        &mut self,
        written: &mut WrittenFile,
        instructions: &[Instructions],
    ) -> Vec<TreeBlock> {
        let mut blocks = Vec::new();
        for block in written.blocks.drain(..).filter(|it| it.lines.is_ok()) {
            let (place, instructions) = (&written.items[block.item], &instructions[block.item]);
            match self.block(block, place, instructions) {
                Ok(block) => blocks.push(block),
                Err(error) => written.errors.push(error),
            }
        }
        written.errors.sort_by_key(Diagnostic::start);
        self.names.settle();
        blocks
    }

    pub fn block(
        &mut self,
        block: WrittenBlock,
        place: &ItemPlace,
        instructions: &Instructions,
    ) -> Result<TreeBlock, Diagnostic> {
        let (first, steps) = block.lines?;
        let first = self.line(first);
        let steps = steps.into_iter().map(|(span, to)| {
            Ok(ClaimedStep { arrow: self.arrow(span.clone())?, span, to: self.line(to) })
        });
        let (steps, place) = (steps.collect::<Result<_, Diagnostic>>()?, place.clone());
        let (instructions, must_finish) = (instructions.clone(), block.is_eval);
        Ok(TreeBlock { place, instructions, must_finish, first, steps })
    }

    fn arrow(&self, span: Range<usize>) -> Result<Arrow, Diagnostic> {
        let text = &self.source.text()[span.clone()];
        let error = || self.source.error(span.clone(), format!("{} is not a step", quote(text)));
        match Arrow::parse(text) {
            Some(Arrow { claim: StepClaim::Axiom(_), .. }) if self.syntax.is_pure() => {
                Err(error().with_hint("the paper's axioms are steps only in the syntax `srl`"))
            }
            Some(arrow) => Ok(arrow),
            None => Err(error().with_hint(
                "the usual steps are `=a>` (rename), `=b>` (one β step), `=d>` (definitions), \
                 `=*>` (many β steps) and `=~>` (normal form)",
            )),
        }
    }

    fn line(&mut self, WrittenTerm { term, span, places }: WrittenTerm) -> Line {
        let written = load(&term, Folding::default(), &mut self.names);
        let spelled_out = self.definitions.spell_out(&written);
        Line { written, spelled_out, span, places: places.into() }
    }

    /// A hint, if a definition differs from `name` only in its capitals, or in one letter.
    pub fn near_miss(&self, name: NameId) -> Option<String> {
        let letters = |name| self.names.text(name).to_lowercase().chars().collect::<Vec<_>>();
        let wanted = letters(name);
        let distance = |other: NameId| {
            let other = letters(other);
            let start = wanted.iter().zip(&other).take_while(|(a, b)| a == b).count();
            let ends = wanted[start..].iter().rev().zip(other[start..].iter().rev());
            wanted.len().max(other.len()) - start - ends.take_while(|(a, b)| a == b).count()
        };
        let (distance, nearest) = self.definitions.names().map(|it| (distance(it), it.0)).min()?;
        (distance <= usize::from(wanted.len() > 2))
            .then(|| format!("did you mean {}?", quote(self.names.text(NameId(nearest)))))
    }
}

/// The tree of a term that brings all that it needs.
fn load_closed(term: Term, names: &mut Vocabulary) -> Tree {
    // The names of what it needs mean nothing in the file, and must not get in a binder's way.
    let mut term = term.into_flat();
    let nameless = NameId(index(term.names.len()));
    term.names = term.names.iter().cloned().chain([Name::plain("")]).collect();
    term.definitions.iter_mut().for_each(|definition| definition.name = nameless);
    load(&term.into(), Folding::default(), names)
}
