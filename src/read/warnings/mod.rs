//! Valid text that is probably not what it seems. The input is judged, since a stray name may
//! vanish from the result.

mod brackets;
mod letters;
mod mentions;
mod slips;

use std::cell::OnceCell;
use std::ops::Range;

pub(super) use mentions::meant;
use rustc_hash::FxHashSet;

use super::Syntax;
use super::derivation::could_be_compact;
use super::dictionary::Dictionary;
use super::explain::{could_suggest, is_scheme};
use super::item::{FreeName, Oddity, ParsedItem};
use crate::text::letter::{is_in_pure_name, variables};
use crate::text::{Diagnostic, Source, quote};

/// What there is to say about `items`, now that `dictionary` has all of their source.
pub(super) fn warnings<'a>(
    items: impl IntoIterator<Item = &'a ParsedItem>,
    dictionary: &'a Dictionary,
    source: &'a Source,
    syntax: Syntax,
) -> Vec<Diagnostic> {
    let mut review = Review {
        source,
        syntax,
        dictionary,
        mentions: 0,
        told: FxHashSet::default(),
        is_compact: OnceCell::new(),
        is_de_bruijn: OnceCell::new(),
        macros: OnceCell::new(),
        warnings: Vec::new(),
    };
    items.into_iter().for_each(|item| review.item(item));
    review.warnings.sort_by_key(Diagnostic::start);
    review.warnings
}

struct Review<'a> {
    source: &'a Source,
    syntax: Syntax,
    dictionary: &'a Dictionary,
    mentions: usize,
    /// The names that have had their warning.
    told: FxHashSet<&'a str>,
    is_compact: OnceCell<bool>,
    is_de_bruijn: OnceCell<bool>,
    /// The names after `#define`.
    macros: OnceCell<FxHashSet<&'a str>>,
    warnings: Vec<Diagnostic>,
}

impl<'a> Review<'a> {
    fn item(&mut self, item: &'a ParsedItem) {
        for (oddity, span) in &item.oddities {
            self.warnings.push(self.oddity(*oddity, span.clone()));
        }
        if let Some(warning) = self.bound_lambda(item).filter(|_| self.told.insert("lambda")) {
            self.warnings.push(warning);
        }
        // No name has a bracket in it.
        if !self.told.contains("()")
            && let Some(warning) = self.other_notation(item)
        {
            self.told.insert("()");
            self.warnings.push(warning);
        }
        for free in item.variables() {
            if let Some(warning) = self.free_variable(item, free) {
                self.told.insert(&item.name(free.name).text);
                self.warnings.push(warning);
            }
        }
        for &mention in &item.mentions {
            if let Some((name, warning)) = self.mention(item, mention)
                && self.told.insert(name)
            {
                self.warnings.push(warning);
            }
        }
    }

    fn warn(
        &self,
        span: Range<usize>,
        message: impl AsRef<str>,
        hint: impl AsRef<str>,
    ) -> Diagnostic {
        self.source.warning(span, message).with_hint(hint)
    }

    /// Suggests `other` for a text in the conventional notation, if it reads all of it.
    fn suggest(&self, warning: Diagnostic, other: Syntax) -> Diagnostic {
        let known = if other == Syntax::Compact { &self.is_compact } else { &self.is_de_bruijn };
        let reads_all = || match self.syntax {
            Syntax::Lambda => could_suggest(self.source, other),
            Syntax::Elsa => other == Syntax::Compact && could_be_compact(self.source),
            _ => false,
        };
        if *known.get_or_init(reads_all) { warning.suggesting(other.name()) } else { warning }
    }

    fn oddity(&self, oddity: Oddity, span: Range<usize>) -> Diagnostic {
        match oddity {
            Oddity::RunsOn => self.warn(
                span,
                "the next line is read as this operator's operand",
                "if that is meant, indent it; otherwise write `(f)x` for `(f)(x)`",
            ),
            Oddity::HashInName => self.warn(
                span,
                "this `#` starts a comment, and is not part of the name",
                "if that is meant, put a space before it",
            ),
            Oddity::BoundNumber => {
                let number = quote(&self.source.text()[span.clone()]);
                let message = format!("this λ binds {number} as a name; it is no de Bruijn index");
                let warning = self.warn(span, message, "if that is meant, put a dot after it");
                self.suggest(warning, Syntax::DeBruijn)
            }
        }
    }

    /// TeX's `\lambda x.x` has two binders.
    fn bound_lambda(&self, item: &ParsedItem) -> Option<Diagnostic> {
        let name = item.names.iter().position(|name| {
            name.text.strip_prefix("lambda").is_some_and(|rest| variables(rest).nth(1).is_none())
        })?;
        let mut binders = item.binders.iter().filter(|it| it.name.index() == name);
        let binder = binders.find(|it| !it.used && !it.is_definition)?;
        let span = item.span_of(binder.name, binder.start as usize);
        let name = quote(&item.name(binder.name).text);
        let message = format!("{name} is a variable that is bound here, and not the sign λ");
        let warning = self.warn(span, message, "an abstraction is `\\x.body` or `λx.body`");
        Some(self.suggest(warning, Syntax::Compact))
    }

    fn is_macro(&self, name: &str) -> bool {
        let rests = self.source.text().split("#define ").skip(1);
        let names = rests.filter_map(|it| it.trim_start().split(|c| !is_in_pure_name(c)).next());
        self.macros.get_or_init(|| names.collect()).contains(name)
    }

    /// What is wrong with a free variable wherever it is.
    fn free_variable(&self, item: &ParsedItem, free: &FreeName) -> Option<Diagnostic> {
        let (name, span) = (item.name(free.name), item.span_of(free.name, free.start));
        let quoted = || quote(&name.text);
        if let Some(later) = self.dictionary.own(name) {
            let line = self.source.line(self.dictionary.definition(later).span.start);
            let message = format!("{} is free here: it is not defined until line {line}", quoted());
            Some(self.warn(span, message, "a definition sees only itself and those before it"))
        } else if self.is_macro(&name.text) && !self.told.contains(&*name.text) {
            let message =
                format!("{} is free: its `#define` line is only a comment here", quoted());
            let keyword = if self.syntax.is_pure() { "" } else { "let " };
            Some(self.warn(span, message, format!("a definition is `{keyword}{} = …`", name.text)))
        } else if self.source.is_guessed() && !self.source.is_line() && !name.text.is_ascii() {
            // Whoever reads a line at a time says this once, for the whole file.
            let message =
                format!("the text is not UTF-8, so {} was read as Windows-1252", quoted());
            Some(self.warn(span, message, "if that is wrong, save it as UTF-8"))
        } else if name.text.eq_ignore_ascii_case("lambda") && !self.told.contains(&*name.text) {
            let message = format!("{} is a free variable here, and not the sign λ", quoted());
            let warning = self.warn(span, message, "an abstraction is `\\x.body` or `λx.body`");
            let looks_so = !self.source.is_line() && is_scheme(self.source.text());
            Some(if looks_so { warning.suggesting("scheme") } else { warning })
        } else {
            None
        }
    }
}
