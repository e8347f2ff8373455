//! FL's values, and the substitutions that are still to be carried out in an expression.

use std::mem;
use std::sync::Arc;

use dashu_int::UBig;

use super::number::{self, Number};
use super::weight::{Scales, Weight};
use crate::read::fl::program::{FlId, Operator};

#[derive(Clone)]
pub(super) enum FlValue {
    Number(Number),
    Boolean(bool),
    Function(FlId, Substitution),
    Tuple(Arc<Tuple>),
}

pub(super) struct Tuple {
    pub items: Vec<FlValue>,
    /// The nodes that it has when printed. Items may be shared, so this can be vast.
    size: u64,
    _weight: Weight,
}

/// `{v₁/x₁}…{vₙ/xₙ}`, with a value for each binder around an expression that a step has removed.
#[derive(Clone, Default)]
pub(super) struct Substitution(Option<Arc<Binding>>);

struct Binding {
    /// None for a `letrec`, whose functions are in the program.
    value: Option<FlValue>,
    len: usize,
    outer: Substitution,
    /// Further out, placed as in Myers' random-access stack: a lookup takes logarithmic time.
    jump: Substitution,
    _weight: Weight,
}

/// An expression whose parts are being evaluated.
#[derive(Clone)]
pub(super) struct FlFrame {
    pub node: FlId,
    pub substitution: Substitution,
    /// Where its values begin.
    pub base: usize,
}

impl Scales {
    pub fn tuple(&self, items: Vec<FlValue>) -> FlValue {
        let size = items.iter().map(FlValue::size).fold(1, u64::saturating_add);
        FlValue::Tuple(Arc::new(Tuple { _weight: self.weigh(2 + items.len()), items, size }))
    }

    pub fn bind(&self, outer: Substitution, value: Option<FlValue>) -> Substitution {
        let (near, far) = (outer.jump(), outer.jump().jump());
        let even = outer.len() - near.len() == near.len() - far.len();
        let jump = if even { far } else { &outer }.clone();
        // A binding stands for the redex `(λx.e) v` that made it, which is three nodes.
        let binding = Binding { value, len: outer.len() + 1, outer, jump, _weight: self.weigh(3) };
        Substitution(Some(Arc::new(binding)))
    }
}

impl FlValue {
    pub fn arithmetic(operator: Operator, m: &UBig, n: &UBig, scales: &Scales) -> Self {
        let result = match operator {
            Operator::Add => m + n,
            Operator::Subtract if m < n => UBig::ZERO,
            Operator::Subtract => m - n,
            Operator::Multiply => m * n,
            Operator::Equal => return Self::Boolean(m == n),
            Operator::Less => return Self::Boolean(m < n),
        };
        Self::Number(Number::new(result, scales))
    }

    pub fn size(&self) -> u64 {
        match self {
            Self::Tuple(tuple) => tuple.size,
            Self::Number(n) => number::size(&n.value()) as u64,
            _ => 1,
        }
    }

    pub fn kind(&self) -> &'static str {
        match self {
            Self::Number(_) => "a number",
            Self::Boolean(_) => "a boolean",
            Self::Function(..) => "a function",
            Self::Tuple(_) => "a tuple",
        }
    }
}

impl Substitution {
    pub fn len(&self) -> usize {
        self.0.as_ref().map_or(0, |binding| binding.len)
    }

    fn jump(&self) -> &Self {
        self.0.as_ref().map_or(self, |binding| &binding.jump)
    }

    /// The part for the `len` outermost binders.
    pub fn outermost(&self, len: usize) -> &Self {
        let mut part = self;
        while let Some(binding) = part.0.as_ref().filter(|binding| binding.len > len) {
            part = if binding.jump.len() >= len { &binding.jump } else { &binding.outer };
        }
        part
    }

    /// The value for the binder at `level`, unless that binder is still in the expression.
    pub fn get(&self, level: usize) -> Option<&FlValue> {
        let binding = self.outermost(level + 1).0.as_ref()?;
        binding.value.as_ref().filter(|_| binding.len > level)
    }
}

/// What has lost its last owner. It is taken apart in a loop, since it may nest to any depth.
#[derive(Default)]
struct Garbage {
    bindings: Vec<Binding>,
    tuples: Vec<Tuple>,
}

impl Garbage {
    fn add(&mut self, value: FlValue) {
        match value {
            FlValue::Function(_, substitution) => self.add_substitution(substitution),
            FlValue::Tuple(tuple) => self.tuples.extend(Arc::into_inner(tuple)),
            FlValue::Number(_) | FlValue::Boolean(_) => {}
        }
    }

    fn add_substitution(&mut self, substitution: Substitution) {
        self.bindings.extend(substitution.0.and_then(Arc::into_inner));
    }

    fn empty_binding(&mut self, binding: &mut Binding) {
        self.add_substitution(mem::take(&mut binding.jump));
        self.add_substitution(mem::take(&mut binding.outer));
        if let Some(value) = binding.value.take() {
            self.add(value);
        }
    }

    fn empty_tuple(&mut self, tuple: &mut Tuple) {
        tuple.items.drain(..).for_each(|item| self.add(item));
    }
}

impl Drop for Garbage {
    fn drop(&mut self) {
        loop {
            if let Some(mut binding) = self.bindings.pop() {
                self.empty_binding(&mut binding);
            } else if let Some(mut tuple) = self.tuples.pop() {
                self.empty_tuple(&mut tuple);
            } else {
                break;
            }
        }
    }
}

impl Drop for Binding {
    fn drop(&mut self) {
        Garbage::default().empty_binding(self);
    }
}

impl Drop for Tuple {
    fn drop(&mut self) {
        Garbage::default().empty_tuple(self);
    }
}
