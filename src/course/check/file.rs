//! A file of derivations, as it is read.

use std::ops::Range;

use pest::iterators::Pair;
use rustc_hash::FxHashMap;

use super::arrow::{Arrow, Claim};
use super::definitions::{Definitions, free_variables};
use super::grammar::{self, Passage, Rule};
use super::term;
use crate::engine::tree::{Tree, Vocabulary};
use crate::term::NameId;
use crate::text::quote;
use crate::{Diagnostic, Source, Syntax};

#[derive(Clone, Debug)]
pub(super) struct File {
    pub source: Source,
    pub syntax: Syntax,
    pub names: Vocabulary,
    pub definitions: Definitions,
    pub blocks: Vec<Block>,
}

#[derive(Clone, Debug)]
pub(super) struct Block {
    /// Where its name is.
    pub name: Range<usize>,
    /// It is an `eval` block, and so must end in a normal form.
    pub must_finish: bool,
    pub first: Line,
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug)]
pub(super) struct Step {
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
}

/// Where each name is first given to a definition, or to a block.
type Places<'s> = FxHashMap<&'s str, usize>;

impl File {
    pub fn read(source: &Source, syntax: Syntax) -> Result<Self, Diagnostic> {
        let (items, syntax) = (grammar::items(source)?, declared(source).unwrap_or(syntax));
        let (definitions, blocks): (Vec<_>, Vec<_>) = (items
            .filter(|item| item.as_rule() != Rule::EOI))
        .partition(|item| item.as_rule() == Rule::definition);
        let defined = distinct(source, &definitions, "is defined twice")?;
        distinct(source, &blocks, "is the name of two blocks")?;
        let mut file = Self {
            source: source.clone(),
            syntax,
            names: Vocabulary::default(),
            definitions: Definitions::default(),
            blocks: Vec::new(),
        };
        for definition in &definitions {
            file.define(definition, &defined)?;
        }
        for block in &blocks {
            file.add_block(block, &defined)?;
        }
        Ok(file)
    }

    fn define(&mut self, item: &Pair<Rule>, defined: &Places) -> Result<(), Diagnostic> {
        let (Some(name), Some(text)) =
            (parts(item, Rule::name).next(), parts(item, Rule::text).next())
        else {
            return Ok(());
        };
        let start = name.as_span().start();
        let line = self.line(&text, |name| defined.get(name).is_some_and(|&at| at < start))?;
        let mut free = free_variables(&line.written).into_iter();
        let Some(open) = free.find(|&name| self.definitions.get(name).is_none()) else {
            self.definitions.add(self.names.plain(name.as_str()), line.spelled_out);
            return Ok(());
        };
        let (name, variable) = (quote(name.as_str()), self.names.text(open));
        let hint = match defined.get(variable) {
            Some(&at) if at == start => "it cannot use itself: use a fixed-point combinator".into(),
            Some(&at) => format!("it is defined only later, on line {}", self.source.line(at)),
            None => self.near_miss(open).unwrap_or("bind it, or define it before this line".into()),
        };
        let message = format!("{} is free in the definition of {name}", quote(variable));
        Err(self.source.error(self.find(variable, line.span), message).with_hint(hint))
    }

    fn add_block(&mut self, item: &Pair<Rule>, defined: &Places) -> Result<(), Diagnostic> {
        let mut texts = parts(item, Rule::text);
        let (Some(name), Some(first)) = (parts(item, Rule::name).next(), texts.next()) else {
            return Ok(());
        };
        let is_defined = |name: &str| defined.contains_key(name);
        let (first, mut steps) = (self.line(&first, is_defined)?, Vec::new());
        for (arrow, text) in parts(item, Rule::arrow).zip(texts) {
            let span = span_of(&arrow);
            steps.push(Step {
                arrow: self.arrow(span.clone())?,
                span,
                to: self.line(&text, is_defined)?,
            });
        }
        let must_finish = parts(item, Rule::eval_word).next().is_some();
        self.blocks.push(Block { name: span_of(&name), must_finish, first, steps });
        Ok(())
    }

    fn arrow(&self, span: Range<usize>) -> Result<Arrow, Diagnostic> {
        let text = &self.source.text()[span.clone()];
        let error = || self.source.error(span.clone(), format!("{} is not a step", quote(text)));
        match Arrow::parse(text) {
            Some(Arrow { claim: Claim::Axiom(_), .. }) if self.syntax == Syntax::Lambda => {
                Err(error().with_hint("the paper's axioms are steps only in the syntax `srl`"))
            }
            Some(arrow) => Ok(arrow),
            None => Err(error().with_hint(
                "the usual steps are `=a>` (rename), `=b>` (one β step), `=d>` (definitions), \
                 `=*>` (many β steps) and `=~>` (normal form)",
            )),
        }
    }

    fn line(
        &mut self,
        text: &Pair<Rule>,
        is_defined: impl Fn(&str) -> bool,
    ) -> Result<Line, Diagnostic> {
        let passage = passage(text);
        let written = term::read(&self.source, &passage, self.syntax, &mut self.names, is_defined)?;
        for name in free_variables(&written) {
            let is_numeral = self.names.text(name).bytes().all(|byte| byte.is_ascii_digit());
            if is_numeral
                && self.definitions.get(name).is_none()
                && !self.definitions.add_numeral(name, &mut self.names)
            {
                let span = self.find(self.names.text(name), passage.span());
                return Err(self
                    .source
                    .error(span, "the numerals of a file may add up to 1,000,000"));
            }
        }
        Ok(Line {
            spelled_out: self.definitions.spell_out(&written),
            written,
            span: passage.span(),
        })
    }

    /// The first place within `span` where `name` is a whole word.
    fn find(&self, name: &str, span: Range<usize>) -> Range<usize> {
        let text = &self.source.text()[span.clone()];
        let is_part =
            |letter: char| letter.is_alphanumeric() && letter != 'λ' || "_#'".contains(letter);
        let mut places = text.match_indices(name).map(|(at, _)| at);
        places
            .find(|&at| {
                !text[..at].ends_with(is_part) && !text[at + name.len()..].starts_with(is_part)
            })
            .map_or(span.clone(), |at| span.start + at..span.start + at + name.len())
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

/// The syntax that the first line names, as in `-- syntax: srl`.
pub(super) fn declared(source: &Source) -> Option<Syntax> {
    let comment = source.text().lines().next()?.strip_prefix("--")?;
    match comment.trim().strip_prefix("syntax:")?.trim() {
        "srl" => Some(Syntax::Srl),
        "colon" => Some(Syntax::Colon),
        "lambda" => Some(Syntax::Lambda),
        _ => None,
    }
}

pub(super) fn parts<'s>(
    item: &Pair<'s, Rule>,
    rule: Rule,
) -> impl Iterator<Item = Pair<'s, Rule>> + use<'s> {
    item.clone().into_inner().filter(move |part| part.as_rule() == rule)
}

fn span_of(pair: &Pair<Rule>) -> Range<usize> {
    pair.as_span().start()..pair.as_span().end()
}

pub(super) fn passage(pair: &Pair<Rule>) -> Passage {
    let (start, mut text, mut done) = (pair.as_span().start(), String::new(), 0);
    for comment in parts(pair, Rule::comment) {
        text += &pair.as_str()[done..comment.as_span().start() - start];
        text.extend(comment.as_str().bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
        done = text.len();
    }
    text += &pair.as_str()[done..];
    text.truncate(text.trim_end().len());
    Passage { text, start }
}

/// The names of `items`, unless one of them comes twice, which `is_wrong` says of it.
fn distinct<'s>(
    source: &Source,
    items: &[Pair<'s, Rule>],
    is_wrong: &str,
) -> Result<Places<'s>, Diagnostic> {
    let mut places = Places::default();
    for name in items.iter().filter_map(|item| parts(item, Rule::name).next()) {
        if let Some(first) = places.insert(name.as_str(), name.as_span().start()) {
            let error =
                source.error(span_of(&name), format!("{} {is_wrong}", quote(name.as_str())));
            return Err(error.with_hint(format!("the first is on line {}", source.line(first))));
        }
    }
    Ok(places)
}
