//! The instructions of x86-64. Any that takes a constant may change rdx.
#![allow(clippy::useless_conversion, clippy::pedantic, reason = "`dynasm` writes such code")]

pub(super) use dynasmrt::x64::X64Relocation as Relocation;
use dynasmrt::{DynamicLabel as Label, DynasmApi, DynasmLabelApi, dynasm};

use super::Argument::{self, Fixed, In};
use super::{Assembler, Gpr, Memory};
use crate::machine::pass::recipe::operation::{WordOp, WordTest};

pub(super) const A: Gpr = Gpr(0);
pub(super) const B: Gpr = Gpr(1);
pub(super) const BASE: Gpr = Gpr(3);
pub(super) const DESK: Gpr = Gpr(5);
pub(super) const TOP: Gpr = Gpr(12);
pub(super) const VACANT: Gpr = Gpr(13);
pub(super) const HEAD: Gpr = Gpr(6);
pub(super) const GENERAL: &[Gpr] = &[Gpr(7), Gpr(8), Gpr(9), Gpr(10), Gpr(11), Gpr(14), Gpr(15)];

macro_rules! emit {
    ($code:ident; $($line:tt)*) => { dynasm!($code.0; .arch x64; $($line)*) };
}

/// An instruction with an operand in memory, which comes between the two brackets.
macro_rules! with {
    ($code:ident, $memory:expr; [$($start:tt)*] [$($end:tt)*]) => {{
        let Memory { base: Gpr(base), index, offset, .. } = $memory;
        match (index, i8::try_from(offset)) {
            (Some(Gpr(i)), Ok(near)) => emit!($code; $($start)* [BYTE Rq(base) + Rq(i) * 8 + near] $($end)*),
            (Some(Gpr(i)), _) => emit!($code; $($start)* [Rq(base) + Rq(i) * 8 + offset] $($end)*),
            (None, Ok(near)) => emit!($code; $($start)* [BYTE Rq(base) + near] $($end)*),
            (None, _) => emit!($code; $($start)* [Rq(base) + offset] $($end)*),
        }
    }};
}

impl Assembler {
    /// Leaves the desk in `DESK` and the link in `A`.
    pub fn enter(&mut self) {
        emit!(self; push rbx; push rbp; push r12; push r13; push r14; push r15; push rsi; push rdi);
        match cfg!(windows) {
            true => emit!(self; mov rbp, rcx; mov rax, rdx),
            false => emit!(self; mov rbp, rdi; mov rax, rsi),
        }
    }

    pub fn exit(&mut self) {
        emit!(self; pop rdi; pop rsi; pop r15; pop r14; pop r13; pop r12; pop rbp; pop rbx; ret);
    }

    /// Calls `B`, takes `BASE` from that and `VACANT` from memory, and returns.
    pub fn call_rust(&mut self, vacant: Memory) {
        emit!(self; push rsi; push rdi; push r8; push r9; push r10; push r11; mov r11, rcx);
        // Windows has its arguments in the second pair, and wants 32 bytes of stack.
        emit!(self; mov rdi, rbp; mov rsi, rax; mov rcx, rbp; mov rdx, rax; sub rsp, 32; call r11);
        emit!(self; add rsp, 32; pop r11; pop r10; pop r9; pop r8; pop rdi; pop rsi; mov rbx, rax);
        emit!(self; mov r13, [rbp + vacant.offset]; ret);
    }

    pub fn call_via(&mut self, address: Memory) {
        emit!(self; call QWORD [rbp + address.offset]);
    }

    pub fn jump(&mut self, label: Label) {
        emit!(self; jmp =>label);
    }

    pub fn jump_via(&mut self, address: Memory) {
        with!(self, address; [jmp QWORD] []);
    }

    pub fn set(&mut self, Gpr(to): Gpr, argument: Argument) {
        match argument {
            In(Gpr(from)) if from == to => {}
            In(Gpr(from)) => emit!(self; mov Rq(to), Rq(from)),
            Fixed(word) if word >> 32 == 0 => emit!(self; mov Rd(to), word as i32),
            Fixed(word) => emit!(self; mov Rq(to), QWORD word as i64),
        }
    }

    /// A constant that an instruction on so many bytes can have, or else a register with the value.
    fn operand(&mut self, argument: Argument, bytes: u8) -> Result<i32, u8> {
        match argument {
            Fixed(word) if bytes < 8 || i32::try_from(word as i64).is_ok() => {
                return Ok(word as i32);
            }
            Fixed(_) => self.set(Gpr(2), argument),
            In(Gpr(register)) => return Err(register),
        }
        Err(2)
    }

    pub fn offset(&mut self, to: Gpr, base: Gpr, offset: i32) {
        if offset != 0 || to != base {
            self.address(to, Memory { base, index: None, offset, bytes: 8 });
        }
    }

    pub fn address(&mut self, Gpr(to): Gpr, memory: Memory) {
        with!(self, memory; [lea Rq(to),] []);
    }

    pub fn load(&mut self, Gpr(to): Gpr, memory: Memory) {
        match memory.bytes {
            1 => with!(self, memory; [movzx Rd(to), BYTE] []),
            2 => with!(self, memory; [movzx Rd(to), WORD] []),
            4 => with!(self, memory; [mov Rd(to), DWORD] []),
            _ => with!(self, memory; [mov Rq(to), QWORD] []),
        }
    }

    /// One byte must be a constant.
    pub fn store(&mut self, memory: Memory, argument: Argument) {
        match (memory.bytes, self.operand(argument, memory.bytes)) {
            (1, Ok(n)) => with!(self, memory; [mov BYTE] [, n as i8]),
            (4, Ok(n)) => with!(self, memory; [mov DWORD] [, n]),
            (_, Ok(n)) => with!(self, memory; [mov QWORD] [, n]),
            (4, Err(from)) => with!(self, memory; [mov DWORD] [, Rd(from)]),
            (_, Err(from)) => with!(self, memory; [mov QWORD] [, Rq(from)]),
        }
    }

    pub fn add_to(&mut self, memory: Memory, more: u64) {
        match (memory.bytes, self.operand(Fixed(more), memory.bytes)) {
            (4, Ok(n)) => with!(self, memory; [add DWORD] [, n]),
            (_, Ok(n)) => with!(self, memory; [add QWORD] [, n]),
            (_, Err(from)) => with!(self, memory; [add QWORD] [, Rq(from)]),
        }
    }

    /// It jumps if that `borrows`. From four bytes, it takes less than 128.
    pub fn subtract_from(&mut self, memory: Memory, less: u16, borrows: Label) {
        match memory.bytes {
            4 => with!(self, memory; [sub DWORD] [, BYTE less.into()]),
            _ => with!(self, memory; [sub QWORD] [, less.into()]),
        }
        emit!(self; jb =>borrows);
    }

    /// Jumps if the memory `is` the word, or is not.
    pub fn branch_on(&mut self, memory: Memory, word: u64, is: bool, label: Label) {
        match (memory.bytes, self.operand(Fixed(word), memory.bytes)) {
            (1, Ok(n)) => with!(self, memory; [cmp BYTE] [, n as i8]),
            (2, Ok(n)) => with!(self, memory; [movzx edx, WORD] [; cmp edx, n]),
            (4, Ok(n @ 0..128)) => with!(self, memory; [cmp DWORD] [, BYTE n]),
            (4, Ok(n)) => with!(self, memory; [cmp DWORD] [, n]),
            (_, Ok(n @ 0..128)) => with!(self, memory; [cmp QWORD] [, BYTE n]),
            (_, Ok(n)) => with!(self, memory; [cmp QWORD] [, n]),
            (_, Err(other)) => with!(self, memory; [cmp QWORD] [, Rq(other)]),
        }
        self.jump_if(WordTest::Equal, is, label);
    }

    /// Jumps if the test gives `is`.
    pub fn branch(&mut self, test: WordTest, Gpr(a): Gpr, b: Argument, is: bool, label: Label) {
        match (test, self.operand(b, 8)) {
            (WordTest::Meets, Ok(n)) => emit!(self; test Rq(a), n),
            (WordTest::Meets, Err(b)) => emit!(self; test Rq(a), Rq(b)),
            (_, Ok(n)) => emit!(self; cmp Rq(a), n),
            (_, Err(b)) => emit!(self; cmp Rq(a), Rq(b)),
        }
        self.jump_if(test, is, label);
    }

    fn jump_if(&mut self, test: WordTest, is: bool, label: Label) {
        match (test, is) {
            (WordTest::Equal, true) | (WordTest::Meets, false) => emit!(self; je =>label),
            (WordTest::Equal | WordTest::Meets, _) => emit!(self; jne =>label),
            (WordTest::Less, true) => emit!(self; jl =>label),
            (WordTest::Less, false) => emit!(self; jge =>label),
        }
    }

    /// From `A` and `B`, into `A`.
    pub fn compute(&mut self, how: WordOp, fail: Label) {
        match how {
            WordOp::Add => emit!(self; add rax, rcx; jo =>fail),
            WordOp::Subtract => emit!(self; sub rax, rcx; jo =>fail),
            WordOp::Multiply => emit!(self; imul rax, rcx; jo =>fail),
            WordOp::Divide => {
                emit!(self; lea rdx, [rcx + 1]; cmp rdx, 1; jbe =>fail; cqo; idiv rcx)
            }
            WordOp::NextBit => {
                emit!(self; ror rax, cl; bsf rax, rax; jz =>fail; add eax, ecx; and eax, 63)
            }
            WordOp::Or => emit!(self; or rax, rcx),
            WordOp::And => emit!(self; and rax, rcx),
            WordOp::Xor => emit!(self; xor rax, rcx),
            WordOp::Shift => emit!(self; shl rax, cl),
        }
    }
}
