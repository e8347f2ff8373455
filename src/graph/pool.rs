//! Lends the narrow variable numbers to binders, when there are too few for each name to have one.

use super::{Variable, set::NARROW};
use crate::term::index;

/// The narrow numbers that names may have. The others are kept for renamings.
pub(super) const FOR_NAMES: u32 = 56;

/// A hold on a number. Which number is settled only when all lending is over.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Lease(u32);

pub(super) struct Pool {
    /// By lease: its number, and how many binders have it.
    leases: Vec<(Variable, u32)>,
    /// By narrow number: its latest lease.
    latest: [Lease; FOR_NAMES as usize],
    /// Bit n is set while narrow number n is held.
    held: u64,
    /// Narrow numbers are lent in turn, which keeps different names apart for longest.
    next: u32,
    next_wide: u32,
}

impl Default for Pool {
    fn default() -> Self {
        Self { leases: Vec::new(), latest: [Lease(0); _], held: 0, next: 0, next_wide: NARROW }
    }
}

impl Pool {
    /// `namesake` is the last lease for the same name. Since the new binder shadows its holders,
    /// they can have it together.
    pub fn take(&mut self, namesake: Option<Lease>) -> Lease {
        let open = !self.held & ((1 << FOR_NAMES) - 1);
        let number = match namesake.map(|lease| (lease, &mut self.leases[lease.0 as usize])) {
            Some((lease, (Variable(..NARROW), holders @ 1..))) => {
                *holders += 1;
                return lease;
            }
            Some((_, &mut (Variable(number @ ..NARROW), _))) if open >> number & 1 != 0 => number,
            _ if open == 0 => self.evict(),
            _ => {
                let later = open >> self.next << self.next;
                self.next = if later == 0 { open } else { later }.trailing_zeros() + 1;
                self.next - 1
            }
        };
        let lease = Lease(index(self.leases.len()));
        self.leases.push((Variable(number), 1));
        self.latest[number as usize] = lease;
        self.held |= 1 << number;
        lease
    }

    /// Moves the oldest lease to a wide number, and returns the one that it had. Steps on wide
    /// variables are slow, and an outer binder is most often a `let`, which is reduced only once.
    fn evict(&mut self) -> u32 {
        let oldest = self.latest.into_iter().fold(Lease(u32::MAX), Lease::min);
        let (Variable(number), _) = &mut self.leases[oldest.0 as usize];
        self.next_wide += 1;
        std::mem::replace(number, self.next_wide - 1)
    }

    pub fn give_back(&mut self, lease: Lease) {
        let (Variable(number), holders) = &mut self.leases[lease.0 as usize];
        *holders -= 1;
        if *holders == 0 && *number < NARROW {
            self.held &= !(1 << *number);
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
        let mut pool = Pool::default();
        let leases: Vec<_> = (0..200).map(|_| pool.take(None)).collect();
        let numbers: Vec<_> = leases.into_iter().map(|lease| pool.variable(lease).0).collect();
        let (outer, inner) = numbers.split_at(200 - FOR_NAMES as usize);
        assert!(outer.iter().all(|&number| number >= NARROW));
        assert!(inner.iter().all(|&number| number < FOR_NAMES));
        assert_eq!(numbers.iter().collect::<std::collections::HashSet<_>>().len(), 200);
    }
}
