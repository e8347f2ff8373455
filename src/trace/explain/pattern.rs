//! One side of a rule: where its letters are, and how to write it.

use crate::Notation;
use crate::machine::graph::{Graph, Node, NodeId};

/// It is part of the statement of a rule, so it is a few levels deep.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::trace) enum Pattern {
    /// It stands for a part of the redex.
    Letter(&'static str),
    /// It stands for itself, or for something that is no one part.
    Word(&'static str),
    Application(&'static Self, &'static Self),
    Abstraction(&'static str, &'static Self),
    /// `{z/x}E`
    Renaming(&'static str, &'static str, &'static Self),
    List(&'static [Self]),
    /// The `…` of a list.
    Others,
}

/// One move from an expression to a part of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Direction {
    Operator,
    Operand,
    Body,
    Renamed,
    Head,
    Tail,
}

/// What a letter stands for, in the expression that it leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum LetterRole {
    Whole,
    /// The x of `λx` or `{z/x}`.
    Binder,
    /// The z of `{z/x}`.
    NewName,
}

/// A letter of a pattern, found in a graph.
#[derive(Debug)]
pub(super) struct Letter {
    pub name: &'static str,
    pub role: LetterRole,
    /// The way to it from the top of the redex.
    pub slots: Vec<usize>,
    /// The nodes that must be spelled out for it to show.
    pub above: Vec<NodeId>,
}

impl Pattern {
    /// As `notation` writes it. A notation without names gets the conventional one.
    pub fn write(&self, notation: Notation) -> String {
        let part = |part: &Self, is_bracketed: bool| match part {
            Self::Letter(_) | Self::Word(_) | Self::List(_) => part.write(notation),
            _ if is_bracketed => format!("({})", part.write(notation)),
            _ => part.write(notation),
        };
        match self {
            Self::Letter(word) | Self::Word(word) => (*word).into(),
            Self::Others => "…".into(),
            Self::Application(operator, operand) => match notation {
                Notation::Srl => format!("({}){}", part(operator, false), part(operand, false)),
                Notation::Colon => format!("{} : {}", part(operator, true), part(operand, false)),
                _ => {
                    let is_prefix = !matches!(**operator, Self::Application(..));
                    format!("{} {}", part(operator, is_prefix), part(operand, true))
                }
            },
            Self::Abstraction(name, body) => format!("λ{name}.{}", part(body, false)),
            Self::Renaming(new, old, body) => {
                format!("{{{new}/{old}}}{}", part(body, notation.is_pure()))
            }
            Self::List(elements) => {
                let elements: Vec<_> = elements.iter().map(|it| part(it, false)).collect();
                format!("[{}]", elements.join(", "))
            }
        }
    }

    /// Its letters in the order of the text, as far as the graph at `top` has its shape.
    pub(super) fn letters(&self, graph: &Graph, top: NodeId) -> Vec<Letter> {
        let mut letters = Vec::new();
        self.visit(&[], &mut |name, role, turns| {
            letters.extend(find(graph, top, name, role, turns));
        });
        letters
    }

    fn visit(
        &self,
        way: &[Direction],
        found: &mut dyn FnMut(&'static str, LetterRole, &[Direction]),
    ) {
        let to = |turn| [way, &[turn]].concat();
        match self {
            Self::Letter(name) => found(name, LetterRole::Whole, way),
            Self::Word(_) | Self::Others => {}
            Self::Application(operator, operand) => {
                operator.visit(&to(Direction::Operator), found);
                operand.visit(&to(Direction::Operand), found);
            }
            Self::Abstraction(name, body) => {
                found(name, LetterRole::Binder, way);
                body.visit(&to(Direction::Body), found);
            }
            Self::Renaming(new, old, body) => {
                found(new, LetterRole::NewName, way);
                found(old, LetterRole::Binder, way);
                body.visit(&to(Direction::Renamed), found);
            }
            Self::List(elements) => {
                let mut way = way.to_vec();
                for element in elements.iter().take_while(|it| **it != Self::Others) {
                    element.visit(&[&way[..], &[Direction::Head]].concat(), found);
                    way.push(Direction::Tail);
                }
            }
        }
    }
}

fn find(
    graph: &Graph,
    top: NodeId,
    name: &'static str,
    role: LetterRole,
    mut turns: &[Direction],
) -> Option<Letter> {
    let (mut node, mut slots, mut above) = (top, Vec::new(), Vec::new());
    while !turns.is_empty() {
        let slot;
        (slot, turns) = match (graph.node(node), turns) {
            // A remainder is one node for both the application and the abstraction.
            (Node::Remainder { .. }, [Direction::Operator]) if role == LetterRole::Binder => break,
            (Node::Remainder { .. }, [Direction::Operator, Direction::Body, rest @ ..])
            | (Node::Application { .. }, [Direction::Operator, rest @ ..])
            | (Node::Abstraction { .. }, [Direction::Body, rest @ ..])
            | (Node::Renaming { .. }, [Direction::Renamed, rest @ ..])
            | (Node::Cell { .. }, [Direction::Head, rest @ ..]) => (0, rest),
            (
                Node::Application { .. } | Node::Remainder { .. },
                [Direction::Operand, rest @ ..],
            )
            | (Node::Cell { .. }, [Direction::Tail, rest @ ..]) => (1, rest),
            _ => return None,
        };
        above.push(node);
        slots.push(slot);
        node = graph.follow(graph.node(node).children()[slot]?);
    }
    above.extend((role != LetterRole::Whole).then_some(node));
    Some(Letter { name, role, slots, above })
}
