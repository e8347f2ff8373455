//! A top-level definition or expression, with its special forms and its names worked out.

use std::ops::{Index, Range};
use std::sync::Arc;

use super::plan::StageMember;
use super::symbols::Symbol;
use super::words::Primitive;
use crate::read::church::encoding::Combinator;
use crate::text::Source;

/// Bytes of a form's source.
pub(crate) type Span = Range<usize>;

/// A place in [`TopForm::nodes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SchemeId(pub u32);

#[derive(Debug)]
pub(crate) struct TopForm {
    pub source: Arc<Source>,
    pub whole: Span,
    /// The name that it defines.
    pub name: Option<Span>,
    /// Each comes after its parts, so the last is the whole.
    pub nodes: Vec<(SchemeNode, Span)>,
}

/// A `Lambda`, a `Fix` and a `Group` each open a *frame*, with a slot for each name that it binds.
#[derive(Debug)]
pub(crate) enum SchemeNode {
    Boolean(bool),
    Number(usize),
    /// A slot of the frame that is `up` frames out.
    Local {
        up: usize,
        slot: usize,
    },
    Global(Symbol),
    /// A primitive as a value.
    Primitive(Primitive),
    Library(&'static TopForm),
    /// `own` if the program has defined `name` by the time that this runs, and otherwise `library`.
    Overridable {
        name: Symbol,
        own: SchemeId,
        library: SchemeId,
    },
    Lambda {
        parameters: Vec<Span>,
        body: SchemeId,
    },
    /// The operator, and then the operands.
    Call(Vec<SchemeId>),
    Operation {
        primitive: Primitive,
        operands: Vec<SchemeId>,
        /// Whether a copy of each operand costs nothing, in size or in time.
        are_atoms: bool,
    },
    /// The items of a quoted list, and then its tail.
    Pairs(Vec<SchemeId>),
    If {
        test: SchemeId,
        yes: SchemeId,
        no: SchemeId,
    },
    Sequence {
        dropped: Vec<SchemeId>,
        result: SchemeId,
    },
    /// A function that sees itself by this name.
    Fix {
        name: Span,
        function: SchemeId,
    },
    Group(Box<BindingGroup>),
    /// The library's `(repeat n f x)`, which is `(f (f … x))`.
    Repeat([SchemeId; 3]),
    /// A call of this term, which ends the run.
    Fail(&'static Combinator),
}

/// Definitions that all see each other, and the body that they are for.
#[derive(Debug)]
pub(crate) struct BindingGroup {
    /// None for an expression among the definitions.
    pub names: Vec<Option<Span>>,
    pub values: Vec<SchemeId>,
    /// Those that the term binds.
    pub members: Vec<StageMember>,
    pub body: SchemeId,
}

impl TopForm {
    pub fn root(&self) -> SchemeId {
        SchemeId(crate::term::index(self.nodes.len() - 1))
    }

    pub fn span(&self, id: SchemeId) -> Span {
        self.nodes[id.0 as usize].1.clone()
    }

    pub fn text(&self, span: &Span) -> &str {
        &self.source.text()[span.clone()]
    }

    pub fn name(&self) -> Option<&str> {
        self.name.as_ref().map(|span| self.text(span))
    }
}

impl Index<SchemeId> for TopForm {
    type Output = SchemeNode;

    fn index(&self, id: SchemeId) -> &SchemeNode {
        &self.nodes[id.0 as usize].0
    }
}

impl SchemeNode {
    /// The parts that are evaluated first, in order.
    pub fn evaluated(&self) -> &[SchemeId] {
        match self {
            Self::Call(parts)
            | Self::Operation { operands: parts, .. }
            | Self::Pairs(parts)
            | Self::Sequence { dropped: parts, .. } => parts,
            Self::If { test: part, .. } | Self::Fix { function: part, .. } => {
                std::slice::from_ref(part)
            }
            Self::Group(group) => &group.values,
            Self::Repeat(parts) => parts,
            _ => &[],
        }
    }
}
