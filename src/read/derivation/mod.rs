//! Files of derivations, in the format of Elsa. Their terms are read as any others are.
//!
//! `outline` finds the items, and `file` reads each, or says what is wrong with it.

mod file;
mod outline;

use std::ops::Range;

pub(crate) use file::{ItemPlace, TODO, WrittenBlock, WrittenDefinition, WrittenFile, WrittenTerm};
use outline::FileOutline;

use super::{Program, Syntax};
use crate::text::{Diagnostic, Source};

/// A first term, and where each arrow is with the term after it.
type ArrowChain<T> = (T, Vec<(Range<usize>, T)>);

/// The syntax that the first line names, as in `-- syntax: srl`.
pub(crate) fn declared(source: &Source) -> Option<Syntax> {
    let comment = source.text().lines().next()?.strip_prefix("--")?;
    let name = comment.trim().strip_prefix("syntax:")?.trim();
    let syntaxes = [Syntax::Lambda, Syntax::Compact, Syntax::Srl, Syntax::Colon];
    syntaxes.into_iter().find(|syntax| syntax.name() == name)
}

/// The notation of the terms of `source`, if the user has `chosen` one.
pub(crate) fn notation(source: &Source, chosen: Syntax) -> Syntax {
    match declared(source).unwrap_or(chosen) {
        Syntax::Lambda => Syntax::Elsa,
        other => other,
    }
}

/// Whether `source` has a block, and so is a text that no other notation reads.
pub(crate) fn has_block(source: &Source) -> bool {
    FileOutline::of(source, Syntax::Elsa).is_ok_and(|FileOutline { sections, strays, .. }| {
        // In a text that has faults, a block may be no more than words in a comment of SRL.
        let is_sound = strays.is_empty() && sections.iter().all(|it| it.parts.is_ok());
        let mut blocks = sections.iter().filter(|it| !it.is_definition && it.parts.is_ok());
        blocks.any(|it| is_sound || source.text()[..it.keyword.start].ends_with('\n'))
    })
}

/// The code of `source`, and where each definition is in it, as `syntax` writes one.
pub(super) fn definitions(
    source: &Source,
    syntax: Syntax,
) -> Result<(String, Vec<Range<usize>>), Diagnostic> {
    let FileOutline { code, sections, strays, .. } = FileOutline::of(source, syntax)?;
    let spans = sections.into_iter().filter(|it| it.is_definition).map(|it| {
        let start = if syntax.is_pure() { it.name.start } else { it.keyword.start };
        it.parts.map(|(term, _)| start..term.end)
    });
    Ok((code, strays.into_iter().map(Err).chain(spans).collect::<Result<_, _>>()?))
}

/// Whether to tell someone who chose Elsa's spelling that the compact notation reads `source` too.
pub(super) fn could_be_compact(source: &Source) -> bool {
    declared(source).is_none()
        && !source.holds_derivations()
        && Program::without_prelude().derivations(source, Syntax::Compact, false).errors.is_empty()
}
