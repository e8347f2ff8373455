//! An FL expression, with its variables resolved.

use std::ops::{Index, Range};

use compact_str::CompactString;
use dashu_int::UBig;

use crate::text::Source;

/// A place in [`FlProgram::nodes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct FlId(pub u32);

#[derive(Debug)]
pub(crate) struct FlProgram {
    pub(crate) source: Source,
    /// Each comes after its parts, so the last is the whole.
    pub(crate) nodes: Vec<FlNode>,
    /// Where each node is in the source.
    pub(crate) spans: Vec<Range<usize>>,
    /// The functions of each `letrec`.
    pub(crate) groups: Vec<Vec<Function>>,
}

/// A *level* is the number of binders around a binder. A whole `letrec` is one binder.
#[derive(Debug)]
pub(crate) enum FlNode {
    Number(UBig),
    Boolean(bool),
    Variable {
        name: CompactString,
        level: usize,
    },
    /// A function of a `letrec`, mentioned after its `in` or, recursively, before.
    Function {
        group: usize,
        member: usize,
        level: usize,
        recursive: bool,
    },
    /// `λx y. e` is two of these, of which the first is `continued`.
    Lambda {
        name: CompactString,
        body: FlId,
        continued: bool,
    },
    Apply([FlId; 2]),
    Operation(Operator, [FlId; 2]),
    Tuple(Vec<FlId>),
    Project(usize, FlId),
    If {
        condition: FlId,
        yes: FlId,
        no: FlId,
    },
    Let {
        name: CompactString,
        value: FlId,
        body: FlId,
    },
    Letrec {
        group: usize,
        body: FlId,
    },
}

#[derive(Debug)]
pub(crate) struct Function {
    pub name: CompactString,
    pub lambda: FlId,
    /// The members of its group that it mentions.
    pub uses: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Equal,
    Less,
}

/// How tightly a form holds together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Precedence {
    /// `λ`, `if`, `let` and `letrec` reach as far to the right as they can.
    Open,
    Comparison,
    Sum,
    Product,
    Application,
    Atom,
}

impl FlProgram {
    pub fn line(&self) -> usize {
        self.source.line(self.span(self.root()).start)
    }

    pub(crate) fn root(&self) -> FlId {
        FlId(crate::term::index(self.nodes.len() - 1))
    }

    pub(crate) fn span(&self, id: FlId) -> Range<usize> {
        self.spans[id.0 as usize].clone()
    }
}

impl Index<FlId> for FlProgram {
    type Output = FlNode;

    fn index(&self, id: FlId) -> &FlNode {
        &self.nodes[id.0 as usize]
    }
}

impl FlNode {
    /// The notes' evaluation contexts: the parts that can hold the hole, in the order they do.
    pub fn evaluated(&self) -> &[FlId] {
        match self {
            Self::Apply(parts) | Self::Operation(_, parts) => parts,
            Self::Tuple(items) => items,
            Self::Project(_, part)
            | Self::If { condition: part, .. }
            | Self::Let { value: part, .. } => std::slice::from_ref(part),
            _ => &[],
        }
    }
}

impl Operator {
    pub fn text(self) -> &'static str {
        match self {
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Equal => "=",
            Self::Less => "<",
        }
    }

    pub fn precedence(self) -> Precedence {
        match self {
            Self::Equal | Self::Less => Precedence::Comparison,
            Self::Add | Self::Subtract => Precedence::Sum,
            Self::Multiply => Precedence::Product,
        }
    }
}
