//! One side of a rule, read from its statement: where its letters are, and how to write it.

use crate::Notation;
use crate::machine::graph::{Graph, Node, NodeId};

/// It comes from the statement of a rule, so it is a few levels deep.
#[derive(Debug)]
pub(super) enum Pattern {
    Word(&'static str),
    Application(Box<Self>, Box<Self>),
    Abstraction(&'static str, Box<Self>),
    /// `{z/x}E`
    Renaming(&'static str, &'static str, Box<Self>),
    List(Vec<Self>),
}

/// One move from an expression to a part of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Turn {
    Operator,
    Operand,
    Body,
    Renamed,
    Head,
    Tail,
}

/// What a letter stands for, in the expression that it leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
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
    pub role: Role,
    /// The way to it from the top of the redex.
    pub slots: Vec<usize>,
    /// The nodes that must be spelled out for it to show.
    pub above: Vec<NodeId>,
}

impl Pattern {
    /// Reads SRL.
    pub fn new(mut text: &'static str) -> Self {
        Self::read(&mut text)
    }

    fn read(text: &mut &'static str) -> Self {
        let until = |text: &mut &'static str, open: char, close: char| {
            let (inside, rest) = text.strip_prefix(open)?.split_once(close)?;
            *text = rest;
            Some(inside)
        };
        if let Some(rest) = text.strip_prefix('(') {
            *text = rest;
            let operator = Self::read(text);
            *text = text.strip_prefix(')').unwrap_or(text);
            Self::Application(operator.into(), Self::read(text).into())
        } else if let Some(name) = until(text, 'λ', '.') {
            Self::Abstraction(name, Self::read(text).into())
        } else if let Some((new, old)) = until(text, '{', '}').and_then(|it| it.split_once('/')) {
            Self::Renaming(new, old, Self::read(text).into())
        } else if let Some(elements) = until(text, '[', ']') {
            Self::List(elements.split_terminator(", ").map(Self::new).collect())
        } else {
            let word;
            (word, *text) = text.split_at(text.find(')').unwrap_or(text.len()));
            Self::Word(word)
        }
    }

    /// As `notation` writes it. A notation without names gets the conventional one.
    pub fn write(&self, notation: Notation) -> String {
        let part = |part: &Self, is_bracketed: bool| match part {
            Self::Word(_) | Self::List(_) => part.write(notation),
            _ if is_bracketed => format!("({})", part.write(notation)),
            _ => part.write(notation),
        };
        match self {
            Self::Word(word) => (*word).into(),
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
    pub fn letters(&self, graph: &Graph, top: NodeId) -> Vec<Letter> {
        let mut letters = Vec::new();
        self.visit(&[], &mut |name, role, turns| {
            letters.extend(find(graph, top, name, role, turns));
        });
        letters
    }

    fn visit(&self, way: &[Turn], found: &mut dyn FnMut(&'static str, Role, &[Turn])) {
        let to = |turn| [way, &[turn]].concat();
        match self {
            Self::Word(word) => {
                let stem = word.trim_end_matches(['₁', '₂', '₃']);
                if stem.len() == 1 && stem.starts_with(char::is_alphabetic) {
                    found(word, Role::Whole, way);
                }
            }
            Self::Application(operator, operand) => {
                operator.visit(&to(Turn::Operator), found);
                operand.visit(&to(Turn::Operand), found);
            }
            Self::Abstraction(name, body) => {
                found(name, Role::Binder, way);
                body.visit(&to(Turn::Body), found);
            }
            Self::Renaming(new, old, body) => {
                found(new, Role::NewName, way);
                found(old, Role::Binder, way);
                body.visit(&to(Turn::Renamed), found);
            }
            Self::List(elements) => {
                let mut way = way.to_vec();
                for element in elements.iter().take_while(|it| !matches!(it, Self::Word("…"))) {
                    element.visit(&[&way[..], &[Turn::Head]].concat(), found);
                    way.push(Turn::Tail);
                }
            }
        }
    }
}

fn find(
    graph: &Graph,
    top: NodeId,
    name: &'static str,
    role: Role,
    mut turns: &[Turn],
) -> Option<Letter> {
    let (mut node, mut slots, mut above) = (top, Vec::new(), Vec::new());
    while !turns.is_empty() {
        let slot;
        (slot, turns) = match (graph.node(node), turns) {
            // A remainder is one node for both the application and the abstraction.
            (Node::Remainder { .. }, [Turn::Operator]) if role == Role::Binder => break,
            (Node::Remainder { .. }, [Turn::Operator, Turn::Body, rest @ ..])
            | (Node::Application { .. }, [Turn::Operator, rest @ ..])
            | (Node::Abstraction { .. }, [Turn::Body, rest @ ..])
            | (Node::Renaming { .. }, [Turn::Renamed, rest @ ..])
            | (Node::Cell { .. }, [Turn::Head, rest @ ..]) => (0, rest),
            (Node::Application { .. } | Node::Remainder { .. }, [Turn::Operand, rest @ ..])
            | (Node::Cell { .. }, [Turn::Tail, rest @ ..]) => (1, rest),
            _ => return None,
        };
        above.push(node);
        slots.push(slot);
        node = graph.follow(graph.node(node).children()[slot]?);
    }
    above.extend((role != Role::Whole).then_some(node));
    Some(Letter { name, role, slots, above })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Rule;
    use crate::engine;
    use crate::trace::RuleText;

    #[test]
    fn every_statement_is_read_whole() {
        let small = Rule::ALL.iter().map(|&rule| RuleText::from(rule));
        for rule in small.chain(engine::Rule::ALL.iter().map(|&rule| rule.into())) {
            for side in rule.statement.split(" → ") {
                assert_eq!(Pattern::new(side).write(Notation::Srl), side);
            }
        }
    }

    #[test]
    fn a_rule_is_written_in_the_notation_of_the_term() {
        let pattern = Pattern::new("((λx.E₁)E₃)(λx.E₂)E₃");
        assert_eq!(pattern.write(Notation::Lambda), "(λx.E₁) E₃ ((λx.E₂) E₃)");
        assert_eq!(pattern.write(Notation::Colon), "((λx.E₁) : E₃) : (λx.E₂) : E₃");
    }
}
