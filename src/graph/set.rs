//! Sets of variables: the paper's φ.
//!
//! A set of variables below 63 is one word. Any other is *wide*: a binary trie of such words, whose
//! branches are shared, so that equal sets are equal words and a change costs a logarithm.

use std::num::NonZero;

use rustc_hash::FxHashMap;

use super::Variable;
use crate::term::index;

/// How many variables fit in one word.
pub(super) const NARROW: u32 = 63;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(C, packed(4))]
pub(crate) struct VarSet(pub(super) u64);

/// The operators on a `VarSet` are for narrow sets; [`Sets`] has the general ones.
impl VarSet {
    pub const EMPTY: Self = Self(0);
    /// Meets every wide set, and no narrow one.
    pub const WIDE: Self = Self(1 << NARROW);

    #[inline(always)]
    pub fn len(self) -> u32 {
        self.0.count_ones()
    }

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// A `|` of sets is wide if any of them is.
    #[inline(always)]
    pub fn is_wide(self) -> bool {
        self.0 >> NARROW != 0
    }

    #[inline(always)]
    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// The least member that is `from` or more.
    pub(super) fn first_from(self, from: u32) -> Option<Variable> {
        NonZero::new(self.0 >> from << from).map(|later| Variable(later.trailing_zeros()))
    }

    /// The place of each member in the word.
    #[inline(always)]
    pub fn places(self) -> impl Iterator<Item = usize> {
        let mut rest = self.0;
        std::iter::from_fn(move || {
            let place = NonZero::new(rest)?.trailing_zeros();
            rest &= rest - 1;
            Some(place as usize)
        })
    }
}

impl std::ops::BitOr for VarSet {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl std::ops::BitAnd for VarSet {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl std::ops::Sub for VarSet {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

/// The variables below `half`, and those from there to twice `half`, less `half`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Branch {
    half: u32,
    low: VarSet,
    high: VarSet,
}

/// The branches of all wide sets. Recursion here is bounded by the 26 levels of a trie.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sets {
    branches: Vec<Branch>,
    known: FxHashMap<Branch, VarSet>,
}

impl Sets {
    pub fn len(&self) -> usize {
        self.branches.len()
    }

    fn branch(&self, set: VarSet) -> Option<Branch> {
        let place = usize::try_from(set.0 ^ 1 << NARROW).ok();
        place.and_then(|place| self.branches.get(place)).copied()
    }

    fn join(&mut self, branch: Branch) -> VarSet {
        if branch.high.is_empty() {
            return branch.low;
        }
        *self.known.entry(branch).or_insert_with(|| {
            self.branches.push(branch);
            VarSet(1 << NARROW | u64::from(index(self.branches.len() - 1)))
        })
    }

    pub fn single(&mut self, Variable(number): Variable) -> VarSet {
        if number < NARROW {
            return VarSet(1 << number);
        }
        let half = NARROW << (number / NARROW).ilog2();
        let high = self.single(Variable(number - half));
        self.join(Branch { half, low: VarSet::EMPTY, high })
    }

    #[inline]
    pub fn contains(&self, mut set: VarSet, Variable(mut number): Variable) -> bool {
        while let Some(Branch { half, low, high }) = self.branch(set) {
            (set, number) = if number < half { (low, number) } else { (high, number - half) };
        }
        number < NARROW && set.0 >> number & 1 != 0
    }

    #[inline]
    pub fn union(&mut self, a: VarSet, b: VarSet) -> VarSet {
        if (a | b).is_wide() { self.wide_union(a, b) } else { a | b }
    }

    #[cold]
    fn wide_union(&mut self, a: VarSet, b: VarSet) -> VarSet {
        if a == b || b.is_empty() {
            return a;
        }
        let joined = match (self.branch(a), self.branch(b)) {
            (Some(x), Some(y)) if x.half == y.half => {
                Branch { low: self.union(x.low, y.low), high: self.union(x.high, y.high), ..x }
            }
            (Some(x), y) if y.is_none_or(|y| y.half < x.half) => {
                Branch { low: self.union(x.low, b), ..x }
            }
            _ => return self.wide_union(b, a),
        };
        self.join(joined)
    }

    #[inline]
    pub fn without(&mut self, set: VarSet, variable: Variable) -> VarSet {
        match self.branch(set) {
            Some(branch) => self.wide_without(branch, variable),
            None => set - VarSet(1 << variable.0.min(NARROW)),
        }
    }

    fn wide_without(&mut self, mut branch: Branch, Variable(number): Variable) -> VarSet {
        match number.checked_sub(branch.half) {
            None => branch.low = self.without(branch.low, Variable(number)),
            Some(rest) => branch.high = self.without(branch.high, Variable(rest)),
        }
        self.join(branch)
    }

    /// The members below 63.
    pub(super) fn narrow_part(&self, mut set: VarSet) -> VarSet {
        while let Some(branch) = self.branch(set) {
            set = branch.low;
        }
        set
    }

    /// The least variable that is not a member.
    pub(super) fn first_absent(&self, set: VarSet) -> Variable {
        let Some(Branch { half, low, high }) = self.branch(set) else {
            return Variable(set.0.trailing_ones());
        };
        match self.first_absent(low) {
            Variable(number) if number < half => Variable(number),
            _ => Variable(half + self.first_absent(high).0),
        }
    }

    /// Copies a set from `old`, so that the sets that are not copied can be dropped with it.
    pub(super) fn adopt(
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
            match random.u8(..20) {
                0 => {
                    set = sets.union(set, *other);
                    model.extend(other_model);
                }
                1..=6 => {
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
            pool[target] = (set, model);
        }
    }
}
