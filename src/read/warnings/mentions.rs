//! A free name among the binders and definitions around it.

use std::ops::Range;

use super::letters::{self, InScope, Misreading};
use super::{Review, slips};
use crate::read::Syntax;
use crate::read::dictionary::Dictionary;
use crate::read::item::{DefinitionId, ItemBinder, Mention, NameMeaning, ParsedItem};
use crate::term::Name;
use crate::text::letter::{is_in_pure_name, variables};
use crate::text::{Diagnostic, quote};

/// How many mentions of a source are looked into, how many binders around each, and how many of
/// the latest definitions. These keep a generated text quick, and no typed one comes near them.
const MENTIONS: usize = 10_000;
const BINDERS: usize = 100;
const DEFINITIONS: usize = 1000;

/// The latest definition for whose name `typed` may be a slip.
pub(in crate::read) fn meant<'a>(
    typed: &str,
    dictionary: &'a Dictionary,
    syntax: Syntax,
) -> Option<&'a str> {
    dictionary.ids(syntax).rev().take(DEFINITIONS).find_map(|id| {
        let item = dictionary.definition(id);
        let name = item.name(item.defines?).text.as_str();
        slips::is_slip(typed, name, matches!(id, DefinitionId::Own(_))).then_some(name)
    })
}

impl<'a> Review<'a> {
    /// What is wrong with a free name among the binders around it, and the name that it concerns.
    pub(super) fn mention(
        &mut self,
        item: &'a ParsedItem,
        mention: Mention,
    ) -> Option<(&'a str, Diagnostic)> {
        let free = &item.free[mention.free as usize];
        let name = item.name(free.name).text.as_str();
        let is_suspect = match free.meaning {
            NameMeaning::Variable => !self.told.contains(name),
            NameMeaning::Definition(id) => {
                !self.dictionary.exposed(id).is_empty() || self.syntax == Syntax::Compact
            }
            _ => false,
        };
        if !is_suspect || self.mentions == MENTIONS {
            return None;
        }
        self.mentions += 1;
        let span = item.span_of(free.name, mention.start as usize);
        let in_scope = |binder: &ItemBinder| {
            let name = item.name(binder.name).text.as_str();
            InScope { name, is_definition: binder.is_definition, used: binder.used }
        };
        let around = item.around(mention).take(BINDERS).map(|at| in_scope(&item.binders[at]));
        if let NameMeaning::Definition(id) = free.meaning {
            return self.use_of_definition(name, id, span, &around.collect::<Vec<_>>());
        } else if self.syntax == Syntax::Compact {
            let span = self.run_around(span);
            let run = self.source.text().get(span.clone())?;
            return Some((run, self.slip(run, span, &around.collect::<Vec<_>>())?));
        }
        let around: Vec<_> = if name.len() > 1 {
            around.collect()
        } else {
            // In `(λxy.xy)y`, only the letter outside the binder gives it away.
            let anywhere = item.binders.iter().take(BINDERS).map(in_scope);
            let anywhere = anywhere.filter(|it| letters::is_alphabetical(it.name));
            around.filter(|it| it.name.len() > 1).chain(anywhere).collect()
        };
        let slip = self.slip(name, span.clone(), &around);
        Some((name, slip.or_else(|| self.run_together(name, span, &around))?))
    }

    fn use_of_definition(
        &self,
        name: &'a str,
        id: DefinitionId,
        span: Range<usize>,
        around: &[InScope],
    ) -> Option<(&'a str, Diagnostic)> {
        let is_bound = |name: &str| around.iter().any(|it| it.name == name && !it.is_definition);
        let mut exposed = self.dictionary.exposed(id).iter();
        if let Some(Name { text, .. }) = exposed.find(|it| is_bound(&it.text)) {
            let (name, inner) = (quote(name), quote(text));
            let message =
                format!("{inner} is free in {name}, so the λ around this does not bind it");
            let hint = format!("to pass it in, make {inner} a parameter of {name}");
            return Some((text, self.warn(span, message, hint)));
        }
        let is_ambiguous = self.syntax == Syntax::Compact && variables(name).all(is_bound);
        is_ambiguous.then(|| {
            let message =
                format!("{} is read as the definition, not as bound letters", quote(name));
            let spaced = variables(name).collect::<Vec<_>>().join(" ");
            (name, self.warn(span, message, format!("for the letters, write {}", quote(&spaced))))
        })
    }

    /// The run of letters that a variable of the compact notation was cut from.
    fn run_around(&self, span: Range<usize>) -> Range<usize> {
        let text = self.source.text();
        let length = |chars: &mut dyn Iterator<Item = char>| -> usize {
            chars.take(slips::LONGEST).take_while(|&c| is_in_pure_name(c)).map(char::len_utf8).sum()
        };
        // A name that was respelled from LaTeX may not end where it does in the text.
        let span = span.start..text.ceil_char_boundary(span.end);
        let before = length(&mut text[..span.start].chars().rev());
        span.start - before..span.end + length(&mut text[span.end..].chars())
    }

    fn slip(&self, name: &str, span: Range<usize>, around: &[InScope]) -> Option<Diagnostic> {
        name.chars().nth(1)?;
        let local =
            around.iter().find(|it| it.is_definition && slips::is_slip(name, it.name, true));
        let meant =
            local.map(|it| it.name).or_else(|| meant(name, self.dictionary, self.syntax))?;
        // In the compact notation, `notx` is `not x`.
        if self.syntax == Syntax::Compact && name.contains(meant) {
            return None;
        }
        let reading =
            if self.syntax == Syntax::Compact { "free letters" } else { "a free variable" };
        let message = format!("{} is not defined, so it is read as {reading}", quote(name));
        Some(self.warn(span, message, format!("did you mean {}?", quote(meant))))
    }

    fn run_together(
        &self,
        name: &str,
        span: Range<usize>,
        around: &[InScope],
    ) -> Option<Diagnostic> {
        let is_defined = |name: &str| match self.dictionary.meaning(&Name::plain(name), self.syntax)
        {
            NameMeaning::Definition(id) => !matches!(id, DefinitionId::Prelude(_)),
            _ => false,
        };
        let pure = self.syntax.is_pure();
        let (message, spelling) = match letters::misreading(name, around, is_defined)? {
            Misreading::Binder(binder) => {
                let letters = variables(binder).collect::<Vec<_>>();
                let (name, binder) = (quote(name), quote(binder));
                let message = format!("{name} is free, and {binder} is bound as one name");
                (message, format!("λ{}.", letters.join(if pure { " " } else { ".λ" })))
            }
            Misreading::Application(parts) => {
                let message = format!("{} is read as one name, which is free", quote(name));
                let applied = parts[1..].iter().fold(parts[0].to_owned(), |operator, operand| {
                    if pure {
                        format!("{operator} {operand}")
                    } else {
                        format!("({operator}){operand}")
                    }
                });
                (message, applied)
            }
        };
        let warning = self.warn(span, message, format!("did you mean {}?", quote(&spelling)));
        Some(self.suggest(warning, Syntax::Compact))
    }
}
