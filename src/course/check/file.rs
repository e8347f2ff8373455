//! A file of derivations, with its terms as trees.

use std::ops::Range;
use std::sync::Arc;

use super::arrow::{Arrow, StepClaim};
use super::definitions::FileDefinitions;
use crate::engine::tree::{Folding, Tree, Vocabulary, load};
use crate::read::derivation::{WrittenBlock, WrittenFile, WrittenTerm};
use crate::term::NameId;
use crate::text::quote;
use crate::{Diagnostic, Source, Syntax};

#[derive(Clone, Debug)]
pub(super) struct TreeFile {
    pub source: Source,
    pub syntax: Syntax,
    pub names: Vocabulary,
    pub definitions: FileDefinitions,
    pub blocks: Vec<TreeBlock>,
}

#[derive(Clone, Debug)]
pub(super) struct TreeBlock {
    /// Where its name is.
    pub name: Range<usize>,
    /// It is an `eval` block, and so must end in a normal form.
    pub must_finish: bool,
    pub first: Line,
    pub steps: Vec<ClaimedStep>,
}

#[derive(Clone, Debug)]
pub(super) struct ClaimedStep {
    pub arrow: Arrow,
    /// Where the arrow is.
    pub span: Range<usize>,
    pub to: Line,
}

/// A term of a block.
#[derive(Clone, Debug)]
pub(super) struct Line {
    /// Defined names are variables here.
    pub written: Tree,
    pub spelled_out: Tree,
    pub span: Range<usize>,
    /// Where each node of the written term is, in prefix order.
    pub places: Arc<[Range<u32>]>,
}

impl TreeFile {
    /// It has the blocks that can be read. A fault in an arrow is added to the errors of `written`.
    pub fn new(source: &Source, written: &mut WrittenFile) -> Self {
        let mut file = Self {
            source: source.clone(),
            syntax: written.syntax,
            names: Vocabulary::default(),
            definitions: FileDefinitions::default(),
            blocks: Vec::new(),
        };
        for definition in written.definitions.drain(..) {
            let name = file.names.intern(&definition.name);
            if definition.is_given {
                file.definitions.add_closed(name, definition.term, &mut file.names);
            } else {
                let body = load(&definition.term, Folding::default(), &mut file.names);
                file.definitions.add(name, file.definitions.spell_out(&body));
            }
        }
        for WrittenBlock { name, is_eval, lines } in written.blocks.drain(..) {
            let Ok((first, steps)) = lines else { continue };
            let first = file.line(first);
            let steps = steps.into_iter().map(|(span, to)| {
                Ok(ClaimedStep { arrow: file.arrow(span.clone())?, span, to: file.line(to) })
            });
            match steps.collect() {
                Ok(steps) => {
                    file.blocks.push(TreeBlock { name, must_finish: is_eval, first, steps });
                }
                Err(error) => written.errors.push(error),
            }
        }
        written.errors.sort_by_key(Diagnostic::start);
        file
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
