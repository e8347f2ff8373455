//! The definitions made so far, and what a name means after them.

use std::ops::Range;
use std::sync::{Arc, LazyLock};

use rustc_hash::FxHashMap;

use super::item::{DefinitionId, FreeName, NameMeaning, ParsedItem, TermPiece};
use super::link::link;
use super::parse::Hash;
use super::{Syntax, parse};
use crate::term::{Builtin, Flat, Name, NameId, Term, Token, free_variables, index};
use crate::text::letter::is_number;
use crate::text::{Diagnostic, Source, quote};

/// The most that the Church numerals of an expression and of all definitions may add up to.
const MAX_NUMERALS: u32 = 10_000_000;

/// How many of a definition's free variables are remembered for warnings.
const MAX_EXPOSED: usize = 16;

/// Each is parsed when a name is first looked for in it.
static PRELUDE: LazyLock<Dictionary> =
    LazyLock::new(|| prelude(include_str!("prelude.srl"), Syntax::Srl, DefinitionId::Prelude));
static CHURCH: LazyLock<Dictionary> =
    LazyLock::new(|| prelude(include_str!("church.lam"), Syntax::Lambda, DefinitionId::Church));

fn prelude(text: &str, syntax: Syntax, id: fn(u32) -> DefinitionId) -> Dictionary {
    let mut dictionary = Dictionary::default();
    for mut item in parse::all(&Source::new("prelude", text), syntax).expect("a prelude is valid") {
        dictionary.look_up(&mut item, syntax);
        dictionary.add(Arc::new(item), 0, id);
    }
    dictionary
}

#[derive(Clone, Debug, Default)]
pub(super) struct Dictionary {
    /// Whether SRL and the colon notation see the prelude.
    pub has_prelude: bool,
    /// Whether the pure notations see Church's encodings.
    pub has_church: bool,
    entries: Vec<DictionaryEntry>,
    visible: FxHashMap<Name, DefinitionId>,
    /// The first entry whose name has a `#`.
    first_hash: Option<usize>,
}

#[derive(Clone, Debug)]
struct DictionaryEntry {
    item: Arc<ParsedItem>,
    shadows: Option<DefinitionId>,
    /// The sum of the numerals in this definition and those before it.
    numerals: u32,
    /// Variables that are free in it, or in a definition that it uses.
    exposed: Vec<Name>,
}

impl Dictionary {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Adds a definition that [`Self::resolve`] has seen.
    pub fn define(&mut self, item: Arc<ParsedItem>, numerals: u32) {
        self.add(item, numerals, DefinitionId::Own);
    }

    fn add(&mut self, item: Arc<ParsedItem>, numerals: u32, id: fn(u32) -> DefinitionId) {
        let own = item.variables().map(|free| item.name(free.name));
        let mut exposed = Vec::new();
        for name in own.chain(item.uses().flat_map(|id| self.exposed(id))) {
            if exposed.len() < MAX_EXPOSED && !exposed.contains(name) {
                exposed.push(name.clone());
            }
        }
        if item.defines.is_some_and(|it| item.name(it).text.contains('#')) {
            self.first_hash.get_or_insert(self.entries.len());
        }
        let id = id(index(self.len()));
        let shadows = item.defines.and_then(|it| self.visible.insert(item.name(it).clone(), id));
        self.entries.push(DictionaryEntry { item, shadows, numerals, exposed });
    }

    /// Makes `name` stand for `term`, and hides the definitions that came with that.
    pub fn define_term(&mut self, name: &str, term: &Term, text: &str) {
        let term = &*term.flat();
        let (first, numerals) = (index(self.len()), self.numerals());
        let names = term.definitions.iter().map(|it| term.names[it.name.index()].clone());
        for (tokens, name) in term.parts().zip(names.chain([Name::plain(name)])) {
            let is_last = self.len() - first as usize == term.definitions.len();
            let mut item = item_of(term, tokens, first);
            item.defines = Some(NameId(index(item.names.len())));
            item.names.push(name);
            if is_last {
                self.define(Arc::new(ParsedItem { text: text.into(), ..item }), numerals);
            } else {
                let (item, exposed) = (Arc::new(item), Vec::new());
                self.entries.push(DictionaryEntry { item, shadows: None, numerals, exposed });
            }
        }
    }

    /// Forgets all definitions but the first `len`.
    pub fn truncate(&mut self, len: usize) {
        self.first_hash.take_if(|at| *at >= len);
        for DictionaryEntry { item, shadows, .. } in self.entries.drain(len..).rev() {
            let Some(name) = item.defines.map(|name| item.name(name)) else { continue };
            match shadows {
                Some(earlier) => self.visible.insert(name.clone(), earlier),
                None => self.visible.remove(name),
            };
        }
    }

    /// A name such as `two#`, from a file of derivations, can be used by the texts after it.
    pub fn hash(&self) -> Hash {
        if self.first_hash.is_some() { Hash::PartOfName } else { Hash::Comment }
    }

    /// The latest of the program's own definitions of `name`.
    pub fn own(&self, name: &Name) -> Option<DefinitionId> {
        self.visible.get(name).copied()
    }

    /// The definitions that `syntax` has, oldest first, whether or not they are shadowed.
    pub fn ids(&self, syntax: Syntax) -> impl DoubleEndedIterator<Item = DefinitionId> + use<> {
        let id = if syntax.is_pure() { DefinitionId::Church } else { DefinitionId::Prelude };
        let prelude = self.prelude(syntax).map_or(0, Self::len);
        (0..index(prelude)).map(id).chain((0..index(self.len())).map(DefinitionId::Own))
    }

    fn prelude(&self, syntax: Syntax) -> Option<&'static Self> {
        if syntax.is_pure() {
            self.has_church.then(|| &*CHURCH)
        } else {
            self.has_prelude.then(|| &*PRELUDE)
        }
    }

    pub fn definition(&self, id: DefinitionId) -> &ParsedItem {
        match id {
            DefinitionId::Prelude(at) => &PRELUDE.entries[at as usize].item,
            DefinitionId::Church(at) => &CHURCH.entries[at as usize].item,
            DefinitionId::Own(at) => &self.entries[at as usize].item,
        }
    }

    /// Some of the variables that are free in a definition. A prelude has none.
    pub fn exposed(&self, id: DefinitionId) -> &[Name] {
        match id {
            DefinitionId::Own(at) => &self.entries[at as usize].exposed,
            _ => &[],
        }
    }

    pub fn link(&self, item: &ParsedItem) -> Term {
        link(item, |id| self.definition(id))
    }

    /// Gives each free name of `item` its meaning. Returns the new sum of the numerals.
    pub fn resolve(
        &self,
        item: &mut ParsedItem,
        source: &Source,
        syntax: Syntax,
    ) -> Result<u32, Diagnostic> {
        self.look_up(item, syntax);
        let mut sum = self.numerals();
        if !item.free.iter().any(|free| matches!(free.meaning, NameMeaning::Numeral(_))) {
            return Ok(sum);
        }
        for piece in &item.body {
            let &TermPiece::Free(free) = piece else { continue };
            let free = &item.free[free as usize];
            if let NameMeaning::Numeral(n) = free.meaning {
                sum = sum.saturating_add(n);
                if sum > MAX_NUMERALS {
                    return Err(too_large(source, item.span_of(free.name, free.start)));
                }
            }
        }
        Ok(sum)
    }

    pub fn look_up(&self, item: &mut ParsedItem, syntax: Syntax) {
        for free in &mut item.free {
            free.meaning = self.meaning(&item.names[free.name.index()], syntax);
        }
    }

    fn numerals(&self) -> u32 {
        self.entries.last().map_or(0, |entry| entry.numerals)
    }

    pub fn is_defined(&self, name: &str, syntax: Syntax) -> bool {
        matches!(self.meaning(&Name::plain(name), syntax), NameMeaning::Definition(_))
    }

    pub fn meaning(&self, name: &Name, syntax: Syntax) -> NameMeaning {
        let text = name.text.as_str();
        let builtin = || Builtin::PREDICATES.into_iter().find(|it| it.text() == text);
        if let Some(id) = self.own(name) {
            NameMeaning::Definition(id)
        } else if is_number(text) {
            NameMeaning::Numeral(text.parse().unwrap_or(u32::MAX))
        } else if !syntax.is_pure() && text.len() == 1 {
            // SRL's prelude defines no one-letter name, so it need not be parsed to know.
            NameMeaning::Variable
        } else if let Some(builtin) = builtin().filter(|_| !syntax.is_pure()) {
            NameMeaning::Builtin(builtin)
        } else {
            let id = self.prelude(syntax).and_then(|prelude| prelude.own(name));
            id.map_or(NameMeaning::Variable, NameMeaning::Definition)
        }
    }
}

/// One part of `term`, whose definitions are the program's own from `first` on.
fn item_of(term: &Flat, tokens: &[Token], first: u32) -> ParsedItem {
    let free = |name, meaning| FreeName { name, start: 0, meaning };
    let mut item = ParsedItem {
        names: term.names.to_vec(),
        integers: term.integers.clone(),
        ..ParsedItem::default()
    };
    let mut places = FxHashMap::default();
    for &token in tokens {
        item.body.push(match token {
            Token::Definition(which) => {
                TermPiece::Free(*places.entry(which).or_insert_with(|| {
                    let meaning = NameMeaning::Definition(DefinitionId::Own(first + which));
                    item.free.push(free(term.definitions[which as usize].name, meaning));
                    index(item.free.len() - 1)
                }))
            }
            _ => TermPiece::Token(token),
        });
    }
    item.free
        .extend(free_variables(tokens).into_iter().map(|name| free(name, NameMeaning::Variable)));
    item
}

fn too_large(source: &Source, span: Range<usize>) -> Diagnostic {
    let numeral = &source.text()[span.clone()];
    let message = format!(
        "the Church numeral {} is too large: numerals may nest 10,000,000 applications in all",
        quote(numeral)
    );
    let error = source.error(span, message);
    if numeral.starts_with('0') && !source.is_line() && parse::all(source, Syntax::Blc).is_some() {
        error.suggesting(Syntax::Blc.name())
    } else {
        error.with_hint("compute it from smaller ones: `6 10` is 10 to the power 6")
    }
}
