//! Where recipes are kept, and when one is written.

use std::iter::successors;

use rustc_hash::FxHashMap;

use super::draft::Draft;
use super::layout::lay_out;
use super::{Constants, Recipe, Registers};
use crate::machine::graph::{Binder, Memo, Node, NodeId, RawGraph};
use crate::machine::pass::Next;
use crate::machine::pass::detour::Detour;

/// The most recipes in a book: a few megabytes. It has four times as many pages.
const RECIPES: u16 = 1 << 14;
/// A run may try so many drafts, and one more for each so many steps. Then drafting is a small part
/// of it, even if thousands of closures die as soon as they have their recipes.
const DRAFTS: (u64, u64) = (1 << 12, 1 << 10);
/// The most recipes for one root. It needs one for each number of operands that it is given.
const VARIANTS: usize = 4;

/// A machine's recipes. A [`Memo`] has the numbers of one, and of a page.
#[derive(Clone, Debug)]
pub(in crate::machine) struct Book {
    recipes: Vec<Recipe>,
    numbers: FxHashMap<Recipe, u16>,
    pages: Vec<Page>,
    registers: Registers,
    /// The visits after which a root gets a recipe. To write one costs as much as some dozens of walks.
    pub patience: u16,
    /// The visits since the last such time to any root that has recipes, none of which fitted.
    misfits: u16,
    /// How many drafts this run has tried.
    pub drafts: u64,
}

/// What one root has for one recipe.
#[derive(Clone, Debug)]
pub(super) struct Page {
    pub constants: Constants,
    /// The root's recipes form a ring, which its memo enters at the one that fitted last.
    next: Memo,
}

/// A book as the pass holds it.
pub(in crate::machine::pass) struct Open<'a> {
    pub(super) recipes: &'a [Recipe],
    pub(super) pages: &'a [Page],
    pub(super) registers: &'a mut Registers,
    pub(super) patience: &'a u16,
}

impl Default for Book {
    fn default() -> Self {
        Self {
            recipes: Vec::new(),
            numbers: FxHashMap::default(),
            pages: Vec::new(),
            registers: [NodeId::SPARE; _],
            patience: 24,
            misfits: 0,
            drafts: 0,
        }
    }
}

impl Book {
    #[inline(always)]
    pub(in crate::machine::pass) fn open(&mut self) -> Open<'_> {
        let Self { recipes, pages, registers, patience, .. } = self;
        Open { recipes, pages, registers, patience }
    }

    fn variants(&self, first: Memo) -> impl Iterator<Item = Memo> {
        let next = move |memo: &Memo| {
            Some(self.pages[usize::from(memo.page)].next).filter(|&next| next != first)
        };
        successors((!first.is_blank()).then_some(first), next)
    }

    fn add(&mut self, graph: &mut RawGraph, root: NodeId, recipe: Recipe, constants: Constants) {
        if !graph.has_memos() {
            *self = Self { patience: self.patience, drafts: self.drafts, ..Self::default() };
        }
        // Nothing tells when a root dies, so a full book is thrown away.
        let (Ok(unused @ ..RECIPES), Ok(page)) =
            (self.recipes.len().try_into(), self.pages.len().try_into())
        else {
            return graph.forget_memos();
        };
        let recipe = *self.numbers.entry(recipe).or_insert_with_key(|recipe| {
            self.recipes.push(recipe.clone());
            unused
        });
        let (first, memo) = (graph.memo(root), Memo { recipe, page });
        let next = if first.is_blank() {
            memo
        } else {
            std::mem::replace(&mut self.pages[usize::from(first.page)].next, memo)
        };
        self.pages.push(Page { constants, next });
        graph.set_memo(root, memo);
    }
}

impl Detour<'_> {
    /// Turns to a recipe that fits the redex `top`. If there is none, it may write one for the next
    /// time. The run has taken about so many `steps`.
    #[inline(never)]
    pub fn find_recipe(&mut self, top: NodeId, steps: u64) -> Next {
        let (graph, book) = (&mut *self.graph, &mut self.work.book);
        let root = remainders(graph, top).last().map_or(top, |(_, body, _)| body);
        // A shared remainder is reduced apart from what waits for it.
        let reach = if top != root && graph.is_shared(top) { 0 } else { usize::MAX };
        let waiting = || self.work.stack.operands().take(reach);
        let fits = |memo: &Memo| {
            let Recipe { remainders: inputs, operands, wants_more, .. } =
                &book.recipes[usize::from(memo.recipe)];
            inputs
                .iter()
                .map(|input| input.binder)
                .eq(remainders(graph, top).map(|(binder, ..)| binder))
                && waiting().take(operands.len() + usize::from(*wants_more)).count()
                    == operands.len()
        };
        let first = graph.memo(root);
        let fitting = book.variants(first).find(fits);
        if fitting == Some(first) {
            // It has the shape, and so an operand needs more than β steps.
            return Next::Walk(top);
        } else if let Some(memo) = fitting {
            graph.set_memo(root, memo);
            return Next::Evaluate(top);
        } else if !first.is_blank() {
            book.misfits = (book.misfits + 1) % book.patience;
            if book.misfits != 0 || book.variants(first).count() == VARIANTS {
                return Next::Walk(top);
            }
        }
        if book.drafts > DRAFTS.0 + steps / DRAFTS.1 {
            if first.is_blank()
                && let Some(visits) = graph.memo_mut(root)
            {
                *visits = Memo::BLANK;
            }
            return Next::Walk(top);
        }
        book.drafts += 1;
        let entries: Vec<_> =
            remainders(graph, top).map(|(binder, _, operand)| (binder, operand)).collect();
        if let Some((draft, head)) = Draft::of(graph, self.strategy, &entries, root, waiting())
            && let Some((recipe, constants)) = lay_out(&draft, head)
        {
            book.add(graph, root, recipe, constants);
        }
        Next::Walk(top)
    }
}

/// The binder, body and operand of each remainder at `top`, from the outermost in.
fn remainders(graph: &RawGraph, top: NodeId) -> impl Iterator<Item = (Binder, NodeId, NodeId)> {
    let parts = |id| match graph.node(id) {
        Node::Remainder { binder, body, operand } => Some((binder, body, operand)),
        _ => None,
    };
    successors(parts(top), move |&(_, body, _)| parts(body))
}
