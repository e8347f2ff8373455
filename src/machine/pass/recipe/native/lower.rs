//! Each operation as instructions.
//!
//! A recipe's registers take turns in the processor's, and go to the desk when their turn ends. From
//! there they pass through scratch registers: a node through `A`, and a value through `B`.
#![expect(
    clippy::cast_possible_truncation,
    clippy::cast_possible_wrap,
    reason = "offsets are small"
)]

use std::mem::offset_of;

use dynasmrt::{DynamicLabel as Label, DynasmApi, DynasmLabelApi};

use super::Argument::{self, Fixed, In};
use super::processor::{A, B, BASE, DESK, GENERAL, HEAD, TOP, VACANT};
use super::{Assembler, Gpr, HELP, Memory};
use crate::machine::graph::{Field, NodeId, NodeTag, Stamp};
use crate::machine::pass::recipe::desk::{Desk, Link};
use crate::machine::pass::recipe::operation::{Home, Op, Reg, WordTest};
use crate::machine::pass::stack::Wait;

/// A field of the desk, or a word of one.
macro_rules! desk {
    ($field:ident $([$index:expr])?) => {
        Memory { base: DESK, index: None, offset: (offset_of!(Desk, $field) $(+ 8 * $index)?) as i32, bytes: 8 }
    };
}

/// Code that is seldom run, and so comes last.
#[derive(Clone, Copy)]
enum Aside {
    Go(Link),
    Spent(u16),
    Shorten(Memory),
    Restock,
    /// A node has died. If it is an integer, which is the commonest, it goes straight to the label.
    Reclaim(Argument, Label),
    DropUpdate(Gpr),
}

/// What is in each of [`GENERAL`], and not in the desk.
pub(super) type Tenants = [Option<Reg>; GENERAL.len()];

struct Lowering<'a> {
    code: Assembler,
    desk: &'a Desk,
    tenants: Tenants,
    /// Each with its own label, and that to which it goes back.
    asides: Vec<(Aside, Label, Option<Label>)>,
}

/// The code that all recipes share, and the offset of each routine in it.
pub(super) fn routines() -> Option<(Vec<u8>, [usize; 3])> {
    let kept = [(TOP, desk!(top)), (VACANT, desk!(vacant)), (HEAD, desk!(registers))];
    let mut code = Assembler::new();
    code.enter();
    code.load(BASE, desk!(base));
    for (gpr, home) in kept {
        code.load(gpr, home);
    }
    code.jump_via(Memory { index: Some(A), ..desk!(links) });
    let exit = code.0.offset().0;
    for (gpr, home) in kept {
        code.store(home, In(gpr));
    }
    code.exit();
    let help = code.0.offset().0;
    code.store(desk!(vacant), In(VACANT));
    code.call_rust(desk!(vacant));
    Some((code.0.finalize().ok()?, [0, exit, help]))
}

/// The code for operations that come last in the book. It adds their tenants to those of the rest.
pub(super) fn assemble(
    desk: &Desk,
    from: Link,
    new: &[Op],
    all: &mut Vec<Tenants>,
) -> Option<Vec<u8>> {
    let tenants = from.0.checked_sub(Stamp::COUNT).map_or([None; _], |place| all[place]);
    let mut lowering = Lowering { code: Assembler::new(), desk, tenants, asides: Vec::new() };
    for &op in new {
        if let Op::Frame { into, .. }
        | Op::Child { into, .. }
        | Op::Read { into, .. }
        | Op::Compute { into, .. }
        | Op::Write { node: into, home: Home::New(_), .. } = op
            && let Some(earlier) = lowering.tenants[turn(into)].take()
        {
            lowering.code.store(in_desk(earlier), In(GENERAL[turn(into)]));
        }
        let (link, again) = (Link::of_guard(all.len()), lowering.here());
        let fail = if op.is_guard() { lowering.aside(Aside::Go(link), None) } else { again };
        all.push(lowering.tenants);
        lowering.operation(op, again, fail);
    }
    for (aside, label, back) in std::mem::take(&mut lowering.asides) {
        lowering.code.0.dynamic_label(label);
        lowering.write(aside);
        if let Some(back) = back {
            lowering.code.jump(back);
        }
    }
    lowering.code.0.finalize().ok()
}

fn field(node: Argument, field: Field) -> Memory {
    let (offset, bytes) = (i32::from(field.extent().0), field.extent().1);
    match node {
        In(node) => Memory { base: BASE, index: Some(node), offset, bytes },
        Fixed(id) => Memory { base: BASE, index: None, offset: 8 * id as i32 + offset, bytes },
    }
}

fn in_desk(register: Reg) -> Memory {
    desk!(registers[usize::from(register.0)])
}

fn turn(register: Reg) -> usize {
    usize::from(register.0) % GENERAL.len()
}

fn frame(at: i32) -> Memory {
    Memory { base: TOP, index: None, offset: 4 * at, bytes: 4 }
}

impl Lowering<'_> {
    fn operation(&mut self, op: Op, again: Label, fail: Label) {
        match op {
            Op::Frame { into, depth, kind } => {
                let (to, edge) = (GENERAL[turn(into)], frame(-i32::from(depth)));
                self.code.load(to, edge);
                self.code.offset(to, to, -(kind as i32));
                self.code.branch(WordTest::Meets, to, Fixed(3), true, fail);
                self.loaded(into, (kind == Wait::Operand).then_some((edge, again)));
            }
            Op::Child { into, node, field: which } | Op::Read { into, node, field: which } => {
                let edge = field(self.node(node), which);
                self.code.load(GENERAL[turn(into)], edge);
                self.loaded(into, matches!(op, Op::Child { .. }).then_some((edge, again)));
            }
            Op::Look { node, tag, also, set, alone } => {
                let node = self.node(node);
                self.code.branch_on(field(node, Field::Tag), tag as u64, false, fail);
                for (which, value) in also.into_iter().chain(set.map(|set| (Field::Set, set))) {
                    self.code.branch_on(field(node, which), self.desk[value], false, fail);
                }
                if let Some(alone) = alone {
                    self.code.branch_on(field(node, Field::References), 0, !alone, fail);
                }
            }
            Op::Peek { node, field: which, value, is } => {
                let node = self.node(node);
                self.code.branch_on(field(node, which), self.desk[value], !is, fail);
            }
            Op::Check { test, a, b, is } => {
                let (a, b) = (self.gpr(a), self.get(b, B));
                self.code.branch(test, a, b, !is, fail);
            }
            Op::Compute { into, how, a, b } => {
                let (a, b) = (self.get(a, A), self.get(b, B));
                self.code.set(A, a);
                self.code.set(B, b);
                self.code.compute(how, fail);
                self.put(into, A);
            }
            Op::Spend { cost, steps } => {
                let spent = self.aside(Aside::Spent(cost), None);
                self.code.subtract_from(desk!(fuel), cost, spent);
                self.code.add_to(desk!(counts), self.desk[steps]);
            }
            Op::Count { word, steps } => {
                self.code.add_to(desk!(counts[usize::from(word)]), self.desk[steps]);
            }
            _ => self.effect(op, again),
        }
    }

    fn effect(&mut self, op: Op, again: Label) {
        let next = self.code.0.new_dynamic_label();
        match op {
            Op::Write { node, home, header, first, rest, set } => {
                let node = if let Home::New(_) = home {
                    self.allocate(node, again)
                } else {
                    self.node(node)
                };
                let first = (if rest.is_some() { Field::First } else { Field::Number }, first);
                let rest =
                    [Field::Second, Field::Binder].into_iter().zip(rest.into_iter().flatten());
                for (which, value) in
                    [(Field::Header, header), first, (Field::Set, set)].into_iter().chain(rest)
                {
                    let value = self.get(value, B);
                    self.code.store(field(node, which), value);
                }
                if let Home::New(count) | Home::Own(count) = home {
                    self.code.store(field(node, Field::References), Fixed(count.into()));
                }
            }
            Op::Retain { node, more } => {
                let node = self.node(node);
                self.code.add_to(field(node, Field::References), more.into());
            }
            Op::Release { node } => {
                let node = self.node(node);
                let dead = self.aside(Aside::Reclaim(node, next), Some(next));
                self.code.subtract_from(field(node, Field::References), Field::REFERENCE, dead);
            }
            Op::Vacate { node } => {
                let node = self.gpr(node);
                self.vacate(node);
            }
            Op::Push { node, kind, at } => {
                let node = self.gpr(node);
                if kind == Wait::Update {
                    let drop = self.aside(Aside::DropUpdate(node), Some(next));
                    self.code.branch_on(field(In(node), Field::References), 0, true, drop);
                }
                let tagged = if kind == Wait::Operand { node } else { A };
                self.code.offset(tagged, node, kind as i32);
                self.code.store(frame(at.into()), In(tagged));
            }
            Op::Go { head, moved, stamp } => {
                let head = self.get(head, HEAD);
                self.code.set(HEAD, head);
                self.code.offset(TOP, TOP, 4 * i32::from(moved));
                if let Some(stamp) = stamp {
                    return self.write(Aside::Go(Link(stamp.0.into())));
                }
                self.code.load(A, field(In(HEAD), Field::Tag));
                self.code.branch(
                    WordTest::Less,
                    A,
                    Fixed(NodeTag::Remainder as u64 + 1),
                    false,
                    next,
                );
                self.code.load(A, field(In(HEAD), Field::Stamp));
                self.code.0.dynamic_label(next);
                return self.code.jump_via(Memory { index: Some(A), ..desk!(links) });
            }
            _ => unreachable!("it is no effect"),
        }
        self.code.0.dynamic_label(next);
    }

    fn write(&mut self, aside: Aside) {
        let function = match aside {
            Aside::Go(link) => {
                self.code.set(A, Fixed(link.0 as u64));
                return self.code.jump_via(desk!(links[link.0]));
            }
            Aside::Spent(cost) => {
                self.code.add_to(desk!(fuel), cost.into());
                return self.write(Aside::Go(Link::SPENT));
            }
            Aside::DropUpdate(node) => {
                self.vacate(node);
                return self.code.offset(TOP, TOP, -4);
            }
            Aside::Shorten(edge) => {
                self.code.address(A, edge);
                Desk::shorten as *const ()
            }
            Aside::Reclaim(node, next) => {
                let other = self.code.0.new_dynamic_label();
                self.code.set(A, node);
                self.code.branch_on(
                    field(In(A), Field::Tag),
                    NodeTag::Integer as u64,
                    false,
                    other,
                );
                self.vacate(A);
                self.code.jump(next);
                self.code.0.dynamic_label(other);
                Desk::help as *const ()
            }
            Aside::Restock => {
                self.code.set(A, In(VACANT));
                Desk::help as *const ()
            }
        };
        self.code.set(B, Fixed(function.expose_provenance() as u64));
        self.code.call_via(desk!(routines[HELP]));
    }

    /// Keeps what has been loaded. If that came from an `edge`, it must be no indirection.
    fn loaded(&mut self, into: Reg, edge: Option<(Memory, Label)>) {
        if let Some((edge, again)) = edge {
            let (tag, shorten) = (
                field(In(GENERAL[turn(into)]), Field::Tag),
                self.aside(Aside::Shorten(edge), Some(again)),
            );
            self.code.branch_on(tag, NodeTag::Indirection as u64, true, shorten);
        }
        self.put(into, GENERAL[turn(into)]);
    }

    fn allocate(&mut self, node: Reg, again: Label) -> Argument {
        let (to, restock) = (GENERAL[turn(node)], self.aside(Aside::Restock, Some(again)));
        self.code.branch(WordTest::Equal, VACANT, Fixed(NodeId::SPARE.word()), true, restock);
        self.code.set(to, In(VACANT));
        self.code.load(VACANT, field(In(to), Field::First));
        self.put(node, to);
        In(to)
    }

    fn vacate(&mut self, node: Gpr) {
        self.code.store(field(In(node), Field::Tag), Fixed(NodeTag::Vacant as u64));
        self.code.store(field(In(node), Field::First), In(VACANT));
        self.code.set(VACANT, In(node));
    }

    fn get(&mut self, register: Reg, scratch: Gpr) -> Argument {
        match register {
            Reg::HEAD => In(HEAD),
            _ if register.is_constant() => Fixed(self.desk[register]),
            _ if self.tenants[turn(register)] == Some(register) => In(GENERAL[turn(register)]),
            _ => {
                self.code.load(scratch, in_desk(register));
                In(scratch)
            }
        }
    }

    fn put(&mut self, register: Reg, from: Gpr) {
        if register == Reg::CURSOR {
            return self.code.store(in_desk(register), In(from));
        }
        self.code.set(GENERAL[turn(register)], In(from));
        self.tenants[turn(register)] = Some(register);
    }

    fn gpr(&mut self, register: Reg) -> Gpr {
        let value = self.get(register, A);
        let gpr = if let In(gpr) = value { gpr } else { A };
        self.code.set(gpr, value);
        gpr
    }

    /// A node is fixed only if an offset can reach it.
    fn node(&mut self, node: Reg) -> Argument {
        if node.is_constant() && self.desk[node] < 1 << 27 {
            self.get(node, A)
        } else {
            In(self.gpr(node))
        }
    }

    fn here(&mut self) -> Label {
        let label = self.code.0.new_dynamic_label();
        self.code.0.dynamic_label(label);
        label
    }

    fn aside(&mut self, aside: Aside, back: Option<Label>) -> Label {
        self.asides.push_mut((aside, self.code.0.new_dynamic_label(), back)).1
    }
}
