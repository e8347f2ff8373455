//! The instructions of AArch64, as in `x86_64`. Any may change x15, x16 and x17.
#![allow(clippy::useless_conversion, clippy::pedantic, reason = "`dynasm` writes such code")]

pub(super) use dynasmrt::aarch64::Aarch64Relocation as Relocation;
use dynasmrt::{DynamicLabel as Label, DynasmApi, DynasmLabelApi, dynasm};

use super::Argument::{self, Fixed, In};
use super::{Assembler, Gpr, Memory};
use crate::machine::pass::recipe::operation::{WordOp, WordTest};

pub(super) const A: Gpr = Gpr(1);
pub(super) const B: Gpr = Gpr(2);
pub(super) const BASE: Gpr = Gpr(19);
pub(super) const DESK: Gpr = Gpr(20);
pub(super) const TOP: Gpr = Gpr(21);
pub(super) const VACANT: Gpr = Gpr(22);
pub(super) const HEAD: Gpr = Gpr(3);
pub(super) const GENERAL: &[Gpr] =
    &[Gpr(4), Gpr(5), Gpr(6), Gpr(7), Gpr(8), Gpr(9), Gpr(10), Gpr(11)];

macro_rules! emit {
    ($code:ident; $($line:tt)*) => { dynasm!($code.0; .arch aarch64; $($line)*) };
}

impl Assembler {
    pub fn enter(&mut self) {
        emit!(self; stp x29, x30, [sp, -48]!; stp x19, x20, [sp, 16]; stp x21, x22, [sp, 32]; mov x20, x0);
    }

    pub fn exit(&mut self) {
        emit!(self; ldp x19, x20, [sp, 16]; ldp x21, x22, [sp, 32]; ldp x29, x30, [sp], 48; mov x0, x1; ret);
    }

    pub fn call_rust(&mut self, vacant: Memory) {
        emit!(self; stp x3, x4, [sp, -80]!; stp x5, x6, [sp, 16]; stp x7, x8, [sp, 32]);
        emit!(self; stp x9, x10, [sp, 48]; stp x11, x30, [sp, 64]; mov x0, x20; blr x2; mov x19, x0);
        emit!(self; ldp x5, x6, [sp, 16]; ldp x7, x8, [sp, 32]; ldp x9, x10, [sp, 48]);
        emit!(self; ldp x11, x30, [sp, 64]; ldp x3, x4, [sp], 80; ldur x22, [x20, vacant.offset]; ret);
    }

    pub fn call_via(&mut self, address: Memory) {
        emit!(self; ldur x17, [x20, address.offset]; blr x17);
    }

    pub fn jump(&mut self, label: Label) {
        emit!(self; b =>label);
    }

    pub fn jump_via(&mut self, address: Memory) {
        self.load(Gpr(17), address);
        emit!(self; br x17);
    }

    pub fn set(&mut self, Gpr(to): Gpr, argument: Argument) {
        match argument {
            In(Gpr(from)) if from == to => {}
            In(Gpr(from)) => emit!(self; mov X(to), X(from)),
            Fixed(word) => {
                emit!(self; movz X(to), word as u32 & 0xffff);
                for shift in [16, 32, 48].into_iter().filter(|shift| word >> shift & 0xffff != 0) {
                    emit!(self; movk X(to), (word >> shift) as u32 & 0xffff, lsl shift);
                }
            }
        }
    }

    /// A register with the value: x17, if it is a constant.
    fn register(&mut self, argument: Argument) -> u8 {
        let register = if let In(register) = argument { register } else { Gpr(17) };
        self.set(register, argument);
        register.0
    }

    pub fn offset(&mut self, Gpr(to): Gpr, Gpr(base): Gpr, offset: i32) {
        match offset {
            0 => self.set(Gpr(to), In(Gpr(base))),
            1..4096 => emit!(self; add XSP(to), XSP(base), offset as u32),
            -4095..0 => emit!(self; sub XSP(to), XSP(base), offset.unsigned_abs()),
            _ => {
                self.set(Gpr(15), Fixed(offset as u64));
                emit!(self; add X(to), X(base), x15);
            }
        }
    }

    /// A register and an offset that one instruction can add to it.
    fn near(&mut self, Memory { mut base, index, offset, .. }: Memory) -> (u8, i32) {
        if let Some(Gpr(index)) = index {
            emit!(self; add x16, X(base.0), X(index), lsl 3);
            base = Gpr(16);
        }
        if (-256..256).contains(&offset) {
            return (base.0, offset);
        }
        self.offset(Gpr(16), base, offset);
        (16, 0)
    }

    pub fn address(&mut self, to: Gpr, memory: Memory) {
        let (base, offset) = self.near(memory);
        self.offset(to, Gpr(base), offset);
    }

    pub fn load(&mut self, Gpr(to): Gpr, memory: Memory) {
        match (memory.bytes, self.near(memory)) {
            (1, (base, offset)) => emit!(self; ldurb W(to), [XSP(base), offset]),
            (2, (base, offset)) => emit!(self; ldurh W(to), [XSP(base), offset]),
            (4, (base, offset)) => emit!(self; ldur W(to), [XSP(base), offset]),
            (_, (base, offset)) => emit!(self; ldur X(to), [XSP(base), offset]),
        }
    }

    pub fn store(&mut self, memory: Memory, argument: Argument) {
        match (memory.bytes, self.register(argument), self.near(memory)) {
            (1, from, (base, offset)) => emit!(self; sturb W(from), [XSP(base), offset]),
            (4, from, (base, offset)) => emit!(self; stur W(from), [XSP(base), offset]),
            (_, from, (base, offset)) => emit!(self; stur X(from), [XSP(base), offset]),
        }
    }

    pub fn add_to(&mut self, memory: Memory, more: u64) {
        self.load(Gpr(0), memory);
        self.set(Gpr(17), Fixed(more));
        emit!(self; add x0, x0, x17);
        self.store(memory, In(Gpr(0)));
    }

    pub fn subtract_from(&mut self, memory: Memory, less: u16, borrows: Label) {
        self.load(Gpr(0), memory);
        emit!(self; movz x17, less.into(); subs x0, x0, x17);
        self.store(memory, In(Gpr(0)));
        emit!(self; b.lo =>borrows);
    }

    pub fn branch_on(&mut self, memory: Memory, word: u64, is: bool, label: Label) {
        self.load(Gpr(0), memory);
        self.branch(WordTest::Equal, Gpr(0), Fixed(word), is, label);
    }

    pub fn branch(&mut self, test: WordTest, Gpr(a): Gpr, b: Argument, is: bool, label: Label) {
        match (test, b) {
            (WordTest::Equal | WordTest::Less, Fixed(n @ 0..4096)) => {
                emit!(self; cmp XSP(a), n as u32)
            }
            (WordTest::Meets, _) => emit!(self;; let b = self.register(b); tst X(a), X(b)),
            _ => emit!(self;; let b = self.register(b); cmp X(a), X(b)),
        }
        match (test, is) {
            (WordTest::Equal, true) | (WordTest::Meets, false) => emit!(self; b.eq =>label),
            (WordTest::Equal | WordTest::Meets, _) => emit!(self; b.ne =>label),
            (WordTest::Less, true) => emit!(self; b.lt =>label),
            (WordTest::Less, false) => emit!(self; b.ge =>label),
        }
    }

    pub fn compute(&mut self, how: WordOp, fail: Label) {
        match how {
            WordOp::Add => emit!(self; adds x1, x1, x2; b.vs =>fail),
            WordOp::Subtract => emit!(self; subs x1, x1, x2; b.vs =>fail),
            WordOp::Multiply => {
                emit!(self; smulh x0, x1, x2; mul x1, x1, x2; cmp x0, x1, asr 63; b.ne =>fail)
            }
            WordOp::Divide => emit!(self; add x0, x2, 1; cmp x0, 1; b.ls =>fail; sdiv x1, x1, x2),
            WordOp::NextBit => {
                emit!(self; cbz x1, =>fail; ror x1, x1, x2; rbit x1, x1; clz x1, x1);
                emit!(self; add x1, x1, x2; and x1, x1, 63);
            }
            WordOp::Or => emit!(self; orr x1, x1, x2),
            WordOp::And => emit!(self; and x1, x1, x2),
            WordOp::Xor => emit!(self; eor x1, x1, x2),
            WordOp::Shift => emit!(self; lsl x1, x1, x2),
        }
    }
}
