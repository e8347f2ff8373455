//! The comments that start with `--!`, each of which says something of the item after it.

use std::ops::Range;

use super::arrow::Arrow;
use crate::engine::Strategy;
use crate::read::derivation::WrittenFile;
use crate::text::quote;
use crate::{Diagnostic, Source};

#[derive(Clone, Debug, Default)]
pub(in crate::course) struct Instructions {
    pub points: Option<f64>,
    /// The only ones that an answer may use, and how the sheet lists them.
    pub arrows: Option<(Vec<Arrow>, String)>,
    pub strategy: Option<Strategy>,
    /// Whether single steps hold up to bound names.
    pub renames: bool,
    pub is_hidden: bool,
    pub is_open: bool,
}

pub(in crate::course) const SIGN: &str = "--!";

const STRATEGIES: [(&str, Strategy); 4] = [
    ("normal", Strategy::Normal),
    ("name", Strategy::Name),
    ("applicative", Strategy::Applicative),
    ("value", Strategy::Value),
];

impl Instructions {
    /// Those of each item of `file`, and an error for each comment that cannot be obeyed.
    pub fn of_items(source: &Source, file: &WrittenFile) -> (Vec<Self>, Vec<Diagnostic>) {
        let (mut all, mut errors, mut default) = (Vec::new(), Vec::new(), Self::default());
        let text = source.text();
        let mut comments =
            file.comments.iter().filter(|it| text[it.start..].starts_with(SIGN)).peekable();
        let words = |span: &Range<usize>| {
            let words = text[span.start + SIGN.len()..span.end].split_whitespace();
            words.take_while(|&word| word != "--").collect::<Vec<_>>()
        };
        let mut refuse =
            |span: &Range<usize>, why: &str| errors.push(source.error(span.clone(), why));
        for item in &file.items {
            let mut own = Vec::new();
            while let Some(span) = comments.next_if(|it| it.start < item.whole.end) {
                let before = text[..span.start].trim_end_matches(' ');
                let obeyed = match &words(span)[..] {
                    _ if span.start > item.whole.start => {
                        Err("an instruction goes before its block, not inside it".into())
                    }
                    // It would seem to be for the item on its line.
                    _ if !before.is_empty() && !before.ends_with('\n') => {
                        Err("an instruction goes on a line of its own, before its item".into())
                    }
                    ["default", ..] if !all.is_empty() => {
                        Err("a default goes before the first definition or block".into())
                    }
                    ["default", "hidden" | "open"] => Err("this cannot be a default".into()),
                    ["default", rest @ ..] => default.obey(rest, false),
                    _ => {
                        own.push(span);
                        continue;
                    }
                };
                obeyed.unwrap_or_else(|why| refuse(span, &why));
            }
            let mut these = default.clone();
            for span in own {
                let obeyed = these.obey(&words(span), item.is_definition);
                obeyed.unwrap_or_else(|why| refuse(span, &why));
            }
            all.push(these);
        }
        comments.for_each(|span| refuse(span, "no definition or block follows this instruction"));
        (all, errors)
    }

    fn obey(&mut self, words: &[&str], is_definition: bool) -> Result<(), String> {
        let (&name, rest) = words.split_first().ok_or("expected an instruction after `--!`")?;
        match (name, rest) {
            ("open", []) if is_definition => self.is_open = true,
            ("open", _) => return Err("`open` stands alone, before a definition".into()),
            ("points" | "arrows" | "strategy" | "renaming" | "hidden", _) if is_definition => {
                return Err(format!("`{name}` is for a block, but a definition follows it"));
            }
            ("points", _) => {
                let points = rest.join(" ").parse().ok().filter(|it| (0.0..=1e6).contains(it));
                self.points =
                    Some(points.map(f64::abs).ok_or("`points` takes a number, such as 2 or 0.5")?);
            }
            ("arrows", [_, ..]) => {
                let arrow = |it: &&str| {
                    Arrow::parse(it).ok_or_else(|| format!("{} is not a step", quote(it)))
                };
                self.arrows =
                    Some((rest.iter().map(arrow).collect::<Result<_, _>>()?, rest.join(" ")));
            }
            ("arrows", []) => {
                return Err("`arrows` takes the steps to allow, such as `=a> =b>`".into());
            }
            ("strategy", _) => {
                let named = STRATEGIES.into_iter().find(|it| rest == [it.0]);
                self.strategy =
                    Some(named.ok_or("`strategy` takes normal, name, applicative or value")?.1);
            }
            ("renaming", [how @ ("implicit" | "explicit")]) => self.renames = *how == "implicit",
            ("renaming", _) => return Err("`renaming` takes implicit or explicit".into()),
            ("hidden", []) => self.is_hidden = true,
            ("hidden", _) => return Err("`hidden` stands alone".into()),
            _ => {
                let known = "points, arrows, strategy, renaming, hidden, open and default";
                return Err(format!("{} is no instruction: they are {known}", quote(name)));
            }
        }
        Ok(())
    }
}
