//! Where the items of a file of derivations are, and the terms in them.

use std::borrow::Cow;
use std::ops::Range;

use pest::Parser;
use pest::iterators::Pair;

use super::ArrowChain;
use crate::read::Syntax;
use crate::read::parse::{Hash, latex, respell, without_comments};
use crate::text::{Diagnostic, Source, nesting, quote};

#[derive(pest_derive::Parser)]
#[grammar = "grammar/derivation.pest"]
struct DerivationGrammar;

#[derive(Default)]
pub(in crate::read) struct FileOutline {
    /// The text, with spaces for its comments and its line ends, which mean nothing here.
    pub code: String,
    pub sections: Vec<Section>,
    /// About text that belongs to no item.
    pub strays: Vec<Diagnostic>,
    pub comments: Vec<Range<usize>>,
}

/// A definition or a block. Between two of them there are only comments.
pub(in crate::read) struct Section {
    pub keyword: Range<usize>,
    /// Where its last word ends.
    pub end: usize,
    pub is_definition: bool,
    /// It is empty if the name is missing.
    pub name: Range<usize>,
    pub parts: Result<ArrowChain<Range<usize>>, Diagnostic>,
}

impl FileOutline {
    pub fn of(source: &Source, syntax: Syntax) -> Result<Self, Diagnostic> {
        let text = source.text();
        nesting::check_room(source, 0, text.len() / 4)?;
        let file = nesting::with_some_stack(|| DerivationGrammar::parse(Rule::file, text));
        let file = file.map_err(|_| source.error(0..1, "this text cannot be read"))?;
        let mut outline = Self { code: text.into(), ..Self::default() };
        for comment in file.clone().flatten().filter(|it| it.as_rule() == Rule::comment) {
            let span = span_of(&comment);
            for (start, end) in [("{-", "-}"), ("/*", "*/")] {
                if comment.as_str().strip_prefix(start).is_some_and(|it| !it.ends_with(end)) {
                    let error =
                        source.error(span.start..span.start + 2, "this comment is never closed");
                    outline.strays.push(error.with_hint(format!("end it with `{end}`")));
                }
            }
            outline.code.replace_range(span.clone(), &" ".repeat(span.len()));
            outline.comments.push(span);
        }
        if syntax == Syntax::Compact && latex::is_latex(&outline.code) {
            outline.code = latex::respell(&outline.code);
        }
        // Each term by itself, or `fn x` and `eval e :` would make a binder. SRL's own comments need
        // no space after the `#`, and end with their term at the latest.
        for term in file.clone().flatten().filter(|it| it.as_rule() == Rule::term) {
            let code = &outline.code[span_of(&term)];
            let code = if syntax.is_pure() {
                respell(code.into(), syntax)
            } else {
                without_comments(code, syntax, Hash::Comment)
            };
            if let Cow::Owned(code) = code {
                outline.code.replace_range(span_of(&term), &code);
            }
        }
        outline.code = outline.code.replace('\n', " ");
        file.flat_map(Pair::into_inner).for_each(|item| outline.add(source, item));
        Ok(outline)
    }

    fn add(&mut self, source: &Source, item: Pair<Rule>) {
        let whole = self.trimmed(span_of(&item));
        let parts = item.into_inner().filter(|it| it.as_rule() != Rule::comment);
        let parts: Vec<_> = parts.map(|it| self.trimmed(span_of(&it))).collect();
        if let [keyword, name, sign, rest @ ..] = &parts[..] {
            let is_definition = &self.code[keyword.clone()] == "let";
            let parts = self.parts(source, is_definition, [name, sign], rest);
            let (keyword, name) = (keyword.clone(), name.clone());
            self.sections.push(Section { keyword, end: whole.end, is_definition, name, parts });
        } else if !whole.is_empty() {
            self.strays.push(self.expected(source, whole.start, "`let`, `eval` or `conf`"));
        }
    }

    /// `rest` is terms and arrows by turns.
    fn parts(
        &self,
        source: &Source,
        is_definition: bool,
        [name, sign]: [&Range<usize>; 2],
        rest: &[Range<usize>],
    ) -> Result<ArrowChain<Range<usize>>, Diagnostic> {
        let (due, form) = if is_definition {
            ("=", r"a definition is written `let NAME = \x -> body`")
        } else {
            (":", "a block starts `eval NAME :`")
        };
        if name.is_empty() {
            Err(self.expected(source, name.start, "a name"))
        } else if &self.code[sign.clone()] != due {
            Err(self.expected(source, sign.start, &quote(due)).with_hint(form))
        } else if let Some(missing) = rest.iter().find(|it| Range::is_empty(it)) {
            Err(self.expected(source, missing.start, "a term"))
        } else if is_definition && let Some(arrow) = rest.get(1) {
            let hint = "start a block with `eval NAME :`, or the next definition with `let`";
            Err(source.error(arrow.clone(), "a definition has no steps").with_hint(hint))
        } else {
            let steps = rest[1..].chunks_exact(2).map(|it| (it[0].clone(), it[1].clone()));
            Ok((rest[0].clone(), steps.collect()))
        }
    }

    fn trimmed(&self, span: Range<usize>) -> Range<usize> {
        let rest = self.code[span.clone()].trim_start();
        let start = span.end - rest.len();
        start..start + rest.trim_end().len()
    }

    /// `what` is due at `at`, where the next word starts or the file ends.
    fn expected(&self, source: &Source, at: usize, what: &str) -> Diagnostic {
        let rest = &self.code[at..];
        let Some(first) = rest.chars().next() else {
            let end = self.code.trim_end().len();
            return source.error(end..end, format!("expected {what}, but the file ends"));
        };
        let word = rest.find(|letter: char| !letter.is_alphanumeric()).unwrap_or(rest.len());
        let found = &rest[..word.max(first.len_utf8())];
        source.error(at..at + found.len(), format!("expected {what}, but found {}", quote(found)))
    }
}

fn span_of(pair: &Pair<Rule>) -> Range<usize> {
    pair.as_span().start()..pair.as_span().end()
}
