//! Recipes: steps that recur, worked out once. docs/pass.md has a worked example.
//!
//! `draft` takes steps on a shadow of the graph, and writes what it did as `operation`s: guards for
//! all that it had to ask of the real graph, and then the effects. The `book` keeps those, and either
//! `interpret` or `native` carries them out, at a `desk`. A guard that fails has changed nothing, so
//! the pass can take the step itself. If it fails often, the recipe gets a branch there.

mod book;
mod desk;
mod draft;
mod interpret;
#[cfg(all(feature = "machine-code", any(target_arch = "x86_64", target_arch = "aarch64")))]
mod native;
mod operation;

cfg_select! {
    all(feature = "machine-code", any(target_arch = "x86_64", target_arch = "aarch64")) => {
        use native::MachineCode;
    }
    _ => {
        /// There is never any.
        enum NoCode {}
        use NoCode as MachineCode;

        #[expect(unsafe_code)]
        impl NoCode {
            fn new(_: &mut desk::Desk) -> Option<Self> { None }
            fn add(&mut self, _: &mut desk::Desk, _: Link, _: &[operation::Op]) -> Option<usize> { match *self {} }
            unsafe fn run(&self, _: &mut desk::Desk, _: Link) -> Link { match *self {} }
        }
    }
}

use book::Book;
use desk::Link;
use operation::{Lanes, lane};

use super::Onward;
use crate::machine::graph::{NodeId, NodeTag};
use crate::machine::{Machine, Rule};

/// When work is worth its cost.
#[derive(Clone, Copy, Debug)]
pub(in crate::machine) struct Thresholds {
    /// The steps of a run before it has a book. That and its first drafts cost about as much.
    pub steps: u64,
    /// The visits after which a node gets a serial.
    pub visits: u32,
    /// The times that a link is missed before it gets a draft, which costs about as much as those.
    pub misses: u16,
    /// How many heads that are not code a draft goes into, which also scales its length.
    pub reach: u32,
    /// The operations at which a book is full.
    pub operations: usize,
}

impl Default for Thresholds {
    fn default() -> Self {
        // Operations put the fields of a slot together with the low byte first.
        let steps = if cfg!(target_endian = "little") { 1 << 16 } else { u64::MAX };
        Self { steps, visits: 256, misses: 128, reach: 1, operations: desk::MOST_OPERATIONS }
    }
}

/// A machine's recipes.
#[derive(Debug, Default)]
pub(in crate::machine) struct Recipes {
    pub thresholds: Thresholds,
    /// Whether they may be followed now.
    pub are_open: bool,
    /// It has ids of nodes, so it must not outlive a load.
    book: Option<Box<Book>>,
}

/// A clone writes its own.
impl Clone for Recipes {
    fn clone(&self) -> Self {
        Self { book: None, ..*self }
    }
}

impl Recipes {
    #[inline]
    pub fn clear(&mut self) {
        self.book = None;
    }
}

impl Machine {
    /// Follows recipes from `head` for as long as they fit, and drafts those that are due.
    ///
    /// What they spend comes off the end of the passes, and is counted only at [`Self::close_recipes`].
    #[inline(never)]
    pub(super) fn recall(&mut self, mut head: NodeId) -> Onward {
        let (graph, work) = (&mut self.graph, &mut self.pass);
        let Recipes { thresholds, are_open, book } = &mut work.recipes;
        let book = book.get_or_insert_with(|| Book::new(*thresholds, self.options, graph));
        loop {
            if book.is_full(graph) {
                graph.forget_serials();
                #[cfg(test)]
                (self.record.full_books += 1);
            }
            let fuel = work.end.saturating_sub(self.counts.steps).try_into().unwrap_or(u16::MAX);
            let (link, spent);
            (head, link, spent) = book.follow(graph, &mut work.stack, fuel, head);
            (work.end, work.room) = (work.end - spent, work.room.saturating_sub(spent));
            match link {
                Link::UNSTAMPED => {}
                Link::SPENT if book.desk.counts != Lanes::default() => {
                    // Recipes count no visits, so code that only they reach is found by sampling.
                    if (self.counts.steps >> 16) % 32 == 31
                        && graph.is_shared(head)
                        && graph.node(head).tag() == NodeTag::Abstraction
                    {
                        graph.give_serial(head);
                    }
                    return Onward::Pause(head);
                }
                // Near a limit, even the first recipe may be too long.
                Link::SPENT => break *are_open = false,
                _ if book.is_due(graph, link, head) => {
                    book.draft(graph, &mut work.stack, link, head);
                }
                _ => break,
            }
        }
        Onward::Evaluate(head)
    }

    /// Counts the steps that recipes took.
    #[inline]
    pub(in crate::machine) fn close_recipes(&mut self) {
        let Some(book) = &mut self.pass.recipes.book else { return };
        let lanes = std::mem::take(&mut book.desk.counts);
        for &rule in Rule::ALL {
            let (word, shift) = lane(rule);
            self.counts.add(rule, lanes[word] >> shift & 0xffff);
            #[cfg(test)]
            self.record.add(rule, lanes[word] >> shift & 0xffff, book.code.is_some());
        }
    }
}
