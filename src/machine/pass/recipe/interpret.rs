//! The back end for any processor. It is also what defines each operation.
//!
//! All of this is safe for the operations of a draft, in their order, at a desk that has begun with
//! their graph. A draft reads only the fields that its guards have shown a node to have, holds a
//! reference to each node that it reads, and writes only whole nodes.
#![expect(unsafe_code, unsafe_op_in_unsafe_fn, clippy::cast_possible_truncation)]

use std::hint::cold_path;
use std::ptr::with_exposed_provenance_mut as pointer;

use super::desk::{Desk, Link};
use super::operation::{Home, Op, Reg};
use crate::machine::graph::{Field, NodeId, NodeTag};
use crate::machine::pass::stack::Wait;

/// The address of the slots, apart from the desk so that it can stay in a register.
#[derive(Clone, Copy)]
pub(super) struct Base(pub usize);

impl Base {
    #[inline(always)]
    fn at<T>(self, id: u64, field: Field) -> *mut T {
        pointer(self.0 + 8 * id as usize + usize::from(field.extent().0))
    }

    #[inline(always)]
    unsafe fn read(self, id: u64, field: Field) -> u64 {
        match field {
            Field::Set => self.at::<u64>(id, Field::Set).read_unaligned(),
            Field::Tag => (*self.at::<u8>(id, Field::Tag)).into(),
            Field::Form => (*self.at::<u8>(id, Field::Form)).into(),
            Field::Number => self.at::<u64>(id, Field::Number).read_unaligned(),
            _ => self.read_part(id, field),
        }
    }

    /// Reads a field that is within a word of four bytes, all of which have been written.
    #[inline(always)]
    unsafe fn read_part(self, id: u64, field: Field) -> u64 {
        let (offset, shift, mask) = Field::PARTS[field as usize];
        ((*self.at::<u32>(id, Field::Tag).byte_add(offset.into())) >> shift & mask).into()
    }

    #[inline(always)]
    unsafe fn was_last(self, id: u64) -> bool {
        let (references, was_last);
        references = self.at::<u32>(id, Field::References);
        (*references, was_last) = (*references).overflowing_sub(Field::REFERENCE.into());
        was_last
    }
}

impl Desk {
    /// Follows recipes from `link` on. A link has one more than the place of an operation in `book`.
    #[inline(never)]
    pub(super) unsafe fn interpret(&mut self, book: &[Op], mut link: Link) -> Link {
        let mut base = Base(self.base);
        while let Some(place) = self.links[link.0].checked_sub(1) {
            let mut next = book.as_ptr().add(place);
            link = loop {
                match self.carry_out(&mut base, &*next) {
                    Ok(()) => next = next.add(1),
                    Err(None) => break Link::of_guard(next.offset_from_unsigned(book.as_ptr())),
                    Err(Some(link)) => break link,
                }
            };
        }
        link
    }

    /// Unless the next operation follows, it gives the link to go to, or none if it has failed.
    #[inline(always)]
    pub(super) unsafe fn carry_out(
        &mut self,
        base: &mut Base,
        op: &Op,
    ) -> Result<(), Option<Link>> {
        let guard = |is_so| if is_so { Ok(()) } else { Err(None) };
        match *op {
            Op::Frame { into, depth, kind } => {
                let frame = pointer::<u32>(self.top).sub(depth.into());
                let id = u64::from(*frame ^ kind as u32);
                guard(id % 4 == 0)?;
                self[into] = if kind == Wait::Operand { self.child(*base, frame) } else { id };
            }
            Op::Child { into, node, field } => {
                self[into] = self.child(*base, base.at(self[node], field));
            }
            Op::Read { into, node, field } => self[into] = base.read(self[node], field),
            Op::Look { node, tag, ref also, ref set, alone } => {
                let id = self[node];
                guard(base.read(id, Field::Tag) == tag as u64)?;
                guard(also.is_none_or(|(field, value)| base.read_part(id, field) == self[value]))?;
                guard(set.is_none_or(|set| base.read(id, Field::Set) == self[set]))?;
                guard(alone != Some(base.read(id, Field::References) != 0))?;
            }
            Op::Peek { node, field: Field::Set, value, is } => {
                guard((base.read(self[node], Field::Set) == self[value]) == is)?;
            }
            Op::Peek { node, field, value, is } => {
                guard((u64::from(*base.at::<u8>(self[node], field)) == self[value]) == is)?;
            }
            Op::Check { test, a, b, is } => guard(test.of(self[a], self[b]) == is)?,
            Op::Compute { into, how, a, b } => self[into] = how.of(self[a], self[b]).ok_or(None)?,
            Op::Spend { cost, steps } => {
                self.fuel = self.fuel.checked_sub(cost.into()).ok_or(Some(Link::SPENT))?;
                self.counts[0] += self[steps];
            }
            Op::Count { word, steps } => self.counts[usize::from(word)] += self[steps],
            Op::Write { node, ref home, header, first, ref rest, set } => {
                if let Home::New(_) = home {
                    if self.vacant == NodeId::SPARE.word() {
                        base.0 = self.help(self.vacant);
                    }
                    (self[node], self.vacant) = (self.vacant, base.read(self.vacant, Field::First));
                }
                let id = self[node];
                *base.at(id, Field::Header) = self[header] as u32;
                base.at::<u64>(id, Field::Number).write_unaligned(self[first]);
                if let Some([second, binder]) = *rest {
                    *base.at(id, Field::Second) = self[second] as u32;
                    *base.at(id, Field::Binder) = self[binder] as u32;
                }
                base.at::<u64>(id, Field::Set).write_unaligned(self[set]);
                if let Home::New(references) | Home::Own(references) = *home {
                    *base.at(id, Field::References) = u32::from(references);
                }
            }
            Op::Retain { node, more } => {
                *base.at::<u32>(self[node], Field::References) += u32::from(more);
            }
            Op::Release { node } if base.was_last(self[node]) => base.0 = self.help(self[node]),
            Op::Release { .. } => {}
            Op::Vacate { node } => self.vacate(*base, self[node]),
            Op::Push { node, kind: Wait::Update, .. }
                if base.read(self[node], Field::References) == 0 =>
            {
                self.vacate(*base, self[node]);
                self.top -= 4;
            }
            Op::Push { node, kind, at } => {
                *pointer::<u32>(self.top).wrapping_offset(at.into()) =
                    self[node] as u32 | kind as u32;
            }
            Op::Go { head, moved, stamp } => {
                (self.top, self[Reg::HEAD]) =
                    (self.top.wrapping_add_signed(4 * moved as isize), self[head]);
                let own = || match base.read(self[head], Field::Tag) {
                    tag if tag > NodeTag::Remainder as u64 => tag as usize,
                    _ => base.read(self[head], Field::Stamp) as usize,
                };
                return Err(Some(Link(stamp.map_or_else(own, |stamp| stamp.0.into()))));
            }
        }
        Ok(())
    }

    #[inline(always)]
    unsafe fn child(&mut self, base: Base, edge: *mut u32) -> u64 {
        while base.read((*edge).into(), Field::Tag) == NodeTag::Indirection as u64 {
            cold_path();
            self.shorten(edge);
        }
        (*edge).into()
    }

    #[inline(always)]
    unsafe fn vacate(&mut self, base: Base, id: u64) {
        *base.at(id, Field::Tag) = NodeTag::Vacant;
        *base.at(id, Field::First) = std::mem::replace(&mut self.vacant, id) as u32;
    }

    /// Points an edge past one indirection. Like [`Self::help`], it gives the address of the slots.
    pub(super) unsafe extern "C" fn shorten(&mut self, edge: *mut u32) -> usize {
        let (base, indirection) = (Base(self.base), (*edge).into());
        *edge = *base.at(indirection, Field::First);
        if base.was_last(indirection) {
            self.vacate(base, indirection);
        } else {
            *base.at::<u32>((*edge).into(), Field::References) += u32::from(Field::REFERENCE);
        }
        self.base
    }

    /// Reclaims a node that has lost its last reference. Given the spare one, it makes slots vacant.
    pub(super) unsafe extern "C" fn help(&mut self, word: u64) -> usize {
        let (graph, id) = (self.graph(), NodeId::from_word(word));
        if id == NodeId::SPARE {
            graph.restock();
        } else {
            graph.reclaim(id);
        }
        self.borrow(graph);
        self.base
    }
}
