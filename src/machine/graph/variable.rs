//! Variables are numbers. The name that one is shown by is kept apart, and survives renaming.

use rustc_hash::FxHashMap;

use super::{NodeId, RawGraph, VarSet, Variable, set::NARROW};
use crate::term::{Name, NameId, index};

/// A variable and its name. The low six bits are the variable and the rest is the name, unless the
/// variable is wide: then they are all ones, and the rest is a place in [`Binders`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Binder(u32);

impl Binder {
    /// The set of this variable alone. If the variable is wide, it is good only for `is_wide`.
    #[inline(always)]
    pub fn bit(self) -> VarSet {
        VarSet(1 << self.place())
    }

    /// The place of [`Self::bit`] in a word.
    #[inline(always)]
    pub fn place(self) -> usize {
        (self.0 & NARROW) as usize
    }

    pub fn word(self) -> u32 {
        self.0
    }

    /// The same name for the narrow variable at `place`.
    pub fn at(self, place: u32) -> Self {
        Self(self.0 & !NARROW | place)
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Binders {
    wide: Vec<(Variable, NameId)>,
    known: FxHashMap<(Variable, NameId), Binder>,
    /// The narrow variables from this one up are given to no name, and kept for renamings.
    first_spare: u32,
    /// Spare variables are taken in turn, which makes a second clash less likely.
    next_spare: u32,
}

impl Binders {
    pub fn reset(&mut self, first_spare: u32) {
        *self = Self { first_spare, next_spare: first_spare, ..Self::default() };
    }

    #[inline(always)]
    pub fn binder(&mut self, variable: Variable, name: NameId) -> Binder {
        if variable.0 < NARROW {
            Binder(name.0 << 6 | variable.0)
        } else {
            self.wide_binder(variable, name)
        }
    }

    #[cold]
    fn wide_binder(&mut self, variable: Variable, name: NameId) -> Binder {
        *self.known.entry((variable, name)).or_insert_with(|| {
            self.wide.push((variable, name));
            Binder(index(self.wide.len() - 1) << 6 | NARROW)
        })
    }

    #[inline]
    fn parts(&self, Binder(code): Binder) -> (Variable, NameId) {
        match code & NARROW {
            NARROW => self.wide[code as usize >> 6],
            number => (Variable(number), NameId(code >> 6)),
        }
    }
}

impl RawGraph {
    #[inline]
    pub fn variable(&self, binder: Binder) -> Variable {
        self.binders.parts(binder).0
    }

    #[inline]
    pub fn name_id(&self, binder: Binder) -> NameId {
        self.binders.parts(binder).1
    }

    pub fn name(&self, binder: Binder) -> &Name {
        &self.names[self.name_id(binder).index()]
    }

    /// For a variable that a renaming made, a number from 1 that tells it from the original.
    pub fn generation(&self, binder: Binder) -> Option<u32> {
        let Variable(number) = self.variable(binder);
        (self.binders.first_spare..NARROW)
            .contains(&number)
            .then(|| number - self.binders.first_spare + 1)
    }

    /// The variables that are kept for renamings. None count as that beside wide sets.
    #[inline]
    pub fn spare(&self) -> VarSet {
        let spare = VarSet(u64::MAX << self.binders.first_spare) - VarSet::WIDE;
        if self.sets.len() == 0 { spare } else { VarSet::EMPTY }
    }

    /// Where the search for a spare variable begins.
    #[inline]
    pub fn next_spare(&mut self) -> &mut u32 {
        &mut self.binders.next_spare
    }

    /// A binder with the name of `old` and a variable that is neither `old` nor in `taken`.
    #[inline]
    pub fn unused(&mut self, old: Binder, taken: VarSet) -> Binder {
        let own = self.single(old);
        let taken = self.sets.union(taken, own);
        let open = VarSet(!(self.sets.narrow_part(taken) | VarSet::WIDE).0);
        let spare =
            open.first_from(self.binders.next_spare).or(open.first_from(self.binders.first_spare));
        let variable = spare.unwrap_or_else(|| self.sets.first_absent(taken));
        self.binders.binder(variable, self.name_id(old))
    }

    /// The z of β3 on `(λx.λy.e1)e2`: not x, and free in neither `e1` nor `e2`.
    pub fn unused_for_beta3(&mut self, [x, y]: [Binder; 2], [e1, e2]: [NodeId; 2]) -> Binder {
        let (e1, x) = (self.resolve(e1), self.single(x));
        let free = self.union(self.free(e1), self.free(e2));
        let taken = self.union(free, x);
        self.unused(y, taken)
    }

    /// A renaming has used this binder from [`Self::unused`], so the next one prefers another.
    #[inline]
    pub fn use_up(&mut self, binder: Binder) -> Binder {
        if let Some(generation) = self.generation(binder) {
            self.binders.next_spare = self.binders.first_spare + generation;
        }
        binder
    }

    /// The set of this variable alone.
    #[inline]
    pub fn single(&mut self, binder: Binder) -> VarSet {
        if binder.bit().is_wide() { self.sets.single(self.variable(binder)) } else { binder.bit() }
    }
}
