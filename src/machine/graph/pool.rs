//! Lends the narrow variable numbers to binders, when there are too few for each name to have one.

use super::{VarSet, Variable, set::NARROW};
use crate::term::index;

/// The narrow numbers that names may have. The others are kept for renamings.
pub(super) const FOR_NAMES: u32 = 56;

/// A hold on a number. Which number is settled only when all lending is over.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Lease(u32);

pub(super) struct NumberPool {
    /// By lease: its number, and how many binders have it.
    leases: Vec<(Variable, u32)>,
    /// By narrow number: its latest lease.
    latest: [Lease; FOR_NAMES as usize],
    /// The narrow numbers that nobody holds.
    open: VarSet,
    /// Narrow numbers are lent in turn, which keeps different names apart for longest.
    next: u32,
    next_wide: u32,
}

impl Default for NumberPool {
    fn default() -> Self {
        let open = VarSet((1 << FOR_NAMES) - 1);
        Self { leases: Vec::new(), latest: [Lease(0); _], open, next: 0, next_wide: NARROW }
    }
}

impl NumberPool {
    /// `namesake` is the last lease for the same name. Since the new binder shadows its holders,
    /// they can have it together.
    pub fn take(&mut self, namesake: Option<Lease>) -> Lease {
        let variable = match namesake.map(|lease| (lease, &mut self.leases[lease.0 as usize])) {
            Some((lease, (Variable(..NARROW), holders @ 1..))) => {
                *holders += 1;
                return lease;
            }
            Some((_, &mut (same, _))) if self.open.meets(same.bit()) => same,
            _ => match self.open.first_from(self.next).or(self.open.first_from(0)) {
                Some(in_turn) => {
                    self.next = in_turn.0 + 1;
                    in_turn
                }
                None => self.evict(),
            },
        };
        let lease = Lease(index(self.leases.len()));
        self.leases.push((variable, 1));
        self.latest[variable.index()] = lease;
        self.open = self.open - variable.bit();
        lease
    }

    /// Moves the oldest lease to a wide number, and returns the one that it had. Steps on wide
    /// variables are slow, and an outer binder is most often a `let`, which is reduced only once.
    fn evict(&mut self) -> Variable {
        let oldest = self.latest.into_iter().fold(Lease(u32::MAX), Lease::min);
        let wide = Variable(self.next_wide);
        self.next_wide += 1;
        std::mem::replace(&mut self.leases[oldest.0 as usize].0, wide)
    }

    pub fn give_back(&mut self, lease: Lease) {
        let (variable, holders) = &mut self.leases[lease.0 as usize];
        *holders -= 1;
        if *holders == 0 && variable.0 < NARROW {
            self.open = self.open | variable.bit();
        }
    }

    pub fn variable(&self, lease: Lease) -> Variable {
        self.leases[lease.0 as usize].0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_innermost_binders_stay_narrow() {
        let mut pool = NumberPool::default();
        let leases: Vec<_> = (0..200).map(|_| pool.take(None)).collect();
        let numbers: Vec<_> = leases.into_iter().map(|lease| pool.variable(lease).0).collect();
        let (outer, inner) = numbers.split_at(200 - FOR_NAMES as usize);
        assert!(outer.iter().all(|&number| number >= NARROW));
        assert!(inner.iter().all(|&number| number < FOR_NAMES));
        assert_eq!(numbers.iter().collect::<std::collections::HashSet<_>>().len(), 200);
    }
}
