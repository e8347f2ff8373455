//! Binders and variables, which each pure notation writes in its own way.

use super::Builder;
use crate::read::Syntax;
use crate::read::item::Oddity;
use crate::read::parse::{Word, WordKind, latex};
use crate::term::{Mark, Name, NameId, Token};
use crate::text::letter::{first_name, is_number};
use crate::text::{Diagnostic, quote};

impl<'a> Builder<'a, '_> {
    pub(super) fn binder(&mut self) {
        if self.here.applications.is_some() {
            self.operand();
            self.here.applications = None;
        }
        if self.syntax == Syntax::DeBruijn {
            let level = self.here.level as usize;
            if level == self.levels.len() {
                let name = Name { mark: Mark::Level, ..Name::of_level(level) };
                self.levels.push(self.scopes.add_name(name));
            }
            self.here.level += 1;
            return self.scopes.token(Token::Lambda(self.levels[level]));
        }
        let Some(first) = self.words.next() else { return };
        self.bind(first);
        if self.words.next_of(WordKind::Dot).is_some() {
            return;
        }
        let after = self.words.ahead(|words| words.find(|it| it.kind != WordKind::Name));
        if self.syntax == Syntax::Compact || after.is_some_and(|it| it.kind == WordKind::Dot) {
            while let Some(name) = self.words.next_of(WordKind::Name) {
                self.bind(name);
            }
        } else if is_number(first.text) {
            self.note(Oddity::BoundNumber, first);
        }
    }

    #[inline]
    fn bind(&mut self, mut word: Word<'a>) {
        if !self.is_run(word) {
            return self.scopes.lambda(word);
        }
        while let Some(name) = take_name(&mut word, |_| false) {
            self.scopes.lambda(name);
        }
    }

    #[inline]
    pub(super) fn name(&mut self, mut word: Word<'a>) -> Result<(), Diagnostic> {
        if self.syntax.is_pure()
            && let [b'#', next, ..] = self.source.text().as_bytes()[word.end()..]
            && next != b' '
        {
            self.note(Oddity::HashInName, Word { start: word.end(), text: "#", ..word });
        }
        match self.syntax {
            _ if self.is_run(word) => {
                while let Some(name) =
                    take_name(&mut word, |it| self.scopes.is_defined(it) || (self.is_defined)(it))
                {
                    self.operand();
                    self.scopes.variable(name);
                    self.scopes.place(name.span());
                }
            }
            Syntax::DeBruijn if is_number(word.text) => {
                self.operand();
                self.scopes.token(Token::Variable(self.binder_of(word)?));
            }
            _ => {
                self.operand();
                self.scopes.variable(word);
            }
        }
        Ok(())
    }

    /// Whether `word` may be several variables.
    fn is_run(&self, word: Word) -> bool {
        self.syntax == Syntax::Compact
            && !self.source.text().get(..word.start).is_some_and(latex::starts_name)
    }

    fn binder_of(&self, number: Word) -> Result<NameId, Diagnostic> {
        let (depth, distance) = (self.here.level, number.text.parse().unwrap_or(u32::MAX));
        if (1..=depth).contains(&distance) {
            return Ok(self.levels[(depth - distance) as usize]);
        }
        let (why, hint) = match distance {
            0 => (String::new(), "indices count from 1: the identity is `λ1`"),
            _ => (
                format!(", being under only {depth} λ"),
                "give a free variable a name, and put a space between two indices",
            ),
        };
        let message = format!("the index {} has no binder{why}", quote(number.text));
        Err(self.source.error(number.span(), message).with_hint(hint))
    }
}

/// Takes the first name off a run of them in the compact notation.
fn take_name<'a>(run: &mut Word<'a>, is_defined: impl Fn(&str) -> bool) -> Option<Word<'a>> {
    let name = Word { text: first_name(run.text, is_defined)?, ..*run };
    (run.text, run.start) = (&run.text[name.text.len()..], name.end());
    Some(name)
}
