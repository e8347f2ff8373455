//! The parts that a term uses more than once. A walk that takes each of them as a whole is short,
//! although the tree may be exponentially large.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::node::Descent;
use super::{Builtin, Label, Stored, Term, TermNode};

/// A part of no more nodes is cheaper to walk again than to remember.
const SMALL: u64 = 16;
/// The length in bits of Curry's Y, which stands for `?` in the pure notations.
const FIX_BITS: u64 = 30;

#[derive(Default)]
pub(crate) struct Sharing<'a> {
    /// Each comes after those that it contains.
    pub parts: Vec<&'a Term>,
    summaries: FxHashMap<usize, Summary<'a>>,
    /// The names of the binders in all that has been summarized.
    pub(super) bound: FxHashSet<&'a str>,
}

/// What the term around a part needs to know of it.
pub(super) struct Summary<'a> {
    /// Each free variable, and how often it occurs.
    pub free: Vec<(&'a str, u64)>,
    /// Its length in BLC if it is pure, with each free variable bound just outside it.
    pub bits: Option<u64>,
}

impl<'a> Sharing<'a> {
    pub fn of(root: &'a Term) -> Self {
        let (mut this, mut uses, mut todo) = (Self::default(), FxHashMap::default(), vec![root]);
        while let Some(term) = todo.pop() {
            let holders = match &term.0 {
                Stored::Tokens(tokens) => Arc::strong_count(tokens),
                Stored::Node(node) => Arc::strong_count(node),
            };
            let count = if holders > 1 && term.size() > SMALL {
                *uses.entry(term.node().address()).and_modify(|count| *count += 1).or_insert(1_u64)
            } else {
                1
            };
            match count {
                1 => todo.extend(term.node().children()),
                2 => this.parts.push(term),
                _ => {}
            }
        }
        this.parts.sort_by_key(|part| part.depth());
        for part in this.parts.clone() {
            let summary = this.summarize(part);
            this.summaries.insert(part.node().address(), summary);
        }
        this
    }

    /// That of a shared part.
    pub(super) fn summary(&self, node: &TermNode) -> Option<&Summary<'a>> {
        self.summaries.get(&node.address())
    }

    pub(super) fn summarize(&mut self, part: &'a Term) -> Summary<'a> {
        let (mut walk, mut free) = (Descent::new(part), FxHashMap::<_, u64>::default());
        let mut bits = Some(0_u64);
        while let Some(node) = walk.advance().map(Term::node) {
            let (own, variables) = match (self.summary(node), &node.label) {
                (Some(inner), _) => (inner.bits, &inner.free[..]),
                (_, Label::Variable(name)) => (Some(2), &[(name.as_str(), 1)][..]),
                (_, label) => {
                    walk.enter(node);
                    let own = match label {
                        Label::Lambda(_) | Label::Apply => Some(2),
                        Label::Builtin(Builtin::Fix) => Some(FIX_BITS),
                        _ => None,
                    };
                    (own, &[][..])
                }
            };
            bits = bits.zip(own).map(|(bits, own)| bits.saturating_add(own));
            for &(name, count) in variables {
                // An index has a bit for each binder that it passes.
                let passed = if let Ok(level) = walk.meaning(name) {
                    walk.binders.len() - level - 1
                } else {
                    let total = free.entry(name).or_default();
                    *total = total.saturating_add(count);
                    walk.binders.len()
                };
                bits = bits.map(|bits| bits.saturating_add(count.saturating_mul(passed as u64)));
            }
        }
        self.bound.extend(walk.levels.into_keys());
        Summary { free: free.into_iter().collect(), bits }
    }
}
