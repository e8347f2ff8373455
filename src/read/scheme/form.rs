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

/// A place in [`Form::nodes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Id(pub u32);

#[derive(Debug)]
pub(crate) struct Form {
    pub source: Arc<Source>,
    pub whole: Span,
    /// The name that it defines.
    pub name: Option<Span>,
    /// Each comes after its parts, so the last is the whole.
    pub nodes: Vec<(Node, Span)>,
}

/// A `Lambda`, a `Fix` and a `Group` each open a *frame*, with a slot for each name that it binds.
#[derive(Debug)]
pub(crate) enum Node {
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
    Library(&'static Form),
    /// `own` if the program has defined `name` by the time that this runs, and otherwise `library`.
    Overridable {
        name: Symbol,
        own: Id,
        library: Id,
    },
    Lambda {
        parameters: Vec<Span>,
        body: Id,
    },
    /// The operator, and then the operands.
    Call(Vec<Id>),
    Operation {
        primitive: Primitive,
        operands: Vec<Id>,
        /// Whether a copy of each operand costs nothing, in size or in time.
        are_atoms: bool,
    },
    /// The items of a quoted list, and then its tail.
    Pairs(Vec<Id>),
    If {
        test: Id,
        yes: Id,
        no: Id,
    },
    Sequence {
        dropped: Vec<Id>,
        result: Id,
    },
    /// A function that sees itself by this name.
    Fix {
        name: Span,
        function: Id,
    },
    Group(Box<BindingGroup>),
    /// The library's `(repeat n f x)`, which is `(f (f … x))`.
    Repeat([Id; 3]),
    /// A call of this term, which ends the run.
    Fail(&'static Combinator),
}

/// Definitions that all see each other, and the body that they are for.
#[derive(Debug)]
pub(crate) struct BindingGroup {
    /// None for an expression among the definitions.
    pub names: Vec<Option<Span>>,
    pub values: Vec<Id>,
    /// Those that the term binds.
    pub members: Vec<StageMember>,
    pub body: Id,
}

impl Form {
    pub fn root(&self) -> Id {
        Id(crate::term::index(self.nodes.len() - 1))
    }

    pub fn span(&self, id: Id) -> Span {
        self.nodes[id.0 as usize].1.clone()
    }

    pub fn text(&self, span: &Span) -> &str {
        &self.source.text()[span.clone()]
    }

    pub fn name(&self) -> Option<&str> {
        self.name.as_ref().map(|span| self.text(span))
    }
}

impl Index<Id> for Form {
    type Output = Node;

    fn index(&self, id: Id) -> &Node {
        &self.nodes[id.0 as usize].0
    }
}

impl Node {
    /// The parts that are evaluated first, in order.
    pub fn evaluated(&self) -> &[Id] {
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
