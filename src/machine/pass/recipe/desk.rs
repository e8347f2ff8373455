//! All that a recipe works with, in one block, so that machine code reaches it from one pointer.
#![expect(unsafe_code)]

use super::operation::{Lanes, Reg};
use crate::machine::graph::{NodeId, RawGraph, Stamp};
use crate::machine::pass::stack::Stack;

/// The most operations in a book. With their machine code they take about 30 MB.
pub(super) const MOST_OPERATIONS: usize = 1 << 18;

/// A place from which a recipe may go on: first each stamp, and then each operation of the book, for
/// when it fails. Recipes stop at a link that has nothing yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(transparent)]
pub(super) struct Link(pub usize);

impl Link {
    pub const UNSTAMPED: Self = Self(Stamp::NONE.0 as usize);
    pub const SPENT: Self = Self(Stamp::SPENT.0 as usize);

    pub fn of_guard(place: usize) -> Self {
        Self(Stamp::COUNT + place)
    }
}

#[repr(C)]
pub(super) struct Desk {
    pub fuel: u64,
    pub counts: Lanes,
    /// See [`RawGraph::base`].
    pub base: usize,
    /// The address of the top frame.
    pub top: usize,
    /// See [`RawGraph::vacant`].
    pub vacant: u64,
    /// The address of the graph.
    graph: usize,
    /// The addresses of the machine code that all recipes share.
    pub routines: [usize; 3],
    pub registers: [u64; 1 << u16::BITS],
    /// By [`Link`], where the back end goes on.
    pub links: [usize; Stamp::COUNT + MOST_OPERATIONS],
}

impl Desk {
    /// The system gives it memory only where it is used.
    pub fn new() -> Box<Self> {
        // SAFETY: it is all integers.
        unsafe { Box::new_zeroed().assume_init() }
    }

    /// Gets ready for recipes that spend at most `fuel`, which pays for their frames too.
    #[inline]
    pub fn begin(&mut self, graph: &mut RawGraph, stack: &mut Stack, fuel: u16, head: NodeId) {
        (self.fuel, self.top) = (fuel.into(), stack.lend(fuel.into()));
        (self[Reg::HEAD], self[Reg::CURSOR]) = (head.word(), (*graph.next_spare()).into());
        self.borrow(graph);
    }

    /// Nothing else may use the graph until [`Self::graph`] gives it back.
    #[inline]
    pub fn borrow(&mut self, graph: &mut RawGraph) {
        (self.base, self.vacant) = (graph.base(), graph.vacant().word());
        self.graph = std::ptr::from_mut(graph).expose_provenance();
    }

    /// # Safety
    ///
    /// The graph must be borrowed, and only operations may have changed the desk since.
    #[inline]
    pub unsafe fn graph<'a>(&self) -> &'a mut RawGraph {
        // SAFETY: the caller sees to that, and operations keep an id in `vacant`.
        unsafe {
            let graph = &mut *std::ptr::with_exposed_provenance_mut::<RawGraph>(self.graph);
            *graph.vacant() = NodeId::from_word(self.vacant);
            graph
        }
    }

    /// Gives the head.
    ///
    /// # Safety
    ///
    /// As for [`Self::graph`], and `stack` must be the one with which it began.
    #[inline]
    pub unsafe fn end(&self, stack: &mut Stack) -> NodeId {
        // SAFETY: the caller sees to that.
        unsafe {
            *self.graph().next_spare() = (self[Reg::CURSOR] % 64) as u32;
            stack.take_back(self.top);
            NodeId::from_word(self[Reg::HEAD])
        }
    }
}

impl std::ops::Index<Reg> for Desk {
    type Output = u64;

    #[inline(always)]
    fn index(&self, register: Reg) -> &u64 {
        &self.registers[usize::from(register.0)]
    }
}

impl std::ops::IndexMut<Reg> for Desk {
    #[inline(always)]
    fn index_mut(&mut self, register: Reg) -> &mut u64 {
        &mut self.registers[usize::from(register.0)]
    }
}
