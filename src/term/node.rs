//! Terms as nodes, which other terms may share.

use std::sync::{Arc, OnceLock};

use compact_str::CompactString;
use dashu_int::IBig;
use rustc_hash::FxHashMap;

use super::{Builtin, Stored, Term, open};

/// A node without its children. Names have no marks here: two that are spelled alike are one.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Label {
    Variable(CompactString),
    Lambda(CompactString),
    Apply,
    /// Its tail is a cell or the empty list.
    Cell,
    Empty,
    Integer(IBig),
    Builtin(Builtin),
    Fault(CompactString),
}

pub(crate) struct TermNode {
    pub label: Label,
    pub(super) children: [Option<Term>; 2],
    extent: OnceLock<Extent>,
}

#[derive(Clone, Copy)]
pub(super) struct Extent {
    pub size: u64,
    pub depth: u64,
}

impl Term {
    pub(super) fn new(label: Label, children: [Option<Self>; 2]) -> Self {
        Self(Stored::Node(Arc::new(TermNode { label, children, extent: OnceLock::new() })))
    }

    /// A term with this label, whose children `next` gives in order, unless it has too few.
    pub(crate) fn assemble(label: Label, mut next: impl FnMut() -> Option<Self>) -> Option<Self> {
        let children = match label {
            Label::Lambda(_) => [Some(next()?), None],
            Label::Apply | Label::Cell => [Some(next()?), Some(next()?)],
            _ => [None, None],
        };
        Some(match (label, &children) {
            // Such a cell is written as `((&)head)tail`, and so it must equal that.
            (Label::Cell, [Some(head), Some(tail)])
                if !matches!(tail.node().label, Label::Cell | Label::Empty) =>
            {
                let cons = Self::new(Label::Builtin(Builtin::Cons), [None, None]);
                Self::apply(&Self::apply(&cons, head), tail)
            }
            (label, _) => Self::new(label, children),
        })
    }

    pub(crate) fn node(&self) -> &TermNode {
        match &self.0 {
            Stored::Node(node) => node,
            Stored::Tokens(tokens) => tokens.opened.get_or_init(|| open::open(&tokens.flat)).node(),
        }
    }
}

impl TermNode {
    pub fn children(&self) -> impl DoubleEndedIterator<Item = &Term> {
        self.children.iter().flatten()
    }

    /// Tells it from every other node that is alive.
    pub fn address(&self) -> usize {
        std::ptr::from_ref(self).addr()
    }

    /// Each node is measured once, when it is first asked for.
    pub(super) fn extent(&self) -> Extent {
        let (mut node, mut parents) = (self, Vec::new());
        loop {
            let children = || node.children().map(Term::node);
            if let Some(child) = children().find(|child| child.extent.get().is_none()) {
                parents.push(std::mem::replace(&mut node, child));
                continue;
            }
            let parts = || children().filter_map(|child| child.extent.get());
            let extent = *node.extent.get_or_init(|| Extent {
                size: parts().fold(1, |size, part| part.size.saturating_add(size)),
                depth: 1 + parts().map(|part| part.depth).max().unwrap_or(0),
            });
            let Some(parent) = parents.pop() else { return extent };
            node = parent;
        }
    }
}

/// A node that dies with this one loses its children first, so that dropping does not recurse.
impl Drop for TermNode {
    fn drop(&mut self) {
        let (mut children, mut orphans) = (std::mem::take(&mut self.children), Vec::new());
        loop {
            for child in children.into_iter().flatten() {
                if let Stored::Node(node) = child.0
                    && let Some(mut node) = Arc::into_inner(node)
                {
                    orphans.push(std::mem::take(&mut node.children));
                }
            }
            let Some(next) = orphans.pop() else { return };
            children = next;
        }
    }
}

/// A walk in prefix order that knows which binders it is under.
pub(super) struct Descent<'a> {
    /// Each with the number of binders above it.
    todo: Vec<(&'a Term, usize)>,
    /// From the outermost, each with the level that it hides.
    pub binders: Vec<(&'a str, Option<usize>)>,
    /// For each name that has been bound, the place in `binders` of the one that has it now.
    pub levels: FxHashMap<&'a str, Option<usize>>,
}

impl<'a> Descent<'a> {
    pub fn new(root: &'a Term) -> Self {
        Self { todo: vec![(root, 0)], binders: Vec::new(), levels: FxHashMap::default() }
    }

    /// Moves to the next term. It is passed over unless [`Self::enter`] follows.
    pub fn advance(&mut self) -> Option<&'a Term> {
        let (term, binders) = self.todo.pop()?;
        for (name, hidden) in self.binders.drain(binders..).rev() {
            self.levels.insert(name, hidden);
        }
        Some(term)
    }

    pub fn enter(&mut self, node: &'a TermNode) {
        if let Label::Lambda(name) = &node.label {
            let hidden = self.levels.insert(name, Some(self.binders.len()));
            self.binders.push((name, hidden.flatten()));
        }
        self.todo.extend(node.children().rev().map(|child| (child, self.binders.len())));
    }

    /// The level of a variable's binder, or its name if it is free.
    pub fn meaning(&self, name: &'a str) -> Result<usize, &'a str> {
        self.levels.get(name).copied().flatten().ok_or(name)
    }
}
