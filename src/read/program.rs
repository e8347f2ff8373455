//! Definitions, and the expressions that use them.

use std::sync::Arc;

use super::dictionary::Dictionary;
use super::explain::explain;
use super::item::ParsedItem;
use super::parse::{BlcTerms, ItemReader};
use super::warnings::warnings;
use super::{Syntax, derivation};
use crate::term::Term;
use crate::text::{Cause, Diagnostic, Source, nesting};

/// Each error may cost a pass over the rest of the text, so reading on stops at this many.
const MOST_ERRORS: usize = 100;

/// The definitions that have been read so far. It is cheap to clone.
///
/// ```
/// use srl::{Limits, Machine, Options, Program, Source, Style, Syntax};
///
/// let mut program = Program::new();
/// program.read(&Source::new("twice.srl", "let twice = λf.λx.(f)(f)x"), Syntax::Srl)?;
/// let reading = program.read(&Source::new("main.srl", "((twice)succ)1"), Syntax::Srl)?;
///
/// let mut machine = Machine::new(&reading.expressions[0].term(), Options::default());
/// machine.run(&Limits::default());
/// assert_eq!(machine.print(&Style::default())?, "3");
///
/// let error = program.read(&Source::new("bad.srl", "f x"), Syntax::Srl).unwrap_err();
/// assert_eq!((error.line(), error.column()), (1, 3));
/// assert_eq!(error.hints()[0], "write `(f)x`");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Program {
    pub(super) dictionary: Arc<Dictionary>,
}

/// What a source holds besides definitions.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// In the order of the text.
    pub expressions: Vec<Expression>,
    /// About what is valid but probably not meant.
    pub warnings: Vec<Diagnostic>,
}

/// An expression of a program. It sees the definitions that came before it.
#[derive(Clone, Debug)]
pub struct Expression {
    line: usize,
    item: Arc<ParsedItem>,
    pub(super) dictionary: Arc<Dictionary>,
}

impl Expression {
    /// The line that it starts on, counting from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.line
    }

    #[cfg(feature = "web")]
    pub(crate) fn span(&self) -> std::ops::Range<usize> {
        self.item.span.clone()
    }

    /// Its term, with the definitions that it uses. Each call builds it anew.
    #[must_use]
    pub fn term(&self) -> Term {
        self.dictionary.link(&self.item)
    }
}

impl Default for Program {
    fn default() -> Self {
        Self::new()
    }
}

impl Program {
    /// Starts with the prelude, which SRL and the colon notation see.
    #[must_use]
    pub fn new() -> Self {
        let mut program = Self::without_prelude();
        Arc::make_mut(&mut program.dictionary).has_prelude = true;
        program
    }

    /// Starts with no definitions.
    #[must_use]
    pub fn without_prelude() -> Self {
        Self { dictionary: Arc::default() }
    }

    /// Gives the pure notations Church's encodings as their prelude.
    pub(crate) fn with_church_prelude(mut self) -> Self {
        Arc::make_mut(&mut self.dictionary).has_church = true;
        self
    }

    /// Makes `name` stand for `term` from now on. A list of definitions shows it as `text`.
    pub(crate) fn define(&mut self, name: &str, term: &Term, text: &str) {
        Arc::make_mut(&mut self.dictionary).define_term(name, term, text);
    }

    /// Adds the definitions of `source`, and returns its expressions.
    ///
    /// # Errors
    ///
    /// At the first fault in `source`. The program is then as it was.
    pub fn read(&mut self, source: &Source, syntax: Syntax) -> Result<Reading, Diagnostic> {
        let known = self.count();
        match self.items(source, syntax, 1) {
            (items, errors) if errors.is_empty() => Ok(self.reading(items, source, syntax)),
            (_, mut errors) => {
                Arc::make_mut(&mut self.dictionary).truncate(known);
                Err(errors.swap_remove(0))
            }
        }
    }

    /// As [`Self::read`], but an item with a fault loses only itself, and gives its error.
    pub(crate) fn read_on(
        &mut self,
        source: &Source,
        syntax: Syntax,
    ) -> (Reading, Vec<Diagnostic>) {
        let (items, errors) = self.items(source, syntax, MOST_ERRORS);
        (self.reading(items, source, syntax), errors)
    }

    /// Adds the definitions of `source`, and gives its items, until it has found `most` errors.
    fn items(
        &mut self,
        source: &Source,
        syntax: Syntax,
        most: usize,
    ) -> (Vec<Arc<ParsedItem>>, Vec<Diagnostic>) {
        let (mut items, mut errors) = (Vec::new(), Vec::new());
        let syntax = notation(source, syntax);
        let mut reader = match self.reader(source, syntax) {
            Ok(reader) => reader,
            Err(error) => return (items, vec![error]),
        };
        let dictionary = Arc::make_mut(&mut self.dictionary);
        while errors.len() < most {
            match next_item(&mut reader, dictionary, source, syntax, errors.is_empty()) {
                Ok(None) => break,
                Ok(Some((item, numerals))) => {
                    let item = Arc::new(item);
                    if item.defines.is_some() {
                        dictionary.define(Arc::clone(&item), numerals);
                    }
                    items.push(item);
                }
                Err(error) => {
                    reader.recover(&error);
                    // The line of an error may be read again, as the start of the next item.
                    if errors.last().map(Diagnostic::start) != Some(error.start()) {
                        errors.push(error);
                    }
                }
            }
        }
        (items, errors)
    }

    fn reader<'a>(&self, source: &'a Source, syntax: Syntax) -> Result<ItemReader<'a>, Diagnostic> {
        if !source.holds_derivations() {
            return ItemReader::new(source, syntax, self.dictionary.hash());
        }
        let (code, definitions) = derivation::definitions(source, syntax)?;
        ItemReader::within(source, code.into(), definitions, syntax)
    }

    fn reading(&self, items: Vec<Arc<ParsedItem>>, source: &Source, syntax: Syntax) -> Reading {
        let all = items.iter().map(|item| &**item);
        let warnings = warnings(all, &self.dictionary, source, notation(source, syntax));
        let expressions = items.into_iter().filter(|item| item.defines.is_none()).map(|item| {
            let (line, dictionary) = (source.line(item.span.start), Arc::clone(&self.dictionary));
            Expression { line, item, dictionary }
        });
        Reading { expressions: expressions.collect(), warnings }
    }

    /// Reads a source that holds one expression, or nothing but comments and spaces.
    ///
    /// # Errors
    ///
    /// If it has a fault, a definition or a second expression.
    pub fn expression(&self, source: &Source, syntax: Syntax) -> Result<Option<Term>, Diagnostic> {
        Ok(self.only_item(source, syntax)?.map(|item| self.dictionary.link(&item)))
    }

    /// As [`Self::expression`], with what is probably not meant in it.
    pub(crate) fn expression_and_warnings(
        &self,
        source: &Source,
        syntax: Syntax,
    ) -> Result<Option<(Term, Vec<Diagnostic>)>, Diagnostic> {
        Ok(self.only_item(source, syntax)?.map(|item| {
            (self.dictionary.link(&item), warnings([&item], &self.dictionary, source, syntax))
        }))
    }

    fn only_item(&self, source: &Source, syntax: Syntax) -> Result<Option<ParsedItem>, Diagnostic> {
        let mut reader = self.reader(source, syntax)?;
        only_expression(source, || {
            Ok(next_item(&mut reader, &self.dictionary, source, syntax, true)?.map(|it| it.0))
        })
    }
}

fn notation(source: &Source, chosen: Syntax) -> Syntax {
    if source.holds_derivations() { derivation::notation(source, chosen) } else { chosen }
}

/// The item that `next` gives, unless that is a definition, or it gives a second.
pub(super) fn only_expression(
    source: &Source,
    mut next: impl FnMut() -> Result<Option<ParsedItem>, Diagnostic>,
) -> Result<Option<ParsedItem>, Diagnostic> {
    let mut only = None;
    while let Some(item) = next()? {
        let start = item.span.start;
        let refuse = |message| Err(source.error(start..start + 1, message));
        if item.defines.is_some() {
            return refuse("expected an expression, not a definition");
        } else if only.replace(item).is_some() {
            return refuse("expected one expression, but a second starts here");
        }
    }
    Ok(only)
}

/// The next item with its names looked up, and the sum of the numerals so far.
fn next_item(
    reader: &mut ItemReader,
    dictionary: &Dictionary,
    source: &Source,
    syntax: Syntax,
    is_first_error: bool,
) -> Result<Option<(ParsedItem, u32)>, Diagnostic> {
    let item = reader.next(&|name| dictionary.is_defined(name, syntax));
    let may_guess = is_first_error && !source.holds_derivations();
    let item = item.map_err(|why| explain(why, source, &reader.code, syntax, may_guess))?;
    let Some(mut item) = item else { return Ok(None) };
    let numerals = dictionary.resolve(&mut item, source, syntax)?;
    Ok(Some((item, numerals)))
}

impl Term {
    /// Reads one expression, without the prelude.
    ///
    /// # Errors
    ///
    /// If `text` is anything else.
    pub fn parse(text: &str, syntax: Syntax) -> Result<Self, Diagnostic> {
        let source = Source::new("<text>", text);
        Program::without_prelude().expression(&source, syntax)?.ok_or_else(|| nothing(&source))
    }

    /// Reads the BLC term that `bytes` start with, and says how many of them it takes.
    pub(crate) fn first_in_blc(name: &str, bytes: &[u8]) -> Result<(Self, usize), Diagnostic> {
        let source = Source::byte_for_byte(name, bytes);
        nesting::check_room(&source, 0, bytes.len() / 4)?;
        let item = BlcTerms::new(&source)
            .next()
            .map_err(|why| explain(why, &source, source.text(), Syntax::Blc, true))?;
        let item = item.ok_or_else(|| nothing(&source))?;
        Ok((Dictionary::default().link(&item), item.span.end))
    }
}

fn nothing(source: &Source) -> Diagnostic {
    source.error(0..0, "there is no expression").because(Cause::Incomplete)
}
