//! The definitions and blocks of a file of derivations. A fault loses only the items that need it.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::ArrowChain;
use super::outline::{FileOutline, Section};
use crate::read::dictionary::Dictionary;
use crate::read::explain::explain;
use crate::read::item::{DefinitionId, FreeName, NameMeaning, ParsedItem};
use crate::read::parse::ItemReader;
use crate::read::program::only_expression;
use crate::read::warnings::{meant, warnings};
use crate::read::{Program, Syntax, link};
use crate::term::{Mark, Name, NameId, Term, index};
use crate::text::{Diagnostic, Source, quote};

/// The most that the different numerals of a file may add up to.
const MOST_NUMERALS: u32 = 1_000_000;

/// The body of a definition that is still to be written.
pub(crate) const TODO: &str = "TODO";

#[derive(Debug, Default)]
pub(crate) struct WrittenFile {
    pub syntax: Syntax,
    /// Each has no free variable but the names of those before it.
    pub definitions: Vec<WrittenDefinition>,
    pub blocks: Vec<WrittenBlock>,
    /// The definitions that cannot be used, and why.
    pub broken: FxHashMap<String, Diagnostic>,
    pub comments: Vec<Range<usize>>,
    /// Where each definition and block is, in order.
    pub items: Vec<ItemPlace>,
    /// Every fault, once. Those of the blocks are among them.
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
}

#[derive(Debug)]
pub(crate) struct WrittenDefinition {
    pub name: Name,
    pub term: Term,
    /// Its place in [`WrittenFile::items`]. A numeral or a definition of the program, which the
    /// file only uses, has none, and its term is closed.
    pub item: Option<usize>,
    /// Whether its body is just [`TODO`].
    pub is_todo: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct ItemPlace {
    pub whole: Range<usize>,
    pub name: Range<usize>,
    pub is_definition: bool,
}

#[derive(Debug)]
pub(crate) struct WrittenBlock {
    /// Its place in [`WrittenFile::items`].
    pub item: usize,
    pub is_eval: bool,
    /// The error is its own first, or that of a definition that it needs.
    pub lines: Result<ArrowChain<WrittenTerm>, Diagnostic>,
}

#[derive(Debug)]
pub(crate) struct WrittenTerm {
    /// Defined names and numerals are variables here.
    pub term: Term,
    pub span: Range<usize>,
    /// Where each subterm is, in prefix order.
    pub places: Vec<Range<u32>>,
}

impl Program {
    /// Reads a file of derivations, which sees the definitions so far and adds none.
    pub(crate) fn derivations(&self, source: &Source, syntax: Syntax, warns: bool) -> WrittenFile {
        let FileOutline { code, sections, strays, comments } = match FileOutline::of(source, syntax)
        {
            Ok(outline) => outline,
            Err(error) => return WrittenFile { errors: vec![error], ..WrittenFile::default() },
        };
        let (definitions, blocks): (Vec<_>, Vec<_>) =
            sections.iter().enumerate().partition(|(_, it)| it.is_definition);
        let place = |it: &Section| ItemPlace {
            whole: it.keyword.start..it.end,
            name: it.name.clone(),
            is_definition: it.is_definition,
        };
        let items = sections.iter().map(place).collect();
        let mut reader = FileReader {
            source,
            code: &code,
            dictionary: Dictionary::clone(&self.dictionary),
            first_own: DefinitionId::Own(index(self.count())),
            defined: first_places(&code, &definitions),
            given: FxHashSet::default(),
            numerals: 0,
            items: Vec::new(),
            file: WrittenFile { syntax, comments, items, errors: strays, ..WrittenFile::default() },
        };
        // A block sees every definition.
        for (item, section) in definitions {
            if let Err(error) = reader.define(section, item) {
                reader.file.broken.insert(code[section.name.clone()].into(), error.clone());
                reader.file.errors.push(error);
            }
        }
        let named = first_places(&code, &blocks);
        for (item, section) in blocks {
            let lines = reader.block(section, &named);
            reader.file.errors.extend(lines.as_ref().err().cloned());
            let is_eval = &code[section.keyword.clone()] == "eval";
            reader.file.blocks.push(WrittenBlock { item, is_eval, lines });
        }
        let FileReader { dictionary, items, mut file, .. } = reader;
        file.errors.sort_by_key(Diagnostic::start);
        file.errors.dedup();
        let items = items.iter().filter(|_| warns).map(|it| &**it);
        file.warnings = warnings(items, &dictionary, source, syntax);
        file
    }
}

/// Where each name is first given to a definition, or to a block.
type FirstPlaces<'a> = FxHashMap<&'a str, usize>;

fn first_places<'a>(code: &'a str, sections: &[(usize, &Section)]) -> FirstPlaces<'a> {
    sections.iter().rev().map(|(_, it)| (&code[it.name.clone()], it.name.start)).collect()
}

struct FileReader<'a> {
    source: &'a Source,
    code: &'a str,
    dictionary: Dictionary,
    /// The definitions before this one are the program's.
    first_own: DefinitionId,
    defined: FirstPlaces<'a>,
    /// The numerals and the program's definitions that have been used.
    given: FxHashSet<Name>,
    numerals: u32,
    items: Vec<Arc<ParsedItem>>,
    file: WrittenFile,
}

impl FileReader<'_> {
    fn define(&mut self, section: &Section, place: usize) -> Result<(), Diagnostic> {
        let (span, _) = section.parts.clone()?;
        self.check_name(section, &self.defined, "is defined twice")?;
        let is_todo = self.code[span.clone()].trim_matches(['(', ')', ' ']) == TODO;
        let (mut item, name) = (self.item(span)?, Name::plain(&self.code[section.name.clone()]));
        if is_todo && item.variables().next().is_some() {
            // It stands for nothing yet. The mark keeps every binder from capturing it.
            let unknown = Name { mark: Mark::Generated(0), ..Name::plain(TODO) };
            item = ParsedItem::of_name(&unknown, NameMeaning::Variable);
        } else if let Some(free) = item.variables().next() {
            return Err(self.open_definition(section, &item, free));
        }
        let term = link::as_written(&item);
        item.defines = Some(NameId(index(item.names.len())));
        item.names.push(name.clone());
        let item = Arc::new(item);
        self.dictionary.define(Arc::clone(&item), 0);
        self.items.extend((!is_todo).then_some(item));
        self.file.definitions.push(WrittenDefinition { name, term, item: Some(place), is_todo });
        Ok(())
    }

    fn open_definition(&self, section: &Section, item: &ParsedItem, free: &FreeName) -> Diagnostic {
        let variable = item.name(free.name).text.as_str();
        let hint = match self.defined.get(variable) {
            Some(&at) if at == section.name.start => {
                "it cannot use itself: use a fixed-point combinator".into()
            }
            Some(&at) => format!("it is defined only later, on line {}", self.source.line(at)),
            None => match meant(variable, &self.dictionary, self.file.syntax) {
                Some(name) => format!("did you mean {}?", quote(name)),
                None => "bind it, or define it before this line".into(),
            },
        };
        let message = is_free_in(variable, &self.code[section.name.clone()]);
        self.source.error(item.span_of(free.name, free.start), message).with_hint(hint)
    }

    fn block(
        &mut self,
        section: &Section,
        named: &FirstPlaces,
    ) -> Result<ArrowChain<WrittenTerm>, Diagnostic> {
        let (first, steps) = section.parts.clone()?;
        self.check_name(section, named, "is the name of two blocks")?;
        let first = self.line(first)?;
        let steps = steps.into_iter().map(|(arrow, term)| Ok((arrow, self.line(term)?)));
        Ok((first, steps.collect::<Result<_, Diagnostic>>()?))
    }

    fn line(&mut self, span: Range<usize>) -> Result<WrittenTerm, Diagnostic> {
        let item = self.item(span.clone())?;
        let line = WrittenTerm { term: link::as_written(&item), span, places: item.places() };
        self.items.push(Arc::new(item));
        Ok(line)
    }

    /// That no section before this one has its name, which `is_wrong` would say of it.
    fn check_name(
        &self,
        section: &Section,
        places: &FirstPlaces,
        is_wrong: &str,
    ) -> Result<(), Diagnostic> {
        let name = &self.code[section.name.clone()];
        if places[name] == section.name.start {
            return Ok(());
        }
        let error = self.source.error(section.name.clone(), format!("{} {is_wrong}", quote(name)));
        Err(error.with_hint(format!("the first is on line {}", self.source.line(places[name]))))
    }

    /// The term at `span`, with its names looked up.
    fn item(&mut self, span: Range<usize>) -> Result<ParsedItem, Diagnostic> {
        let Self { source, code, file: WrittenFile { syntax, .. }, .. } = *self;
        let mut reader = ItemReader::within(source, code.into(), [span.clone()], syntax)?;
        let is_defined = |name: &str| {
            self.dictionary.is_defined(name, syntax) || self.file.broken.contains_key(name)
        };
        let next =
            || reader.next(&is_defined).map_err(|it| explain(it, source, code, syntax, false));
        let item = only_expression(source, next)?;
        let mut item = item.ok_or_else(|| source.error(span, "expected a term"))?;
        self.dictionary.look_up(&mut item, syntax);
        item.free.iter().try_for_each(|free| self.provide(&item, free))?;
        Ok(item)
    }

    /// Sees to it that the file has the definition that a name stands for, if it stands for any.
    fn provide(&mut self, item: &ParsedItem, free: &FreeName) -> Result<(), Diagnostic> {
        let name = item.name(free.name);
        let error = |message: &str| self.source.error(item.span_of(free.name, free.start), message);
        if let Some(error) = self.file.broken.get(name.text.as_str()) {
            return Err(error.clone());
        }
        match free.meaning {
            _ if self.given.contains(name) => return Ok(()),
            NameMeaning::Numeral(n) if n > MOST_NUMERALS - self.numerals => {
                return Err(error("the numerals of a file may add up to 1,000,000"));
            }
            NameMeaning::Numeral(n) => self.numerals += n,
            NameMeaning::Definition(id) if id < self.first_own => {
                if let Some(variable) = self.dictionary.exposed(id).first() {
                    let hint = "a derivation can use only a definition that has no free variable";
                    return Err(error(&is_free_in(&variable.text, &name.text)).with_hint(hint));
                }
            }
            _ => return Ok(()),
        }
        let term = self.dictionary.link(&ParsedItem::of_name(name, free.meaning));
        self.given.insert(name.clone());
        let given = WrittenDefinition { name: name.clone(), term, item: None, is_todo: false };
        self.file.definitions.push(given);
        Ok(())
    }
}

fn is_free_in(variable: &str, definition: &str) -> String {
    format!("{} is free in the definition of {}", quote(variable), quote(definition))
}
