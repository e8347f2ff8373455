//! Explains the step at hand: what each letter of its rule is, before the step and after it.

pub(super) mod law;
mod pattern;

use std::ops::Range;

use law::Sides;
use pattern::{Letter, LetterRole};

use super::excerpt::excerpt;
use super::focus::{Focus, Scene};
use super::marked::Tag;
use super::outline::Outline;
use super::rule_text::Statement;
use super::{Marked, RuleText};
use crate::machine::graph::{Graph, Node, NodeId};
use crate::{Notation, PrintError, Style};

#[derive(Debug, Default)]
pub(crate) struct Explanation {
    /// The rule, in the notation of the term. For an unfolding or a renaming, what it does.
    pub(super) statement: String,
    pub(super) remark: &'static str,
    /// Each letter of the rule, and what it stands for here.
    pub(super) parts: Vec<(&'static str, String)>,
    /// The term after the step, once that has been taken.
    pub(super) after: Option<Marked>,
    /// The rule, if it is one of the λ-calculus.
    law: Option<Sides>,
    /// The ways to where a whole β step puts its operand.
    copies: Vec<Vec<usize>>,
    /// Where the step happens.
    pub(super) site: Option<Focus>,
}

/// A term as text, with the place of each node.
pub(super) struct Annotated<'a> {
    scene: &'a Scene<'a>,
    style: Style,
    width: usize,
    outline: Outline,
    term: Marked,
}

impl Explanation {
    /// One that states `rule` as it is, and finds no parts.
    pub(super) fn plain(rule: RuleText) -> Self {
        let statement = match rule.statement {
            Statement::Law(law) => law::write(law, Notation::Srl),
            Statement::Words(words) => words.into(),
        };
        Self { statement, remark: rule.remark, ..Self::default() }
    }
}

impl<'a> Annotated<'a> {
    /// Writes the scene, and ties each variable to its binder.
    pub fn new(scene: &'a Scene, style: Style, width: usize) -> Result<Self, PrintError> {
        let mut outline = Outline::default();
        let mut term = excerpt(scene, (style, width), Some(&mut outline))?;
        let graph = scene.graph;
        for (at, occurrence) in outline.occurrences.iter().enumerate() {
            let (mut variable, mut range) = (graph.node(occurrence.node), occurrence.range.clone());
            if matches!(
                variable,
                Node::Abstraction { .. } | Node::Remainder { .. } | Node::Renaming { .. }
            ) && let Some((own, new_name)) = outline.names(at, &term.text)
            {
                term.spans.push((own, Tag::Binder(at)));
                if let (Node::Renaming { new, .. }, Some(name)) = (variable, new_name) {
                    (variable, range) = (graph.node(new), name);
                }
            }
            let binder = outline.binder(graph, variable, occurrence.parent);
            term.spans.extend(binder.map(|binder| (range, Tag::Variable(binder))));
        }
        Ok(Self { scene, style, width, outline, term })
    }

    pub fn finish(self) -> Marked {
        self.term.fitted(&self.style, self.width)
    }

    /// Lets the reader choose the redexes that these ways lead to from the root.
    pub fn offer(&mut self, ways: impl Iterator<Item = Vec<usize>>) {
        let mut offered = Vec::new();
        for (choice, way) in ways.enumerate() {
            // Several redexes may lie within one folded name.
            let found = self.outline.find(&self.scene.focus.slots, &way);
            if let Some(at) = found.filter(|at| !offered.contains(at)) {
                offered.push(at);
                self.tag(at, Tag::Choice(choice));
            }
        }
    }

    /// Finds the left side of `rule` at the redex, and tags its parts.
    pub fn explain(&mut self, rule: RuleText) -> Result<Explanation, PrintError> {
        let Scene { graph, ref focus, .. } = *self.scene;
        let mut explanation = Explanation { site: Some(focus.clone()), ..Explanation::plain(rule) };
        let (Some(redex), Statement::Law(mut law)) = (focus.redex, rule.statement) else {
            return Ok(explanation);
        };
        if law == law::GAMMA2
            && matches!(graph.node(redex), Node::Application { .. } | Node::Remainder { .. })
        {
            law = law::GAMMA2_APPLIED;
        }
        let mut letters = law[0].letters(graph, redex);
        letters.dedup_by_key(|letter| letter.name);
        (explanation.statement, explanation.law) =
            (law::write(law, self.style.notation), Some(law));

        let mut meanings = self.meanings(&letters);
        if meanings.contains(&None) {
            // The name of a definition hides them.
            let spelled = letters.iter().flat_map(|letter| &letter.above).copied().collect();
            let scene = Scene { focus: Focus { spelled, ..focus.clone() }, ..*self.scene };
            let hidden = Annotated::new(&scene, self.style, self.width)?.meanings(&letters);
            meanings = meanings.into_iter().zip(hidden).map(|(shown, it)| shown.or(it)).collect();
        }
        for (letter, meaning) in letters.iter().zip(meanings) {
            explanation.parts.push((letter.name, meaning.unwrap_or_else(|| "…".into())));
        }
        for (part, letter) in letters.iter().enumerate() {
            self.tag_letter(letter, part);
        }
        if let (true, [x, body, _]) = (law == law::BETA, &letters[..]) {
            let ways = self.locate(x).zip(self.locate(body)).map(|((binder, _), (body, _))| {
                self.uses(binder).filter_map(|at| self.outline.way(body, at)).collect()
            });
            explanation.copies = ways.unwrap_or_default();
        }
        Ok(explanation)
    }

    /// Marks what the step has made, and tags there the parts that `explanation` found before it.
    /// `shared` is the node that it overwrote, if that may show in other places too.
    pub fn conclude(mut self, explanation: &mut Explanation, shared: Option<NodeId>) {
        let Scene { graph, ref focus, .. } = *self.scene;
        let (site, top) = (self.site(), focus.route[focus.route.len() - 1]);
        for (at, occurrence) in self.outline.occurrences.iter().enumerate() {
            let child = |(parent, slot): (usize, usize)| {
                graph.node(self.outline.occurrences[parent].node).children()[slot]
            };
            if Some(at) == site || shared.is_some() && occurrence.parent.and_then(child) == shared {
                self.term.redexes.push(occurrence.range.clone());
            }
        }
        if explanation.law == Some(law::BETA3) && !has_renaming(graph, top) {
            explanation.law = Some(law::BETA3_UNRENAMED);
            explanation.statement = law::write(law::BETA3_UNRENAMED, self.style.notation);
            explanation.remark = "y is not free in E₂, so it need not be renamed";
        }
        let part = |name| explanation.parts.iter().position(|part| part.0 == name);
        for letter in explanation.law.iter().flat_map(|[_, right]| right.letters(graph, top)) {
            if let Some(part) = part(letter.name) {
                self.tag_letter(&letter, part);
            }
        }
        if let (Some(site), true, Some(body), Some(operand)) =
            (site, explanation.law == Some(law::BETA), part("E"), part("A"))
        {
            self.tag(site, Tag::Part(body));
            for way in &explanation.copies {
                if let Some(copy) = self.outline.descend(site, way) {
                    self.tag(copy, Tag::Part(operand));
                }
            }
        }
        explanation.after = Some(self.finish());
    }

    /// The occurrence at the end of the route.
    fn site(&self) -> Option<usize> {
        self.outline.find(&self.scene.focus.slots, &self.scene.focus.slots)
    }

    fn locate(&self, letter: &Letter) -> Option<(usize, Range<usize>)> {
        let at = self.outline.descend(self.site()?, &letter.slots)?;
        let range = match letter.role {
            LetterRole::Whole => self.outline.occurrences[at].range.clone(),
            LetterRole::Binder => self.outline.names(at, &self.term.text)?.0,
            LetterRole::NewName => self.outline.names(at, &self.term.text)?.1?,
        };
        Some((at, range))
    }

    fn meanings(&self, letters: &[Letter]) -> Vec<Option<String>> {
        let meaning = |letter: &Letter| {
            let text = &self.term.text[self.locate(letter)?.1];
            let text = if self.style.notation == Notation::Srl { text } else { unbracketed(text) };
            Some(Marked::new(text.into(), None).fitted(&self.style, self.width).text)
        };
        letters.iter().map(meaning).collect()
    }

    /// The occurrences of the variable that the one at `binder` binds.
    fn uses(&self, binder: usize) -> impl Iterator<Item = usize> {
        let (graph, all) = (self.scene.graph, &self.outline.occurrences);
        let inside =
            (binder..all.len()).take_while(move |&at| all[at].range.start < all[binder].range.end);
        inside.filter(move |&at| {
            self.outline.binder(graph, graph.node(all[at].node), all[at].parent) == Some(binder)
        })
    }

    fn tag(&mut self, at: usize, tag: Tag) {
        self.term.spans.push((self.outline.occurrences[at].range.clone(), tag));
    }

    /// A variable has the colour of its binder.
    fn tag_letter(&mut self, letter: &Letter, part: usize) {
        let Some((at, range)) = self.locate(letter) else { return };
        self.term.spans.push((range, Tag::Part(part)));
        if letter.role == LetterRole::Binder {
            for at in self.uses(at).collect::<Vec<_>>() {
                self.tag(at, Tag::Part(part));
            }
        }
    }
}

/// Whether the result of β3 at `top` is `λz.(λx.{z/y}E₁)E₂`.
fn has_renaming(graph: &Graph, top: NodeId) -> bool {
    let route = Focus::along(graph, top, &[0, 0]).route;
    route.get(2).is_some_and(|&body| matches!(graph.node(body), Node::Renaming { .. }))
}

/// Without the brackets around the whole of it, if it has such.
fn unbracketed(text: &str) -> &str {
    let Some(inside) = text.strip_prefix('(').and_then(|it| it.strip_suffix(')')) else {
        return text;
    };
    let depth = |depth: usize, letter| match letter {
        '(' => Some(depth + 1),
        ')' => depth.checked_sub(1),
        _ => Some(depth),
    };
    if inside.chars().try_fold(0, depth).is_some() { inside } else { text }
}
