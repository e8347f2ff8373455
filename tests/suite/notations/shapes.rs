//! Random terms, as text.

use proptest::prelude::*;

/// Binders that collide with each other, with invented names, with keywords and with built-ins.
pub const SRL_BINDERS: &[&str] = &["x", "y", "x1", "x2", "é", "in", "let", "nil", "v"];
pub const LAMBDA_BINDERS: &[&str] = &["x", "x1", "x'", "x_", "_", "2", "v2", "nil"];
/// Free variables that every notation with names can spell.
const FREE: [&str; 3] = ["x", "x1", "a"];
const CONSTANTS: [&str; 12] =
    ["+", "-", "*", "/", "^", "~", "&", "?", "nil", "0", "-7", "18446744073709551616"];

/// What a term may hold.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Kind {
    Closed,
    Pure,
    Any,
}

/// Each number chooses among names, modulo how many there are.
#[derive(Clone, Debug)]
pub enum Shape {
    Bound(usize),
    Free(usize),
    Constant(usize),
    Lambda(usize, Box<Self>),
    Apply(Box<Self>, Box<Self>),
    List(Vec<Self>),
}

pub fn shapes() -> impl Strategy<Value = Shape> {
    let leaf = prop_oneof![
        2 => (0..8_usize).prop_map(Shape::Bound),
        1 => (0..FREE.len()).prop_map(Shape::Free),
        1 => (0..CONSTANTS.len()).prop_map(Shape::Constant),
    ];
    leaf.prop_recursive(7, 96, 2, |inner| {
        let part = inner.clone().prop_map(Box::new);
        prop_oneof![
            4 => (0..72_usize, part.clone()).prop_map(|(name, body)| Shape::Lambda(name, body)),
            4 => (part.clone(), part).prop_map(|(f, x)| Shape::Apply(f, x)),
            1 => prop::collection::vec(inner, 0..3).prop_map(Shape::List),
        ]
    })
}

impl Shape {
    /// With so many brackets that both `colon` and, if it is pure, `lambda` read it.
    pub fn write(&self, kind: Kind, binders: &[&str], bound: &[&str]) -> String {
        let write = |part: &Self| part.write(kind, binders, bound);
        match self {
            Self::Lambda(name, body) => {
                let name = binders[name % binders.len()];
                format!("λ{name}.{}", body.write(kind, binders, &[&[name], bound].concat()))
            }
            Self::Apply(operator, operand) => format!("({})({})", write(operator), write(operand)),
            Self::List(elements) if kind == Kind::Any => {
                format!("[{}]", elements.iter().map(write).collect::<Vec<_>>().join(", "))
            }
            Self::List(elements) => elements.first().map_or("λx.x".into(), write),
            Self::Constant(which) if kind == Kind::Any => CONSTANTS[*which].into(),
            Self::Free(which) if kind >= Kind::Pure => FREE[*which].into(),
            _ if bound.is_empty() => "λx.x".into(),
            Self::Bound(which) | Self::Free(which) | Self::Constant(which) => {
                bound[which % bound.len()].into()
            }
        }
    }
}
