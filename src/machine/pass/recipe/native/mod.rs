//! The back end that makes machine code.
//!
//! `lower` turns operations into a few kinds of instruction, which each processor has a file for.
//! Code is never changed once it is written: it goes from one piece to the next through the desk's
//! links. No memory is writable and executable at once.

mod lower;
#[cfg_attr(target_arch = "aarch64", path = "aarch64.rs")]
#[cfg_attr(target_arch = "x86_64", path = "x86_64.rs")]
mod processor;

use dynasmrt::cache_control::{prepare_for_execution, synchronize_icache};
use dynasmrt::mmap::{ExecutableBuffer, MutableBuffer};

use super::desk::{Desk, Link};
use super::operation::Op;
use crate::machine::graph::Stamp;

/// The bytes in a block of code. To add to one takes time for each of its pages.
const BLOCK: usize = 1 << 16;

/// The places in [`Desk::routines`]. Rust calls `ENTER` with the desk and a link, and
/// `EXIT` returns the link in `A`. `HELP` calls the function in `B` with the desk and `A`.
const ENTER: usize = 0;
const EXIT: usize = 1;
const HELP: usize = 2;

/// A register of the processor.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Gpr(u8);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Argument {
    In(Gpr),
    Fixed(u64),
}

/// So many `bytes` at `base + 8 * index + offset`.
#[derive(Clone, Copy)]
struct Memory {
    base: Gpr,
    index: Option<Gpr>,
    offset: i32,
    bytes: u8,
}

/// Its methods are in `processor`.
struct Assembler(dynasmrt::VecAssembler<processor::Relocation>);

impl Assembler {
    fn new() -> Self {
        Self(dynasmrt::VecAssembler::new_with_capacity(0, 4096, 0, 0, 256, 0, 128))
    }
}

pub(super) struct MachineCode {
    blocks: Vec<ExecutableBuffer>,
    /// By operation, for a branch from it.
    tenants: Vec<lower::Tenants>,
}

impl MachineCode {
    /// None if the system refuses.
    pub fn new(desk: &mut Desk) -> Option<Self> {
        let mut code = Self { blocks: Vec::new(), tenants: Vec::new() };
        let (bytes, offsets) = lower::routines()?;
        let address = code.install(&bytes)?;
        desk.routines = offsets.map(|offset| address + offset);
        desk.links[..Stamp::COUNT].fill(desk.routines[EXIT]);
        Some(code)
    }

    /// Compiles the next operations of the book, and gives their address. If the system
    /// refuses, none of the code may be run again.
    pub fn add(&mut self, desk: &mut Desk, from: Link, new: &[Op]) -> Option<usize> {
        desk.links[Link::of_guard(self.tenants.len()).0..][..new.len()].fill(desk.routines[EXIT]);
        let bytes = lower::assemble(desk, from, new, &mut self.tenants)?;
        self.install(&bytes)
    }

    fn install(&mut self, bytes: &[u8]) -> Option<usize> {
        let mut block = match self.blocks.pop_if(|last| last.len() + bytes.len() <= BLOCK) {
            Some(last) => last.make_mut().ok()?,
            None => MutableBuffer::new(bytes.len().next_multiple_of(BLOCK)).ok()?,
        };
        let start = block.len();
        block.set_len((start + bytes.len()).next_multiple_of(16));
        block[start..][..bytes.len()].copy_from_slice(bytes);
        let code = &self.blocks.push_mut(block.make_exec().ok()?)[start..];
        synchronize_icache(code);
        Some(code.as_ptr().expose_provenance())
    }

    /// # Safety
    ///
    /// As for [`Desk::interpret`], and the desk must be the one that the code was made for.
    #[inline]
    #[expect(unsafe_code)]
    pub unsafe fn run(&self, desk: &mut Desk, link: Link) -> Link {
        type Enter = unsafe extern "C" fn(*mut Desk, Link) -> Link;
        prepare_for_execution(&self.blocks[0]);
        let enter = std::ptr::with_exposed_provenance::<()>(desk.routines[ENTER]);
        // SAFETY: that routine has this signature, and the code does what the interpreter would.
        unsafe { std::mem::transmute::<*const (), Enter>(enter)(desk, link) }
    }
}
