//! Loop detection.
//!
//! If a call leads to the very same call before it has given a value, then so does that one, and
//! the run can never end. The context may be the same, or may have grown. One call at a time is
//! remembered, each for twice as long as the last, as in Brent's method for finding a cycle.

use dashu_int::UBig;
use rustc_hash::{FxHashMap, FxHashSet};

use super::number;
use super::value::FlValue;
use crate::engine::Ending;
use crate::machine::Stop;
use crate::read::fl::program::{FlId, FlNode, FlProgram};

/// The work that the first probe may do. A later one starts when the steps have doubled, and may
/// do an eighth as much work as there were steps, up to `MOST_EFFORT`.
const FIRST_EFFORT: usize = 1 << 12;
const MOST_EFFORT: usize = 1 << 20;

/// A part of a value. A function is followed by the values of its free variables.
#[derive(Clone, PartialEq)]
enum FlShape {
    Number(UBig),
    Boolean(bool),
    Function(FlId),
    Tuple(usize),
}

#[derive(Clone)]
pub(super) struct Watch {
    remembered: Option<Call>,
    /// How many steps the remembered call is kept for, unless it gives a value.
    patience: u64,
    /// The work that is left to this probe.
    effort: usize,
    next_probe: u64,
    /// The levels of the free variables of each λ that has been met.
    free: FxHashMap<FlId, Vec<usize>>,
}

/// It holds no value, so it keeps none alive.
#[derive(Clone)]
struct Call {
    step: u64,
    depth: usize,
    shapes: Vec<FlShape>,
}

impl Watch {
    pub fn new() -> Self {
        let free = FxHashMap::default();
        Self { remembered: None, patience: 1, effort: FIRST_EFFORT, next_probe: 0, free }
    }

    /// Only `depth` frames are left, so a call that was any deeper has given its value.
    pub fn note_depth(&mut self, depth: usize) {
        self.remembered.take_if(|call| call.depth > depth);
    }

    /// How the run ends, if the call that comes after `step` steps, `depth` frames deep, never can.
    pub fn look(
        &mut self,
        program: &FlProgram,
        call: &[FlValue],
        step: u64,
        depth: usize,
    ) -> Option<Ending> {
        if self.effort == 0 {
            if step < self.next_probe {
                return None;
            }
            self.effort = usize::try_from(step / 8).unwrap_or(usize::MAX).clamp(1, MOST_EFFORT);
            (self.remembered, self.patience) = (None, 1);
        }
        (self.effort, self.next_probe) = (self.effort - 1, step.saturating_mul(2));
        let [FlValue::Function(lambda, _), _] = call else { return None };
        let earlier = self.remembered.as_ref();
        let is_due = earlier.is_none_or(|earlier| step - earlier.step > self.patience);
        if !is_due && earlier.is_some_and(|it| it.shapes[0] != FlShape::Function(*lambda)) {
            return None;
        }
        let shapes = self.shapes(program, call)?;
        if let Some(earlier) = self.remembered.as_ref().filter(|it| it.shapes == shapes) {
            return Some(if depth > earlier.depth { Ending::Growing } else { Stop::Loop.into() });
        }
        if is_due && self.remembered.replace(Call { step, depth, shapes }).is_some() {
            self.patience *= 2;
        }
        None
    }

    /// The values in prefix order, unless that takes more effort than is left.
    fn shapes(&mut self, program: &FlProgram, values: &[FlValue]) -> Option<Vec<FlShape>> {
        let (mut todo, mut shapes) = (values.iter().rev().collect::<Vec<_>>(), Vec::new());
        while let Some(value) = todo.pop() {
            shapes.push(match value {
                FlValue::Number(n) => {
                    spend(&mut self.effort, 1 + number::size(&n.value()) / 64)?;
                    FlShape::Number(n.value().into_owned())
                }
                &FlValue::Boolean(value) => FlShape::Boolean(value),
                FlValue::Tuple(tuple) => {
                    spend(&mut self.effort, 1 + tuple.items.len())?;
                    todo.extend(&tuple.items);
                    FlShape::Tuple(tuple.items.len())
                }
                FlValue::Function(lambda, substitution) => {
                    if !self.free.contains_key(lambda) {
                        let free = free(program, *lambda, substitution.len(), &mut self.effort)?;
                        self.free.insert(*lambda, free);
                    }
                    let free = &self.free[lambda];
                    spend(&mut self.effort, 1 + free.len())?;
                    todo.extend(free.iter().filter_map(|&level| substitution.get(level)));
                    FlShape::Function(*lambda)
                }
            });
        }
        Some(shapes)
    }
}

/// None if that was more than is left.
fn spend(effort: &mut usize, work: usize) -> Option<()> {
    *effort = effort.saturating_sub(work);
    (*effort > 0).then_some(())
}

/// The levels of the variables that a λ under `outer` binders mentions, itself or by way of the
/// functions of a `letrec`.
fn free(program: &FlProgram, lambda: FlId, outer: usize, effort: &mut usize) -> Option<Vec<usize>> {
    let (mut todo, mut seen, mut levels) =
        (vec![(lambda, outer)], FxHashSet::default(), Vec::new());
    while let Some((id, outer)) = todo.pop() {
        let before = todo.len();
        todo.extend(program[id].evaluated().iter().map(|&part| (part, outer)));
        match program[id] {
            FlNode::Variable { level, .. } if level < outer => levels.push(level),
            FlNode::Function { group, member, level, .. } => {
                let function = (program.groups[group][member].lambda, outer.min(level));
                todo.extend(seen.insert(function).then_some(function));
            }
            FlNode::Lambda { body, .. }
            | FlNode::Let { body, .. }
            | FlNode::Letrec { body, .. } => {
                todo.push((body, outer));
            }
            FlNode::If { yes, no, .. } => todo.extend([(yes, outer), (no, outer)]),
            _ => {}
        }
        spend(effort, todo.len() - before)?;
    }
    levels.sort_unstable();
    levels.dedup();
    Some(levels)
}
