//! Every closed term of one length in binary lambda calculus.

use std::ops::ControlFlow;

use super::Error;
use super::molecule::{APPLY, BOUND, LAMBDA, Molecule};
use super::reducer::Reducer;

/// Gives `take` each closed term of exactly `bits` bits, unreduced and in the order of their bits,
/// until it breaks. They are in SRL, with canonical names.
///
/// # Errors
///
/// If `bits` is over 1,000, or `take` breaks.
pub fn each_term(
    bits: usize,
    mut take: impl FnMut(String) -> ControlFlow<()>,
) -> Result<(), Error> {
    Error::unless(bits <= 1000, "bits", "must be at most 1,000")?;
    let mut reducer = Reducer::default();
    let take = &mut |term: &Molecule| take(reducer.text(term));
    let mut all =
        Enumeration { term: Molecule::default(), gaps: vec![None], outer: Vec::new(), take };
    all.fill(bits).continue_value().ok_or(Error::Interrupted)
}

struct Enumeration<'a> {
    /// As far as it goes.
    term: Molecule,
    /// The parts that are still to come, last first, each with the nearest binder around it.
    gaps: Vec<Option<u32>>,
    /// For each binder, the nearest around it.
    outer: Vec<Option<u32>>,
    take: &'a mut dyn FnMut(&Molecule) -> ControlFlow<()>,
}

impl Enumeration<'_> {
    /// Ends the term in each way that takes exactly `bits`.
    fn fill(&mut self, bits: usize) -> ControlFlow<()> {
        // The shortest terms are a variable, `10`, and the identity, `0010`.
        let least: usize = self.gaps.iter().map(|gap| if gap.is_some() { 2 } else { 4 }).sum();
        let Some(binder) = self.gaps.pop_if(|_| least <= bits) else {
            return if bits == 0 && least == 0 {
                (self.take)(&self.term)
            } else {
                ControlFlow::Continue(())
            };
        };
        self.outer.push(binder);
        self.term.binders += 1;
        self.put(LAMBDA, &[Some(self.term.binders - 1)], bits - 2)?;
        self.term.binders -= 1;
        self.outer.pop();
        self.put(APPLY, &[binder, binder], bits - 2)?;
        let mut next = binder;
        for length in 2..=bits {
            let Some(own) = next else { break };
            self.put(BOUND + own, &[], bits - length)?;
            next = self.outer[own as usize];
        }
        self.gaps.push(binder);
        ControlFlow::Continue(())
    }

    fn put(&mut self, atom: u32, gaps: &[Option<u32>], bits: usize) -> ControlFlow<()> {
        self.term.atoms.push(atom);
        self.gaps.extend(gaps);
        self.fill(bits)?;
        self.gaps.truncate(self.gaps.len() - gaps.len());
        self.term.atoms.pop();
        ControlFlow::Continue(())
    }
}
