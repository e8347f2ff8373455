//! Reads sources one after another, and keeps their definitions.

use std::cell::OnceCell;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::binders::SchemeBinders;
use super::datum::{Datum, DatumShape};
use super::definitions::{Additions, SchemeDefinitions};
use super::form::TopForm;
use super::plan::StagePlan;
use super::program::SchemeProgram;
use super::reader;
use super::resolver::{Provenance, Resolver};
use super::symbols::Symbols;
use super::words::Keyword;
use crate::read::church::numerals::Numerals;
use crate::text::{Diagnostic, Source};

/// What one source leaves for the next.
#[derive(Clone, Debug, Default)]
pub(crate) struct TopLevel {
    origin: Provenance,
    symbols: Symbols,
    numerals: Numerals,
    definitions: SchemeDefinitions,
    /// That of each definition.
    forms: Vec<Arc<TopForm>>,
    /// About the latest source.
    pub warning: Option<Diagnostic>,
}

impl TopLevel {
    /// One in which a function may mention a name that only a later source defines.
    pub fn interactive() -> Self {
        Self { origin: Provenance::Prompt, ..Self::default() }
    }

    /// How many definitions have been made, replaced ones included.
    pub fn count(&self) -> usize {
        self.forms.len()
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.definitions.firsts().filter_map(|at| self.forms[at].name())
    }

    /// Makes the definitions of `source`, and gives its expressions. An error changes nothing.
    pub fn read(&mut self, source: &Source) -> Result<Vec<SchemeProgram>, Diagnostic> {
        let (programs, new) = self.draft(source)?;
        self.symbols.extend(new.symbols);
        self.numerals.extend(new.numerals);
        self.definitions.extend(new.definitions);
        self.forms.extend(new.forms);
        self.warning = new.warning;
        Ok(programs)
    }

    /// The expressions of `source`, of which no later source will know anything.
    pub fn read_alone(&self, source: &Source) -> Result<Vec<SchemeProgram>, Diagnostic> {
        self.draft(source).map(|(programs, _)| programs)
    }

    /// The definition that a source of the library consists of.
    pub(super) fn library_function(source: &Source) -> Option<TopForm> {
        let library = Self { origin: Provenance::Library, ..Self::default() };
        Arc::into_inner(library.draft(source).ok()?.1.forms.pop()?)
    }

    /// The expressions of `source`, and what it adds to the top level.
    fn draft(&self, source: &Source) -> Result<(Vec<SchemeProgram>, Self), Diagnostic> {
        let mut symbols = Symbols::default();
        let (data, top) = reader::read(source, |text| symbols.intern(&self.symbols, text))?;
        let mut resolver = Resolver {
            source: &Arc::new(source.clone()),
            origin: self.origin,
            data: &data,
            nodes: Vec::new(),
            binders: SchemeBinders::default(),
            globals: Additions::after(&self.definitions),
            numerals: (&self.numerals, Numerals::default()),
            upcoming: FxHashSet::default(),
            in_function: false,
            bound_quote: OnceCell::new(),
        };
        resolver.look_ahead(&data[top.clone()]);
        let (mut programs, mut forms) = (Vec::new(), Vec::new());
        for datum in &data[top] {
            let spliced = resolver.spliced(datum);
            for (at, datum) in spliced.iter().enumerate() {
                let (form, definition) = resolver.top_form(datum)?;
                // Of the expressions in a `begin`, only the last has a result.
                if definition.name.is_some() || at + 1 < spliced.len() {
                    resolver.globals.add(definition).map_err(|it| resolver.premature(&it))?;
                    forms.push(Arc::new(form));
                    continue;
                }
                resolver.globals.check(&definition.uses).map_err(|it| resolver.premature(&it))?;
                let waiting = resolver.globals.take_waiting();
                let plan = StagePlan::new(&resolver.globals, &waiting, &definition.uses);
                let form_at = |at| self.forms.get(at).unwrap_or_else(|| &forms[at - self.count()]);
                programs.push(SchemeProgram::new(form, plan, &resolver.globals, form_at));
            }
        }
        let (numerals, definitions) = (resolver.numerals.1, resolver.globals.new);
        let warning = resolver.bound_quote.into_inner().map(|span| {
            let message =
                "`quote` is bound here, but `'x` still quotes, where Scheme would call it";
            source.warning(span, message).with_hint("choose another name")
        });
        Ok((programs, Self { origin: self.origin, symbols, numerals, definitions, forms, warning }))
    }
}

/// Whether `source` could add to the top level. For most sources this is much quicker than reading.
pub(crate) fn may_define(source: &Source) -> bool {
    let keyword = |datum: &Datum| Keyword::of(&source.text()[datum.span.clone()]);
    let (none, mut symbols) = (Symbols::default(), Symbols::default());
    source.text().contains("define")
        && reader::read(source, |text| symbols.intern(&none, text)).is_ok_and(|(data, top)| {
            data[top].iter().any(|datum| match &datum.shape {
                DatumShape::List(parts) => {
                    let first = data[parts.clone()].first().and_then(keyword);
                    matches!(first, Some(Keyword::Define | Keyword::Begin))
                }
                _ => false,
            })
        })
}
