//! Sets and binders in the shadow.
//!
//! The variables of the loaded term are the same each time that a recipe is followed, so a draft knows
//! them. Those that renamings take are not. It keeps those in registers, and asks about them.

use rustc_hash::FxHashMap;

use super::{Asked, End, Shade, Shadow};
use crate::machine::graph::{Binder, Field, VarSet};
use crate::machine::pass::recipe::operation::WordOp::{Add, And, NextBit, Or, Shift, Xor};
use crate::machine::pass::recipe::operation::{Reg, WordTest};

/// A set: its named variables, and the atoms that have its spare ones, as bits.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct SetOf {
    pub named: VarSet,
    atoms: u64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Bound {
    /// What it is this time.
    pub seen: Binder,
    /// For a spare variable, the register with its binder, and its atom.
    spare: Option<(Reg, u8)>,
}

/// Some spare variables.
#[derive(Clone, Copy, PartialEq, Eq)]
enum SpareAtom {
    One(Reg),
    Several(Reg),
    /// An atom without another, which is one of its variables.
    Without(u8, u8),
}

pub(super) struct Atoms {
    pub spare: VarSet,
    all: Vec<SpareAtom>,
    /// Whether an atom has the variable of another.
    has: FxHashMap<(u8, u8), bool>,
}

impl Atoms {
    pub fn new(spare: VarSet) -> Self {
        Self { spare, all: Vec::new(), has: FxHashMap::default() }
    }

    fn place(&mut self, atom: SpareAtom) -> Asked<u8> {
        let place = self.all.iter().position(|&other| other == atom).unwrap_or(self.all.len());
        self.all.extend((place == self.all.len()).then_some(atom));
        u8::try_from(place).ok().filter(|&place| place < 64).ok_or(End::Enough)
    }
}

impl SetOf {
    pub fn is_empty(self) -> bool {
        self == Self::default()
    }

    fn atoms(self) -> impl Iterator<Item = u8> {
        (0..64)
            .take_while(move |atom| self.atoms >> atom != 0)
            .filter(move |atom| self.atoms >> atom & 1 != 0)
    }

    /// Whether it can be the set of the variable alone.
    pub fn may_be(self, x: Bound) -> bool {
        match x.spare {
            Some(_) => self.named.is_empty(),
            None => self.named.wide_len() == 1,
        }
    }
}

impl Shadow<'_> {
    /// The set of a real node, if a guard can compare it whole.
    pub(super) fn plain_set(&mut self, node: Shade) -> Asked<Option<SetOf>> {
        let id = self.id(node);
        let (named, spare) = (self.tape.graph.free(id), self.atoms.spare);
        if named.is_wide() && !spare.is_empty() {
            return Err(End::Stuck);
        }
        Ok((!named.meets(spare)).then_some(SetOf { named, atoms: 0 }))
    }

    pub(super) fn read_set(&mut self, node: Shade) -> Asked<SetOf> {
        if let Some(set) = self.plain_set(node)? {
            self.peek(node, Field::Set, set.named.word(), true)?;
            return Ok(set);
        }
        let id = self.id(node);
        let (seen, spare) = (self.tape.graph.free(id), self.atoms.spare);
        let whole = self.read(node, Field::Set, seen.word());
        let [mask, expected] =
            [!spare.word(), (seen - spare).word()].map(|it| self.tape.constant(it));
        let named = self.tape.combine(And, whole, mask);
        self.tape.check(WordTest::Equal, named, expected)?;
        let rest =
            if (seen - spare).is_empty() { whole } else { self.tape.combine(Xor, whole, expected) };
        Ok(SetOf { named: seen - spare, atoms: 1 << self.atoms.place(SpareAtom::Several(rest))? })
    }

    /// The binder of a real node. If it is no spare one, the caller has guarded it.
    pub(super) fn read_binder(&mut self, node: Shade, seen: Binder) -> Asked<Bound> {
        if !self.atoms.spare.meets(seen.bit()) {
            return Ok(Bound { seen, spare: None });
        }
        let binder = self.read(node, Field::Binder, seen.word().into());
        let (bound, spare) =
            (self.spare_binder(seen, binder)?, self.tape.constant(self.atoms.spare.word()));
        let alone = self.single(bound)?;
        let bit = self.set_register(alone);
        self.tape.check(WordTest::Meets, bit, spare)?;
        Ok(bound)
    }

    fn spare_binder(&mut self, seen: Binder, binder: Reg) -> Asked<Bound> {
        let one = self.tape.constant(1);
        let bit = self.tape.combine(Shift, one, binder);
        Ok(Bound { seen, spare: Some((binder, self.atoms.place(SpareAtom::One(bit))?)) })
    }

    pub(super) fn single(&mut self, x: Bound) -> Asked<SetOf> {
        match x.spare {
            Some((_, atom)) => Ok(SetOf { named: VarSet::EMPTY, atoms: 1 << atom }),
            None if x.seen.bit().is_wide() && !self.atoms.spare.is_empty() => Err(End::Stuck),
            None => Ok(SetOf { named: self.tape.graph.single(x.seen), atoms: 0 }),
        }
    }

    pub(super) fn union(&mut self, a: SetOf, b: SetOf) -> SetOf {
        SetOf { named: self.tape.graph.union(a.named, b.named), atoms: a.atoms | b.atoms }
    }

    pub(super) fn is_in(&mut self, x: Bound, set: SetOf) -> Asked<bool> {
        let Some((_, one)) = x.spare else { return Ok(self.tape.graph.is_in(x.seen, set.named)) };
        let mut is_in = set.atoms >> one & 1 != 0;
        for atom in set.atoms() {
            is_in = is_in || self.atom_has(atom, one)?;
        }
        Ok(is_in)
    }

    pub(super) fn without(&mut self, mut set: SetOf, x: Bound) -> Asked<SetOf> {
        let Some((_, one)) = x.spare else {
            return Ok(SetOf { named: self.tape.graph.without(set.named, x.seen), ..set });
        };
        for atom in set.atoms() {
            if self.atom_has(atom, one)? {
                set.atoms &= !(1 << atom);
                if !matches!(self.atoms.all[usize::from(atom)], SpareAtom::One(_)) {
                    set.atoms |= 1 << self.atoms.place(SpareAtom::Without(atom, one))?;
                }
            }
        }
        Ok(set)
    }

    fn atom_has(&mut self, atom: u8, one: u8) -> Asked<bool> {
        let known = self.atoms.has.get(&(atom, one)).copied();
        let has = match self.atoms.all[usize::from(atom)] {
            _ if atom == one || known.is_some() => return Ok(known.unwrap_or(true)),
            SpareAtom::Without(whole, less) => {
                !self.atom_has(less, one)? && self.atom_has(whole, one)?
            }
            _ => {
                let [a, b] = [atom.min(one), atom.max(one)].map(|atom| self.atom_register(atom));
                self.tape.check(WordTest::Meets, a, b)?
            }
        };
        self.atoms.has.insert((atom, one), has);
        Ok(has)
    }

    /// A binder with the name of `old`, whose variable is the next spare one that is not `taken`.
    pub(super) fn unused(&mut self, old: Bound, taken: SetOf) -> Asked<Bound> {
        let [spare, one, name] = [self.atoms.spare.word(), 1, !63].map(|it| self.tape.constant(it));
        let used = self.set_register(SetOf { named: VarSet::EMPTY, ..taken });
        let open = self.tape.combine(Xor, used, spare);
        let place = self.tape.compute(NextBit, open, self.cursor)?;
        self.cursor = self.tape.compute(Add, place, one)?;
        let old_binder = self.binder_register(old);
        let name = self.tape.combine(And, old_binder, name);
        let binder = self.tape.combine(Or, place, name);
        let new = self.spare_binder(old.seen.at((self.tape.value(place) % 64) as u32), binder)?;
        for (atom, (_, one)) in taken.atoms().zip(new.spare.into_iter().cycle()) {
            self.atoms.has.extend([((atom, one), false), ((one, atom), false)]);
        }
        Ok(new)
    }

    fn atom_register(&mut self, atom: u8) -> Reg {
        match self.atoms.all[usize::from(atom)] {
            SpareAtom::One(register) | SpareAtom::Several(register) => register,
            SpareAtom::Without(whole, less) => {
                let [whole, less] = [whole, less].map(|atom| self.atom_register(atom));
                self.tape.combine(Xor, whole, less)
            }
        }
    }

    pub(super) fn set_register(&mut self, set: SetOf) -> Reg {
        let mut whole = None;
        for atom in set.atoms() {
            let part = self.atom_register(atom);
            whole = Some(whole.map_or(part, |whole| self.tape.combine(Or, whole, part)));
        }
        let named = self.tape.constant(set.named.word());
        match whole {
            Some(whole) if set.named.is_empty() => whole,
            Some(whole) => self.tape.combine(Or, whole, named),
            None => named,
        }
    }

    pub(super) fn binder_register(&mut self, x: Bound) -> Reg {
        x.spare.map_or_else(|| self.tape.constant(x.seen.word().into()), |(binder, _)| binder)
    }
}
