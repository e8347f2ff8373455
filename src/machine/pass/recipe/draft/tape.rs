//! The operations of a draft. Each guard is carried out as it is written, so registers have the
//! values of this time.

use rustc_hash::FxHashMap;

use super::{Asked, End, Fork};
use crate::machine::graph::{NodeId, RawGraph};
use crate::machine::pass::recipe::desk::Desk;
use crate::machine::pass::recipe::interpret::Base;
use crate::machine::pass::recipe::operation::{Op, Reg, WordOp, WordTest};
use crate::machine::pass::stack::Stack;

/// A draft asks nothing more once it has so many operations.
const LONGEST: usize = 1500;

pub(in crate::machine::pass::recipe) struct Tape<'a> {
    pub graph: &'a mut RawGraph,
    pub stack: &'a Stack,
    desk: &'a mut Desk,
    constants: &'a mut FxHashMap<u64, Reg>,
    pub fork: &'a Fork,
    operations: Vec<Op>,
    next_register: Reg,
    /// What has been worked out, so that nothing is twice.
    checked: FxHashMap<(WordTest, Reg, Reg), bool>,
    computed: FxHashMap<(WordOp, Reg, Reg), Reg>,
    /// Whether a step has been finished.
    pub has_moved: bool,
    /// Whether a guard has been written beyond the fork.
    has_forked: bool,
    /// It has run out of registers, or strayed from the way to the fork.
    is_spoilt: bool,
}

#[expect(unsafe_code)]
impl<'a> Tape<'a> {
    pub fn new(
        graph: &'a mut RawGraph,
        stack: &'a Stack,
        desk: &'a mut Desk,
        constants: &'a mut FxHashMap<u64, Reg>,
        fork: &'a Fork,
    ) -> Self {
        Self {
            graph,
            stack,
            desk,
            constants,
            fork,
            operations: Vec::with_capacity(128),
            next_register: Reg(1),
            checked: FxHashMap::default(),
            computed: FxHashMap::default(),
            has_moved: false,
            has_forked: false,
            is_spoilt: false,
        }
    }

    pub fn finish(mut self) -> Option<Vec<Op>> {
        let is_sound = !self.is_spoilt && self.operations.starts_with(&self.fork.passed);
        is_sound.then(|| self.operations.split_off(self.fork.passed.len()))
    }

    pub fn value(&self, register: Reg) -> u64 {
        self.desk[register]
    }

    /// The node in a register that has one.
    pub(super) fn id(&self, register: Reg) -> NodeId {
        // SAFETY: the shadow gives only registers that it has loaded with ids, and each is set once.
        unsafe { NodeId::from_word(self.desk[register]) }
    }

    pub fn register(&mut self) -> Reg {
        assert!(self.next_register < Reg::CURSOR, "a draft ends sooner");
        self.next_register.0 += 1;
        Reg(self.next_register.0 - 1)
    }

    /// How many registers are left, with several constants for each.
    pub fn room(&self) -> usize {
        let constants = usize::from(u16::MAX - Reg::CURSOR.0) - self.constants.len();
        usize::from(Reg::CURSOR.0 - self.next_register.0).min(constants / 4)
    }

    pub fn spoil(&mut self) {
        self.is_spoilt = true;
    }

    pub fn constant(&mut self, word: u64) -> Reg {
        let next = u16::try_from(usize::from(Reg::CURSOR.0) + 1 + self.constants.len());
        *self.constants.entry(word).or_insert_with(|| {
            let register = Reg(next.expect("a draft ends sooner"));
            self.desk[register] = word;
            register
        })
    }

    /// On the way to the fork, the operation that came next before.
    pub fn before(&self) -> Option<Op> {
        self.fork.passed.get(self.operations.len()).copied()
    }

    /// How many guards have failed at the next question.
    pub fn cases(&self) -> u32 {
        if self.has_forked || self.before().is_some() { 0 } else { self.fork.cases }
    }

    /// Writes and carries out an operation that comes before `Spend`, and does not fail this time.
    pub(super) fn note(&mut self, operation: Op) {
        self.desk.borrow(self.graph);
        // SAFETY: the desk has begun, and all before it on the tape were carried out.
        unsafe {
            let outcome = self.desk.carry_out(&mut Base(self.desk.base), &operation);
            self.desk.graph();
            assert!(outcome.is_ok(), "a guard is written for what is so");
        }
        self.operations.push(operation);
    }

    /// The same for a guard, unless this question has had enough answers.
    pub(super) fn guard(&mut self, operation: Op) -> Asked<()> {
        // A recipe that has done nothing yet has no other to leave the question to.
        let most = if self.has_moved { 6 } else { 24 };
        if self.cases() >= most || self.operations.len() > LONGEST {
            return Err(End::Enough);
        }
        self.has_forked |= self.before().is_none();
        self.note(operation);
        Ok(())
    }

    pub fn len(&self) -> usize {
        self.operations.len()
    }

    pub fn add_effects(&mut self, effects: impl IntoIterator<Item = Op>) {
        self.operations.extend(effects);
    }

    pub(super) fn check(&mut self, test: WordTest, a: Reg, b: Reg) -> Asked<bool> {
        let is = test.of(self.desk[a], self.desk[b]);
        let is_known = a.is_constant() && b.is_constant() || a == b && test != WordTest::Meets;
        if !is_known && !self.checked.contains_key(&(test, a, b)) {
            self.guard(Op::Check { test, a, b, is })?;
            self.checked.insert((test, a, b), is);
        }
        Ok(is)
    }

    /// For a function that cannot fail.
    pub fn combine(&mut self, how: WordOp, a: Reg, b: Reg) -> Reg {
        self.compute(how, a, b).expect("it is no guard")
    }

    pub(super) fn compute(&mut self, how: WordOp, a: Reg, b: Reg) -> Asked<Reg> {
        let word = how.of(self.desk[a], self.desk[b]).ok_or(End::Stuck)?;
        if a.is_constant() && b.is_constant() {
            return Ok(self.constant(word));
        } else if let Some(&known) = self.computed.get(&(how, a, b)) {
            return Ok(known);
        }
        let into = self.register();
        match (Op::Compute { into, how, a, b }) {
            operation if operation.is_guard() => self.guard(operation)?,
            operation => self.note(operation),
        }
        self.computed.insert((how, a, b), into);
        Ok(into)
    }
}
