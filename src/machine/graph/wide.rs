//! Sets of variables of any width.
//!
//! A wide set is a binary trie of words, whose branches are shared, so that equal sets are equal
//! words and a change costs a logarithm. Code that runs often asks the same questions again, so the
//! latest answers are kept.

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::set::NARROW;
use super::{VarSet, Variable};
use crate::term::index;

/// The most answers that are kept.
const MOST_RECENT: usize = 1 << 16;

/// The variables below `half`, and those from there to twice `half`, less `half`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Branch {
    half: u32,
    low: VarSet,
    high: VarSet,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Operation {
    Union,
    Intersection,
    /// Its second operand is the number of a variable, and so is that of `With`.
    Without,
    With,
}

type SetQuery = (Operation, u64, u64);

/// The branches of all wide sets. Recursion here is bounded by the 26 levels of a trie.
#[derive(Clone, Debug, Default)]
pub(super) struct Sets {
    branches: Vec<Branch>,
    known: FxHashMap<Branch, VarSet>,
    /// A table in which a new answer replaces whichever had its place.
    recent: Vec<(SetQuery, VarSet)>,
}

impl Sets {
    pub fn len(&self) -> usize {
        self.branches.len()
    }

    #[inline(always)]
    #[expect(clippy::cast_possible_truncation, reason = "the lower half is the place")]
    fn branch(&self, set: VarSet) -> Option<Branch> {
        set.is_wide().then(|| self.branches[set.0 as u32 as usize])
    }

    /// The set as a branch with `half`, which is no less than its own.
    fn split(&self, set: VarSet, half: u32) -> Branch {
        let whole = Branch { half, low: set, high: VarSet::EMPTY };
        self.branch(set).filter(|branch| branch.half == half).unwrap_or(whole)
    }

    fn half(&self, set: VarSet) -> u32 {
        self.branch(set).map_or(0, |branch| branch.half)
    }

    fn join(&mut self, branch: Branch) -> VarSet {
        if branch.high.is_empty() {
            return branch.low;
        }
        *self.known.entry(branch).or_insert_with(|| {
            let (len, place) =
                (branch.low.wide_len() + branch.high.wide_len(), self.branches.len());
            self.branches.push(branch);
            VarSet::WIDE | VarSet(u64::from(len) << 32 | u64::from(index(place)))
        })
    }

    #[inline]
    pub fn contains(&self, mut set: VarSet, Variable(mut number): Variable) -> bool {
        while let Some(Branch { half, low, high }) = self.branch(set) {
            (set, number) = if number < half { (low, number) } else { (high, number - half) };
        }
        number < NARROW && set.0 >> number & 1 != 0
    }

    #[inline]
    pub fn single(&mut self, variable: Variable) -> VarSet {
        self.with(VarSet::EMPTY, variable)
    }

    #[inline]
    pub fn with(&mut self, set: VarSet, variable: Variable) -> VarSet {
        let narrow = set | variable.bit();
        if narrow.is_wide() { self.ask(Operation::With, set, variable.0.into()) } else { narrow }
    }

    #[inline]
    pub fn without(&mut self, set: VarSet, variable: Variable) -> VarSet {
        if set.is_wide() {
            self.ask(Operation::Without, set, variable.0.into())
        } else {
            set - variable.bit()
        }
    }

    #[inline(always)]
    pub fn union(&mut self, a: VarSet, b: VarSet) -> VarSet {
        if (a | b).is_wide() { self.wide_union(a, b) } else { a | b }
    }

    #[cold]
    #[inline(never)]
    fn wide_union(&mut self, a: VarSet, b: VarSet) -> VarSet {
        let is_trivial = a == b || a.is_empty() || b.is_empty();
        if is_trivial { a | b } else { self.ask(Operation::Union, a, b.0) }
    }

    #[inline(always)]
    pub fn intersection(&mut self, a: VarSet, b: VarSet) -> VarSet {
        if !(a | b).is_wide() || a == b || a.is_empty() || b.is_empty() {
            return a & b;
        }
        self.ask(Operation::Intersection, a, b.0)
    }

    #[inline(never)]
    fn ask(&mut self, operation: Operation, set: VarSet, other: u64) -> VarSet {
        let question = (operation, set.0, other);
        match self.recent.get(self.place_of(question)) {
            Some(&(asked, answer)) if asked == question => answer,
            _ => self.work_out(question),
        }
    }

    #[inline(always)]
    #[expect(clippy::cast_possible_truncation, reason = "any bits of a hash will do")]
    fn place_of(&self, question: SetQuery) -> usize {
        use std::hash::BuildHasher;
        FxBuildHasher.hash_one(question) as usize & self.recent.len().wrapping_sub(1)
    }

    #[cold]
    fn work_out(&mut self, question: SetQuery) -> VarSet {
        let (operation, set, other) = (question.0, VarSet(question.1), question.2);
        let branch = if let Operation::Union | Operation::Intersection = operation {
            let half = self.half(set).max(self.half(VarSet(other)));
            let [a, b] = [set, VarSet(other)].map(|set| self.split(set, half));
            let combine =
                if operation == Operation::Union { Self::union } else { Self::intersection };
            Branch { half, low: combine(self, a.low, b.low), high: combine(self, a.high, b.high) }
        } else {
            let number = u32::try_from(other).unwrap_or(u32::MAX);
            let own_half = (number / NARROW).checked_ilog2().map_or(0, |level| NARROW << level);
            let mut branch = self.split(set, self.half(set).max(own_half));
            let change = if operation == Operation::With { Self::with } else { Self::without };
            match number.checked_sub(branch.half) {
                None => branch.low = change(self, branch.low, Variable(number)),
                Some(rest) => branch.high = change(self, branch.high, Variable(rest)),
            }
            branch
        };
        let answer = self.join(branch);
        let size = (8 * self.len()).next_power_of_two().min(MOST_RECENT);
        if self.recent.len() < size {
            self.recent = vec![(question, answer); size];
        }
        let place = self.place_of(question);
        self.recent[place] = (question, answer);
        answer
    }

    /// The members below 63.
    pub fn narrow_part(&self, mut set: VarSet) -> VarSet {
        while let Some(branch) = self.branch(set) {
            set = branch.low;
        }
        set
    }

    /// The least variable that is not a member.
    pub fn first_absent(&self, set: VarSet) -> Variable {
        let Some(Branch { half, low, high }) = self.branch(set) else {
            return Variable(set.0.trailing_ones());
        };
        match self.first_absent(low) {
            Variable(number) if number < half => Variable(number),
            _ => Variable(half + self.first_absent(high).0),
        }
    }

    /// Copies a set from `old`, so that the sets that are not copied can be dropped with it.
    pub fn adopt(
        &mut self,
        old: &Self,
        set: VarSet,
        done: &mut FxHashMap<VarSet, VarSet>,
    ) -> VarSet {
        let Some(Branch { half, low, high }) = old.branch(set) else { return set };
        if let Some(&copy) = done.get(&set) {
            return copy;
        }
        let branch =
            Branch { half, low: self.adopt(old, low, done), high: self.adopt(old, high, done) };
        let copy = self.join(branch);
        done.insert(set, copy);
        copy
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn wide_sets_behave_as_sets() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut sets = Sets::default();
        let mut pool = vec![(VarSet::EMPTY, BTreeSet::new()); 4];
        for _ in 0..3000 {
            let (target, variable) = (random.usize(..4), Variable(random.u32(..300)));
            let (mut set, mut model) = pool[target].clone();
            let (other, other_model) = &pool[random.usize(..4)];
            match random.u8(..40) {
                0 => {
                    set = sets.union(set, *other);
                    model.extend(other_model);
                }
                1 => {
                    set = sets.intersection(set, *other);
                    model.retain(|number| other_model.contains(number));
                }
                2..=7 => {
                    set = sets.without(set, variable);
                    model.remove(&variable.0);
                }
                _ => {
                    let single = sets.single(variable);
                    set = sets.union(single, set);
                    model.insert(variable.0);
                }
            }
            assert!((0..600).all(|n| sets.contains(set, Variable(n)) == model.contains(&n)));
            assert_eq!(Some(sets.first_absent(set).0), (0..=300).find(|n| !model.contains(n)));
            assert_eq!(set.is_wide(), model.last().is_some_and(|&n| n >= NARROW));
            assert_eq!(set.wide_len(), index(model.len()));
            pool[target] = (set, model);
        }
    }
}
