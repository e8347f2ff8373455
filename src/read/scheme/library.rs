//! The functions of `library.scm`. Each is read when a program first mentions it.

use std::sync::{LazyLock, OnceLock};

use rustc_hash::FxHashMap;

use super::datum::Datum;
use super::form::{SchemeId, SchemeNode, TopForm};
use super::resolver::{Resolved, Resolver};
use super::top_level::TopLevel;
use crate::read::church::encoding::BY_ZERO;
use crate::text::Source;

/// Those of two operands that a call may give more, as in `(max a (max b c))`.
const FOLDED: [&str; 5] = ["append", "gcd", "lcm", "max", "min"];

/// The text of each function, and its form once that has been read.
static FUNCTIONS: LazyLock<FxHashMap<&str, (&str, OnceLock<TopForm>)>> = LazyLock::new(|| {
    let texts = include_str!("library.scm").split("\n(define (").skip(1);
    texts.filter_map(|text| Some((text.split_once(' ')?.0, (text, OnceLock::new())))).collect()
});

pub(crate) fn has(name: &str) -> bool {
    Resolver::library(name).is_some()
}

/// Whether Scheme's function of this name takes `count` operands, though the library's does not.
pub(crate) fn scheme_allows(name: &str, count: usize) -> bool {
    match name {
        "append" | "gcd" | "lcm" => true,
        "max" | "min" => count >= 1,
        "iota" => matches!(count, 1..=3),
        "map" => count >= 2,
        "foldl" | "foldr" | "fold-left" | "fold-right" => count >= 3,
        _ => false,
    }
}

impl<'a> Resolver<'a> {
    pub fn library(name: &str) -> Option<&'static TopForm> {
        let (text, form) = FUNCTIONS.get(name)?;
        Some(form.get_or_init(|| {
            let source = Source::new("library.scm", format!("(define ({text}"));
            TopLevel::library_function(&source).expect("the library is well formed")
        }))
    }

    /// One of the two forms that only the library has.
    pub fn library_form(&mut self, form: &Datum, name: &Datum, rest: &'a [Datum]) -> Resolved {
        let node = match (self.text(name), &self.expressions(rest)?[..]) {
            ("repeat", &[n, f, x]) => SchemeNode::Repeat([n, f, x]),
            ("division-by-zero", []) => SchemeNode::Fail(&BY_ZERO),
            _ => return Err(self.error(name, "the library has no such form")),
        };
        Ok(self.add(node, form))
    }

    pub fn call_or_fold(
        &mut self,
        function: SchemeId,
        operands: &[SchemeId],
        form: &Datum,
    ) -> SchemeId {
        match (&self.nodes[function.0 as usize].0, operands) {
            (&SchemeNode::Overridable { name, own, library }, [_, _, _, ..]) => {
                let own = self.call(own, operands, form);
                let library = self.call_or_fold(library, operands, form);
                self.add(SchemeNode::Overridable { name, own, library }, form)
            }
            (SchemeNode::Library(it), [others @ .., last])
                if others.len() > 1 && it.name().is_some_and(|name| FOLDED.contains(&name)) =>
            {
                others.iter().rfold(*last, |rest, &first| self.call(function, &[first, rest], form))
            }
            _ => self.call(function, operands, form),
        }
    }
}
