//! Growing a term node by node, without recursion.

use compact_str::format_compact;

use super::molecule::{APPLY, BOUND, CONSTANT, Constant, LAMBDA, Molecule};

/// A term that grows in prefix order. Each of its gaps has a number that the generator gave it.
pub(super) struct Sapling {
    pub term: Molecule,
    /// Each with the number of binders above it.
    gaps: Vec<(usize, usize)>,
    /// The name and the number of each binder above the current gap.
    pub binders: Vec<(usize, u32)>,
}

impl Sapling {
    pub fn new(root: usize) -> Self {
        Self { term: Molecule::default(), gaps: vec![(root, 0)], binders: Vec::new() }
    }

    /// Moves to the next gap, which one of the other methods must fill.
    pub fn next_gap(&mut self) -> Option<usize> {
        let (gap, binders) = self.gaps.pop()?;
        self.binders.truncate(binders);
        Some(gap)
    }

    pub fn abstraction(&mut self, name: usize, body: usize) {
        self.term.atoms.push(LAMBDA);
        self.binders.push((name, self.term.binders));
        self.term.binders += 1;
        self.gaps.push((body, self.binders.len()));
    }

    pub fn application(&mut self, operator: usize, operand: usize) {
        self.term.atoms.push(APPLY);
        self.gaps.extend([operand, operator].map(|gap| (gap, self.binders.len())));
    }

    pub fn bound(&mut self, binder: usize) {
        self.term.atoms.push(BOUND + self.binders[binder].1);
    }

    pub fn free(&mut self, name: usize) {
        self.term.atoms.push(CONSTANT);
        self.term.constants.push(Constant::Free(format_compact!("v{name}")));
    }
}
