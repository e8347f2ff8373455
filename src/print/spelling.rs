//! The texts that variables are written as.

use compact_str::{CompactString, format_compact};
use rustc_hash::FxHashMap;

use crate::Source;
use crate::machine::graph::Graph;
use crate::term::{Builtin, NameId, index};
use crate::text::letter::{is_in_pure_name, is_letter, is_letter_or_digit, is_number};

/// Which names a notation has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Alphabet {
    Srl,
    Lambda,
    Any,
}

impl Alphabet {
    fn has(self, letter: char) -> bool {
        if self == Self::Lambda { is_in_pure_name(letter) } else { is_letter_or_digit(letter) }
    }

    /// Whether `text` reads back as a variable, there being no binder for it if it is `free`.
    fn spells(self, text: &str, free: bool) -> bool {
        let word = || text.chars().all(|letter| self.has(letter)) && text != "let" && is_kept(text);
        match self {
            Self::Any => true,
            Self::Lambda => word() && text != "in" && !is_number(text),
            Self::Srl => {
                word()
                    && text.starts_with(is_letter)
                    && !(free && Builtin::PREDICATES.iter().any(|builtin| builtin.text() == text))
            }
        }
    }
}

/// Whether reading leaves `text` as it is. It replaces look-alikes, such as `𝑥` by `x`.
fn is_kept(text: &str) -> bool {
    text.is_ascii() || Source::new("", text).text() == text
}

/// One text. Different spellings are different texts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Spelling(pub u32);

pub(super) struct Spellings<'g> {
    graph: &'g Graph,
    alphabet: Alphabet,
    /// Whether a free name that the alphabet lacks is put in quotes.
    pub quotes: bool,
    texts: Vec<CompactString>,
    by_text: FxHashMap<CompactString, Spelling>,
    by_name: FxHashMap<NameId, Spelling>,
    /// Every text that is a name or has been invented, with the last suffix put on it.
    taken: FxHashMap<CompactString, u32>,
}

impl<'g> Spellings<'g> {
    pub fn new(graph: &'g Graph, alphabet: Alphabet) -> Self {
        let (by_text, by_name, taken) = Default::default();
        Self { graph, alphabet, quotes: false, texts: Vec::new(), by_text, by_name, taken }
    }

    #[inline]
    pub fn text(&self, spelling: Spelling) -> &str {
        &self.texts[spelling.0 as usize]
    }

    pub fn find(&self, text: &str) -> Option<Spelling> {
        self.by_text.get(text).copied()
    }

    pub fn intern(&mut self, text: &str) -> Spelling {
        *self.by_text.entry(text.into()).or_insert_with(|| {
            self.texts.push(text.into());
            Spelling(index(self.texts.len() - 1))
        })
    }

    /// The name itself, or something like it if the alphabet lacks it. Free names are asked first.
    pub fn of(&mut self, name: NameId, free: bool) -> Spelling {
        if let Some(&known) = self.by_name.get(&name) {
            return known;
        }
        let text = self.graph.text(name);
        let spelling = if self.alphabet.spells(text, free) {
            self.intern(text)
        } else if free && self.quotes {
            self.intern(&format!("{text:?}"))
        } else {
            let mut stem: CompactString =
                text.chars().filter(|&letter| self.alphabet.has(letter)).collect();
            if !stem.starts_with(is_letter) {
                stem.insert(0, 'v');
            }
            if !is_kept(&stem) {
                stem = "v".into();
            }
            self.invent(&stem)
        };
        self.by_name.insert(name, spelling);
        spelling
    }

    /// A text that nothing else has: `stem`, or else `stem` and a number.
    pub fn invent(&mut self, stem: &str) -> Spelling {
        if self.taken.is_empty() {
            self.taken.extend(self.graph.names().iter().map(|name| (name.text.clone(), 0)));
        }
        let mut text = CompactString::from(stem);
        while self.taken.contains_key(&text) || !self.alphabet.spells(&text, true) {
            let suffix = self.taken.entry(stem.into()).or_default();
            *suffix += 1;
            text = format_compact!("{stem}{suffix}");
        }
        self.taken.insert(text.clone(), 0);
        self.intern(&text)
    }
}
